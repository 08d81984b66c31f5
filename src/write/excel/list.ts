// A plain list as a workbook to sort, filter and edit: one header row, and one cell for each value.
// Rows are packed as they come, so that a list of customers is never in memory as XML.

import { strToU8, unzipSync, Zip, ZipDeflate } from "fflate";
import * as XLSX from "xlsx";
import { refuse, say } from "../../document/message.ts";
import type { List } from "../../layout/list.ts";
import { FIXED_TIME } from "../zip.ts";
import { placesIn } from "./grid.ts";
import { MARGINS, naturalWidth } from "./measure.ts";
import { sheetNames } from "./names.ts";
import { cellText, pageSetup } from "./xlsx.ts";

const [SHEET, STYLES] = ["xl/worksheets/sheet1.xml", "xl/styles.xml"];
const OPENING = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const NAMESPACE = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
/** Enough rows to pack well, and to tell how wide a column has to be. */
const BATCH = 1000;
const [NARROWEST, WIDEST] = [10, 60];
/** Room for a filter's button beside a heading. */
const BUTTON = 2;
/** A wider list is printed sideways. */
const WIDEST_PORTRAIT = 110;
/** The styles, by position. Those after NUMBER show 1, 2… decimal places. */
const [HEADER, TEXT, NUMBER] = [1, 2, 3];
const MOST_PLACES = 14;
const FIRST_FORMAT = 164;
/** Excel's number for the format "@", in which whatever is typed stays text. */
const AS_TEXT = 49;

/** A figure shows the places that it was written with, and any more that are typed into its cell. */
function stylesXml(): string {
  const codes = Array.from({ length: MOST_PLACES }, (_, at) => `0.${"0".repeat(at + 1).padEnd(MOST_PLACES, "#")}`);
  const style = (format: number, font = 0, fill = 0): string =>
    `<xf numFmtId="${format}" fontId="${font}" fillId="${fill}" borderId="1" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1"/>`;
  const font = '<sz val="10"/><name val="ＭＳ ゴシック"/><family val="3"/><charset val="128"/>';
  const edges = ["left", "right", "top", "bottom"].map((edge) => `<${edge} style="thin"><color rgb="FFBFBFBF"/></${edge}>`);
  return [
    `${OPENING}<styleSheet ${NAMESPACE}><numFmts count="${codes.length}">`,
    ...codes.map((code, at) => `<numFmt numFmtId="${FIRST_FORMAT + at}" formatCode="${code}"/>`),
    `</numFmts><fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>`,
    '<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill><fill><patternFill patternType="solid"><fgColor rgb="FFECECEC"/></patternFill></fill></fills>',
    `<borders count="2"><border/><border>${edges.join("")}</border></borders>`,
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="${NUMBER + 1 + codes.length}"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>`,
    style(AS_TEXT, 1, 2) + style(AS_TEXT) + style(0),
    ...codes.map((_, at) => style(FIRST_FORMAT + at)),
    '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join("");
}

function* sheetXml({ header, rows, numeric }: List): Generator<string> {
  const letters = header.map((_, c) => XLSX.utils.encode_col(c));
  const rowXml = (cells: readonly string[], line: number): string => {
    const xml = letters.map((letter, c) => {
      const [text = "", style] = [cells[c], line === 1 ? HEADER : TEXT];
      const places = line > 1 && numeric.includes(c) ? placesIn(text) : undefined;
      if (places !== undefined) return `<c r="${letter}${line}" s="${NUMBER + places}"><v>${text}</v></c>`;
      return `<c r="${letter}${line}" s="${style}"${text ? ` t="inlineStr"><is>${cellText(text)}</is></c>` : "/>"}`;
    });
    return `<row r="${line}">${xml.join("")}</row>`;
  };
  const sample = rows.slice(0, BATCH);
  const widths = header.map((title, c) => {
    const needed = Math.max(NARROWEST, naturalWidth(title) + BUTTON, ...sample.map((row) => naturalWidth(row[c] ?? "")));
    return Math.ceil(Math.min(needed, WIDEST) + MARGINS);
  });
  const range = `A1:${letters.at(-1)}${rows.length + 1}`;
  yield [
    `${OPENING}<worksheet ${NAMESPACE}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="${range}"/>`,
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>',
    `<cols>${widths.map((width, c) => `<col min="${c + 1}" max="${c + 1}" width="${width}" customWidth="1"/>`).join("")}</cols>`,
    `<sheetData>${rowXml(header, 1)}`,
  ].join("");
  for (let from = 0; from < rows.length; from += BATCH)
    yield rows
      .slice(from, from + BATCH)
      .map((cells, at) => rowXml(cells, from + at + 2))
      .join("");
  const paper = pageSetup(widths.reduce((sum, width) => sum + width, 0) > WIDEST_PORTRAIT);
  yield `</sheetData><autoFilter ref="${range}"/>${paper}<ignoredErrors><ignoredError sqref="${range}" numberStoredAsText="1"/></ignoredErrors></worksheet>`;
}

/** Excel's limit, less the header. */
const MOST_ROWS = 2 ** 20 - 1;

export function writeList(list: List): Uint8Array {
  if (list.rows.length > MOST_ROWS)
    refuse(
      say("There are more rows than a sheet of Excel holds.", "Excel のシートに収まらない行数です。"),
      say("Write a .csv file instead.", ".csv に出力してください。"),
    );
  const [book, [name]] = [XLSX.utils.book_new(), sheetNames([list.title])];
  XLSX.utils.book_append_sheet(book, {}, name);
  book.Workbook = { Names: [{ Name: "_xlnm.Print_Titles", Sheet: 0, Ref: `'${name}'!$1:$1` }] };
  const parts = unzipSync(new Uint8Array(XLSX.write(book, { type: "array", bookType: "xlsx" })));
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [path, bytes] of Object.entries({ ...parts, [STYLES]: strToU8(stylesXml()) })) {
    const part = Object.assign(new ZipDeflate(path, { level: 1 }), { mtime: FIXED_TIME });
    zip.add(part);
    if (path === SHEET) for (const xml of sheetXml(list)) part.push(strToU8(xml));
    part.push(path === SHEET ? new Uint8Array() : bytes, true);
  }
  zip.end();
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
