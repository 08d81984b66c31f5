// What to underline in two paired blocks, as ranges of their text as typed.

import { tokenize } from "../../citation/spelling.ts";
import { type Block, item } from "../../document/document.ts";
import { cellTexts } from "../../document/row.ts";
import { isBracketed, startsWithBracket, unbracketed } from "../../japanese/brackets.ts";
import { type Folded, fold, foldWithOffsets, verbatim } from "../../japanese/fold.ts";
import { DIGIT, KANJI_NUMBER_CHARS } from "../../japanese/numerals.ts";
import type { Range } from "../../japanese/range.ts";
import { FULL_STOP, sentenceStarts } from "../../japanese/sentences.ts";
import { isPunctuation } from "../../japanese/words.ts";
import { sharedEnds } from "../sequence.ts";
import { facingCells, type Rows } from "./columns.ts";
import { asDrafted, type MarkRule } from "./drafting.ts";
import { type Edit, editsBetween } from "./edits.ts";

/** One change: the range it covers on each side, empty on the side where nothing stood. */
export interface Mark {
  readonly old: Range;
  readonly new: Range;
}

/** A piece of a block's text, and where in the block it starts. */
interface Piece {
  readonly text: string;
  readonly start: number;
}

/** A space that parts two words (名称 見本堂, Terms of Use, Plan 2), and not the letters of one (会 員, 第 3 条, 10 GB). */
const BETWEEN_WORDS = /\s(?:(?<=[A-Za-zＡ-Ｚａ-ｚ/]\s)\s*(?=[!-~！-～])|(?<=[ぁ-ー一-鿿]{2}\s)\s*(?=[ぁ-ー一-鿿]{2}))/g;
/** What folds without changing its length, except the 、 that parts two numbers. */
const WIDE = new RegExp(`[！-～${FULL_STOP}]|、(?!${DIGIT})`, "g");

/** A piece of text, folded and cut into tokens. */
interface Tokenized {
  readonly text: string;
  readonly tokens: string[];
  /** Where in `text` each token starts, and the last one ends. */
  readonly offsets: number[];
  /** The part of the block that a part of `text` stands for. */
  range(part: Range): Range;
}

function tokenized({ text, start }: Piece, strict: boolean): Tokenized {
  const folded: Folded = strict ? verbatim(text) : foldWithOffsets(text);
  // In a strict comparison, the text is still cut into the words that its folded form has.
  const shape = strict ? text.replace(WIDE, fold) : folded.text;
  const cuts = [0];
  for (const gap of text.matchAll(BETWEEN_WORDS)) {
    let cut = item(cuts, cuts.length - 1);
    while ((folded.starts[cut] ?? Infinity) < gap.index) cut++;
    cuts.push(cut);
  }
  const offsets = [0];
  const tokens: string[] = [];
  let end = 0;
  cuts.forEach((cut, at) => {
    for (const token of tokenize(shape.slice(cut, cuts[at + 1]))) {
      tokens.push(strict ? text.slice(end, end + token.length) : token);
      end += token.length;
      offsets.push(end);
    }
  });
  const range = (part: Range): Range => {
    const first = start + (folded.starts[part.start] ?? text.length);
    return { start: first, end: part.end > part.start ? start + item(folded.ends, part.end - 1) : first };
  };
  return { text: folded.text, tokens, offsets, range };
}

/** A noun and the word that qualifies it, long enough to be words of their own: 女性|従業員, but not 副理事長. */
const [SHORTEST_NOUN, SHORTEST_QUALIFIER] = [3, 2];
/** 女性従業員; a kanji numeral would make it a figure. */
const COMPOUND = new RegExp(`^(?!.*[${KANJI_NUMBER_CHARS}万億])[一-鿿]+$`);
/** 冷凍・パック; punctuation among digits or Latin letters is part of a figure or an address. */
const JAPANESE = /^[ぁ-ー一-鿿,]+$/;

