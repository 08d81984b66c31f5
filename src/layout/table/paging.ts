// What stays together on paper. A table that would leave most of a page empty shares one with the table before it,
// and is kept whole, with its heading.

import { item } from "../../document/document.ts";
import { displayWidth } from "../../japanese/width.ts";
import { partOf } from "../grid-parts.ts";
import { type Content, type Node, type Row, type Table, textOf } from "../page.ts";

/** About the width of a printed column, in full-width characters. */
export const COLUMN = 24;
/** In printed lines: a little under half a page, so that two small tables fit on one. */
const SMALL_TABLE = 20;
/** A row of no more lines, or a grid of no more rows, takes about a third of a page and is not split between pages. */
const SHORT_ROW = 18;
export const SHORT_GRID = 12;

const linesIn = (content: Content): number =>
  content.type === "grid" ? content.rows.length : Math.ceil((displayWidth(textOf(content.spans)) / 2 + 1) / COLUMN);

const heightOf = ({ cells }: Row): number =>
  Math.max(...cells.map((cell) => cell.reduce((sum, content) => sum + linesIn(content), 0)));

export const isShort = (row: Row): boolean =>
  heightOf(row) <= SHORT_ROW && row.cells.flat().every((content) => content.type !== "grid" || content.rows.length <= SHORT_GRID);

export function isSmall({ rows }: Table): boolean {
  return rows.length <= SMALL_TABLE && rows.reduce((sum, row) => sum + heightOf(row), 0) <= SMALL_TABLE;
}

/**
 * Whether a row must not end a page. A short table within the terms stays whole. A longer one is not split straight after its
 * heading row, even with a （略） below that.
 */
export function keepsWithNext({ rows }: Table, at: number): boolean {
  const row = item(rows, at);
  const part = partOf(row);
  if (!part || part.at === part.of.rows.length - 1) return row.leads;
  return row.leads || part.of.rows.length <= SHORT_GRID || (!row.entries.length && !!rows[at - 1]?.leads);
}

/** The table that the node at `at` leads to, if that is its heading or one of the lines between the two. */
export function tableHeadedBy(nodes: readonly Node[], at: number): Table | undefined {
  const MOST_LINES = 6;
  const isLine = (node: Node | undefined): boolean => node?.type === "paragraph" && !node.level;
  let [top, end] = [at, at + 1];
  while (isLine(nodes[top]) && at - top < MOST_LINES) top--;
  while (isLine(nodes[end]) && end - top <= MOST_LINES) end++;
  const [heading, table] = [nodes[top], nodes[end]];
  return heading?.type === "paragraph" && heading.level && table?.type === "table" ? table : undefined;
}

/** Drops the page break between a small table and the table before it. */
export function sharingPages(nodes: readonly Node[]): Node[] {
  let afterTable = false;
  return nodes.filter((node, at) => {
    if (node.type === "table") afterTable = true;
    if (node.type !== "break") return true;
    const next = nodes[at + 1];
    const table = afterTable && next?.type === "paragraph" && next.role !== "title" && tableHeadedBy(nodes, at + 1);
    afterTable = false;
    return !table || !isSmall(table);
  });
}
