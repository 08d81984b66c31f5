// The lines that stand for a run of slots that are not printed: one （略） for each level, with the numbers that it covers.

import { type Comparison, type EntryIndex, isChanged, SIDES } from "../../compare/comparison.ts";
import { isNumbered } from "../../document/document.ts";
import { annexName, follows, rankOf, rises } from "../../document/label.ts";
import { titleOf } from "../../document/title.ts";
import { hasSentence } from "../../japanese/sentences.ts";
import { blockOf, mainSide, parentOf, type Slot } from "./slots.ts";

/** One row to be: a slot that is printed, or a run of siblings whose text is left out, with all that is under them. */
export interface Item {
  readonly slots: readonly Slot[];
  readonly show: "text" | "unchanged" | "renumbered";
}

/** Slots that are not printed, and the slots on either side of them. */
export interface Run {
  readonly slots: readonly Slot[];
  readonly preceding?: Slot;
  readonly following?: Slot;
}

/** Fewer renumbered provisions than this are listed one by one, with their captions. */
const LONG_RUN = 3;

/** Text with neither a number nor a name. */
const isBare = (slot: Slot): boolean => !isNumbered(blockOf(slot)) && blockOf(slot).kind !== "heading";

/** Whether an item is printed as a （略） and nothing else. */
export const isBareLine = (found: Item | undefined): boolean =>
  found?.show === "unchanged" && found.slots.slice(0, 1).some(isBare);

/** A sentence outside every clause, as in a preamble. */
const isLooseSentence = (slot: Slot | undefined): boolean =>
  !!slot && blockOf(slot).parent < 0 && isBare(slot) && hasSentence(blockOf(slot).text);

/** Whether one line can stand for both: a range of numbers that rise on both sides, a range of headings, or a bare （略）. */
function sharesLine(first: Slot, second: Slot, isRenumbered: boolean): boolean {
  return SIDES.every((which) => {
    const [a, b] = [first[which]?.block, second[which]?.block];
    if (!a || !b) return !a && !b;
    if (!isNumbered(a) || !isNumbered(b)) return !isNumbered(a) && !isNumbered(b) && isBare(first) === isBare(second);
    if (a.label.family !== b.label.family || annexName(a.label) !== annexName(b.label)) return false;
    // An article's number that is typed twice does not part the range.
    if (!isRenumbered && a.label.family === "条" && a.label.text === b.label.text) return true;
    return isRenumbered
      ? a.label.family !== "annex" && follows(a.label, b.label)
      : !b.label.number.length || rises(a.label, b.label);
  });
}

/** The slots of a run that need a line, leaving out all that another of them covers. */
function outermost({ slots, preceding, following }: Run, comparison: Comparison, index: EntryIndex): Slot[] {
  const covered = new Set<number>();
  const groupsArticles = new Set(slots.flatMap((slot) => (blockOf(slot).label?.family === "条" ? parentOf(index, slot) : [])));
  const title = titleOf(comparison.new);
  const isInPreamble = isLooseSentence(preceding) || isLooseSentence(following);
  const kept: Slot[] = [];
  for (const slot of slots) {
    const { kind, label, text, parent } = blockOf(slot);
    const isCovered = covered.has(parentOf(index, slot));
    // Articles count on past an unnumbered heading, so such a heading hides none of their numbers.
    if (kind === "heading" && !label && groupsArticles.has(slot.at) && !isCovered) continue;
    covered.add(slot.at);
    // A line that stands for 5 stands for 5.1 too, even where they are set as headings of one level.
    const above = kept.slice(-1).map(blockOf)[0];
    const isBranch =
      label?.family === "1.1" &&
      above?.parent === parent &&
      above.label?.family === "1" &&
      above.label.number[0] === label.number[0];
    const isFrontMatter = (parent < 0 && isBare(slot) && !(isInPreamble && isLooseSentence(slot))) || (!label && text === title);
    if (!isCovered && !isFrontMatter && !(isBranch && !isChanged(slot.entry))) kept.push(slot);
  }
  return kept;
}

export function foldRun(run: Run, comparison: Comparison, index: EntryIndex): Item[] {
  const areSiblings = (a: Slot | undefined, b: Slot | undefined): boolean =>
    !!a && !!b && parentOf(index, a) === parentOf(index, b);
  const ranges: { readonly slots: Slot[]; readonly show: Item["show"] }[] = [];
  for (const slot of outermost(run, comparison, index)) {
    const show = isChanged(slot.entry) ? "renumbered" : "unchanged";
    const last = ranges.at(-1);
    const previous = last?.slots.at(-1);
    const isLevel = isBare(slot) || rankOf(blockOf(slot).label) > 0 || areSiblings(previous, slot);
    if (previous && last?.show === show && isLevel && sharesLine(previous, slot, show === "renumbered")) last.slots.push(slot);
    else ranges.push({ show, slots: [slot] });
  }

  /** A whole list, whose numbers say nothing once the sentence that introduces it is left out. */
  const isWholeList = ({ slots, show }: Item, k: number): boolean => {
    const [first, last] = [blockOf(slots[0] as Slot), slots.at(-1)];
    const next = ranges[k + 1]?.slots[0] ?? run.following;
    const goesOn =
      next &&
      areSiblings(last, next) &&
      blockOf(next).label?.family === first.label?.family &&
      blockOf(next).label?.number[0] !== 1;
    return show === "unchanged" && first.kind !== "heading" && first.label?.number[0] === 1 && !goesOn;
  };
  const items: typeof ranges = [];
  ranges.forEach((range, k) => {
    const last = items.at(-1);
    // Of several unchanged lists that each count from 1, only the last is listed.
    const next = ranges[k + 1]?.show === "unchanged" ? ranges[k + 1]?.slots[0] : undefined;
    const restarts = next && areSiblings(range.slots[0], next) && blockOf(next).label?.number[0] === 1;
    if (restarts && isWholeList(range, k)) return;
    const joins =
      last &&
      isBareLine(last) &&
      (isBareLine(range) || (areSiblings(last.slots.at(-1), range.slots[0]) && isWholeList(range, k)));
    if (joins) last.slots.push(...range.slots);
    else items.push(range);
  });

  const opensArticle = (slot: Slot): boolean =>
    comparison[mainSide(slot)].blocks[(slot[mainSide(slot)]?.index ?? 0) - 1]?.kind === "heading";
  /** A numbered sibling stands for bare text too, unless more of that is printed next, or it is the first 項 and the second follows. */
  const isNeeded = (found: Item, k: number): boolean => {
    const [slot] = found.slots;
    if (!slot || !isBareLine(found)) return true;
    const [before, after] = [items[k - 1], items[k + 1]].map((other) =>
      other?.show === "unchanged" ? other.slots[0] : undefined,
    );
    if (k === items.length - 1 && run.following && areSiblings(slot, run.following) && isBare(run.following)) return true;
    const isFirstParagraph = after && opensArticle(slot) && blockOf(after).label?.number[0] !== 1;
    return blockOf(slot).parent < 0 || (!areSiblings(slot, before) && (!areSiblings(slot, after) || !!isFirstParagraph));
  };
  return items
    .filter(isNeeded)
    .flatMap((found) =>
      found.show === "renumbered" && found.slots.length < LONG_RUN
        ? found.slots.map((slot) => ({ ...found, slots: [slot] }))
        : found,
    );
}
