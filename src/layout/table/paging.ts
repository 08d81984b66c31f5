// What stays together on paper. Whatever is kept together moves to the next page as a whole and leaves that much blank, so
// there is a limit to its height. Within the limit, a heading stays with its text and a short table stays whole. The last
// page never holds only a （略） or a closing line.

import { item } from "../../document/document.ts";
import { hasSentence } from "../../japanese/sentences.ts";
import { partOf, rowsFreeForRemark } from "../grid-parts.ts";
import { type Grid, type Node, type Paragraph, type Row, type Table, textOf } from "../page.ts";
import { headingRowsAt, LONGEST_WHOLE_GRID, withLongGridsApart } from "./long-grids.ts";
import { linesOf, linesOfGridRows, linesOfRows, PAGE_WIDTH, total } from "./printed-lines.ts";

/** A page has about 44 lines. This many, with a heading or two above them, are less than a third of it. */
const MOST_TOGETHER = 11;
/** A grid of up to a third of a page stays whole, even if its lead-in and headings take it beyond that limit. */
const SHORT_GRID = 15;
/** A taller row may be split between pages. It leaves room under the limit for the headings that it must stay with. */
const SHORT_ROW = 8;
/** A row that is split leaves at least this many lines on either page. */
const LEAST_OF_SPLIT_ROW = 2;
/** The first and the last page of a table hold at least this many of its lines. */
const [LEAST_OPENING, LEAST_ENDING] = [4, 6];
/** The first page goes on through this many lines of dates, headings and （略）, to reach some text. */
const LONGEST_OPENING = 7;
/** A heading of no more lines stays with its text even beyond the limit. */
const LONGEST_HEADING = 2;
/** The same for the words that introduce a formula or a grid. */
const LONGEST_LEAD_IN = 5;
/** The first row takes the column headings, the note and a summary along with it. They count for this many lines. */
const ABOVE_FIRST_ROW = 5;
/** The rows that open a table, with what is above them, are less than a third of a page. */
const TALLEST_OPENING = 13 - ABOVE_FIRST_ROW;
/** A little under half a page, so that two small tables fit on one. */
const SMALL_TABLE = 20;

/** How a row behaves at the end of a page. */
export interface RowPaging {
  /** True if it is not split between pages. */
  readonly staysWhole: boolean;
  /** True if it must not end a page. */
  readonly keepsWithNext: boolean;
}

/** A wish that the rows from `from` to `to`, both included, be on one page. A firm one is granted whatever its height. */
interface Run {
  readonly from: number;
  readonly to: number;
  readonly firm?: boolean;
}

const withNext = (at: number, firm?: boolean): Run => ({ from: at, to: at + 1, firm });

/** Grants the runs in order, except one that would make too tall a group with those before it. Tells which rows keep with the next. */
function keptTogether(heights: readonly number[], runs: readonly Run[]): boolean[] {
  const keeps = heights.map(() => false);
  for (const { from, to, firm } of runs) {
    if (from < 0 || to >= heights.length) continue;
    let [top, bottom] = [from, to];
    while (!firm && keeps[top - 1]) top--;
    while (!firm && keeps[bottom]) bottom++;
    if (firm || total(heights.slice(top, bottom + 1)) <= MOST_TOGETHER) keeps.fill(true, from, to);
  }
  return keeps;
}

/** How many rows from the start of `heights` it takes to fill `lines`. */
function rowsToFill(heights: readonly number[], lines: number): number {
  let [count, filled] = [0, 0];
  while (count < heights.length && filled < lines) filled += item(heights, count++);
  return count;
}

/** A short grid stays whole. Of a longer one, neither the first two rows nor the last row are left alone on a page. */
function runsOfGrid(heights: readonly number[], from: number, to: number, most: number = SHORT_GRID): Run[] {
  if (total(heights.slice(from, to + 1)) <= most) return [{ from, to, firm: true }];
  return to > from ? [withNext(from, true), { from, to: Math.min(from + 2, to) }, withNext(to - 1)] : [];
}

const isFormula = ({ cells }: Row): boolean => cells.some(([first]) => first?.type === "paragraph" && first.role === "formula");

const indentOf = ({ cells }: Row): number => Math.max(...cells.map(([first]) => first?.indent ?? 0));

