import { DECIMAL } from "../japanese/decimals.ts";

/** A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text. */
function field(text: string): string {
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) && !DECIMAL.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function writeCsv(rows: Iterable<readonly string[]>): string {
  return Array.from(rows, (row) => `${row.map(field).join(",")}\r\n`).join("");
}
