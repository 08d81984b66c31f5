// The nesting of Markdown's lists, as it is displayed. An item is within another if it starts at or after that one's text.
//
//   1. 会費          level 0
//      - 月払い      level 1
//     - 年払い       not stated: it is displayed beside "1.", but was probably meant to be under it

import type { Listed } from "../line.ts";

/** "- ", "12. " or "1) ", with the spaces around it. */
const MARKER = /^([ \t]*)([-*+]|\d{1,9}[.)])[ \t]{1,4}(?=\S)/;

const widthOf = (typed: string): number => typed.replace(/ {0,3}\t/g, "    ").length;

/** Follows the lines of a file in order, and says where each stands in the lists that are open. */
export class OpenLists {
  /** For each open item, the columns at which its marker and its text start. */
  #items: { readonly marker: number; readonly text: number }[] = [];
  #count = 0;

  /** Whether a line that starts at this column is within the text of an open item. */
  holds(raw: string): boolean {
    const start = widthOf(raw.slice(0, raw.search(/\S/)));
    return this.#items.some(({ text }) => text <= start);
  }

  /** Takes the next line that is not blank. `goesOn` says that it may continue a paragraph, and so closes no list. */
  next(raw: string, goesOn: boolean): Listed | undefined {
    const [marked, before = ""] = MARKER.exec(raw) ?? [];
    if (!marked && (goesOn || !this.#items.length)) return undefined;
    const start = widthOf(marked ? before : raw.slice(0, raw.search(/\S/)));
    const level = this.#items.findLastIndex(({ text }) => text <= start) + 1;
    const sibling = this.#items[level];
    this.#items.length = level;
    if (!marked) return undefined;
    if (level === 0 && !sibling) this.#count++;
    // One column is as likely a slip as an indent.
    const isStated = !sibling || start <= sibling.marker + 1;
    this.#items.push(isStated ? { marker: start, text: widthOf(marked) } : sibling);
    return isStated ? { list: this.#count, level } : undefined;
  }
}
