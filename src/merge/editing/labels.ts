// The label that a new clause starts with. It is spelt like the text's own, and `follow` then settles its number.

import { isNumbered, item, lineage } from "../../document/document.ts";
import { annexName, type Label, splitLabel } from "../../document/label.ts";
import { isDotted, withNumber } from "../renumber.ts";
import { blocksOf, type Clauses, endOf, isHeading } from "./clause.ts";

/** Reads a label that stands alone, such as 第3条の2. */
export function readLabel(typed: string): Label | undefined {
  const found = splitLabel(`${typed.trim()}\u3000語`);
  return found?.rest === "語" ? found.label : undefined;
}

/** The usual labels from the outside in, for a depth that the text has nowhere yet. */
const USUAL = ["(1)", "イ", "(イ)", "a", "(a)", "①"];

/** The label with another number in its series. */
export function labelAt(label: Label, number: number): Label {
  if (!label.number.length) return label.family === "annex" ? { ...label, text: annexName(label) } : label;
  return withNumber(label, isDotted(label) ? label.number.with(-1, number) : [number], label);
}

export const labelAfter = (label: Label): Label => labelAt(label, (label.number.at(isDotted(label) ? -1 : 0) ?? 0) + 1);

/** The label of a second 項, after a first that has no number. */
export function secondParagraph(clauses: Clauses): Label | undefined {
  const blocks = blocksOf(clauses);
  const sample = blocks.find(
    ({ label, parent }, at) =>
      label?.number[0] === 2 &&
      blocks[parent]?.label?.family === "条" &&
      blocks[at]?.kind === "paragraph" &&
      ["1", "項"].includes(label.family),
  );
  return sample?.label ?? readLabel("２");
}

/** Whether a clause is the first 項 of an article, and shows no number. Its 号 stand beside it in the tree. */
export const isBareFirst = (clauses: Clauses, at: number): boolean =>
  clauses[at]?.kind === "paragraph" &&
  !clauses[at].label &&
  clauses[at - 1]?.label?.family === "条" &&
  blocksOf(clauses)[at]?.parent === at - 1;

/** The label of the first item under a clause. */
export function firstLabelUnder(clauses: Clauses, at: number): Label | undefined {
  const blocks = blocksOf(clauses);
  const holder = item(blocks, at);
  const bare = isBareFirst(clauses, at);
  const family = bare ? secondParagraph(clauses)?.family : holder.label?.family;
  const taken = [
    family,
    ...lineage(blocks, at).flatMap((above) => (isHeading(blocks[above]) ? [] : blocks[above]?.label?.family)),
  ];
  const fits = ({ label, parent }: (typeof blocks)[number]): boolean =>
    label?.number.at(-1) === 1 &&
    !label.through &&
    blocks[parent]?.label?.family === family &&
    isHeading(blocks[parent]) === isHeading(holder);
  const isFree = (label: Label | undefined): boolean => !!label && (isHeading(holder) || !taken.includes(label.family));
  const sample = [...blocks.slice(at, endOf(clauses, at)), ...blocks].find(
    (block) => isNumbered(block) && !isHeading(block) && fits(block) && isFree(block.label),
  )?.label;
  if (sample && isDotted(sample) && holder.label) return withNumber(sample, [...holder.label.number, 1], sample);
  return sample ?? USUAL.map(readLabel).find(isFree);
}
