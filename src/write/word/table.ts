// Grids and the 新旧対照表 in Word.

import * as W from "docx";
import { item } from "../../document/document.ts";
import { type Content, extentOf, type Grid, leastWidths, SMALLEST_TYPE, type Table, textOf } from "../../layout/page.ts";
import { isShort, isSmall, SHORT_GRID } from "../../layout/table/paging.ts";
import { printable } from "../escape.ts";
import { sum } from "../sum.ts";
import { type Links, xmlOf } from "./component.ts";
import { NO_RULE, RULE, SIZES } from "./style.ts";
import { type Child, emsOf, fixedTable, type Placement, paragraphOf, runsOf } from "./text.ts";
import { trackedProperties } from "./tracked.ts";
import { splitWideGrid } from "./wide.ts";

const SHADE = { type: "clear", fill: "ECECEC" } as const;
const CELL_MARGIN = 100;
/** The margin of a cell in a grid that is short of room. */
const TIGHT_MARGIN = 30;
/** Word adds space around digits. This allows for it, in characters. */
const SLACK = 0.7;

interface Fit {
  readonly widths: number[];
  readonly margin: number;
  /** The size of the type in half points, if it has to be smaller than usual. */
  readonly size?: number;
}

/** Each column gets what its amounts need. A short one gets the width of its text, and the long ones share what is left. */
function fitOf(grid: Grid, available: number, fill: boolean): Fit {
  const ems = leastWidths(grid).map((width) => width + SLACK);
  const least = ems.map((width) => width * SIZES.table * 10 + 2 * CELL_MARGIN);
  const scaled = (widths: number[], target: number): number[] =>
    widths.map((width) => Math.floor((width * target) / sum(widths)));
  if (sum(least) > available) {
    const fitting = Math.floor((available - 2 * TIGHT_MARGIN * ems.length) / sum(ems) / 10);
    const size = Math.max(fitting, Math.ceil(SIZES.table * SMALLEST_TYPE));
    const widths = ems.map((width) => width * size * 10 + 2 * TIGHT_MARGIN);
    return { widths: scaled(widths, available), margin: TIGHT_MARGIN, size: size < SIZES.table ? size : undefined };
  }
  const wanted = least.map((floor, c) =>
    grid.rows.reduce((most, row, r) => {
      const longest = Math.max(...textOf(item(row, c).spans).split("\n").map(emsOf));
      return extentOf(grid, r, c).colspan > 1 ? most : Math.max(most, longest * SIZES.table * 10.5 + 2 * CELL_MARGIN + 60);
    }, floor),
  );
  const target = fill || sum(wanted) > available ? available : Math.max(sum(wanted), available * 0.6);
  if (sum(wanted) <= target) return { widths: scaled(wanted, target), margin: CELL_MARGIN };
  const whole = wanted.map((width, c) => (width <= target / wanted.length ? width : item(least, c)));
  const base = sum(whole) <= target ? whole : least;
  const share = (target - sum(base)) / (sum(wanted) - sum(base));
  return { widths: base.map((width, c) => Math.floor(width + (item(wanted, c) - width) * share)), margin: CELL_MARGIN };
}

