// Tries moving a clause, with all under it, to a place where its text is found. A move stands only if it saves more
// than its price and the pairs that it breaks.

import { item } from "../../document/document.ts";
import { anchor } from "./anchors.ts";
import type { Costs } from "./cost.ts";
import { pairInPlace } from "./in-place.ts";
import { PRICES, priceOf } from "./prices.ts";
import { nearestIn } from "./similarity.ts";
import { type IndexPair, link, type Pairing, UNPAIRED } from "./tree.ts";

/** At most this many blocks with the same words or name are tried. If there are more, none can be said to have moved. */
const MOST_TWINS = 3;

/** Whether a pair keeps so much, where it stands, that no move could save its price. */
function isSettled(costs: Costs, a: number): boolean {
  const { old, new: now } = costs.pairing;
  const b = old.partner(a);
  if (b < 0 || old.key(a) === "" || old.partner(item(old.articles, a)) !== now.articles[b]) return false;
  if (old.key(a) === now.key(b)) return true;
  return (
    !costs.old.names[a] && costs.kept(a, b) > (1 - PRICES.reordering.share) * (old.wording(a).length + now.wording(b).length)
  );
}

/** The least that a pair must be worth to pay for its own move. A lesser pair is no reason to try moving its clause. */
function leastPrice({ old, new: now }: Pairing, a: number, b: number): number {
  const leaves = old.partner(item(old.articles, a)) !== now.articles[b];
  const share = leaves ? PRICES.leavingShare / (1 - PRICES.leaving.share) : PRICES.amongSiblings.share;
  return share * (old.wording(a).length + now.wording(b).length);
}

/** The moves worth trying, the most promising first. A paragraph that is found elsewhere also suggests moving its ancestors. */
function proposals(costs: Costs, pinned: ReadonlySet<number>): IndexPair[] {
  const { old, new: now } = costs.pairing;
  const olds = [...old.blocks.keys()].filter((a) => !pinned.has(a) && !isSettled(costs, a));
  const news = [...[...now.blocks.keys()].filter((b) => now.isFree(b)), ...olds.map((a) => old.partner(a)).filter((b) => b >= 0)];
  if (!olds.length || !news.length) return [];
  const [openOld, openNew] = [new Set(olds), new Set(news)];
  const nearest = nearestIn(news.map((b) => now.key(b)));
  const twins = new Map<string, number[]>();
  for (const b of news) {
    const key = costs.new.names[b] || now.key(b);
    if (key && !twins.get(key)?.push(b)) twins.set(key, [b]);
  }
  const promise = new Map<number, number>();
  for (const a of olds) {
    const same = twins.get(costs.old.names[a] || old.key(a)) ?? [];
    const current = old.isFree(a) ? 0 : costs.worth(a, old.partner(a));
    for (const b of new Set([...(same.length > MOST_TWINS ? [] : same), ...nearest(old.key(a)).map((at) => item(news, at))])) {
      const worth = b === old.partner(a) || !costs.canPair(a, b) ? 0 : costs.worth(a, b);
      const staysInArticle = old.partner(item(old.articles, a)) === now.articles[old.partner(a)];
      if (worth <= Math.max(PRICES.replacement, staysInArticle ? current : 0, leastPrice(costs.pairing, a, b))) continue;
      for (let [x, y] = [a, b]; openOld.has(x) && openNew.has(y) && old.partner(x) !== y && costs.canMove(x, y); ) {
        promise.set(x * now.root + y, (promise.get(x * now.root + y) ?? 0) + worth + (a - x) / old.root);
        [x, y] = [old.block(x).parent, now.block(y).parent];
      }
    }
  }
  return [...promise].sort((p, q) => q[1] - p[1]).map(([cell]) => [Math.floor(cell / now.root), cell % now.root]);
}

/** Pairs two clauses, and what is under them in its order. What finds no counterpart there keeps the partner that it had. */
function pairClauses(costs: Costs, [a, b]: IndexPair, pinned: ReadonlySet<number>): number[] {
  const { pairing } = costs;
  const olds = pairing.old.clause(a).filter((index) => index !== a && !pinned.has(index));
  const news = pairing.new.clause(b).filter((index) => index !== b && !pinned.has(pairing.new.partner(index)));
  const former = partnersOf(pairing, olds, news);
  for (const [x] of former) link(pairing, x, UNPAIRED);
  link(pairing, a, b);
  pairInPlace(costs, anchor(costs, { olds, news }), true);
  const paired = [a, ...olds.filter((index) => !pairing.old.isFree(index))];
  for (const [x, y] of former) if (pairing.old.isFree(x) && pairing.new.isFree(y)) link(pairing, x, y);
  return paired;
}

function partnersOf({ old, new: now }: Pairing, olds: readonly number[], news: readonly number[]): IndexPair[] {
  const all = new Set([...olds, ...news.map((b) => now.partner(b))]);
  return [...all].flatMap((a): IndexPair[] => (a < 0 || old.isFree(a) ? [] : [[a, old.partner(a)]]));
}

/** Gives the old blocks that it paired, or none if the move does not pay. */
function tryMove(costs: Costs, [a, b]: IndexPair, pinned: ReadonlySet<number>): number[] {
  const { pairing } = costs;
  const { old, new: now } = pairing;
  // The two that it displaces may then pair with each other, as when two clauses have changed places.
  const [x, y] = [now.partner(b), old.partner(a)];
  const swaps = x >= 0 && y >= 0 && costs.canPair(x, y) && costs.worth(x, y) > costs.worth(x, b);
  const olds = [...old.clause(a), ...(swaps ? old.clause(x) : [])];
  const news = [...now.clause(b), ...(swaps ? now.clause(y) : [])];
  const total = (pairs: readonly IndexPair[]): number => pairs.reduce((sum, [p, q]) => sum + costs.saving(p, q, true), 0);
  const before = partnersOf(pairing, olds, news);
  const saved = total(before);

  const moved = pairClauses(costs, [a, b], pinned);
  const displaced = swaps && old.isFree(x) && now.isFree(y) ? pairClauses(costs, [x, y], new Set([...pinned, ...moved])) : [];
  const after = partnersOf(pairing, olds, news);
  const size = moved.reduce((sum, index) => sum + old.wording(index).length + now.wording(old.partner(index)).length, 0);
  const heads = old.block(a).kind === "heading";
  const leaves = old.partner(item(old.articles, a)) !== now.articles[b];
  // A paragraph that leaves its article has paid for that already. Its parts are not in place, so each gives back the price of a replacement.
  const price =
    leaves && !heads ? PRICES.replacement * (moved.length - 1) : priceOf(heads ? PRICES.reordering : PRICES.amongSiblings, size);
  if (total(after) - price > saved) return [...moved, ...displaced];
  for (const [index] of after) link(pairing, index, UNPAIRED);
  for (const [p, q] of before) link(pairing, p, q);
  return [];
}

/** Makes the moves that pay, adds their old blocks to `pinned`, and says whether there were any. */
export function makeMoves(costs: Costs, pinned: Set<number>): boolean {
  const { old, new: now } = costs.pairing;
  const count = pinned.size;
  for (const [a, b] of proposals(costs, pinned)) {
    if (pinned.has(a) || pinned.has(now.partner(b)) || old.partner(a) === b) continue;
    for (const index of tryMove(costs, [a, b], pinned)) pinned.add(index);
  }
  return pinned.size > count;
}
