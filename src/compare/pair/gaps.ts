// The stretches of two lists that lie between the same paired neighbours.
//
//   old  A x y B C        gap: [x, y] against [z]
//   new  A z B C

import { item } from "../../document/document.ts";
import { heaviestIncreasing } from "../sequence.ts";
import { type Pairing, UNPAIRED } from "./tree.ts";

export type GapVisitor = (olds: readonly number[], news: readonly number[]) => void;

function forEachGap(pairing: Pairing, olds: readonly number[], news: readonly number[], visit: GapVisitor): void {
  const isFreeOld = (index: number): boolean => pairing.old.isFree(index);
  const isFreeNew = (index: number): boolean => pairing.new.isFree(index);
  if (!olds.some(isFreeOld) || !news.some(isFreeNew)) return;
  const position = new Map(news.map((index, at) => [index, at]));
  const shared = olds.flatMap((index, at) => {
    const there = position.get(pairing.old.partner(index));
    return there === undefined ? [] : [[at, there] as const];
  });
  const anchors = heaviestIncreasing(shared.map(([, there]) => there)).map((at) => item(shared, at));
  let [oldFrom, newFrom] = [0, 0];
  for (const [oldTo, newTo] of [...anchors, [olds.length, news.length] as const]) {
    if (oldTo > oldFrom && newTo > newFrom) {
      const [a, b] = [olds.slice(oldFrom, oldTo).filter(isFreeOld), news.slice(newFrom, newTo).filter(isFreeNew)];
      if (a.length && b.length) visit(a, b);
    }
    [oldFrom, newFrom] = [oldTo + 1, newTo + 1];
  }
}

/** Gaps among the children of paired parents, outermost first, so that a pair made in one gap opens the gaps below it. */
export function forEachSiblingGap(pairing: Pairing, visit: GapVisitor): void {
  const { old, new: now } = pairing;
  if (!old.partners.includes(UNPAIRED) || !now.partners.includes(UNPAIRED)) return;
  forEachGap(pairing, item(old.children, old.root), item(now.children, now.root), visit);
  for (let index = 0; index < old.root; index++) {
    const children = old.children[index] as readonly number[];
    if (children.length && !old.isFree(index)) forEachGap(pairing, children, item(now.children, old.partner(index)), visit);
  }
}

/** Gaps in reading order, whatever the nesting. */
export function forEachReadingGap(pairing: Pairing, visit: GapVisitor): void {
  forEachGap(pairing, Array.from(pairing.old.blocks.keys()), Array.from(pairing.new.blocks.keys()), visit);
}
