// The words of a text, with their places in it. A figure and its unit are one word.

import { item } from "../document/document.ts";
import { rowFrom } from "../document/row.ts";
import { foldWithOffsets } from "../japanese/fold.ts";
import type { Range } from "../japanese/range.ts";
import { tokenize } from "./spelling.ts";

export interface Word extends Range {
  /** The word is folded, but its range is in the original text. */
  readonly text: string;
}

export function wordsOf(text: string): Word[] {
  const { text: folded, starts, ends } = foldWithOffsets(text);
  let at = 0;
  return tokenize(folded).map((word) => {
    at += word.length;
    return { text: word, start: item(starts, at - word.length), end: item(ends, at - 1) };
  });
}

/** The offsets at which a word starts, or a cell starts or ends, in ascending order. */
export function wordBoundaries(text: string): number[] {
  const cellEdges = rowFrom(text).cells.flatMap(({ start, end }) => [start, end]);
  return [...new Set([...cellEdges, ...wordsOf(text).map(({ start }) => start)])].sort((a, b) => a - b);
}

/** Widens a range to whole words: the 30 of 30日 gives 30日. */
export function wholeWords(text: string, { start, end }: Range): Range {
  const boundaries = wordBoundaries(text);
  return { start: boundaries.findLast((at) => at <= start) ?? 0, end: boundaries.find((at) => at >= end) ?? text.length };
}
