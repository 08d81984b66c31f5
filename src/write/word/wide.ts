// Word cannot open a table of more than 63 columns, so a wider grid is set as several, one below another.

import { item } from "../../document/document.ts";
import type { Grid, GridCell } from "../../layout/page.ts";

export const MOST_COLUMNS = 63;
/** A piece repeats the first column and has this many others, which is about as many as can be read across a page. */
const COLUMNS_IN_PIECE = 12;

/** If a piece starts inside a merged cell, that cell starts again there, with its text. */
function firstCellOfPiece(row: readonly GridCell[], column: number): GridCell {
  return row.slice(0, column + 1).findLast((cell) => cell.merged !== "left") ?? item(row, column);
}

export function splitWideGrid(grid: Grid): Grid[] {
  const columns = grid.rows[0]?.length ?? 0;
  if (columns <= MOST_COLUMNS) return [grid];
  return Array.from({ length: Math.ceil((columns - 1) / COLUMNS_IN_PIECE) }, (_, at) => {
    const start = 1 + at * COLUMNS_IN_PIECE;
    const first = (row: readonly GridCell[]): GridCell => (at ? firstCellOfPiece(row, start) : item(row, start));
    return {
      ...grid,
      rows: grid.rows.map((row) => [item(row, 0), first(row), ...row.slice(start + 1, start + COLUMNS_IN_PIECE)]),
    };
  });
}
