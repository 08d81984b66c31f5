// Sometimes only its position says which column a figure is in, or whether a proviso belongs to the item above it or to
// the whole list. The clause tree cannot always show that, so the position is kept as a left-out part and compared.
//
//   (1) 設備が故障した場合             (1) 設備が故障した場合
//       ただし、…  ← of (1)        ただし、…  ← of the whole paragraph
//
// The outliner is given different indents by each format, so each format has a different position left to keep.

import { rankOf, splitLabel } from "../../document/label.ts";
import { isBracketed } from "../../japanese/brackets.ts";
import { endsSentence } from "../../japanese/sentences.ts";
import type { Line, UnplacedPart } from "../line.ts";
import { alignedRows } from "./aligned-tables.ts";
import { type Chunk, cellsUnder, fullestOf, type MeasuredLine, nearestColumn, runsOf } from "./columns.ts";
import { PROVISO } from "./wording.ts";

/** A line that only points at something in the line above or below it: ＾＾, ↑, ○. */
const POINTER = /^[\^＾↑↓▲△▼▽○◯●✓✔レ~～￣\s]+$/;
/** A line with a chunk wider than this many ems is prose. */
const WIDEST_CELL = 20;

type Located = Pick<Line, "text"> & Partial<Line> & Pick<MeasuredLine, "page">;

const positionOf = ({ line, page, text }: Located, digest?: string): UnplacedPart =>
  line ? { kind: "position", words: "", digest, line } : { kind: "position", words: "", digest, page, near: text };

/** For text and Markdown: the position of each paragraph that is indented under an item, and of each pointer. */
export function indentedParagraphs(lines: readonly Line[], indentOf: (line: Line) => number | undefined): UnplacedPart[] {
  let above: Line | undefined;
  const parts: UnplacedPart[] = [];
  for (const line of lines) {
    if (POINTER.test(line.text)) {
      parts.push({ ...positionOf(line, String(indentOf(line))), words: line.text });
      continue;
    }
    const label = line.heading || line.cells ? undefined : splitLabel(line.text)?.label;
    if (line.heading || line.cells || rankOf(label) >= 0 || isBracketed(line.text)) above = undefined;
    else if (label || line.bullet) above = line;
    else if (above && (indentOf(line) ?? 0) > (indentOf(above) ?? Infinity)) parts.push(positionOf(line));
  }
  return parts;
}

/** For Word: a proviso that is level with the indented item above it is read as that item's, but may be meant for all. */
export const levelProviso = (line: Line, item: Line): UnplacedPart[] =>
  line.indent === item.indent && PROVISO.test(line.text) ? [positionOf(line, "level with its item")] : [];

/** For PDF: each proviso that starts no further in than the label of a nested item, with the number of levels that it is outside. */
export function outdentedProvisos(
  lines: readonly (MeasuredLine & { readonly indent: number; readonly afterShortLine: boolean })[],
): UnplacedPart[] {
  /** The indents of the labels that are open, from the outermost. */
  let open: number[] = [];
  return lines.flatMap((line) => {
    const outer = open.filter((indent) => indent < line.indent - line.size / 2);
    if (splitLabel(line.text)) open = [...outer, line.indent];
    else if (PROVISO.test(line.text) && line.afterShortLine && open.length > 1 && outer.length < open.length)
      return positionOf(line, `outside ${open.length - Math.max(1, outer.length)}`);
    return [];
  });
}

/** The columns of a line's chunks, if the line skips a column. Only the chunks that `matter` are counted. */
export function skippedColumns(
  line: Located & Pick<MeasuredLine, "chunks">,
  columns: readonly Chunk[],
  matters: (chunk: Chunk) => boolean = () => true,
): UnplacedPart[] {
  const taken = line.chunks.map((chunk) => (matters(chunk) ? nearestColumn(chunk, columns) : -1));
  return taken.some((column, at) => column > at) ? [positionOf(line, `columns ${taken}`)] : [];
}

/** The columns of measured lines that are set like a table, unless a line is read as a row with empty cells, which shows them. */
export function measuredColumns(lines: readonly MeasuredLine[]): UnplacedPart[] {
  const rows = alignedRows(lines);
  const mayBeCells = ({ text, chunks, size }: MeasuredLine): boolean =>
    !endsSentence(text) && chunks.every(({ left, right }) => right - left < size * WIDEST_CELL);
  const hasColumns = (line: MeasuredLine | undefined): boolean =>
    !!line && (line.chunks.length > 2 || (line.text.includes("\t") && !splitLabel(line.text)));
  return runsOf(lines, mayBeCells).flatMap((run) => {
    const columns = fullestOf(run.filter(hasColumns).map(({ chunks }) => chunks));
    // Where two chunks of a line fall in one column, the gaps are those of a formula, a diagram or blanks to fill in.
    if (run.some(({ chunks }) => !cellsUnder(chunks, columns))) return [];
    return run.flatMap((line, at) => {
      const isInTable = (hasColumns(line) || hasColumns(run[at - 1])) && !(line.chunks.length < 2 && splitLabel(line.text));
      return isInTable && !rows.get(line)?.includes("") ? skippedColumns(line, columns) : [];
    });
  });
}
