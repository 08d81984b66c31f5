// The clause trees of several editions as one. Editions share a clause where it has one number and differs only in values;
// otherwise each wording stands as a clause of its own, for the editions that have it.

import { type Bigrams, bigramsOf, similarity } from "../../compare/pair/similarity.ts";
import { align } from "../../compare/sequence.ts";
import { type Block, childrenOf, contentKey, type Document, item } from "../../document/document.ts";
import { CELL_BREAK, cellTexts } from "../../document/row.ts";
import { fold } from "../../japanese/fold.ts";
import { type Piece, piecesOf } from "./wording.ts";

export interface United {
  /** That of the first edition that has it, but for `parent` and `opensTable`. */
  readonly block: Block;
  /** Positions in the list of documents. */
  readonly editions: readonly number[];
  /** With those that have it under another number. Each value among `pieces` has one entry for each. */
  readonly wordedFor: readonly number[];
  readonly pieces: readonly Piece[];
}

/** One edition's clause. A table is a clause too: its `block` is its first row, and its children are all its rows. */
interface Node {
  readonly edition: number;
  readonly block: Block;
  readonly isTable: boolean;
  readonly children: readonly Node[];
  /** What cannot differ within a shared clause. */
  readonly shape: string;
  /** With all under it. */
  readonly text: string;
  readonly own: Bigrams;
  readonly whole: Bigrams;
}

/** The editions' counterparts of one clause. */
type Slot = readonly Node[];

type Placed = Pick<Block, "parent" | "opensTable"> & { readonly slot: Slot };

/** Below this, two clauses with one number are about different things. */
const ALIKE = 0.5;
/** The likeness of a copy. It is stricter, since the number is no evidence. */
const COPY = 1.75;
/** 1,200 or 0.25: figures are expected to differ, so they do not count against likeness. */
const FIGURES = /\d[\d,.]*/g;

export const withoutFigures = (text: string): string => fold(text).replace(FIGURES, "0");

function treeOf({ blocks }: Document, edition: number, apart: ReadonlySet<Block>): Node[] {
  const children = childrenOf(blocks);
  const nodeOf = (block: Block, below: readonly Node[], isTable: boolean): Node => {
    const { kind, label, cells, runIn, digest } = block;
    const own = isTable ? "" : contentKey(block);
    const text = [own, ...below.map((child) => fold(child.block.label?.text ?? "") + child.text)].join("\n");
    const form = isTable ? [cells?.length] : [kind, fold(label?.text ?? ""), cells?.map(({ merged }) => merged), runIn, digest];
    const shape = JSON.stringify([form, apart.has(block) && text]);
    const grams = { own: bigramsOf(withoutFigures(own)), whole: bigramsOf(withoutFigures(text)) };
    return { edition, block, isTable, children: below, shape, text, ...grams };
  };
  const nodesUnder = (parent: number): Node[] => {
    const runs: Node[][] = [];
    for (const at of item(children, parent)) {
      const node = nodeOf(item(blocks, at), nodesUnder(at), false);
      const last = runs.at(-1);
      if (node.block.cells && !node.block.opensTable && last?.[0]?.block.cells) last.push(node);
      else runs.push([node]);
    }
    return runs.map((run) => (item(run, 0).block.cells ? nodeOf(item(run, 0).block, run, true) : item(run, 0)));
  };
  return nodesUnder(blocks.length);
}

/** 0 for different clauses; from 1 to 2 by what they share; 3 for the same words. */
function likeness(a: Node, b: Node): number {
  if (a.text === b.text) return 3;
  const whole = similarity(a.whole, b.whole);
  if (a.block.cells && !a.isTable) {
    // A row is told by its first cell: 30A and 40A are two rows, however alike.
    const [one, other] = [a, b].map(({ block }) => fold(cellTexts(block)[0] ?? ""));
    return one === other ? 1 + whole : 0;
  }
  const own = similarity(a.own, b.own);
  return a.block.kind === "title" || Math.max(own, whole) >= ALIKE ? 1 + (own + whole) / 2 : 0;
}

function comesFirst({ block: { label: a } }: Node, { block: { label: b } }: Node): boolean {
  if (!a || !b || a.family !== b.family) return !a && !!b;
  const at = a.number.findIndex((number, k) => number !== b.number[k]);
  return at < 0 ? a.number.length < b.number.length : item(a.number, at) < (b.number[at] ?? 0);
}

