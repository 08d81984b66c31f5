// Printed values as a parameter's: numbers or dates wherever those print back exactly, and otherwise text.
//
//   1,247円 | 980円 → 1247 | 980, show 円        23銭2厘 | 20銭 → 0.232 | 0.20, show 銭厘

import { item } from "../../document/document.ts";
import { FIGURE } from "../../japanese/amounts.ts";
import { isDate, isMonth } from "../../japanese/calendar.ts";
import { readDate } from "../../japanese/dates.ts";
import { DECIMAL, readYen } from "../../japanese/decimals.ts";
import { DIGIT_CHARS } from "../../japanese/numerals.ts";
import { halfWidth } from "../../japanese/width.ts";
import { showValue } from "../../tariff/show.ts";
import type { Input } from "../../tariff/tariff.ts";

export type Form = Pick<Input, "type" | "unit" | "show" | "full_width">;

export interface Reading {
  readonly form: Form;
  readonly values: readonly string[];
  /** Words that stay in the text, after the binding: the 円 of 1200円, which `show` would print as 1,200円. */
  readonly after?: string;
}

/** 1,247円, １．５％, 0.1970 */
const AMOUNT = new RegExp(`^(－?${FIGURE})([^${DIGIT_CHARS}]*)$`);
/** 0120 is a code, and no quantity. */
const LEADING_ZERO = /^-?0\d/;

function readingsOf(printed: readonly string[]): Reading[] {
  const word = AMOUNT.exec(item(printed, 0))?.[2] ?? "";
  const unit = word.normalize("NFKC").trim().replace("パーセント", "%") || undefined;
  const amounts = printed.map((text) => halfWidth(AMOUNT.exec(text)?.[1] ?? "").replaceAll(",", ""));
  const numbers: Reading[] = [
    { form: { unit, show: word || undefined }, values: amounts },
    { form: { unit, show: "桁区切り" }, values: amounts },
    { form: { unit: "円", show: "銭厘" }, values: printed.map((text) => readYen(text) ?? "") },
    { form: { unit }, values: amounts, after: word },
  ];
  const days = printed.map((text) => readDate(text) ?? "");
  const type = days.every(isMonth) ? "month" : "date";
  const areDays = type === "month" || days.every(isDate);
  return [
    ...(areDays ? ["西暦", "和暦"].map((show): Reading => ({ form: { type, show }, values: days })) : []),
    ...numbers.filter(({ values }) => values.every((value) => DECIMAL.test(value) && !LEADING_ZERO.test(value))),
  ];
}

function printsAs({ form, after = "" }: Reading, value: string): string {
  return showValue({ label: "", ...form }, value) + after;
}

export function readValues(printed: readonly string[]): Reading {
  const exact = readingsOf(printed)
    .flatMap((reading): Reading[] => [reading, { ...reading, form: { ...reading.form, full_width: true } }])
    .find((reading) => reading.values.every((value, at) => printsAs(reading, value) === printed[at]));
  return exact ?? { form: { type: "text" }, values: printed };
}
