// The shape of the merged tree: which clauses it has, under what, and in what order.

import { item } from "../document/document.ts";
import { groupBy } from "../document/grouping.ts";
import { isDivision } from "../document/label.ts";
import { each, type Three, winningSide } from "./conflict.ts";
import { type NodeTree, ROOT } from "./identity.ts";
import { mergeOrder, unmoved } from "./order.ts";

export interface Outline {
  /** In reading order. */
  readonly nodes: readonly number[];
  readonly parents: ReadonlyMap<number, number>;
  /** The nodes that one side deleted, in a clause that the other side changed. */
  readonly deletedAndChanged: ReadonlySet<number>;
  /** The nodes that the two sides put in different places. */
  readonly movedByBoth: ReadonlySet<number>;
}

/** When two clauses swap, either may be said to have moved. This weight makes the deleted one count as unmoved, which avoids a conflict. */
const DELETED_WEIGHT = 1.001;

/** The nodes that `side` has and `other` deleted, in each deleted clause that `side` edited, moved or added to. */
function deletedAndChangedIn(
  base: NodeTree,
  side: NodeTree,
  other: NodeTree,
  isEdited: (side: NodeTree, node: number) => boolean,
): number[] {
  const isDeleted = (node: number): boolean => base.has(node) && !other.has(node);
  const stays = unmoved(base.nodes, side.nodes, (node) => (isDeleted(node) ? DELETED_WEIGHT : 1));
  /** For each deleted node, the outermost deleted clause that holds it, which may be the node itself. */
  const deletedRoots = new Map<number, number>();
  const changed = new Set<number | undefined>();
  for (const node of side.nodes) {
    const parent = side.parentOf(node) ?? ROOT;
    if (isDeleted(node)) {
      deletedRoots.set(node, deletedRoots.get(parent) ?? node);
      if (!stays.has(node) || isEdited(side, node)) changed.add(deletedRoots.get(node));
    } else if (base.parentOf(node) !== parent) changed.add(deletedRoots.get(parent));
  }
  return [...deletedRoots].filter(([, root]) => changed.has(root)).map(([node]) => node);
}

/** A clause added to a chapter that the other side has divided stays with the clause before it. */
function followDivisions(side: NodeTree, other: NodeTree, base: NodeTree, parents: Map<number, number>): void {
  const latest = new Map<number, number>();
  for (const node of side.nodes) {
    const parent = side.parentOf(node) ?? ROOT;
    // This is the parent that the merge gave to the clause before this one.
    const previousParent = parents.get(latest.get(parent) ?? ROOT) ?? parent;
    const isNewDivision = !base.has(previousParent) && isDivision(other.block(previousParent)?.label);
    if (!base.has(node) && !other.has(node) && isNewDivision && side.block(node)?.label?.family === "条")
      parents.set(node, previousParent);
    if (parents.has(node)) latest.set(parent, node);
  }
}

export function outlineOf(
  sides: Three<NodeTree>,
  isEdited: (side: NodeTree, node: number) => boolean,
  oursFirst: boolean,
): Outline {
  const { base, ours, theirs } = sides;
  const deletedAndChanged = new Set([
    ...deletedAndChangedIn(base, ours, theirs, isEdited),
    ...deletedAndChangedIn(base, theirs, ours, isEdited),
  ]);
  const isKept = (node: number): boolean =>
    !base.has(node) || (ours.has(node) && theirs.has(node)) || deletedAndChanged.has(node);
  const movedByBoth = new Set<number>();
  const parents = new Map<number, number>();
  const keptAbove = (side: NodeTree, node: number): number => {
    const parent = side.parentOf(node) ?? ROOT;
    return isKept(parent) ? parent : keptAbove(side, parent);
  };
  for (const node of [...ours.nodes, ...theirs.nodes].filter(isKept)) {
    const holder = ours.has(node) ? "ours" : "theirs";
    const side = ours.has(node) && theirs.has(node) ? winningSide(each(sides, (one) => one.parentOf(node))) : holder;
    if (!side) movedByBoth.add(node);
    parents.set(node, keptAbove(sides[side ?? holder], node));
  }
  followDivisions(ours, theirs, base, parents);
  followDivisions(theirs, ours, base, parents);
  // If ours moved A under B and theirs moved B under A, the parents form a circle, which is broken here.
  for (const node of parents.keys()) {
    const above = new Set<number>();
    for (let at = parents.get(node); at !== undefined && !above.has(at); at = parents.get(at)) above.add(at);
    if (!above.has(node)) continue;
    movedByBoth.add(node);
    parents.set(node, ROOT);
  }
  const children = each(sides, (side) => groupBy(side.nodes, (node) => parents.get(node)));
  /**
   * Orders what the two sides added at one place, `a` by ours and `b` by theirs. A longer number goes first, so that 第3条の2
   * stays next to 第3条, and an annex or a division goes last. `oursFirst` decides between equal ranks.
   */
  const oursGoesFirst = (a: number, b: number): boolean => {
    const ranks = [ours.block(a), theirs.block(b)].map((block) =>
      block?.label?.family === "annex" || isDivision(block?.label) ? 0 : block?.label?.number.length || 1,
    );
    return ranks[0] === ranks[1] ? oursFirst : item(ranks, 0) > item(ranks, 1);
  };
  const under = (parent: number): number[] => {
    const { order, disputed } = mergeOrder(
      each(children, (lists) => lists.get(parent) ?? []),
      oursGoesFirst,
    );
    for (const node of disputed) movedByBoth.add(node);
    return order.flatMap((node) => [node, ...under(node)]);
  };
  return { nodes: under(ROOT), parents, deletedAndChanged, movedByBoth };
}
