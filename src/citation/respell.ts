// A label or a citation with another number, written the way it was: 第三条 → 第四条, （２） → （３）, ﾊ → ﾆ.

import { isKana, type Label, letterOf } from "../document/label.ts";
import { PARENTHESIS_CHARS } from "../japanese/brackets.ts";
import { AIUEO, IROHA, NUMERAL, numeralLike, readNumber, romanNumber } from "../japanese/numerals.ts";
import { fullWidth, halfWidthKana } from "../japanese/width.ts";

/** The letter of a label, without its punctuation. */
const LETTER = new RegExp(`[^\\s${PARENTHESIS_CHARS}.．]+`);
const NUMERALS = new RegExp(NUMERAL, "g");

export function respellNumbers(text: string, number: readonly number[]): string {
  const had = text.match(NUMERALS)?.length ?? 0;
  const trimmed =
    had > number.length ? text.replace(new RegExp(`(?:\\s?の\\s?(?:${NUMERAL})){${had - number.length}}$`), "") : text;
  let at = 0;
  const respelt = trimmed.replace(NUMERALS, (numeral) => {
    const value = number[at++];
    return value === undefined || value === readNumber(numeral) ? numeral : numeralLike(numeral, value);
  });
  return (
    respelt +
    number
      .slice(had)
      .map((branch) => `の${numeralLike(text, branch)}`)
      .join("")
  );
}

/** `text` with its letter replaced, keeping its width and punctuation. */
export function respellLetter(text: string, letter: string): string {
  return text.replace(LETTER, (old) =>
    /[ｦ-ﾟ]/.test(old) ? halfWidthKana(letter) : /[ａ-ｚＡ-Ｚ]/.test(old) ? fullWidth(letter) : letter,
  );
}

/** `first` is the label that opens its series, which tells アイウ from イロハ. */
export function respellLabel({ text, family }: Label, number: readonly number[], first: Label): string {
  const value = number[0] ?? 1;
  if (isKana(family))
    return respellLetter(text, (IROHA.indexOf(letterOf(first.text)) + 1 === first.number[0] ? IROHA : AIUEO).charAt(value - 1));
  if (/[Ⅰ-Ⅻⅰ-ⅻ]/.test(text) && value <= 12)
    return respellLetter(text, String.fromCharCode((family === "Ⅰ" ? 0x215f : 0x216f) + value));
  if (family === "Ⅰ" || family === "(i)")
    return respellLetter(text, family === "Ⅰ" ? romanNumber(value) : romanNumber(value).toLowerCase());
  if (/^\(?a\)?$/i.test(family)) return respellLetter(text, String.fromCharCode((family.includes("A") ? 64 : 96) + value));
  return respellNumbers(text, number);
}
