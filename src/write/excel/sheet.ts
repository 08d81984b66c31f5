// A Page as the rows of a worksheet, each as tall as its wrapped text. Excel does not work heights out
// when it opens a file, and cannot show a row taller than 409 points, so long text runs on into further rows.

import { item } from "../../document/document.ts";
import { displayWidth } from "../../document/fold.ts";
import {
  type Content,
  type Grid,
  gridLines,
  labelled,
  type Node,
  type Page,
  type Paragraph,
  paragraph,
  type Span,
  type Table,
  textOf,
} from "../../layout/page.ts";
import { wrapSpans } from "../wrap.ts";

export interface Look {
  readonly font?: "bold" | "title";
  readonly shaded?: boolean;
  /** Which of the left, right, top and bottom edges have a border: "lrtb". */
  readonly edges?: string;
  readonly align?: "center" | "right";
  readonly indent?: number;
  /** For a cell that holds a number: the decimal places to show. */
  readonly places?: number;
}

export interface SheetCell extends Look {
  readonly spans: readonly Span[];
}

export interface SheetRow {
  readonly cells: readonly SheetCell[];
  readonly height: number;
  /** Text outside any table, whose one cell runs across all columns. */
  readonly across?: boolean;
}

export interface Sheet {
  /** In half-width characters. */
  readonly widths: readonly number[];
  readonly rows: readonly SheetRow[];
  /** The row to freeze and to repeat on each printed page. */
  readonly header?: number;
}

const SHEET_WIDTH = 96;
/** Points for a line of 10-point type, with room for the tall Japanese fonts that may stand in for ours. */
const LINE = 15;
const PADDING = 4;
const MOST_LINES = 24;
/** Half-width characters that one step of a cell's indent takes. */
const INDENT = 2;

/** Proportional Latin letters can be wider than half a kanji. */
const cautiousWidth = (character: string): number =>
  /[A-Z@%&mw]/.test(character) ? 1.6 : Math.max(1.15, displayWidth(character));

function rowsOf(cells: readonly SheetCell[], widths: readonly number[], across?: boolean): SheetRow[] {
  const scale = cells[0]?.font === "title" ? 1.5 : 1;
  // Line breaking rules push a character or two to the next line.
  const wrapped = cells.map((cell, c) =>
    wrapSpans(cell.spans, Math.max(4, (item(widths, c) - 3 - (cell.indent ?? 0) * INDENT) / scale), cautiousWidth),
  );
  const lines = Math.max(...wrapped.map((cell) => cell.length));
  const parts = Math.ceil(lines / MOST_LINES);
  return Array.from({ length: parts }, (_, k) => ({
    across,
    height: Math.min(MOST_LINES, lines - k * MOST_LINES) * LINE * scale + PADDING,
    cells: cells.map((cell, c) => ({
      ...cell,
      spans:
        parts === 1
          ? cell.spans
          : item(wrapped, c)
              .slice(k * MOST_LINES, (k + 1) * MOST_LINES)
              .flat(),
      edges: cell.edges?.replace(k > 0 ? "t" : "", "").replace(k < parts - 1 ? "b" : "", ""),
    })),
  }));
}

function paragraphCell(line: Paragraph): SheetCell {
  const bold = line.role === "heading" || line.role === "subheading" || line.role === "caption";
  const title = line.role === "title";
  return {
    spans: labelled(line),
    font: title ? "title" : bold ? "bold" : undefined,
    align: title ? "center" : line.align,
    indent: Math.round((line.indent ?? 0) / 1.5),
  };
}

function cellsOf(content: Content): SheetCell[] {
  return content.type === "grid" ? gridLines(content).map((spans) => ({ spans, indent: 1 })) : [paragraphCell(content)];
}

