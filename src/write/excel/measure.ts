// Where a spreadsheet will wrap a text. Widths are in Excel's unit, the width of a digit, which is half a kanji.

import { displayWidth } from "../../japanese/width.ts";
import type { Span } from "../../layout/page.ts";

/** A cell's own margins. */
export const MARGINS = 1.5;
/** A line is taken to hold no more than this, so that the lines of one cell stay under Excel's 32,767 characters. */
const LONGEST_LINE = 255;
/** What stays on one line: a Latin word, a figure or a character, with the brackets and stops that cling to it: 「1,000」、 */
const WORD = /\n|[（「『［〔【(]*(?:[!-,.-~]+|[^\n])[、。，．・：；）」』］〕】々ーぁぃぅぇぉっゃゅょァィゥェォッャュョ]*/gu;
/** A figure and its unit: 1,100円 */
const AMOUNT = /[0-9０-９][0-9０-９,，.．]*[万千億]?[円%％]?/g;

/** A font that stands in for ours may have digits and Latin letters wider than half a kanji, and sets × or ± as wide as a kanji. */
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

/** The room in which a text does not wrap. */
export const naturalWidth = (text: string): number => (text.includes("\n") ? widest(text.split("\n")) : widthOf(text));

/** The room in which none of a text's amounts has to break. */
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

export function sliceSpans(spans: readonly Span[], start: number, end: number): Span[] {
  let at = 0;
  return spans.flatMap((span) => {
    const text = span.text.slice(Math.max(0, start - at), Math.max(0, end - at));
    at += span.text.length;
    return text ? { ...span, text } : [];
  });
}
