// What locates a block, and so is printed with a change to it although it does not change itself: the line that heads it,
// the sentence that introduces its list, the name above a price, the heading row of its table. Its parents are printed too.

import { type Block, childrenOf, isNumbered, item } from "../../document/document.ts";
import { groupsOf } from "../../document/grouping.ts";
import type { Family } from "../../document/label-shapes.ts";
import { firstRowOf } from "../../document/row.ts";
import { namesDocument } from "../../document/title.ts";
import { isAmount, isMoney } from "../../japanese/amounts.ts";
import { isBracketed } from "../../japanese/brackets.ts";
import { endsSentence, hasSentence } from "../../japanese/sentences.ts";
import { isDated } from "../../read/outline/closing.ts";
import { CONTENTS_HEADING } from "../../read/outline/contents.ts";
import { LEADS_IN } from "../../read/outline/placements.ts";

/** A longer line is more than a name. */
const LONGEST_NAME = 30;

/** A line such as 担当者: 総務部 states something, and heads nothing. */
const HAS_VALUE = /[:：]\s*\S/;

/** 当社は、 shows that a line without a full stop has begun a sentence, and is neither a name nor an item. */
const TOPIC = /は[、，]/;

const isPrice = (block: Block | undefined): boolean => !!block && !block.cells && !isNumbered(block) && isAmount(block.text);

/** A short line that is no sentence, and may head what follows: 前文, 【対象】, 入会金. */
function isName(block: Block | undefined): boolean {
  if (block?.kind !== "paragraph" || block.label || block.continues || block.text.length > LONGEST_NAME) return false;
  const { text } = block;
  return (
    !hasSentence(text) && !endsSentence(text) && !isPrice(block) && !isDated(text) && !HAS_VALUE.test(text) && !TOPIC.test(text)
  );
}

/** Whether a table's first row names its columns. One that holds prices does not, nor one that names only itself. */
export function isHeadingRow({ cells = [], opensTable }: Block): boolean {
  const isNamedRow = cells.some(({ header }) => header) && !cells.at(-1)?.header && !cells.at(-1)?.merged;
  return !!opensTable && !isNamedRow && !cells.slice(1).some(({ text }) => isAmount(text) && isMoney(text));
}

