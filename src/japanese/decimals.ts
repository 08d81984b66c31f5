// Reads the value of an amount as plain decimal text, and prints it again. No value passes through a floating-point number.
//
//   ４４，２００ ⇄ 44200      23銭2厘 ⇄ 0.232      1万5,000円 → 15000

import Big from "big.js";
import { halfWidth } from "./width.ts";

/** 1247 or -0.50 */
export const DECIMAL = /^-?\d{1,40}(?:\.\d{1,40})?$/;
/** 1,247.5 */
const GROUPED = /^-?\d{1,3}(?:,\d{3})+(?:\.\d+)?$/;

/** 1 247, as some spreadsheets group digits. */
const SPACED = /^\d{1,3}(?:[ \u00a0\u202f]\d{3})+(?:\.\d+)?$/;
/** 1万5,000円, 2円47銭5厘 or ▲23銭: a sign, and then a figure before each unit that is used. */
const YEN =
  /^([-−▲△]?)(?:(?:([\d,.]+)億)?(?:([\d,.]+)万)?(?:([\d,.]+)千)?([\d,.]+)?(?<=[\d億万千])円)?(?:([\d.]+)銭)?(?:([\d.]+)厘)?$/;
/** What each figure of YEN is worth, in yen. */
const YEN_UNITS = ["1e8", "1e4", "1e3", "1", "0.01", "0.001"];

/** Reads a number as people type it: ４４，２００, ▲1.5, ¥500, or 500円 if `unit` is 円. Undefined if it is not one. */
export function readDecimal(written: string, unit: string = ""): string | undefined {
  if (DECIMAL.test(written) && !/\d/.test(unit)) return written;
  let text = written
    .replace(/[０-９，．－＋￥]/g, (wide) => wide.normalize("NFKC"))
    .trim()
    .replace(/^[▲△−]\s*/, "-")
    .replace(/^(-?)[+¥\\]\s*/, "$1");
  const suffix = [unit, unit.split("/")[0] ?? ""].find((candidate) => candidate && text.endsWith(candidate));
  if (suffix) text = text.slice(0, -suffix.length).trim();
  if (SPACED.test(text)) text = text.replace(/\s/g, "");
  if (GROUPED.test(text) && !/^-?0/.test(text)) text = text.replaceAll(",", "");
  return DECIMAL.test(text) ? text : undefined;
}

/** Reads an amount of money as yen. Undefined if it is not one. 280円50銭 is 280.50, as a price list has it. */
export function readYen(written: string): string | undefined {
  const [, sign, ...figures] = YEN.exec(halfWidth(written).replace(/\s/g, "")) ?? [];
  const parts = YEN_UNITS.flatMap((unit, at) => (figures[at] ? { unit, value: readDecimal(figures[at]) } : []));
  if (!parts.length || parts.some(({ value }) => value === undefined)) return undefined;
  const sum = parts.reduce((total, { unit, value = "0" }) => total.plus(new Big(value).times(unit)), new Big(0));
  const isPlain = parts.length === 1 && parts[0]?.unit === "1";
  const endsInSen = parts.at(-1)?.unit === "0.01" && sum.eq(sum.round(2));
  return (sign ? "-" : "") + (isPlain ? parts[0]?.value : sum.toFixed(endsInSen ? 2 : undefined));
}

/** Prints a decimal with commas: -1247.5 is －1,247.5. */
export function grouped(decimal: string): string {
  return decimal.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ",")).replace("-", "－");
}

/** Places beyond the 厘 stay with it as decimals, so that nothing is lost. */
function inUnits(decimal: string): { readonly yen: string; readonly sen: string; readonly rin: string } {
  const [yen = "", places = ""] = decimal.split(".");
  const rin = places.slice(2).replace(/0+$/, "");
  return { yen, sen: places.slice(0, 2).padEnd(2, "0"), rin: rin && `${rin.replace(/^(.)(.+)/, "$1.$2")}厘` };
}

/** Prints only the units that are needed: 2.475 is 2円47銭5厘, and 0.2 is 20銭. */
export function inSen(decimal: string): string {
  const { yen, sen, rin } = inUnits(decimal.replace("-", ""));
  const whole = Number(yen) ? `${grouped(yen)}円` : "";
  const text = whole + (Number(sen) || (whole && rin) ? `${whole ? sen : Number(sen)}銭` : "") + rin;
  return (decimal.startsWith("-") && text ? "－" : "") + (text || "0銭");
}

/** Always prints both units: 1247 is 1,247円00銭, and 0.5 is 0円50銭. */
export function inYenAndSen(decimal: string): string {
  const { yen, sen, rin } = inUnits(decimal);
  return `${grouped(Number(decimal) ? yen : "0")}円${sen}銭${rin}`;
}
