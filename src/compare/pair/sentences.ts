// Aligns the sentences within each run of changed blocks. A paragraph whose sentences face several paragraphs on the other
// side is cut into pieces, which are then paired like any other blocks. So a sentence that survives a split, a merger or an
// insertion in mid-paragraph is never shown as deleted and added.
//
//   old  2 届け出ます。 | ただし、…。          new  2 届け出ます。⏎3 ただし、…。

import type { Document } from "../../document/document.ts";
import { type Block, item } from "../../document/document.ts";
import { labelKey } from "../../document/label.ts";
import { fold } from "../../japanese/fold.ts";
import type { Range } from "../../japanese/range.ts";
import { sentencesOf } from "../../japanese/sentences.ts";
import { align, heaviestIncreasing, sameOnBothSides } from "../sequence.ts";
import { type Bigrams, bigramsOf, sharedBigrams, similarity } from "./similarity.ts";
import { keysOf, wordingOf } from "./tree.ts";

/** A sentence, and the block that it is in. */
interface Sentence extends Range {
  readonly block: number;
  readonly key: string;
  readonly bigrams: Bigrams;
}

/** Shorter sentences, such as 「以下同じ。」, are aligned only if they are the same. */
const SHORTEST = 10;
/** Two sentences are aligned if this share of the shorter is found in the longer, and at least `whole` of both. */
const ALIKE = { shorter: 0.55, whole: 0.4 };
/** A sentence that passes under another heading must be nearly unchanged, since articles share stock sentences. */
const NEARLY_UNCHANGED = 0.85;
/** So must one that lands more than this many blocks further on, since all between would share its row. */
const FARTHEST = 3;
/** A cut must spare at least this share of a sentence from being underlined. */
const LEAST_GAIN = 0.45;

const canCut = ({ kind, digest, fractions }: Block): boolean => kind === "paragraph" && !digest && !fractions;

/** This many characters identify how a paragraph begins. */
const OPENING = 12;
/** 連絡先: , before what it introduces. */
const TERM = /^[^:：]{2,20}[:：]\s*/;
const COMMAS = /[、，]/g;
/** （注記。） at the start of a sentence, which may belong to the one before. */
const ASIDE = /^\p{Ps}\P{Pe}*\p{Po}\p{Pe}/u;

/** Words that stand in front of a sentence on one side may be a line of their own on the other, if they are no longer than this. */
const LONGEST_CAPTION = 20;

/** How the blocks of the other side begin, and those of them that are short enough to be a caption. */
interface Others {
  readonly openings: ReadonlySet<string>;
  readonly captions: readonly string[];
  /** The blocks that are only a term and its colon. */
  readonly terms: ReadonlySet<string>;
}

const withoutStop = (key: string): string => key.replace(/[.:]$/, "");

/** A sentence is also cut after a caption, a comma or an aside, if the words that follow begin a paragraph on the other side. */
function withPhrases(text: string, { start, end }: Range, { openings, captions, terms }: Others): Range[] {
  if (!openings.size && !terms.size) return [{ start, end }];
  const caption = start === 0 ? captions.find((words) => text.startsWith(words)) : undefined;
  const aside = ASIDE.exec(text.slice(start, end))?.[0];
  const commas = Array.from(text.slice(start, end).matchAll(COMMAS), ({ index }) => start + index + 1);
  const starts = [
    ...(caption ? [caption.length] : []),
    ...(aside && !caption ? [start + aside.length] : []),
    ...commas.filter((at) => at - start >= OPENING && at - start > ((caption ?? aside)?.length ?? 0)),
  ].filter((at) => at < end && openings.has(fold(text.slice(at, at + 2 * OPENING)).slice(0, OPENING)));
  const term = start === 0 ? TERM.exec(text)?.[0] : undefined;
  if (term && term.length < end && terms.has(fold(term)) && !starts.length) starts.push(term.length);
  return [start, ...starts].map((from, k) => ({ start: from, end: starts[k] ?? end }));
}

