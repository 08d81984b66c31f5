// Merges one text phrase by phrase. A binding is one word. So is a citation, which is compared by the clause that it reaches.
//
//   base 第3条の15日前,  ours 第4条の15日前 (renumbered),  theirs 第3条の40日前  →  (that clause)の40日前

import { citationsIn } from "../citation/grammar.ts";
import { type Reference, type References, referencesOf } from "../citation/references.ts";
import { wordsOf } from "../citation/words.ts";
import { trimmed } from "../compare/mark/edits.ts";
import { item } from "../document/document.ts";
import { CELL_BREAK } from "../document/row.ts";
import { fold } from "../japanese/fold.ts";
import { NUMERAL } from "../japanese/numerals.ts";
import { phraseStarts } from "../japanese/phrases.ts";
import { endsSentence, sentencesOf } from "../japanese/sentences.ts";
import { bestPairs, gistOf, likeness } from "./alike.ts";
import { each, markParts, type Names, type Three, winningSide } from "./conflict.ts";
import type { NodeTree } from "./identity.ts";
import { mergeOrder } from "./order.ts";
import { clustersOf, type Divided, growthOf, type PhraseEdit, phraseEdits } from "./phrase-edits.ts";

/** A citation, and the text in which it was written. */
export interface CitationOrigin {
  readonly side: NodeTree;
  readonly from: number;
  readonly reference: Reference;
}

export interface Word {
  readonly text: string;
  /** Words with equal keys say the same. */
  readonly key: string;
  readonly cited?: CitationOrigin;
}

export interface MergedWords {
  readonly words: readonly Word[];
  readonly clashes: boolean;
}

/** {{cap}}, or the tab between two cells. */
const ATOM = new RegExp(String.raw`(\{\{[^{}]*\}\}|${CELL_BREAK})`);
/** The 3 of 第3条, the の二 of 第三条の二, the ロ of (1)ロ. */
const NUMBERING = new RegExp(`の?${NUMERAL}|(?<![ァ-ー])[ァ-ン](?![ァ-ー])`, "g");

export const plain = (text: string): Word => ({ text, key: text });
export const textOf = (words: readonly Word[]): string => words.map(({ text }) => text).join("");
export const meaningOf = (words: readonly Word[]): string => words.map(({ key }) => key).join("");

/** A table of contents cites its clauses as well. The text is parsed afresh, since the merge tries spellings in its place. */
export function referencesIn(clauses: References, index: number): readonly Reference[] {
  const { kind, text } = item(clauses.blocks, index);
  return kind === "contents" || clauses.mayCite(index) ? clauses.resolve(index, citationsIn(text)) : [];
}

/** 前各号 has no fixed target: it means whatever stands before it, and is merged as plain words. */
const hasFixedTarget = ({ targets, steps, inDoubt }: Reference): boolean =>
  targets.length > 0 && !inDoubt && steps.every(({ count }) => count !== Infinity);

/** A block's text, cut only at its citations, bindings and cells. */
export function piecesOf(side: NodeTree, node: number): Word[] | undefined {
  const from = side.indexOf(node);
  if (from < 0) return undefined;
  const { text } = item(side.blocks, from);
  const pieces: Word[] = [];
  let at = 0;
  for (const reference of referencesIn(referencesOf(side.blocks), from).filter(hasFixedTarget)) {
    const { start, end, targets, steps } = reference;
    if (text.lastIndexOf("{{", start) > text.lastIndexOf("}}", start)) continue;
    const nodes = item(targets, targets.length - 1).map((index) => side.nodes[index]);
    const key = `\ufdd0${nodes} ${text.slice(steps[targets.length]?.start ?? end, end)}\ufdd1`;
    pieces.push(...text.slice(at, start).split(ATOM).map(plain), {
      text: text.slice(start, end),
      key,
      cited: { side, from, reference },
    });
    at = end;
  }
  return [...pieces, ...text.slice(at).split(ATOM).map(plain)].filter((piece) => piece.text);
}

function splitPiece(piece: Word): Word[] {
  if (piece.cited || ATOM.test(piece.text)) return [piece];
  const cuts = new Set([0, ...wordsOf(piece.text).map(({ start }) => start)]);
  return [...cuts].map((cut, k, all) => plain(piece.text.slice(cut, all[k + 1])));
}

/** Of three spellings of one citation, the one that was changed in more than its numbers, if any was. */
function spelling(word: Three<Word>): Word {
  const shapes = each(word, ({ text }) => text.replace(NUMBERING, ""));
  return word[winningSide(shapes.ours === shapes.theirs ? each(word, ({ text }) => text) : shapes) ?? "ours"];
}

export function marked(names: Names, ours: readonly Word[], theirs: readonly Word[]): Word[] {
  const [before, between, after] = markParts(names);
  return [plain(before), ...ours, plain(between), ...theirs, plain(after)];
}

/** A binding or a citation is read as this figure when phrases are cut, whatever it holds. */
const OPAQUE = "0";

function divided(words: readonly Word[]): Divided {
  const stops = new Set(sentencesOf(textOf(words)).map(({ start }) => start));
  const sentences: number[] = [];
  let offset = 0;
  words.forEach(({ text }, at) => {
    if (stops.has(offset) || text === CELL_BREAK || words[at - 1]?.text === CELL_BREAK) sentences.push(at);
    offset += text.length;
  });
  const folded = words.map(({ text, cited }) => (cited || ATOM.test(text) ? OPAQUE : fold(text)));
  const phrases = sentences.flatMap((start, k) => phraseStarts(folded.slice(start, sentences[k + 1])).map((at) => start + at));
  return { keys: words.map(({ key }) => key), sentences: [...sentences, words.length], phrases: [...phrases, words.length] };
}

