// Ruled tables, rebuilt from their rules: where a rule is missing, the cells on either side are one.

import { item } from "../../document/document.ts";
import { type Box, heightOf, isHorizontal, lengthOf, thicknessOf, union, widthOf } from "./geometry.ts";
import type { Piece } from "./glyphs.ts";
import { unprintedRules } from "./unprinted-rules.ts";

export interface RuledCell extends Box {
  readonly pieces: Piece[];
  readonly colspan: number;
  readonly rowspan: number;
}

export interface RuledTable extends Box {
  readonly columns: number;
  readonly rows: readonly (readonly RuledCell[])[];
}

/** Rules that are this near, in points, touch. Parallel ones count as one, like the two edges of a thick rule. */
const NEAR = 3;
/** An underline is within this many ems of its baseline. */
export const UNDERLINE = 0.25;
/** An underline stops more than this many points short of a cell's walls. */
const MEETS = 1;
/** A frame no thicker than this, in points, is a thick or a double rule, and not a box. */
const THINNEST_BOX = NEAR * 1.5;
/** A page with more rules than this is a drawing. */
const MOST_RULES = 8000;

const touch = (a: Box, b: Box): boolean =>
  a.left < b.right + NEAR && b.left < a.right + NEAR && a.top < b.bottom + NEAR && b.top < a.bottom + NEAR;

/** The dashes of one line are no further apart than this, in points. */
const DASH_GAP = 5;
/** The two edges of a drawn rule are no further apart than this, in points. */
const THICKEST = 1.6;

/** Joins edges into whole rules, however many strokes each was drawn in. */
export function joinEdges(edges: readonly Box[]): Box[] {
  const long = edges.filter((edge) => lengthOf(edge) > NEAR);
  const along = (some: Box[], across: "top" | "left", start: "left" | "top", end: "right" | "bottom"): Box[] => {
    const tracks: Box[][] = [];
    for (const edge of some.sort((a, b) => a[across] - b[across])) {
      const track = tracks.at(-1);
      if (track && edge[across] - item(track, 0)[across] < THICKEST) track.push(edge);
      else tracks.push([edge]);
    }
    return tracks.flatMap((track) => {
      const lines: Box[] = [];
      for (const edge of track.sort((a, b) => a[start] - b[start])) {
        const last = lines.at(-1);
        if (last && edge[start] - last[end] < DASH_GAP) lines[lines.length - 1] = union(last, edge);
        else lines.push(edge);
      }
      return lines;
    });
  };
  return [
    ...along(long.filter(isHorizontal), "top", "left", "right"),
    ...along(
      long.filter((edge) => !isHorizontal(edge)),
      "left",
      "top",
      "bottom",
    ),
  ];
}

type Frame = Box & { readonly rules: readonly Box[] };

/**
 * Groups rules that touch one another into frames, the smallest first.
 * A rule that only lies within a frame, such as a formula's bracket, is not part of it.
 */
function framesIn(rules: readonly Box[]): Frame[] {
  let frames: Frame[] = [];
  for (const rule of rules.length > MOST_RULES ? [] : rules) {
    const met = frames.filter((frame) => touch(frame, rule) && frame.rules.some((other) => touch(other, rule)));
    frames = [
      ...frames.filter((frame) => !met.includes(frame)),
      { ...met.reduce(union, rule), rules: [rule, ...met.flatMap((frame) => frame.rules)] },
    ];
  }
  return frames.sort((a, b) => widthOf(a) * heightOf(a) - widthOf(b) * heightOf(b));
}

function positions(values: readonly number[]): number[] {
  return [...values].sort((a, b) => a - b).filter((value, at, all) => at === 0 || value - item(all, at - 1) > NEAR);
}

function tableOf(frame: Frame, pieces: ReadonlySet<Piece>): RuledTable | undefined {
  const upright = frame.rules.filter((rule) => !isHorizontal(rule));
  const isUnderline = (rule: Box): boolean =>
    !upright.some((wall) => touch(wall, rule) && wall.left < rule.right + MEETS && rule.left < wall.right + MEETS) &&
    [...pieces].some(
      (piece) => piece.left < rule.right && rule.left < piece.right && Math.abs(rule.top - piece.bottom) < piece.size * UNDERLINE,
    );
  const level = frame.rules.filter((rule) => isHorizontal(rule) && !isUnderline(rule));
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
      const cell: RuledCell = {
        pieces: [],
        colspan,
        rowspan,
        left: item(xs, c),
        right: item(xs, c + colspan),
        top: item(ys, r),
        bottom: item(ys, r + rowspan),
      };
      for (let k = 0; k < colspan * rowspan; k++) item(owners, r + Math.floor(k / colspan))[c + (k % colspan)] = cell;
      return cell;
    }),
  );
  for (const piece of pieces)
    owners[ys.findLastIndex((y) => y < piece.bottom - piece.size / 3)]?.[
      xs.findLastIndex((x) => x < piece.left + piece.size / 3)
    ]?.pieces.push(piece);
  return { ...union(frame, frame), columns: xs.length - 1, rows };
}

/** Rules that meet at an angle and yet make no table: a box to tick, or one drawn around a word. */
export const boxesOf = (rules: readonly Box[]): Box[] =>
  framesIn(rules).filter(
    (frame) => thicknessOf(frame) > THINNEST_BOX && !frame.rules.every(isHorizontal) && !tableOf(frame, new Set()),
  );

/** The tables, and the pieces that are in none. */
export function tablesOf(rules: readonly Box[], pieces: readonly Piece[]): readonly [RuledTable[], Piece[]] {
  const loose = new Set(pieces);
  const tables = framesIn(rules).flatMap((frame) => {
    const ruled = tableOf(frame, loose);
    const unprinted = unprintedRules(ruled?.rows.flat() ?? []);
    const table = (unprinted.length ? tableOf({ ...frame, rules: [...frame.rules, ...unprinted] }, loose) : undefined) ?? ruled;
    const held = table?.rows.flat().flatMap((cell) => cell.pieces) ?? [];
    for (const piece of held) loose.delete(piece);
    return table && held.length ? table : [];
  });
  return [tables, [...loose]];
}
