// Finds tables that have no rules among lines that were measured on a page, by how their chunks are aligned.

import { item } from "../../document/document.ts";
import { splitLabel } from "../../document/label.ts";
import { CLOSE } from "../../japanese/brackets.ts";
import { type Chunk, cellsUnder, fullestOf, type MeasuredLine, offsetBetween, runsOf } from "./columns.ts";
import { isFigure } from "./figures.ts";

/** A gap of this many ems may separate two cells. */
export const CELL_GAP = 2.4;
/** Lines without figures are rows only if there are this many. Two may be a form, a diagram, or a heading and its unit. */
export const FEWEST_ROWS_OF_WORDS = 3;
/** The end of a blank to fill in: （　　）. */
const STARTS_WITH_CLOSE = new RegExp(`^${CLOSE}`);

/** Groups a line's chunks into cells. A cell ends at a gap that is too wide for a space, and on both sides of a figure. */
function cellsOf({ chunks, size }: MeasuredLine): Chunk[] {
  const cells: Chunk[] = [];
  chunks.forEach((chunk, at) => {
    const [before, last] = [chunks[at - 1], cells.at(-1)];
    const isUnit = chunk.text.length === 1;
    if (
      !before ||
      !last ||
      (chunk.left - before.right > size * CELL_GAP && !STARTS_WITH_CLOSE.test(chunk.text)) ||
      isFigure(chunk.text) ||
      (isFigure(before.text) && !isUnit)
    )
      cells.push(chunk);
    else cells[cells.length - 1] = { left: last.left, right: chunk.right, text: `${last.text}\u3000${chunk.text}` };
  });
  return cells;
}

/** 第１条　保管料は… and 一　重い荷物　９００円 are provisions, whereas １　101,200 is a row. */
function mayBeRow(line: MeasuredLine | undefined): boolean {
  const cells = line ? cellsOf(line) : [];
  if (!line || cells.length < 2) return false;
  const figures = cells.slice(1).filter((cell) => isFigure(cell.text)).length;
  return splitLabel(line.text)
    ? figures > 1 || (cells.length === 2 && figures === 1 && isFigure(item(cells, 0).text))
    : line.text.includes("\t") || figures === cells.length - 1;
}

/** The one column that a cell overlaps or is aligned with to within `reach`. It is -1 if there is none, or several. */
function onlyColumn(cell: Chunk, columns: readonly Chunk[], reach: number): number {
  const isUnder = (column: Chunk): boolean =>
    offsetBetween(cell, column) < reach || (cell.left < column.right && column.left < cell.right);
  return columns.filter(isUnder).length === 1 ? columns.findIndex(isUnder) : -1;
}

/** The texts of the cells of each line that is a row. An undefined line stands for something else, and ends a table. */
export function alignedRows(lines: readonly (MeasuredLine | undefined)[]): Map<MeasuredLine | undefined, string[]> {
  const rows = new Map<MeasuredLine | undefined, string[]>();
  for (const run of runsOf(lines, mayBeRow) as MeasuredLine[][]) {
    const found = run.map(cellsOf);
    const columns = fullestOf(found.toReversed());
    const placed = found.map((cells, at) =>
      cells.length === columns.length || run.length >= FEWEST_ROWS_OF_WORDS || cells.some(({ text }) => isFigure(text))
        ? cellsUnder(cells, columns, (cell) => onlyColumn(cell, columns, item(run, at).size))
        : undefined,
    );
    found.forEach((cells, at) => {
      const isLike = (other: number): boolean => found[other]?.length === cells.length || !!(placed[at] && placed[other]);
      if (isLike(at - 1) || isLike(at + 1)) rows.set(run[at], placed[at] ?? cells.map(({ text }) => text));
    });
  }
  return rows;
}
