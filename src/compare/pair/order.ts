// Which pairs moved, and the order of the entries: the new document's, with each removed block where it used to stand.

import { type Block, isNumbered, item, lineage } from "../../document/document.ts";
import { isDivision } from "../../document/label.ts";
import { heaviestIncreasing } from "../sequence.ts";
import { type IndexPair, type Pairing, type Tree, UNPAIRED } from "./tree.ts";

/** Whether a sentence has a number on one side only. Its list then hangs at another depth there, without having moved. */
function isNumberedOnOneSide(tree: Tree, other: Tree, index: number): boolean {
  if (index < 0 || tree.isFree(index)) return false;
  const own = tree.block(index);
  const partner = other.block(tree.partner(index));
  return own.kind !== "heading" && partner.kind !== "heading" && isNumbered(own) !== isNumbered(partner);
}

/** The nearest ancestor with a number. A chapter that exists on one side only regroups articles without moving them. */
function numberedParentOf(tree: Tree, other: Tree, index: number): number {
  let at = tree.block(index).parent;
  while (at >= 0 && (!isNumbered(tree.block(at)) || isNumberedOnOneSide(tree, other, at))) at = tree.block(at).parent;
  return at;
}

/** 【第5条の解説】 heads what follows, though it was not set as a heading, and so belongs to no item above it. */
const BANNER = /^【[^】]*】$/;
const heads = ({ kind, text }: Block): boolean => kind === "heading" || BANNER.test(text);

/** Whether a block follows the same block as before but has another parent, which only a change of indent can cause. */
function changedOwner(pairing: Pairing, a: number): boolean {
  const { old, new: now } = pairing;
  const b = old.partner(a);
  const before = old.block(a).parent;
  const after = now.block(b).parent;
  if (old.partner(a - 1) !== b - 1 || old.partner(before) === after || heads(old.block(a)) || old.block(a).cells) return false;
  if (isNumberedOnOneSide(old, now, before) || isNumberedOnOneSide(now, old, after)) return false;
  // Where the section of an unnumbered heading ends is the outliner's guess.
  if (!old.blocks[before]?.label && !now.blocks[after]?.label) return false;
  return keepsLineage(pairing, a - 1);
}

function changedParent({ old, new: now }: Pairing, a: number): boolean {
  const b = old.partner(a);
  const before = numberedParentOf(old, now, a);
  const after = numberedParentOf(now, old, b);
  if (before < 0 ? after < 0 : after >= 0 && old.partner(before) === after) return false;
  const groups = (tree: Tree, home: number): boolean => home < 0 || isDivision(tree.block(home).label);
  if (groups(old, before) && groups(now, after)) return before >= 0 && after >= 0 && !old.isFree(before) && !now.isFree(after);
  // In Word and PDF, the depth of an item that keeps its number and its neighbour is only the outliner's guess.
  const guessed = [old.block(a), now.block(b)].some((block) => block.line === 0 && !block.id);
  if (guessed && old.partner(a - 1) === b - 1 && old.number(a) === now.number(b)) return false;
  // Where an unnumbered paragraph hangs is the outliner's guess, so only leaving its article counts.
  const article = (tree: Tree, index: number): number =>
    lineage(tree.blocks, tree.block(index).parent).findLast((at) => tree.block(at).kind === "heading") ?? -1;
  return isNumbered(old.block(a)) && isNumbered(now.block(b)) ? true : old.partner(article(old, a)) !== article(now, b);
}

/** How much it counts that a block stays. Of two that have changed places, the one that keeps its number did not move. */
const weightOfStaying = ({ old, new: now }: Pairing, a: number): number =>
  old.number(a) !== now.number(old.partner(a)) ? 1 : isNumbered(old.block(a)) ? 1.5 : 1.25;

/** The nearest block before one that both sides have, or -1. */
function pairedBefore(tree: Tree, index: number): number {
  let at = index - 1;
  while (at >= 0 && tree.isFree(at)) at--;
  return at;
}

/** The article or annex that a block is in, or -1. */
function articleOf(tree: Tree, index: number): number {
  const cited = (at: number): boolean => ["条", "annex"].includes(tree.block(at).label?.family ?? "");
  return lineage(tree.blocks, tree.block(index).parent).findLast(cited) ?? -1;
}

/** Whether a block follows the same paired block as before, and is still in the same article. */
function keepsPlace({ old, new: now }: Pairing, a: number): boolean {
  const b = old.partner(a);
  if (old.partner(pairedBefore(old, a)) !== pairedBefore(now, b)) return false;
  const [from, to] = [articleOf(old, a), articleOf(now, b)];
  return from < 0 || to < 0 || old.partner(from) === to;
}

/** Whether a block lies under the same clauses on both sides. */
function keepsLineage({ old, new: now }: Pairing, a: number): boolean {
  const [wasUnder, isUnder] = [lineage(old.blocks, a), lineage(now.blocks, old.partner(a))];
  return (
    wasUnder.length === isUnder.length &&
    wasUnder.every(
      (index, depth) => old.partner(index) === isUnder[depth] && old.block(index).kind === now.block(old.partner(index)).kind,
    )
  );
}

/**
 * It stays in its place under another parent, and the table shows why: 号 has become 項 with a new number, a heading was put
 * above it, or what stands before it was nested anew. Only a change of depth that nothing else shows needs a note.
 */
