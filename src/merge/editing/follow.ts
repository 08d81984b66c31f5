// After one edit, gives the clauses their numbers, and spells each citation for the clause that it reached before.
//
//   第1条 第2条「第1条の…」   with an article put first   gives   第1条 第2条 第3条「第2条の…」

import { citationsIn, depthOf, type Step } from "../../citation/grammar.ts";
import { link, Tree } from "../../compare/pair/tree.ts";
import { item } from "../../document/document.ts";
import { type Label, rises } from "../../document/label.ts";
import { withText } from "../../document/row.ts";
import { bracketDirection, unbracketed } from "../../japanese/brackets.ts";
import { rememberedFor } from "../../japanese/remembered.ts";
import { respellCitations } from "../citations.ts";
import { NodeTree } from "../identity.ts";
import { isDotted, renumber } from "../renumber.ts";
import { piecesOf, plain, type Word } from "../words.ts";
import { blocksOf, type Clauses, type EditedClause, isHeading, parentOf, reachOf } from "./clause.ts";

type Pair = readonly [before: Clauses, now: Clauses];

const standsAlike = (a: EditedClause, b: EditedClause): boolean =>
  a === b ||
  (a.key === b.key && a.depth === b.depth && a.label?.text === b.label?.text && String(a.editions) === String(b.editions));

/** The clauses of each text from the first that stands differently to the last, with one more at each end. */
function rearranged([before, now]: Pair): readonly [number[], number[]] | undefined {
  const shortest = Math.min(before.length, now.length);
  let [start, back] = [0, 0];
  while (start < shortest && standsAlike(item(before, start), item(now, start))) start++;
  if (start === before.length && start === now.length) return undefined;
  while (back < shortest - start && standsAlike(item(before, before.length - 1 - back), item(now, now.length - 1 - back))) back++;
  const range = (clauses: Clauses): number[] => [...clauses.keys()].slice(Math.max(0, start - 1), clauses.length - back + 1);
  return [range(before), range(now)];
}

/** For each clause, the key of the heading that it is or stands under. */
function headingsOf(clauses: Clauses): number[] {
  const keys: number[] = [];
  for (const block of blocksOf(clauses)) keys.push(block.kind === "heading" ? block.key : (keys[block.parent] ?? -1));
  return keys;
}

/** The two texts as each edition has them. Editions that have the same clauses share one view. */
function viewsOf(texts: Pair, editions: readonly string[]): Pair[] {
  const limits = texts.flat().flatMap((clause) => (clause.editions ? [clause.editions] : []));
  if (!limits.length) return [texts];
  const distinct = new Map(editions.map((edition) => [limits.map((limit) => limit.includes(edition)).join(), edition]));
  const reaches = texts.map((clauses) => reachOf(clauses, editions));
  const view = (side: 0 | 1, edition: string): Clauses => texts[side].filter((_, at) => reaches[side]?.[at]?.includes(edition));
  return Array.from(distinct.values(), (edition) => [view(0, edition), view(1, edition)]);
}

/** The labels by key. Where the editions would number a clause differently, it gets the highest number, so that none has two alike. */
function labelsAfter(texts: Pair, editions: readonly string[]): Map<number, Label> {
  const labels = new Map<number, Label>();
  for (const [before, now] of viewsOf(texts, editions)) {
    // Only the numbers matter here, so the trees are spared the folding of their words.
    const treeOf = (clauses: Clauses): Tree => new Tree(blocksOf(clauses), Array<string>(clauses.length).fill(""));
    const pairing = { old: treeOf(before), new: treeOf(now) };
    const indices = new Map(before.map(({ key }, at) => [key, at]));
    for (const [at, { key }] of now.entries()) link(pairing, indices.get(key) ?? -1, at);
    const changed = renumber(pairing);
    now.forEach(({ key, label: typed }, at) => {
      const [label, other] = [changed.get(at) ?? typed, labels.get(key)];
      if (label && (!other || rises(other, label))) labels.set(key, label);
    });
  }
  return labels;
}

/** Where an article's first 項 had no number and is gone, the 項 that is now first loses its number. */
function withFirstUnnumbered([before, now]: Pair): Clauses {
  const opensBare = new Set(
    before.filter(({ label }, at) => label?.family === "条" && before[at + 1] && !before[at + 1]?.label).map(({ key }) => key),
  );
  return now.map((clause, at) =>
    clause.label?.number[0] === 2 && !isHeading(clause) && parentOf(now, at) === at - 1 && opensBare.has(now[at - 1]?.key ?? -1)
      ? { ...clause, label: undefined }
      : clause,
  );
}

const citationsOf = rememberedFor(({ text }: EditedClause) => citationsIn(text));

/** Cuts an edited text at those of `cited` that it still has, and takes them out of that list. */
function wordsAmong(text: string, cited: Word[]): Word[] {
  let at = 0;
  const words = citationsIn(text).flatMap(({ start, end }) => {
    const found = cited.findIndex((word) => word.text === text.slice(start, end));
    if (found < 0) return [];
    const between = plain(text.slice(at, start));
    at = end;
    return [between, ...cited.splice(found, 1)];
  });
  return [...words, plain(text.slice(at))];
}

