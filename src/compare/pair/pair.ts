// Finds each block's counterpart. The evidence is used from the surest to the weakest: ids, identical text,
// the children already paired, similar text anywhere, similar text between the same neighbours, and last the
// place alone, for an item that was reworded beyond recognition where it stands.

import { type Block, item } from "../../document/document.ts";
import { isDivision, labelKey, rankOf } from "../../document/label.ts";
import { align, commonItems, FULL_GRID } from "../sequence.ts";
import { forEachReadingGap, forEachSiblingGap, type GapVisitor } from "./gaps.ts";
import { bigramsOf, nearestIn, similarity } from "./similarity.ts";
import { link, type Pairing, type Tree } from "./tree.ts";

/** Shorter texts, such as 「その他」 or 「削除」, recur by chance, and pair only where they stand. A whole sentence may be half as long. */
const DISTINCTIVE = 12;
/** Similarity needed by two blocks anywhere in the documents, in successive rounds. Stock phrases alone reach about 0.5. */
const ANYWHERE = [0.85, 0.72, 0.6] as const;
/** Similarity needed between the same neighbours under the same parent. */
const IN_PLACE = 0.28;
/** Rows of one table resemble each other, so they need more. */
const SAME_ROW = 0.5;
/** Added to a similarity for each of: parents paired, previous blocks paired, next blocks paired. */
const CONTEXT = 0.06;
/** The share of two clauses' text that must already be paired for the clauses to be one: at first, and in the end. */
const SAME_CONTENT = { sure: 0.6, likely: 0.25 } as const;
const CITED_NUMBER = /(?<=第)[\d一二三四五六七八九十百千]+(?=[条項号章節])/g;
/** Paragraphs that differ only in fewer numbers than this may well be two stock provisions. */
const MANY_CITATIONS = 3;
const SERVES = /^第.{1,30}関係$/;
const DELETED = /^\(?(?:削除|欠番)\)?\.?$/;

/** Rows pair with rows, articles with articles, chapters with chapters. */
function classOf(block: Block): string {
  if (block.kind === "row") return "row";
  if (block.label?.family === "annex") return `annex${/則/.test(block.label.text)}`;
  return rankOf(block.label) >= 0 ? (isDivision(block.label) ? "division" : "article") : "text";
}

function compatible(a: Block, b: Block): boolean {
  const [x, y] = [classOf(a), classOf(b)];
  // "3 定義" may become "第3条（定義）".
  return x === y || (a.kind === "heading" && b.kind === "heading" && (x === "text" || y === "text"));
}

function pairUnique(pairing: Pairing, keyOf: (tree: Tree, index: number) => string | undefined): void {
  const REPEATED = -1;
  const [olds, news] = [pairing.old, pairing.new].map((tree) => {
    const seen = new Map<string, number>();
    for (const index of tree.free()) {
      const key = keyOf(tree, index);
      if (key) seen.set(key, seen.has(key) ? REPEATED : index);
    }
    return seen;
  });
  for (const [key, a] of olds ?? []) {
    const b = news?.get(key) ?? REPEATED;
    if (a !== REPEATED && b !== REPEATED && compatible(pairing.old.block(a), pairing.new.block(b))) link(pairing, a, b);
  }
}

/** Pairs clauses whose contents have been paired with each other, innermost first. */
function pairByContent(pairing: Pairing, needed: number): void {
  const { old, new: now } = pairing;
  for (const a of old.free().reverse()) {
    const votes = new Map<number, number>();
    for (const child of item(old.children, a)) {
      const partner = old.partner(child);
      const b = partner < 0 ? -1 : now.block(partner).parent;
      if (b >= 0 && now.isFree(b)) votes.set(b, (votes.get(b) ?? 0) + item(old.weights, child) + item(now.weights, partner));
    }
    let best = { index: -1, score: needed };
    for (const [b, weight] of votes) {
      const below = item(old.weights, a) - old.key(a).length + item(now.weights, b) - now.key(b).length - 2;
      const own = similarity(old.bigrams(a), now.bigrams(b));
      // A paragraph is mostly its own words; a heading is only the name of what it holds.
      const score = old.block(a).kind === "heading" ? weight / below + own / 2 : (weight / below) * 0.7 + own / 2;
      if (score >= best.score && compatible(old.block(a), now.block(b))) best = { index: b, score };
    }
    if (best.index >= 0) link(pairing, a, best.index);
  }
}

function likeness({ old, new: now }: Pairing, a: number, b: number): number {
  const [x, y] = [old.block(a), now.block(b)];
  if (!compatible(x, y)) return 0;
  if (old.key(a) === now.key(b)) return old.key(a) !== "" || labelKey(x.label) === labelKey(y.label) ? 1 : IN_PLACE;
  const text = similarity(old.bigrams(a), now.bigrams(b));
  if (!x.cells || !y.cells) return text;
  // A row is known by its first cell, or by most of its cells.
  const [before, after] = [old.key(a).split("\t").filter(Boolean), now.key(b).split("\t").filter(Boolean)];
  const kept = before.filter((cell) => after.includes(cell)).length / Math.max(before.length, after.length, 1);
  return Math.min(0.99, (text + kept) / 2 + (before[0] === after[0] ? 0.35 : 0));
}

