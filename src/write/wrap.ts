import { displayWidth } from "../japanese/width.ts";
import type { Span } from "../layout/page.ts";

/** Cuts spans into lines of at most `columns` half-width characters. A line that ends at a line feed keeps it. */
export function wrapSpans(spans: readonly Span[], columns: number): Span[][] {
  const lines: Span[][] = [[]];
  let used = 0;
  for (const span of spans) {
    let text = "";
    const flush = (): void => {
      if (text) lines.at(-1)?.push({ ...span, text });
      text = "";
    };
    for (const character of span.text) {
      const width = character === "\n" ? 0 : displayWidth(character);
      if (used + width > columns) {
        flush();
        lines.push([]);
        used = 0;
      }
      text += character;
      used = character === "\n" ? Infinity : used + width;
    }
    flush();
  }
  return lines;
}
