// Cuts spans into lines.

import { displayWidth } from "../japanese/width.ts";
import { type Span, textOf } from "../layout/page.ts";

/** The spans that hold the characters from `start` up to `end` of the whole text. */
export function sliceSpans(spans: readonly Span[], start: number, end: number): Span[] {
  let at = 0;
  return spans.flatMap((span) => {
    const text = span.text.slice(Math.max(0, start - at), Math.max(0, end - at));
    at += span.text.length;
    return text ? { ...span, text } : [];
  });
}

/** Cuts spans into lines of at most `columns` half-width characters. A line that ends at a line feed keeps it. */
export function wrapSpans(spans: readonly Span[], columns: number): Span[][] {
  const starts = [0];
  let [at, used] = [0, 0];
  for (const character of textOf(spans)) {
    const width = character === "\n" ? 0 : displayWidth(character);
    if (used + width > columns) {
      starts.push(at);
      used = 0;
    }
    at += character.length;
    used = character === "\n" ? Infinity : used + width;
  }
  return starts.map((start, line) => sliceSpans(spans, start, starts[line + 1] ?? at));
}
