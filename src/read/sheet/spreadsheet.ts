// The cells of a CSV file or an Excel workbook, as they display.

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import * as XLSX from "xlsx";
import { refuse, say } from "../../document/message.ts";
import { decode } from "../decode.ts";
import { BUILT_IN, type CellValue, display } from "./display.ts";

export interface SheetRow {
  readonly line: number;
  /** The cells as displayed, without the empty ones at the end. A merged cell stands in each place that it covers. */
  readonly cells: readonly string[];
  /** By column, the value of each cell whose format makes it look different, such as a date or ¥1,200. */
  readonly values?: readonly (CellValue | undefined)[];
  /** The columns that are covered by a merged cell to their left. */
  readonly covered?: readonly number[];
}

export interface Sheet {
  readonly name: string;
  /** The rows that are not empty. */
  readonly rows: readonly SheetRow[];
}

const STYLES = "xl/styles.xml";
/** <numFmts count="1">…</numFmts>, or where it would stand. */
const FORMAT_LIST = /<((?:\w+:)?)numFmts\b[^>]*?(?:\/>|>(.*?)<\/\1numFmts>)|(?=<(?:\w+:)?fonts\b)/s;

/** The separator is a tab, a semicolon or a bar if most lines have one. Commas come last, since they also stand within figures. */
function separatorOf(text: string): string {
  const unquoted = text
    .slice(0, 20_000)
    .replace(/"[^"]*"/g, "")
    .split("\n")
    .filter((line) => line.trim());
  return ["\t", ";", "|"].find((mark) => unquoted.filter((line) => line.includes(mark)).length * 2 > unquoted.length) ?? ",";
}

/** xlsx does not say which numbered format a cell has, so those that it lacks are defined in the workbook first. */
function withBuiltInFormats(zip: Uint8Array): Uint8Array {
  const styles = strFromU8(unzipSync(zip, { filter: ({ name }) => name === STYLES })[STYLES] ?? new Uint8Array());
  const used = [...BUILT_IN].filter(([id]) => styles.includes(`numFmtId="${id}"`));
  if (!used.length) return zip;
  const formats = used.map(([id, code]) => `<numFmt numFmtId="${id}" formatCode="${code.replaceAll('"', "&quot;")}"/>`).join("");
  const defined = styles.replace(FORMAT_LIST, (_all, _prefix, own = "") => `<numFmts>${formats}${own}</numFmts>`);
  return zipSync({ ...unzipSync(zip), [STYLES]: strToU8(defined) }, { level: 0 });
}

function workbookOf(bytes: Uint8Array): XLSX.WorkBook {
  const isExcel = (bytes[0] === 0x50 && bytes[1] === 0x4b) || (bytes[0] === 0xd0 && bytes[1] === 0xcf);
  if (!isExcel) {
    const text = decode(bytes).text.replace(/\r\n?/g, "\n");
    // The "sep=" line keeps xlsx from taking the text for some other format.
    return XLSX.read(/^sep=.\n/.test(text) ? text : `sep=${separatorOf(text)}\n${text}`, {
      type: "string",
      raw: true,
      cellText: false,
      dense: true,
    });
  }
  try {
    const isZip = bytes[0] === 0x50;
    return XLSX.read(isZip ? withBuiltInFormats(bytes) : bytes, {
      cellNF: true,
      cellText: !isZip,
      cellHTML: false,
      sheetStubs: true,
      dense: true,
    });
  } catch {
    return refuse(
      say("The workbook is damaged or protected by a password.", "ブックが壊れているか、パスワードで保護されています。"),
      say("Save it again from Excel, without a password.", "Excel でパスワードなしで保存し直してください。"),
    );
  }
}

function rowsOf(sheet: XLSX.WorkSheet | undefined, date1904: boolean): SheetRow[] {
  const data: (XLSX.CellObject | undefined)[][] = sheet?.["!data"] ?? [];
  const width = data.reduce((most, row) => Math.max(most, row?.length ?? 0), 0);
  const covered = new Map<number, number[]>();
  for (const { s: first, e: last } of sheet?.["!merges"] ?? []) {
    const cell = data[first.r]?.[first.c];
    for (let r = first.r; r <= last.r && r < data.length; r++) {
      const row = data[r];
      // A row with nothing of its own is only the lower half of the one above.
      if (!row?.some((own) => own && (own.t !== "z" || own.f))) continue;
      for (let c = first.c; c <= last.c && c < width; c++) {
        row[c] = cell;
        if (c > first.c) covered.set(r, [...(covered.get(r) ?? []), c]);
      }
    }
  }
  return data.flatMap((row, r) => {
    const displays = Array.from(row ?? [], (cell) => display(cell, date1904));
    const cells = displays
      .slice(0, displays.findLastIndex(({ shown, reading }) => shown || reading) + 1)
      .map(({ shown }) => shown);
    const values = displays.some(({ reading }) => reading) ? displays.map(({ reading }) => reading) : undefined;
    return cells.some(Boolean) ? { line: r + 1, cells, values, covered: covered.get(r) } : [];
  });
}

/** The visible sheets that are not empty. */
export function readSheets(bytes: Uint8Array): Sheet[] {
  const book = workbookOf(bytes);
  const date1904 = !!book.Workbook?.WBProps?.date1904;
  return book.SheetNames.filter((_, at) => !book.Workbook?.Sheets?.[at]?.Hidden)
    .map((name) => ({ name, rows: rowsOf(book.Sheets[name], date1904) }))
    .filter(({ rows }) => rows.length);
}
