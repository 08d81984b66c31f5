// Finds each block's counterpart: the cheapest true account of the amendment, under the cost in cost.ts.
// It starts from the best pairing that keeps the order, and then makes the moves that pay.

import { sameOnBothSides } from "../sequence.ts";
import { anchor, type Gap } from "./anchors.ts";
import { Costs } from "./cost.ts";
import { pairInPlace } from "./in-place.ts";
import { makeMoves } from "./moves.ts";
import { settleOrder } from "./order.ts";
import { link, type Pairing, type Tree } from "./tree.ts";

/** A move frees blocks, which may then pair in place, and so make another move pay. More rounds find next to nothing. */
const ROUNDS = 2;

const idsOf = ({ blocks }: Tree): string[] => blocks.map(({ id }) => id ?? "");

export function pair(old: Tree, now: Tree): Pairing {
  const pairing = { old, new: now };
  const costs = new Costs(pairing);
  /** The old blocks whose partners are settled, whatever their order. */
  const pinned = new Set<number>();
  for (const [a, b] of sameOnBothSides(idsOf(old), idsOf(now)).filter((found) => costs.canPair(...found))) {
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
  settleOrder(pairing, (a) => pinned.has(a) && !identified.has(a));
  return pairing;
}