/** For each of some siblings, the earlier one that introduces it, or -1. */
function introducersAmong(blocks: readonly Block[], siblings: readonly number[]): number[] {
  /** The latest line that heads the clauses after it, the latest name, and the latest sentence or name. */
  let [crosshead, name, lead] = [-1, -1, -1];
  /** The latest sentence that announces a list. The list may be in groups, each under a name. */
  let announcement = -1;
  let listed: Family | undefined;
  const places = siblings.flatMap((index, k) => (isName(blocks[index]) ? k : []));
  const names = places.map((k) => item(blocks, item(siblings, k)));
  const repeated = new Set(groupsOf(names, ({ text }) => text).flatMap((same) => same[1]?.text ?? []));
  const isRegular = places.length > 1 && places.every((k, n) => n === 0 || k === item(places, n - 1) + 2);
  /** Where each name has one line under it, so has the last. */
  const end = isRegular ? item(places, places.length - 1) + 2 : -1;
  return siblings.map((index, k) => {
    if (k === end) name = -1;
    const block = item(blocks, index);
    const before = siblings[k - 1] ?? -1;
    const { kind, label } = block;
    if (kind === "title" || kind === "contents") return -1;
    if (kind === "heading") {
      const above = label ? crosshead : isName(blocks[before]) && k < 3 ? before : -1;
      if (!label) crosshead = blocks[index + 1]?.parent === index || CONTENTS_HEADING.test(block.text) ? -1 : index;
      [name, lead, announcement] = [-1, -1, -1];
      return label?.family === "annex" ? -1 : above;
    }
    // The name of a second document in the file heads all its clauses.
    if (block.parent < 0 && blocks[before]?.kind === "heading" && isName(block) && namesDocument(block.text)) crosshead = index;
    if (isPrice(block) && !isPrice(blocks[before])) return before;
    // A line of figures alone is part of a table. It introduces nothing, and the line above it introduced only that table.
    if (!label && kind === "paragraph" && !/[ぁ-鿿A-Za-z]/.test(block.text) && !isPrice(block)) {
      if (lead === name) lead = -1;
      return name;
    }
    if (label || kind !== "paragraph") {
      // An unnumbered first 項 does not introduce the second, but a caption does.
      if (label?.number[0] === 2 && label.family !== listed && lead !== name) lead = -1;
      listed = label?.family ?? listed;
      return lead;
    }
    // The lines of a list without bullets have no full stops, but for an odd one, and the sentence before them announces them.
    const next = blocks[siblings[k + 1] ?? -1];
    const isAmongItems = lead !== before && next?.kind === "paragraph" && !next.label && !endsSentence(next.text);
    const followsLeadIn = lead >= 0 && LEADS_IN.test(item(blocks, lead).text) && !LEADS_IN.test(block.text);
    const isInList = followsLeadIn && lead !== name && !listed;
    if (isInList && (!endsSentence(block.text) || isAmongItems) && !isBracketed(block.text)) return lead;
    const isOwnName = isName(block);
    // A name needs the one above it too, if it is a caption under that one, or if it recurs as 月額 does in a list of prices.
    const isLesser = isOwnName && isName(blocks[before]) && (isBracketed(block.text) || repeated.has(block.text));
    // A remark may stand between the sentence that announces a list and the list.
    const isAnnounced = isInList || (followsLeadIn && lead === before);
    const above = isLesser ? before : isOwnName ? announcement : isAnnounced ? lead : name;
    if (isOwnName) name = index;
    else announcement = LEADS_IN.test(block.text) && isName(next) ? index : -1;
    [lead, listed] = [index, undefined];
    return above;
  });
}

/** A sentence is not followed over more lines than this. */
const MOST_LINES = 6;

/** Whether a paragraph goes on in the next block: it was cut there, or its author broke the line in mid-sentence. */
export function runsOn(blocks: readonly Block[], index: number, lines: number = MOST_LINES): boolean {
  const [block, next] = [blocks[index], blocks[index + 1]];
  if (block?.kind !== "paragraph" || next?.kind !== "paragraph" || next.label || lines === 0) return false;
  if (next.continues) return true;
  const isNext = next.parent === index || (!block.label && next.parent === block.parent);
  if (!isNext || endsSentence(block.text) || /[:：]$/.test(block.text)) return false;
  return TOPIC.test(block.text) || (!block.continues && runsOn(blocks, index - 1, lines - 1));
}

/** Gives a function from a block to those that locate it, its parent aside. */
export function locatorsIn(blocks: readonly Block[]): (index: number) => number[] {
  const children = childrenOf(blocks);
  const introducers = new Map<number, number>();
  return (index) => {
    const { parent, cells } = item(blocks, index);
    if (!introducers.has(index)) {
      const siblings = item(children, parent < 0 ? blocks.length : parent);
      for (const [k, above] of introducersAmong(blocks, siblings).entries()) introducers.set(item(siblings, k), above);
    }
    const first = cells ? firstRowOf(blocks, index) : -1;
    const headingRows = first >= 0 && isHeadingRow(item(blocks, first)) ? [first] : [];
    // A heading may take several rows, of which the later ones continue its merged cells.
    for (let next = first + 1; headingRows.length && next < index && continuesHeading(item(blocks, next)); next++)
      headingRows.push(next);
    const pieces = [...(runsOn(blocks, index) ? [index + 1] : []), ...(runsOn(blocks, index - 1) ? [index - 1] : [])];
    return [introducers.get(index) ?? -1, ...headingRows, ...pieces].filter((found) => found >= 0);
  };
}

const continuesHeading = ({ cells = [] }: Block): boolean =>
  cells.every(({ header, merged }) => header || merged) ||
  (cells[0]?.merged === "above" && !cells.some(({ text }) => isAmount(text)));
