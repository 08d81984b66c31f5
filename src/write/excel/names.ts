// Turns titles into names that Excel accepts for sheets. With any other name, Excel asks to repair the workbook.

import { printable } from "../escape.ts";

/** Excel's limit on the length of a name, in UTF-16 units. */
const LONGEST = 31;
/** A long name keeps this many characters of its start. The rest is taken from its end, where editions differ. */
const HEAD = 14;
/** Excel reserves these names for its own record of changes. */
const RESERVED = ["History", "履歴"];
/**
 * Japanese Excel forbids the full-width forms as well, as in 「料金／税込」. Without apostrophes and markup, a name
 * can also stand as it is in the reference to a sheet's print titles.
 */
const FORBIDDEN = /[:\\/?*'：＼￥¥／？＊’‘＇<>&"\p{Cc}]/gu;
/** Square brackets are forbidden too. They are replaced with round ones: 約款［東京］ becomes 約款（東京）. */
const [OPENING, CLOSING] = [/[[［]/g, /[\]］]/g];
/** The first underscore of _x003A_, which Excel would read as a colon. */
export const ESCAPE_START = /_(?=x[0-9a-f]{4}_)/gi;

/** Excel ignores case and width when it compares names. */
const keyOf = (name: string): string => name.normalize("NFKC").toLowerCase();

function shortened(name: string, suffix: string): string {
  const room = LONGEST - suffix.length;
  return printable(name.length > room ? `${name.slice(0, HEAD)}…${name.slice(HEAD + 1 - room)}` : name) + suffix;
}

export function sheetNames(titles: readonly string[]): string[] {
  const taken = new Set(RESERVED.map(keyOf));
  return titles.map((title) => {
    const allowed = printable(title.replace(FORBIDDEN, " ")).replace(OPENING, "（").replace(CLOSING, "）");
    const whole = allowed.replace(ESCAPE_START, " ").trim() || "Sheet";
    let name = shortened(whole, "");
    for (let copy = 2; taken.has(keyOf(name)); copy++) name = shortened(whole, ` (${copy})`);
    taken.add(keyOf(name));
    return name;
  });
}
