// Estimates how many lines a text or a row takes on A4 paper. No writer knows where a page will end, so these decide what is
// small enough to be kept together, and what has room in a summary or a letter.

import { displayWidth } from "../../japanese/width.ts";
import { naturalWidths, placedCells, sharedOut } from "../grid-cells.ts";
import { rowsFreeForRemark } from "../grid-parts.ts";
import { type Content, type Grid, labelled, leastWidths, type Row, type Table, textOf } from "../page.ts";

/** About the width of a printed column of a 新旧対照表, in full-width characters. */
export const COLUMN = 24;
/** The width of the printed page, in the same unit. */
export const PAGE_WIDTH = 2 * COLUMN + 2;
/** The padding of a cell takes about a character of its width, and this much of a line of its height. */
const [PADDING_WIDTH, PADDING_LINES] = [1, 0.3];

/** In full-width characters. Word puts a little space around digits and Latin words. */
const widthOf = (line: string): number => displayWidth(line) / 2 + 0.5 * (line.match(/[!-~]+/g)?.length ?? 0);

export const total = (numbers: readonly number[]): number => numbers.reduce((sum, number) => sum + number, 0);

/** The lines that a text takes in a column of `width` full-width characters. */
export const linesIn = (text: string, width: number): number =>
  total(text.split("\n").map((line) => Math.max(1, Math.ceil(widthOf(line) / Math.max(1, Math.floor(width))))));

/** The height of each row of a grid that has `width` to stand in. */
export function linesOfGridRows(grid: Grid, width: number): number[] {
  const least = leastWidths(grid).map((own) => own + 1);
  const wanted = naturalWidths(grid, widthOf).map((own, c) => Math.max(own + 1, least[c] ?? 0));
  const room = width - (grid.indent ?? 0) - PADDING_WIDTH * least.length;
  // A grid that is short of room is set in smaller type, so its columns hold as many characters as they must.
  const widths = sharedOut(least, wanted, Math.max(room, total(least)));
  return grid.rows.map((_, r) => {
    const heights = placedCells(grid, r).map(({ cell, column, colspan, joinsBelow }) =>
      joinsBelow ? 1 : linesIn(textOf(cell.spans), total(widths.slice(column, column + colspan))),
    );
    return Math.max(1, ...heights) + PADDING_LINES;
  });
}

export function linesOf(content: Content, width: number = PAGE_WIDTH): number {
  if (content.type === "grid") return total(linesOfGridRows(content, width));
  return linesIn(textOf(labelled(content)), width - (content.indent ?? 0) - (content.hang ?? 0));
}

/** The height of each row of a 新旧対照表. */
export function linesOfRows(table: Table): number[] {
  const { columns, rows } = table;
  const wholeGrids = new Map<Grid, number[]>();
  function linesOfPart(content: Content, width: number): number {
    if (content.type !== "grid" || !content.part) return linesOf(content, width);
    const { of, at } = content.part;
    if (!wholeGrids.has(of)) wholeGrids.set(of, linesOfGridRows(of, width));
    return wholeGrids.get(of)?.[at] ?? 1;
  }
  const heightOf = ({ cells }: Row): number[] =>
    cells.map((cell, c) =>
      total(cell.map((content) => linesOfPart(content, (columns[c]?.share ?? 0.5) * PAGE_WIDTH - PADDING_WIDTH))),
    );
  // A remark puts a line into each row that it runs on into.
  const runOn = (r: number, c: number): number => (columns[c]?.side === "remarks" ? rowsFreeForRemark(table, r) : 0);
  return rows.map((row, r) => Math.max(1, ...heightOf(row).map((lines, c) => lines - runOn(r, c))));
}
