// The 新旧対照表 in Word. A row of a table within the terms is set in cells of the 新旧対照表 itself, and not as a nested table,
// so that the two sides stay level and their rules join up.

import * as W from "docx";
import { item } from "../../document/document.ts";
import { cellsWithNotes, partIn, rowsFreeForRemark, withFacingRows } from "../../layout/grid-parts.ts";
import type { Grid, Row, Table } from "../../layout/page.ts";
import { pagingOf } from "../../layout/table/paging.ts";
import { printable } from "../escape.ts";
import { sum } from "../sum.ts";
import { type Links, xmlOf } from "./component.ts";
import { CELL_MARGIN, contentOf, type Fit, fitOf, gridCell, SHADE, spanning, tableWith } from "./grid.ts";
import { withAmountsJoined } from "./joined-amounts.ts";
import { NO_RULE, RULE, SIZES } from "./style.ts";
import type { Child, Placement } from "./text.ts";
import { MOST_COLUMNS } from "./wide.ts";

/**
 * A side is divided into steps, on which the edges of its tables lie. Fine steps give better widths. The coarse ones are for a
 * 新旧対照表 with many tables, and can never make more columns than Word allows.
 */
const [FINE_STEPS, COARSE_STEPS] = [112, 28];
/** Between a table within the terms and the rules around its column. */
const GUTTER = 80;
const NO_MARGINS = { left: 0, right: 0 };

/** A table within the terms, as cells of the 新旧対照表. */
interface Level {
  /** From the left edge of its column, with a gutter on each side. */
  readonly edges: readonly number[];
  readonly margin: number;
  readonly size?: number;
}

/** Undefined if the grid has too many columns to share the steps, in which case each of its rows is a nested table. */
function levelOf(grid: Grid, width: number, stepCount: number): Level | undefined {
  const step = (width - 2 * GUTTER) / stepCount;
  const count = grid.rows[0]?.length ?? 0;
  if (count > stepCount / 3) return undefined;
  // Each column is rounded up to whole steps, so the room for that is set aside first. The widest takes what is left.
  const fitAfter = (indent: number): Fit => fitOf(grid, Math.floor(step * (stepCount - indent - count + 1)), true);
  const usual = Math.round(((grid.indent ?? 0) * SIZES.table * 10) / step);
  // A grid that is short of room gives up its indent before it breaks a line.
  const indent = fitAfter(usual).wraps ? 0 : usual;
  const { widths, margin, size } = fitAfter(indent);
  const steps = widths.map((own) => Math.ceil(own / step));
  const widest = steps.indexOf(Math.max(...steps));
  steps[widest] = item(steps, widest) + stepCount - indent - sum(steps);
  return {
    edges: [0, ...steps.map((_, c) => sum(steps.slice(0, c + 1)))].map((at) => GUTTER + Math.round((indent + at) * step)),
    margin,
    size,
  };
}

interface Columns {
  /** The edges of the Word table's columns, ascending from 0. */
  readonly edges: readonly number[];
  readonly levels: ReadonlyMap<Grid, Level | undefined>;
}

/** `sides` has the width of each column of the 新旧対照表. */
function columnsOf(rows: readonly Row[], sides: readonly number[], stepCount: number): Columns {
  const lefts = sides.map((_, c) => sum(sides.slice(0, c)));
  const levels = new Map<Grid, Level | undefined>();
  const found = new Set([...lefts, sum(sides)]);
  for (const row of rows)
    row.cells.map(partIn).forEach((part, c) => {
      if (!part || levels.has(part.of)) return;
      levels.set(part.of, levelOf(withFacingRows(part.of, row), item(sides, c), stepCount));
      for (const edge of levels.get(part.of)?.edges ?? []) found.add(item(lefts, c) + edge);
    });
  return { edges: [...found].sort((a, b) => a - b), levels };
}

