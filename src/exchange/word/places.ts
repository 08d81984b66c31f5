// Finds where a bound value went when the text around it was edited, and reads what stands there now.
//
//   月額[3,000円]とします → 月額[3,300円]（税込）とします      3300

import { wholeWords, wordBoundaries } from "../../citation/words.ts";
import { editsBetween } from "../../compare/mark/edits.ts";
import { item } from "../../document/document.ts";
import { FIGURE, MONEY } from "../../japanese/amounts.ts";
import { DATE } from "../../japanese/dates.ts";
import { readDecimal, readYen } from "../../japanese/decimals.ts";
import { overlaps, type Range } from "../../japanese/range.ts";
import { halfWidth } from "../../japanese/width.ts";
import { readValue, type ValueType } from "../../tariff/tariff.ts";

/** The range of a text in which a binding is shown. A formula has the type "text". */
export interface BoundRange extends Range {
  readonly binding: string;
  readonly type: ValueType;
}

/** Where a value is after an edit. It is "gone" if it was deleted, and "replaced" if what stands in its place is not a value. */
export type EditedPlace = Range | "gone" | "replaced";

/** The ▲ of ▲1.5 */
const MINUS = "[-−▲△]?";
/** Captures the 円 of 3,000円, or the 分 of 2025年4月分. */
const UNIT = new RegExp(`^(?:${DATE}|${MINUS}${FIGURE})(.*)$`, "s");
/** The 万円 of 5万円. With such a unit, the value is the 5. */
const LARGE_UNIT = /^[千万億]/;
const WHOLE_DATE = new RegExp(`^${DATE}$`);
/** These keep a match from starting or ending inside a number: the mistyped 3,30円 holds neither 3 nor 30円. */
const [NUMBER_START, NUMBER_END] = ["(?<!\\d[,.]?|[千万億])", "(?!\\d|(?<=\\d)[,.]\\d)"];

export const textAt = (text: string, { start, end }: Range): string => text.slice(start, end);
const unitOf = (sample: string): string => UNIT.exec(halfWidth(sample))?.[1] ?? "";
/** Whether a value is shown as a sum in yen, such as 3,000円 or 23銭2厘. */
const isInYen = (sample: string): boolean => readYen(sample) !== undefined && !LARGE_UNIT.test(unitOf(sample));

/** A pattern that finds values of the same kind as `sample`, with their unit, in half-width text. */
function patternOf(type: ValueType, sample: string): string {
  const unit = unitOf(sample).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const number = `${FIGURE}(?:万(?:${FIGURE})?)?${unit}`;
  if (type !== "number") return DATE + unit;
  return `${MINUS}${NUMBER_START}(?:${isInYen(sample) ? `${MONEY}|` : ""}${number})${NUMBER_END}`;
}

/** Reads `text` as params.yaml would hold it. Returns undefined if it is not a value of the same kind and unit as `sample`. */
export function readShownValue(type: ValueType, sample: string, text: string): string | undefined {
  if (type === "text") return text.trim() || undefined;
  if (isInYen(sample)) return readYen(text);
  const [written, unit] = [halfWidth(text).replace(/\s/g, ""), unitOf(sample)];
  if (!written.endsWith(unit)) return undefined;
  const bare = written.slice(0, written.length - unit.length);
  // Words added to a date, such as the day of the week, are an edit of the text and must not vanish into the value.
  if (type !== "number") return WHOLE_DATE.test(bare) ? readValue({ label: "", type }, bare) : undefined;
  // 1万5,000 is counted in the same way whatever its unit.
  return bare.includes("万") && !LARGE_UNIT.test(unit) ? readYen(`${bare}円`) : readDecimal(bare);
}

function editsOf(old: string, now: string): { readonly old: Range; readonly now: Range }[] {
  const [olds, news] = [wordBoundaries(old), wordBoundaries(now)];
  const words = (text: string, boundaries: readonly number[]): string[] =>
    boundaries.slice(1).map((end, at) => text.slice(boundaries[at], end));
  return editsBetween({ old: words(old, olds), new: words(now, news) }).map(({ oldFrom, oldTo, newFrom, newTo }) => ({
    old: { start: item(olds, oldFrom), end: item(olds, oldTo) },
    now: { start: item(news, newFrom), end: item(news, newTo) },
  }));
}

function matchesIn(text: string, { start, end }: Range, pattern: string): Range[] {
  return Array.from(halfWidth(text.slice(start, end)).matchAll(new RegExp(pattern, "g")), ({ index, 0: found }) => ({
    start: start + index,
    end: start + index + found.length,
  }));
}

/** Finds a value within one edit, which replaced the range `from` of the old text with the range `to` of the new. */
function placeInEdit(old: string, now: string, bound: BoundRange, from: Range, to: Range): EditedPlace {
  const [shown, before, after] = [textAt(old, bound), old.slice(from.start, bound.start), old.slice(bound.end, from.end)];
  const written = textAt(now, to);
  const isFramed = written.startsWith(before) && written.slice(before.length).endsWith(after);
  const framed = { start: to.start + before.length, end: to.end - after.length };
  if (!written.trim() || (isFramed && framed.start === framed.end)) return "gone";
  if (isFramed && readShownValue(bound.type, shown, textAt(now, framed)) !== undefined) return framed;
  if (bound.type === "text") return "replaced";
  const pattern = patternOf(bound.type, shown);
  const [olds, news] = [matchesIn(old, from, pattern), matchesIn(now, to, pattern)];
  const found = olds.length === news.length ? news[olds.findIndex(({ end }) => end > bound.start)] : undefined;
  // The unit after a binding must still follow it. When 30日 becomes 1か月, the 1 is not a new value for the 30.
  const unit = old.slice(bound.end, wholeWords(old, bound).end);
  return found && now.startsWith(unit, found.end) && readShownValue(bound.type, shown, textAt(now, found)) ? found : "replaced";
}

export function placesOf(old: string, now: string, bounds: readonly BoundRange[]): EditedPlace[] {
  const edits = bounds.length && old !== now ? editsOf(old, now) : [];
  let taken = 0;
  return bounds.map((bound) => {
    const touching = edits.filter((edit) => overlaps(edit.old, bound));
    const [first, last] = [touching[0], touching.at(-1)];
    const earlier = edits.findLast((edit) => edit.old.end <= bound.start);
    const shift = earlier ? earlier.now.end - earlier.old.end : 0;
    let place: EditedPlace = { start: bound.start + shift, end: bound.end + shift };
    if (first && last) {
      const from = { start: Math.min(bound.start, first.old.start), end: Math.max(bound.end, last.old.end) };
      const to = { start: first.now.start - (first.old.start - from.start), end: last.now.end + (from.end - last.old.end) };
      place = placeInEdit(old, now, bound, from, to);
    }
    if (typeof place === "string") return place;
    if (place.start < taken) return "replaced";
    taken = place.end;
    return place;
  });
}
