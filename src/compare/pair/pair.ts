// Finds each block's counterpart: the cheapest true account of the amendment, under the cost in cost.ts.
// It starts from the best pairing that keeps the order, and then makes the moves that pay.

import { anchor, type Gap } from "./anchors.ts";
import { Costs } from "./cost.ts";
import { pairInPlace } from "./in-place.ts";
import { makeMoves } from "./moves.ts";
import { type IndexPair, link, type Pairing, type Tree, UNPAIRED } from "./tree.ts";

/** A move frees blocks, which may then pair in place, and so make another move pay. More rounds find next to nothing. */
const ROUNDS = 2;

/** The blocks that have the same id, where each text has it once. */
function sameIds({ old, new: now }: Pairing): IndexPair[] {
  const [olds, news] = [old, now].map(({ blocks }) => {
    const seen = new Map<string, number>();
    blocks.forEach(({ id }, index) => {
      if (id) seen.set(id, seen.has(id) ? -1 : index);
    });
    return seen;
  });
  return [...(olds ?? [])].map(([id, a]): IndexPair => [a, news?.get(id) ?? -1]).filter((found) => !found.includes(-1));
}

export function pair(old: Tree, now: Tree): Pairing {
  const pairing = { old, new: now };
  const costs = new Costs(pairing);
  /** The old blocks whose partners are settled, whatever their order. */
  const pinned = new Set<number>();
  for (const [a, b] of sameIds(pairing).filter((found) => costs.canPair(...found))) {
    link(pairing, a, b);
    pinned.add(a);
  }
  const identified = new Set(pinned);
  const unpinned = ({ olds, news }: Gap): Gap => ({
    olds: olds.filter((a) => !pinned.has(a)),
    news: news.filter((b) => !pinned.has(now.partner(b))),
  });
  const gaps = anchor(costs, unpinned({ olds: [...old.blocks.keys()], news: [...now.blocks.keys()] }));
  pairInPlace(costs, gaps, true);
  for (let round = 0; round < ROUNDS && makeMoves(costs, pinned); round++) pairInPlace(costs, gaps.map(unpinned), false);
  for (let a = 0; a < old.root; a++)
    if (!old.isFree(a) && !identified.has(a) && costs.isBetweenUnpairedArticles(a, old.partner(a))) link(pairing, a, UNPAIRED);
  return pairing;
}
