// How a paragraph stands to the item above it may be all that tells its owner. The clause tree cannot always show
// that, as when the list goes on below, so the position itself is compared.

import { rankOf, splitLabel } from "../../document/label.ts";
import { isBracketed } from "../../japanese/brackets.ts";
import type { Line, Unplaced } from "../line.ts";

/** A line that only points at something in the line beside it: ＾＾, ↑, ○. */
const POINTER = /^[\^＾↑↓▲△▼▽○◯●✓✔レ~～￣\s]+$/;

/** One for each paragraph that is indented under an item, and each pointer. */
export function positionsIn(lines: readonly Line[], indentOf: (line: Line) => number | undefined): Unplaced[] {
  let above: Line | undefined;
  const parts: Unplaced[] = [];
  for (const line of lines) {
    if (POINTER.test(line.text)) {
      parts.push({ kind: "position", words: line.text, digest: String(indentOf(line)), line: line.line });
      continue;
    }
    const label = line.heading || line.cells ? undefined : splitLabel(line.text)?.label;
    if (line.heading || line.cells || rankOf(label) >= 0 || isBracketed(line.text)) above = undefined;
    else if (label || line.bullet) above = line;
    else if (above && (indentOf(line) ?? 0) > (indentOf(above) ?? Infinity))
      parts.push({ kind: "position", words: "", line: line.line });
  }
  return parts;
}
