// Uses the pairing to tell a citation that followed its target from one that was left behind.
//
//   第5条 becomes 第6条.   「第5条の規定」→「第6条の規定」  followed: the kind `reference`
//                          「第5条の規定」→「第5条の規定」  left behind: the finding `stale-reference`

import type { Citation } from "../document/citation.ts";
import { captionKey } from "../document/clauses.ts";
import { type Document, item, lineage, placeOf, type Range } from "../document/document.ts";
import { atBlock, type Finding, type Remark, type Severity } from "../document/finding.ts";
import { fold } from "../document/fold.ts";
import { say } from "../document/message.ts";
import { type Reference, type References, referencesOf } from "../document/references.ts";
import type { Explained } from "./causes.ts";
import { citeAfresh, renumberSteps } from "./recite.ts";
import { align } from "./sequence.ts";
import { similarity } from "./similarity.ts";
import { undisturbedIn } from "./undisturbed.ts";
import { type Pairing, UNPAIRED } from "./version.ts";

/** Two paragraphs this alike are one stock provision. */
const TWINS = 0.5;

const same = (a: readonly number[] | undefined, b: readonly number[] | undefined): boolean =>
  !!a && !!b && a.length === b.length && a.every((value, at) => value === b[at]);
const isResolved = ({ steps, targets }: Reference): boolean => targets.length === steps.length;

/** The citations of one pair of blocks. */
export interface Followed {
  readonly explained: Explained;
  readonly findings: readonly Finding[];
  /** In the new block, those that the old block did not have. */
  readonly written: readonly Reference[];
}

export class CitationFollower {
  readonly #pairing: Pairing;
  readonly #old: References;
  readonly #new: References;
  readonly #name: string;
  readonly #severity: Severity;
  readonly #undisturbed: (a: number, b: number) => boolean;

  /** `severity` is that of a stale citation about which there is no doubt. */
  constructor(pairing: Pairing, { name }: Pick<Document, "name">, severity: Severity) {
    this.#pairing = pairing;
    this.#old = referencesOf(pairing.old.blocks);
    this.#new = referencesOf(pairing.new.blocks);
    this.#name = name;
    this.#severity = severity;
    this.#undisturbed = undisturbedIn(pairing, this.#old, this.#new);
  }

  /** Where each step's clauses are now. */
  #wanted({ targets }: Reference): number[][] {
    return targets.map((indices) => indices.map((index) => this.#pairing.old.partner(index)));
  }

  #words(clauses: References, index: number, { start, end }: Range): string {
    return fold(item(clauses.blocks, index).text.slice(start, end));
  }

  /** Whether the caption in a citation is that of the clause that its number names; undefined if it has none. */
  #captionFits(clauses: References, index: number, { steps, targets }: Reference): boolean | undefined {
    const at = steps.findIndex((step) => step.caption);
    const [caption, target] = [steps[at]?.caption, targets[at]?.[0]];
    return (
      caption &&
      target !== undefined &&
      captionKey(this.#words(clauses, index, caption)) === captionKey(clauses.captionOf(target))
    );
  }

  /** Whether the steps, renumbered one by one, would reach the clauses: none has passed to another parent. */
  #keepsShape(a: number, b: number, before: Reference, wanted: readonly (readonly number[])[]): boolean {
    const [old, now] = [this.#old, this.#new];
    const { old: version } = this.#pairing;
    return before.steps.every(({ unit }, at) => {
      const [was, is] = [before.targets[at]?.[0], wanted[at]?.[0]];
      if (was === undefined || is === undefined || (unit !== "項" && unit !== "号" && unit !== "label")) return true;
      const together =
        at > 0 ||
        before.inherited.length > 0 ||
        old.articleOf(a) !== old.articleOf(was) ||
        now.articleOf(b) === now.articleOf(is);
      const parent = item(old.blocks, was).parent;
      return together && (version.partner(parent) === item(now.blocks, is).parent || (version.isFree(parent) && unit === "項"));
    });
  }

