// The number at the start of a clause.
//
//   "第3条の2（目的）"      → article 3-2, rest "（目的）"
//   "(ｲ) 1 キロリットル…"   → (イ), first of its series
//   "第3条の期日までに…"    → no label: the line begins with a citation

import { STARTS_MONEY } from "../japanese/amounts.ts";
import { CLOSE, OPEN, PARENTHESIS_CHARS } from "../japanese/brackets.ts";
import { LIST_JOINER, RANGE_JOINER } from "../japanese/conjunctions.ts";
import { AIUEO, DIGIT, DIGIT_CHARS, IROHA, NUMBER, readNumber, readRoman } from "../japanese/numerals.ts";
import { remembered } from "../japanese/remembered.ts";
import { FULL_STOP, hasSentence } from "../japanese/sentences.ts";
import { FAMILIES, type Family, JOINS_LABELS, KANA_LOOK_ALIKES, LABEL_NUMBER, RANKED, shapesFor } from "./label-shapes.ts";

export interface Label {
  /** As typed. */
  readonly text: string;
  readonly family: Family;
  /** 第3条の2 is [3, 2]. Empty for a bullet or an unnumbered 附則. */
  readonly number: readonly number[];
  /** The last number of a label that covers several: 第5条から第9条まで. */
  readonly through?: readonly number[];
}

export interface Labelled {
  readonly label: Label;
  readonly rest: string;
}

/** What follows a citation and never a label: 第3条|の期日, (2)|にかかわらず, ①|や②. */
const CONTINUES_CITATION = new RegExp(
  `^(?:[のにをはがもとでへや${FULL_STOP}]|${CLOSE}|まで|より|${LIST_JOINER}|${RANGE_JOINER}|(?:本文|ただし書き?|但書|[前後]段|柱書)[のにを、])`,
);
/** What follows a cited article, though an item may well begin with it: 第7条|所定の, 第3条|第2項. */
const CONTINUES_ARTICLE = new RegExp(
  `^(?:所定|各[号項]|以[下上降外]|第?\\s?${NUMBER}\\s?[項号]|${OPEN}${DIGIT}+${CLOSE}[のにを、イ-ン])`,
);
/** Words that begin like a particle: ①はがき, (2)やむを得ない. */
const BEGINS_WORD = /^(?:やむ|はがき|はじめ|もっぱら|もの|でき|とき|とも|のれん|にせ|以下[のに、各])/;
/** These words make a bare number a quantity or a date: 1 キロリットル, 30 分ごと, 2020 年. */
const MAKES_QUANTITY = new RegExp(
  `^(?:キロ|アンペア|ボルト|ワット|パーセント|メートル|グラム|[kｋ][WwＷlｌmgV]|[%％]|[かヶケカ箇][月所年]|${STARTS_MONEY}|(?:[年月日分秒歳回件名人個倍割通部枚台口株]|時間?|週間?)(?:[ぁ-ん、${FULL_STOP}\\s${DIGIT_CHARS}]|以[上下内]|間|目|未満|前|後|当た|$)|[,，]\\s?${DIGIT}|${DIGIT}\\s[${DIGIT_CHARS},，]|[×÷＝=＋+])`,
);
/** A caption or a parenthesis, as in 第7条|（検収）|所定の. */
const LEADING_CAPTION = new RegExp(`^\\s?(?:${OPEN}|【)[^${PARENTHESIS_CHARS}【】]*(?:${CLOSE}|】)`);
/** In 【別表1（第3条関係）】, what follows the name. */
const INNER_PARENTHESIS = new RegExp(`(?<=.)${OPEN}.*`);
/** These words make a numeral part of a name: Ⅰ 類, Ⅱ 種. */
const CLASSIFIER = /^[類種型期群級部](?![一-鿿])/;
/** (C) 2024 Example, but not the item (c) 2024年4月以降 */
const COPYRIGHT = /^.c.(?:\d{4}(?![\d/.]|\s?年)|copyright)/i;
const NUMBERS = new RegExp(LABEL_NUMBER, "g");
const RANGE_WORD = new RegExp(JOINS_LABELS);
/** No label is this long, so four digits are a year. */
const YEAR = new RegExp(`^${DIGIT}{4}`);
/** What a sentence has after a bare number that it cites: 3| の規定, 2| 項. */
const CONTINUES_NUMBER = new RegExp(`^[のにをはがで、${FULL_STOP}条項号](?![ぁ-ん目])`);

