// The bullets of Markdown, which people also type in plain text.

import { DIGIT, DIGIT_CHARS } from "../japanese/numerals.ts";

/** "- ", "* " or "+ ", before some text. */
export const BULLET_MARKER = /^[-*+][ \t]+(?=\S)/;
/** The 500円 of "- 500円". Nothing follows it, so the sign before it may be a minus. */
const BARE_AMOUNT = `${DIGIT}[${DIGIT_CHARS},，.]*\\s?\\S{0,3}$`;
/** The second sign of "- - 前払い", an item that opens a list within itself. */
export const INNER_BULLET: RegExp = new RegExp(`^[-*][ \\t]+(?=\\S)(?!${BARE_AMOUNT})`);
/** In plain text, a marker that may be an arithmetic sign: any +, and a - or * before a bare amount. */
export const MAY_BE_SIGN: RegExp = new RegExp(`^(?:\\+|[-*]\\s+${BARE_AMOUNT})`);
