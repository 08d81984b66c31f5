// Turns a grid into cells. It decides how wide the columns are, and which cells are merged.

import { item } from "../../document/document.ts";
import { type PlacedCell, placedCells } from "../../layout/grid-cells.ts";
import { type Grid, type GridCell, textOf } from "../../layout/page.ts";
import { sum } from "../sum.ts";
import { amountWidth, MARGINS, naturalWidth } from "./measure.ts";
import type { Box } from "./rows.ts";
import type { CellStyle } from "./styles.ts";

/** Column widths are multiples of one kanji, so that the tables on a sheet share many of their edges. */
export const WIDTH_UNIT = 2;
/** A column is never widened for more text than this, and a longer cell is never treated as an amount. */
const WIDEST_TEXT = 60;
/** A decimal that Excel shows as it was typed: -12.50, but not 007. */
const DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.(\d+))?$/;
/** Excel holds no more digits than this exactly. */
const MOST_DIGITS = 15;

/** The decimal places of a text that Excel can hold as a number; otherwise undefined. */
export function placesIn(text: string): number | undefined {
  const decimal = text.length <= MOST_DIGITS && DECIMAL.exec(text);
  return decimal ? (decimal[1]?.length ?? 0) : undefined;
}

/** A column must be at least `least` wide. At `most`, none of its text wraps. */
export interface WidthRange {
  readonly least: number;
  readonly most: number;
}

export const columnCount = (grid: Grid): number => grid.rows[0]?.length ?? 0;
const holdsAmount = (cell: GridCell, text: string): boolean =>
  (cell.align === "right" || !!cell.numeric) && text.length * 2 <= WIDEST_TEXT && !text.includes("\n");
const padded = (width: number): number => Math.ceil((Math.min(width, WIDEST_TEXT) + MARGINS) / WIDTH_UNIT) * WIDTH_UNIT;

/** Measures grids that have the same number of columns and will share their widths. Text wider than `wrapsAt` may wrap. */
export function widthRangesOf(grids: readonly Grid[], wrapsAt: number): WidthRange[] {
  const needs = Array.from({ length: columnCount(item(grids, 0)) }, () => ({ least: WIDTH_UNIT, most: WIDTH_UNIT }));
  for (const row of grids.flatMap((grid) => grid.rows))
    row.forEach((cell, c) => {
      let across = 1;
      while (!cell.merged && row[c + across]?.merged === "left") across++;
      const text = textOf(cell.spans);
      const most = naturalWidth(text);
      const least = holdsAmount(cell, text) ? most : Math.max(Math.min(most, wrapsAt), amountWidth(text));
      for (const need of needs.slice(c, c + across)) {
        need.least = Math.max(need.least, least / across);
        need.most = Math.max(need.most, most / across);
      }
    });
  return needs.map(({ least, most }) => ({ least: padded(least), most: padded(most) }));
}

/** The edges of columns that fill the space from `left` to `right`. Spare width goes first to the columns whose text wraps. */
export function edgesOf(needs: readonly WidthRange[], left: number, right: number): number[] {
  const widths = needs.map(({ least }) => least);
  for (let spare = right - left - sum(widths); spare >= WIDTH_UNIT && widths.length; spare -= WIDTH_UNIT) {
    const filled = needs.map(({ most }, c) => item(widths, c) / most);
    const tightest = filled.indexOf(Math.min(...filled));
    widths[tightest] = item(widths, tightest) + WIDTH_UNIT;
  }
  const edges = [left];
  for (const width of widths) edges.push(item(edges, edges.length - 1) + width);
  return edges;
}

const STYLES = {
  header: { edges: "lrtb", align: "center", shaded: true, font: "bold" },
  amount: { edges: "lrtb", align: "right", unbroken: true },
  left: { edges: "lrtb" },
  center: { edges: "lrtb", align: "center" },
  right: { edges: "lrtb", align: "right" },
} as const satisfies Record<string, CellStyle>;
export const HEADER: CellStyle = STYLES.header;

function styleOf(cell: GridCell): CellStyle {
  if (cell.header) return STYLES.header;
  const text = textOf(cell.spans);
  if (!holdsAmount(cell, text)) return STYLES[cell.align ?? "left"];
  // Excel can underline part of a text but not of a number, so a changed amount stays text.
  const places = cell.numeric && !cell.spans.some((span) => span.changed) ? placesIn(text) : undefined;
  return places === undefined ? STYLES.amount : { ...STYLES.amount, places };
}

/** The boxes that begin in each row. Merged cells are rectangles that never overlap, or Excel would ask to repair them. */
export function gridBoxes({ rows, part }: Grid, edges: readonly number[]): Box[][] {
  if (part) return [placedCells(part.of, part.at).map((placed) => partBox(placed, edges))];
  const freeFrom = edges.map(() => 0);
  const isCovered = (cell: GridCell | undefined, way = cell?.merged): boolean =>
    !!way && cell?.merged === way && !textOf(cell.spans);
  return rows.map((row, r) =>
    row.flatMap((cell, c) => {
      if (item(freeFrom, c) > r) return [];
      let [end, down] = [c + 1, 1];
      while (isCovered(row[end], "left") && item(freeFrom, end) <= r) end++;
      while (isCovered(rows[r + down]?.[c], "above") && rows[r + down]?.slice(c, end).every((below) => isCovered(below))) down++;
      freeFrom.fill(r + down, c, end);
      const [left, right] = [item(edges, c), item(edges, end)];
      return { left, right, spans: cell.spans, cellStyle: styleOf(cell), down: down > 1 ? down : undefined };
    }),
  );
}

/** In a row that is set by itself, a cell that is merged over several rows only lacks the rules between them. */
function partBox({ cell, column, colspan, joinsAbove, joinsBelow }: PlacedCell, edges: readonly number[]): Box {
  const cellStyle = { ...styleOf(cell), edges: `lr${joinsAbove ? "" : "t"}${joinsBelow ? "" : "b"}` };
  return { left: item(edges, column), right: item(edges, column + colspan), spans: cell.spans, cellStyle };
}
