// Pages as an Excel workbook. xlsx writes the workbook; it has no rich text, borders or page set-up,
// so the sheets and styles are put in the zip afterwards. Text is always an inline string, so none can be taken for a formula.

import * as XLSX from "xlsx";
import { item } from "../../document/document.ts";
import { type Page, type Span, textOf } from "../../layout/page.ts";
import { escapeMarkup } from "../escape.ts";
import { editZip } from "../zip.ts";
import { sheetNames } from "./names.ts";
import type { Box, Look } from "./rows.ts";
import { type Sheet, sheetOf } from "./sheet.ts";

const FONTS = {
  // No text is set in the first font, but its digit is the unit of column widths. Arial is on more systems than ＭＳ 明朝.
  unit: '<sz val="10"/><name val="Arial"/><family val="2"/>',
  plain: '<sz val="10"/><name val="ＭＳ 明朝"/><family val="1"/><charset val="128"/>',
  bold: '<sz val="10"/><name val="ＭＳ ゴシック"/><family val="3"/><charset val="128"/>',
  title: '<sz val="14"/><name val="ＭＳ ゴシック"/><family val="3"/><charset val="128"/>',
} as const;
/** The first number format that is ours to define; it and the next ones show 0, 1, 2… decimal places. */
const FIRST_FORMAT = 164;
const EDGES = ["left", "right", "top", "bottom"] as const;
export const pageSetup = (landscape: boolean): string =>
  '<printOptions horizontalCentered="1"/><pageMargins left="0.6" right="0.6" top="0.7" bottom="0.8" header="0.3" footer="0.4"/>' +
  `<pageSetup paperSize="9" orientation="${landscape ? "landscape" : "portrait"}" fitToWidth="1" fitToHeight="0"/><headerFooter><oddFooter>&amp;C&amp;P / &amp;N</oddFooter></headerFooter>`;

/** Excel reads _x0041_ as A, so a literal one has its underscore escaped. */
export const cellText = (text: string): string =>
  `<t xml:space="preserve">${escapeMarkup(text).replace(/_(?=x[0-9A-Fa-f]{4}_)/g, "_x005F_")}</t>`;

function richText({ spans, look }: Box): string {
  const font = look.font ?? "plain";
  if (!spans.some((span) => span.changed || span.strong)) return cellText(textOf(spans));
  const run = ({ text, changed, strong }: Span): string => {
    const face = strong && font === "plain" ? "bold" : font;
    return `<r><rPr>${face === "plain" ? "" : "<b/>"}${changed ? "<u/>" : ""}${FONTS[face].replace("<name", "<rFont")}</rPr>${cellText(text)}</r>`;
  };
  return spans
    .filter((span) => span.text)
    .map(run)
    .join("");
}

function formatXml({ font, shaded, edges = "", align, indent, unbroken, places }: Look): string {
  const border = EDGES.reduce((bits, edge, k) => bits + (edges.includes(edge.charAt(0)) ? 2 ** k : 0), 0);
  const alignment = `horizontal="${align ?? "left"}" vertical="${shaded || font === "title" ? "center" : "top"}" ${unbroken ? "shrinkToFit" : "wrapText"}="1"${indent && !align ? ` indent="${indent}"` : ""}`;
  const fontId = Object.keys(FONTS).indexOf(font ?? "plain");
  return `<xf numFmtId="${places === undefined ? 0 : FIRST_FORMAT + places}" fontId="${fontId}" fillId="${shaded ? 2 : 0}" borderId="${border}" xfId="0" ${places === undefined ? "quotePrefix" : "applyNumberFormat"}="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"><alignment ${alignment}/></xf>`;
}

