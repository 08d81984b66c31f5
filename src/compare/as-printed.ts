// The parts of a text that are kept so that a change to them is noticed, but that a reader of the document never saw.

import { type Block, replaceRanges } from "../document/document.ts";
import { withoutIcon } from "../document/title.ts";
import { CLOSE, OPEN, PARENTHESIS_CHARS } from "../japanese/brackets.ts";
import type { Range } from "../japanese/range.ts";
import { scriptText } from "../read/inline-text.ts";
import type { Side } from "./comparison.ts";

/** ./privacy, /legal/terms.html or privacy.md#fees. A bare /terms is left alone, since a unit such as （/kg） looks the same. */
const RELATIVE = /\.{1,2}\/[!-'*-~]*|\/?[\w-]+(?:\/[\w.-]+)*\.(?:html?|md|php)(?:[#?][!-'*-~]*)?/.source;
/** The address after a link's words, if it is relative, fills in a mail, or only repeats them: example.com（https://example.com/）. */
const NEEDLESS_ADDRESS = new RegExp(
  `(?<=.)${OPEN}(?:${RELATIVE}|mailto:[\\w.+@-]+\\?[^\\s${PARENTHESIS_CHARS}]*|https?://([!-'*-~]+?)/?(?<=\\1.https?://\\1/?))${CLOSE}`,
  "g",
);
/** [^1], and the colon after it where the note itself begins. */
const FOOTNOTE_MARK = /\[\^(\d+)\](?::(?=\s))?/g;

/** Markdown's footnote marks as the raised numbers that are displayed. */
export const withRaisedNotes = (text: string): string =>
  text.includes("[^") ? text.replace(FOOTNOTE_MARK, (_, number: string) => scriptText(number, "sup")) : text;

/** A heading's icon, and the needless addresses. Each is printed only if it is itself the change. */
export function unprintedParts({ block, marks }: Pick<Side, "block" | "marks">): Range[] {
  if (block.fractions) return [];
  const icon = block.kind === "heading" ? block.text.length - (withoutIcon(block.text) || block.text).length : 0;
  const addresses = Array.from(block.text.matchAll(NEEDLESS_ADDRESS), ({ index, 0: found }) => ({
    start: index,
    end: index + found.length,
  }));
  return [...(icon ? [{ start: 0, end: icon }] : []), ...addresses].filter(
    ({ start, end }) => !marks.some((mark) => mark.start >= start && mark.end <= end),
  );
}

/** A block as it is printed where nothing in it changes. */
export function asPrinted(block: Block): Block {
  const parts = unprintedParts({ block, marks: [] }).map((part) => ({ ...part, text: "" }));
  return parts.length ? replaceRanges(block, parts) : block;
}
