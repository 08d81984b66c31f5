// Estimates where a spreadsheet will wrap a text. Widths are in Excel's unit, the width of a digit, which is half a kanji.

import { FIGURE, PRICE } from "../../japanese/amounts.ts";
import { CLOSE_BRACKET_CHARS, CLOSE_QUOTE_CHARS, OPEN_BRACKET_CHARS, OPEN_QUOTE_CHARS } from "../../japanese/brackets.ts";
import { FULL_STOP } from "../../japanese/sentences.ts";
import { displayWidth } from "../../japanese/width.ts";

/** The width of a cell's left and right margins together. */
export const MARGINS = 1.5;
/** A line is taken to hold no more than this, so that the lines of one cell stay under Excel's 32,767 characters. */
const LONGEST_LINE = 255;
/** A character that cannot end a line: 「 */
const NEVER_LAST = `[${OPEN_BRACKET_CHARS}${OPEN_QUOTE_CHARS}]`;
/** A character that cannot start a line: 」, 、 or っ */
const NEVER_FIRST = `[${CLOSE_BRACKET_CHARS}${CLOSE_QUOTE_CHARS}${FULL_STOP}、，．・：；々ーぁぃぅぇぉっゃゅょァィゥェォッャュョ]`;
/** What stays on one line: a Latin word, a number or one character, with the punctuation around it: 「1,000」、 */
const WORD = new RegExp(`\\n|${NEVER_LAST}*(?:[!-,.-~]+|[^\\n])${NEVER_FIRST}*`, "gu");
/** 1,247円00銭, or a number alone */
const AMOUNT = new RegExp(`${PRICE}|${FIGURE}`, "g");

/** A substitute font may have digits and Latin letters wider than half a kanji, and may draw × or ± as wide as a kanji. */
function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character > "~") width += character < "\u0370" ? 2 : Math.max(1, displayWidth(character));
    else if ("MWmw@%\t".includes(character)) width += 1.6;
    else width += character >= "A" && character <= "Z" ? 1.35 : 1.1;
  }
  return width;
}

const widest = (texts: readonly string[]): number => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);

/** The width at which a text does not wrap. */
export const naturalWidth = (text: string): number => (text.includes("\n") ? widest(text.split("\n")) : widthOf(text));

/** The width at which none of a text's amounts has to break. */
export const amountWidth = (text: string): number => widest(text.match(AMOUNT) ?? []);

/** The offset at which each line begins. */
export function lineStarts(text: string, width: number): number[] {
  const room = Math.min(width, LONGEST_LINE);
  const starts = [0];
  if (text.length * 2 <= room && !text.includes("\n")) return starts;
  let used = 0;
  const put = (at: number, needs: number): void => {
    if (used && used + needs > room) {
      starts.push(at);
      used = 0;
    }
    used += needs;
  };
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const needs = widthOf(word);
    if (word === "\n") {
      starts.push(index + 1);
      used = 0;
    } else if (needs <= room) put(index, needs);
    else {
      // A word longer than a line starts a new one, and is then cut anywhere.
      used &&= room;
      let at = index;
      for (const character of word) {
        put(at, widthOf(character));
        at += character.length;
      }
    }
  }
  return starts;
}