/** If the table `leads`, its end stays on one page with what follows it. */
export function* tableXml(table: Table, leads: boolean, textWidth: number, links: Links): Generator<string> {
  const { note, columns, rows } = table;
  const sides = columns.map(({ share }) => Math.floor(share * textWidth));
  const leftOf = (c: number): number => sum(sides.slice(0, c));
  const fine = columnsOf(rows, sides, FINE_STEPS);
  const { edges, levels } = fine.edges.length - 1 <= MOST_COLUMNS ? fine : columnsOf(rows, sides, COARSE_STEPS);
  const widths = edges.slice(1).map((edge, k) => edge - item(edges, k));
  /** The part of column `c` between two distances from its left edge. */
  const between = (c: number, from: number = 0, to: number = item(sides, c)): Partial<W.ITableCellOptions> =>
    spanning(widths, edges.indexOf(leftOf(c) + from), edges.indexOf(leftOf(c) + to));
  const thinCell = (more: Partial<W.ITableCellOptions>, keepNext?: boolean): W.TableCell =>
    new W.TableCell({ ...more, margins: NO_MARGINS, children: [new W.Paragraph({ style: "TableEnd", keepNext })] });

  /** The rows whose 備考 cell is merged with the one above or below. */
  const remarkMerges = new Map<number, "restart" | "continue">();
  for (const r of rows.keys()) {
    const free = rowsFreeForRemark(table, r);
    if (free) for (let k = 0; k <= free; k++) remarkMerges.set(r + k, k ? "continue" : "restart");
  }

  function cellsOf(r: number, c: number, borders: W.ITableCellBorders, keepNext: boolean | undefined): W.TableCell[] {
    const contents = item(item(rows, r).cells, c);
    const part = partIn(contents);
    const level = part && levels.get(part.of);
    if (!level) {
      const place: Placement = { width: item(sides, c) - 2 * CELL_MARGIN, inTable: true, size: SIZES.table, keepNext };
      const children: Child[] = contents.flatMap((content) => contentOf(content, place));
      return [
        new W.TableCell({
          ...between(c),
          borders,
          verticalMerge: columns[c]?.side === "remarks" ? remarkMerges.get(r) : undefined,
          children: children.length ? children : [new W.Paragraph({ style: "TableText", keepNext })],
        }),
      ];
    }
    const { edges: own, margin, size } = level;
    const cells = cellsWithNotes(part, contents).map((placed) =>
      gridCell(
        placed,
        { size, keepNext },
        {
          ...between(c, own[placed.column], own[placed.column + placed.colspan]),
          margins: { left: margin, right: margin },
          borders: { top: RULE, bottom: RULE },
        },
      ),
    );
    return [
      thinCell({ ...between(c, 0, own[0]), borders }, keepNext),
      ...cells,
      thinCell({ ...between(c, own.at(-1)), borders }, keepNext),
    ];
  }

  const header = columns.map(({ title }, c) => {
    const children = [new W.Paragraph({ style: "TableHeading", alignment: "center", keepNext: true, text: printable(title) })];
    return new W.TableCell({ ...between(c), shading: SHADE, children });
  });
  if (note) yield xmlOf(new W.Paragraph({ style: "Note", alignment: "right", keepNext: true, text: printable(note) }), links);
  const headed = tableWith([new W.TableRow({ children: header, tableHeader: true, cantSplit: true })], widths);
  yield xmlOf(headed, links).slice(0, -"</w:tbl>".length);
  for (const [r, row] of rows.entries()) {
    const [top, bottom] = [row.opens ? RULE : NO_RULE, (rows[r + 1]?.opens ?? true) ? RULE : NO_RULE];
    const { keepsWithNext, staysWhole } = pagingOf(table, r);
    const keepNext = keepsWithNext || (leads && r + 1 === rows.length) || undefined;
    const part = row.cells.map(partIn).find((one) => one && levels.get(one.of));
    const tableHeader = r < (table.headingRows ?? 0) || undefined;
    /** A thin row keeps a table within the terms clear of the rule above or below it. */
    const gap = (borders: W.ITableCellBorders, keeps: boolean | undefined): string =>
      xmlOf(new W.TableRow({ tableHeader, children: columns.map((_, c) => thinCell({ ...between(c), borders }, keeps)) }), links);
    const isLast = !!part && part.at === part.of.rows.length - 1;
    if (part?.at === 0) yield gap({ top, bottom: NO_RULE }, true);
    const borders = part ? { top: NO_RULE, bottom: NO_RULE } : { top, bottom };
    const children = columns.flatMap((_, c) => cellsOf(r, c, borders, isLast || keepNext));
    const xml = xmlOf(new W.TableRow({ tableHeader, cantSplit: staysWhole || undefined, children }), links);
    // The columns of a table within the terms are made wide enough for their amounts.
    yield part ? xml : withAmountsJoined(xml);
    if (isLast) yield gap({ top: NO_RULE, bottom }, keepNext);
  }
  yield `</w:tbl>${xmlOf(new W.Paragraph({ style: "TableEnd", keepNext: leads || undefined }), links)}`;
}
