// A table within the terms is printed one row at a time, each in a row of the 新旧対照表. This is what a writer needs to know
// about the rows around the one that it is writing.

import { item } from "../document/document.ts";
import { splitBefore } from "../document/grouping.ts";
import { type PlacedCell, placedCells } from "./grid-cells.ts";
import { type Content, type Grid, type Row, type Table, textOf } from "./page.ts";

export const partIn = ([first]: readonly Content[]): Grid["part"] => (first?.type === "grid" ? first.part : undefined);

/** The row of a table within the terms that this row holds. It has the same position on both sides. */
export const partOf = (row: Row | undefined): Grid["part"] => row?.cells.map(partIn).find((part) => part);

/** Whether the row holds a row of a table within the terms, other than its first. */
const continuesGrid = (row: Row | undefined): boolean => !!partOf(row)?.at;

/** The cells of `part`. A note on the row, such as （表の欄の区切りを変更）, goes at the end of the last cell that shows its text. */
export function cellsWithNotes({ of, at }: NonNullable<Grid["part"]>, contents: readonly Content[]): PlacedCell[] {
  const notes = contents.flatMap((content) => (content.type === "grid" ? [] : { text: `\n${textOf(content.spans)}` }));
  const cells = placedCells(of, at);
  const last = cells.findLast(({ joinsAbove }) => !joinsAbove);
  return cells.map((placed) =>
    placed === last ? { ...placed, cell: { ...placed.cell, spans: [...placed.cell.spans, ...notes] } } : placed,
  );
}

/** The grid to measure for the columns of `grid`. It has the rows of both sides if their columns match, so that they look alike. */
export function withFacingRows(grid: Grid, row: Row): Grid {
  const facing = row.cells.flatMap((cell) => partIn(cell)?.of ?? []);
  return { ...grid, rows: facing.filter(({ rows }) => rows[0]?.length === grid.rows[0]?.length).flatMap(({ rows }) => rows) };
}

/** A remark beside text runs on into no more rows than this, which is room for about fifty characters. */
const MOST_ROWS_FOR_REMARK = 5;

/** How many rows below row `at` its 備考 may run into, so that it opens no gap in a provision or in a table within the terms. */
export function rowsFreeForRemark({ columns, rows }: Table, at: number): number {
  const column = columns.findIndex(({ side }) => side === "remarks");
  if (!rows[at]?.cells[column]?.length) return 0;
  const goesOn = (r: number): boolean =>
    partOf(rows[at]) ? continuesGrid(rows[r]) : rows[r]?.opens === false && !partOf(rows[r]) && r - at <= MOST_ROWS_FOR_REMARK;
  let end = at + 1;
  while (goesOn(end) && !rows[end]?.cells[column]?.length) end++;
  return end - at - 1;
}

/** The rows, with each table within the terms in a single row. This is for a format that cannot draw a table row by row. */
export function withGridsWhole(rows: readonly Row[]): Row[] {
  return splitBefore(rows, (row) => !continuesGrid(row)).map((run) => {
    const first = item(run, 0);
    if (!partOf(first)) return first;
    const cells = first.cells.map((cell, c) => {
      const notes = run.flatMap((row) => item(row.cells, c)).filter((content) => content.type === "paragraph");
      const whole = partIn(cell)?.of;
      // Several rows often have the same 備考, which is then said once.
      const distinct = new Map(notes.map((note) => [textOf(note.spans), note]));
      return [...(whole ? [whole] : []), ...distinct.values()];
    });
    return { ...first, cells, entries: run.flatMap((row) => row.entries), covers: run.flatMap((row) => row.covers) };
  });
}
