// The cheapest pairing that keeps the order. What a pair saves depends on how its parents and children are paired,
// so each gap is solved again in the light of the others, until none changes.

import { item } from "../../document/document.ts";
import { align } from "../sequence.ts";
import type { Gap } from "./anchors.ts";
import type { Costs } from "./cost.ts";
import { link, UNPAIRED } from "./tree.ts";

/** Each round settles one more level of the tree, and few trees are deeper. */
const MOST_ROUNDS = 5;

/** Pairs one gap again, and says whether anything changed. */
function solve(costs: Costs, { olds, news }: Gap, placed: boolean): boolean {
  const { pairing } = costs;
  const chosen = align(olds.length, news.length, (i, k) => costs.saving(item(olds, i), item(news, k), placed));
  const paired = olds.filter((a) => !pairing.old.isFree(a));
  if (paired.length === chosen.length && chosen.every(([i, k]) => pairing.old.partner(item(olds, i)) === news[k])) return false;
  for (const a of paired) link(pairing, a, UNPAIRED);
  for (const [i, k] of chosen) link(pairing, item(olds, i), item(news, k));
  return true;
}

/** `fresh`: nothing in the gaps is paired yet, so the first round goes by the words alone. */
export function pairInPlace(costs: Costs, gaps: readonly Gap[], fresh: boolean): void {
  if (fresh) for (const gap of gaps) solve(costs, gap, false);
  let unsettled = gaps;
  for (let round = 0; round < MOST_ROUNDS && unsettled.length; round++) {
    costs.isHopeful = round === 0;
    const changed = unsettled.map((gap) => {
      const { hopes } = costs;
      return solve(costs, gap, true) || costs.hopes > hopes;
    });
    // A gap's parents and children lie in itself or in its neighbours.
    unsettled = unsettled.filter((_, at) => changed[at] || changed[at - 1] || changed[at + 1]);
  }
  costs.isHopeful = false;
}
