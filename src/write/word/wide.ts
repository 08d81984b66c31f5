// Word cannot open a table of more than 63 columns, so a wider grid is set as several, one below another.

import { item } from "../../document/document.ts";
import type { Grid, GridCell } from "../../layout/page.ts";

export const MOST_COLUMNS = 63;
/** Beside the first column, which each piece repeats: about as many as can be read across a page. */
const IN_PIECE = 12;

/** The cell at a column that opens a piece: a merged one begins anew there, with its words. */
function opening(row: readonly GridCell[], column: number): GridCell {
  return row.slice(0, column + 1).findLast((cell) => cell.merged !== "left") ?? item(row, column);
}

export function piecesOf(grid: Grid): Grid[] {
  const columns = grid.rows[0]?.length ?? 0;
  if (columns <= MOST_COLUMNS) return [grid];
  return Array.from({ length: Math.ceil((columns - 1) / IN_PIECE) }, (_, at) => {
    const start = 1 + at * IN_PIECE;
    const first = (row: readonly GridCell[]): GridCell => (at ? opening(row, start) : item(row, start));
    return { ...grid, rows: grid.rows.map((row) => [item(row, 0), first(row), ...row.slice(start + 1, start + IN_PIECE)]) };
  });
}