function isExplained(pairing: Pairing, a: number): boolean {
  const { old, new: now } = pairing;
  if (!keepsPlace(pairing, a)) return false;
  if (old.number(a) !== now.number(old.partner(a))) return true;
  const { parent } = old.block(a);
  const lostParent = parent >= 0 && old.isFree(parent) && isNumbered(old.block(a));
  return !lostParent && !(old.partner(a - 1) === old.partner(a) - 1 && keepsLineage(pairing, a - 1));
}

/** What a difference in depth between two trees is evidence of: all, if both were built alike, or else only a numbered clause's. */
export type Depth = "stated" | "numbered";

/** The old blocks that changed parent or order. Those that only travelled with a moved parent are not among them. */
export function movedBlocks(pairing: Pairing, depth: Depth): Set<number> {
  const { old } = pairing;
  const moved = new Set<number>();
  // Blocks are in order relative to the outermost moved block that carries them, or to the document.
  const carrier = new Int32Array(old.root).fill(-1);
  const paired = Array.from(old.blocks.keys()).filter((a) => !old.isFree(a));
  /** By an old parent, the new one to which a child of it has moved. Its siblings that go there too travel with it. */
  const taken = new Map<number, number>();
  for (const a of paired) {
    const hasNewParent = changedParent(pairing, a) || (depth === "stated" && changedOwner(pairing, a));
    if (!hasNewParent) continue;
    const [from, to] = [old.block(a).parent, pairing.new.block(old.partner(a)).parent];
    if (taken.get(from) !== to && isExplained(pairing, a)) continue;
    moved.add(a);
    taken.set(from, to);
  }
  const group = (members: readonly number[]): void => {
    if (members.every((a, at) => at === 0 || old.partner(a) > old.partner(item(members, at - 1)))) return;
    const staying = new Set(
      heaviestIncreasing(
        members.map((a) => old.partner(a)),
        (at) => weightOfStaying(pairing, item(members, at)),
      ).map((at) => item(members, at)),
    );
    const displaced = new Map<number, number[]>();
    for (const a of members) {
      if (staying.has(a)) continue;
      const { parent } = old.block(a);
      const leader = parent < 0 || staying.has(parent) ? undefined : displaced.has(parent) ? parent : item(carrier, parent);
      const followers = leader === undefined ? undefined : displaced.get(leader);
      if (leader !== undefined && followers) {
        carrier[a] = leader;
        followers.push(a);
      } else displaced.set(a, []);
    }
    for (const [leader, followers] of displaced) {
      moved.add(leader);
      if (followers.length > 1) group(followers);
    }
  };
  const groups = new Map<number, number[]>();
  const movedWith = new Int32Array(old.root).fill(-1);
  old.blocks.forEach(({ parent }, a) => {
    movedWith[a] = moved.has(a) ? a : (movedWith[parent] ?? -1);
    if (moved.has(a) || old.isFree(a)) return;
    const members = groups.get(item(movedWith, a));
    if (members) members.push(a);
    else groups.set(item(movedWith, a), [a]);
  });
  for (const members of groups.values()) group(members);
  return moved;
}

export function entryOrder(pairing: Pairing, noted: ReadonlySet<number>): IndexPair[] {
  const { old, new: now } = pairing;
  // One that only changed its depth leaves the old text in its order.
  const moved = new Set<number>();
  for (const a of [...noted].sort((x, y) => x - y)) if (!keepsPlace(pairing, a) || moved.has(pairedBefore(old, a))) moved.add(a);
  // A removed block follows the last paired block before it, not counting those that have moved away from it.
  const removedAfter = new Map<number, number[]>();
  const open: { readonly index: number; readonly anchorBefore: number }[] = [];
  let anchor = UNPAIRED;
  old.blocks.forEach(({ parent }, a) => {
    for (let top = open.at(-1); top && top.index > parent; top = open.at(-1)) {
      anchor = top.anchorBefore;
      open.pop();
    }
    if (moved.has(a)) open.push({ index: a, anchorBefore: anchor });
    if (!old.isFree(a)) anchor = a;
    else if (removedAfter.has(anchor)) removedAfter.get(anchor)?.push(a);
    else removedAfter.set(anchor, [a]);
  });

  const order: IndexPair[] = [];
  const depth = (tree: Tree, index: number): number => lineage(tree.blocks, index).length;
  const waiting: number[] = (removedAfter.get(UNPAIRED) ?? []).reverse();
  now.blocks.forEach((_, b) => {
    const a = now.partner(b);
    const settled = a !== UNPAIRED && !moved.has(a) && !moved.has(old.block(a).parent);
    // What is added within a clause comes before the removal of that clause's next sibling.
    for (let next = waiting.at(-1); next !== undefined && (settled || depth(old, next) >= depth(now, b)); next = waiting.at(-1)) {
      order.push([next, UNPAIRED]);
      waiting.pop();
    }
    order.push([a, b]);
    if (a !== UNPAIRED) for (const removed of removedAfter.get(a)?.reverse() ?? []) waiting.push(removed);
  });
  return [...order, ...waiting.reverse().map((a): IndexPair => [a, UNPAIRED])];
}
