// The words that say what kind of money an amount is: a charge or a limit, with tax or without.

import { PARENTHESIS } from "./brackets.ts";
import { DIGIT } from "./numerals.ts";
import { FULL_STOP, IN_SENTENCE } from "./sentences.ts";

/** 基本料金, 再配達手数料, 会費, 運賃: what is paid, whatever else its name says. */
const PAID = "(?:(?<![無有資材原])料|料金|[費賃]|費用|単価|(?<![時年世交])代)";
/** 入会金, 通勤手当, 上限価格: money that may also be only a measure. */
const SUM = "(?:[金額給]|価格|手当|補助)";
const ENDS_IN_CHARGE = new RegExp(`(?:${PAID}|${SUM})$`);
/** 1日の上限料金 and 基準単価（昼間）, but not 料金の上限. */
const NAMES_PAID = new RegExp(`${PAID}(?![\\p{sc=Han}の])`, "u");
/** 賠償の上限, 限度額, 基準価格 */
const NAMES_LIMIT = /[上下]限|限度|賠償|補償|基準/;
/** The words after an amount that is a limit: ◯を上限とします. */
const AS_LIMIT = /^を(?:[上下]限|限度)/;

/** Whether a name says that it is an amount of money, and needs nothing added. */
export const namesCharge = (name: string): boolean => ENDS_IN_CHARGE.test(name);

/** Whether an amount is a limit or a threshold, by its name and by the words that follow it wherever it stands. */
export const isLimit = (name: string, following: readonly string[]): boolean =>
  !NAMES_PAID.test(name) && (NAMES_LIMIT.test(name) || following.some((words) => AS_LIMIT.test(words)));

/** ◯以上のとき, ◯（税込）未満, ◯をこえる */
const AS_THRESHOLD = new RegExp(`^(?:${PARENTHESIS})?(?:以[上下内]|未満|超|を(?:[超越こ]え|[上下]回)|に(?:達|満た))`);

/** Whether the words that follow an amount make it the line between two cases. */
export const isThreshold = (following: string): boolean => AS_THRESHOLD.test(following);

/** 1点につき, 1回の注文につき, 30分あたり, but not 第3条の料金につき */
const PER = `(?<!第|${DIGIT})${DIGIT}+(?:(?![はがを])\\p{L}){1,8}?(?:につき|あたり|当たり)`;
const [EACH_PER, PER_AT_END] = [new RegExp(PER, "gu"), new RegExp(`(${PER})、?\\s?$`, "u")];

/** What an amount is for, if the words before it end in that: 1点につき. */
export const perBefore = (preceding: string): string | undefined => PER_AT_END.exec(preceding)?.[1];

/** The same, wherever a lead-in says it of the amounts under it. */
export const persIn = (leadIn: string): string[] => leadIn.match(EACH_PER) ?? [];

/** ◯（税込）, ◯ 税別. The 税込 of ◯（税込1,100円） is about the second amount. */
const TAX_AFTER = new RegExp(`^\\P{L}{0,2}(税[込抜別])(?!み?\\P{L}?${DIGIT})`, "u");
/** The 税込 of 月会費（税込）, and not that of an amount beside it. */
const TAX_IN_HEADING = new RegExp(`(?<![円銭]\\P{L}?)税[込抜別](?!み?[^\\p{L}\\t]?${DIGIT})`, "gu");
/** この規約に定める金額は、消費税等相当額を含みます。 本規約の料金は、すべて税別です。 */
const TAX_THROUGHOUT = new RegExp(
  `(?:^|${FULL_STOP})(?:この|本)(?:約款|規約|規程|契約)[^、${FULL_STOP}]{1,8}(?:金額|料金|価格)は、?(?:すべて|全て|いずれも)?、?(?:(税[込抜別])|消費税${IN_SENTENCE}{0,14}を含(?:み(?:ます|、)|む|んだ))`,
);

/** 税込, 税抜 or 税別, if the words that follow an amount begin with it. */
export const taxAfter = (following: string): string | undefined => TAX_AFTER.exec(following)?.[1];

/** The same, wherever a heading or a lead-in says it of the amounts under it. */
export const taxesIn = (heading: string): string[] => heading.match(TAX_IN_HEADING) ?? [];

/** The same, if a text says it of all the amounts of its document. */
export function taxThroughout(text: string): string | undefined {
  const found = TAX_THROUGHOUT.exec(text);
  return found ? (found[1] ?? "税込") : undefined;
}

/** 最低月額料金, 利用料の下限 */
const MINIMUM = /最低|下限|ミニマム/;
/** 端数は、切り捨てます; 小数点以下第1位で四捨五入 */
const ROUNDING = /端数|切り?[捨上]|四捨五入/;

export const namesMinimum = (label: string): boolean => MINIMUM.test(label);
export const speaksOfRounding = (text: string): boolean => ROUNDING.test(text);