function gridOf(grid: Grid, { width, inTable }: Placement): Child[] {
  const usual = Math.round((grid.indent ?? 0) * SIZES.table * 10);
  // A grid that is short of room gives up its indent before the size of its type.
  const indent = fitOf(grid, width - usual, inTable).size ? 0 : usual;
  const { widths, margin, size } = fitOf(grid, width - indent, inTable);
  // With tracked changes, the first row may be one row before the changes and another after them.
  const firsts = ["inserted", "deleted"].map((kind) => grid.rows.findIndex((_, r) => grid.trackedRows?.[r]?.kind !== kind));
  const rows = grid.rows.map((row, r) => {
    const cells = row.flatMap((cell, c) => {
      if (cell.merged === "left") return [];
      let top = r;
      while (top > 0 && grid.rows[top]?.[c]?.merged === "above") top--;
      if (grid.rows[top]?.[c]?.merged === "left") return [];
      const { colspan, rowspan } = extentOf(grid, top, c);
      const keepNext = grid.rows.length <= SHORT_GRID && r + 1 < grid.rows.length;
      return new W.TableCell({
        width: { size: sum(widths.slice(c, c + colspan)), type: "dxa" },
        columnSpan: colspan > 1 ? colspan : undefined,
        verticalMerge: top < r ? "continue" : rowspan > 1 ? "restart" : undefined,
        verticalAlign: "center",
        shading: cell.header && SHADE,
        ...trackedProperties(cell.tracked),
        children: [
          new W.Paragraph({
            style: cell.header ? "TableHeading" : "TableText",
            alignment: cell.header ? "center" : (cell.align ?? "left"),
            keepNext,
            run: trackedProperties(grid.trackedRows?.[r] ?? cell.tracked),
            children: runsOf(cell.spans, size),
          }),
        ],
      });
    });
    return new W.TableRow({
      children: cells,
      cantSplit: true,
      ...trackedProperties(grid.trackedRows?.[r]),
      tableHeader: (firsts.includes(r) && row.some((cell) => cell.header)) || undefined,
    });
  });
  // Word needs a paragraph between two tables, and at the end of a cell.
  return [
    tableWith(rows, widths, margin, { indent: { size: indent, type: "dxa" } }),
    new W.Paragraph({ style: "TableEnd", run: trackedProperties(grid.tracked) }),
  ];
}

function tableWith(rows: W.TableRow[], widths: number[], margin = CELL_MARGIN, more: Partial<W.ITableOptions> = {}): W.Table {
  return fixedTable(rows, widths, RULE, { margins: { left: margin, right: margin, top: 20, bottom: 20 }, ...more });
}

export function contentOf(content: Content, place: Placement): Child[] {
  return content.type === "grid" ? splitWideGrid(content).flatMap((piece) => gridOf(piece, place)) : paragraphOf(content, place);
}

export function* tableXml(table: Table, textWidth: number, links: Links): Generator<string> {
  const { note, columns, rows } = table;
  const small = isSmall(table);
  const widths = columns.map(({ share }) => Math.floor(share * textWidth));
  const cell = (c: number, children: Child[], more: Partial<W.ITableCellOptions>): W.TableCell =>
    new W.TableCell({ width: { size: item(widths, c), type: "dxa" }, children, ...more });
  const header = columns.map(({ title }, c) =>
    cell(c, [new W.Paragraph({ style: "TableHeading", alignment: "center", keepNext: true, text: printable(title) })], {
      shading: SHADE,
    }),
  );
  yield xmlOf(new W.Paragraph({ style: "Note", alignment: "right", keepNext: true, text: printable(note) }), links);
  const headed = tableWith([new W.TableRow({ children: header, tableHeader: true, cantSplit: true })], widths);
  yield xmlOf(headed, links).slice(0, -"</w:tbl>".length);
  for (const [r, row] of rows.entries()) {
    const borders = { top: row.opens ? RULE : NO_RULE, bottom: (rows[r + 1]?.opens ?? true) ? RULE : NO_RULE };
    const place = (c: number): Placement => ({
      width: item(widths, c) - 2 * CELL_MARGIN,
      inTable: true,
      size: SIZES.table,
      keepNext: row.leads || (small && r + 1 < rows.length) || undefined,
    });
    const made = new W.TableRow({
      cantSplit: isShort(row) || undefined,
      children: row.cells.map((contents, c) =>
        cell(
          c,
          contents.length
            ? contents.flatMap((content) => contentOf(content, place(c)))
            : [new W.Paragraph({ style: "TableText", keepNext: place(c).keepNext })],
          { borders },
        ),
      ),
    });
    yield xmlOf(made, links);
  }
  yield `</w:tbl>${xmlOf(new W.Paragraph({ style: "TableEnd" }), links)}`;
}
