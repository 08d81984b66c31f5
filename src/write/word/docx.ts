// A Page as a Word file. Clause numbers are text, so that they cannot drift from the terms.

import * as W from "docx";
import { item } from "../../document/document.ts";
import { type Chart, type Content, extentOf, type Grid, type Page, type Table, textOf } from "../../layout/page.ts";
import { printable } from "../escape.ts";
import { editZip, type Parts } from "../zip.ts";
import { addCharts, chartStandIn } from "./chart.ts";
import { NO_RULE, PAPER, RULE, SIZES, STYLES, TEXT_WIDTH } from "./style.ts";
import { type Child, emsOf, fixedTable, type Place, paragraphOf, runsOf } from "./text.ts";

const SHADE = { type: "clear", fill: "ECECEC" } as const;
const CELL_MARGIN = 100;
/** A row with fewer characters than this on each side is never split between pages. */
const SHORT_ROW = 400;
/** A table with no more rows than this stays on one page. */
const SHORT_GRID = 12;

/** Short columns get the width of their text; long ones share what is left. */
function columnWidths(grid: Grid, available: number, fill: boolean): number[] {
  const wanted = item(grid.rows, 0).map((_, c) =>
    grid.rows.reduce((most, row, r) => {
      const longest = Math.max(...textOf(item(row, c).spans).split("\n").map(emsOf));
      return extentOf(grid, r, c).colspan > 1 ? most : Math.max(most, longest * SIZES.table * 10.5 + 2 * CELL_MARGIN + 60);
    }, 700),
  );
  const total = wanted.reduce((sum, width) => sum + width, 0);
  const target = fill || total > available ? available : Math.max(total, available * 0.6);
  if (total <= target) return wanted.map((width) => Math.floor((width * target) / total));
  const fair = target / wanted.length;
  const short = wanted.reduce((sum, width) => sum + (width <= fair ? width : 0), 0);
  return wanted.map((width) => Math.floor(width <= fair ? width : (width * (target - short)) / (total - short)));
}

function gridOf(grid: Grid, { width, inTable }: Place): Child[] {
  const indent = Math.round((grid.indent ?? 0) * SIZES.table * 10);
  const widths = columnWidths(grid, width - indent, inTable);
  const rows = grid.rows.map((row, r) => {
    const cells = row.flatMap((cell, c) => {
      if (cell.merged === "left") return [];
      let top = r;
      while (top > 0 && grid.rows[top]?.[c]?.merged === "above") top--;
      if (grid.rows[top]?.[c]?.merged === "left") return [];
      const { colspan, rowspan } = extentOf(grid, top, c);
      const keepNext = grid.rows.length <= SHORT_GRID && r + 1 < grid.rows.length;
      return new W.TableCell({
        width: { size: widths.slice(c, c + colspan).reduce((sum, one) => sum + one, 0), type: "dxa" },
        columnSpan: colspan > 1 ? colspan : undefined,
        verticalMerge: top < r ? "continue" : rowspan > 1 ? "restart" : undefined,
        verticalAlign: "center",
        shading: cell.header && SHADE,
        children: [
          new W.Paragraph({
            style: cell.header ? "TableHeading" : "TableText",
            alignment: cell.header ? "center" : (cell.align ?? "left"),
            keepNext,
            children: runsOf(cell.spans),
          }),
        ],
      });
    });
    return new W.TableRow({
      children: cells,
      cantSplit: true,
      tableHeader: (r === 0 && row.some((cell) => cell.header)) || undefined,
    });
  });
  // Word needs a paragraph between two tables, and at the end of a cell.
  return [tableWith(rows, widths, { indent: { size: indent, type: "dxa" } }), new W.Paragraph({ style: "TableEnd" })];
}

function tableWith(rows: W.TableRow[], widths: number[], more: Partial<W.ITableOptions> = {}): W.Table {
  return fixedTable(rows, widths, RULE, {
    margins: { left: CELL_MARGIN, right: CELL_MARGIN, top: 20, bottom: 20 },
    ...more,
  });
}

function contentOf(content: Content, place: Place): Child[] {
  return content.type === "grid" ? gridOf(content, place) : paragraphOf(content, place);
}

