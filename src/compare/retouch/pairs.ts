// Pairs and partings, laid over the pairing that was found. Only the clauses that they name are paired again.

import { type Block, item } from "../../document/document.ts";
import { settleOrder } from "../pair/order.ts";
import { pair } from "../pair/pair.ts";
import { link, type Pairing, Tree, UNPAIRED } from "../pair/tree.ts";
import { findClause } from "./clause.ts";
import { isPairing, type PairRetouch, type Retouch } from "./retouch.ts";

/** A pair or a parting, with the blocks that it names. */
export interface ManualPair {
  readonly kind: PairRetouch["kind"];
  readonly a: number;
  readonly b: number;
}

/** A table's row is printed in its table, so it can face only another row. */
export const canFace = (old: Block, now: Block): boolean => !old.cells === !now.cells;

export function manualPairOf(old: readonly Block[], now: readonly Block[], retouch: Retouch): ManualPair | undefined {
  if (!isPairing(retouch)) return undefined;
  const [a, b] = [findClause(old, retouch.old), findClause(now, retouch.new)];
  return a === undefined || b === undefined ? undefined : { kind: retouch.kind, a, b };
}

/** Frees what two clauses have paired with each other. */
function part(pairing: Pairing, a: number, b: number): void {
  const { old, new: now } = pairing;
  if (a === UNPAIRED || b === UNPAIRED) return;
  for (const x of old.clause(a)) if (old.partner(x) >= b && old.partner(x) < now.end(b)) link(pairing, x, UNPAIRED);
}

/** What is under a block, as a document of its own. */
function contentsOf(tree: Tree, top: number): Tree {
  const [from, to] = [top + 1, tree.end(top)];
  return new Tree(
    tree.blocks.slice(from, to).map((block) => ({ ...block, parent: block.parent - from })),
    tree.keys.slice(from, to),
  );
}

/** Children that are left over face each other where they stand in the same place, however little they share. */
function pairByPlace(pairing: Pairing, a: number, b: number): void {
  const { old, new: now } = pairing;
  const news = item(now.children, b);
  let next = 0;
  for (const x of item(old.children, a)) {
    const y = news[next];
    if (y !== undefined && old.isFree(x) && now.isFree(y) && old.block(x).kind === now.block(y).kind) link(pairing, x, y);
    const at = news.indexOf(old.partner(x));
    if (at < 0) continue;
    next = at + 1;
    pairByPlace(pairing, x, old.partner(x));
  }
}

function join(pairing: Pairing, a: number, b: number): void {
  const { old, new: now } = pairing;
  if (!canFace(old.block(a), now.block(b))) return;
  if (old.partner(a) !== b) {
    part(pairing, a, old.partner(a));
    part(pairing, now.partner(b), b);
    link(pairing, a, b);
  }
  const movedWhole = (tree: Tree, other: Tree, at: number): boolean =>
    !tree.isFree(at) && tree.key(at) === other.key(tree.partner(at));
  pair(contentsOf(old, a), contentsOf(now, b)).old.partners.forEach((partner, at) => {
    const [x, y] = [a + 1 + at, b + 1 + partner];
    if (partner === UNPAIRED) return;
    if (old.key(x) === now.key(y) || !(movedWhole(old, now, x) || movedWhole(now, old, y))) link(pairing, x, y);
  });
  pairByPlace(pairing, a, b);
}

function copyOf({ blocks, keys, partners }: Tree): Tree {
  const copy = new Tree(blocks, keys);
  copy.partners.set(partners);
  return copy;
}

/** Applies the manual pairs to a copy of `found`. If two disagree, the later one holds. */
export function overruled(found: Pairing, manualPairs: readonly ManualPair[]): Pairing {
  if (!manualPairs.length) return found;
  const pairing = { old: copyOf(found.old), new: copyOf(found.new) };
  for (const { kind, a, b } of manualPairs) (kind === "pair" ? join : part)(pairing, a, b);
  settleOrder(pairing, (a) => !!found.old.displaced[a]);
  return pairing;
}
