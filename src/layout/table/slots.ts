// The places in a table, from top to bottom. Each column is an excerpt of its own version, in its own order, so an entry
// that is displaced has two places: where it left, and where it arrived.

import type { Comparison, Entry, EntryIndex, Side, Which } from "../../compare/comparison.ts";
import type { Excerpt } from "../../compare/pair/order.ts";
import { interleaved } from "../../compare/pair/order.ts";
import { type Block, item } from "../../document/document.ts";

/** An entry in one place, with the sides that are printed there. */
export interface Slot {
  /** The position of the entry in the comparison. */
  readonly at: number;
  readonly entry: Entry;
  readonly old?: Side;
  readonly new?: Side;
}

export const otherSide = (which: Which): Which => (which === "old" ? "new" : "old");

/** The side that decides a slot's place in the tree: the new, if it has one. */
export const mainSide = (slot: Pick<Slot, Which>): Which => (slot.new ? "new" : "old");

export const blockOf = (slot: Pick<Slot, Which>): Block => (slot[mainSide(slot)] as Side).block;

/** The position of the entry above a slot, or -1. */
export const parentOf = (index: EntryIndex, slot: Slot): number => index[mainSide(slot)][blockOf(slot).parent] ?? -1;

export function slotsOf(comparison: Comparison, index: EntryIndex): Slot[] {
  const { entries } = comparison;
  const columnOf = (which: Which): Excerpt => ({
    blocks: comparison[which].blocks,
    stays: (block) => {
      const entry = item(entries, item(index[which], block));
      return !!entry.old && !!entry.new && !entry.displaced;
    },
  });
  return interleaved(columnOf("old"), columnOf("new")).map(([a, b]) => {
    const at = b < 0 ? item(index.old, a) : item(index.new, b);
    const entry = item(entries, at);
    return { at, entry, old: a < 0 ? undefined : entry.old, new: b < 0 ? undefined : entry.new };
  });
}
