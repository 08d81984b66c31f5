// Marks a replacement alike wherever it recurs. A word that is replaced throughout a document is sometimes cut together
// with its neighbour, so only what its marks have in common is underlined.
//
//   [予め旧商会]へ → [予め新商事]へ     [安全上旧商会]が → [安全上新商事]が     gives     予め[旧商会]へ → 予め[新商事]へ

import { item } from "../../document/document.ts";
import { BARE_FIGURE } from "../../japanese/amounts.ts";
import { bracketDirection } from "../../japanese/brackets.ts";
import { fold } from "../../japanese/fold.ts";
import { DIGIT } from "../../japanese/numerals.ts";
import type { Range } from "../../japanese/range.ts";
import { sharedEnds } from "../sequence.ts";
import type { Mark } from "./marks.ts";

/** The marks of one pair of blocks. */
export interface MarkedPair {
  readonly old: string;
  readonly new: string;
  readonly marks: readonly Mark[];
}

/** A replacement as the letters that differ, with the letters before and after them that its marks also cover. */
interface Replaced {
  readonly old: string;
  readonly new: string;
  readonly before: string;
  readonly after: string;
}

const HAS_FIGURE = new RegExp(`${DIGIT}|${BARE_FIGURE}`);
/** Letters that differ may be only part of a word. Unless some mark shows where that word ends, this many are needed. */
const SHORTEST_NAME = 3;
/** Only this many replacements, the most frequent, are looked for in other marks. */
const MOST_RECURRING = 20;

const within = (text: string, { start, end }: Range): string => text.slice(start, end);

/** Undefined for an insertion, a deletion, or a figure, which is always marked whole. */
function replacedBy(pair: MarkedPair, mark: Mark): Replaced | undefined {
  const [old, now] = [within(pair.old, mark.old), within(pair.new, mark.new)];
  const [head, tail] = sharedEnds(old, now);
  if (head + tail >= Math.min(old.length, now.length) || HAS_FIGURE.test(`${old} ${now}`)) return undefined;
  const [from, to] = [old.slice(head, old.length - tail), now.slice(head, now.length - tail)];
  return { old: from, new: to, before: old.slice(0, head), after: old.slice(old.length - tail) };
}

/** The old and the new words that all these marks of one replacement cover. */
function commonTo(all: readonly Replaced[]): readonly [old: string, now: string] | undefined {
  const { old, new: now, ...first } = item(all, 0);
  let { before, after } = first;
  for (const other of all) {
    while (!other.before.endsWith(before)) before = before.slice(1);
    while (!other.after.startsWith(after)) after = after.slice(0, -1);
  }
  const isSeen = all.some((one) => one.before === before && one.after === after);
  return isSeen || Math.min(old.length, now.length) >= SHORTEST_NAME ? [before + old + after, before + now + after] : undefined;
}

/** A mark in which nothing differs but this replacement, as one mark for each place that has it. */
function placesOf(pair: MarkedPair, mark: Mark, [old, now]: readonly [string, string]): Mark[] | undefined {
  if (!within(pair.old, mark.old).includes(old)) return undefined;
  const [olds, news] = [within(pair.old, mark.old).split(old), within(pair.new, mark.new).split(now)];
  if (olds.length < 2 || olds.length !== news.length || olds.some((kept, k) => fold(kept) !== fold(item(news, k))))
    return undefined;
  // A mark that was widened to hold whole brackets stays so.
  if (olds.some((kept) => [...kept].some(bracketDirection))) return undefined;
  let [a, b] = [mark.old.start - old.length, mark.new.start - now.length];
  return olds.slice(0, -1).map((kept, k) => {
    a += old.length + kept.length;
    b += now.length + item(news, k).length;
    return { old: { start: a, end: a + old.length }, new: { start: b, end: b + now.length } };
  });
}

/** Gives a function that narrows the marks of any of these pairs. It drops only letters that both sides share. */
export function markingAlike(pairs: readonly MarkedPair[]): (pair: MarkedPair) => Mark[] {
  const found = new Map<string, Replaced[]>();
  for (const one of pairs.flatMap((pair) => pair.marks.flatMap((mark) => replacedBy(pair, mark) ?? [])))
    if (!found.get(`${one.old}\n${one.new}`)?.push(one)) found.set(`${one.old}\n${one.new}`, [one]);
  const recurring = [...found.values()]
    .filter(({ length }) => length > 1)
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_RECURRING)
    .map(commonTo)
    .filter((words) => words !== undefined);
  return (pair) =>
    pair.marks.flatMap(
      (mark) => recurring.reduce<Mark[] | undefined>((marks, words) => marks ?? placesOf(pair, mark, words), undefined) ?? mark,
    );
}
