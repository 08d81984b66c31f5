// Puts worksheets together as an Excel file. The xlsx library writes the workbook, with its sheets' names and print titles.
// It has no rich text, borders or page set-up, so the sheets and the style sheet are replaced with ours.

import * as XLSX from "xlsx";
import { item } from "../../document/document.ts";
import { escapeMarkup } from "../escape.ts";
import { pack, unpack } from "../office/package.ts";
import { XML_DECLARATION } from "../office/xml.ts";
import { ESCAPE_START, sheetNames } from "./names.ts";
import type { PageSetup } from "./print.ts";
import { counted, NAMESPACE, type StyleSheet } from "./styles.ts";

export interface Worksheet extends PageSetup {
  readonly title: string;
  readonly widths: readonly number[];
  readonly rowCount: number;
  /** The XML of each row. A generator keeps a long list out of memory. */
  readonly rows: Iterable<string>;
  /** The index of the row to freeze and to repeat on each printed page. */
  readonly header?: number;
  /** The ranges of merged cells: "A1:C1". */
  readonly merges?: readonly string[];
  /** A list shows grid lines, and has filter buttons in its header. */
  readonly isList?: boolean;
}

export const columnLetters = (count: number): string[] => Array.from({ length: count }, (_, c) => XLSX.utils.encode_col(c));

export const textXml = (text: string): string =>
  `<t xml:space="preserve">${escapeMarkup(text).replace(ESCAPE_START, "_x005F_")}</t>`;

export const numberCell = (address: string, style: number, decimal: string): string =>
  `<c r="${address}" s="${style}"><v>${decimal}</v></c>`;

/** Text is always an inline string, so Excel never takes it for a formula. `xml` is empty for an empty cell. */
export const textCell = (address: string, style: number, xml: string): string =>
  `<c r="${address}" s="${style}"${xml ? ` t="inlineStr"><is>${xml}</is></c>` : "/>"}`;

function* worksheetXml({ widths, rowCount, rows, header, merges = [], isList, landscape, breaks }: Worksheet): Generator<string> {
  const range = `A1:${XLSX.utils.encode_col(widths.length - 1)}${Math.max(1, rowCount)}`;
  const pane =
    header === undefined
      ? ""
      : `<pane ySplit="${header + 1}" topLeftCell="A${header + 2}" activePane="bottomLeft" state="frozen"/>`;
  yield `${XML_DECLARATION}<worksheet ${NAMESPACE}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="${range}"/>`;
  yield `<sheetViews><sheetView ${isList ? "" : 'showGridLines="0" '}workbookViewId="0">${pane}</sheetView></sheetViews>`;
  yield `<cols>${widths.map((width, c) => `<col min="${c + 1}" max="${c + 1}" width="${width}" customWidth="1"/>`).join("")}</cols><sheetData>`;
  yield* rows;
  yield "</sheetData>";
  if (isList) yield `<autoFilter ref="${range}"/>`;
  const merged = merges.map((cells) => `<mergeCell ref="${cells}"/>`);
  if (merged.length) yield counted("mergeCells", merged);
  yield '<printOptions horizontalCentered="1"/><pageMargins left="0.6" right="0.6" top="0.7" bottom="0.8" header="0.3" footer="0.4"/>';
  yield `<pageSetup paperSize="9" orientation="${landscape ? "landscape" : "portrait"}" fitToWidth="1" fitToHeight="0"/>`;
  yield "<headerFooter><oddFooter>&amp;C&amp;P / &amp;N</oddFooter></headerFooter>";
  if (breaks.length)
    yield `<rowBreaks count="${breaks.length}" manualBreakCount="${breaks.length}">${breaks.map((row) => `<brk id="${row}" max="16383" man="1"/>`).join("")}</rowBreaks>`;
  yield `<ignoredErrors><ignoredError sqref="${range}" numberStoredAsText="1"/></ignoredErrors></worksheet>`;
}

/** `styles` must already hold every style that the rows use. */
export function writeWorkbook(sheets: readonly Worksheet[], styles: StyleSheet): Uint8Array {
  const book = XLSX.utils.book_new();
  const printTitles: XLSX.DefinedName[] = [];
  for (const [at, name] of sheetNames(sheets.map(({ title }) => title)).entries()) {
    const { header } = item(sheets, at);
    XLSX.utils.book_append_sheet(book, {}, name);
    if (header !== undefined)
      printTitles.push({ Name: "_xlnm.Print_Titles", Sheet: at, Ref: `'${name}'!$${header + 1}:$${header + 1}` });
  }
  book.Workbook = { Names: printTitles };
  const parts = unpack(XLSX.write(book, { type: "array", bookType: "xlsx" })).set("xl/styles.xml", styles.xml());
  return pack(parts, new Map(sheets.map((sheet, at) => [`xl/worksheets/sheet${at + 1}.xml`, worksheetXml(sheet)])));
}