/** The sentences of the blocks [from, to). `others` are the keys of the blocks that they may face. */
function sentencesIn(blocks: readonly Block[], from: number, to: number, others: readonly string[]): Sentence[] {
  const own = new Set(
    keysOf(blocks)
      .slice(from, to)
      .map((key) => key.slice(0, OPENING)),
  );
  const openings = new Set(others.map((key) => key.slice(0, OPENING)).filter((key) => key.length === OPENING && !own.has(key)));
  const captions = openings.size ? others.map(withoutStop).filter(({ length }) => length > 1 && length <= LONGEST_CAPTION) : [];
  const terms = new Set(others.filter((key) => key.endsWith(":") && !own.has(key)));
  return blocks.slice(from, to).flatMap((block, k) =>
    (canCut(block) ? sentencesOf(block.text) : [])
      .flatMap((sentence) => withPhrases(block.text, sentence, { openings, captions, terms }))
      .map(({ start, end }) => {
        const key = withoutStop(wordingOf(fold(block.text.slice(start, end))));
        return { start, end, block: from + k, key, bigrams: bigramsOf(key) };
      }),
  );
}

/** How many characters aligning two sentences keeps. It is 0 if they are not alike. */
function keptBy(a: Sentence, b: Sentence): number {
  const shorter = Math.min(a.key.length, b.key.length);
  if (a.key === b.key || shorter < SHORTEST) return a.key === b.key ? shorter : 0;
  const mean = (a.key.length + b.key.length) / 2;
  if (shorter < ALIKE.whole * mean) return 0;
  const shared = sharedBigrams(a.bigrams, b.bigrams);
  return shared >= ALIKE.shorter * shorter && shared >= ALIKE.whole * mean ? (shared * shared) / mean : 0;
}

/** The runs between the blocks that each side has once and that keep their order, as [old from, old to, new from, new to]. */
function changedRuns(olds: readonly string[], news: readonly string[]): (readonly [number, number, number, number])[] {
  const anchors = sameOnBothSides(olds, news);
  const chain = heaviestIncreasing(anchors.map(([, b]) => b)).map((at) => item(anchors, at));
  const runs: (readonly [number, number, number, number])[] = [];
  let [a, b] = [0, 0];
  for (const [nextOld, nextNew] of [...chain, [olds.length, news.length] as const]) {
    let [oldTo, newTo] = [nextOld, nextNew];
    for (; a < oldTo && b < newTo && olds[a] === news[b]; a++) b++;
    for (; a < oldTo && b < newTo && olds[oldTo - 1] === news[newTo - 1]; oldTo--) newTo--;
    if (a < oldTo && b < newTo && oldTo - a + newTo - b > 2) runs.push([a, oldTo, b, newTo]);
    [a, b] = [nextOld + 1, nextNew + 1];
  }
  return runs;
}

/** One side of a run, with the position of the sentence that each of its sentences faces. */
interface Aligned {
  readonly blocks: readonly Block[];
  readonly sentences: readonly Sentence[];
  readonly facing: ReadonlyMap<number, number>;
}

const wordingIn = ({ sentences }: Aligned, keep: (sentence: Sentence, at: number) => boolean): Bigrams =>
  bigramsOf(
    sentences
      .filter(keep)
      .map(({ key }) => key)
      .join(""),
  );

/** Whether the sentence at `at` is better faced by its own partner than by `former`, the block that those before it face. */
function isWorthCutting(own: Aligned, other: Aligned, at: number, former: number): boolean {
  const [sentence, partner] = [item(own.sentences, at), item(other.sentences, own.facing.get(at) ?? -1)];
  const crossesHeading = other.blocks.slice(former + 1, partner.block).some(({ kind }) => kind === "heading");
  if ((crossesHeading || partner.block - former > FARTHEST) && similarity(sentence.bigrams, partner.bigrams) < NEARLY_UNCHANGED)
    return false;
  const there = wordingIn(other, ({ block }) => block === former);
  const [without, withIt] = [at - 1, at].map((last) =>
    sharedBigrams(
      wordingIn(own, ({ block }, k) => block === sentence.block && k <= last),
      there,
    ),
  );
  const gain = sharedBigrams(sentence.bigrams, partner.bigrams) - ((withIt ?? 0) - (without ?? 0));
  return sentence.key === partner.key || gain >= LEAST_GAIN * Math.min(sentence.key.length, partner.key.length);
}