/** The last of the rows that must be on a table's first page. A change in the very first row is usually the cover's date. */
function endOfOpening(rows: readonly Row[], heights: readonly number[]): number {
  const text = rows.findIndex((row, at) => item(heights, at) >= 2 || (at > 0 && row.entries.length));
  return Math.max(rowsToFill(heights, LEAST_OPENING), Math.min(text + 1, rowsToFill(heights, LONGEST_OPENING))) - 1;
}

function runsOfTable(table: Table, heights: readonly number[], opening: number): Run[] {
  const { rows } = table;
  const last = rows.length - 1;
  const places = [...rows.keys()].slice(0, -1);
  /** One line above a deeper one, such as 「(2) 料金」, is a heading to the reader, whatever it is in the outline. */
  const isTitleLine = (at: number): boolean =>
    heights[at] === 1 && !item(rows, at + 1).opens && indentOf(item(rows, at + 1)) > indentOf(item(rows, at));
  const isContextLine = (at: number): boolean => heights[at] === 1 && !item(rows, at).entries.length && !item(rows, at + 1).opens;
  const backwards = heights.toReversed();
  const fromLastChange = rows.length - rows.findLastIndex((row) => row.entries.length);
  const ending = Math.max(rowsToFill(backwards, LEAST_ENDING), Math.min(fromLastChange, rowsToFill(backwards, MOST_TOGETHER)));
  const grids = rows.flatMap((row, at) => {
    const part = partOf(row);
    if (part?.at !== 0) return [];
    return runsOfGrid(heights, at, at + part.of.rows.length - 1, headingRowsAt(row) ? LONGEST_WHOLE_GRID : SHORT_GRID);
  });
  /** A formula or a grid means nothing without the words that introduce it. */
  const isLeadIn = (at: number): boolean => {
    const [row, next] = [item(rows, at), item(rows, at + 1)];
    return !next.opens && (partOf(next)?.at === 0 || (isFormula(next) && !isFormula(row)));
  };
  return [
    ...places
      .filter((at) => item(rows, at).leads || isTitleLine(at) || isLeadIn(at))
      .map((at) => withNext(at, item(heights, at) <= (isLeadIn(at) ? LONGEST_LEAD_IN : LONGEST_HEADING))),
    { from: 0, to: opening, firm: true },
    // In a small table, a firm ending would join the opening, and move the whole table to the next page.
    { from: rows.length - ending, to: last, firm: rows.length - ending > opening + 1 || total(heights) <= TALLEST_OPENING },
    { from: Math.max(rows.length - fromLastChange, rows.length - ending), to: last, firm: true },
    ...grids.filter(({ firm }) => firm),
    ...places.filter((at) => isContextLine(at) || rowsFreeForRemark(table, at)).map((at) => withNext(at)),
    ...grids,
  ];
}

const pagings = new WeakMap<Table, RowPaging[]>();

/** How the row at `at` of a 新旧対照表 behaves at the end of a page. */
export function pagingOf(table: Table, at: number): RowPaging {
  if (!pagings.has(table)) {
    const lines = linesOfRows(table);
    const opening = endOfOpening(table.rows, lines);
    // Rather than make the opening too tall, its last row is split.
    const isTooTall = total(lines.slice(0, opening + 1)) > TALLEST_OPENING;
    const isWhole = lines.map((height, r) => height <= (r === opening && isTooTall ? 2 * LEAST_OF_SPLIT_ROW - 1 : SHORT_ROW));
    const heights = lines.map((height, r) => (isWhole[r] ? height : LEAST_OF_SPLIT_ROW));
    const keeps = keptTogether(
      heights.map((height, r) => (r ? height : height + ABOVE_FIRST_ROW)),
      runsOfTable(table, heights, opening),
    );
    pagings.set(
      table,
      keeps.map((keepsWithNext, r) => ({ keepsWithNext, staysWhole: item(isWhole, r) })),
    );
  }
  return item(pagings.get(table) ?? [], at);
}

/** Which rows of a grid must not end a page. Rows that share a merged cell stay together if they can. */
export function leadingRows(grid: Grid, shareOfPage: number): boolean[] {
  const merged = grid.rows.flatMap((row, r) => (row.some((cell) => cell.merged === "above") ? withNext(r - 1) : []));
  const heights = linesOfGridRows(grid, shareOfPage * PAGE_WIDTH);
  return keptTogether(heights, [...runsOfGrid(heights, 0, grid.rows.length - 1), ...merged]);
}