function tableOf({ note, columns, rows }: Table): Child[] {
  const widths = columns.map(({ share }) => Math.floor(share * TEXT_WIDTH));
  const cell = (c: number, children: Child[], more: Partial<W.ITableCellOptions>): W.TableCell =>
    new W.TableCell({
      width: { size: item(widths, c), type: "dxa" },
      children: children.length ? children : [new W.Paragraph({ style: "TableText" })],
      ...more,
    });
  const header = columns.map(({ title }, c) =>
    cell(c, [new W.Paragraph({ style: "TableHeading", alignment: "center", keepNext: true, text: printable(title) })], {
      shading: SHADE,
    }),
  );
  const body = rows.map((row, r) => {
    const borders = { top: row.opens ? RULE : NO_RULE, bottom: (rows[r + 1]?.opens ?? true) ? RULE : NO_RULE };
    const place = (c: number): Place => ({
      width: item(widths, c) - 2 * CELL_MARGIN,
      inTable: true,
      keepNext: row.leads || undefined,
    });
    const short = row.cells
      .flat()
      .every((content) =>
        content.type === "grid" ? content.rows.length <= SHORT_GRID : textOf(content.spans).length < SHORT_ROW,
      );
    return new W.TableRow({
      cantSplit: short,
      children: row.cells.map((contents, c) =>
        cell(
          c,
          contents.flatMap((content) => contentOf(content, place(c))),
          { borders },
        ),
      ),
    });
  });
  return [
    new W.Paragraph({ style: "Note", alignment: "right", keepNext: true, text: printable(note) }),
    tableWith([new W.TableRow({ children: header, tableHeader: true, cantSplit: true }), ...body], widths),
    new W.Paragraph({ style: "TableEnd" }),
  ];
}

/** Takes out what docx draws from the clock and from chance, and sets equations upright, like the text around them. */
function settle(parts: Parts): void {
  const ids = new Map<string, string>();
  const renumber = (id: string): string => ids.get(id) ?? ids.set(id, `rIdLink${ids.size + 1}`).get(id) ?? id;
  for (const path of ["word/document.xml", "word/_rels/document.xml.rels"])
    parts.set(path, (parts.get(path) ?? "").replace(/(?<=(?:r:id|Id)=")rId[\w-]{15,}/g, renumber));
  parts.set(
    "docProps/core.xml",
    (parts.get("docProps/core.xml") ?? "").replace(/<dcterms:(created|modified)\b.*?<\/dcterms:\1>/g, ""),
  );
  parts.set(
    "word/document.xml",
    (parts.get("word/document.xml") ?? "").replaceAll("<m:r><m:t", '<m:r><m:rPr><m:sty m:val="p"/></m:rPr><m:t'),
  );
}

export async function writeDocx(page: Page): Promise<Uint8Array> {
  const charts: Chart[] = [];
  const children = page.nodes.flatMap((node, at): Child[] => {
    const next = page.nodes[at + 1];
    if (node.type === "table") return tableOf(node);
    if (node.type === "break") return next?.type === "paragraph" ? [] : [new W.Paragraph({ children: [new W.PageBreak()] })];
    if (node.type === "chart") {
      return [
        new W.Paragraph({ style: "Note", alignment: "center", keepNext: true, text: printable(node.title) }),
        new W.Paragraph({ alignment: "center", text: chartStandIn(charts.push(node) - 1) }),
      ];
    }
    const keepNext = next?.type === "grid" || next?.type === "table" || undefined;
    return contentOf(node, {
      width: TEXT_WIDTH,
      inTable: false,
      keepNext,
      opensTable: next?.type === "table",
      pageBreakBefore: page.nodes[at - 1]?.type === "break" || undefined,
    });
  });
  const { width, height, side, top } = PAPER;
  const pageNumber = new W.Paragraph({
    style: "Note",
    alignment: "center",
    children: [new W.TextRun({ children: [W.PageNumber.CURRENT, " / ", W.PageNumber.TOTAL_PAGES] })],
  });
  const document = new W.Document({
    title: printable(page.title),
    creator: "yakkan",
    lastModifiedBy: "yakkan",
    styles: STYLES,
    sections: [
      {
        properties: {
          page: { size: { width, height }, margin: { top, bottom: top + 60, left: side, right: side, footer: 560 } },
        },
        footers: { default: new W.Footer({ children: [pageNumber] }) },
        children,
      },
    ],
  });
  return editZip(new Uint8Array(await W.Packer.toArrayBuffer(document)), (parts) => {
    settle(parts);
    addCharts(parts, charts);
  });
}
