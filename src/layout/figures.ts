// Amounts and addresses, which need care in typesetting: an amount stays on one line and lines up with those above and
// below it, and an address is too long a word for a justified line.

import { displayWidth } from "../document/fold.ts";

const DIGITS = "[0-9０-９]{1,12}(?:[,，.．][0-9０-９]{1,6}){0,5}";
const SIGN = "[-+＋±－−▲△]?";
/** 1,247円00銭, 1万5,000円, ¥350, 14.6％. */
const AMOUNT = `(?<![0-9０-９])(?:[¥￥$]${DIGITS}|(?:${DIGITS}[億万千]){0,3}${DIGITS} ?[億万千]?(?:円(?:${DIGITS}銭)?|銭|[%％])(?:[0-9０-９]厘)?)`;
const AMOUNTS = new RegExp(`(${AMOUNT})`);
/** A number with or without its unit: 12, 20日, 0.5時間. */
const COUNT = `${DIGITS}\\s?[^\\s0-9０-９から～〜以未超]{0,6}`;
/** An amount with a word to qualify it: 約290円, 月額1,000円（税込）, 2,000円～. */
const PRICE = `(?:約|各|[月年日]額|税[込抜別])? ?${SIGN}${AMOUNT}[～〜]?(?: ?[(（]税[込抜別]み?[)）])?`;
const FIGURE = new RegExp(`^(?:${SIGN}${COUNT}|${PRICE})$`);

/** No amount is longer; a longer run of digits has to break. */
const LONGEST_FIGURE = 30;

export function isFigure(text: string): boolean {
  return text.length <= LONGEST_FIGURE && FIGURE.test(text);
}

/** The text in pieces, of which every second is an amount. */
export function splitAtAmounts(text: string): string[] {
  return text.split(AMOUNTS);
}

/** In full-width characters, the widest part of a cell's text that must stay on one line. */
export function unbrokenWidth(text: string): number {
  const parts = isFigure(text) ? [text] : splitAtAmounts(text).filter((_, at) => at % 2);
  return parts.reduce((widest, part) => Math.max(widest, displayWidth(part) / 2), 0);
}

/** https://example.com/terms, info@example.com, or any other word of twenty Latin characters. */
const ADDRESS = /https?:\/\/|\w@\w|[!-~]{20}/;

export function holdsAddress(text: string): boolean {
  return ADDRESS.test(text);
}
