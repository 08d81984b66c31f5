// Resolves a block's citations to the clauses that they point to. Citations of other documents are left out.

import { type Citation, citationsIn, depthOf, type Step } from "./citation.ts";
import { isAnothers, isQuoted, linkOf } from "./citation-context.ts";
import { annexName, Clauses, captionKey } from "./clauses.ts";
import { type Block, isNumbered, item, lineage } from "./document.ts";
import { fold } from "./fold.ts";
import { isKana, labelKey, letterOf } from "./label.ts";

export interface Reference extends Citation {
  /** For each step that could be followed, the blocks that it names: several for 前二項. */
  readonly targets: readonly (readonly number[])[];
  /** The step after those names a clause that is not there. Otherwise it is ambiguous, or cannot be judged. */
  readonly missing: boolean;
  /** The document's numbering does not quite match the citation's words, and the nearest reading was taken. */
  readonly unsure: boolean;
  /** The steps that it takes over from an earlier citation: 第3条, for the 第2項 of 第3条第1項及び第2項. */
  readonly inherited: readonly { readonly step: Step; readonly target?: number }[];
}

/** What one step names. No targets: it cannot be judged. An empty list: there is no such clause. */
interface Found {
  readonly targets?: readonly number[];
  readonly unsure?: boolean;
}

export class References extends Clauses {
  readonly #title: string;

  constructor(blocks: readonly Block[]) {
    super(blocks);
    this.#title = fold(blocks.find((block) => block.kind === "title")?.text ?? "").replace(/[([].*$/, "");
  }