/** Two bare numbers on a line are a row of a table: 5 4. */
const ONLY_DIGITS = new RegExp(`^${DIGIT}+$`);

/** What closes a label, and is dropped when it is cited: the end of "2.", "二、" or "2：". */
export const LABEL_STOP = /[.．、，:：]$/;

function continuesCitation(after: string): boolean {
  return CONTINUES_CITATION.test(after) && !BEGINS_WORD.test(after);
}

function isLabel(family: Family, text: string, after: string): boolean {
  const spaced = after === "" || /^\s/.test(after);
  const rest = after.trimStart();
  if (family === "bullet") return rest !== "";
  if (family === "Ⅰ" && CLASSIFIER.test(rest)) return false;
  if ((family === "(a)" || family === "(A)") && COPYRIGHT.test(text + rest)) return false;
  if (family === "1" || family === "1.1") {
    const dotted = LABEL_STOP.test(text);
    if (!dotted && ONLY_DIGITS.test(rest)) return false;
    if (dotted || /^(?:\u3000|\t| {2})/.test(after)) return !/^[0０]/.test(text) || dotted;
    return !YEAR.test(text) && !/^[0０]/.test(text) && !MAKES_QUANTITY.test(rest) && !CONTINUES_NUMBER.test(rest);
  }
  if (family === "項" && LABEL_STOP.test(text)) return true;
  if (family === "項" || family === "号" || (RANKED as readonly Family[]).includes(family)) {
    const beyond = after.replace(LEADING_CAPTION, "");
    if (spaced && beyond === after) return !/^[のにを](?:[一-鿿]|よ[るり]|お[いけ]|かか|もと)/.test(rest);
    const cites = continuesCitation(beyond) || CONTINUES_ARTICLE.test(beyond) || CONTINUES_ARTICLE.test(after);
    if (beyond !== after) return !cites;
    return family === "annex" ? /^[:：]/.test(after) : !cites && (family === "条" || !hasSentence(after));
  }
  if (LABEL_STOP.test(text)) return true;
  if (spaced) return !/^(?:の[一-鿿]|に(?:よ[るりっ]|かかわらず|定め|規定|掲げ))/.test(rest);
  return !continuesCitation(after) && !/^[ア-ン](?:[のにをは]|$)/.test(after);
}

const numbersIn = remembered((text): readonly number[] => (text.match(NUMBERS) ?? []).map(readNumber));

/** The letter of a kana or Latin label: "（ｲ）" gives "イ". */
export function letterOf(text: string): string {
  const letter = text.normalize("NFKC").replace(/[\s().、,:]/g, "");
  return KANA_LOOK_ALIKES[letter] ?? letter;
}

export function isKana(family: Family): boolean {
  return family === "イ" || family === "(イ)" || family === "イ)";
}

/** A kana label counts in イロハ order unless its series opens with ア; the outliner, which sees the series, passes `order`. */
export function kanaNumber(text: string, order: string = IROHA): number {
  const letter = letterOf(text);
  return letter === "ア" && order === IROHA ? AIUEO.indexOf(letter) + 1 : order.indexOf(letter) + 1;
}

function numberOf(family: Family, text: string): readonly number[] {
  if (isKana(family)) return [kanaNumber(text)];
  switch (family) {
    case "Ⅰ":
    case "(i)":
      return [readRoman(letterOf(text))];
    case "a":
    case "(a)":
    case "A":
    case "(A)":
      return [letterOf(text).toLowerCase().charCodeAt(0) - 96];
    case "項":
      return numbersIn(text.replace(/^〇/, ""));
    default:
      return numbersIn(family === "①" || family === "(1)" || family === "(一)" ? text.normalize("NFKC") : text);
  }
}

