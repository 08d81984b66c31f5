// Order-keeping choices over two lists.

import { diffArrays } from "diff/lib/diff/array.js";
import { item } from "../document/document.ts";

/** The positions in `values` (whole numbers from 0) of the increasing subsequence with the greatest total weight. */
export function heaviestIncreasing(values: readonly number[], weightAt: (at: number) => number = () => 1): number[] {
  if (values.every((value, at) => at === 0 || value > item(values, at - 1))) return values.map((_, at) => at);
  const distinct = new Set(values);
  // Nothing fits between values that count up by one, so such a run is kept or dropped whole. Two versions are mostly runs.
  const starts = [...values.keys()].filter((at) => values[at - 1] !== item(values, at) - 1);
  if (distinct.size === values.length && starts.length < values.length / 2) {
    const runs = starts.map((start, k) =>
      Array.from({ length: (starts[k + 1] ?? values.length) - start }, (_, at) => start + at),
    );
    const weightOfRun = (k: number): number => item(runs, k).reduce((sum, at) => sum + weightAt(at), 0);
    return heaviestIncreasing(
      starts.map((at) => item(values, at)),
      weightOfRun,
    ).flatMap((k) => item(runs, k));
  }
  const rank = new Map([...distinct].sort((a, b) => a - b).map((value, k) => [value, k + 1]));
  // A Fenwick tree over ranks holds the best chain that ends below each value.
  const tree = new Int32Array(rank.size + 1).fill(-1);
  const total = new Float64Array(values.length);
  const before = new Int32Array(values.length);
  const better = (a: number, b: number): number => (a >= 0 && (b < 0 || item(total, a) > item(total, b)) ? a : b);
  let best = -1;
  values.forEach((value, at) => {
    const own = rank.get(value) ?? 0;
    let chain = -1;
    for (let k = own - 1; k > 0; k -= k & -k) chain = better(item(tree, k), chain);
    before[at] = chain;
    total[at] = (chain < 0 ? 0 : item(total, chain)) + weightAt(at);
    for (let k = own; k < tree.length; k += k & -k) tree[k] = better(at, item(tree, k));
    best = better(at, best);
  });
  const chosen: number[] = [];
  for (let at = best; at >= 0; at = item(before, at)) chosen.push(at);
  return chosen.reverse();
}

/** Beyond this many cells, an alignment looks only near the diagonal, which keeps it linear. */
const FULL_GRID = 20_000;
const NARROWEST_BAND = 8;

/** The order-keeping pairs of positions with the greatest total score. A score of 0 or less never pairs. */
export function align(rows: number, columns: number, score: (row: number, column: number) => number): [number, number][] {
  if (rows > columns) return align(columns, rows, (row, column) => score(column, row)).map(([a, b]) => [b, a]);
  const band =
    rows * columns <= FULL_GRID ? columns : Math.max(NARROWEST_BAND, Math.ceil(FULL_GRID / rows), Math.ceil(columns / rows));
  const firstOf = (row: number): number => (band === columns ? 0 : Math.max(0, Math.round((row * columns) / rows) - band));
  const width = Math.min(columns, 2 * band + 1);
  // For each cell of the band, the best total up to and with its row and column, and whether that pairs the two.
  const totals = new Float64Array(rows * width);
  const pairs = new Uint8Array(rows * width);
  const lastOf = (row: number): number => Math.min(columns, firstOf(row) + width) - 1;
  const totalAt = (row: number, column: number): number => {
    let at = row;
    while (at >= 0 && column < firstOf(at)) at--;
    return at < 0 ? 0 : (totals[at * width + Math.min(column, lastOf(at)) - firstOf(at)] as number);
  };
  for (let row = 0; row < rows; row++) {
    for (let column = firstOf(row), cell = row * width, last = lastOf(row); column <= last; column++, cell++) {
      const value = score(row, column);
      const apart = Math.max(totalAt(row - 1, column), cell > row * width ? (totals[cell - 1] as number) : 0);
      // Of equal choices, the one nearest the start of both lists wins.
      const paired = value > 0 ? (column ? totalAt(row - 1, column - 1) : 0) + value - Math.abs(row - column) * 1e-7 : 0;
      totals[cell] = Math.max(apart, paired);
      pairs[cell] = Number(paired > apart);
    }
  }
  const chosen: [number, number][] = [];
  for (let [row, column] = [rows - 1, columns - 1]; row >= 0 && column >= 0; ) {
    if (column > lastOf(row)) column--;
    else if (column >= firstOf(row) && pairs[row * width + column - firstOf(row)]) chosen.push([row--, column--]);
    else if (totalAt(row - 1, column) === totalAt(row, column)) row--;
    else column--;
  }
  return chosen.reverse();
}

/** The positions at which two lists agree, in order; undefined if it would take more than `mostEdits` to turn one into the other. */
export function commonItems(olds: string[], news: string[], mostEdits: number): [number, number][] | undefined {
  const changes = diffArrays(olds, news, { maxEditLength: mostEdits });
  if (!changes) return undefined;
  const matches: [number, number][] = [];
  let [i, k] = [0, 0];
  for (const { added, removed, count } of changes) {
    if (!added && !removed) for (let n = 0; n < count; n++) matches.push([i + n, k + n]);
    if (!added) i += count;
    if (!removed) k += count;
  }
  return matches;
}

/** The pairs of positions of the keys that each list has exactly once, in the order of the first list. An empty key is none. */
export function sameOnBothSides(olds: readonly string[], news: readonly string[]): [number, number][] {
  const REPEATED = -1;
  const positions = (keys: readonly string[]): Map<string, number> => {
    const seen = new Map<string, number>();
    keys.forEach((key, at) => {
      if (key) seen.set(key, seen.has(key) ? REPEATED : at);
    });
    return seen;
  };
  const there = positions(news);
  const found: [number, number][] = [];
  positions(olds).forEach((i, key) => {
    const k = there.get(key) ?? REPEATED;
    if (i !== REPEATED && k !== REPEATED) found.push([i, k]);
  });
  return found;
}

/** How many characters two texts share at their start, and then at their end. Half a surrogate pair is not counted. */
export function sharedEnds(old: string, now: string): readonly [head: number, tail: number] {
  const most = Math.min(old.length, now.length);
  const isSecondHalf = (at: number): boolean => (old.charCodeAt(at) & 0xfc00) === 0xdc00;
  let [head, tail] = [0, 0];
  while (head < most && old.charCodeAt(head) === now.charCodeAt(head)) head++;
  if (head > 0 && isSecondHalf(head)) head--;
  while (head + tail < most && old.charCodeAt(old.length - tail - 1) === now.charCodeAt(now.length - tail - 1)) tail++;
  return [head, isSecondHalf(old.length - tail) ? tail - 1 : tail];
}