function stylesXml(formats: readonly string[]): string {
  const fonts = Object.entries(FONTS).map(
    ([name, xml]) => `<font>${name === "bold" || name === "title" ? "<b/>" : ""}${xml}</font>`,
  );
  const borders = Array.from(
    { length: 16 },
    (_, bits) =>
      `<border>${EDGES.map((edge, k) => (bits & (2 ** k) ? `<${edge} style="thin"><color auto="1"/></${edge}>` : `<${edge}/>`)).join("")}<diagonal/></border>`,
  );
  return [
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">',
    `<numFmts count="15">${Array.from({ length: 15 }, (_, places) => `<numFmt numFmtId="${FIRST_FORMAT + places}" formatCode="${(0).toFixed(places)}"/>`).join("")}</numFmts>`,
    `<fonts count="${fonts.length}">${fonts.join("")}</fonts>`,
    '<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill><fill><patternFill patternType="solid"><fgColor rgb="FFECECEC"/></patternFill></fill></fills>',
    `<borders count="${borders.length}">${borders.join("")}</borders>`,
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="${formats.length + 1}"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>${formats.join("")}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join("");
}

function cellXml(address: string, style: number, box: Box): string {
  const text = textOf(box.spans);
  if (!text) return `<c r="${address}" s="${style}"/>`;
  return box.look.places === undefined
    ? `<c r="${address}" s="${style}" t="inlineStr"><is>${richText(box)}</is></c>`
    : `<c r="${address}" s="${style}"><v>${text}</v></c>`;
}

function sheetXml({ edges, rows, header, landscape, breaks }: Sheet, styleOf: (look: Look) => number): string {
  const columnAt = new Map(edges.map((edge, c) => [edge, c]));
  const letters = edges.map((_, c) => XLSX.utils.encode_col(c));
  const merges: string[] = [];
  let reaching: { readonly box: Box; readonly until: number }[] = [];
  const data = rows.map(({ boxes, height }, r) => {
    reaching = reaching.filter(({ until }) => until > r);
    const covered = reaching.map(({ box }): Box => ({ ...box, spans: [] }));
    const cells = [...boxes, ...covered]
      .sort((a, b) => a.left - b.left)
      .map((box) => {
        const [first, last] = [columnAt.get(box.left) ?? 0, (columnAt.get(box.right) ?? 0) - 1];
        const [address, style] = [`${letters[first]}${r + 1}`, styleOf(box.look)];
        if (!covered.includes(box)) {
          if (box.down) reaching.push({ box, until: r + box.down });
          if (box.down || last > first) merges.push(`<mergeCell ref="${address}:${letters[last]}${r + (box.down ?? 1)}"/>`);
        }
        // Excel draws a merged cell's border from the cells that it covers. A cell without an address follows the last.
        return cellXml(address, style, box) + `<c s="${style}"/>`.repeat(last - first);
      });
    return `<row r="${r + 1}" ht="${height}" customHeight="1">${cells.join("")}</row>`;
  });
  const range = `A1:${letters.at(-2)}${Math.max(1, rows.length)}`;
  const pane =
    header === undefined
      ? ""
      : `<pane ySplit="${header + 1}" topLeftCell="A${header + 2}" activePane="bottomLeft" state="frozen"/>`;
  const columns = edges
    .slice(1)
    .map((edge, c) => `<col min="${c + 1}" max="${c + 1}" width="${edge - item(edges, c)}" customWidth="1"/>`);
  return [
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">',
    `<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="${range}"/>`,
    `<sheetViews><sheetView showGridLines="0" workbookViewId="0">${pane}</sheetView></sheetViews>`,
    `<cols>${columns.join("")}</cols><sheetData>${data.join("")}</sheetData>`,
    merges.length ? `<mergeCells count="${merges.length}">${merges.join("")}</mergeCells>` : "",
    pageSetup(landscape),
    breaks.length
      ? `<rowBreaks count="${breaks.length}" manualBreakCount="${breaks.length}">${breaks.map((row) => `<brk id="${row}" max="16383" man="1"/>`).join("")}</rowBreaks>`
      : "",
    `<ignoredErrors><ignoredError sqref="${range}" numberStoredAsText="1"/></ignoredErrors></worksheet>`,
  ].join("");
}

/** One sheet for each page, named by its title. */
export function writeXlsx(pages: readonly Page[]): Uint8Array {
  const book = XLSX.utils.book_new();
  const names: XLSX.DefinedName[] = [];
  const formats = new Map<string, number>();
  // The cells of a grid share a few looks.
  const known = new WeakMap<Look, number>();
  const styleOf = (look: Look): number => {
    const found = known.get(look);
    if (found) return found;
    const format = formatXml(look);
    const style = formats.get(format) ?? formats.size + 1;
    formats.set(format, style);
    known.set(look, style);
    return style;
  };
  const sheets = sheetNames(pages.map((page) => page.title)).map((name, at) => {
    const sheet = sheetOf(item(pages, at));
    XLSX.utils.book_append_sheet(book, {}, name);
    if (sheet.header !== undefined)
      names.push({ Name: "_xlnm.Print_Titles", Sheet: at, Ref: `'${name}'!$${sheet.header + 1}:$${sheet.header + 1}` });
    return sheetXml(sheet, styleOf);
  });
  book.Workbook = { Names: names };
  return editZip(new Uint8Array(XLSX.write(book, { type: "array", bookType: "xlsx" })), (parts) => {
    for (const [at, xml] of sheets.entries()) parts.set(`xl/worksheets/sheet${at + 1}.xml`, xml);
    parts.set("xl/styles.xml", stylesXml([...formats.keys()]));
  });
}