function labelOf(family: Family, text: string): Label {
  if (family === "bullet" || family === "annex")
    return { text, family, number: family === "annex" ? numberOf(family, text.replace(INNER_PARENTHESIS, "")) : [] };
  if (!RANGE_WORD.test(text)) return { text, family, number: numberOf(family, text) };
  const [first = "", last = ""] = text.split(RANGE_WORD);
  return { text, family, number: numberOf(family, first), through: numberOf(family, last) };
}

function labelAtStart(line: string): Labelled | undefined {
  for (const { family, shape } of shapesFor(line.charAt(0))) {
    const text = shape.exec(line)?.[0];
    if (!text) continue;
    const after = line.slice(text.length);
    if (!isLabel(family, text, after)) return undefined;
    const label = labelOf(family, text);
    if (isKana(family) && label.number[0] === 0) return undefined;
    return { label, rest: after.trim() };
  }
  return undefined;
}

const knownLabel = remembered(labelAtStart);

/** The label that a line starts with, if it starts with one. */
export const splitLabel = (line: string): Labelled | undefined =>
  shapesFor(line.charAt(0)).length ? knownLabel(line) : undefined;

export const BULLET: Label = { text: "・", family: "bullet", number: [] };

const keyOfNumber = remembered((text) =>
  text
    .normalize("NFKC")
    .replace(/(?<=\d)[.-](?=\d)/g, "·")
    .replace(/[^\p{L}\p{N}·]/gu, ""),
);

/** These bullets only show that an item starts. Others may mean something, as a tick box or a sign does: ■, ○, +. */
const PLAIN_BULLET = /^[・･•●]$/;

/** A label without its punctuation, for comparing: "２", "2." and "(2)" all give "2". */
export function labelKey(label: Label | undefined): string {
  if (!label) return "";
  if (label.family === "bullet") return PLAIN_BULLET.test(label.text) ? "" : label.text;
  return keyOfNumber(label.text);
}

/** What an annex is called, without its number: 附則, 別表, 別紙様式. Empty for any other label. */
export function annexName({ text, family }: Label): string {
  return family === "annex"
    ? text
        .replace(INNER_PARENTHESIS, "")
        .replace("付", "附")
        .replace(/[^附則別表紙添図記様書式録]/g, "")
    : "";
}

const PLACES: ReadonlyMap<Family, number> = new Map(FAMILIES.map((family, at) => [family, at]));

/** A family's position in FAMILIES. */
export const placeOfFamily = (family: Family): number => PLACES.get(family) ?? -1;

export function rankOf(label: Label | undefined): number {
  const place = label ? placeOfFamily(label.family) : -1;
  return place < RANKED.length ? place : -1;
}

/** 編, 章, 節, 款, 目 and Ⅰ group articles without restarting their numbers. */
export function isDivision(label: Label | undefined): boolean {
  const rank = rankOf(label);
  return label?.family === "Ⅰ" || (rank > 0 && label?.family !== "条");
}

/** Whether a label opens a series, or continues the one whose latest label is `before`. */
export function isInSeries(before: Label | undefined, label: Label): boolean {
  return label.number.length === 0 || label.number[0] === 1 || !before || follows(before, label);
}

/** Whether `next` is the number after `previous`: 3 → 4, 3 → 3の2, 3の2 → 3の3 or 4, 3.9 → 3.10 or 4.1. */
export function follows(previous: Label, next: Label): boolean {
  const before = previous.through ?? previous.number;
  let differs = 0;
  while (differs < next.number.length && next.number[differs] === before[differs]) differs++;
  if (differs === next.number.length) return false;
  const value = next.number[differs];
  const opensBranch = differs === before.length && (value === 2 || value === 1);
  return (opensBranch || value === (before[differs] ?? 0) + 1) && next.number.every((rest, k) => k <= differs || rest === 1);
}

/** Whether `next` has a higher number than `previous`, with or without a gap. */
export function rises(previous: Label, next: Label): boolean {
  const differs = next.number.findIndex((value, at) => value !== previous.number[at]);
  return differs >= 0 && (next.number[differs] ?? 0) > (previous.number[differs] ?? 0);
}