  /** Whether a step names what has taken its clause's place: a part of that clause, or its twin where the pairing chose another. */
  #readsAsBefore(before: Reference, after: Reference, at: number): boolean {
    const { old, new: now } = this.#pairing;
    return item(before.targets, at).every((was, k) => {
      const [is, partner] = [after.targets[at]?.[k], old.partner(was)];
      if (is === undefined || partner === is) return is !== undefined && !this.#new.isDeleted(is);
      if (partner === UNPAIRED) return lineage(old.blocks, now.partner(is)).includes(was);
      const strayed =
        item(before.steps, at).relative &&
        this.#new.articleOf(partner) !== this.#new.articleOf(is) &&
        old.block(was).kind !== "heading";
      return strayed && similarity(old.bigrams(was), now.bigrams(is)) > TWINS;
    });
  }

  #stale(a: number, b: number, before: Reference, after: Reference): Remark | undefined {
    const now = this.#new;
    const wanted = this.#wanted(before);
    const retyped = (at: number): boolean =>
      this.#words(this.#old, a, item(before.steps, at)) !== this.#words(now, b, item(after.steps, at));
    const isRight = (at: number): boolean => same(wanted[at], after.targets[at]);
    const becameDeleted = (at: number): boolean =>
      item(wanted, at).some(
        (index, k) => index !== UNPAIRED && now.isDeleted(index) && !this.#old.isDeleted(item(item(before.targets, at), k)),
      );
    // 前各号 takes in whatever is inserted; 同項 is put right with the citation that it repeats.
    const first = item(before.steps, 0);
    const isFixed = (at: number): boolean =>
      at === 0 && (first.count === Infinity || first.relative === "同" || first.relative === "本");
    const wrong = wanted.findIndex((_, at) => !isFixed(at) && (!isRight(at) || becameDeleted(at)));
    if (wrong < 0 || before.steps.length !== after.steps.length || retyped(wrong)) return undefined;
    if (this.#readsAsBefore(before, after, wrong)) return undefined;
    // A citation that was wrong, by its caption, and has come right.
    if (this.#captionFits(this.#old, a, before) === false && this.#captionFits(now, b, after)) return undefined;

    const { text } = item(now.blocks, b);
    const typed = text.slice(after.start, after.end);
    const gone = wanted.some((indices, at) => !isFixed(at) && (indices.includes(UNPAIRED) || becameDeleted(at)));
    const last = item(wanted, wanted.length - 1);
    const expected = gone
      ? undefined
      : this.#keepsShape(a, b, before, wanted)
        ? renumberSteps(now, text, after, wanted, (at) => isFixed(at) || isRight(at))
        : last.length === 1 && isResolved(before)
          ? citeAfresh(now, text, after, b, item(last, 0))
          : undefined;
    // What is wrong is in the citation that it carries on from, or is a number that two clauses now bear.
    if (expected === typed) return undefined;
    const was = placeOf(this.#old.blocks, item(item(before.targets, wrong), 0));
    const doubtful =
      before.unsure ||
      (gone &&
        !after.missing &&
        !wanted.some((_, at) => becameDeleted(at)) &&
        !first.relative &&
        this.#pairing.new.isFree(after.targets[wrong]?.[0] ?? -1));
    const remark = {
      code: "stale-reference",
      severity: doubtful ? "warning" : this.#severity,
      range: { start: after.start, end: after.end },
    } as const;
    if (gone) {
      return {
        ...remark,
        cause: say(
          `"${typed}" cited the old ${was}, which has been deleted.`,
          `「${typed}」の引用先（変更前の${was}）は削除されています。`,
        ),
        remedy: say(
          "Remove the citation, or point it at what replaces that clause.",
          "引用を削るか、代わりの条項を引用してください。",
        ),
      };
    }
    const is = placeOf(now.blocks, item(last, 0));
    return {
      ...remark,
      expected,
      cause: say(
        `"${typed}" no longer points at the clause that it cited, which is now ${expected ?? is}.`,
        `「${typed}」の引用先がずれています。引用していた条項は${expected ?? is}になりました。`,
      ),
      remedy: expected
        ? say(`Write "${expected}".`, `「${expected}」に改めてください。`)
        : say("Cite it in its new place.", "移動後の位置で引用し直してください。"),
    };
  }

  #facing(a: number, b: number, olds: readonly Reference[], news: readonly Reference[]): [number, number][] {
    if (this.#pairing.old.key(a) === this.#pairing.new.key(b) && olds.length === news.length)
      return olds.map((_, at) => [at, at]);
    const AROUND = 5;
    const traits = (clauses: References, index: number, { start, end }: Citation, target: readonly number[] | undefined) => ({
      target: target?.join(),
      words: this.#words(clauses, index, { start, end }),
      before: this.#words(clauses, index, { start: Math.max(0, start - AROUND), end: start }).slice(-2),
      after: this.#words(clauses, index, { start: end, end: end + AROUND }).slice(0, 2),
    });
    const xs = olds.map((reference) => traits(this.#old, a, reference, this.#wanted(reference).at(-1)));
    const ys = news.map((reference) =>
      traits(this.#new, b, reference, isResolved(reference) ? reference.targets.at(-1) : undefined),
    );
    return align(olds.length, news.length, (i, k) => {
      const [x, y] = [item(xs, i), item(ys, k)];
      const context = Number(x.before === y.before) + Number(x.after === y.after);
      if (y.target !== undefined && x.target === y.target) return 4 + context;
      return x.words === y.words ? 2 + context : Number(context === 2);
    });
  }

  /** `a` is the old block, or UNPAIRED, and `b` the new. */
  follow(a: number, b: number): Followed | undefined {
    const { text } = item(this.#new.blocks, b);
    if (this.#undisturbed(a, b)) return undefined;
    const citations = this.#new.citationsIn(b);
    if (!citations.length) return undefined;
    const news = this.#new.in(b, citations);
    const olds = a === UNPAIRED ? [] : this.#old.in(a, item(this.#old.blocks, a).text === text ? citations : undefined);
    const explained = { kind: "reference" as const, old: [] as Range[], new: [] as Range[] };
    const findings: Finding[] = [];
    const written = new Set(news);
    for (const [i, k] of olds.length && news.length ? this.#facing(a, b, olds, news) : []) {
      const [before, after] = [item(olds, i), item(news, k)];
      const follows = isResolved(before) && isResolved(after) && same(this.#wanted(before).at(-1), after.targets.at(-1));
      const stale = this.#stale(a, b, before, after);
      if (stale) findings.push(...atBlock({ name: this.#name, blocks: this.#new.blocks }, b, stale));
      else if (follows) {
        explained.old.push(before);
        explained.new.push(after);
      }
      if (stale || follows || this.#words(this.#old, a, before) === this.#words(this.#new, b, after)) written.delete(after);
    }
    return { explained, findings, written: [...written] };
  }
}
