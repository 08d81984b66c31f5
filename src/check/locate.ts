// From a place in a block back to the characters of its source file, which also has markup, comments and line breaks.
// A piece of text is found by counting its occurrences; if the source has not just as many, it is not found.

import { type Block, item } from "../document/document.ts";
import type { Finding } from "../document/finding.ts";
import type { Range } from "../japanese/range.ts";
import { visibleSource } from "../read/markdown/markdown.ts";
import { LINE_BREAK } from "../read/source-lines.ts";

export interface Edit extends Range {
  readonly text: string;
}

/** What may come between two characters in the source without showing. */
const UNSEEN = /[\s*`\\]/;

const ALL_UNSEEN = new RegExp(UNSEEN, "g");

export const typedLabel = ({ label, typedNumber }: Block): string =>
  typedNumber === undefined ? (label?.text ?? "") : (label?.text.replace(/^\d+/, String(typedNumber)) ?? "");
const squeezed = (text: string): string => text.replace(ALL_UNSEEN, "");

function occurrences(text: string, piece: string): number[] {
  const found: number[] = [];
  for (let at = text.indexOf(piece); at >= 0 && piece; at = text.indexOf(piece, at + 1)) found.push(at);
  return found;
}

export class Locator {
  readonly #source: string;
  readonly #blocks: readonly Block[];
  readonly #lineStarts: readonly number[];

  /** `blocks` are all that were read from `source`. */
  constructor(source: string, blocks: readonly Block[]) {
    // Attributes, and the markup of a link within the page, are not in the text either.
    this.#source = visibleSource(source).replace(
      /(?<![{\\])\{(?:#|editions?\s*=)[^{}\n]*\}|\]\(#[^()\n]*\)|\[(?=[^[\]\n]*\]\(#)/g,
      (attributes) => " ".repeat(attributes.length),
    );
    this.#blocks = blocks;
    this.#lineStarts = [0, ...Array.from(source.matchAll(new RegExp(LINE_BREAK, "g")), (match) => match.index + match[0].length)];
  }

  /** The source offset of each character of a block's label, or of a range of its text, leaving out spaces. */
  #offsets(index: number, range?: Range): number[] | undefined {
    const blocks = this.#blocks;
    const block = item(blocks, index);
    // Blocks that share a line are searched together, as is an article's number with the sentence on its line.
    const joined = (at: number): boolean =>
      !!blocks[at + 1] && (blocks[at]?.line === blocks[at + 1]?.line || !!blocks[at]?.runIn);
    let [first, last] = [index, index];
    while (joined(first - 1)) first--;
    while (joined(last)) last++;
    const [from, to] = [item(blocks, first), blocks[last + 1]].map(
      (at) => this.#lineStarts[(at?.line ?? Infinity) - 1] ?? this.#source.length,
    ) as [number, number];
    const places: number[] = [];
    for (let at = from; at < to; at++) if (!UNSEEN.test(this.#source.charAt(at))) places.push(at);
    const piece = squeezed(range ? block.text.slice(range.start, range.end) : typedLabel(block));
    const found = occurrences(squeezed(this.#source.slice(from, to)), piece);
    const shown = (at: number): string => squeezed(typedLabel(item(blocks, at)) + item(blocks, at).text);
    const group = Array.from({ length: last - first + 1 }, (_, k) => shown(first + k));
    const before =
      group.slice(0, index - first).join("") + (range ? squeezed(typedLabel(block) + block.text.slice(0, range.start)) : "");
    const expected = occurrences(group.join(""), piece);
    const start =
      !range && index === first && !block.runIn
        ? found[0]
        : found.length === expected.length
          ? found[expected.indexOf(before.length)]
          : undefined;
    return start === undefined ? undefined : places.slice(start, start + piece.length);
  }

  /** The smallest edit of the source that makes a block's label, or a range of its text, read `text`. */
  edit(index: number, range: Range | undefined, text: string): Edit | undefined {
    const offsets = this.#offsets(index, range);
    if (!offsets) return undefined;
    const [old, now] = [offsets.map((at) => this.#source.charAt(at)).join(""), squeezed(text)];
    let [head, tail] = [0, 0];
    while (head < Math.min(old.length, now.length) && old[head] === now[head]) head++;
    while (tail < Math.min(old.length, now.length) - head && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
    const start = head + tail < old.length || head === 0 ? item(offsets, head) : item(offsets, head - 1) + 1;
    const end = head + tail < old.length ? item(offsets, old.length - tail - 1) + 1 : start;
    const replaced = this.#source.slice(start, end);
    const middle = now.slice(head, now.length - tail);
    if (!UNSEEN.test(replaced)) return { start, end, text: middle };
    // A line break or markup within the citation stays where it is; a comment cannot be told from here.
    if (replaced.includes("\ufeff")) return undefined;
    let used = 0;
    const count = squeezed(replaced).length;
    return {
      start,
      end,
      text: replaced.replace(/[^\s*`\\]/g, () => (++used < count ? middle.charAt(used - 1) : middle.slice(used - 1))),
    };
  }

  /** The finding, whose `block` is one of these blocks, with the line and column of what it is about. */
  place(finding: Finding): Finding {
    const offset = finding.block === undefined ? undefined : this.#offsets(finding.block, finding.range)?.[0];
    if (offset === undefined) return finding;
    let line = Math.max(0, item(this.#blocks, finding.block ?? 0).line - 1);
    while (item(this.#lineStarts, line) > offset) line--;
    while ((this.#lineStarts[line + 1] ?? Infinity) <= offset) line++;
    return { ...finding, line: line + 1, column: offset - item(this.#lineStarts, line) + 1 };
  }
}
