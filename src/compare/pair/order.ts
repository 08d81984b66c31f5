// The order that both texts share. The pairs that keep it stay where they are, and the others are displaced.
//
//   old  A B C D      new  A C D B      →      A, B (leaves), C, D, B (arrives)

import { type Block, item, lineage } from "../../document/document.ts";
import { heaviestIncreasing } from "../sequence.ts";
import { type IndexPair, type Pairing, type Tree, UNPAIRED } from "./tree.ts";

/** A block that keeps its number is this much more likely to be the one that stayed. */
const KEEPS_NUMBER = 1.5;
/** The weight of a block that the search has moved. It stays only if that displaces nothing else. */
const MOVED = 1e-6;

/**
 * Records which pairs are displaced. The search says which blocks it has moved. Pairs that were given, by an id or by a
 * person, may cross each other, and then the lighter is displaced.
 */
export function settleOrder({ old, new: now }: Pairing, wasMoved: (a: number) => boolean): void {
  const paired = [...old.blocks.keys()].filter((a) => !old.isFree(a));
  const weightOf = (a: number): number =>
    (old.isArticle(a) ? old.end(a) - a : 1) * (old.number(a) === now.number(old.partner(a)) ? KEEPS_NUMBER : 1);
  const staying = heaviestIncreasing(
    paired.map((a) => old.partner(a)),
    (at) => (wasMoved(item(paired, at)) ? MOVED : weightOf(item(paired, at))),
  );
  let next = 0;
  paired.forEach((a, at) => {
    const stays = staying[next] === at;
    next += Number(stays);
    old.displaced[a] = now.displaced[old.partner(a)] = Number(!stays);
  });
}

/** One side of a comparison, as `interleaved` needs it. */
export interface Excerpt {
  readonly blocks: readonly Block[];
  /** Whether a block faces its partner where it stands. */
  stays(index: number): boolean;
}

/** All the blocks of both sides, each side in its own order. Blocks that stay face each other, and any other faces UNPAIRED. */
export function interleaved(old: Excerpt, now: Excerpt): IndexPair[] {
  const order: IndexPair[] = [];
  const depth = ({ blocks }: Excerpt, index: number): number => lineage(blocks, index).length;
  let [a, b] = [0, 0];
  while (a < old.blocks.length || b < now.blocks.length) {
    const [leaves, arrives] = [a < old.blocks.length && !old.stays(a), b < now.blocks.length && !now.stays(b)];
    // What is added within a clause comes before the removal of that clause's next sibling.
    if (leaves && (!arrives || depth(old, a) >= depth(now, b))) order.push([a++, UNPAIRED]);
    else order.push([arrives ? UNPAIRED : a++, b++]);
  }
  return order;
}

/** The order of a comparison's entries: that of the new text, with each removed block where it used to stand. */
export function entryOrder({ old, new: now }: Pairing): IndexPair[] {
  const columnOf = (tree: Tree): Excerpt => ({ blocks: tree.blocks, stays: (at) => !tree.isFree(at) && !tree.displaced[at] });
  const order: IndexPair[] = [];
  for (const [a, b] of interleaved(columnOf(old), columnOf(now)))
    if (b !== UNPAIRED || old.isFree(a)) order.push(b === UNPAIRED ? [a, b] : [now.partner(b), b]);
  return order;
}
