// Finds where a bound value went when the text around it was edited, and reads what stands there now.
//
//   月額[3,000円]とします → 月額[3,300円]（税込）とします      3300

import Big from "big.js";
import { tokenize } from "../../citation/spelling.ts";
import { editsBetween } from "../../compare/mark/edits.ts";
import { item } from "../../document/document.ts";
import { readDecimal } from "../../japanese/decimals.ts";
import { foldWithOffsets } from "../../japanese/fold.ts";
import type { Range } from "../../japanese/range.ts";
import { readValue, type ValueType } from "../../tariff/tariff.ts";

/** Where a binding is shown. A formula is found as text is. */
export interface Bound extends Range {
  readonly binding: string;
  readonly type: ValueType;
}

/** A value is gone if it was deleted, and replaced if what stands in its place is no value. */
export type Place = Range | "gone" | "replaced";

/** ３，０００ */
const WIDE = /[！-～]/g;
/** 3,000 or ▲1.5 */
const NUMBER = "[-−▲△]?\\d+(?:,\\d+)*(?:\\.\\d+)?";
/** 1万5,000 */
const MYRIADS = `(${NUMBER})(?:万(${NUMBER})?)?`;
/** 2円47銭5厘, 23銭, 280円 */
const IN_SEN = "([-−▲△])?(?=[\\d,.]+[円銭厘])(?:([\\d,.]+)円)?(?:(\\d+)銭)?(?:([\\d.]+)厘)?";
/** 2025年4月1日, 令和元年5月 */
const DATE = "(?:\\d{4}|(?:昭和|平成|令和)(?:\\d+|元))年\\d+月(?:\\d+日)?";
/** The 円 of 3,000円, the 分 of 2025年4月分. */
const AFTER_FIGURE = new RegExp(`^(?:${DATE}|${NUMBER})(.*)$`, "s");
const IN_YEN = /[円銭厘]$/;

const narrow = (text: string): string => text.replace(WIDE, (wide) => wide.normalize("NFKC"));
export const within = (text: string, { start, end }: Range): string => text.slice(start, end);

/** What a value of the same kind as `sample` looks like, with its unit. */
function patternOf(type: ValueType, sample: string): string {
  const unit = narrow(sample).match(AFTER_FIGURE)?.[1] ?? "";
  const escaped = unit.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  if (type !== "number") return `(${DATE})${escaped}`;
  if (unit.startsWith("万")) return `(${NUMBER})${escaped}`;
  return unit === "円" || (IN_YEN.test(unit) && /[銭厘]/.test(unit)) ? `${MYRIADS}円(?!\\d+[銭厘])|${IN_SEN}` : MYRIADS + escaped;
}

/** `text` as params.yaml would hold it; undefined if it is not a value like `sample`. */
export function valueShown(type: ValueType, sample: string, text: string): string | undefined {
  if (type === "text") return text.trim() || undefined;
  const [whole, figure, rest, sign, yen = "0", sen = "0", rin = "0"] =
    new RegExp(`^(?:${patternOf(type, sample)})$`).exec(narrow(text).replace(/\s/g, "")) ?? [];
  if (!whole) return undefined;
  if (type !== "number") return readValue({ label: "", type }, figure ?? "");
  const inMyriads = whole.includes("万") && !sample.includes("万");
  if (figure && !inMyriads) return readDecimal(figure);
  const parts = (figure ? [figure, rest ?? "0"] : [yen, sen, rin]).map((part) => readDecimal(part));
  if (parts.includes(undefined)) return undefined;
  const worth = figure ? ["10000", "1"] : ["1", "0.01", "0.001"];
  const sum = parts.reduce((total, part, at) => total.plus(new Big(part ?? 0).times(item(worth, at))), new Big(0));
  // 280円50銭 is 280.50, as a price list has it.
  return (sign ? "-" : "") + (figure || !sum.eq(sum.round(2)) ? sum.toFixed() : sum.toFixed(2));
}

/** The offsets at which a text's words start, and its end. A figure and its unit are one word. */
export function cutsOf(text: string): number[] {
  const { text: folded, starts } = foldWithOffsets(text);
  const cuts = new Set([0, text.length]);
  let at = 0;
  for (const token of tokenize(folded)) {
    cuts.add(starts[at] ?? 0);
    at += token.length;
  }
  for (const { index } of text.matchAll(/\t/g)) cuts.add(index).add(index + 1);
  return [...cuts].sort((a, b) => a - b);
}

function editsOf(old: string, now: string): { readonly old: Range; readonly now: Range }[] {
  const [olds, news] = [cutsOf(old), cutsOf(now)];
  const words = (text: string, cuts: readonly number[]): string[] => cuts.slice(1).map((end, at) => text.slice(cuts[at], end));
  return editsBetween({ old: words(old, olds), new: words(now, news) }).map(({ oldFrom, oldTo, newFrom, newTo }) => ({
    old: { start: item(olds, oldFrom), end: item(olds, oldTo) },
    now: { start: item(news, newFrom), end: item(news, newTo) },
  }));
}

function figuresIn(text: string, { start, end }: Range, pattern: string): Range[] {
  return Array.from(narrow(text.slice(start, end)).matchAll(new RegExp(pattern, "g")), ({ index, 0: found }) => ({
    start: start + index,
    end: start + index + found.length,
  }));
}

/** The value's place in `to`, the words that were written for those in `from`. */
function placeAmong(old: string, now: string, bound: Bound, from: Range, to: Range): Place {
  const [shown, before, after] = [within(old, bound), old.slice(from.start, bound.start), old.slice(bound.end, from.end)];
  const written = within(now, to);
  const isFramed = written.startsWith(before) && written.slice(before.length).endsWith(after);
  const framed = { start: to.start + before.length, end: to.end - after.length };
  if (!written.trim() || (isFramed && framed.start === framed.end)) return "gone";
  if (isFramed && valueShown(bound.type, shown, within(now, framed)) !== undefined) return framed;
  if (bound.type === "text") return "replaced";
  const pattern = patternOf(bound.type, shown);
  const [olds, news] = [figuresIn(old, from, pattern), figuresIn(now, to, pattern)];
  const found = olds.length === news.length ? news[olds.findIndex(({ end }) => end > bound.start)] : undefined;
  // The 30 of 30日 is not found again in the 1 of 1か月: its unit went with it.
  const unit = old.slice(
    bound.end,
    cutsOf(old).find((cut) => cut >= bound.end),
  );
  return found && now.startsWith(unit, found.end) && valueShown(bound.type, shown, within(now, found)) ? found : "replaced";
}

export function placesOf(old: string, now: string, bounds: readonly Bound[]): Place[] {
  const edits = bounds.length && old !== now ? editsOf(old, now) : [];
  let taken = 0;
  return bounds.map((bound) => {
    const touching = edits.filter(({ old: { start, end } }) => start < bound.end && end > bound.start);
    const [first, last] = [touching[0], touching.at(-1)];
    const earlier = edits.findLast((edit) => edit.old.end <= bound.start);
    const shift = earlier ? earlier.now.end - earlier.old.end : 0;
    let place: Place = { start: bound.start + shift, end: bound.end + shift };
    if (first && last) {
      const from = { start: Math.min(bound.start, first.old.start), end: Math.max(bound.end, last.old.end) };
      const to = { start: first.now.start - (first.old.start - from.start), end: last.now.end + (from.end - last.old.end) };
      place = placeAmong(old, now, bound, from, to);
    }
    if (typeof place === "string") return place;
    if (place.start < taken) return "replaced";
    taken = place.end;
    return place;
  });
}
