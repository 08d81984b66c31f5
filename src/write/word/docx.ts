// A Page as a Word file. Clause numbers are text, so that they cannot drift from the terms.

import * as W from "docx";
import { item } from "../../document/document.ts";
import {
  type Chart,
  type Content,
  extentOf,
  type Grid,
  leastWidths,
  type Page,
  SMALLEST_TYPE,
  type Table,
  textOf,
} from "../../layout/page.ts";
import { isShort, isSmall, SHORT_GRID, sharingPages, tableHeadedBy } from "../../layout/table/paging.ts";
import { CONTENTS_PROPERTY } from "../../read/word/own-contents.ts";
import { printable } from "../escape.ts";
import { editZip, type Parts } from "../zip.ts";
import { addCharts, chartStandIn } from "./chart.ts";
import { addCoverLines, askForPageNumbers, contentsOf, markPlace, setCoverApart } from "./front.ts";
import { editPart, putSettings } from "./markup.ts";
import { applyReference, readReference } from "./reference.ts";
import { LINE_BREAKING, type Measure, NO_RULE, OUR_MEASURE, PAPER, RULE, SIZES, STYLES } from "./style.ts";
import { type Child, emsOf, fixedTable, type Place, paragraphOf, runsOf } from "./text.ts";
import { settleTracked, trackedProperties } from "./tracked.ts";
import { piecesOf } from "./wide.ts";

const SHADE = { type: "clear", fill: "ECECEC" } as const;
const CELL_MARGIN = 100;
/** The margin of a cell in a grid that is short of room. */
const TIGHT_MARGIN = 30;
/** Room for the space that Word sets around digits, in characters. */
const SLACK = 0.7;

interface Fit {
  readonly widths: number[];
  readonly margin: number;
  /** In half points, where the type has to be smaller than usual. */
  readonly size?: number;
}

const sumOf = (widths: readonly number[]): number => widths.reduce((sum, width) => sum + width, 0);

