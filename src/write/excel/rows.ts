// Boxes of text as the rows of a worksheet, each as tall as its wrapped text. Excel does not work heights out
// when it opens a file, and cannot show a row taller than 409 points, so long text runs on into further rows.

import { item } from "../../document/document.ts";
import { type Span, textOf } from "../../layout/page.ts";
import { sum } from "../sum.ts";
import { sliceSpans } from "../wrap.ts";
import { lineStarts, MARGINS } from "./measure.ts";
import type { Look } from "./styles.ts";

/** A cell, placed by its distance from the sheet's left edge. It is merged over the columns that lie between. */
export interface Box {
  readonly left: number;
  readonly right: number;
  readonly spans: readonly Span[];
  readonly look: Look;
  /** The rows that it covers, if more than its own. */
  readonly down?: number;
}

export interface SheetRow {
  /** Those that begin in this row. */
  readonly boxes: Box[];
  readonly height: number;
  /** It must not end a printed page. */
  readonly leads: boolean;
}

/** Points for a line of 10-point type, with room for the tall Japanese fonts that may stand in for ours. */
const LINE = 14.5;
const PADDING = 3;
/** Even in the title's type, this many lines stay under 409 points. */
const MOST_LINES = 18;
const TITLE_SCALE = 1.4;
/** The width of one step of a cell's indent: a kanji at most. */
const INDENT = 2;

const scaleOf = ({ look }: Box): number => (look.font === "title" ? TITLE_SCALE : 1);

export function linesOf(box: Box): number[] {
  const { left, right, spans, look } = box;
  if (look.unbroken || !spans.length) return [0];
  return lineStarts(textOf(spans), (right - left - MARGINS - (look.align ? 0 : (look.indent ?? 0)) * INDENT) / scaleOf(box));
}

/** How many lines each row has. A merged cell adds only what the rows beside it do not give it. */
export function lineCounts(band: readonly (readonly Box[])[]): number[] {
  const counts = band.map((boxes) => boxes.reduce((most, box) => (box.down ? most : Math.max(most, linesOf(box).length)), 1));
  band.forEach((boxes, r) => {
    for (const box of boxes) {
      if (!box.down) continue;
      const lacks = linesOf(box).length - sum(counts.slice(r, r + box.down));
      for (let k = 0; k < lacks; k++) counts[r + (k % box.down)] = item(counts, r + (k % box.down)) + 1;
    }
  });
  return counts;
}

/** A box over rows of so many lines each, as cells that Excel can show whole. Each comes with its first row. */
function pieces(box: Box, lines: readonly number[]): (readonly [number, Box])[] {
  const starts = linesOf(box);
  const found: (readonly [number, Box])[] = [];
  for (let row = 0, line = 0; row < lines.length; ) {
    const [first, start] = [row, line];
    do line += item(lines, row++);
    while (row < lines.length && box.down && (line - start < MOST_LINES || line >= starts.length));
    const edges = box.look.edges?.replace(first ? "t" : "", "").replace(row < lines.length ? "b" : "", "");
    const spans = sliceSpans(box.spans, starts[start] ?? Infinity, starts[line] ?? Infinity);
    found.push([first, { ...box, spans, look: { ...box.look, edges }, down: row - first > 1 ? row - first : undefined }]);
  }
  return found;
}

/** `band` has the boxes that begin in each of its rows, and none reaches below it. */
export function rowsOf(band: readonly (readonly Box[])[], leads: (row: number) => boolean): SheetRow[] {
  const rows: SheetRow[] = [];
  const lines: number[] = [];
  const firsts = [0];
  lineCounts(band).forEach((count, r) => {
    const scale = Math.max(1, ...item(band, r).map(scaleOf));
    for (let rest = count; rest > 0; rest -= MOST_LINES) {
      const own = Math.min(rest, MOST_LINES);
      lines.push(own);
      rows.push({ boxes: [], height: Math.ceil(own * LINE * scale + PADDING), leads: rest === own && leads(r) });
    }
    firsts.push(rows.length);
  });
  band.forEach((boxes, r) => {
    for (const box of boxes) {
      const [first, end] = [item(firsts, r), item(firsts, r + (box.down ?? 1))];
      if (end - first === 1) item(rows, first).boxes.push(box);
      else for (const [at, piece] of pieces(box, lines.slice(first, end))) item(rows, first + at).boxes.push(piece);
    }
  });
  return rows;
}
