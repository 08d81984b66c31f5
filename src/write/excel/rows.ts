// Turns boxes of text into the rows of a worksheet, each as tall as its wrapped text. Excel does not work heights out when it
// opens a file, and cannot show a row taller than 409 points, so long text continues in further rows.

import { item } from "../../document/document.ts";
import { type Span, textOf } from "../../layout/page.ts";
import { sum } from "../sum.ts";
import { sliceSpans } from "../wrap.ts";
import { lineStarts, MARGINS } from "./measure.ts";
import type { CellStyle } from "./styles.ts";

/** A cell, placed by its distance from the sheet's left edge. It is merged over the columns that lie between. */
export interface Box {
  readonly left: number;
  readonly right: number;
  readonly spans: readonly Span[];
  readonly cellStyle: CellStyle;
  /** The number of rows that the cell covers, if that is more than one. */
  readonly down?: number;
}

export interface SheetRow {
  /** The boxes that begin in this row. */
  readonly boxes: Box[];
  readonly height: number;
  /** Whether the row must stay on the same printed page as the next. */
  readonly leads: boolean;
}

/** The height in points of a line of 10-point type, with room for a tall substitute font. */
const LINE = 14.5;
const PADDING = 3;
/** Even in the title's type, this many lines stay under 409 points. */
const MOST_LINES = 18;
const TITLE_SCALE = 1.4;
/** The width of one level of a cell's indent, which is at most one kanji. */
const INDENT = 2;

const scaleOf = ({ cellStyle }: Box): number => (cellStyle.font === "title" ? TITLE_SCALE : 1);

export function lineStartsOf(box: Box): number[] {
  const { left, right, spans, cellStyle } = box;
  if (cellStyle.unbroken || !spans.length) return [0];
  return lineStarts(
    textOf(spans),
    (right - left - MARGINS - (cellStyle.align ? 0 : (cellStyle.indent ?? 0)) * INDENT) / scaleOf(box),
  );
}

/** How many lines each row has. A cell that is merged downwards adds lines only if its rows are too short for it. */
export function lineCounts(boxRows: readonly (readonly Box[])[]): number[] {
  const counts = boxRows.map((boxes) =>
    boxes.reduce((most, box) => (box.down ? most : Math.max(most, lineStartsOf(box).length)), 1),
  );
  boxRows.forEach((boxes, r) => {
    for (const box of boxes) {
      if (!box.down) continue;
      const lacks = lineStartsOf(box).length - sum(counts.slice(r, r + box.down));
      for (let k = 0; k < lacks; k++) counts[r + (k % box.down)] = item(counts, r + (k % box.down)) + 1;
    }
  });
  return counts;
}

/** Splits a box into cells that Excel can show whole, each with its first row. `lines` has the line count of each row. */
function splitBox(box: Box, lines: readonly number[]): (readonly [number, Box])[] {
  const starts = lineStartsOf(box);
  const found: (readonly [number, Box])[] = [];
  for (let row = 0, line = 0; row < lines.length; ) {
    const [first, start] = [row, line];
    do line += item(lines, row++);
    while (row < lines.length && box.down && (line - start < MOST_LINES || line >= starts.length));
    const edges = box.cellStyle.edges?.replace(first ? "t" : "", "").replace(row < lines.length ? "b" : "", "");
    const spans = sliceSpans(box.spans, starts[start] ?? Infinity, starts[line] ?? Infinity);
    found.push([
      first,
      { ...box, spans, cellStyle: { ...box.cellStyle, edges }, down: row - first > 1 ? row - first : undefined },
    ]);
  }
  return found;
}

/** `boxRows` has the boxes that begin in each row. No box reaches below the last row. */
export function rowsOf(boxRows: readonly (readonly Box[])[], leads: (row: number) => boolean): SheetRow[] {
  const rows: SheetRow[] = [];
  const lines: number[] = [];
  const firsts = [0];
  lineCounts(boxRows).forEach((count, r) => {
    const scale = Math.max(1, ...item(boxRows, r).map(scaleOf));
    for (let rest = count; rest > 0; rest -= MOST_LINES) {
      const own = Math.min(rest, MOST_LINES);
      lines.push(own);
      rows.push({ boxes: [], height: Math.ceil(own * LINE * scale + PADDING), leads: rest === own && leads(r) });
    }
    firsts.push(rows.length);
  });
  boxRows.forEach((boxes, r) => {
    for (const box of boxes) {
      const [first, end] = [item(firsts, r), item(firsts, r + (box.down ?? 1))];
      if (end - first === 1) item(rows, first).boxes.push(box);
      else for (const [at, piece] of splitBox(box, lines.slice(first, end))) item(rows, first + at).boxes.push(piece);
    }
  });
  return rows;
}
