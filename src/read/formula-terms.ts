// The terms of a formula. When a fraction or a power is put on one line, a part of several terms needs parentheses.

import { FIGURE, MONEY } from "../japanese/amounts.ts";
import { CLOSE, OPEN, PARENTHESIS } from "../japanese/brackets.ts";
import { DIGIT_CHARS } from "../japanese/numerals.ts";

/** The first and the last character of a term. These need the u flag. */
export const TERM_START: string = `(?:[\\p{L}\\p{N}]|${OPEN})`;
export const TERM_END: string = `(?:[\\p{L}\\p{N}]|${CLOSE})`;

/** One number or amount, one letter or one Japanese word, perhaps raised to a power; or one parenthesis: 1,000, x², 使用量, (a+b). */
const ONE_TERM = new RegExp(
  `^(?:(?:[${DIGIT_CHARS}.,]*|${MONEY}|${FIGURE}[%％]|.|[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}ー]+)[⁰¹²³⁴-⁹₀-₉]*|${PARENTHESIS})$`,
  "u",
);

/** The text in parentheses, unless it is one term. */
export const grouped = (text: string): string => (ONE_TERM.test(text.trim()) ? text : `（${text}）`);
