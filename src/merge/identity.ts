// Finds which blocks of the three texts are the same block. Each gets a node: a number that identifies it in every text.

import { withoutCitations } from "../citation/grammar.ts";
import { pair } from "../compare/pair/pair.ts";
import { bigramsOf, sharedBigrams } from "../compare/pair/similarity.ts";
import { isArticleLike, Tree } from "../compare/pair/tree.ts";
import { type Block, item } from "../document/document.ts";
import { groupBy } from "../document/grouping.ts";
import { fold } from "../japanese/fold.ts";
import { bestPairs, gistOf, likeness } from "./alike.ts";
import type { Three } from "./conflict.ts";
import type { LimitedBlock, Partners } from "./limits.ts";

export const ROOT = -1;

/** A text whose blocks have nodes: the base, one of the two sides, or the merged text. */
export class NodeTree<T extends Block = Block> {
  readonly blocks: readonly T[];
  /** For each block, its node. */
  readonly nodes: readonly number[];
  readonly #indices: ReadonlyMap<number, number>;

  constructor(blocks: readonly T[], nodes: readonly number[]) {
    this.blocks = blocks;
    this.nodes = nodes;
    this.#indices = new Map(nodes.map((node, index) => [node, index]));
  }

  has(node: number): boolean {
    return this.#indices.has(node);
  }

  /** Gives -1 if the text does not have the node. */
  indexOf(node: number): number {
    return this.#indices.get(node) ?? -1;
  }

  block(node: number): T | undefined {
    return this.blocks[this.indexOf(node)];
  }

  parentOf(node: number): number | undefined {
    const block = this.block(node);
    return block && (this.nodes[block.parent] ?? ROOT);
  }
}

/** A text while its blocks are being given nodes. */
interface TreeWithNodes {
  readonly tree: Tree;
  readonly nodes: number[];
}

/** Gives each block a key for its place: its parent, its kind, and the nearest earlier sibling that is an anchor. */
function placesIn({ tree, nodes }: TreeWithNodes, isAnchor: (node: number) => boolean): string[] {
  const latest = new Map<number, number>();
  return tree.blocks.map(({ parent, kind }, index) => {
    const place = `${nodes[parent]} ${latest.get(parent)} ${kind}`;
    if (isAnchor(item(nodes, index))) latest.set(parent, item(nodes, index));
    return place;
  });
}

/** Unrelated provisions share up to about this much of their text, in particles and set phrases. */
export const SHARED_BY_CHANCE = 0.4;

/**
 * The base's clauses that are paired with unrelated ones: an article that was replaced with its caption, or a paragraph
 * that is paired with one elsewhere. A table shows the two side by side, but an edit or a citation of one is not meant for the other.
 */
function replacedIn(base: Tree, { tree, nodes }: TreeWithNodes): Set<number> {
  const isUnlike = (...texts: readonly [string, string]): boolean => {
    const [old, now] = [bigramsOf(texts[0]), bigramsOf(texts[1])];
    return sharedBigrams(old, now) < SHARED_BY_CHANCE * Math.min(old.length, now.length);
  };
  const whole = (one: Tree, index: number): string =>
    one
      .clause(index)
      .map((at) => one.wording(at))
      .join("");
  return new Set(
    nodes.filter((node, index) => {
      const old = base.blocks[node];
      if (!old || (old.id && old.id === tree.block(index).id)) return false;
      if (!isArticleLike(old) && old.parent === (nodes[tree.block(index).parent] ?? ROOT)) return false;
      return base.key(node) !== tree.key(index) && isUnlike(whole(base, node), whole(tree, index));
    }),
  );
}

/** Makes a replaced clause a deletion and an addition, unless both sides replaced it: then their two texts must be compared. */
function separateReplaced(base: Tree, sides: readonly TreeWithNodes[], firstNew: readonly number[]): void {
  const replaced = sides.map((side) => replacedIn(base, side));
  sides.forEach(({ tree, nodes }, side) => {
    for (const node of item(replaced, side)) {
      if (replaced.every((some) => some.has(node)) || !nodes.includes(node)) continue;
      const old = new Set(base.clause(node));
      for (const index of tree.clause(nodes.indexOf(node)))
        if (old.has(item(nodes, index))) nodes[index] = item(firstNew, side) + index;
    }
  });
}

/** If both sides removed a paragraph and one wrote another in its place, that side rewrote it. This must not count as an addition. */
function pairRewritten(base: TreeWithNodes, sides: readonly TreeWithNodes[]): void {
  const held = sides.map(({ nodes }) => new Set(nodes));
  const isAnchor = (node: number): boolean => held.every((nodes) => nodes.has(node));
  const basePlaces = placesIn(base, isAnchor);
  const gone = base.nodes.filter((node) => base.tree.block(node).kind !== "heading" && !held.some((nodes) => nodes.has(node)));
  for (const side of sides) {
    const places = placesIn(side, isAnchor);
    for (const node of gone) {
      const index = places.findIndex((place, at) => place === basePlaces[node] && item(side.nodes, at) >= base.nodes.length);
      if (index >= 0) side.nodes[index] = node;
    }
  }
}

/** A clause's words, without the citations, which each side numbers in its own way. */
function wordingOf(tree: Tree, index: number): string {
  const texts = tree.clause(index).map((at) => withoutCitations(tree.block(at).text));
  const { label } = tree.block(index);
  return [label?.number.length === 0 ? label.text : "", ...texts].join("\n");
}

/** What identifies a clause whatever it says: its id, an article's caption, or a row's first cell. 附則 have only their words. */
function nameOf({ id, kind, label, text, cells }: Block): string {
  if (id) return `#${id}`;
  if (kind === "title") return kind;
  if (kind === "row") return fold(cells?.[0]?.text ?? "");
  return kind === "heading" && label?.family !== "annex" ? fold(text) : "";
}

