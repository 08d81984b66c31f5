// A stored tree takes the outline of a newer text, wherever the two have the same letters. A tree does not keep the indents and
// markup of its source, so only a text that still has them can tell what today's outliner would make of it.

import { item, lineage } from "../../document/document.ts";
import type { ClauseBlock } from "../../source/terms.ts";
import { hasListNumber, matchesOf } from "./letters.ts";

/** A block of the result, before it is nested. */
interface Piece {
  readonly block: ClauseBlock;
  /** The index of the stored block that it stands for. */
  readonly stored: number;
  /** The index of its counterpart in the newer text, if it has one. */
  readonly newer?: number;
  /** The block before its counterpart is the counterpart of the piece before, apart from blocks that were added or deleted. */
  readonly isInPlace?: boolean;
}

/** Trees of outliners before this one do not say what was typed for an item of a list that Markdown counts, such as 1. 1. 1. */
const FIRST_WITH_TYPED_NUMBERS = 2;

/** The newer text's block, with all that belongs to the release: the id, the limit to editions and, if `keepsLabel`, the number. */
function standIn(other: ClauseBlock, own: ClauseBlock | undefined, keepsLabel: boolean): ClauseBlock {
  const { label, typedNumber } = own && keepsLabel ? own : other;
  return { ...other, label, typedNumber, id: own?.id, editions: own?.editions, ignore: own?.ignore, line: 0, span: undefined };
}

/** The stored blocks, cut and labelled as in the newer text. A block that has since been amended keeps its own cut and label. */
function piecesOf(stored: readonly ClauseBlock[], newer: readonly ClauseBlock[], outliner: number): Piece[] {
  const matches = matchesOf(stored, newer);
  const byStart = new Map(matches.map((match) => [match.from, match]));
  const matched = new Set(matches.flatMap(({ first, end }) => Array.from({ length: end - first }, (_, k) => first + k)));
  const pieces: Piece[] = [];
  // `next` is the newer block that should come next. From the newer block `unbroken` on, none has been added, deleted or moved.
  for (let at = 0, next = 0, unbroken = 0; at < stored.length; ) {
    const match = byStart.get(at);
    if (!match) {
      // The counterpart of an amended block is the one in its place, if that has the same kind of label and matches no other.
      const [block, other] = [item(stored, at), matched.has(next) ? undefined : newer[next]];
      if (other && other.label?.family === block.label?.family && !other.cells === !block.cells)
        pieces.push({ block: { ...block, kind: other.kind }, stored: at, newer: next++, isInPlace: true });
      else {
        pieces.push({ block, stored: at });
        unbroken = next + 1;
      }
      at++;
      continue;
    }
    if (next !== match.first) unbroken = match.first + 1;
    while (next < match.first && !matched.has(next)) next++;
    newer.slice(match.first, match.end).forEach((other, k) => {
      const own = at + k < match.to ? stored[at + k] : undefined;
      // Where the list is as it was up to here, another number only means that it is now counted otherwise.
      const isRecounted = outliner < FIRST_WITH_TYPED_NUMBERS && other.typedNumber !== undefined && unbroken <= other.parent + 1;
      const isListItem = !!own && hasListNumber(own) && hasListNumber(other);
      pieces.push({
        block: standIn(other, own, (k === 0 && match.isRenumbered) || (isListItem && !isRecounted)),
        stored: Math.min(at + k, match.to - 1),
        newer: match.first + k,
        isInPlace: k > 0 || next === match.first,
      });
    });
    [at, next] = [match.to, match.end];
  }
  return pieces;
}

/** `moved` has the ids of the clauses that the author is known to have given another parent. They keep the one that they had. */
export function outlineLike(
  stored: readonly ClauseBlock[],
  newer: readonly ClauseBlock[],
  moved: ReadonlySet<string | undefined>,
  outliner: number,
): ClauseBlock[] {
  const pieces = piecesOf(stored, newer, outliner);
  const blocks: ClauseBlock[] = [];
  // These two give the index in `blocks` for an index in the stored text and in the newer one. The root is -1 in all three.
  const fromStored = new Map([[-1, -1]]);
  const fromNewer = new Map([[-1, -1]]);
  for (const piece of pieces) {
    const open = [-1, ...lineage(blocks, blocks.length - 1)];
    const storedParent = lineage(stored, item(stored, piece.stored).parent)
      .map((above) => fromStored.get(above))
      .findLast((above) => above !== undefined && open.includes(above));
    const newerParent =
      piece.newer === undefined || !piece.isInPlace ? undefined : fromNewer.get(item(newer, piece.newer).parent);
    // The newer text says nothing of a parent that has since been deleted or added.
    const isParentDeleted = storedParent !== undefined && item(pieces, storedParent).newer === undefined;
    const follows = newerParent !== undefined && open.includes(newerParent) && !isParentDeleted && !moved.has(piece.block.id);
    if (!fromStored.has(piece.stored)) fromStored.set(piece.stored, blocks.length);
    if (piece.newer !== undefined) fromNewer.set(piece.newer, blocks.length);
    blocks.push({ ...piece.block, parent: follows ? newerParent : (storedParent ?? -1) });
  }
  return blocks;
}
