// An ordinary table as cells: how wide its columns are, and which cells are merged.

import { item } from "../../document/document.ts";
import { type Grid, type GridCell, textOf } from "../../layout/page.ts";
import { sum } from "../sum.ts";
import { amountWidth, MARGINS, naturalWidth } from "./measure.ts";
import type { Box } from "./rows.ts";
import type { Look } from "./styles.ts";

/** Widths come in whole kanji, so that the tables of a sheet share many of their edges. */
export const STEP = 2;
/** A column is widened for no more text than this, and no longer cell is taken for an amount. */
const WIDEST_TEXT = 60;
/** What Excel holds exactly and shows as typed: -12.50, but not 007. */
const DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.(\d+))?$/;
const MOST_DIGITS = 15;

/** The decimal places of a text that Excel can hold as a number; otherwise undefined. */
export function placesIn(text: string): number | undefined {
  const decimal = text.length <= MOST_DIGITS && DECIMAL.exec(text);
  return decimal ? (decimal[1]?.length ?? 0) : undefined;
}

/** The width that a column must have, and that in which nothing wraps. */
export interface Need {
  readonly least: number;
  readonly most: number;
}

export const columnCount = (grid: Grid): number => grid.rows[0]?.length ?? 0;
const isAmount = (cell: GridCell, text: string): boolean =>
  (cell.align === "right" || !!cell.numeric) && text.length * 2 <= WIDEST_TEXT && !text.includes("\n");
const padded = (width: number): number => Math.ceil((Math.min(width, WIDEST_TEXT) + MARGINS) / STEP) * STEP;

/** For grids of one column count that are to be set alike. Text may wrap once it is wider than `wrapsAt`. */
export function needsOf(grids: readonly Grid[], wrapsAt: number): Need[] {
  const needs = Array.from({ length: columnCount(item(grids, 0)) }, () => ({ least: STEP, most: STEP }));
  for (const row of grids.flatMap((grid) => grid.rows))
    row.forEach((cell, c) => {
      let across = 1;
      while (!cell.merged && row[c + across]?.merged === "left") across++;
      const text = textOf(cell.spans);
      const most = naturalWidth(text);
      const least = isAmount(cell, text) ? most : Math.max(Math.min(most, wrapsAt), amountWidth(text));
      for (const need of needs.slice(c, c + across)) {
        need.least = Math.max(need.least, least / across);
        need.most = Math.max(need.most, most / across);
      }
    });
  return needs.map(({ least, most }) => ({ least: padded(least), most: padded(most) }));
}

/** The edges of columns that fill the room: what is spare goes to those that wrap, and then to all. */
export function edgesOf(needs: readonly Need[], left: number, right: number): number[] {
  const widths = needs.map(({ least }) => least);
  for (let spare = right - left - sum(widths); spare >= STEP && widths.length; spare -= STEP) {
    const filled = needs.map(({ most }, c) => item(widths, c) / most);
    const tightest = filled.indexOf(Math.min(...filled));
    widths[tightest] = item(widths, tightest) + STEP;
  }
  const edges = [left];
  for (const width of widths) edges.push(item(edges, edges.length - 1) + width);
  return edges;
}

const LOOKS = {
  header: { edges: "lrtb", align: "center", shaded: true, font: "bold" },
  amount: { edges: "lrtb", align: "right", unbroken: true },
  left: { edges: "lrtb" },
  center: { edges: "lrtb", align: "center" },
  right: { edges: "lrtb", align: "right" },
} as const satisfies Record<string, Look>;
export const HEADER: Look = LOOKS.header;

function lookOf(cell: GridCell): Look {
  if (cell.header) return LOOKS.header;
  const text = textOf(cell.spans);
  if (!isAmount(cell, text)) return LOOKS[cell.align ?? "left"];
  // Only text can be underlined in part.
  const places = cell.numeric && !cell.spans.some((span) => span.changed) ? placesIn(text) : undefined;
  return places === undefined ? LOOKS.amount : { ...LOOKS.amount, places };
}

/** The boxes that begin in each row. Merged cells are rectangles that never overlap, or Excel would ask to repair them. */
export function gridBoxes({ rows }: Grid, edges: readonly number[]): Box[][] {
  const freeFrom = edges.map(() => 0);
  const joins = (cell: GridCell | undefined, way = cell?.merged): boolean => !!way && cell?.merged === way && !textOf(cell.spans);
  return rows.map((row, r) =>
    row.flatMap((cell, c) => {
      if (item(freeFrom, c) > r) return [];
      let [end, down] = [c + 1, 1];
      while (joins(row[end], "left") && item(freeFrom, end) <= r) end++;
      while (joins(rows[r + down]?.[c], "above") && rows[r + down]?.slice(c, end).every((below) => joins(below))) down++;
      freeFrom.fill(r + down, c, end);
      const [left, right] = [item(edges, c), item(edges, end)];
      return { left, right, spans: cell.spans, look: lookOf(cell), down: down > 1 ? down : undefined };
    }),
  );
}
