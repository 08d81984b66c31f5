// Grids in Word.

import * as W from "docx";
import { item } from "../../document/document.ts";
import { headingRowCount, naturalWidths, type PlacedCell, placedCells, sharedOut } from "../../layout/grid-cells.ts";
import { type Content, type Grid, leastWidths, SMALLEST_TYPE, type TrackedChange } from "../../layout/page.ts";
import { leadingRows } from "../../layout/table/paging.ts";
import { sum } from "../sum.ts";
import { DEFAULT_METRICS, RULE, SIZES } from "./style.ts";
import { type Child, emsOf, fixedTable, type Placement, paragraphOf, runsOf } from "./text.ts";
import { trackedProperties } from "./tracked.ts";
import { splitWideGrid } from "./wide.ts";

export const SHADE = { type: "clear", fill: "ECECEC" } as const;
export const CELL_MARGIN = 100;
/** The margin of a cell in a grid that is short of room. */
const TIGHT_MARGIN = 30;
/** Word adds space around digits. This allows for it, in characters. */
const SLACK = 0.7;
/** Where ＭＳ 明朝 is not installed, the digits of the font that stands in for it are wider than half a kanji. */
const WIDER_FONT = 1.12;

/** If there is room, every column holds this many characters, so that a name such as （1時間につき） is not broken. */
const WHOLE_NAME = 8.2;
/** With this many columns, halving the margins of the cells gains a word or more. */
const MANY_COLUMNS = 5;

export interface Fit {
  readonly widths: number[];
  readonly margin: number;
  /** The size of the type in half points, if it has to be smaller than usual. */
  readonly size?: number;
  /** The text of some cell is broken over lines. */
  readonly wraps: boolean;
}

/**
 * Chooses the widths of a grid's columns. Each gets what its amounts need, a short one gets the width of its text, and the long
 * ones share what is left.
 */
export function fitOf(grid: Grid, available: number, fill: boolean): Fit {
  const ems = leastWidths(grid).map((width) => width * WIDER_FONT + SLACK);
  const least = ems.map((width) => width * SIZES.table * 10 + 2 * CELL_MARGIN);
  const scaled = (widths: number[], target: number): number[] =>
    widths.map((width) => Math.floor((width * target) / sum(widths)));
  if (sum(least) > available) {
    const fitting = Math.floor((available - 2 * TIGHT_MARGIN * ems.length) / sum(ems) / 10);
    const size = Math.max(fitting, Math.ceil(SIZES.table * SMALLEST_TYPE));
    const widths = ems.map((width) => width * size * 10 + 2 * TIGHT_MARGIN);
    return { widths: scaled(widths, available), margin: TIGHT_MARGIN, size: size < SIZES.table ? size : undefined, wraps: true };
  }
  const natural = naturalWidths(grid, emsOf).map((width, c) =>
    Math.max(item(least, c), width * SIZES.table * 10.5 + 2 * CELL_MARGIN + 60),
  );
  const wraps = sum(natural) > available;
  const margin = wraps && ems.length >= MANY_COLUMNS ? CELL_MARGIN / 2 : CELL_MARGIN;
  // Half of the slack goes with half of the margins.
  const withMargin = (width: number): number =>
    margin < CELL_MARGIN ? width - CELL_MARGIN - (SLACK / 2) * SIZES.table * 10 : width;
  const [narrowest, wanted] = [least.map(withMargin), natural.map(withMargin)];
  const roomy = wanted.map((width, c) =>
    Math.max(item(narrowest, c), Math.min(width, WHOLE_NAME * SIZES.table * 10 + 2 * margin)),
  );
  const target = fill || wraps ? available : Math.max(sum(wanted), available * 0.6);
  const widths = sum(roomy) <= target ? sharedOut(roomy, wanted, target) : sharedOut(narrowest, roomy, target);
  return { widths: widths.map(Math.floor), margin, wraps };
}

/** One cell of a grid. `more` says where it stands in its Word table. */
export function gridCell(
  { cell, joinsAbove, joinsBelow }: PlacedCell,
  { size, keepNext, tracked }: { readonly size?: number; readonly keepNext?: boolean; readonly tracked?: TrackedChange },
  more: Partial<W.ITableCellOptions>,
): W.TableCell {
  return new W.TableCell({
    verticalMerge: joinsAbove ? "continue" : joinsBelow ? "restart" : undefined,
    verticalAlign: "center",
    shading: cell.header && SHADE,
    ...trackedProperties(cell.tracked),
    ...more,
    children: [
      new W.Paragraph({
        style: cell.header ? "TableHeading" : "TableText",
        alignment: cell.header ? "center" : (cell.align ?? "left"),
        keepNext,
        run: trackedProperties(tracked ?? cell.tracked),
        children: runsOf(cell.spans, size),
      }),
    ],
  });
}

/** The width and the span of a cell that covers the columns [from, to). */
export const spanning = (widths: readonly number[], from: number, to: number): Partial<W.ITableCellOptions> => ({
  width: { size: sum(widths.slice(from, to)), type: "dxa" },
  columnSpan: to - from > 1 ? to - from : undefined,
});

function gridOf(grid: Grid, { width, inTable, keepNext: leads }: Placement): Child[] {
  const whole = grid.part?.of ?? grid;
  const usual = Math.round((grid.indent ?? 0) * SIZES.table * 10);
  // A grid that is short of room gives up its indent before it breaks a line.
  const indent = fitOf(whole, width - usual, inTable).wraps ? 0 : usual;
  const { widths, margin, size } = fitOf(whole, width - indent, inTable);
  // With tracked changes, the first row may be one row before the changes and another after them.
  const firsts = ["inserted", "deleted"].map((kind) => grid.rows.findIndex((_, r) => grid.trackedRows?.[r]?.kind !== kind));
  const headings = grid.trackedRows ? 0 : headingRowCount(grid);
  const leading = leadingRows(grid, width / DEFAULT_METRICS.textWidth);
  const rows = grid.rows.map((row, r) => {
    const keepNext = r + 1 < grid.rows.length ? leading[r] : !!leads;
    const cells = placedCells(grid, r).map((placed) =>
      gridCell(
        placed,
        { size, keepNext, tracked: grid.trackedRows?.[r] },
        spanning(widths, placed.column, placed.column + placed.colspan),
      ),
    );
    return new W.TableRow({
      children: cells,
      cantSplit: true,
      ...trackedProperties(grid.trackedRows?.[r]),
      tableHeader: r < headings || (firsts.includes(r) && row.some((cell) => cell.header)) || undefined,
    });
  });
  // Word needs a paragraph between two tables, and at the end of a cell.
  return [
    tableWith(rows, widths, margin, { indent: { size: indent, type: "dxa" } }),
    new W.Paragraph({ style: "TableEnd", keepNext: leads, run: trackedProperties(grid.tracked) }),
  ];
}

export function tableWith(
  rows: W.TableRow[],
  widths: number[],
  margin = CELL_MARGIN,
  more: Partial<W.ITableOptions> = {},
): W.Table {
  return fixedTable(rows, widths, RULE, { margins: { left: margin, right: margin, top: 20, bottom: 20 }, ...more });
}

export function contentOf(content: Content, place: Placement): Child[] {
  return content.type === "grid" ? splitWideGrid(content).flatMap((piece) => gridOf(piece, place)) : paragraphOf(content, place);
}
