// The number that a browser or Word displays for an item of an automatic list.

import { AIUEO, circledNumber, IROHA, KANJI_NUMBER_CHARS, kanjiDigits, kanjiNumber, romanNumber } from "../japanese/numerals.ts";
import { fullWidth, halfWidthKana } from "../japanese/width.ts";

const cycle =
  (letters: string) =>
  (value: number): string =>
    letters.charAt((value - 1) % letters.length) || String(value);
const latin = (value: number): string =>
  cycle("abcdefghijklmnopqrstuvwxyz")(value).repeat(Math.min(30, Math.max(1, Math.ceil(value / 26))));
const [STEMS, BRANCHES] = [cycle("甲乙丙丁戊己庚辛壬癸"), cycle("子丑寅卯辰巳午未申酉戌亥")];
/** 1st, 2nd, 11th, 23rd */
const ordinal = (value: number): string =>
  value + ((Math.floor(value / 10) % 10 !== 1 && ["th", "st", "nd", "rd"][value % 10]) || "th");
const hiragana = (katakana: string): string => katakana.replace(/./g, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60));

/** Kanji numbers in other characters, which are given for one to nine, ten, a hundred and a thousand. */
const kanjiWith =
  (characters: string) =>
  (value: number): string =>
    kanjiNumber(value).replace(/./g, (digit) => characters[KANJI_NUMBER_CHARS.indexOf(digit) - 1] ?? digit);

/** Each way of counting, under the names that CSS, the `type` of <ol> and Word's numFmt give it. */
const STYLES: readonly (readonly [string, (value: number) => string])[] = [
  ["decimalFullWidth decimalFullWidth2", (value) => fullWidth(String(value))],
  ["decimal-leading-zero decimalZero", (value) => String(value).padStart(2, "0")],
  ["a lower-alpha lower-latin lowerLetter", latin],
  ["A upper-alpha upper-latin upperLetter", (value) => latin(value).toUpperCase()],
  ["i lower-roman lowerRoman", (value) => romanNumber(value).toLowerCase()],
  ["I upper-roman upperRoman", romanNumber],
  ["katakana aiueoFullWidth", cycle(AIUEO)],
  ["katakana-iroha irohaFullWidth", cycle(`${IROHA}ン`)],
  ["aiueo", (value) => halfWidthKana(cycle(AIUEO)(value))],
  ["iroha", (value) => halfWidthKana(cycle(`${IROHA}ン`)(value))],
  ["hiragana", cycle(hiragana(AIUEO))],
  ["hiragana-iroha", cycle(hiragana(IROHA))],
  [
    "cjk-ideographic japanese-informal japaneseCounting chineseCounting chineseCountingThousand taiwaneseCounting taiwaneseCountingThousand",
    kanjiNumber,
  ],
  ["cjk-decimal ideographDigital taiwaneseDigital japaneseDigitalTenThousand", kanjiDigits],
  ["japanese-formal japaneseLegal", kanjiWith("壱弐参四伍六七八九拾百千")],
  ["decimalEnclosedCircle decimalEnclosedCircleChinese", circledNumber],
  ["decimalEnclosedParen", (value) => (value >= 1 && value <= 20 ? String.fromCharCode(0x2473 + value) : `(${value})`)],
  ["decimalEnclosedFullstop", (value) => `${value}.`],
  ["cjk-heavenly-stem ideographTraditional", STEMS],
  ["cjk-earthly-branch ideographZodiac", BRANCHES],
  ["ideographZodiacTraditional", (value) => (value > 0 ? STEMS(value) + BRANCHES(value) : String(value))],
  ["ideographEnclosedCircle", (value) => (value >= 1 && value <= 10 ? String.fromCharCode(0x321f + value) : String(value))],
  ["ideographLegalTraditional", kanjiWith("壹貳參肆伍陸柒捌玖拾佰仟")],
  ["ordinal", ordinal],
  ["hex", (value) => value.toString(16).toUpperCase()],
  ["chicago", (value) => cycle("*†‡§")(value).repeat(Math.min(30, Math.max(1, Math.ceil(value / 4))))],
  ["numberInDash", (value) => `- ${value} -`],
  ["lower-greek", cycle("αβγδεζηθικλμνξοπρστυφχψω")],
  ["none", () => ""],
];
const BY_NAME = new Map(STYLES.flatMap(([names, spell]) => names.split(" ").map((name) => [name, spell] as const)));

export function listNumber(value: number, style: string): string {
  return (BY_NAME.get(style) ?? String)(value);
}