function unitsOf(words: readonly Word[], unit: "sentences" | "phrases"): Word[][] {
  const starts = divided(words)[unit];
  return starts.slice(1).map((end, at) => words.slice(starts[at], end));
}

/** Marks a conflict from the first phrase in which the two versions differ to the last. */
function markedPhrases(names: Names, ours: readonly Word[], theirs: readonly Word[]): Word[] {
  const [mine, other] = [unitsOf(ours, "phrases"), unitsOf(theirs, "phrases")];
  const { oldFrom, oldTo, newFrom, newTo } = trimmed(
    { old: mine.map(meaningOf), new: other.map(meaningOf) },
    { oldFrom: 0, oldTo: mine.length, newFrom: 0, newTo: other.length },
  );
  const mark = marked(names, mine.slice(oldFrom, oldTo).flat(), other.slice(newFrom, newTo).flat());
  return [...mine.slice(0, oldFrom).flat(), ...mark, ...mine.slice(oldTo).flat()];
}

/** Keeps the sentences that the two sides added at one place. Two that are the same stand once, and two that are nearly so conflict. */
function mergeAdded(added: Three<readonly Word[]>, names: Names): MergedWords {
  const { ours, theirs } = each(added, (side) =>
    unitsOf(side, "sentences").map((words) => ({ words, gist: gistOf(textOf(words)) })),
  );
  const isEqual = (a: readonly Word[], b: readonly Word[]): boolean => meaningOf(a).trim() === meaningOf(b).trim();
  const twins = new Map(bestPairs(theirs, ours, (a, b) => Number(isEqual(a.words, b.words)) + likeness(a.gist, b.gist)));
  const rivals = new Map([...twins].flatMap(([their, our]) => (isEqual(our.words, their.words) ? [] : [[our, their] as const])));
  const { order } = mergeOrder({ base: [], ours, theirs: theirs.map((one) => twins.get(one) ?? one) });
  const words = order.flatMap((one) => {
    const rival = rivals.get(one);
    return rival ? markedPhrases(names, one.words, rival.words) : one.words;
  });
  return { words, clashes: rivals.size > 0 };
}

/** Decides a stretch that both sides may have changed. */
function mergeStretch(parts: Three<readonly Word[]>, addsSentences: boolean, names: Names): MergedWords {
  const side = winningSide(each(parts, meaningOf));
  if (side) return { words: parts[side], clashes: false };
  if (addsSentences && [parts.ours, parts.theirs].every((words) => endsSentence(textOf(words).trim())))
    return mergeAdded(parts, names);
  return { words: markedPhrases(names, parts.ours, parts.theirs), clashes: true };
}

export function mergeWords(pieces: Three<readonly Word[]>, names: Names): MergedWords {
  const whole = winningSide(each(pieces, textOf));
  const cites = Object.values(pieces).some((side: readonly Word[]) => side.some(({ cited }) => cited));
  if (whole && !cites) return { words: pieces[whole], clashes: false };
  // Most texts say the same on all sides, and differ at most in how their citations are spelt.
  const saysSame = (side: readonly Word[]): boolean =>
    side.length === pieces.base.length && side.every(({ key }, at) => key === pieces.base[at]?.key);
  if (saysSame(pieces.ours) && saysSame(pieces.theirs))
    return { words: pieces.base.map((_, at) => spelling(each(pieces, (side) => item(side, at)))), clashes: false };
  const texts = each(pieces, (side) => side.flatMap(splitPiece));
  // Where the base has nothing, the two texts are two versions of one new clause or cell.
  if (!texts.base.length) return mergeStretch(texts, false, names);
  const units = each(texts, divided);
  const words: Word[] = [];
  const at = { base: 0, ours: 0, theirs: 0 };
  const copyUpTo = (end: number): void => {
    while (at.base < end)
      words.push(
        spelling({
          base: item(texts.base, at.base++),
          ours: item(texts.ours, at.ours++),
          theirs: item(texts.theirs, at.theirs++),
        }),
      );
  };
  let clashes = false;
  const apply = (edits: readonly PhraseEdit[]): void => {
    copyUpTo(item(edits, 0).oldFrom);
    const length = Math.max(...edits.map(({ oldTo }) => oldTo)) - at.base;
    const take = (side: keyof Three<unknown>): Word[] => {
      const start = at[side];
      at[side] += length + growthOf(edits.filter((edit) => edit.side === side));
      return texts[side].slice(start, at[side]);
    };
    const parts = { base: take("base"), ours: take("ours"), theirs: take("theirs") };
    const merged = mergeStretch(
      parts,
      edits.every(({ adds }) => adds === "sentences"),
      names,
    );
    clashes ||= merged.clashes;
    words.push(...merged.words);
  };
  for (const cluster of clustersOf((["ours", "theirs"] as const).flatMap((side) => phraseEdits(units.base, units[side], side)))) {
    if (cluster.some(({ side }) => side !== item(cluster, 0).side)) apply(cluster);
    // Only the words that differ are taken from one side, since the other may have respelt a citation in the same phrase.
    else for (const change of cluster) for (const edit of change.edits) apply([{ ...change, ...edit }]);
  }
  copyUpTo(texts.base.length);
  return { words, clashes };
}
