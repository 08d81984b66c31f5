// The cells of a grid as a writer draws them: how far each reaches, and how wide the columns are.

import { item } from "../document/document.ts";
import { extentOf, type Grid, type GridCell, textOf } from "./page.ts";

/** A cell in one row. One that is merged over several rows is placed in each of them, and has its text in the first. */
export interface PlacedCell {
  readonly cell: GridCell;
  readonly column: number;
  readonly colspan: number;
  readonly joinsAbove: boolean;
  readonly joinsBelow: boolean;
}

export function placedCells(grid: Grid, row: number): PlacedCell[] {
  return item(grid.rows, row).flatMap((cell, column) => {
    let top = row;
    while (top > 0 && grid.rows[top]?.[column]?.merged === "above") top--;
    const first = item(item(grid.rows, top), column);
    if (cell.merged === "left" || first.merged === "left") return [];
    const { colspan, rowspan } = extentOf(grid, top, column);
    return {
      cell: { ...cell, header: first.header },
      column,
      colspan,
      joinsAbove: top < row,
      joinsBelow: top + rowspan > row + 1,
    };
  });
}

/** How many rows at the top of a grid head its columns. They are printed again on each page. */
export function headingRowCount({ rows }: Grid): number {
  const body = rows.findIndex((row) => !row.every((cell) => cell.header || cell.merged));
  const count = body < 0 ? 1 : body;
  return rows[count]?.some((cell) => cell.merged === "above") ? 0 : count;
}

const total = (widths: readonly number[]): number => widths.reduce((sum, width) => sum + width, 0);

/** In full-width characters, the width at which nothing in each column wraps. `widthOf` measures one line. */
export function naturalWidths(grid: Grid, widthOf: (line: string) => number): number[] {
  const widths = (grid.rows[0] ?? []).map(() => 0);
  const cells = grid.rows.flatMap((row, r) =>
    row.flatMap(({ merged, spans }, column) => (merged ? [] : { spans, column, colspan: extentOf(grid, r, column).colspan })),
  );
  // A cell that is merged over several columns comes last, and widens them only if together they are too narrow for it.
  for (const { spans, column, colspan } of cells.sort((a, b) => a.colspan - b.colspan)) {
    const lacks = Math.max(...textOf(spans).split("\n").map(widthOf)) - total(widths.slice(column, column + colspan));
    if (lacks > 0) for (let c = column; c < column + colspan; c++) widths[c] = item(widths, c) + lacks / colspan;
  }
  return widths;
}

/** Fills `target` with columns. Each gets its least width, a short one gets all that it wants, and the long ones share the rest. */
export function sharedOut(least: readonly number[], wanted: readonly number[], target: number): number[] {
  const scaled = (widths: readonly number[]): number[] => widths.map((width) => (width * target) / total(widths));
  if (total(wanted) <= target || total(least) >= target) return scaled(total(wanted) <= target ? wanted : least);
  const whole = wanted.map((width, c) => (width <= target / wanted.length ? width : item(least, c)));
  const base = total(whole) <= target ? whole : least;
  const share = (target - total(base)) / (total(wanted) - total(base));
  return base.map((width, c) => width + (item(wanted, c) - width) * share);
}
