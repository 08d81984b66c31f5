// Boxes, matrices and paths on a page, in points from its top left.

import { item } from "../../document/document.ts";
import { groupBy } from "../../document/grouping.ts";

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export type Matrix = readonly number[];
export type Point = readonly [number, number];

export interface Segment {
  readonly from: Point;
  readonly to: Point;
  readonly curved: boolean;
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

const pointAt = ([a = 1, b = 0, c = 0, d = 1, e = 0, f = 0]: Matrix, x: number, y: number): Point => [
  a * x + c * y + e,
  b * x + d * y + f,
];

export function multiply(outer: Matrix, [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0]: Matrix): Matrix {
  const linear = outer.slice(0, 4);
  return [...pointAt(linear, a, b), ...pointAt(linear, c, d), ...pointAt(outer, e, f)];
}

export function boxOf([x1, y1]: Point, [x2, y2]: Point): Box {
  return { left: Math.min(x1, x2), right: Math.max(x1, x2), top: Math.min(y1, y2), bottom: Math.max(y1, y2) };
}

export const union = (a: Box, b: Box): Box => ({
  left: Math.min(a.left, b.left),
  right: Math.max(a.right, b.right),
  top: Math.min(a.top, b.top),
  bottom: Math.max(a.bottom, b.bottom),
});

/** If the boxes do not meet, the result has a negative width or height, and contains nothing. */
export const intersection = (a: Box, b: Box): Box => ({
  left: Math.max(a.left, b.left),
  right: Math.min(a.right, b.right),
  top: Math.max(a.top, b.top),
  bottom: Math.min(a.bottom, b.bottom),
});

export const grown = ({ left, right, top, bottom }: Box, across: number, down: number = across): Box => ({
  left: left - across,
  right: right + across,
  top: top - down,
  bottom: bottom + down,
});

/** The box around a PDF rectangle, which is given by two corners. */
export function rectangleAt(matrix: Matrix, corners: ArrayLike<number>): Box {
  const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = Array.from(corners);
  return union(boxOf(pointAt(matrix, x1, y1), pointAt(matrix, x2, y2)), boxOf(pointAt(matrix, x1, y2), pointAt(matrix, x2, y1)));
}

export const widthOf = ({ left, right }: Box): number => right - left;
export const heightOf = ({ top, bottom }: Box): number => bottom - top;
export const thicknessOf = (box: Box): number => Math.min(widthOf(box), heightOf(box));
export const lengthOf = (box: Box): number => Math.max(widthOf(box), heightOf(box));
export const isHorizontal = (box: Box): boolean => widthOf(box) > heightOf(box);
export const meet = (a: Box, b: Box): boolean => thicknessOf(intersection(a, b)) >= 0;
export const centreOf = ({ left, right, top, bottom }: Box): Point => [(left + right) / 2, (top + bottom) / 2];
export const contains = (box: Box, [x, y]: Point): boolean => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;

export const medianOf = (values: readonly number[]): number | undefined => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A Bézier curve as three chords, since its ends alone do not show how far it swings. */
function chordsOf([from, first, second, to]: readonly [Point, Point, Point, Point]): Segment[] {
  const pointOn = (t: number): Point => {
    const along = (k: 0 | 1): number =>
      (1 - t) ** 3 * from[k] + 3 * t * (1 - t) * ((1 - t) * first[k] + t * second[k]) + t ** 3 * to[k];
    return [along(0), along(1)];
  };
  const points = [from, pointOn(1 / 3), pointOn(2 / 3), to];
  return points.slice(1).map((end, at) => ({ from: item(points, at), to: end, curved: true }));
}

/** The subpaths of a path. PDF.js spells it as 0 x y (move), 1 x y (line), 2 and six numbers (curve), or 3 (close). */
export function subpathsOf(path: ArrayLike<number>, matrix: Matrix): Segment[][] {
  const subpaths: Segment[][] = [];
  let [start, from]: Point[] = [];
  for (let at = 0; at < path.length; ) {
    const code = item(path, at);
    at += [3, 3, 7][code] ?? 1;
    const to: Point | undefined = code > 2 ? start : pointAt(matrix, path[at - 2] ?? 0, path[at - 1] ?? 0);
    if (code === 0) {
      start = to;
      subpaths.push([]);
    } else if (from && to && code === 2) {
      const [first, second] = [6, 4].map((back) => pointAt(matrix, path[at - back] ?? 0, path[at - back + 1] ?? 0));
      subpaths.at(-1)?.push(...chordsOf([from, first ?? from, second ?? to, to]));
    } else if (from && to) subpaths.at(-1)?.push({ from, to, curved: false });
    from = to;
  }
  return subpaths.filter((subpath) => subpath.length);
}

export function rectanglePath({ left, right, top, bottom }: Box): Segment[] {
  const corners = [top, top, bottom, bottom].map((y, at): Point => [at % 3 ? right : left, y]);
  return corners.map((from, at) => ({ from, to: item(corners, (at + 1) % corners.length), curved: false }));
}

/** The height of the strips that a page is searched by, in points: about a line. */
const STRIP = 16;

/** Finds the things whose centre is in a box, in their own order, without looking at the whole page each time. */
export function finderOf<T extends Box>(things: readonly T[]): (box: Box) => T[] {
  const strips = groupBy([...things.keys()], (at) => Math.floor(centreOf(item(things, at))[1] / STRIP));
  return (box) =>
    [...strips]
      .flatMap(([strip, held]) => ((strip + 1) * STRIP < box.top || strip * STRIP > box.bottom ? [] : held))
      .filter((at) => contains(box, centreOf(item(things, at))))
      .sort((a, b) => a - b)
      .map((at) => item(things, at));
}