/** Additions that are limited to different editions are not at one place. Annexes are left out: each amendment has its own 附則. */
function additionsByPlace(tree: Tree, added: readonly number[], places: readonly string[]): Map<string, number[]> {
  return groupBy(
    added.filter((index) => tree.block(index).label?.family !== "annex"),
    (index) => `${places[index]} ${(tree.block(index) as LimitedBlock).editions?.toSorted()}`,
  );
}

/** Pairs the additions that are two versions of one. The rows of a table are all much alike, so their first cells must be too. */
function nearlyAlike(ours: Tree, mine: readonly number[], theirs: Tree, other: readonly number[]): [number, number][] {
  const describe = (tree: Tree, indices: readonly number[]) =>
    indices.map((index) => {
      const head = tree.block(index).cells?.[0]?.text;
      return { index, whole: gistOf(wordingOf(tree, index)), head: head ? gistOf(head) : undefined };
    });
  return bestPairs(describe(ours, mine), describe(theirs, other), (a, b) =>
    a.head && b.head && !likeness(a.head, b.head) ? 0 : likeness(a.whole, b.whole),
  ).map(([a, b]) => [a.index, b.index]);
}

/** Gives one node to what both sides added. Where they worded it differently, that will be a conflict. */
function pairAdded(count: number, ours: TreeWithNodes, theirs: TreeWithNodes): void {
  const [ourNodes, theirNodes] = [new Set(ours.nodes), new Set(theirs.nodes)];
  const isAnchor = (node: number): boolean => node < count && ourNodes.has(node) && theirNodes.has(node);
  const [ourPlaces, theirPlaces] = [placesIn(ours, isAnchor), placesIn(theirs, isAnchor)];
  const free = new Set([...ours.nodes.keys()].filter((index) => item(ours.nodes, index) >= count));
  const isFree = (index: number): boolean => item(theirs.nodes, index) >= count && !ourNodes.has(item(theirs.nodes, index));
  const join = (a: number, b: number): void => {
    const [olds, news] = [ours.tree.clause(a), theirs.tree.clause(b)];
    const [old, now] = [subtree(ours.tree, olds), subtree(theirs.tree, news)];
    pair(old, now);
    news.forEach((index, at) => {
      const twin = at ? olds[now.partner(at) || -1] : a;
      if (twin !== undefined && isFree(index) && free.delete(twin)) theirs.nodes[index] = item(ours.nodes, twin);
    });
  };
  const keys = [wordingOf, (tree: Tree, index: number): string => nameOf(tree.block(index))];
  for (const keyOf of keys) {
    const known = ({ tree, nodes }: TreeWithNodes, places: readonly string[], index: number): string => {
      const [block, key] = [tree.block(index), keyOf(tree, index)];
      const place = block.kind === "heading" && nameOf(block) ? nodes[block.parent] : places[index];
      return key && `${block.id ? "" : place} ${key}`;
    };
    const waiting = groupBy([...free], (a) => known(ours, ourPlaces, a));
    // An empty key identifies no clause.
    waiting.delete("");
    for (const b of theirs.nodes.keys()) {
      const a = isFree(b) ? waiting.get(known(theirs, theirPlaces, b))?.find((index) => free.has(index)) : undefined;
      if (a !== undefined) join(a, b);
    }
  }
  const ourAdditions = additionsByPlace(ours.tree, [...free], ourPlaces);
  for (const [place, added] of additionsByPlace(theirs.tree, [...theirs.nodes.keys()].filter(isFree), theirPlaces)) {
    const rivals = ourAdditions.get(place);
    if (rivals) for (const [a, b] of nearlyAlike(ours.tree, rivals, theirs.tree, added)) join(a, b);
  }
}

function subtree(tree: Tree, indices: readonly number[]): Tree {
  const first = item(indices, 0);
  return new Tree(indices.map((index) => ({ ...tree.block(index), parent: Math.max(-1, tree.block(index).parent - first) })));
}

export function partnersOf(old: readonly Block[], now: readonly Block[]): Partners {
  const tree = pair(new Tree(old), new Tree(now)).new;
  return now.map((_, index) => (tree.isFree(index) ? undefined : tree.partner(index)));
}

const isSameBlock = (a: Block, b: Block): boolean =>
  a.text === b.text &&
  a.parent === b.parent &&
  a.kind === b.kind &&
  a.id === b.id &&
  a.digest === b.digest &&
  a.label?.text === b.label?.text;

export function identify<T extends Block>({ base, ours, theirs }: Three<readonly T[]>): Three<NodeTree<T>> {
  const opened = (blocks: readonly T[], firstNew: number): TreeWithNodes => {
    // Often only one side has changed.
    if (blocks.length === base.length && blocks.every((block, at) => isSameBlock(block, item(base, at))))
      return { tree: new Tree(blocks), nodes: [...blocks.keys()] };
    const tree = pair(new Tree(base), new Tree(blocks)).new;
    return { tree, nodes: blocks.map((_, index) => (tree.isFree(index) ? firstNew + index : tree.partner(index))) };
  };
  const origin = { tree: new Tree(base), nodes: [...base.keys()] };
  const [mine, other] = [opened(ours, base.length), opened(theirs, base.length + ours.length)];
  separateReplaced(origin.tree, [mine, other], [base.length, base.length + ours.length]);
  pairRewritten(origin, [mine, other]);
  pairAdded(base.length, mine, other);
  return {
    base: new NodeTree(base, origin.nodes),
    ours: new NodeTree(ours, mine.nodes),
    theirs: new NodeTree(theirs, other.nodes),
  };
}
