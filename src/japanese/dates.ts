// The one grammar of dates. It finds them in text, reads them as ISO text, and prints them.
//
//   2029年4月1日, 令和十一年四月一日, ２０２９／４／１, R11.4.1   →   2029-04-01

import { CLOSE, OPEN } from "./brackets.ts";
import { isDate, isMonth, weekdayOf } from "./calendar.ts";
import { DIGIT, DIGIT_CHARS, KANJI_NUMBER_CHARS, kanjiDigits, NUMBER, numeralLike, readNumber } from "./numerals.ts";
import type { Range } from "./range.ts";
import { fullWidth, halfWidth } from "./width.ts";

/** Each era's name, initial and first day, latest first. */
const ERAS = [
  { name: "令和", initial: "R", start: "2019-05-01" },
  { name: "平成", initial: "H", start: "1989-01-08" },
  { name: "昭和", initial: "S", start: "1926-12-25" },
  { name: "大正", initial: "T", start: "1912-07-30" },
  { name: "明治", initial: "M", start: "1868-01-25" },
] as const;
type Era = (typeof ERAS)[number];

export type Calendar = "西暦" | "和暦";

export const ERA = `(?:${ERAS.map(({ name }) => name).join("|")})`;
const ERA_INITIAL = "[RHSＲＨＳ]";
/** Text that was pasted from a PDF has spaces within a date: 2029 年 4 月 1 日. */
const GAP = "[ \\u3000]?";
const SEPARATOR = "[-/.－／．]";
/** 西暦 stays the same whatever the date is, so it is read with a date but not underlined with it. */
const WESTERN = `(?:西暦${GAP})?`;
/** The word for the first day of a month: the 朔 of 四月朔日. */
const FIRST_DAY = "朔";
/** 15, 十五 or 朔 */
const DAY = `(?:${NUMBER}|${FIRST_DAY})`;
/** 2029, 二〇二九, 令和11, 令和元 or R11 */
const YEAR = `(?:(?:${ERA}|${ERA_INITIAL})${GAP}(?:${NUMBER}|元)|${DIGIT}{4}|[一二][〇九][〇一二三四五六七八九]{2})`;
/** 2029年, 令和11年 */
const SPELT_YEAR = `${YEAR}${GAP}年`;
/** 2029年4月1日, 令和11年4月 */
const SPELT = `${SPELT_YEAR}${GAP}${NUMBER}${GAP}月(?:${GAP}${DAY}${GAP}日)?`;
/** 2029/4/1, R11.4.1 */
const NUMERIC = `${YEAR}${SEPARATOR}${DIGIT}{1,2}${SEPARATOR}${DIGIT}{1,2}(?!${DIGIT})`;
/** A day or a month that has its year, and so can be read. */
export const DATE = `(?:${SPELT}|${NUMERIC})`;
/** Also a date that names no single day or month: 2029年4月末日, 令和11年度, 4月1日, 4/1. */
export const ANY_DATE = `(?:${DATE}(?:(?<=月)末日)?|${SPELT_YEAR}度?|${NUMBER}月(?:${DAY}日|末日)|\\d\\d?/\\d\\d?(?![\\d/,.]))`;
/** Enough to tell that a text has a date, even one that cannot be read: 30年, 元年, 2020.4. */
export const SIGN_OF_DATE = `(?:(?:${NUMBER}|元)\\s?年|\\d{4}[/.-]\\d)`;
/** The start of a date in digits, after its era if it has one: 2021年, 元年, the 3. of R3.4.1. */
export const START_OF_DATE = `(?:${DIGIT}|元)+[年/.]`;
/** A number, or the sign that a draft has in its place. */
const NUMBER_OR_BLANK = `[${DIGIT_CHARS}${KANJI_NUMBER_CHARS}○●×xX]+`;
/** In folded text, a date that may be left to fill in: 2029年4月1日, 2029年○月○日, 令和年月日. */
export const DATE_OR_BLANK = `(?:西暦|${ERA})?(?:(?:${NUMBER_OR_BLANK}|元)[年/.-]${NUMBER_OR_BLANK}[月/.-](?:${NUMBER_OR_BLANK}日?)?|\\d*年月日)`;
/** What is printed for a day that is not yet decided. */
export const UNDECIDED_DATE = "●年●月●日";
/** 午前9時30分, 9:30 */
export const TIME = `(?:(?:午[前後])?${NUMBER}時(?!間)(?:${NUMBER}分)?|\\d\\d?:\\d\\d(?!\\d))`;
/** ◯から実施します */
export const TAKES_EFFECT = /^\s*(?:から|より)?、?\s*(実施|施行|適用|制定|改[定正訂])/;

