// Titles as names that Excel accepts for sheets. A workbook with any other name opens with a repair prompt.

import { printable } from "../escape.ts";

/** In UTF-16 units, as Excel counts. */
const LONGEST = 31;
/** What a long name keeps of its start; the rest is its end, where editions differ. */
const HEAD = 14;
/** Excel keeps these for its own record of changes. */
const RESERVED = ["History", "履歴"];
/**
 * Japanese Excel forbids the full-width forms as well, as in 「料金／税込」. Without apostrophes and markup, a name
 * can also stand as it is in the reference to a sheet's print titles.
 */
const FORBIDDEN = /[:\\/?*'：＼￥¥／？＊’‘＇<>&"\p{Cc}]/gu;
/** Forbidden too, and they become round: 「約款［東京］」. */
const [OPENING, CLOSING] = [/[[［]/g, /[\]］]/g];
/** The first underscore of _x003A_, which Excel would read as a colon. */
export const ESCAPE_START = /_(?=x[0-9a-f]{4}_)/gi;

/** Excel tells names apart by neither case nor width. */
const keyOf = (name: string): string => name.normalize("NFKC").toLowerCase();

function fitted(name: string, suffix: string): string {
  const room = LONGEST - suffix.length;
  return printable(name.length > room ? `${name.slice(0, HEAD)}…${name.slice(HEAD + 1 - room)}` : name) + suffix;
}

export function sheetNames(titles: readonly string[]): string[] {
  const taken = new Set(RESERVED.map(keyOf));
  return titles.map((title) => {
    const allowed = printable(title.replace(FORBIDDEN, " ")).replace(OPENING, "（").replace(CLOSING, "）");
    const whole = allowed.replace(ESCAPE_START, " ").trim() || "Sheet";
    let name = fitted(whole, "");
    for (let copy = 2; taken.has(keyOf(name)); copy++) name = fitted(whole, ` (${copy})`);
    taken.add(keyOf(name));
    return name;
  });
}
