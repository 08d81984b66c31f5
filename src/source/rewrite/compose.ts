// Writes the text of terms.md for the target's blocks. Each passage is kept, edited, or typed new in the style of its neighbours.

import { item, lineage } from "../../document/document.ts";
import { groupBy } from "../../document/grouping.ts";
import { partnersOf } from "../../merge/identity.ts";
import { type Partners, withLimitsLike } from "../../merge/limits.ts";
import { isListed } from "../print-terms.ts";
import type { ClauseBlock } from "../terms.ts";
import { arrange, type Placed, withReplaced } from "./arrange.ts";
import { COMMENT } from "./locate.ts";
import { isOwnNote, withNotes } from "./notes.ts";
import { byPassage, type Passage, passagesOf } from "./passages.ts";
import { fieldsOf, inStyle, PREFIX, plainStyle, shapeOf, styleOf, textsOf } from "./style.ts";
import { editTable, spellTable } from "./tables.ts";
import { withWords } from "./words.ts";

/** Ways to depart from the smallest edit, for a passage that would otherwise be misread. */
export interface Adjustment {
  /** A list item is typed with the number that it displays. */
  readonly numbered?: boolean;
  /** A blank line comes before the passage. */
  readonly apart?: boolean;
  /** The passage ends with Markdown's line break, so that the next is not joined to it. */
  readonly closed?: boolean;
  /** The passage is indented under its parent or level with it, or has as many # as it is deep. */
  readonly indent?: "under" | "level" | "heading";
  /** The passage comes after the fence or tag that closes the one before. */
  readonly outside?: boolean;
  /** Nothing is escaped, as within a fence. */
  readonly verbatim?: boolean;
  /** The passage is not edited, but typed again in this style. */
  readonly respelt?: "like neighbours" | "plainly" | "out of list";
}

/** --- title: … --- as the text before the title, the title, and the rest of its line. */
const TITLE_LINE = /^(title:[ \t]*)(.*?)([ \t]*\r?\n)/m;
/** A title that YAML would misread without quotes. */
const NEEDS_QUOTES = /: | #|^["'<>*&!|@`%[-]/;

const pick = (blocks: readonly ClauseBlock[], members: readonly number[]): ClauseBlock[] => members.map((at) => item(blocks, at));

/** Whether nothing that is typed for a block has changed. Most blocks are so, and are spared all other work. A row never is. */
const isTypedAlike = (a: ClauseBlock, b: ClauseBlock): boolean =>
  !a.cells &&
  !b.cells &&
  a.text === b.text &&
  a.label?.text === b.label?.text &&
  a.kind === b.kind &&
  a.runIn === b.runIn &&
  a.id === b.id &&
  a.digest === b.digest &&
  String(a.editions) === String(b.editions) &&
  String(a.ignore) === String(b.ignore);

/** The index nearest to `near` that is below `count` and fits. Of two that are as near, it is the lower. */
function nearest(near: number, count: number, fits: (at: number) => boolean): number | undefined {
  for (let away = 0; away <= near || near + away < count; away++) {
    if (away <= near && near - away < count && fits(near - away)) return near - away;
    if (near + away < count && fits(near + away)) return near + away;
  }
  return undefined;
}

function partnersInSource(old: readonly ClauseBlock[], now: readonly ClauseBlock[]): Partners {
  const partners = old.length ? [...partnersOf(old, now)] : now.map(() => undefined);
  return withReplaced(partners, old.length, (a, b) => {
    const [was, is] = [item(old, a), item(now, b)];
    return shapeOf([was]) === shapeOf([is]) && was.label?.text === is.label?.text && was.parent === (partners[is.parent] ?? -1);
  });
}