function context({ old, new: now }: Pairing, a: number, b: number): number {
  const [parentA, parentB] = [old.block(a).parent, now.block(b).parent];
  const sameParent = parentA < 0 ? parentB < 0 : parentB >= 0 && old.partner(parentA) === parentB;
  return CONTEXT * (Number(sameParent) + Number(b > 0 && old.partner(a - 1) === b - 1) + Number(old.partner(a + 1) === b + 1));
}

function pairInOrder(pairing: Pairing, score: (a: number, b: number) => number): GapVisitor {
  return (olds, news) => {
    for (const [i, k] of align(olds.length, news.length, (row, column) => score(item(olds, row), item(news, column))))
      link(pairing, item(olds, i), item(news, k));
  };
}

function pairSimilarInGaps(pairing: Pairing, needed: number): GapVisitor {
  const { old, new: now } = pairing;
  return pairInOrder(pairing, (a, b) => {
    const score = needed === 1 && old.key(a) !== now.key(b) ? 0 : likeness(pairing, a, b);
    const [x, y] = [old.block(a), now.block(b)];
    if (score < (x.cells ? Math.max(needed, SAME_ROW) : needed)) return 0;
    // Captions share stock words (…の禁止), so headings over unrelated text need more than a family likeness.
    if (x.kind === "heading" && score < item(ANYWHERE, 2) && item(old.children, a).length && item(now.children, b).length)
      return 0;
    return score + (labelKey(x.label) === labelKey(y.label) ? 0.01 : 0);
  });
}

/** A long stretch of texts that repeat is too long to weigh every pair in, and is diffed instead. */
function pairIdenticalInGaps(pairing: Pairing): GapVisitor {
  const MOST_EDITS = 1000;
  const spelt = (tree: Tree, indices: readonly number[]): string[] =>
    indices.map((index) => `${classOf(tree.block(index))} ${tree.key(index) || tree.key(Math.min(index + 1, tree.root - 1))}`);
  return (olds, news) => {
    const matches =
      olds.length * news.length > FULL_GRID && commonItems(spelt(pairing.old, olds), spelt(pairing.new, news), MOST_EDITS);
    if (matches) for (const [i, k] of matches) link(pairing, item(olds, i), item(news, k));
    else pairSimilarInGaps(pairing, 1)(olds, news);
  };
}

interface Candidate {
  readonly a: number;
  readonly b: number;
  readonly score: number;
}

function candidatesAnywhere(pairing: Pairing): Candidate[] {
  const [olds = [], news = []] = [pairing.old, pairing.new].map((tree) =>
    tree.free().filter((index) => tree.key(index).length >= DISTINCTIVE && !tree.block(index).cells),
  );
  if (!olds.length || !news.length) return [];
  const nearest = nearestIn(news.map((index) => pairing.new.key(index)));
  const lowest = item(ANYWHERE, 2) - 3 * CONTEXT;
  return olds.flatMap((a) =>
    nearest(pairing.old.key(a))
      .map((at) => ({ a, b: item(news, at), score: likeness(pairing, a, item(news, at)) }))
      .filter(({ score }) => score >= lowest),
  );
}

function pairBest(pairing: Pairing, candidates: readonly Candidate[], needed: number): void {
  const isOpen = ({ a, b }: Candidate): boolean => pairing.old.isFree(a) && pairing.new.isFree(b);
  const ranked = candidates.filter(isOpen).map((candidate) => {
    const { a, b, score } = candidate;
    // Two short texts are alike by chance more often than two long ones.
    const doubt = score < 1 ? 3 / Math.min(pairing.old.key(a).length, pairing.new.key(b).length) : 0;
    return { a, b, score: score + context(pairing, a, b) - doubt };
  });
  for (const candidate of ranked.sort((x, y) => y.score - x.score))
    if (candidate.score >= needed && isOpen(candidate)) link(pairing, candidate.a, candidate.b);
}

/** The start of a clause's whole text: enough to recognise it by. */
function openingOf(tree: Tree, index: number): string {
  let text = tree.key(index);
  for (let at = index + 1; at < tree.root && tree.block(at).parent >= index && text.length < 1000; at++) text += tree.key(at);
  return text.slice(0, 1000);
}

/** Headings whose captions and text, taken together, are alike, though no single paragraph is. */
function pairReworkedClauses(pairing: Pairing): GapVisitor {
  const { old, new: now } = pairing;
  // The longer two unrelated texts are, the more stock phrases they share.
  const needed = (length: number): number => 0.33 + 0.25 * Math.min(1, length / 600);
  return (olds, news) => {
    const [before, after] = [olds.filter((a) => item(old.children, a).length), news.filter((b) => item(now.children, b).length)];
    const [x, y] = [
      new Map(before.map((a) => [a, bigramsOf(openingOf(old, a))])),
      new Map(after.map((b) => [b, bigramsOf(openingOf(now, b))])),
    ];
    pairInOrder(pairing, (a, b) => {
      const [p, q] = [x.get(a), y.get(b)];
      if (!p || !q || !compatible(old.block(a), now.block(b))) return 0;
      const score = similarity(p, q) + similarity(old.bigrams(a), now.bigrams(b)) / 3;
      return score >= needed(Math.min(p.length, q.length)) ? score : 0;
    })(before, after);
  };
}

