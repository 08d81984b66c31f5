// The cells of a CSV file or an Excel sheet, as text.

import * as XLSX from "xlsx";
import { refuse, say } from "../../document/message.ts";
import { decode } from "../decode.ts";

export interface SheetRow {
  readonly line: number;
  /** Without the empty cells at the end. */
  readonly cells: readonly string[];
}

/** Excel keeps 15 significant digits; any beyond are binary noise. */
const EXCEL_DIGITS = 15;

function cellText(cell: XLSX.CellObject | undefined, date1904: boolean): string {
  if (cell?.t !== "n" || typeof cell.v !== "number")
    return String(cell?.w ?? cell?.v ?? "")
      .replace(/[\u200b\ufeff]/g, "")
      .trim();
  if (!XLSX.SSF.is_date(cell.z ?? ""))
    return Number(cell.v.toPrecision(EXCEL_DIGITS)).toLocaleString("en-US", { useGrouping: false, maximumFractionDigits: 20 });
  return XLSX.SSF.format("yyyy-mm-dd", cell.v, { date1904 });
}

/** Tabs or semicolons, if lines are divided by them. A comma may be only a thousands separator. */
function separatorOf(text: string): string {
  const unquoted = text
    .slice(0, 20_000)
    .replace(/"[^"]*"/g, "")
    .split("\n")
    .filter((line) => line.trim());
  return ["\t", ";", "|"].find((mark) => unquoted.filter((line) => line.includes(mark)).length * 2 > unquoted.length) ?? ",";
}

function workbookOf(bytes: Uint8Array): XLSX.WorkBook {
  const isExcel = (bytes[0] === 0x50 && bytes[1] === 0x4b) || (bytes[0] === 0xd0 && bytes[1] === 0xcf);
  if (!isExcel) {
    const text = decode(bytes).text.replace(/\r\n?/g, "\n");
    // The "sep=" line keeps xlsx from taking the text for some other format.
    return XLSX.read(/^sep=.\n/.test(text) ? text : `sep=${separatorOf(text)}\n${text}`, {
      type: "string",
      raw: true,
      dense: true,
    });
  }
  try {
    return XLSX.read(bytes, { cellNF: true, dense: true });
  } catch {
    return refuse(
      say("The workbook is damaged or protected by a password.", "ブックが壊れているか、パスワードで保護されています。"),
      say("Save it again from Excel, without a password.", "Excel でパスワードなしで保存し直してください。"),
    );
  }
}

/** The rows that are not empty, of the first visible sheet that has any. */
export function readSpreadsheet(bytes: Uint8Array): SheetRow[] {
  const book = workbookOf(bytes);
  const date1904 = !!book.Workbook?.WBProps?.date1904;
  const sheets = book.SheetNames.filter((_, at) => !book.Workbook?.Sheets?.[at]?.Hidden).map((name) =>
    Array.from(book.Sheets[name]?.["!data"] ?? [], (row: XLSX.CellObject[] | undefined, r): SheetRow => {
      const cells = Array.from(row ?? [], (cell) => cellText(cell, date1904));
      return { line: r + 1, cells: cells.slice(0, cells.findLastIndex(Boolean) + 1) };
    }).filter((row) => row.cells.length),
  );
  return sheets.find((rows) => rows.length) ?? [];
}