  /** Exactly one of `members`, with the caption deciding between two of one number. */
  #one(members: readonly number[], step: Step, caption: string, unsure?: boolean): Found {
    const found = this.withNumber(members, step.number);
    const chosen = found.length > 1 ? found.filter((index) => caption && captionKey(this.captionOf(index)) === caption) : found;
    return { targets: members.length && (chosen.length === 1 || !found.length) ? chosen : undefined, unsure };
  }

  #annex(step: Step, from: number, base: number | undefined, caption: string): Found {
    const { label } = step;
    if (!label) return {};
    const around = lineage(this.blocks, from).filter((at) => this.labelOf(at)?.family === "annex");
    const named = (index: number): boolean => annexName(this.labelOf(index) ?? label) === annexName(label);
    const own = label.number.length ? undefined : around.findLast(named);
    if (own !== undefined) return { targets: [own] };
    const lists = (base === undefined ? [...around.reverse(), -1] : [base]).map((scope) =>
      this.all("annex", scope).filter(named),
    );
    const key = (index: number): string => this.numberOf(index).join() || labelKey(this.labelOf(index)).replace("付", "附");
    const found =
      lists
        .map((list) => list.filter((index) => key(index) === (label.number.join() || labelKey(label).replace("付", "附"))))
        .find((list) => list.length) ?? [];
    // An annex is often kept in another file, so one is missing only where its fellows are here.
    const fellows = label.number.length > 0 && lists.flat().some((index) => this.numberOf(index).length);
    // Utility terms have one 別表, and 別表2 is its second heading.
    const [only, another] = lists.flat();
    if (label.number.length && !fellows && only !== undefined && another === undefined)
      return this.#one(this.all("heading", only), step, caption);
    return { targets: found.length === 1 || (fellows && !found.length) ? found : undefined, unsure: !found.length };
  }

  #named(step: Step, from: number, base: number | undefined, caption: string): Found {
    const inAnnex = base !== undefined && this.labelOf(base)?.family === "annex";
    const scope = inAnnex ? base : this.scopeOf(from);
    const family = step.unit === "条" && !this.all("条").length && !this.all("条", scope).length ? "heading" : step.unit;
    if (/[節款目]/.test(family) || (family === "章" && base !== undefined && !inAnnex)) {
      const holder =
        base ??
        lineage(this.blocks, from)
          .map((at) => item(this.blocks, at))
          .find(({ label }) => label?.family === family)?.parent;
      return holder === undefined
        ? {}
        : this.#one(
            this.numberedChildren(holder).filter((at) => this.labelOf(at)?.family === family),
            step,
            caption,
          );
    }

    const inner = this.#one(this.all(family, scope), step, caption, family !== step.unit);
    if (inAnnex || scope < 0) return inner;
    const outer = this.#one(this.all(family), step, caption, family !== step.unit);
    // Within an annex that numbers its own articles, a number may mean either. 附則 cites its own as 附則第2条.
    const fits = ({ targets = [] }: Found): boolean =>
      targets.some((at) => caption && captionKey(this.captionOf(at)) === caption);
    if (!inner.targets?.length || fits(outer)) return outer;
    return fits(inner) || !outer.targets?.length
      ? inner
      : { ...(/則/.test(this.labelOf(scope)?.text ?? "") ? outer : inner), unsure: true };
  }

  #paragraph(step: Step, article: number): Found {
    const { paragraphs, items, counted } = this.partsOf(article);
    const found = this.#one(paragraphs, step, "", counted);
    const asItem = this.#one(items, step, "", true);
    // 「次のとおりとする。1. … 2. …」 is often cited as if its list were of 項.
    return asItem.targets?.length && (!found.targets?.length || counted) && item(step.number, 0) > 1 ? asItem : found;
  }

  #item(step: Step, holder: number): Found {
    const items = this.itemsOf(holder);
    if (items.length) return this.#one(items, step, "");
    // Bullets are counted by some and not by others.
    if (this.blocks.slice(holder + 1, holder + 3).some(({ label, cells }) => label?.family === "bullet" || cells)) return {};
    const loosely = this.articleOf(holder) === holder ? this.#one(this.partsOf(holder).paragraphs, step, "", true) : {};
    return { targets: loosely.targets ?? [], unsure: true };
  }

  #label(step: Step, from: number, base: number | undefined): Found {
    const { label } = step;
    if (!label) return {};
    if (label.family.startsWith("1."))
      return {
        targets: [this.withNumber(this.all(label.family, this.scopeOf(from)), step.number)].find((found) => found.length === 1),
      };
    const article = this.articleOf(from);
    const own = lineage(this.blocks, from).filter((at) => at >= article);
    const holders = base === undefined ? own.reverse() : [base];
    const lists = holders.map((at) =>
      (isNumbered(item(this.blocks, at)) || at === article ? this.numberedChildren(at) : this.itemsOf(at)).filter(
        (child) => this.labelOf(child)?.family === label.family,
      ),
    );
    const list = lists.find((members) => members.length) ?? [];
    if (!isKana(label.family)) return this.#one(list, step, "", base === undefined && !this.withNumber(list, step.number).length);
    const found = list.filter((index) => letterOf(this.labelOf(index)?.text ?? "") === letterOf(label.text));
    return { targets: list.length && found.length < 2 ? found : undefined, unsure: !found.length };
  }

  #relative({ unit, relative, count = 1 }: Step, from: number): Found {
    const line = lineage(this.blocks, from);
    const among = (members: readonly number[], own: number | undefined, unsure?: boolean): Found => {
      const at = own === undefined ? -1 : members.indexOf(own);
      if (at < 0) return {};
      const [start, end] =
        relative === "前"
          ? [count === Infinity ? 0 : at - count, at]
          : relative === "次"
            ? [at + 1, at + 1 + count]
            : [at, at + 1];
      return { targets: start < 0 || end > members.length ? [] : members.slice(start, end), unsure };
    };
    const siblings = (index: number): Found =>
      among(
        this.numberedChildren(item(this.blocks, index).parent).filter(
          (at) => this.labelOf(at)?.family === this.labelOf(index)?.family,
        ),
        index,
        unit === "項",
      );
    if (unit !== "項" && unit !== "号") {
      const own = line.findLast((at) => this.labelOf(at)?.family === unit);
      return among(this.all(unit, this.scopeOf(from)), own);
    }
    const article = this.articleOf(from);
    const paragraph = this.paragraphOf(from);
    const { paragraphs, counted } = this.partsOf(article);
    const numbered = line.filter((at) => at > article && isNumbered(item(this.blocks, at)));
    const items = numbered.filter((at) => at !== paragraph);
    if (unit === "号") {
      const readings = (items.length ? items : numbered).map(siblings);
      return readings.find(({ targets }) => targets?.length) ?? { ...readings[0], unsure: true };
    }
    const proper = among(paragraphs, paragraph, counted);
    if (proper.targets?.length) return proper;
    // Within a list, or in a sentence added under a 項, 前項 is loosely said of what stands just before.
    const loose = items.map(siblings).findLast(({ targets }) => targets?.length);
    return loose ?? (paragraph === from ? proper : {});
  }

  #step(step: Step, from: number, base: number | undefined, text: string): Found {
    if (step.relative) return this.#relative(step, from);
    const caption = step.caption ? captionKey(text.slice(step.caption.start, step.caption.end)) : "";
    if (step.unit === "annex") return this.#annex(step, from, base, caption);
    if (step.unit === "label") return this.#label(step, from, base);
    if (step.unit === "項") return this.#paragraph(step, base ?? this.articleOf(from));
    if (step.unit === "号") return this.#item(step, base ?? this.paragraphOf(from) ?? from);

    return this.#named(step, from, base, caption);
  }

  /** A bare number with a parenthesis is a citation only in a document whose headings are numbered so. */
  #isQuantity({ steps: [first], start }: Citation, text: string): boolean {
    return (
      first?.unit === "heading" &&
      (this.all("heading").length < 2 || /(?:分の|[×÷＝=＋+／/－第])\s?$/.test(text.slice(Math.max(0, start - 3), start)))
    );
  }

  /** The steps that a citation takes over from the one that it carries on from; undefined if they lead nowhere known. */
  #inherited(first: Step, earlier: Reference, within: boolean): Reference["inherited"] | undefined {
    // 附則第2条及び第3条 may mean either 第3条.
    if (depthOf(first.unit) <= depthOf("条"))
      return earlier.steps[0]?.unit === "annex" && earlier.steps[1]?.unit === first.unit ? undefined : [];
    const chain = [...earlier.inherited, ...earlier.steps.map((step, at) => ({ step, target: earlier.targets[at]?.[0] }))];
    const shared = chain.findLastIndex(({ step }) => step.unit === first.unit && step.label?.family === first.label?.family);
    const above =
      shared >= 0 ? shared : within ? chain.length : chain.findIndex(({ step }) => depthOf(step.unit) > depthOf(first.unit));
    const taken = chain.slice(0, Math.max(0, above));
    return taken.every(({ target }) => target !== undefined) ? taken : undefined;
  }

  /** Undefined for another document's citation. `resolved` has those before it. */
  #resolve(from: number, all: readonly Citation[], resolved: readonly (Reference | undefined)[]): Reference | undefined {
    const { text } = item(this.blocks, from);
    const citation = item(all, resolved.length);
    const { steps } = citation;
    const first = item(steps, 0);
    const link = first.relative ? undefined : linkOf(text, all, resolved.length);
    const earlier = link && resolved[link.to];
    const foreign = link ? !earlier : !first.relative && isAnothers(text, citation, this.#title);
    if (foreign || isQuoted(text, citation) || this.#isQuantity(citation, text)) return undefined;

    const targets: (readonly number[])[] = [];
    const inherited = earlier ? this.#inherited(first, earlier, link.within) : [];
    if (!inherited) return undefined;
    const base = inherited.at(-1)?.target;
    let [unsure, missing] = [base !== undefined && !!earlier?.unsure, false];

    if (first.relative === "同") {
      const same = resolved[resolved.findLastIndex((_, at) => item(all, at).steps.some(({ unit }) => unit === first.unit))];
      const named = same?.targets[same.steps.findIndex(({ unit }) => unit === first.unit)];
      if (!named || !resolved.at(-1)) return undefined;
      targets.push(named);
      unsure = same.unsure;
    }
    for (const step of steps.slice(targets.length)) {
      if ((targets.at(-1)?.length ?? 1) > 1) break;
      const holder = targets.at(-1)?.[0] ?? base;
      const found = this.isExtract(holder ?? -1) ? {} : this.#step(step, from, holder, text);
      unsure ||= !!found.unsure;
      missing = found.targets?.length === 0;
      if (!found.targets?.length) break;
      targets.push(found.targets);
    }
    return { start: citation.start, end: citation.end, steps, targets, missing, unsure, inherited };
  }

  citationsIn(from: number): Citation[] {
    const { text, kind } = item(this.blocks, from);
    return kind === "contents" || kind === "title" || this.isExtract(this.scopeOf(from)) ? [] : citationsIn(text);
  }

  in(from: number, citations?: readonly Citation[]): Reference[] {
    const all = citations ?? this.citationsIn(from);
    const resolved: (Reference | undefined)[] = [];
    while (resolved.length < all.length) resolved.push(this.#resolve(from, all, resolved));
    return resolved.filter((reference) => reference !== undefined);
  }
}

const known = new WeakMap<readonly Block[], References>();

export function referencesOf(blocks: readonly Block[]): References {
  if (!known.has(blocks)) known.set(blocks, new References(blocks));
  return known.get(blocks) as References;
}
