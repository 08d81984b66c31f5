// The parts of a text that are kept so that a change to them is noticed, but that a reader of the document never saw.

import type { Side } from "../compare/comparison.ts";
import type { Range } from "../japanese/range.ts";
import { RELATIVE_ADDRESS, scriptText } from "../read/inline-text.ts";

/** [^1], and the colon after it where the note itself begins. */
const FOOTNOTE_MARK = /\[\^(\d+)\](?::(?=\s))?/g;

/** Markdown's footnote marks as the raised numbers that are displayed. */
export const withRaisedNotes = (text: string): string =>
  text.includes("[^") ? text.replace(FOOTNOTE_MARK, (_, number: string) => scriptText(number, "sup")) : text;

/** The addresses within a site, such as ./privacy.html, that are not printed. One is printed only if it is itself the change. */
export function unprintedAddresses({ block, marks }: Side): Range[] {
  if (block.fractions || !/[./]/.test(block.text)) return [];
  return Array.from(block.text.matchAll(RELATIVE_ADDRESS), ({ index, 0: found }) => ({
    start: index,
    end: index + found.length,
  })).filter(({ start, end }) => !marks.some((mark) => mark.start >= start && mark.end <= end));
}
