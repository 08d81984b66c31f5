// Cuts two lists of blocks at pairs that are beyond doubt, so that the search need look only between them.
//
//   old  A x y B C        gap: [x, y] against [z]
//   new  A z B C

import { item } from "../../document/document.ts";
import { labelKey, rankOf } from "../../document/label.ts";
import { heaviestIncreasing, sameOnBothSides } from "../sequence.ts";
import type { Costs } from "./cost.ts";
import type { Names } from "./names.ts";
import { nearestIn } from "./similarity.ts";
import { type IndexPair, link, type Tree } from "./tree.ts";

export interface Gap {
  readonly olds: readonly number[];
  readonly news: readonly number[];
}

/** Positions in a gap's two lists. */
type Finder = (costs: Costs, gap: Gap) => IndexPair[];

/** Shorter texts, such as 「その他」, recur by chance. */
const DISTINCTIVE = 10;
/** A gap with no more pairs of blocks than this is searched whole. A larger one is cut at less sure anchors. */
const SEARCHED_WHOLE = 600;
/** The share of two texts that must be kept for likeness alone to anchor them. */
const ALIKE = 0.6;

/** The blocks whose key each side of the gap has once. */
function unique(keyOf: (tree: Tree, names: Names, index: number) => string): Finder {
  return (costs, { olds, news }) =>
    sameOnBothSides(
      olds.map((a) => keyOf(costs.pairing.old, costs.old, a)),
      news.map((b) => keyOf(costs.pairing.new, costs.new, b)),
    ).filter(([i, k]) => costs.canPair(item(olds, i), item(news, k)));
}

/**
 * Blocks whose wording each side has once. Figures are masked, because if two blocks differ only in figures the search must
 * decide which changed.
 */
const byWording = unique(
  (tree, { names }, index) => names[index] || (tree.key(index).length >= DISTINCTIVE ? tree.wording(index) : ""),
);

/** Those of the same that have unchanged text on both sides. One at the edge of a change may be a copy, and is left to the search. */
const amongUnchanged: Finder = (costs, gap) => {
  const { old, new: now } = costs.pairing;
  const isSame = (i: number, k: number): boolean => old.keys[gap.olds[i] ?? -1] === now.keys[gap.news[k] ?? -1];
  return byWording(costs, gap).filter(([i, k]) => isSame(i, k) && isSame(i - 1, k - 1) && isSame(i + 1, k + 1));
};

/** Headings of the body that keep both their number and their caption. */
const byNumberAndName = unique((tree, { names, supplements }, index) =>
  names[index] && item(supplements, index) < 0 && rankOf(tree.block(index).label) > 0
    ? labelKey(tree.block(index).label) + names[index]
    : "",
);

const surest: Finder = (costs, gap) => [
  ...new Map([
    ...amongUnchanged(costs, gap),
    ...byNumberAndName(costs, gap).filter(([i, k]) => costs.neighboursAlsoMatch(item(gap.olds, i), item(gap.news, k))),
  ]),
];

const byLikeness: Finder = (costs, { olds, news }) => {
  const { old, new: now } = costs.pairing;
  const nearest = nearestIn(news.map((b) => now.wording(b)));
  return olds.flatMap((a, i): IndexPair[] => {
    const [k] = nearest(old.wording(a));
    const b = news[k ?? -1];
    const length = b === undefined ? 0 : old.wording(a).length + now.wording(b).length;
    return k !== undefined &&
      b !== undefined &&
      length > 4 * DISTINCTIVE &&
      costs.canPair(a, b) &&
      costs.kept(a, b) > ALIKE * length
      ? [[i, k]]
      : [];
  });
};

/** From the surest to the least sure. */
const FINDERS: readonly Finder[] = [surest, byWording, unique((tree, _, index) => tree.key(index)), byLikeness];

/** Where two anchors cross, the one with more text is kept. An article counts with all that is under it. */
const weightOf = (tree: Tree, index: number): number =>
  tree.isArticle(index) ? item(tree.weights, index) : tree.key(index).length;

function cut(costs: Costs, gap: Gap, level: number, gaps: Gap[]): void {
  const { olds, news } = gap;
  const { old, new: now } = costs.pairing;
  if (!olds.length || !news.length) return;
  const isSame = (a: number, at: number): boolean =>
    old.key(a) === now.key(item(news, at)) &&
    old.block(a).label?.text === now.block(item(news, at)).label?.text &&
    costs.canPair(a, item(news, at));
  if (olds.length === news.length && olds.every(isSame)) {
    for (const [at, a] of olds.entries()) link(costs.pairing, a, item(news, at));
    return;
  }
  const finder = level > 0 && olds.length * news.length <= SEARCHED_WHOLE ? undefined : FINDERS[level];
  if (!finder) return void gaps.push(gap);
  const found = finder(costs, gap).sort((x, y) => x[0] - y[0]);
  const chain = heaviestIncreasing(
    found.map(([, k]) => k),
    (at) => weightOf(old, item(olds, item(found, at)[0])),
  ).map((at) => item(found, at));
  let [oldFrom, newFrom] = [0, 0];
  for (const [i, k] of [...chain, [olds.length, news.length] as const]) {
    if (i > oldFrom && k > newFrom) cut(costs, { olds: olds.slice(oldFrom, i), news: news.slice(newFrom, k) }, level + 1, gaps);
    if (i < olds.length) link(costs.pairing, item(olds, i), item(news, k));
    [oldFrom, newFrom] = [i + 1, k + 1];
  }
}

/** Pairs the anchors, and gives the gaps between them in which both sides have something. */
export function anchor(costs: Costs, whole: Gap): Gap[] {
  const gaps: Gap[] = [];
  cut(costs, whole, 0, gaps);
  return gaps;
}