function tableRows(table: Table, widths: readonly number[]): SheetRow[] {
  return table.rows.flatMap((row, r) => {
    const columns = row.cells.map((contents, c): SheetCell[] => {
      const cells = contents.flatMap(cellsOf);
      return table.columns[c]?.side === "remarks"
        ? [{ spans: [{ text: cells.map((cell) => textOf(cell.spans)).join("\n") }] }]
        : cells;
    });
    const count = Math.max(...columns.map((cells) => cells.length));
    return Array.from({ length: count }, (_, k) => {
      const edges = `lr${row.opens && k === 0 ? "t" : ""}${r === table.rows.length - 1 && k === count - 1 ? "b" : ""}`;
      return rowsOf(
        columns.map((cells) => ({ spans: [], ...cells[k], edges, indent: (cells[k]?.indent ?? 0) + 1 })),
        widths,
      );
    }).flat();
  });
}

/** Undefined for anything that Excel could not hold exactly. */
function decimalPlaces(text: string): number | undefined {
  return /^-?\d+(?:\.\d+)?$/.test(text) && text.length <= 15 ? (text.split(".")[1]?.length ?? 0) : undefined;
}

function widthsOf(grids: readonly Grid[]): number[] {
  const widths: number[] = [];
  for (const row of grids.flatMap((grid) => grid.rows)) {
    row.forEach((cell, c) => {
      widths[c] = Math.max(widths[c] ?? 12, Math.min(60, Math.ceil(displayWidth(textOf(cell.spans)) * 1.15) + 4));
    });
  }
  const total = widths.reduce((sum, width) => sum + width, 0);
  // LibreOffice does not shrink a lone column to fit the page, so text without a table runs across two.
  return widths.length
    ? widths.map((width) => Math.round(width * Math.max(1, SHEET_WIDTH / total)))
    : [SHEET_WIDTH / 2, SHEET_WIDTH / 2];
}

/** A page holds either one 新旧対照表 or ordinary tables, since a sheet has one set of column widths. */
export function sheetOf(page: Page): Sheet {
  const nodes = page.nodes.flatMap((node): Node[] => (node.type === "chart" ? [paragraph(node.title), node.grid] : [node]));
  const table = nodes.find((node) => node.type === "table");
  const grids = nodes.filter((node) => node.type === "grid");
  const widths = table ? table.columns.map(({ share }) => Math.round(share * SHEET_WIDTH)) : widthsOf(grids);
  const whole = [widths.reduce((sum, width) => sum + width, 0)];
  let rows: SheetRow[] = [];
  let header: number | undefined;
  for (const node of nodes) {
    if (node.type === "paragraph") rows.push(...rowsOf([paragraphCell(node)], whole, true));
    else if (node.type === "table") {
      rows.push(...rowsOf([{ spans: [{ text: node.note }], align: "right" }], whole, true));
      header = rows.length;
      rows = rows.concat(
        rowsOf(
          node.columns.map(({ title }) => ({
            spans: [{ text: title }],
            font: "bold",
            shaded: true,
            align: "center",
            edges: "lrtb",
          })),
          widths,
        ),
        tableRows(node, widths),
      );
    } else if (node.type === "grid") {
      if (grids.length === 1 && rows.length < 4) header ??= rows.length;
      const edgesOf = (r: number, c: number): string =>
        [
          node.rows[r]?.[c]?.merged !== "left" && "l",
          node.rows[r]?.[c + 1]?.merged !== "left" && "r",
          node.rows[r]?.[c]?.merged !== "above" && "t",
          node.rows[r + 1]?.[c]?.merged !== "above" && "b",
        ]
          .filter(Boolean)
          .join("");
      rows = rows.concat(
        node.rows.flatMap((row, r) =>
          rowsOf(
            row.map((cell, c) => ({
              spans: cell.spans,
              edges: edgesOf(r, c),
              places: cell.numeric ? decimalPlaces(textOf(cell.spans)) : undefined,
              align: cell.header ? "center" : cell.align,
              shaded: cell.header,
              font: cell.header && "bold",
            })),
            widths,
          ),
        ),
      );
    }
  }
  return { widths, rows, header };
}
