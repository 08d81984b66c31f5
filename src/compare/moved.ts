// Says how a pair has moved, from the order that the search found and from what the source states. A difference between
// two guesses of the outliner is never a move.

import { type Document, lineage } from "../document/document.ts";
import { type Pairing, type Tree, UNPAIRED } from "./pair/tree.ts";

/** "order": it is displaced. "article": another article now begins above it. "depth": only its indent has changed. */
export type Move = "order" | "article" | "depth";

/** The article or annex that a block is in, or -1. */
function articleOf(tree: Tree, index: number): number {
  let at = tree.block(index).parent;
  while (at >= 0 && tree.block(at).label?.family !== "条" && tree.block(at).label?.family !== "annex") at = tree.block(at).parent;
  return at;
}

/** Whether a block has the same parent on both sides. The blocks before the first and after the last count as having it. */
function keepsParent({ old, new: now }: Pairing, a: number): boolean {
  const [block, partner] = [old.blocks[a], now.blocks[old.partner(a)]];
  return !block || !partner || (block.parent < 0 ? partner.parent < 0 : old.partner(block.parent) === partner.parent);
}

/** Whether a displaced block only goes along with its parent, in the same order as before. */
function travelsWithParent(pairing: Pairing, a: number): boolean {
  const { old, new: now } = pairing;
  const b = old.partner(a);
  const carrier = lineage(old.blocks, old.block(a).parent).findLast((above) => !old.isFree(above)) ?? -1;
  const isCarried = (index: number): boolean => index > old.partner(carrier) && index < now.end(old.partner(carrier));
  if (!old.displaced[carrier] || !isCarried(b)) return false;
  let before = a - 1;
  while (before > carrier && !isCarried(old.partner(before))) before--;
  return old.partner(before) < b;
}

/** Whether one line changes its depth while its neighbours keep theirs. A stretch that is indented anew is no change. */
function changesDepth(pairing: Pairing, a: number, isRecord: boolean): boolean {
  const { old, new: now } = pairing;
  const b = old.partner(a);
  const [before, after] = [old.block(a), now.block(b)];
  if (old.partner(a - 1) !== b - 1 || old.number(a) !== now.number(b)) return false;
  if (before.kind === "heading" || before.cells || before.continues || after.continues) return false;
  const parents = [old.partner(before.parent), now.partner(after.parent)];
  if (parents.some((partner, k) => partner === UNPAIRED && [before, after][k]?.parent !== -1)) return false;
  if (!keepsParent(pairing, a - 1)) return false;
  // A release keeps no indents, but both its tree and the text that it faces were made from a terms.md.
  if (before.indent === undefined || after.indent === undefined) return isRecord;
  const next = Math.max(old.end(a) - a, now.end(b) - b);
  const shift = (k: number): number => (now.blocks[b + k]?.indent ?? 0) - (old.blocks[a + k]?.indent ?? 0);
  const isStretch = old.partner(a + next) === b + next && shift(next) === shift(0) && !keepsParent(pairing, a + next);
  // One column is as likely a slip as an indent.
  return Math.abs(shift(0) - shift(-1)) > 1 && !isStretch;
}

/** How the pair with the old block `a` has moved, if it has. What only goes along with a moved block has not. */
export function moveOf(pairing: Pairing, a: number, old: Document, now: Document): Move | undefined {
  if (pairing.old.displaced[a]) return travelsWithParent(pairing, a) ? undefined : "order";
  if (keepsParent(pairing, a)) return undefined;
  const b = pairing.old.partner(a);
  const [from, to] = [articleOf(pairing.old, a), articleOf(pairing.new, b)];
  const isSame = (x: number, y: number): boolean => pairing.old.partner(x) === y;
  if (from >= 0 && to >= 0 && !isSame(from, to)) {
    const keepsNumber = pairing.old.number(from) === pairing.new.number(to) && pairing.old.block(from).label?.family === "条";
    // The text of a 附則 does not move when its only article gains or loses a number.
    const staysInAnnex =
      isSame(articleOf(pairing.old, from), to) || (pairing.old.partner(from) >= 0 && isSame(from, articleOf(pairing.new, to)));
    return staysInAnnex || keepsNumber ? undefined : "article";
  }
  const isAlike = (old.format ?? "markdown") === (now.format ?? "markdown");
  return isAlike && changesDepth(pairing, a, !old.format || !now.format) ? "depth" : undefined;
}