/** A compound is one token, though words within it may stay: it only gains or loses a qualifier, or a ・ between its parts. */
function withinCompound(before: string, after: string, mark: Mark): Mark {
  const [old, now] = [before.slice(mark.old.start, mark.old.end), after.slice(mark.new.start, mark.new.end)];
  const [shorter, longer] = old.length < now.length ? [old, now] : [now, old];
  const extra = longer.length - shorter.length;
  let at = 0;
  if (extra === 1 && JAPANESE.test(longer)) while (shorter[at] === longer[at]) at++;
  const isOwnWord =
    extra === 1
      ? at > 0 && isPunctuation(longer.charAt(at))
      : extra >= SHORTEST_QUALIFIER && shorter.length >= SHORTEST_NOUN && COMPOUND.test(longer);
  if (!isOwnWord || longer.slice(at + extra) !== shorter.slice(at)) return mark;
  const narrowed = ({ start, end }: Range): Range => ({ start: start + at, end: end - (shorter.length - at) });
  return { old: narrowed(mark.old), new: narrowed(mark.new) };
}

/** Drops the whole sentences that two pieces share at either end, so that those need not be cut into words. */
function changedSentences(before: Piece, after: Piece): readonly [Piece, Piece] {
  const [old, now] = [before.text, after.text];
  const [head, tail] = sharedEnds(old, now);
  const from = sentenceStarts(old.slice(0, head)).at(-1) ?? 0;
  const [next = tail] = sentenceStarts(old.slice(old.length - tail));
  const cut = ({ text, start }: Piece): Piece => ({
    text: text.slice(from, text.length - tail + next),
    start: start + from,
  });
  return [cut(before), cut(after)];
}

export interface MarkOptions {
  readonly strict: boolean;
  /** For two rows, the cells of their tables' first rows. */
  readonly heads?: Rows;
  /** It is told the marks that there are after each rule. */
  readonly onRule?: (rule: MarkRule, marks: readonly Mark[]) => void;
}

function markPieces(before: Piece, after: Piece, { strict, onRule }: MarkOptions): Mark[] {
  if (before.text === after.text) return [];
  const pieces = changedSentences(before, after);
  const [old, now] = [tokenized(pieces[0], strict), tokenized(pieces[1], strict)];
  const texts = { old: old.tokens, new: now.tokens };
  const markOf = (edit: Edit): Mark => {
    const mark = withinCompound(old.text, now.text, {
      old: { start: item(old.offsets, edit.oldFrom), end: item(old.offsets, edit.oldTo) },
      new: { start: item(now.offsets, edit.newFrom), end: item(now.offsets, edit.newTo) },
    });
    return { old: old.range(mark.old), new: now.range(mark.new) };
  };
  return asDrafted(texts, editsBetween(texts), onRule && ((rule, edits) => onRule(rule, edits.map(markOf)))).map(markOf);
}

function markRow(before: Block, after: Block, options: MarkOptions): Mark[] {
  const [olds = [], news = []] = [before.cells, after.cells];
  const facing = facingCells({ old: cellTexts(before), new: cellTexts(after) }, options.heads);
  const marks: Mark[] = [];
  let [i, k] = [0, 0];
  for (const [oldAt, newAt] of [...facing, [olds.length, news.length] as const]) {
    for (; i < oldAt; i++)
      marks.push(...markPieces(item(olds, i), { text: "", start: news[k]?.start ?? after.text.length }, options));
    for (; k < newAt; k++)
      marks.push(...markPieces({ text: "", start: olds[i]?.start ?? before.text.length }, item(news, k), options));
    if (i < olds.length) marks.push(...markPieces(item(olds, i++), item(news, k++), options));
  }
  return marks;
}

export function marksBetween(old: Block, now: Block, options: MarkOptions): Mark[] {
  // An image was replaced. No word shows that, so the whole block is marked.
  if (old.digest !== now.digest && ((old.digest && now.digest) || fold(old.text) === fold(now.text)))
    return [{ old: { start: 0, end: old.text.length }, new: { start: 0, end: now.text.length } }];
  if (old.cells && now.cells) return markRow(old, now, options);
  // The brackets around a caption are not compared, unless words follow them on one side.
  const isCaption =
    !options.strict &&
    (old.kind === "heading" || now.kind === "heading") &&
    [old, now].every(({ text }) => isBracketed(text) || !startsWithBracket(text));
  const pieceOf = (block: Block): Piece => {
    const text = isCaption ? unbracketed(block.text) : block.text;
    return { text, start: text.length === block.text.length ? 0 : 1 };
  };
  return markPieces(pieceOf(old), pieceOf(now), options);
}
