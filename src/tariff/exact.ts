// Exact arithmetic. A value is a quotient of two decimals, so that 1 / 3 * 3 is 1 and nothing is rounded until a formula says so.

import Big from "big.js";
import { DECIMAL } from "../japanese/decimals.ts";
import { remembered } from "../japanese/remembered.ts";

export interface Exact {
  readonly over: Big;
  /** Always positive. */
  readonly under: Big;
}

export const ROUNDINGS = ["四捨五入", "切り捨て", "切り上げ"] as const;
export type Rounding = (typeof ROUNDINGS)[number];

/** A quotient that does not end is written to this many places. */
const PLACES = 20;
const [ZERO, ONE] = [new Big(0), new Big(1)];
const Whole = Big();
Whole.DP = 0;
const MODES = { 四捨五入: Big.roundHalfUp, 切り捨て: Big.roundDown, 切り上げ: Big.roundUp } as const;

export const exact = (decimal: string): Exact => ({ over: new Big(decimal), under: ONE });
/** Like `exact`, but remembered. It is for the figures of a tariff, which are used again for every customer of a list. */
export const constant: (decimal: string) => Exact = remembered(exact);
export const negate = ({ over, under }: Exact): Exact => ({ over: over.neg(), under });
/** Most figures are plain decimals whose denominator is one, so that multiplication is skipped. */
const times = (a: Big, b: Big): Big => (a === ONE ? b : b === ONE ? a : a.times(b));
export const multiply = (a: Exact, b: Exact): Exact => ({ over: a.over.times(b.over), under: times(a.under, b.under) });
export const subtract = (a: Exact, b: Exact): Exact => add(a, negate(b));
export const compareExact = (a: Exact, b: Exact): number => times(a.over, b.under).cmp(times(b.over, a.under));
export const isZero = (value: Exact): boolean => value.over.eq(ZERO);

/** Whether two values are the same text or the same number: "31" and "31.00" are. */
export const isSameValue = (a: string, b: string): boolean =>
  a === b || (DECIMAL.test(a) && DECIMAL.test(b) && compareExact(exact(a), exact(b)) === 0);

export function add(a: Exact, b: Exact): Exact {
  if (a.under === b.under || a.under.eq(b.under)) return { over: a.over.plus(b.over), under: a.under };
  return { over: a.over.times(b.under).plus(b.over.times(a.under)), under: a.under.times(b.under) };
}

/** `b` is not zero. */
export function divide(a: Exact, b: Exact): Exact {
  return { over: times(b.over.s < 0 ? a.over.neg() : a.over, b.under), under: times(a.under, b.over.abs()) };
}

export const placesOf = (decimal: string): number => (decimal.includes(".") ? decimal.length - decimal.indexOf(".") - 1 : 0);

/** 0.01 for two places. */
export const stepOf = (places: number): string => (places ? `0.${"1".padStart(places, "0")}` : "1");

/** Rounds the magnitude to a multiple of `step`, and writes the result with as many places as `step` has. */
export function round(value: Exact, step: string, rounding: Rounding = "四捨五入"): string {
  const [places, size] = [placesOf(step), constant(step).over];
  Whole.RM = MODES[rounding];
  // Division is slow, and dropping places from a plain decimal does not need it.
  const rounded =
    value.under === ONE && step === stepOf(places)
      ? value.over.round(places, MODES[rounding])
      : new Whole(value.over).div(times(value.under, size)).times(size);
  return (rounded.eq(ZERO) ? ZERO : rounded).toFixed(places);
}

export function toDecimal(value: Exact): string {
  return value.under === ONE || value.under.eq(ONE)
    ? value.over.plus(ZERO).toFixed()
    : new Big(round(value, stepOf(PLACES))).toFixed();
}
