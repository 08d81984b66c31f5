// Whether a changed value is a price, and by how much it changes.

import { isMoney } from "../japanese/amounts.ts";
import { DECIMAL } from "../japanese/decimals.ts";
import type { ValueChange } from "../tariff/changes.ts";
import { exact, placesOf, round, stepOf, subtract } from "../tariff/exact.ts";

export function isPrice({ unit = "", old, new: now, shown }: ValueChange): boolean {
  return DECIMAL.test(now ?? old ?? "") && isMoney(`${unit}${shown.old}${shown.new}`);
}

/** The result has as many decimal places as the longer of the two numbers. */
export function minus(after: string, before: string): string {
  return round(subtract(exact(after), exact(before)), stepOf(Math.max(placesOf(before), placesOf(after))));
}

export const withSign = (decimal: string, shown: string): string => (Number(decimal) > 0 ? "＋" : "") + shown;

/** The difference is in the new unit. It is undefined if a value is missing, or if the old unit cannot be converted. */
export function differenceOf({ old, new: now, incomparable }: ValueChange): string | undefined {
  return old === null || now === null || incomparable || !DECIMAL.test(old) || !DECIMAL.test(now) ? undefined : minus(now, old);
}