/** Each column gets what its amounts need, and short ones the width of their text; long ones share what is left. */
function fitOf(grid: Grid, available: number, fill: boolean): Fit {
  const ems = leastWidths(grid).map((width) => width + SLACK);
  const least = ems.map((width) => width * SIZES.table * 10 + 2 * CELL_MARGIN);
  const scaled = (widths: number[], target: number): number[] =>
    widths.map((width) => Math.floor((width * target) / sumOf(widths)));
  if (sumOf(least) > available) {
    const fitting = Math.floor((available - 2 * TIGHT_MARGIN * ems.length) / sumOf(ems) / 10);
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
  const target = fill || sumOf(wanted) > available ? available : Math.max(sumOf(wanted), available * 0.6);
  if (sumOf(wanted) <= target) return { widths: scaled(wanted, target), margin: CELL_MARGIN };
  const whole = wanted.map((width, c) => (width <= target / wanted.length ? width : item(least, c)));
  const base = sumOf(whole) <= target ? whole : least;
  const share = (target - sumOf(base)) / (sumOf(wanted) - sumOf(base));
  return { widths: base.map((width, c) => Math.floor(width + (item(wanted, c) - width) * share)), margin: CELL_MARGIN };
}

function gridOf(grid: Grid, { width, inTable }: Place): Child[] {
  const usual = Math.round((grid.indent ?? 0) * SIZES.table * 10);
  // A grid that is short of room gives up its indent before the size of its type.
  const indent = fitOf(grid, width - usual, inTable).size ? 0 : usual;
  const { widths, margin, size } = fitOf(grid, width - indent, inTable);
  // A row may be the first only before the tracked changes, or only after them.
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
        width: { size: widths.slice(c, c + colspan).reduce((sum, one) => sum + one, 0), type: "dxa" },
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
  return fixedTable(rows, widths, RULE, {
    margins: { left: margin, right: margin, top: 20, bottom: 20 },
    ...more,
  });
}

function contentOf(content: Content, place: Place): Child[] {
  return content.type === "grid" ? piecesOf(content).flatMap((piece) => gridOf(piece, place)) : paragraphOf(content, place);
}

function tableOf(table: Table, textWidth: number): Child[] {
  const { note, columns, rows } = table;
  const small = isSmall(table);
  const widths = columns.map(({ share }) => Math.floor(share * textWidth));
  const cell = (c: number, children: Child[], more: Partial<W.ITableCellOptions>): W.TableCell =>
    new W.TableCell({
      width: { size: item(widths, c), type: "dxa" },
      children: children,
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
      size: SIZES.table,
      keepNext: row.leads || (small && r + 1 < rows.length) || undefined,
    });
    return new W.TableRow({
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
  });
  return [
    new W.Paragraph({ style: "Note", alignment: "right", keepNext: true, text: printable(note) }),
    tableWith([new W.TableRow({ children: header, tableHeader: true, cantSplit: true }), ...body], widths),
    new W.Paragraph({ style: "TableEnd" }),
  ];
}

/** Takes out what docx draws from the clock and from chance, marks the default style, and sets equations upright, like the text around them. */
function settle(parts: Parts): void {
  editPart(parts, "word/styles.xml", (xml) => xml.replace('w:styleId="Normal"', 'w:default="1" $&'));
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

/** Adds each chart that it meets to `charts`. */
function bodyOf(page: Page, { textWidth, bodySize }: Measure, charts: Chart[]): Child[] {
  const { cover, contents = [], opening = 0 } = page;
  const entries = new Map(contents.map((entry, at) => [entry.anchor, at]));
  const hasFront = !!cover || contents.length > 0;
  const body = sharingPages(page.nodes).map((node, at, nodes): Child[] => {
    const next = nodes[at + 1];
    if (node.type === "table") return tableOf(node, textWidth);
    if (node.type === "break") return next?.type === "paragraph" ? [] : [new W.Paragraph({ children: [new W.PageBreak()] })];
    if (node.type === "chart") {
      return [
        new W.Paragraph({ style: "Note", alignment: "center", keepNext: true, text: printable(node.title) }),
        new W.Paragraph({ alignment: "center", text: chartStandIn(charts.push(node) - 1) }),
      ];
    }
    const keepNext = next?.type === "grid" || next?.type === "table" || !!tableHeadedBy(nodes, at) || undefined;
    const children = contentOf(node, {
      width: textWidth,
      inTable: false,
      size: bodySize,
      onCover: !!cover && at < opening,
      keepNext,
      opensTable: !!tableHeadedBy(nodes, at),
      pageBreakBefore: nodes[at - 1]?.type === "break" || (hasFront && at === opening) || undefined,
    });
    const entry = node.type === "paragraph" ? entries.get(node.anchor ?? "") : undefined;
    if (node.type === "paragraph" && entry !== undefined && children[0] instanceof W.Paragraph)
      markPlace(children[0], item(contents, entry), entry, !!node.level);
    return children;
  });
  return [
    ...(cover && !opening ? [new W.Paragraph({})] : body.slice(0, opening).flat()),
    ...(contents.length ? contentsOf(contents, textWidth, !!cover) : []),
    // A table cannot ask for a new page itself.
    ...(hasFront && page.nodes[opening]?.type === "grid" ? [new W.Paragraph({ style: "TableEnd", pageBreakBefore: true })] : []),
    ...body.slice(opening).flat(),
  ];
}

export async function writeDocx(page: Page, referenceDoc?: Uint8Array): Promise<Uint8Array> {
  const reference = referenceDoc && readReference(referenceDoc);
  const measure = reference ?? OUR_MEASURE;
  const charts: Chart[] = [];
  const children = bodyOf(page, measure, charts);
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
    customProperties: Object.entries({ ...page.properties, ...(page.contents && { [CONTENTS_PROPERTY]: "generated" }) }).map(
      ([name, value]) => ({ name, value: printable(value) }),
    ),
    features: page.trackedBy === undefined ? undefined : { trackRevisions: true },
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
  return editZip(new Uint8Array(await W.Packer.toArrayBuffer(document)), (parts, added) => {
    settle(parts);
    if (page.trackedBy !== undefined) settleTracked(parts, page.trackedBy);
    addCharts(parts, charts, measure.textWidth);
    putSettings(parts, LINE_BREAKING);
    if (page.contents) askForPageNumbers(parts);
    if (page.cover) addCoverLines(parts, page.cover.lines);
    if (reference) applyReference(parts, added, reference);
    if (page.cover) setCoverApart(parts);
  });
}
