// Compares the emphasis that both texts refer to, block by block. Words that are rewritten and keep their look are no difference:
//
//   **500円**とします  →  **600円**とします     the table shows it
//   **500円**とします  →  500円とします         to be checked by eye
//
// Typeface and size are never compared, even if the text refers to them. Nor is emphasis that only passes from one word to the
// same word in the same paragraph or cell.

import type { Document } from "../document/document.ts";
import { groupsOf } from "../document/grouping.ts";
import type { LeftOut } from "../document/left-out.ts";
import { hasLookIn, looksMentionedBy } from "../document/looks.ts";
import { fold } from "../japanese/fold.ts";
import type { Difference } from "./left-out-findings.ts";
import type { Pairing } from "./pair/tree.ts";

const showsEmphasis = ({ format }: Document): boolean => format !== "pdf" && format !== "text";
/** A full stop or a bracket at the end of a bold phrase may or may not be bold, and nobody means anything by it. */
const lettersOf = (text: string): string => fold(text).replace(/[\s\p{P}]/gu, "");
const wordsOf = (parts: readonly LeftOut[]): string => parts.map(({ words }) => lettersOf(words)).join("");
const shadesOf = (parts: readonly LeftOut[]): string => [...new Set(parts.map(({ digest }) => digest))].join();

/** Whether some words that are emphasised on one side still stand on the other, but without the emphasis. */
const losesEmphasis = (parts: readonly LeftOut[], otherParts: readonly LeftOut[], otherText: string): boolean =>
  parts.map(({ words }) => lettersOf(words)).some((words) => otherText.includes(words) && !wordsOf(otherParts).includes(words));

/** A paragraph may have been cut at its sentences. Each part goes to the piece that has its words. */
function emphasisIn({ leftOut = [], blocks }: Document): LeftOut[] {
  return leftOut
    .filter(({ kind }) => kind === "emphasis")
    .map((part) => {
      for (let at = part.block ?? -1; at === part.block || blocks[at]?.continues; at++)
        if (lettersOf(blocks[at]?.text ?? "").includes(lettersOf(part.words))) return { ...part, block: at };
      return part;
    });
}

export function emphasisChanged(old: Document, now: Document, pairing: Pairing): Difference[] {
  const [olds, news] = [emphasisIn(old), emphasisIn(now)];
  if (!(olds.length || news.length) || !showsEmphasis(old) || !showsEmphasis(now)) return [];
  const [oldLooks, newLooks] = [looksMentionedBy(old.blocks), looksMentionedBy(now.blocks)];
  const looks = new Set([...oldLooks].filter((look) => newLooks.has(look)));
  const placed = [
    ...news.map((part) => ({ part, isOld: false, block: part.block ?? -1 })),
    ...olds.map((part) => ({ part, isOld: true, block: pairing.old.partner(part.block ?? -1) })),
  ].filter(({ part, block }) => block >= 0 && hasLookIn(looks, part));
  // In a row that has gained or lost a cell, a cell is known by its words and not by its number.
  const cellOf = ({ part: { column = 0 }, isOld, block }: (typeof placed)[number]): unknown => {
    const [before, after] = [old.blocks[pairing.new.partner(block)]?.cells, now.blocks[block]?.cells];
    return before && after && before.length !== after.length ? (isOld ? before : after)[column - 1]?.text : column;
  };
  return groupsOf(placed, (one) => `${one.block} ${one.part.look} ${cellOf(one)}`).flatMap((group): Difference[] => {
    const [first] = group;
    if (!first) return [];
    const [before = [], after = []] = [true, false].map((side) =>
      group.filter(({ isOld }) => isOld === side).map(({ part }) => part),
    );
    const [block, partner] = [pairing.new.block(first.block), old.blocks[pairing.new.partner(first.block)]];
    // Each format has its own way to set headings, and a new heading is set like the others.
    const isHeading = block.kind === "heading" || block.kind === "title" || block.opensTable;
    if (isHeading && (!partner || old.format !== now.format)) return [];
    const [oldText, newText] = [lettersOf(partner?.text ?? ""), lettersOf(block.text)];
    const differs =
      !before.length ||
      !after.length ||
      shadesOf(before) !== shadesOf(after) ||
      (oldText === newText
        ? wordsOf(before) !== wordsOf(after)
        : losesEmphasis(before, after, newText) || losesEmphasis(after, before, oldText));
    const part = { ...first.part, block: first.block, line: block.line || undefined };
    return differs ? [{ before, after, part, document: now }] : [];
  });
}
