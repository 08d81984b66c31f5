// Word and browsers repeat only the first rows of a table on a new page. A long table within the terms is therefore set as a
// 新旧対照表 of its own, which starts with its heading rows, so that no page has figures without their headings.

import { item } from "../../document/document.ts";
import { rememberedFor } from "../../japanese/remembered.ts";
import { headingRowCount } from "../grid-cells.ts";
import { partIn, partOf } from "../grid-parts.ts";
import type { Row, Table } from "../page.ts";
import { linesOfRows, total } from "./printed-lines.ts";

/** A grid with headings stays on one page if it has no more lines than this, which is under half a page. */
export const LONGEST_WHOLE_GRID = 20;

/** How many rows head the grid that starts in this row, on both sides. */
export const headingRowsAt = ({ cells }: Row): number =>
  Math.min(...cells.flatMap((cell) => partIn(cell)?.of ?? []).map(headingRowCount));

/** The table, cut before and after each long grid that has headings. */
export const withLongGridsApart = rememberedFor((table: Table): Table[] => {
  if (!table.isDivisible) return [table];
  const [{ rows }, lines] = [table, linesOfRows(table)];
  const long = rows.flatMap((row, start) => {
    const part = partOf(row);
    if (part?.at !== 0 || !headingRowsAt(row)) return [];
    const end = start + part.of.rows.length;
    return total(lines.slice(start, end)) > LONGEST_WHOLE_GRID ? { start, end } : [];
  });
  const cuts = [...new Set([0, ...long.flatMap(({ start, end }) => [start, end]), rows.length])];
  return cuts.slice(0, -1).map((from, k) => ({
    ...table,
    note: k ? "" : table.note,
    rows: rows.slice(from, cuts[k + 1]),
    headingRows: long.some(({ start }) => start === from) ? headingRowsAt(item(rows, from)) : 0,
  }));
});