/** The most printed lines between a heading and its table that are kept with both. */
const MOST_LINES_ABOVE_TABLE = 4;

/** The table that the node at `at` leads to, if that is its heading or one of the few lines between the two. */
export function tableHeadedBy(nodes: readonly Node[], at: number): Table | undefined {
  const isLine = (node: Node | undefined): boolean => node?.type === "paragraph" && !node.level;
  let [top, end] = [at, at + 1];
  while (isLine(nodes[top]) && at - top <= MOST_LINES_ABOVE_TABLE) top--;
  while (isLine(nodes[end]) && end - top <= MOST_LINES_ABOVE_TABLE) end++;
  const [heading, table] = [nodes[top], nodes[end]];
  if (heading?.type !== "paragraph" || !heading.level || table?.type !== "table") return undefined;
  const lines = nodes.slice(top + 1, end).map((node) => (node.type === "paragraph" ? linesOf(node) : 0));
  return total(lines) <= MOST_LINES_ABOVE_TABLE ? table : undefined;
}

/** A closing, such as 以上 with a signature, is this many lines at most. So many lines alone would not be worth a page. */
const LONGEST_CLOSING = 3;

/** A small grid that follows the last 新旧対照表 is not worth a page either, if it has no more lines than this with the closing. */
const LONGEST_APPENDIX = 8;

/** Whether only a few lines follow the node at `at` before the end or a page break. */
function precedesClosing(nodes: readonly Node[], at: number): boolean {
  const following = nodes.slice(at + 1, at + LONGEST_CLOSING + 2);
  const end = following.findIndex((node) => node.type === "break");
  const rest = end < 0 ? following : following.slice(0, end);
  const isAppendix = nodes[at]?.type === "table" && rest.length <= LONGEST_CLOSING && rest.some(({ type }) => type === "grid");
  const lines = rest.map((node) =>
    node.type === "paragraph" || (isAppendix && node.type === "grid") ? linesOf(node) : Infinity,
  );
  return lines.length > 0 && total(lines) <= (isAppendix ? LONGEST_APPENDIX : LONGEST_CLOSING);
}

/** Whether one line, such as a telephone number, is all that follows the node at `at` before the next heading. */
function precedesLastLine(nodes: readonly Node[], at: number): boolean {
  const [line, after] = [nodes[at + 1], nodes[at + 2]];
  return line?.type === "paragraph" && !line.level && after?.type === "paragraph" && !!after.level && linesOf(line) === 1;
}

/** A line that opens with what it gives: 電話：, メール： */
const PARTICULAR = /^\p{L}{1,8}：/u;

/** Whether a line is a name, such as that of an office, above lines of particulars such as 電話：0120-000-000. */
function namesParticulars(node: Paragraph, next: Node): boolean {
  const text = textOf(node.spans);
  return next.type === "paragraph" && PARTICULAR.test(textOf(next.spans)) && !PARTICULAR.test(text) && !hasSentence(text);
}

/** Whether the node at `at` must not end a page: it leads to a table, it is a centred line such as 記, or too little follows. */
export function leadsOn(nodes: readonly Node[], at: number): boolean {
  const [node, next] = [item(nodes, at), nodes[at + 1]];
  if (!next || next.type === "break") return false;
  const introduces =
    node.type === "paragraph" &&
    (next.type === "grid" ||
      next.type === "table" ||
      node.align === "center" ||
      !!tableHeadedBy(nodes, at) ||
      namesParticulars(node, next));
  const opensGrid = next.type === "table" && !!next.headingRows;
  return introduces || opensGrid || precedesClosing(nodes, at) || precedesLastLine(nodes, at);
}

/** The nodes as they go on paper. A small table shares a page with the table before it, and a long grid is set apart. */
export function sharingPages(nodes: readonly Node[]): Node[] {
  let afterTable = false;
  const kept = nodes.filter((node, at) => {
    if (node.type === "table") afterTable = true;
    if (node.type !== "break") return true;
    const next = nodes[at + 1];
    const table = afterTable && next?.type === "paragraph" && next.role !== "title" && tableHeadedBy(nodes, at + 1);
    afterTable = false;
    return !table || table.rows.length > SMALL_TABLE || total(linesOfRows(table)) > SMALL_TABLE;
  });
  return kept.flatMap((node): Node[] => (node.type === "table" ? withLongGridsApart(node) : [node]));
}
