// Where two wordings differ, in whole words.

import { wordsOf } from "../../../citation/words.ts";

function wordsIn(text: string): string[] {
  const cuts = [...new Set([0, ...wordsOf(text).map(({ start }) => start)])];
  return cuts.map((cut, at) => text.slice(cut, cuts[at + 1]));
}

/** The words that both begin with, what each has next, and the words that both end with. */
export function differing(one: string, other: string): readonly [head: string, one: string, other: string, tail: string] {
  const [a, b] = [wordsIn(one), wordsIn(other)];
  const shortest = Math.min(a.length, b.length);
  let [start, back] = [0, 0];
  while (start < shortest && a[start] === b[start]) start++;
  while (back < shortest - start && a.at(-1 - back) === b.at(-1 - back)) back++;
  const middle = (words: readonly string[]): string => words.slice(start, words.length - back).join("");
  return [a.slice(0, start).join(""), middle(a), middle(b), a.slice(a.length - back).join("")];
}
