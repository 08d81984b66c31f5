// The text of a CSV file as a workbook of one sheet.

import * as XLSX from "xlsx";
import { refuse, say } from "../../document/message.ts";
import { checkListSize } from "../limits.ts";

/** The line with which a file may state its separator: sep=; */
const STATED_SEPARATOR = /^sep=(.)\n/;

/** The separator is a tab, a semicolon or a bar if most lines have one. Commas come last, since they also stand within figures. */
function separatorOf(text: string): string {
  const unquoted = text
    .slice(0, 20_000)
    .replace(/"[^"]*"/g, "")
    .split("\n")
    .filter((line) => line.trim());
  return ["\t", ";", "|"].find((mark) => unquoted.filter((line) => line.includes(mark)).length * 2 > unquoted.length) ?? ",";
}

/** Counts the rows and cells before xlsx makes an object of each. What is within quotes ends neither. */
function checkSize(text: string, separator: string): void {
  let [rows, values, isQuoted, isRowEmpty, isCellEmpty] = [0, 0, false, true, true];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    // A quote in the middle of a cell, as in 5" disk, opens nothing.
    if (character === '"' && (isQuoted || isCellEmpty || text[at - 1] === '"')) isQuoted = !isQuoted;
    else if (!isQuoted && (character === separator || character === "\n")) {
      isCellEmpty = true;
      isRowEmpty ||= character === "\n";
    } else if (isCellEmpty) {
      checkListSize(isRowEmpty ? ++rows : rows, ++values);
      isRowEmpty = isCellEmpty = false;
    }
  }
}

/** A quote that is left open would swallow the rows after it, as far as the next quote or the end of the file. */
function checkQuotes(text: string, separator: string): void {
  const ends = `\\n\\u${separator.charCodeAt(0).toString(16).padStart(4, "0")}`;
  // A cell that opens with a quote is wholly quoted, or has its quotes in pairs on one line, as "Taro" Yamada does.
  const closed = `"[^"]*(?:""[^"]*)*" *|(?:"[^"\\n]*"[^"${ends}]*)+`;
  for (const { 1: open, index } of text.matchAll(new RegExp(`(?<![^${ends}])(?:(?:${closed})(?![^${ends}])|("))`, "g")))
    if (open)
      refuse(
        say('A quote (") opens a cell and is not closed.', 'セルの先頭の引用符（"）が閉じられていません。'),
        say(
          'Close it at the end of the cell, or remove it. Within quotes, write a quote as "".',
          'セルの末尾で閉じるか、削除してください。引用符の中の引用符は "" と書きます。',
        ),
        undefined,
        text.slice(0, index).split("\n").length,
      );
}

export function readCsv(source: string): XLSX.WorkBook {
  const text = source.replace(/\r\n?/g, "\n");
  const separator = STATED_SEPARATOR.exec(text)?.[1] ?? separatorOf(text);
  checkSize(text, separator);
  checkQuotes(text, separator);
  // The "sep=" line keeps xlsx from taking the text for some other format.
  return XLSX.read(`sep=${separator}\n${text.replace(STATED_SEPARATOR, "")}`, {
    type: "string",
    raw: true,
    cellText: false,
    dense: true,
  });
}
