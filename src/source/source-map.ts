// Maps the labels and texts of a document's blocks to the characters of its Markdown or text file. The map gives a
// finding its line and column, and turns a change to a label or to a few words into a replacement of the source.

import { type Block, type Document, item } from "../document/document.ts";
import type { Finding } from "../document/finding.ts";
import { overlaps, type Range, type Replacement, replaced } from "../japanese/range.ts";
import { visibleSource } from "../read/markdown/markdown.ts";
import { countUpTo, lineSpans, spanOver } from "../read/source-lines.ts";
import { locate, type Places } from "./rewrite/locate.ts";
import { replacementsFor } from "./rewrite/words.ts";

/** A range of a block's text, or without a range the block's label, and what it should read. */
export interface BlockChange {
  readonly block: number;
  readonly range?: Range;
  readonly text: string;
}

/** Where a block is typed. The places count from the start of `span`. */
interface BlockPlaces {
  readonly span: Range;
  readonly label: Places;
  readonly text: Places;
}

/** A block's label as it is typed. A Markdown list may display another number. */
export const typedLabel = ({ label, typedNumber }: Block): string =>
  label?.text.replace(/^\d+/, (displayed) => String(typedNumber ?? displayed)) ?? "";

export class SourceMap {
  readonly #source: string;
  /** The source with its comments blanked out. */
  readonly #visible: string;
  readonly #blocks: readonly Block[];
  readonly #isPlainText: boolean;
  readonly #lineStarts: readonly number[];
  readonly #located = new Map<number, BlockPlaces>();

  /** The document has all the blocks that were read from `source`. */
  constructor(source: string, { blocks, format }: Pick<Document, "blocks" | "format">) {
    this.#isPlainText = format === "text";
    this.#source = source;
    this.#visible = this.#isPlainText ? source : visibleSource(source);
    this.#blocks = blocks;
    this.#lineStarts = lineSpans(source).map(({ start }) => start);
  }

  /** Locates a block together with those that share a line with it, as an article does with its first sentence. */
  #locateAround(index: number): void {
    const sharesLineWithNext = (at: number): boolean => {
      const [own, next] = [this.#blocks[at]?.span, this.#blocks[at + 1]?.span];
      return !!own && !!next && overlaps(own, next);
    };
    let [first, last] = [index, index];
    while (sharesLineWithNext(first - 1)) first--;
    while (sharesLineWithNext(last)) last++;
    const blocks = this.#blocks.slice(first, last + 1);
    const span = spanOver(blocks[0]?.span, blocks.at(-1)?.span) ?? { start: 0, end: 0 };
    // The caption of a run-in article is typed before its label.
    const texts = blocks.flatMap((block) => (block.runIn ? [block.text, typedLabel(block)] : [typedLabel(block), block.text]));
    const places = locate(this.#visible.slice(span.start, span.end), texts, this.#isPlainText);
    blocks.forEach(({ runIn }, at) => {
      const [before, after] = [item(places, 2 * at), item(places, 2 * at + 1)];
      this.#located.set(first + at, runIn ? { span, text: before, label: after } : { span, label: before, text: after });
    });
  }

  /** Finds a block's label or a range of its text. Undefined unless all of it, spaces aside, is typed. */
  #find(index: number, range: Range | undefined) {
    if (!this.#located.has(index)) this.#locateAround(index);
    const [block, { span, label, text }] = [item(this.#blocks, index), this.#located.get(index) as BlockPlaces];
    const words = range ? block.text.slice(range.start, range.end) : typedLabel(block);
    const places = range ? text.slice(range.start, range.end) : label;
    const visible = places.filter((_, at) => words.charAt(at).trim());
    return visible[0] && !visible.includes(undefined) ? { span, words, places, start: span.start + visible[0].start } : undefined;
  }

  /** The smallest replacement of the source that makes the change. Undefined if the old words cannot be found in it. */
  replacementFor({ block, range, text }: BlockChange): Replacement | undefined {
    const found = this.#find(block, range);
    if (!found) return undefined;
    const { span, words, places } = found;
    const source = this.#source.slice(span.start, span.end);
    const syntax = this.#isPlainText ? "verbatim" : source.startsWith("<") ? "html" : "markdown";
    const all = replacementsFor(source, [{ old: words, now: text, places }], syntax);
    if (!all) return undefined;
    const { start, end } = spanOver(all[0], all.at(-1)) ?? { start: 0, end: 0 };
    return { start: span.start + start, end: span.start + end, text: replaced(source.slice(0, end), all).slice(start) };
  }

  /** Gives a finding about one of the blocks the line and column of what it is about. */
  place(finding: Finding): Finding {
    const offset = finding.block === undefined ? undefined : this.#find(finding.block, finding.range)?.start;
    if (offset === undefined) return finding;
    const line = countUpTo(this.#lineStarts, offset);
    return { ...finding, line, column: offset - item(this.#lineStarts, line - 1) + 1 };
  }
}
