// The HTML reader is given a copy of some Markdown lines, without their comments and with their links respelt.
// This file turns its spans, which are offsets in that copy, into spans in the source.

import { item } from "../../document/document.ts";
import type { Range } from "../../japanese/range.ts";
import type { Line } from "../line.ts";
import { countUpTo, lineSpans, spanOver } from "../source-lines.ts";

/** The start of <tr> or </tr>, or a whole </tr>. The copy has the same ones as the source, in the same order. */
const ROW_TAG = /<\/tr\s*>|<\/?tr\b/gi;

const rowTagsIn = (text: string, offset: number): Range[] =>
  Array.from(text.matchAll(ROW_TAG), ({ 0: tag, index }) => ({ start: offset + index, end: offset + index + tag.length }));

/**
 * `spans` are those of the lines of `copy` in the source, and `visible` is the source with its comments blanked out.
 * A row gets its <tr>…</tr>. Anything else gets whole lines, and so does the end of a row that lacks its </tr>.
 */
export function withSourceSpans(lines: readonly Line[], copy: string, spans: readonly Range[], visible: string): Line[] {
  const lineStarts = lineSpans(copy).map(({ start }) => start);
  const lineAt = (offset: number): Range => item(spans, countUpTo(lineStarts, offset) - 1);
  const from = item(spans, 0).start;
  const tags = rowTagsIn(visible.slice(from, spans.at(-1)?.end), from);
  const copied = rowTagsIn(copy, 0);
  const tagStarting = new Map(copied.map(({ start }, at) => [start, tags[at]]));
  const tagEnding = new Map(copied.map(({ end }, at) => [end, tags[at]]));
  return lines.map((line) => {
    if (!line.span) return line;
    const text = copy.slice(line.span.start, line.span.end);
    const start = line.span.end - text.trimStart().length;
    const end = line.span.start + text.trimEnd().length;
    const first = (line.cells && tagStarting.get(start)) ?? lineAt(start);
    return { ...line, span: spanOver(first, (line.cells && tagEnding.get(end)) ?? lineAt(Math.max(start, end - 1))) };
  });
}
