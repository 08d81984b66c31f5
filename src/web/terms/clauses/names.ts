// What the page calls a clause.

import { item, lineage, placeOf } from "../../../document/document.ts";
import { unbracketed } from "../../../japanese/brackets.ts";
import { blocksOf, type Clauses, isHeading } from "../../../merge/editing/clause.ts";
import { isBareFirst } from "../../../merge/editing/labels.ts";
import { BINDING } from "../../../source/spelt-bindings.ts";

/** This many characters are enough to know a clause that has no number. */
const OPENING = 12;

const openingOf = (text: string): string => (text.length > OPENING ? `${text.slice(0, OPENING)}…` : text);

export function placeName(clauses: Clauses, at: number): string {
  const blocks = blocksOf(clauses);
  if (isBareFirst(clauses, at)) return `${placeOf(blocks, at)}第1項`;
  const heading = blocks[lineage(blocks, at).findLast((k) => blocks[k]?.kind === "heading") ?? -1];
  return placeOf(blocks, at) || (heading ? openingOf(unbracketed(heading.text)) : blocks[at]?.kind === "title" ? "表題" : "本文");
}

/** What is meant by "this" at the caret: a numbered clause, or a paragraph or table within one. */
export function subjectName(clauses: Clauses, at: number): string {
  const { label, cells } = item(clauses, at);
  const isNamed = (label && label.family !== "bullet") || isHeading(clauses[at]) || isBareFirst(clauses, at);
  const caption = label && isHeading(clauses[at]) ? unbracketed(item(clauses, at).text) : "";
  if (caption && !BINDING.test(caption)) return `${placeName(clauses, at)}（${openingOf(caption)}）`;
  return placeName(clauses, at) + (isNamed ? "" : cells ? "の表" : "の段落");
}