/** The (日) of 2029年4月1日(日). */
const WEEKDAY = `${GAP}${OPEN}[日月火水木金土](?:曜日?)?${CLOSE}`;
const BETWEEN = `${GAP}(?:[年月]|${SEPARATOR})${GAP}`;
/** The era, the year, the month and the day of a date. */
const FIELDS = new RegExp(
  `^${WESTERN}(${ERA}|${ERA_INITIAL})?${GAP}(${NUMBER}|元)${BETWEEN}(${NUMBER})(?:${BETWEEN}(${DAY}))?`,
  "d",
);
/** A date in running text. Digits within an address, a code or a file's name are none: /2029/04/01/, 2029-04-01.pdf. */
const IN_TEXT = new RegExp(
  `${WESTERN}(?<!${DIGIT})(?:${SPELT}|(?<![\\w/@]|\\w[-.=])${NUMERIC}(?![\\w/]|[-.][A-Za-z_]|[-.]\\d{1,3}(?!\\d)))(?:${WEEKDAY})?`,
  "g",
);
/** A date that is all of a field or a cell, where people take more liberties: 2029-04, 2029年4月分, 2029/4/1 0:00. */
const IN_FIELD = new RegExp(
  `^${WESTERN}${YEAR}(?:年|${SEPARATOR})${NUMBER}(?:月分?|月${DAY}日|(?:月|${SEPARATOR})${NUMBER}日?)?(?:${WEEKDAY})?$`,
);
/** The time that Excel adds to a day. */
const MIDNIGHT = /T?00?:00(?::00)?$/;
/** 2025ー04ー01, as the minus key types it in Japanese input. */
const DASHES = /[ー‐‑–—―−]/g;
/** 20290401 or 202904 */
const COMPACT = /^(\d{4})(\d\d)(\d\d)?$/;
/** Sep-24, which is how Excel saves 2024-09 in a CSV file. */
const EXCEL_MONTH = /^([A-Z][a-z]{2})-(\d\d)$/;
const ENGLISH_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** A date as it stands in a text, with its day of the week if it has one. */
export interface TypedDate extends Range {
  readonly text: string;
  /** A day or a month. */
  readonly iso: string;
}

const pad = (value: number): string => String(value).padStart(2, "0");
const firstYearOf = ({ start }: Era): number => Number(start.slice(0, 4));

/** A day or a month in the Japanese calendar: 2025-01-01 is in year 7 of 令和. Undefined before 明治. */
export function eraYearOf(iso: string): (Era & { readonly year: number }) | undefined {
  const era = ERAS.find(({ start }) => `${iso}-31` >= start);
  return era && { ...era, year: Number(iso.slice(0, 4)) - firstYearOf(era) + 1 };
}

/** Undefined if the calendar has no such day. */
function isoOf(date: string): string | undefined {
  const [, typedEra = "", year = "", ...rest] = FIELDS.exec(date) ?? [];
  const era = ERAS.find(({ name, initial }) => name === typedEra || initial === halfWidth(typedEra));
  const western = (year === "元" ? 1 : readNumber(year)) + (era ? firstYearOf(era) - 1 : 0);
  const iso = [western, ...rest.filter(Boolean).map((field) => pad(field === FIRST_DAY ? 1 : readNumber(field)))].join("-");
  return isDate(iso) || isMonth(iso) ? iso : undefined;
}

/** Reads a day or a month that stands alone, however it is commonly written. Undefined if it is neither. */
export function readDate(written: string): string | undefined {
  const text = written
    .normalize("NFKC")
    .trim()
    .replace(MIDNIGHT, "")
    .replace(/\s/g, "")
    .replace(DASHES, "-")
    .replace(COMPACT, (_, year, month, day) => [year, month, day].filter(Boolean).join("-"))
    .replace(EXCEL_MONTH, (_, month, year) => `20${year}-${ENGLISH_MONTHS.indexOf(month) + 1}`);
  return IN_FIELD.test(text) ? isoOf(text) : undefined;
}

