// Builds a grid from a list of columns. The tables of prices in a notice and in a review are built this way.

import { type Grid, type GridCell, gridOf } from "./page.ts";

export interface ColumnOf<Row> {
  readonly heading: string;
  /** A "group" column comes first, and prints a name once for the rows that repeat it. A "figure" is aligned to the right. */
  readonly kind: "group" | "text" | "figure";
  /** Undefined is printed as ―. A column is left out if it is undefined or empty in every row. */
  readonly cell: (row: Row) => string | undefined;
}

export function gridFromColumns<Row>(rows: readonly Row[], columns: readonly ColumnOf<Row>[], indent: number): Grid {
  const shown = columns.filter(({ cell }) => rows.some((row) => cell(row)));
  const cellsOf = (row: Row, above: Row | undefined): GridCell[] =>
    shown.map(({ kind, cell }, c) =>
      kind === "group" && above && shown.slice(0, c + 1).every((column) => column.cell(row) === column.cell(above))
        ? { spans: [], merged: "above" }
        : { spans: [{ text: cell(row) ?? "―" }], align: kind === "figure" ? "right" : undefined },
    );
  return gridOf([shown.map(({ heading }) => heading), ...rows.map((row, r) => cellsOf(row, rows[r - 1]))], indent);
}