/** Adds to `cuts`, by block, the offsets at which its sentences pass from facing one block to facing another. */
function findCuts(own: Aligned, other: Aligned, cuts: Map<number, number[]>): void {
  const blockAt = ({ sentences }: Aligned, at: number): number | undefined => sentences[at]?.block;
  let previous: readonly [own: number, other: number] = [-1, -1];
  for (const [at, partner] of own.facing) {
    const [block = -1, former = -1] = [blockAt(own, at), blockAt(other, previous[1])];
    if (blockAt(own, previous[0]) === block && former !== blockAt(other, partner)) {
      if (!isWorthCutting(own, other, at, former)) continue;
      // Rewritten sentences just before this one go with it, if its partner has such sentences before it too.
      let back = 0;
      while (at - back - 1 > previous[0] && blockAt(other, partner - back - 1) === blockAt(other, partner)) back++;
      cuts.set(block, [...(cuts.get(block) ?? []), item(own.sentences, at - back).start]);
    }
    previous = [at, partner];
  }
}

function pieceOf(block: Block, start: number, end: number): Block {
  const bindings = block.bindings
    ?.filter((binding) => binding.start >= start && binding.end <= end)
    .map((binding) => ({ ...binding, start: binding.start - start, end: binding.end - start }));
  return { ...block, id: undefined, text: block.text.slice(start, end), bindings: bindings?.length ? bindings : undefined };
}

function cutAt(document: Document, cuts: ReadonlyMap<number, readonly number[]>): Document {
  if (!cuts.size) return document;
  const blocks: Block[] = [];
  const places: number[] = [];
  document.blocks.forEach((given, index) => {
    const block = { ...given, parent: places[given.parent] ?? -1 };
    const first = blocks.length;
    const starts = cuts.get(index) ?? [];
    places.push(first);
    blocks.push(starts.length ? pieceOf(block, 0, item(starts, 0)) : block);
    starts.forEach((start, k) => {
      blocks.push({ ...pieceOf(block, start, starts[k + 1] ?? Infinity), label: undefined, parent: first, continues: true });
    });
  });
  return { ...document, blocks, leftOut: document.leftOut?.map((part) => ({ ...part, block: places[part.block ?? -1] })) };
}

const numbersOf = (blocks: readonly Block[]): string => blocks.map(({ label }) => labelKey(label)).join("");

/** Both documents, with each paragraph cut where the other side has a break between the same sentences. */
export function cutAtSentences(old: Document, now: Document): readonly [Document, Document] {
  const [oldCuts, newCuts] = [new Map<number, number[]>(), new Map<number, number[]>()];
  for (const [oldFrom, oldTo, newFrom, newTo] of changedRuns(keysOf(old.blocks), keysOf(now.blocks))) {
    const olds = sentencesIn(old.blocks, oldFrom, oldTo, keysOf(now.blocks).slice(newFrom, newTo));
    const news = sentencesIn(now.blocks, newFrom, newTo, keysOf(old.blocks).slice(oldFrom, oldTo));
    if ([...olds, ...news].every(({ start }) => start === 0)) continue;
    // Where the numbers stay as they were, nothing has split or merged, and only a sentence that is nearly unchanged changes blocks.
    const numbers = oldTo - oldFrom === newTo - newFrom ? numbersOf(old.blocks.slice(oldFrom, oldTo)) : "";
    const keepsNumbers = numbers !== "" && numbers === numbersOf(now.blocks.slice(newFrom, newTo));
    const mayFace = (a: Sentence, b: Sentence): boolean =>
      !keepsNumbers || a.block - oldFrom === b.block - newFrom || similarity(a.bigrams, b.bigrams) >= NEARLY_UNCHANGED;
    const pairs = align(olds.length, news.length, (i, k) =>
      mayFace(item(olds, i), item(news, k)) ? keptBy(item(olds, i), item(news, k)) : 0,
    );
    const before = { blocks: old.blocks, sentences: olds, facing: new Map(pairs) };
    const after = { blocks: now.blocks, sentences: news, facing: new Map(pairs.map(([i, k]) => [k, i])) };
    findCuts(before, after, oldCuts);
    findCuts(after, before, newCuts);
  }
  return [cutAt(old, oldCuts), cutAt(now, newCuts)];
}