/** What is left between the same neighbours: an item rewritten where it stands, or turned into 「削除」. */
function pairByPlace(pairing: Pairing): GapVisitor {
  const { old, new: now } = pairing;
  const isDeleted = (tree: Tree, index: number): boolean =>
    DELETED.test(tree.key(index)) || DELETED.test(tree.keys[item(tree.children, index)[0] ?? -1] ?? "");
  return (olds, news) =>
    pairInOrder(pairing, (a, b) => {
      const [x, y] = [old.block(a), now.block(b)];
      if (!compatible(x, y) || (x.kind === "title") !== (y.kind === "title")) return 0;
      if (x.cells) {
        const score = likeness(pairing, a, b);
        return olds.length === news.length || score > SAME_ROW / 4 ? 1 + score / 10 : 0;
      }
      const sameLabel = labelKey(x.label) === labelKey(y.label);
      if (isDeleted(old, a) || isDeleted(now, b)) return sameLabel ? 2 : olds.length === news.length ? 1 : 0;
      if (x.kind === "title" || (x.label?.family === "annex" && sameLabel && olds.length === news.length)) return 1;
      // An article with another caption and other text is another article.
      const named = x.kind === "heading" && old.key(a) !== "" && now.key(b) !== "" && item(old.children, a).length > 0;
      if (named || (x.kind === "heading") !== (y.kind === "heading") || (x.kind === "formula") !== (y.kind === "formula"))
        return 0;
      if (x.label?.family !== y.label?.family) return olds.length === 1 && news.length === 1 && x.parent >= 0 ? 0.5 : 0;
      if (olds.length === news.length) return x.parent >= 0 || old.blocks.length === 1 || sameLabel ? 1 : 0;
      return sameLabel && labelKey(x.label) !== "" && x.kind !== "heading" ? 1 : 0;
    })(olds, news);
}

/** Identical siblings that changed places, however short. */
function pairReordered(pairing: Pairing): void {
  pairUnique(pairing, (tree, index) => {
    const { parent } = tree.block(index);
    const home = parent < 0 ? "root" : tree === pairing.old ? tree.partner(parent) : parent;
    return home === -1 || tree.key(index) === "" || DELETED.test(tree.key(index)) ? undefined : `${home} ${tree.key(index)}`;
  });
}

export function pair(old: Tree, now: Tree): Pairing {
  const pairing = { old, new: now };
  pairUnique(pairing, (tree, index) => tree.block(index).id);
  pairUnique(pairing, (tree, index) =>
    tree.key(index).length >= (tree.key(index).endsWith(".") ? DISTINCTIVE / 2 : DISTINCTIVE) && !tree.block(index).cells
      ? tree.key(index)
      : undefined,
  );
  // A renumbering can change every citation in a paragraph, and leave little else to know it by.
  pairUnique(pairing, (tree, index) => {
    const pieces = tree.block(index).cells ? [] : tree.key(index).split(CITED_NUMBER);
    return pieces.length > MANY_CITATIONS ? pieces.join("") : undefined;
  });
  pairByContent(pairing, SAME_CONTENT.sure);
  // 別表第1（第5条関係） is known by what it holds: the number in its caption is only a citation.
  pairUnique(pairing, (tree, index) =>
    SERVES.test(tree.key(index)) ? tree.keys[item(tree.children, index)[0] ?? -1] : undefined,
  );
  pairUnique(pairing, (tree, index) =>
    tree.block(index).kind === "heading" && !DELETED.test(tree.key(index)) ? tree.key(index) : undefined,
  );
  pairReordered(pairing);
  forEachSiblingGap(pairing, pairIdenticalInGaps(pairing));
  const candidates = candidatesAnywhere(pairing);
  for (const needed of ANYWHERE) {
    pairBest(pairing, candidates, needed);
    pairByContent(pairing, SAME_CONTENT.sure);
    forEachSiblingGap(pairing, pairSimilarInGaps(pairing, needed));
  }
  pairByContent(pairing, SAME_CONTENT.likely);
  forEachSiblingGap(pairing, pairReworkedClauses(pairing));
  pairReordered(pairing);
  forEachSiblingGap(pairing, pairSimilarInGaps(pairing, IN_PLACE));
  forEachReadingGap(pairing, pairSimilarInGaps(pairing, item(ANYWHERE, 2)));
  pairByContent(pairing, SAME_CONTENT.likely);
  forEachSiblingGap(pairing, (olds, news) => {
    pairSimilarInGaps(pairing, IN_PLACE)(olds, news);
    if (olds.every((a) => old.isFree(a))) pairByPlace(pairing)(olds, news);
  });
  forEachSiblingGap(pairing, pairByPlace(pairing));
  return pairing;
}