/** As `readDate`, but a month is not enough. */
export const readDay = (written: string): string | undefined => [readDate(written)].find((iso) => iso && isDate(iso));

/** The days and months in a text, in order. */
export function datesIn(text: string): TypedDate[] {
  return Array.from(text.matchAll(IN_TEXT)).flatMap(({ 0: typed, index }) => {
    const iso = isoOf(typed);
    return iso ? { start: index, end: index + typed.length, text: typed, iso } : [];
  });
}

/** Prints 2022年11月1日, or 令和4年11月 for a month in the Japanese calendar. */
export function showDate(iso: string, calendar: Calendar = "西暦"): string {
  const [year = 0, month, day] = iso.split("-").map(Number);
  const era = calendar === "和暦" ? eraYearOf(iso) : undefined;
  return `${era ? era.name + (era.year === 1 ? "元" : era.year) : year}年${month}月${day ? `${day}日` : ""}`;
}

/** 2029/04/01 and 2029-10-15 write every month and day with two digits. */
const PADDED = /[-/.－／．年月][0０]|\d{4}-\d\d-\d\d/;
/** 一〇月 or 二五日, as opposed to 十月 and 二十五日. */
const DIGIT_BY_DIGIT = /(?<![〇一二三四五六七八九十])[一二三][〇一二三四五六七八九][年月日]/;
/** 2029年４月15日 keeps full width for the numbers of one digit. */
const MIXED_WIDTH = /^(?=.*[0-9]{2})(?=.*[０-９])(?!.*[０-９]{2})/;
const WEEKDAY_NAME = new RegExp(`(?<=${OPEN}).`);

/** Writes one number of a date as `sample` writes `typed`, the number in its place. */
function fieldLike(sample: string, typed: string, value: number): string {
  if (MIXED_WIDTH.test(sample)) return numeralLike(value > 9 ? "0" : "０", value);
  const numeral = numeralLike(typed === "元" ? sample : typed, value);
  const isKanji = Number.isNaN(Number(halfWidth(numeral)));
  return isKanji && (value > 999 || DIGIT_BY_DIGIT.test(sample)) ? kanjiDigits(value) : numeral;
}

/** Prints a day in the calendar, script and punctuation of `sample`. Like 令和十一年四月一日(日), 2029-10-01 is 令和十一年十月一日(月). */
export function dateLike(sample: string, iso: string): string {
  const found = FIELDS.exec(sample);
  const [, typedEra, typedYear = "", typedMonth = "", typedDay = ""] = found ?? [];
  const [year = 0, month = 0, day = 0] = iso.split("-").map(Number);
  const era = typedEra ? eraYearOf(iso) : undefined;
  const ownYear = era?.year ?? year;
  const padded = (typed: string, value: number): string =>
    fieldLike(sample, typed, value).padStart(PADDED.test(sample) ? 2 : 1, numeralLike(typed, 0));
  const fields = [
    typedEra?.length === 1 ? (typedEra === halfWidth(typedEra) ? era?.initial : fullWidth(era?.initial ?? "")) : era?.name,
    ownYear === 1 && sample.includes("年") ? "元" : fieldLike(sample, typedYear, ownYear),
    padded(typedMonth, month),
    typedDay !== FIRST_DAY ? padded(typedDay, day) : day === 1 ? FIRST_DAY : padded(typedMonth, day),
  ];
  return (found?.indices ?? [])
    .slice(1)
    .reduceRight((text, at, k) => (at ? text.slice(0, at[0]) + (fields[k] ?? "") + text.slice(at[1]) : text), sample)
    .replace(WEEKDAY_NAME, weekdayOf(iso));
}

/** What stands beside the date in a line that dates a version: 作成, 現在, 最終更新日：. 制定 and 改定 record events, whose days stay. */
const DATES_VERSION = /^[\p{P}\s]*(?:最終)?(?:作成|現在|時点|版|発行|更新|実施|施行)[日版]?[\p{P}\s]*$/u;

/** The date of a line that does nothing but date a version: 2029年4月1日作成, （2029年4月現在） */
export function dateOfVersionLine(text: string): string | undefined {
  const [date] = datesIn(text);
  return date && DATES_VERSION.test(text.slice(0, date.start) + text.slice(date.end)) ? date.iso : undefined;
}
