// The unchanged lines that a change cannot be understood without: the sentence that introduces its list, the name
// above a price, and a heading that stands among articles.

import { type Entry, isChanged, SIDES, type Side } from "../../compare/comparison.ts";
import { type Block, isNumbered, item } from "../../document/document.ts";
import { isAmount } from "../../japanese/amounts.ts";
import { FULL_STOP, hasSentence } from "../../japanese/sentences.ts";
import { LEADS_IN } from "../../read/outline/placements.ts";

export const blockOf = (entry: Entry): Block => ((entry.new ?? entry.old) as Side).block;

/** The unnumbered sentences that introduce a list, table or formula of which some part is shown. */
export function leadIns(
  entries: readonly Entry[],
  parentOf: (at: number) => number,
  isShown: (at: number) => boolean,
): Set<number> {
  const MOST_SENTENCES = 2;
  const found = new Set<number>();
  const latest = new Map<number, { sentences: number[]; announces: boolean; family?: string }>();
  entries.forEach((entry, at) => {
    const { kind, label, text } = blockOf(entry);
    const parent = parentOf(at);
    const lead = latest.get(parent);
    // A list may have neither numbers nor bullets: its lines are announced, and are no sentences.
    const isItem = !!lead?.announces && !hasSentence(text);
    if (kind === "paragraph" && !label && !isItem)
      latest.set(parent, {
        sentences: [...(lead?.family ? [] : (lead?.sentences ?? [])), at].slice(-MOST_SENTENCES),
        announces: LEADS_IN.test(text),
      });
    // An unnumbered first 項 does not introduce the second.
    else if (kind === "heading" || (label?.number[0] === 2 && label.family !== lead?.family)) latest.delete(parent);
    else if (lead && parent >= 0) {
      lead.family = label?.family ?? lead.family ?? kind;
      if (isShown(at)) for (const sentence of lead.sentences) found.add(sentence);
    }
  });
  return found;
}

/** A short line that is no sentence: 「入会金」. */
const NAME = new RegExp(`^[^${FULL_STOP}．]{1,30}$`);
/** A price usually stands under its name, or under its name and a line that describes it. */
const MOST_NAMES = 2;

/** The lines that say what a changed figure is for, where the figure has a line to itself; and likewise for a line between the two. */
export function namesOfFigures(entries: readonly Entry[]): number[] {
  const isBare = (block: Block | undefined): block is Block =>
    !!block && !block.cells && block.kind !== "title" && !isNumbered(block);
  const holdsFigure = (entry: Entry | undefined): boolean =>
    !!entry && SIDES.some((which) => isBare(entry[which]?.block) && isAmount(entry[which].block.text));
  // Words that a figure replaces somewhere (応相談) are a price wherever they stand.
  const prices = new Set(entries.filter((entry) => isChanged(entry) && holdsFigure(entry)).map((entry) => entry.old?.block.text));
  const isWords = (entry: Entry | undefined): entry is Entry =>
    !!entry && isBare(blockOf(entry)) && !holdsFigure(entry) && !prices.has(blockOf(entry).text);
  const isName = (entry: Entry | undefined): boolean => isWords(entry) && NAME.test(blockOf(entry).text);
  const describes = (at: number): boolean =>
    isWords(entries[at]) && blockOf(item(entries, at)).kind === "paragraph" && isName(entries[at - 1]);
  return entries.flatMap((entry, at) => {
    const names: number[] = [];
    if (!isChanged(entry) || !(holdsFigure(entry) || (describes(at) && holdsFigure(entries[at + 1])))) return names;
    const most = holdsFigure(entry) ? MOST_NAMES : 1;
    for (let up = at - 1; names.length < most && (isName(entries[up]) || (up === at - 1 && describes(up))); up--) {
      const { kind, parent } = blockOf(item(entries, up));
      // A heading that is not above the figure closes the item before.
      if (kind === "heading" && names.length && parent === blockOf(entry).parent) break;
      names.push(up);
    }
    return names;
  });
}

/** Unnumbered headings that stand among articles, whose numbers run on past them. True for one with a change before the next. */
export function crossheads(entries: readonly Entry[], parentOf: (at: number) => number): Map<number, boolean> {
  const holdsArticles = new Set(entries.flatMap((entry, at) => (blockOf(entry).label?.family === "条" ? parentOf(at) : [])));
  const holdsAny = new Set(entries.map((_, at) => parentOf(at)));
  const found = new Map<number, boolean>();
  let latest = -1;
  entries.forEach((entry, at) => {
    const { kind, label } = blockOf(entry);
    if (kind === "heading" && !label && holdsArticles.has(parentOf(at)) && (holdsArticles.has(at) || !holdsAny.has(at))) {
      latest = at;
      found.set(at, isChanged(entry));
    } else if (kind === "heading" && label?.family !== "条" && parentOf(at) <= parentOf(Math.max(latest, 0))) latest = -1;
    else if (latest >= 0 && isChanged(entry)) found.set(latest, true);
  });
  return found;
}
