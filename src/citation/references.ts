// Resolves a block's citations to the clauses that they point to. Citations of other documents are left out.

import { type Block, item } from "../document/document.ts";
import { fold } from "../document/fold.ts";
import { isQuoted, linkOf, ownerOf } from "./context.ts";
import { type Citation, citationsIn, depthOf, type Step } from "./grammar.ts";
import { Steps } from "./steps.ts";

export interface Reference extends Citation {
  /** For each step that could be followed, the blocks that it names: several for 前二項. */
  readonly targets: readonly (readonly number[])[];
  /** The step after those names a clause that is not there. Otherwise it is ambiguous, or cannot be judged. */
  readonly missing: boolean;
  /** The document's numbering does not quite match the citation's words, and the nearest reading was taken. */
  readonly unsure: boolean;
  /** It may be another document's, or count by the numbers of another time. */
  readonly inDoubt: boolean;
  /** The citation that it repeats with 同, or takes steps over from. */
  readonly antecedent?: Reference;
  /** The steps that it takes over from an earlier citation: 第3条, for the 第2項 of 第3条第1項及び第2項. */
  readonly inherited: readonly { readonly step: Step; readonly target?: number }[];
}

/** A line that records an amendment, in the numbers of its day: 2021年4月1日　第2条を改定. */
const HISTORY = /の改正規定|^.{0,2}[0-9０-９元]+[年/.][^。]{0,80}(?:改[定正訂]|新設|削除|追加|変更)(?:する|しました)?。?$/;

export class References extends Steps {
  readonly #title: string;

  constructor(blocks: readonly Block[]) {
    super(blocks);
    this.#title = fold(blocks.find((block) => block.kind === "title")?.text ?? "").replace(/[([].*$/, "");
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

  /** It is in a 附則 that a later one has followed. */
  #isPast(from: number): boolean {
    const scope = this.scopeOf(from);
    return (
      /則/.test(this.labelOf(scope)?.text ?? "") &&
      this.all("annex").some(
        (later) => later > scope && /則/.test(this.labelOf(later)?.text ?? "") && !this.numberOf(later).length,
      )
    );
  }

  /** Undefined for another document's citation. `resolved` has those before it. */
  #resolve(from: number, all: readonly Citation[], resolved: readonly (Reference | undefined)[]): Reference | undefined {
    const { text } = item(this.blocks, from);
    const citation = item(all, resolved.length);
    const { steps } = citation;
    const first = item(steps, 0);
    const link = first.relative ? undefined : linkOf(text, all, resolved.length);
    const earlier = link && resolved[link.to];
    const owner = first.relative || link ? undefined : ownerOf(text, citation, this.#title);
    if ((link && !earlier) || owner === "another's" || isQuoted(text, citation) || this.#isQuantity(citation, text))
      return undefined;

    const targets: (readonly number[])[] = [];
    const inherited = earlier ? this.#inherited(first, earlier, link.within) : [];
    const base = inherited?.at(-1)?.target;
    const repeated =
      first.relative === "同"
        ? resolved[resolved.findLastIndex((_, at) => item(all, at).steps.some(({ unit }) => unit === first.unit))]
        : undefined;
    if (first.relative === "同" && (!repeated || !resolved.at(-1))) return undefined;
    const antecedent = repeated ?? (inherited?.length ? earlier : undefined);
    const inDoubt = owner === "in doubt" || !!(repeated ?? earlier)?.inDoubt || this.#isPast(from);
    let [unsure, missing] = [inDoubt || !!antecedent?.unsure, false];
    const named = repeated?.targets[repeated.steps.findIndex(({ unit }) => unit === first.unit)];
    if (named) targets.push(named);
    const lost = !inherited || (repeated && !named);
    for (const step of lost ? [] : steps.slice(targets.length)) {
      if ((targets.at(-1)?.length ?? 1) > 1) break;
      const holder = targets.at(-1)?.[0] ?? base;
      const found = this.isExtract(holder ?? -1) ? {} : this.find(step, from, holder, text);
      unsure ||= !!found.unsure;
      missing = found.targets?.length === 0 && !inDoubt;
      if (!found.targets?.length) break;
      targets.push(found.targets);
    }
    return {
      start: citation.start,
      end: citation.end,
      steps,
      targets,
      missing,
      unsure,
      inDoubt,
      antecedent,
      inherited: inherited ?? [],
    };
  }

  citationsIn(from: number): Citation[] {
    const { text, kind } = item(this.blocks, from);
    const silent = kind === "contents" || kind === "title" || this.isExtract(this.scopeOf(from));
    return silent || HISTORY.test(text) || /履歴|沿革/.test(this.blocks[item(this.blocks, from).parent]?.text.slice(0, 8) ?? "")
      ? []
      : citationsIn(text);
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
