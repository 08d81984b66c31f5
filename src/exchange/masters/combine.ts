// Combines the clause trees of several editions into one. Editions share a clause if it has the same number and differs only in
// values. Otherwise each wording becomes a clause of its own, limited to the editions that have it.

import { type Bigrams, bigramsOf, similarity } from "../../compare/pair/similarity.ts";
import { align } from "../../compare/sequence.ts";
import { type Block, childrenOf, contentKey, type Document, item } from "../../document/document.ts";
import { splitBefore } from "../../document/grouping.ts";
import { CELL_BREAK, cellTexts } from "../../document/row.ts";
import { fold } from "../../japanese/fold.ts";
import { type Piece, piecesOf } from "./wording.ts";

export interface CombinedClause {
  /** The block of the first edition that has the clause. Its `parent` and `opensTable` refer to the combined tree. */
  readonly block: Block;
  /** The editions that have the clause, as indexes into the list of documents. */
  readonly editions: readonly number[];
  /** `editions`, and those that have the clause under another number. Each value in `pieces` has one entry for each. */
  readonly valueEditions: readonly number[];
  readonly pieces: readonly Piece[];
}

/** One edition's clause. A table is a clause too: its `block` is its first row, and its children are all its rows. */
interface Node {
  readonly edition: number;
  readonly block: Block;
  readonly isTable: boolean;
  readonly children: readonly Node[];
  /** A key for the properties that must be equal in all editions that share the clause. */
  readonly shape: string;
  /** The text of the clause and of everything under it. */
  readonly text: string;
  readonly own: Bigrams;
  readonly whole: Bigrams;
}

/** The same clause in each of the editions that have it. */
type Counterparts = readonly Node[];

type Placed = Pick<Block, "parent" | "opensTable"> & { readonly counterparts: Counterparts };

/** Two clauses with the same number are about different things if they are less similar than this. */
const LEAST_SIMILARITY = 0.5;
/** Clauses with different numbers are copies at this `likeness`. It is stricter, since no number supports the match. */
const COPY_LIKENESS = 1.75;
/** 1,200 or 0.25: figures are expected to differ, so they do not count against likeness. */
const FIGURES = /\d[\d,.]*/g;

export const withoutFigures = (text: string): string => fold(text).replace(FIGURES, "0");

function treeOf({ blocks }: Document, edition: number, unshared: ReadonlySet<Block>): Node[] {
  const children = childrenOf(blocks);
  const nodeOf = (block: Block, below: readonly Node[], isTable: boolean): Node => {
    const { kind, label, cells, runIn, digest } = block;
    const own = isTable ? "" : contentKey(block);
    const text = [own, ...below.map((child) => fold(child.block.label?.text ?? "") + child.text)].join("\n");
    const form = isTable ? [cells?.length] : [kind, fold(label?.text ?? ""), cells?.map(({ merged }) => merged), runIn, digest];
    const shape = JSON.stringify([form, unshared.has(block) && text]);
    const grams = { own: bigramsOf(withoutFigures(own)), whole: bigramsOf(withoutFigures(text)) };
    return { edition, block, isTable, children: below, shape, text, ...grams };
  };
  const nodesUnder = (parent: number): Node[] => {
    const nodes = item(children, parent).map((at) => nodeOf(item(blocks, at), nodesUnder(at), false));
    const runs = splitBefore(nodes, ({ block }, previous) => !block.cells || !!block.opensTable || !previous.block.cells);
    return runs.map((run) => (item(run, 0).block.cells ? nodeOf(item(run, 0).block, run, true) : item(run, 0)));
  };
  return nodesUnder(blocks.length);
}

/** Returns 0 for different clauses, 1 to 2 for similar ones by how much they share, and 3 for the same words. */
function likeness(a: Node, b: Node): number {
  if (a.text === b.text) return 3;
  const whole = similarity(a.whole, b.whole);
  if (a.block.cells && !a.isTable) {
    // A row is identified by its first cell: 30A and 40A are two rows, however alike the rest is.
    const [one, other] = [a, b].map(({ block }) => fold(cellTexts(block)[0] ?? ""));
    return one === other ? 1 + whole : 0;
  }
  const own = similarity(a.own, b.own);
  return a.block.kind === "title" || Math.max(own, whole) >= LEAST_SIMILARITY ? 1 + (own + whole) / 2 : 0;
}

function comesFirst({ block: { label: a } }: Node, { block: { label: b } }: Node): boolean {
  if (!a || !b || a.family !== b.family) return !a && !!b;
  const at = a.number.findIndex((number, k) => number !== b.number[k]);
  return at < 0 ? a.number.length < b.number.length : item(a.number, at) < (b.number[at] ?? 0);
}

