// Pages as an Excel workbook. xlsx writes the workbook; it has no rich text, borders or page set-up,
// so those are set in the zip afterwards. Text is always an inline string, so none can be taken for a formula.

import * as XLSX from "xlsx";
import { item } from "../../document/document.ts";
import { type Page, type Span, textOf } from "../../layout/page.ts";
import { escapeMarkup } from "../escape.ts";
import { editZip } from "../zip.ts";
import { sheetNames } from "./names.ts";
import { type Look, type Sheet, type SheetCell, sheetOf } from "./sheet.ts";

const FONTS = {
  plain: '<sz val="10"/><name val="ＭＳ 明朝"/><family val="1"/><charset val="128"/>',
  bold: '<sz val="10"/><name val="ＭＳ ゴシック"/><family val="3"/><charset val="128"/>',
  title: '<sz val="14"/><name val="ＭＳ ゴシック"/><family val="3"/><charset val="128"/>',
} as const;
/** The first number format that is ours to define; it and the next ones show 0, 1, 2… decimal places. */
const FIRST_FORMAT = 164;
const EDGES = ["left", "right", "top", "bottom"] as const;
const PAGE_SETUP =
  '<printOptions horizontalCentered="1"/><pageMargins left="0.6" right="0.6" top="0.7" bottom="0.8" header="0.3" footer="0.4"/>' +
  '<pageSetup paperSize="9" orientation="portrait" fitToWidth="1" fitToHeight="0"/><headerFooter><oddFooter>&amp;C&amp;P / &amp;N</oddFooter></headerFooter>';

/** Excel reads _x0041_ as A, so a literal one has its underscore escaped. */
const cellText = (text: string): string =>
  `<t xml:space="preserve">${escapeMarkup(text).replace(/_(?=x[0-9A-Fa-f]{4}_)/g, "_x005F_")}</t>`;

function richText({ spans, font = "plain" as const }: Omit<SheetCell, "font"> & { readonly font?: keyof typeof FONTS }): string {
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

function formatXml({ font, shaded, edges = "", align, indent, places }: Look): string {
  const border = EDGES.reduce((bits, edge, k) => bits + (edges.includes(edge.charAt(0)) ? 2 ** k : 0), 0);
  const alignment = `horizontal="${align ?? "left"}" vertical="${shaded || font === "title" ? "center" : "top"}" wrapText="1"${indent && !align ? ` indent="${indent}"` : ""}`;
  const fontId = Object.keys(FONTS).indexOf(font ?? "plain");
  return `<xf numFmtId="${places === undefined ? 0 : FIRST_FORMAT + places}" fontId="${fontId}" fillId="${shaded ? 2 : 0}" borderId="${border}" xfId="0" ${places === undefined ? "quotePrefix" : "applyNumberFormat"}="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"><alignment ${alignment}/></xf>`;
}

function stylesXml(formats: readonly string[]): string {
  const fonts = Object.entries(FONTS).map(([name, xml]) => `<font>${name === "plain" ? "" : "<b/>"}${xml}</font>`);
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

function styledSheet(xml: string, { rows, header }: Sheet, formats: string[]): string {
  const pane =
    header === undefined
      ? ""
      : `<pane ySplit="${header + 1}" topLeftCell="A${header + 2}" activePane="bottomLeft" state="frozen"/>`;
  return xml
    .replace(/<c r="([A-Z]+\d+)"[^>]*?(?:\/>|>.*?<\/c>)/gs, (_, address: string) => {
      const { r, c } = XLSX.utils.decode_cell(address);
      const cell = item(item(rows, r).cells, c);
      const format = formatXml(cell);
      const style = formats.includes(format) ? formats.indexOf(format) + 1 : formats.push(format);
      if (cell.places !== undefined) return `<c r="${address}" s="${style}"><v>${textOf(cell.spans)}</v></c>`;
      return textOf(cell.spans)
        ? `<c r="${address}" s="${style}" t="inlineStr"><is>${richText(cell)}</is></c>`
        : `<c r="${address}" s="${style}"/>`;
    })
    .replace("<dimension", '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension')
    .replace(
      /<sheetViews>.*?<\/sheetViews>/,
      `<sheetViews><sheetView showGridLines="0" workbookViewId="0">${pane}</sheetView></sheetViews>`,
    )
    .replace(/<ignoredErrors|<\/worksheet>/, (next) => PAGE_SETUP + next);
}

/** One sheet for each page, named by its title. */
export function writeXlsx(pages: readonly Page[]): Uint8Array {
  const book = XLSX.utils.book_new();
  const names: XLSX.DefinedName[] = [];
  const titles = sheetNames(pages.map((page) => page.title));
  const sheets = pages.map(sheetOf);
  sheets.forEach(({ rows, widths, header }, at) => {
    const worksheet = XLSX.utils.aoa_to_sheet(rows.map((row) => row.cells.map((cell) => textOf(cell.spans))));
    worksheet["!cols"] = widths.map((width) => ({ width }));
    worksheet["!rows"] = rows.map((row) => ({ hpt: row.height }));
    worksheet["!merges"] = rows.flatMap((row, r) =>
      row.across && widths.length > 1 ? { s: { r, c: 0 }, e: { r, c: widths.length - 1 } } : [],
    );
    const name = item(titles, at);
    XLSX.utils.book_append_sheet(book, worksheet, name);
    if (header !== undefined)
      names.push({ Name: "_xlnm.Print_Titles", Sheet: at, Ref: `'${name}'!$${header + 1}:$${header + 1}` });
  });
  book.Workbook = { Names: names };
  return editZip(new Uint8Array(XLSX.write(book, { type: "array", bookType: "xlsx" })), (parts) => {
    const formats: string[] = [];
    sheets.forEach((sheet, at) => {
      const path = `xl/worksheets/sheet${at + 1}.xml`;
      parts.set(path, styledSheet(parts.get(path) ?? "", sheet, formats));
    });
    parts.set("xl/styles.xml", stylesXml(formats));
  });
}
