// What stands opposite text that the other column does not have in that place: （新設）, （削除）, or where it moved.

import type { Comparison, Entry, EntryIndex, Side, Which } from "../../compare/comparison.ts";
import { saysDeleted } from "../../document/deleted.ts";
import { type Block, isNumbered, item, lineage, pathOf, placeOf } from "../../document/document.ts";
import { isDivision, rankOf } from "../../document/label.ts";
import { unbracketed } from "../../japanese/brackets.ts";
import { rememberedFor } from "../../japanese/remembered.ts";
import { blockOf, otherSide, parentOf, type Slot } from "./slots.ts";
import type { Style } from "./style.ts";

/** Whether more than one part or chapter has a first article. */
const countsAnew = rememberedFor(
  (blocks: readonly Block[]): boolean =>
    blocks.filter(
      ({ label, parent }) =>
        label?.family === "条" &&
        label.number[0] === 1 &&
        label.number.length === 1 &&
        isDivision(blocks[lineage(blocks, parent)[0] ?? -1]?.label),
    ).length > 1,
);

/** What must be said before a block's numbers: the heading that it is under, or the part, if each part counts its articles anew. */
function sectionOf(blocks: readonly Block[], index: number): string {
  const path = lineage(blocks, index).map((at) => item(blocks, at));
  const article = path.find(({ label }) => label?.family === "条" || label?.family === "annex");
  if (article) {
    const part = path[0]?.label;
    return part && isDivision(part) && countsAnew(blocks) ? part.text : "";
  }
  const heading = path.slice(0, -1).findLast(({ kind }) => kind === "heading");
  return heading && (!isNumbered(heading) || isDivision(heading.label)) ? `「${unbracketed(heading.text)}」` : "";
}

/** The place of a block in its document's own labels: 第7条第7項, or 「退会」(2) under an unnumbered heading. */
export function addressOf(blocks: readonly Block[], index: number): string {
  const path = lineage(blocks, index).map((at) => item(blocks, at));
  const heading = path.findLast(({ kind }) => kind === "heading");
  // What is numbered under an article's own subheading is no 項 of the article.
  if (heading && !isNumbered(heading) && path.slice(0, path.indexOf(heading)).some(({ label }) => label?.family === "条")) {
    const numbers = pathOf(blocks, index).slice(pathOf(blocks, heading.parent).length).join("の");
    if (numbers) return `${addressOf(blocks, heading.parent)}「${unbracketed(heading.text)}」${numbers}`;
  }
  return (isDivision(item(blocks, index).label) ? "" : sectionOf(blocks, index)) + placeOf(blocks, index);
}

/** （第8条へ移動） in the new column, and （第7条第7項から移動） in the old. `isBelow` says whether the other end is further down. */
function moveMarker(comparison: Comparison, index: EntryIndex, entry: Entry, which: Which, isBelow: boolean): string {
  const [there, here] = [entry[which], entry[otherSide(which)]] as [Side, Side];
  const address = addressOf(comparison[which].blocks, there.index);
  const keepsParent = index[which][there.block.parent] === index[otherSide(which)][here.block.parent];
  // Without a number of its own, a block's address is its parent's, which says nothing if it stays there.
  const isNamed =
    address &&
    (isNumbered(there.block) || !keepsParent) &&
    address !== addressOf(comparison[otherSide(which)].blocks, here.index);
  return `（${isNamed ? address : isBelow ? "下" : "上"}${which === "new" ? "へ" : "から"}移動）`;
}

export interface Marker {
  readonly text: string;
  /** The marker above covers this slot too, so that it faces a blank and is not ruled off. */
  readonly continues: boolean;
}

/** Gives a function for the marker of a slot on the side `which`, which it lacks. */
export function markersFor(
  comparison: Comparison,
  index: EntryIndex,
  slots: readonly Slot[],
  style: Style,
): (slot: Slot, which: Which) => Marker {
  const positions = new Map(slots.map((slot, k) => [slot, k]));
  const lastPlace = new Map(slots.map(({ at }, k) => [at, k]));
  return (slot, which) => {
    const { entry, at } = slot;
    const k = positions.get(slot) ?? 0;
    const { label, kind, cells, parent: above } = blockOf(slot);
    const previous = slots[k - 1];
    const parent = comparison.entries[parentOf(index, slot)];
    const isBlankAbove = !!previous && !previous[which] && !!previous.entry.displaced === !!entry.displaced;
    const runsOn = isBlankAbove && !isNumbered(blockOf(slot)) && !cells && !blockOf(previous).cells && kind !== "heading";
    if (entry.displaced) {
      const followsPrevious = runsOn && previous.entry[which]?.index === (entry[which]?.index ?? 0) - 1;
      const continues = !!previous && !previous[which] && (!entry.move || followsPrevious);
      return { text: continues && !cells ? "" : moveMarker(comparison, index, entry, which, lastPlace.get(at) !== k), continues };
    }
    // （新設） faces each added chapter, section and article, and each other added clause, but not its parts.
    const isPart = isBlankAbove && !!parent && !parent[which] && rankOf(label) <= 0;
    const isSaid = !!parent?.new && saysDeleted(parent.new.block.text);
    const continues = isSaid || isPart || (runsOn && blockOf(previous).parent === above);
    return { text: which === "old" ? style.added : style.removed, continues };
  };
}