/** Clauses that are not shared are interleaved by number, so that the text still counts upwards. */
function withEdition(slots: readonly Slot[], nodes: readonly Node[]): Slot[] {
  const pairs = align(slots.length, nodes.length, (s, n) => {
    const [known, node] = [item(item(slots, s), 0), item(nodes, n)];
    return known.shape === node.shape ? likeness(known, node) : 0;
  });
  const joined: Slot[] = [];
  let [s, n] = [0, 0];
  for (const [slot, node] of [...pairs, [slots.length, nodes.length] as const]) {
    while (s < slot || n < node) {
      const isNext = s === slot || (n < node && comesFirst(item(nodes, n), item(item(slots, s), 0)));
      joined.push(isNext ? [item(nodes, n++)] : item(slots, s++));
    }
    if (s < slots.length) joined.push([...item(slots, s++), item(nodes, n++)]);
  }
  return joined;
}

function piecesOfSlot(slot: Slot): Piece[] | undefined {
  const texts = slot.map(({ block }) => cellTexts(block));
  const cells = item(texts, 0).map((_, column) => piecesOf(texts.map((row) => row[column] ?? "")));
  // A text has one title, however much its wordings differ.
  if (item(slot, 0).block.kind === "title" && !cells[0]) return [texts.flat()];
  return cells.includes(undefined)
    ? undefined
    : cells.flatMap((pieces = [], column) => (column ? [CELL_BREAK, ...pieces] : pieces));
}

function canShare(slot: Slot): boolean {
  const { isTable, block } = item(slot, 0);
  if (isTable) return true;
  // A paragraph on the line of its article's number cannot be limited apart from the article.
  const opening = block.runIn ? slot.flatMap(({ children }) => children.slice(0, 1)) : [];
  const opensAlike = opening.every(({ shape }) => shape === opening[0]?.shape) && (!opening.length || canShare(opening));
  return opensAlike && piecesOfSlot(slot) !== undefined;
}

function byWording(slot: Slot): Slot[] {
  if (canShare(slot)) return [slot];
  const groups: Node[][] = [];
  for (const node of slot) {
    const group = groups.find((members) => canShare([...members, node]));
    if (group) group.push(node);
    else groups.push([node]);
  }
  return groups;
}

function slotsOf(lists: readonly (readonly Node[])[], runIn: boolean): Slot[] {
  const opening = runIn ? lists.flatMap((nodes) => nodes.slice(0, 1)) : [];
  const rest = lists.map((nodes) => nodes.slice(Number(runIn))).reduce<Slot[]>(withEdition, []);
  return [...(opening.length ? [opening] : []), ...rest].flatMap(byWording);
}

/** Copies of one clause under different numbers are worded together, so that they bind the same parameters. */
function wordedTogether(clauses: readonly Placed[], count: number): Slot[] {
  const families: Node[][] = [];
  const open = new Map<Slot | undefined, Node[][]>();
  for (const { slot, parent } of clauses) {
    const node = item(slot, 0);
    const relatives = open.get(families[parent]) ?? [];
    const isCopy = (family: Slot): boolean =>
      !family.some(({ edition }) => slot.some((other) => other.edition === edition)) &&
      item(family, 0).block.kind === node.block.kind &&
      item(family, 0).block.cells?.length === node.block.cells?.length &&
      likeness(item(family, 0), node) >= COPY &&
      piecesOfSlot([...family, ...slot]) !== undefined;
    const family = (slot.length < count && relatives.find(isCopy)) || [];
    if (!family.length && slot.length < count) open.set(families[parent], [...relatives, family]);
    family.push(...slot);
    families.push(family);
  }
  return families;
}

/** A block in `apart` is shared only by editions in which it, and all under it, is the same. */
export function unite(documents: readonly Document[], apart: ReadonlySet<Block>): United[] {
  const clauses: Placed[] = [];
  const add = (lists: readonly (readonly Node[])[], parent: number, runIn: boolean): void => {
    for (const [at, slot] of slotsOf(lists, runIn).entries()) {
      const { block, isTable } = item(slot, 0);
      const below = slot.map(({ children }) => children);
      if (!isTable) clauses.push({ slot, parent, opensTable: (block.cells && at === 0) || undefined });
      add(below, isTable ? parent : clauses.length - 1, !!block.runIn);
    }
  };
  add(
    documents.map((document, edition) => treeOf(document, edition, apart)),
    -1,
    false,
  );
  const families = wordedTogether(clauses, documents.length);
  return clauses.map(({ slot, ...place }, at) => ({
    block: { ...item(slot, 0).block, ...place },
    editions: slot.map(({ edition }) => edition),
    wordedFor: item(families, at).map(({ edition }) => edition),
    pieces: piecesOfSlot(item(families, at)) ?? [item(slot, 0).block.text],
  }));
}
