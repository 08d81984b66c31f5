// Finds the amounts and addresses in a text, which need care in typesetting. An amount must stay on one line and line up with
// those above and below it. An address is too long a word for a justified line.

import { isAmount, SIGNED_PRICE, WIDE_FIGURE } from "../japanese/amounts.ts";
import { bracketDirection, OPEN } from "../japanese/brackets.ts";
import { DIGIT } from "../japanese/numerals.ts";
import { displayWidth } from "../japanese/width.ts";

/** 1,247円00銭, ▲3円, 14.6％, or the １０ of １０日 */
const AMOUNTS = new RegExp(`((?<!${DIGIT})(?:${SIGNED_PRICE}|${WIDE_FIGURE}))`);

/** Splits a text into pieces. Every second piece is an amount. */
export function splitAtAmounts(text: string): string[] {
  return text.split(AMOUNTS);
}

/** The width, in full-width characters, of the widest part of a cell's text that must stay on one line. */
export function unbrokenWidth(text: string): number {
  // A line cannot break after a bracket that opens, or before one that closes.
  const withBrackets = (amount: string, at: number, pieces: readonly string[]): string => {
    const [before = "", after = ""] = [pieces[at - 1]?.at(-1), pieces[at + 1]?.[0]];
    return (bracketDirection(before) > 0 ? before : "") + amount + (bracketDirection(after) < 0 ? after : "");
  };
  const parts = isAmount(text)
    ? [text]
    : splitAtAmounts(text).flatMap((piece, at, all) => (at % 2 ? withBrackets(piece, at, all) : []));
  return parts.reduce((widest, part) => Math.max(widest, displayWidth(part) / 2), 0);
}

/** Before a bracket, and before a figure that follows a word: 基本料金|（30アンペア）, 10kg超|20kgまで */
const BEFORE_PHRASE = new RegExp(`(?=${OPEN})|(?<=[\\p{sc=Han}\\p{sc=Hiragana}])(?<!第)(?=${DIGIT})|(?<=\\n)`, "u");
/** In full-width characters. A text with a longer phrase is prose, which may break anywhere. */
const LONGEST_PHRASE = 8;

/** The phrases of a name in a cell, between which it is best broken. There are none if the text is prose or an amount. */
export function phrasesOf(text: string): string[] {
  const phrases = isAmount(text) ? [] : text.split(BEFORE_PHRASE);
  return phrases.every((phrase) => displayWidth(phrase) / 2 <= LONGEST_PHRASE) ? phrases : [];
}

/** https://example.com/terms, info@example.com, or any other word of twenty Latin characters. */
const ADDRESS = /https?:\/\/|\w@\w|[!-~]{20}/;

export function holdsAddress(text: string): boolean {
  return ADDRESS.test(text);
}
