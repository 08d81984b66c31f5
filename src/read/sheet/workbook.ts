// Opens an Excel workbook. What xlsx would misread is respelt first, and what it does not report is looked up in the XML.

import { strFromU8, strToU8, type UnzipFileInfo, unzipSync, zipSync } from "fflate";
import * as XLSX from "xlsx";
import { InputError, refuse, say } from "../../document/message.ts";
import { checkListSize, checkUnzippedSize } from "../limits.ts";
import { BUILT_IN } from "./display.ts";

const [STYLES, WORKBOOK] = ["xl/styles.xml", "xl/workbook.xml"];
/** The parts with cells, strings, formats and the names of sheets: xl/worksheets/sheet1.xml, xl/sharedStrings.xml */
const TEXT_PART = /^xl\/(?:worksheets\/)?[^/]+\.xml$/;
/** <numFmts count="1">…</numFmts>, or where it would stand. */
const FORMAT_LIST = /<((?:\w+:)?)numFmts\b[^>]*?(?:\/>|>(.*?)<\/\1numFmts>)|(?=<(?:\w+:)?fonts\b)/s;
/** &#134071;, &#x20BB7; or _xD842_; or a CDATA section, in which they are plain text. */
const ESCAPE = /&#(\d+);|&#x([\da-f]+);|_x([\da-f]{4})_|<!\[CDATA\[.*?\]\]>/gis;
const [LAST_ASCII, LAST_CHARACTER] = [0x7f, 0x10ffff];
/** A row or column that takes no room: hidden="1", ht="0", width="0" */
const HIDDEN = /\s(?:hidden=["'](?:1|true)|(?:ht|width)=["']0(?:\.0+)?)["']/;
/** Excel, LibreOffice and Google Sheets all write <calcPr>. Apache POI and SheetJS, which need not calculate, do not. */
const CALCULATION = /<(?:\w+:)?calcPr\b/;
/** How a program leaves the calculating to Excel: XlsxWriter and openpyxl always ask for it, and Apache POI stores 0.0. */
const LEFT_TO_EXCEL = /\s(?:fullCalcOnLoad=["'](?:1|true)|(?:calcId|calcCompleted)=["'](?:0|false))["']|<\/f><v>0\.0<\/v>/;

/** xlsx does not say which numbered format a cell has, so those that it lacks are defined in the workbook first. */
function withBuiltInFormats(styles: string): string {
  const used = [...BUILT_IN].filter(([id]) => styles.includes(`numFmtId="${id}"`));
  if (!used.length) return styles;
  const formats = used.map(([id, code]) => `<numFmt numFmtId="${id}" formatCode="${code.replaceAll('"', "&quot;")}"/>`).join("");
  return styles.replace(FORMAT_LIST, (_all, _prefix, own = "") => `<numFmts>${formats}${own}</numFmts>`);
}

/** xlsx cuts an escaped 𠮷 to 16 bits, and garbles any escaped Japanese in the result of a formula. */
function withoutEscapes(xml: string): string {
  return xml.replace(ESCAPE, (written, decimal?: string, hex?: string, unit?: string) => {
    const code = decimal ? Number(decimal) : Number.parseInt(hex ?? unit ?? "0", 16);
    return code > LAST_ASCII && code <= LAST_CHARACTER ? String.fromCodePoint(code) : written;
  });
}

function formulasIn(book: XLSX.WorkBook): XLSX.CellObject[] {
  return Object.values(book.Sheets).flatMap((sheet) =>
    (sheet["!data"] ?? []).flatMap((row: XLSX.CellObject[] | undefined) => row?.filter((cell) => cell?.f || cell?.F) ?? []),
  );
}

/** Takes the value from each formula that has only a placeholder: 0, FALSE or no text, in a workbook that was not calculated. */
function dropPlaceholders(book: XLSX.WorkBook, parts: ReadonlyMap<string, string>): void {
  const isLeftToExcel = [...parts.values()].some((xml) => LEFT_TO_EXCEL.test(xml));
  if (!isLeftToExcel && (!parts.has(WORKBOOK) || CALCULATION.test(parts.get(WORKBOOK) ?? ""))) return;
  const formulas = formulasIn(book);
  // The workbook does not say whether it was calculated, but a result other than a placeholder shows that it was.
  if (!isLeftToExcel && formulas.some(({ v }) => v)) return;
  for (const cell of formulas) if (!cell.v && cell.t !== "e") cell.t = "z";
}

/** The end of a cell's value or of a row: </v>, </is>, </row>. */
const VALUE_OR_ROW_END = /<\/(?:\w+:)?(?:v|is|(row))>/g;

/** Counts the rows and cells of all sheets before xlsx makes an object of each. */
function checkSize(parts: Iterable<string>): void {
  let [rows, values, isRowEmpty] = [0, 0, true];
  for (const xml of parts)
    for (const { 1: endsRow } of xml.matchAll(VALUE_OR_ROW_END)) {
      if (!endsRow) checkListSize(isRowEmpty ? ++rows : rows, ++values);
      isRowEmpty = !!endsRow;
    }
}

const READING: XLSX.ParsingOptions = { cellNF: true, cellHTML: false, sheetStubs: true, dense: true };

function readZip(zip: Uint8Array): XLSX.WorkBook {
  let size = 0;
  const filter = ({ originalSize }: UnzipFileInfo): boolean => {
    size += originalSize;
    checkUnzippedSize(size);
    return true;
  };
  const files = unzipSync(zip, { filter });
  const parts = new Map(
    Object.entries(files).flatMap(([name, bytes]) => (TEXT_PART.test(name) ? [[name, strFromU8(bytes)]] : [])),
  );
  checkSize(parts.values());
  const respelt = [...parts].flatMap(([name, xml]) => {
    const mended = withoutEscapes(name === STYLES ? withBuiltInFormats(xml) : xml);
    return mended === xml ? [] : [[name, strToU8(mended)] as const];
  });
  const book = XLSX.read(respelt.length ? zipSync({ ...files, ...Object.fromEntries(respelt) }, { level: 0 }) : zip, {
    ...READING,
    cellText: false,
    // xlsx reports what is hidden only together with styles, which are slow to read.
    cellStyles: !parts.has(WORKBOOK) || [...parts.values()].some((xml) => HIDDEN.test(xml)),
  });
  dropPlaceholders(book, parts);
  return book;
}

const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b;
export const isWorkbook = (bytes: Uint8Array): boolean => isZip(bytes) || (bytes[0] === 0xd0 && bytes[1] === 0xcf);

export function readWorkbook(bytes: Uint8Array): XLSX.WorkBook {
  try {
    return isZip(bytes) ? readZip(bytes) : XLSX.read(bytes, { ...READING, cellStyles: true });
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuse(
      say("The workbook is damaged or protected by a password.", "ブックが壊れているか、パスワードで保護されています。"),
      say("Save it again from Excel, without a password.", "Excel でパスワードなしで保存し直してください。"),
    );
  }
}
