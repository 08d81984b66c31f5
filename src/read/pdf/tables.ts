// Ruled tables, rebuilt from their rules: where a rule is missing, the cells on either side are one.

import { item } from "../../document/document.ts";
import { around, type Box, breadthOf, heightOf } from "./geometry.ts";
import type { Piece } from "./glyphs.ts";

export interface RuledCell {
  readonly pieces: Piece[];
  readonly colspan: number;
  readonly rowspan: number;
  readonly right: number;
}

export interface RuledTable extends Box {
  readonly columns: number;
  readonly rows: readonly (readonly RuledCell[])[];
}

/** Rules this near, in points, touch; and two such lines are one, as are the two edges of a drawn rule. */
const NEAR = 3;
/** A page with more than this is a drawing. */
const MOST_RULES = 8000;

const isLevel = (rule: Box): boolean => rule.right - rule.left > rule.bottom - rule.top;
const touch = (a: Box, b: Box): boolean =>
  a.left < b.right + NEAR && b.left < a.right + NEAR && a.top < b.bottom + NEAR && b.top < a.bottom + NEAR;

function framesOf(rules: readonly Box[]): (Box & { readonly rules: Box[] })[] {
  let frames: (Box & { readonly rules: Box[] })[] = [];
  for (const rule of rules) {
    const met = frames.filter((frame) => touch(frame, rule));
    const [first = { ...rule, rules: [] }, ...others] = met;
    first.rules.push(rule, ...others.flatMap((frame) => frame.rules));
    frames = [...frames.filter((frame) => !met.includes(frame)), { ...met.reduce(around, rule), rules: first.rules }];
  }
  return frames;
}

function positions(values: readonly number[]): number[] {
  return [...values].sort((a, b) => a - b).filter((value, at, all) => at === 0 || value - item(all, at - 1) > NEAR);
}

function tableOf(frame: Box & { readonly rules: readonly Box[] }, pieces: ReadonlySet<Piece>): RuledTable | undefined {
  const [level, upright] = [frame.rules.filter(isLevel), frame.rules.filter((rule) => !isLevel(rule))];
  const xs = positions([frame.left, frame.right, ...upright.map((rule) => rule.left)]);
  const ys = positions([frame.top, frame.bottom, ...level.map((rule) => rule.top)]);
  if (xs.length < 3 || ys.length < 2 || xs.length * ys.length > MOST_RULES) return undefined;
  const middle = (lines: readonly number[], at: number): number => (item(lines, at) + item(lines, at + 1)) / 2;
  const isRuled = (rules: readonly Box[], x: number, y: number): boolean =>
    rules.some((rule) => touch(rule, { left: x, right: x, top: y, bottom: y }));
  const owners: RuledCell[][] = ys.map(() => []);
  const rows = ys.slice(1).map((_, r) =>
    xs.slice(1).flatMap((_, c) => {
      if (owners[r]?.[c]) return [];
      let [colspan, rowspan] = [1, 1];
      while (c + colspan < xs.length - 1 && !owners[r]?.[c + colspan] && !isRuled(upright, item(xs, c + colspan), middle(ys, r)))
        colspan++;
      while (r + rowspan < ys.length - 1 && !isRuled(level, middle(xs, c), item(ys, r + rowspan))) rowspan++;
      const cell: RuledCell = { pieces: [], colspan, rowspan, right: item(xs, c + colspan) };
      for (let k = 0; k < colspan * rowspan; k++) item(owners, r + Math.floor(k / colspan))[c + (k % colspan)] = cell;
      return cell;
    }),
  );
  for (const piece of pieces)
    owners[ys.findLastIndex((y) => y < piece.bottom - piece.size / 3)]?.[
      xs.findLastIndex((x) => x < piece.left + piece.size / 3)
    ]?.pieces.push(piece);
  return { ...around(frame, frame), columns: xs.length - 1, rows };
}

function framesIn(rules: readonly Box[]): ReturnType<typeof framesOf> {
  const long = rules.filter((rule) => Math.max(breadthOf(rule), heightOf(rule)) > NEAR);
  return long.length > MOST_RULES ? [] : framesOf(long);
}

/** Rules that meet at an angle and yet make no table: a box to tick, or one drawn around a word. */
export const boxesOf = (rules: readonly Box[]): Box[] =>
  framesIn(rules).filter(
    (frame) =>
      Math.min(breadthOf(frame), heightOf(frame)) > NEAR * 1.5 && !frame.rules.every(isLevel) && !tableOf(frame, new Set()),
  );

/** The tables, and the pieces that are in none. */
export function tablesOf(rules: readonly Box[], pieces: readonly Piece[]): readonly [RuledTable[], Piece[]] {
  const loose = new Set(pieces);
  const tables = framesIn(rules)
    .flatMap((frame) => tableOf(frame, loose) ?? [])
    .filter(({ rows }) => {
      const held = rows
        .flat()
        .flatMap((cell) => cell.pieces)
        .filter((piece) => loose.delete(piece));
      return held.length > 0;
    });
  return [tables, [...loose]];
}
