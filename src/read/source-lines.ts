// The lines of a source text, and their spans: where each one stands in it.

import type { Range } from "../japanese/range.ts";

export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;
/** A line break other than LF. Most files have none, and splitting at a plain LF is faster. */
const OTHER_BREAK = /[\r\u2028\u2029]/;

export const linesIn = (source: string): string[] => source.split(OTHER_BREAK.test(source) ? LINE_BREAK : "\n");

/** The span of each line of `source`, without its line ending. `offset` is added to all of them. */
export function lineSpans(source: string, lines: readonly string[] = linesIn(source), offset: number = 0): Range[] {
  let next = 0;
  return lines.map(({ length }) => {
    const [start, end] = [next, next + length];
    next = end + (source.startsWith("\r\n", end) ? 2 : 1);
    return { start: start + offset, end: end + offset };
  });
}

/** From the start of `first` to the end of `last`. Either may be missing. */
export const spanOver = (first: Range | undefined, last: Range | undefined): Range | undefined =>
  first && last ? { start: first.start, end: last.end } : (first ?? last);

/** How many of the `sorted` numbers are at most `limit`. */
export function countUpTo(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? Infinity) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