export class Composer {
  /** The blocks to be written. They keep the ids and the spelling of limits that their partners have in the source. */
  readonly target: readonly ClauseBlock[];
  /** For each of them, the index of the source's block that it is made from. */
  readonly partners: Partners;
  /** The target's blocks by passage. */
  readonly groups: readonly (readonly number[])[];
  readonly #source: string;
  readonly #old: readonly ClauseBlock[];
  readonly #passages: readonly Passage[];
  /** For each group, the index of the passage that it is made from. */
  readonly #from: readonly (number | undefined)[];
  /** For each group, the index of the passage that the last kept group before it is made from. */
  readonly #near: number[] = [0];
  readonly #shapes: readonly string[];
  /** The indices of the passages, by their parent and their shape. */
  readonly #siblings: ReadonlyMap<string, readonly number[]>;
  /** By the parent of a list, the first number in it that is typed as 0 or 1. */
  readonly #lazyNumbers = new Map<number, number>();
  /** The title is typed in the front matter, and so is no passage. */
  readonly #titled: boolean;

  constructor(
    source: string,
    old: readonly ClauseBlock[],
    given: readonly ClauseBlock[],
    editions?: readonly string[],
    known?: Partners,
  ) {
    const { blocks: target, partners } = known
      ? { blocks: given, partners: known }
      : withLimitsLike(old, given, partnersInSource, editions);
    const pinned = new Set(target.map(({ id }) => id));
    this.target = target.map((block, at) => {
      const id = old[partners[at] ?? -1]?.id;
      return { ...block, id: block.id ?? (pinned.has(id) ? undefined : id) };
    });
    [this.#source, this.#old, this.partners] = [source, old, partners];
    for (const { parent, typedNumber = 2 } of old.toReversed()) if (typedNumber <= 1) this.#lazyNumbers.set(parent, typedNumber);
    const titleLine = source.split("\n")[(old[0]?.line ?? 0) - 1] ?? "";
    this.#titled = source.startsWith("---") && titleLine.startsWith("title:");
    this.#passages = passagesOf(source, old, Number(this.#titled));
    this.#shapes = this.#passages.map(({ members }) => shapeOf(pick(old, members)));
    const lineOf = (at: number): number => old[partners[at] ?? -1]?.line ?? Number.NaN;
    this.groups = byPassage(target, Number(this.#titled && target[0]?.kind === "title"), (at) => lineOf(at) === lineOf(at - 1));
    const free = new Map(this.#passages.flatMap(({ members }, at) => members.map((member) => [member, at] as const)));
    this.#from = this.groups.map((members) => {
      const from = members.map((at) => free.get(partners[at] ?? -1)).find((at) => at !== undefined);
      for (const member of this.#passages[from ?? -1]?.members ?? []) free.delete(member);
      this.#near.push(from ?? item(this.#near, this.#near.length - 1));
      return from;
    });
    this.#siblings = groupBy([...this.#passages.keys()], (k) => `${this.#parentOf(k)} ${this.#shapes[k]}`);
  }

  #bodyOf = ({ body, end }: Passage): string => this.#source.slice(body, end);

  #parentOf = (passage: number): number => item(this.#old, item(item(this.#passages, passage).members, 0)).parent;

  /** The passage whose style a group should copy: the nearest sibling of the same shape, or else the nearest one that is as deep. */
  #modelFor(at: number, anywhere = false): Passage | undefined {
    const members = item(this.groups, at);
    const [shape, { parent }] = [shapeOf(pick(this.target, members)), item(this.target, item(members, 0))];
    const ancestry = (blocks: readonly ClauseBlock[], index: number): string =>
      lineage(blocks, index)
        .map((above) => `${blocks[above]?.kind === "heading"}${blocks[above]?.label?.family}`)
        .join();
    const [near, wanted] = [item(this.#near, at), ancestry(this.target, parent)];
    const siblings = this.#siblings.get(`${parent < 0 ? -1 : this.partners[parent]} ${shape}`);
    const isAlike = (k: number): boolean =>
      this.#shapes[k] === shape && (anywhere || ancestry(this.#old, this.#parentOf(k)) === wanted);
    const model =
      siblings?.reduce((best, k) => (Math.abs(k - near) < Math.abs(best - near) ? k : best)) ??
      nearest(near, this.#passages.length, isAlike);
    return this.#passages[model ?? -1];
  }

  /** What to type before a group: one line break or two, as the source has between such passages. */
  #separatorFor(at: number): string {
    const shapeAt = (k: number): string => shapeOf(pick(this.target, this.groups[k] ?? []));
    const [above, shape] = [shapeAt(at - 1), shapeAt(at)];
    const nearestWith = (fits: (k: number) => boolean): number | undefined =>
      nearest(item(this.#near, at), this.#passages.length, (k) => k > 0 && this.#shapes[k] === shape && fits(k));
    const [previous, block] = [at - 1, at].map((k) => this.target[this.groups[k]?.[0] ?? -1]);
    const like =
      nearestWith((k) => this.#shapes[k - 1] === above) ?? (block?.kind === "heading" ? nearestWith(() => true) : undefined);
    const gap = like && this.#source.slice(item(this.#passages, like - 1).end, item(this.#passages, like).start);
    if (gap && !gap.trim()) return gap;
    return block?.soft || (block && previous && isListed(block) && isListed(previous)) ? "\n" : "\n\n";
  }

  /** The number that every item has, in a list typed 1. 1. 1. */
  #lazyNumber(passage: Passage | undefined): number | undefined {
    const block = this.#old[passage?.members[0] ?? -1];
    if (!block || !isListed(block)) return undefined;
    return this.#lazyNumbers.get(block.parent);
  }

  /** `prefixes` are those of the blocks already written. */
  #plainPrefix(at: number, prefixes: readonly string[], { indent }: Adjustment): string {
    const block = item(this.target, at);
    if (block.kind === "title") return "# ";
    if (indent === "heading" || (block.kind === "heading" && !block.runIn && !indent)) {
      const levels = lineage(this.target, block.parent).map((above) => prefixes[above]?.match(/#/g)?.length ?? 1);
      return `${"#".repeat(Math.min(6, Math.max(1, ...levels) + 1))} `;
    }
    const parent = this.target[block.parent];
    const outer = /^[ \t>]*/.exec(prefixes[block.parent] ?? "")?.[0] ?? "";
    const under = indent ? indent === "under" : parent && (isListed(parent) || (isListed(block) && parent.kind !== "heading"));
    return outer + " ".repeat(under ? (parent && isListed(parent) ? (parent.label?.text.length ?? 1) + 1 : 4) : 0);
  }

  #write(at: number, prefixes: readonly string[], adjustment: Adjustment): string {
    const members = item(this.groups, at);
    const [first, blocks] = [item(members, 0), pick(this.target, members)];
    const passage = this.#passages[this.#from[at] ?? -1];
    const olds = pick(this.#old, passage?.members ?? []);
    const [lead, body] = passage ? [this.#source.slice(passage.start, passage.body), this.#bodyOf(passage)] : ["", ""];
    const isKept = olds.length === blocks.length && blocks.every((block, k) => isTypedAlike(item(olds, k), block));
    const depthOf = (tree: readonly ClauseBlock[], index: number): number => lineage(tree, index).length;
    const isLevel = !!passage && depthOf(this.#old, item(passage.members, 0)) === depthOf(this.target, first);
    if (isKept && isLevel && !Object.keys(adjustment).length) return lead + body;
    const syntax = adjustment.verbatim ? "verbatim" : "markdown";
    const comments = (body.match(COMMENT) ?? []).filter((comment) => !isOwnNote(comment));
    const kept = withNotes(lead, olds, []) + comments.map((comment) => `${comment}\n`).join("");
    const prefix = (): string => this.#plainPrefix(first, prefixes, adjustment);
    const editable = passage && !adjustment.respelt && shapeOf(olds) === shapeOf(blocks);
    if (blocks[0]?.cells) {
      const partners = members.map((member) => passage?.members.indexOf(this.partners[member] ?? -1) ?? -1);
      const rows = partners.map((row) => (row < 0 ? undefined : row));
      const edited =
        editable && !adjustment.indent
          ? (editTable(body, olds, blocks, rows) ??
            (olds.length === blocks.length && !body.includes("|")
              ? withWords(body, textsOf(fieldsOf(olds)), textsOf(fieldsOf(blocks)), syntax)
              : undefined))
          : undefined;
      return edited === undefined ? kept + spellTable(blocks, prefix()) : lead + edited;
    }
    const model = editable && isLevel ? passage : this.#modelFor(at);
    const lazy = adjustment.numbered ? undefined : this.#lazyNumber(model);
    const sameLabel = editable && !adjustment.numbered && olds[0]?.label?.text === blocks[0]?.label?.text;
    const typedFields = (some: readonly ClauseBlock[]) => fieldsOf(some, ({ typedNumber }) => typedNumber);
    const fields = fieldsOf(blocks, (block) => (block === blocks[0] ? (sameLabel ? olds[0]?.typedNumber : lazy) : undefined));
    const edited = editable ? withWords(body, textsOf(typedFields(olds)), textsOf(fields), syntax) : undefined;
    if (edited !== undefined) {
      const copied = adjustment.indent ? prefix() : model && PREFIX.exec(this.#bodyOf(model))?.[0];
      return withNotes(lead + edited.replace(PREFIX, (own) => copied ?? own), olds, blocks);
    }
    const styleModel = (adjustment.respelt ?? "like neighbours") === "like neighbours" && (model ?? this.#modelFor(at, true));
    const copied = styleModel && styleOf(this.#bodyOf(styleModel), typedFields(pick(this.#old, styleModel.members)));
    // If the model stands elsewhere in the tree, its spacing is copied but not its indent.
    const placed = copied && (!model || adjustment.indent) ? copied.with(0, item(copied, 0).replace(PREFIX, prefix())) : copied;
    const style = placed || plainStyle(blocks, prefix(), adjustment.respelt === "out of list");
    return kept + withNotes(inStyle(style, fields, blocks, syntax), [], blocks);
  }

  #withTitle(text: string): string {
    const [old, now] = [this.#old[0], this.target[0]];
    if (!this.#titled || (now?.kind === "title" && old?.text === now.text)) return text;
    if (now?.kind !== "title") return text.replace(TITLE_LINE, "").replace(/^---\s*\n---\s*\n/, "");
    const title = inStyle([], fieldsOf([now]), [now], "verbatim");
    return text.replace(TITLE_LINE, (_, key: string, typed: string, end: string) => {
      const quoted = typed.startsWith("'") && !title.includes("'") ? `'${title}'` : JSON.stringify(title);
      return key + (/^["']/.test(typed) || NEEDS_QUOTES.test(title) ? quoted : title) + end;
    });
  }

  /** `adjustments` are by the index of a group. */
  compose(adjustments: ReadonlyMap<number, Adjustment>): string {
    const prefixes: string[] = [];
    const placed = this.groups.map((members, at): Placed => {
      const [adjustment, from] = [adjustments.get(at) ?? {}, this.#from[at]];
      const text = this.#write(at, prefixes, adjustment);
      const line = text.replace(COMMENT, "").replace(/^\s*\n/, "");
      for (const member of members) prefixes[member] = PREFIX.exec(line)?.[0] ?? "";
      const asBefore = from && this.#from[at - 1] === from - 1;
      const separator = adjustment.apart || asBefore ? "\n\n" : this.#separatorFor(at);
      return {
        text: adjustment.closed ? `${text.trimEnd()}  ` : text,
        from,
        separator,
        apart: adjustment.apart,
        outside: adjustment.outside,
      };
    });
    const blank = `${this.#source.trimEnd()}${this.#source.trim() ? "\n\n" : ""}\n`;
    const end = { start: blank.length - 1, end: blank.length - 1 };
    return this.#withTitle(this.#passages.length ? arrange(this.#source, this.#passages, placed) : arrange(blank, [end], placed));
  }
}
