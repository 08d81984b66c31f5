import { DECIMAL } from "../japanese/decimals.ts";

/** =SUM(A1), +81 or @name */
const STARTS_LIKE_FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text. */
function field(text: string): string {
  const safe = STARTS_LIKE_FORMULA.test(text) && !DECIMAL.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function writeCsv(rows: Iterable<readonly string[]>): string {
  return Array.from(rows, (row) => `${row.map(field).join(",")}\r\n`).join("");
}