/** Adds one more edition's clauses. Those that are not shared are interleaved by number, so that the numbers still ascend. */
function withEdition(groups: readonly Counterparts[], nodes: readonly Node[]): Counterparts[] {
  const pairs = align(groups.length, nodes.length, (s, n) => {
    const [known, node] = [item(item(groups, s), 0), item(nodes, n)];
    return known.shape === node.shape ? likeness(known, node) : 0;
  });
  const joined: Counterparts[] = [];
  let [s, n] = [0, 0];
  for (const [group, node] of [...pairs, [groups.length, nodes.length] as const]) {
    while (s < group || n < node) {
      const isNext = s === group || (n < node && comesFirst(item(nodes, n), item(item(groups, s), 0)));
      joined.push(isNext ? [item(nodes, n++)] : item(groups, s++));
    }
    if (s < groups.length) joined.push([...item(groups, s++), item(nodes, n++)]);
  }
  return joined;
}

function sharedPieces(counterparts: Counterparts): Piece[] | undefined {
  const texts = counterparts.map(({ block }) => cellTexts(block));
  const cells = item(texts, 0).map((_, column) => piecesOf(texts.map((row) => row[column] ?? "")));
  // A text has only one title, so titles that differ in more than values become one value as a whole.
  if (item(counterparts, 0).block.kind === "title" && !cells[0]) return [texts.flat()];
  if (cells.includes(undefined)) return undefined;
  return cells.flatMap((pieces = [], column) => (column ? [CELL_BREAK, ...pieces] : pieces));
}

function canShare(counterparts: Counterparts): boolean {
  const { isTable, block } = item(counterparts, 0);
  if (isTable) return true;
  // A paragraph on the same line as its article's number cannot be limited to editions separately from the article.
  const opening = block.runIn ? counterparts.flatMap(({ children }) => children.slice(0, 1)) : [];
  const opensAlike = opening.every(({ shape }) => shape === opening[0]?.shape) && (!opening.length || canShare(opening));
  return opensAlike && sharedPieces(counterparts) !== undefined;
}

function byWording(counterparts: Counterparts): Counterparts[] {
  if (canShare(counterparts)) return [counterparts];
  const groups: Node[][] = [];
  for (const node of counterparts) {
    const group = groups.find((members) => canShare([...members, node]));
    if (group) group.push(node);
    else groups.push([node]);
  }
  return groups;
}

function counterpartsIn(lists: readonly (readonly Node[])[], runIn: boolean): Counterparts[] {
  const opening = runIn ? lists.flatMap((nodes) => nodes.slice(0, 1)) : [];
  const rest = lists.map((nodes) => nodes.slice(Number(runIn))).reduce<Counterparts[]>(withEdition, []);
  return [...(opening.length ? [opening] : []), ...rest].flatMap(byWording);
}

/** Groups the copies of a clause that have different numbers, so that they bind the same parameters. */
function groupCopies(clauses: readonly Placed[], count: number): Counterparts[] {
  const copyGroups: Node[][] = [];
  const open = new Map<Counterparts | undefined, Node[][]>();
  for (const { counterparts, parent } of clauses) {
    const node = item(counterparts, 0);
    const siblingGroups = open.get(copyGroups[parent]) ?? [];
    const isCopy = (copies: Counterparts): boolean =>
      !copies.some(({ edition }) => counterparts.some((other) => other.edition === edition)) &&
      item(copies, 0).block.kind === node.block.kind &&
      item(copies, 0).block.cells?.length === node.block.cells?.length &&
      likeness(item(copies, 0), node) >= COPY_LIKENESS &&
      sharedPieces([...copies, ...counterparts]) !== undefined;
    const copies = (counterparts.length < count && siblingGroups.find(isCopy)) || [];
    if (!copies.length && counterparts.length < count) open.set(copyGroups[parent], [...siblingGroups, copies]);
    copies.push(...counterparts);
    copyGroups.push(copies);
  }
  return copyGroups;
}

/** A block in `unshared` is shared only by editions in which it, and everything under it, is exactly the same. */
export function combine(documents: readonly Document[], unshared: ReadonlySet<Block>): CombinedClause[] {
  const clauses: Placed[] = [];
  const add = (lists: readonly (readonly Node[])[], parent: number, runIn: boolean): void => {
    for (const [at, counterparts] of counterpartsIn(lists, runIn).entries()) {
      const { block, isTable } = item(counterparts, 0);
      const below = counterparts.map(({ children }) => children);
      if (!isTable) clauses.push({ counterparts, parent, opensTable: (block.cells && at === 0) || undefined });
      add(below, isTable ? parent : clauses.length - 1, !!block.runIn);
    }
  };
  const trees = documents.map((document, edition) => treeOf(document, edition, unshared));
  add(trees, -1, false);
  const copyGroups = groupCopies(clauses, documents.length);
  return clauses.map(({ counterparts, ...place }, at) => ({
    block: { ...item(counterparts, 0).block, ...place },
    editions: counterparts.map(({ edition }) => edition),
    valueEditions: item(copyGroups, at).map(({ edition }) => edition),
    pieces: sharedPieces(item(copyGroups, at)) ?? [item(counterparts, 0).block.text],
  }));
}
