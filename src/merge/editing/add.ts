// Adds clauses: an empty one like its neighbours, the second half of one that is split, a table, or what was pasted.

import { item, lineage } from "../../document/document.ts";
import { type Label, rankOf } from "../../document/label.ts";
import { rowOf } from "../../document/row.ts";
import { unbracketed } from "../../japanese/brackets.ts";
import type { Range } from "../../japanese/range.ts";
import { blocksOf, type Clauses, type EditedClause, endOf, isHeading, newKeys, parentOf } from "./clause.ts";
import { firstLabelUnder, isBareFirst, labelAfter, labelAt, secondParagraph } from "./labels.ts";

/** The text after an edit, and where the writing goes on: the index of a clause, and perhaps some of its words. */
export interface Edit {
  readonly clauses: Clauses;
  readonly at: number;
  readonly words?: Range;
}

type Added = Omit<EditedClause, "key">;

function inserted(clauses: Clauses, at: number, added: readonly Added[]): Edit {
  const key = newKeys(clauses);
  return { clauses: [...clauses.slice(0, at), ...added.map((clause) => ({ ...clause, key: key() })), ...clauses.slice(at)], at };
}

const empty = (depth: number, label?: Label): Added => ({ kind: "paragraph", depth, label, text: "" });

/** Whether two neighbours are one clause, in its wordings for different editions. */
export const areWordings = (a: EditedClause | undefined, b: EditedClause | undefined): boolean =>
  !!a?.editions &&
  !!b?.editions &&
  a.depth === b.depth &&
  a.label?.text === b.label?.text &&
  !a.editions.some((one) => b.editions?.includes(one));

/** The index after a clause, its wordings for other editions, and the 号 of a first 項 that has no number. */
export function endOfAll(clauses: Clauses, at: number): number {
  let end = endOf(clauses, at);
  while (areWordings(clauses[at], clauses[end])) end = endOf(clauses, end);
  if (!isBareFirst(clauses, at)) return end;
  const [limit, family] = [endOf(clauses, at - 1), secondParagraph(clauses)?.family];
  const opensNext = ({ label }: EditedClause): boolean => label?.family === family && label?.number[0] === 2;
  while (end < limit && !opensNext(item(clauses, end))) end = endOf(clauses, end);
  return end;
}

/** The label of the clause that would come next after this one. */
function nextLabel(clauses: Clauses, at: number): Label | undefined {
  if (isBareFirst(clauses, at)) return secondParagraph(clauses);
  const { label } = item(clauses, at);
  const model = label?.through
    ? clauses.find((other) => other.label?.family === label.family && !other.label.through)?.label
    : label;
  return model && labelAfter(model);
}

const CAPTION = "見出し";

/** Whether a clause that was added has its number, but no words of the author's yet. */
export function isUnwritten(clauses: Clauses, at: number): boolean {
  const { key, label, text } = item(clauses, at);
  return key < 0 && !!label && (unbracketed(text) === CAPTION || (!text.trim() && endOf(clauses, at) === at + 1));
}

/** The paragraphs that stand directly under each heading that is numbered like the one at `at`. */
function bodiesLike(clauses: Clauses, at: number): EditedClause[][] {
  const { label, depth } = item(clauses, at);
  return clauses.flatMap((other, k) =>
    other.kind === "heading" && other.depth === depth && other.label?.family === label?.family
      ? [clauses.slice(k + 1, endOf(clauses, k)).filter((one) => one.depth === depth + 1 && one.kind === "paragraph")]
      : [],
  );
}

/** The only paragraph of a new article gets its number when a second follows, if the other articles number their first. */
function withFirstNumbered(clauses: Clauses, at: number): Clauses {
  const [clause, heading] = [item(clauses, at), clauses[at - 1]];
  const isOnly = heading?.kind === "heading" && heading.key < 0 && endOf(clauses, at - 1) === at + 1;
  if (!isOnly || clause.label || heading.runIn) return clauses;
  const label = bodiesLike(clauses, at - 1).find(([first, second]) => first?.label && second?.label)?.[0]?.label;
  return label ? clauses.with(at, { ...clause, label: labelAt(label, 1) }) : clauses;
}

/** A heading like that at `at`, with what such a heading opens with: an article for a chapter, and a paragraph for an article. */
function headingLike(clauses: Clauses, at: number, label: Label | undefined): Added[] {
  const { depth, text, runIn } = item(clauses, at);
  const caption = text.replace(unbracketed(text), text || !label ? CAPTION : "");
  const first = parentOf(clauses, at + 1) === at ? clauses[at + 1] : undefined;
  const heading: Added = { kind: "heading", depth, label, runIn, text: caption };
  if (first?.kind === "heading" && first.label && rankOf(first.label) > 0) {
    const last = clauses.slice(at, endOf(clauses, at)).findLast((other) => other.label?.family === first.label?.family)?.label;
    const runsOn = first.label.family === "条" && label?.family !== "annex";
    return [heading, ...headingLike(clauses, at + 1, runsOn && last ? labelAfter(last) : labelAt(first.label, 1))];
  }
  if (first?.kind === "heading" && first.label && label?.family !== "annex")
    return [heading, ...headingLike(clauses, at + 1, labelAfter(first.label))];
  // An only paragraph has a number only in a text that gives its other only paragraphs one.
  const sample = bodiesLike(clauses, at).find((body) => body.length === 1)?.[0]?.label;
  return [heading, empty(depth + 1, sample && !isHeading(first) && !runIn ? labelAt(sample, 1) : undefined)];
}