/** Respells the citations of those clauses of one view that are `due`, and gives those clauses. */
function recited([before, now]: Pair, due: ReadonlySet<number>): EditedClause[] {
  const old = new Map(before.map((clause) => [clause.key, clause]));
  const texts = new Map(now.map(({ key, text }) => [key, text]));
  const gone = before.filter(({ key }) => !texts.has(key));
  // A clause that was divided between editions is still the same clause to those that cite it.
  const nodeOf = ({ key, text, depth }: EditedClause): number => {
    const twin = old.has(key) ? -1 : gone.findIndex((other) => other.text === text && other.depth === depth);
    return twin < 0 ? key : item(gone.splice(twin, 1), 0).key;
  };
  const keysOf = (clauses: Clauses): number[] => clauses.map(({ key }) => key);
  const [side, merged] = [new NodeTree(blocksOf(before), keysOf(before)), new NodeTree(blocksOf(now), now.map(nodeOf))];
  const piecesAt = (node: number): Word[] =>
    (piecesOf(side, node) ?? []).map((word) => (old.get(node)?.lost?.includes(word.text) ? plain(word.text) : word));
  // Words that were split off a clause, or joined to another, take their citations along.
  const loose = before
    .flatMap(({ key, text }) => (merged.block(key)?.text === text ? [] : piecesAt(key)))
    .filter(({ cited }) => cited);
  const words = now.map(({ key, text }, at) => {
    const node = item(merged.nodes, at);
    return !due.has(key) ? [] : old.get(node)?.text === text ? piecesAt(node) : wordsAmong(text, loose);
  });
  const lost = new Map<number, string[]>();
  const spelt = respellCitations(merged, words, (at, { text }) => {
    lost.set(at, [...(lost.get(at) ?? now[at]?.lost ?? []), text]);
    return text;
  });
  return now.flatMap((clause, at) => {
    if (!due.has(clause.key)) return [];
    const text = item(spelt, at);
    return text === clause.text && !lost.has(at) ? clause : { ...withText(clause, text), lost: lost.get(at) ?? clause.lost };
  });
}

/** Editions share the words of a clause, so it is respelt once, for the first edition that has it. */
function withCitations(
  texts: Pair,
  editions: readonly string[],
  mayChange: (clause: EditedClause, at: number) => boolean,
): Clauses {
  const now = texts[1];
  const due = new Set(now.filter((clause, at) => citationsOf(clause).length && mayChange(clause, at)).map(({ key }) => key));
  const done = new Map<number, EditedClause>();
  for (const view of due.size ? viewsOf(texts, editions) : [])
    for (const clause of view[1].some(({ key }) => due.has(key)) ? recited(view, due) : []) {
      done.set(clause.key, clause);
      due.delete(clause.key);
    }
  return now.map((clause) => done.get(clause.key) ?? clause);
}

/** The headings whose words differ between two texts that have the same clauses. */
const recaptioned = ([before, now]: Pair): number[] =>
  [...now.keys()].filter((at) => now[at]?.kind === "heading" && now[at].text !== before[at]?.text);

/** A caption that is being typed is empty for a moment, or has a bracket that would end a citation's. */
function isQuotable({ text }: EditedClause): boolean {
  const caption = unbracketed(text).trim();
  return caption !== "" && !caption.includes("{{") && ![...caption].some(bracketDirection);
}

/** Gives each caption that cannot be quoted the words that it had before, so that its citations wait for its next words. */
export function withQuotableCaptions(before: Clauses, now: Clauses): Clauses {
  let old: ReadonlyMap<number, EditedClause> | undefined;
  return now.map((clause, at) => {
    if (clause.kind !== "heading" || clause === before[at] || isQuotable(clause)) return clause;
    old ??= new Map(before.map((one) => [one.key, one]));
    const { text } = old.get(clause.key) ?? clause;
    return text === clause.text ? clause : { ...clause, text };
  });
}

/** Gives `now` with the numbers and citations that follow from the edit. A clause that stays as it is, is the same object. */
export function follow(before: Clauses, now: Clauses, editions: readonly string[]): Clauses {
  const ranges = rearranged([before, now]);
  if (!ranges) {
    const captions = recaptioned([before, now]).map((at) => unbracketed(item(before, at).text));
    const quotes = ({ text }: EditedClause): boolean => captions.some((caption) => text.includes(caption));
    return captions.length ? withCitations([before, now], editions, quotes) : now;
  }
  const shaped = withFirstUnnumbered([before, now]);
  const headings = [headingsOf(before), headingsOf(shaped)] as const;
  const touched = new Set(ranges.flatMap((range, side) => range.map((at) => headings[side]?.[at])));
  // The items of an article that was not touched keep their numbers.
  const counted = (clauses: Clauses, side: 0 | 1): Clauses =>
    clauses.filter(({ kind, label }, at) => kind === "heading" || touched.has(headings[side][at]) || (label && isDotted(label)));
  const labels = labelsAfter([counted(before, 0), counted(shaped, 1)], editions);
  const numbered = shaped.map((clause) => {
    const label = labels.get(clause.key) ?? clause.label;
    return label?.text === clause.label?.text ? clause : { ...clause, label, unsure: undefined };
  });
  const outlineOf = (clauses: Clauses): Clauses =>
    clauses.filter(({ kind, label }) => kind === "heading" || (label && isDotted(label)));
  const keepsArticles = !rearranged([outlineOf(before), outlineOf(numbered)]) && !touched.has(-1);
  const hasArticles = numbered.some(({ label }) => label?.family === "条");
  const names = new Set(
    [before, numbered].flatMap((clauses) =>
      clauses.flatMap(({ key, label }) => (touched.has(key) ? (label?.number[0] ?? 0) : [])),
    ),
  );
  // From elsewhere, only a citation of an article can reach what was touched. While no article has moved, it must name that one.
  const mayReach = ({ unit, relative, number, label }: Step): boolean =>
    (depthOf(unit) <= depthOf("条") || !hasArticles || (!!label && isDotted(label))) &&
    (!keepsArticles || !!relative || unit === "annex" || names.has(number[0] ?? 0) || (!!label && isDotted(label)));
  return withCitations(
    [before, numbered],
    editions,
    (clause, at) => touched.has(headings[1][at]) || citationsOf(clause).some(({ steps }) => steps.some(mayReach)),
  );
}