/** A clause of the same kind after the one at `at`. */
export function addAfter(clauses: Clauses, at: number): Edit {
  const { depth, kind } = item(clauses, at);
  const [end, label] = [endOfAll(clauses, at), nextLabel(clauses, at)];
  if (kind !== "heading") return inserted(clauses, end, [empty(depth, label)]);
  const added = headingLike(clauses, at, label);
  const start = item(added, 0).text.indexOf(CAPTION);
  const edit = inserted(clauses, end, added);
  return start < 0 ? { ...edit, at: end + 1 } : { ...edit, words: { start, end: start + CAPTION.length } };
}

/** An item under the clause at `at`, after those that it has. */
export function addUnder(clauses: Clauses, at: number): Edit {
  const bare = isBareFirst(clauses, at);
  const [end, holder] = [bare ? endOfAll(clauses, at) : endOf(clauses, at), bare ? at - 1 : at];
  const last = blocksOf(clauses).findLastIndex(({ parent, label }, k) => k > at && k < end && parent === holder && label);
  if (last >= 0) return addAfter(clauses, last);
  if (isBareFirst(clauses, at + 1)) return addAfter(clauses, at + 1);
  return inserted(clauses, end, [empty(item(clauses, holder).depth + 1, firstLabelUnder(clauses, at))]);
}

/** Where something without a number goes that follows the clause at `at`: its index and its depth. */
function placeBelow(clauses: Clauses, at: number): readonly [number, number] {
  const { kind, label, depth, cells } = item(clauses, at);
  return [cells ? endOf(clauses, at) : at + 1, depth + Number(kind === "heading" || !!label)];
}

export function addParagraph(clauses: Clauses, at: number): Edit {
  const [index, depth] = placeBelow(clauses, at);
  return inserted(clauses, index, [empty(depth)]);
}

export function addTable(clauses: Clauses, at: number): Edit {
  const [index, depth] = placeBelow(clauses, at);
  const head = rowOf(["項目", "内容"].map((text) => ({ text, header: true })));
  const row: Added = { kind: "row", depth, ...rowOf([{ text: "" }, { text: "" }]) };
  return { ...inserted(clauses, index, [{ kind: "row", depth, opensTable: true, ...head }, row]), at: index + 1 };
}

/** What Enter does, with `head` before the caret and `tail` after it. */
export function split(typed: Clauses, at: number, head: string, tail: string): Edit {
  const clauses = withFirstNumbered(typed, at);
  const clause = item(clauses, at);
  const { depth, editions } = clause;
  const first = parentOf(clauses, at + 1) === at ? clauses[at + 1] : undefined;
  if (isHeading(clause)) return first && (clause.runIn || !first.text) ? { clauses, at: at + 1 } : addParagraph(clauses, at);
  if (!tail) {
    const edit = addAfter(clauses.with(at, { ...clause, text: head }), at);
    return { ...edit, clauses: edit.clauses.with(edit.at, { ...item(edit.clauses, edit.at), editions }) };
  }
  const label = nextLabel(clauses, at);
  // At the start of a clause, the words keep their identity, and so the citations of them.
  if (!head)
    return inserted(clauses.with(at, { ...clause, label, text: tail }), at, [{ ...empty(depth, clause.label), editions }]);
  return inserted(clauses.with(at, { ...clause, text: head }), at + 1, [{ ...empty(depth, label), editions, text: tail }]);
}

/** Puts pasted clauses after the one at `at`, or after the clause above it that is numbered like the first of them. */
export function paste(clauses: Clauses, at: number, pasted: Clauses): Edit {
  const [first, blocks] = [item(pasted, 0), blocksOf(clauses)];
  const isPeer = (k: number): boolean =>
    !!first.label &&
    nextLabel(clauses, k)?.family === first.label.family &&
    (first.label.family === "1" || isHeading(clauses[k]) === isHeading(first));
  const above = lineage(blocks, at);
  const peer = above.findLast(isPeer) ?? (isHeading(first) ? above.findLast((k) => blocks[k]?.kind === "heading") : undefined);
  const [index, depth] = peer === undefined ? placeBelow(clauses, at) : [endOfAll(clauses, peer), item(clauses, peer).depth];
  let label = peer !== undefined && isPeer(peer) ? nextLabel(clauses, peer) : undefined;
  const added = pasted.map((clause): Added => {
    const placed = { ...clause, id: undefined, depth: depth + Math.max(0, clause.depth - first.depth) };
    if (!label || clause.depth > first.depth || clause.label?.family !== label.family) return placed;
    const own = label;
    label = labelAfter(own);
    return { ...placed, label: own, kind: clauses[peer ?? -1]?.kind === "heading" ? "heading" : clause.kind };
  });
  const edit = inserted(clauses, index, added);
  const { text } = item(added, added.length - 1);
  const result = { ...edit, at: index + added.length - 1, words: { start: text.length, end: text.length } };
  // An empty line that was made for the paste is used up by it.
  const isSpare = !item(clauses, at).text && !isHeading(clauses[at]) && endOf(clauses, at) === at + 1;
  return isSpare ? { ...result, clauses: result.clauses.toSpliced(at, 1), at: result.at - 1 } : result;
}
