// What a summary quotes of a changed clause: each sentence as it will read, with its changes underlined. A phrase without its
// condition would mislead, and the old wording beside it would double the length, so that is left to the 新旧対照表.
//
//   会員は、30日前までに書面で届け出ます。 → 会員は、14日前までに電話で届け出ます。
//   「会員は、《14日》前までに《電話》で届け出ます」に変更（変更前は30日前）

import type { Side } from "../../compare/comparison.ts";
import type { Block } from "../../document/document.ts";
import { cellTexts } from "../../document/row.ts";
import { unbracketed } from "../../japanese/brackets.ts";
import { isConjunction } from "../../japanese/conjunctions.ts";
import { overlaps, type Range } from "../../japanese/range.ts";
import { endsSentence, hasSentence, sentencesOf, splitAtCommas, withoutStop } from "../../japanese/sentences.ts";
import { type Span, textOf } from "../page.ts";
import { locatorsIn } from "../table/context.ts";
import type { FigureChange } from "./figure-changes.ts";
import { fromTo } from "./point.ts";
import { type Edit, wordsAt } from "./wording-changes.ts";

/** A sentence that is longer than this, under three lines of the summary, is quoted without the phrases that do not change. */
const LONGEST_WHOLE = 90;
/** An opening phrase no longer than this is the subject, such as 当社は、, and is always quoted. */
const LONGEST_SUBJECT = 10;
/** A quotation that is still longer than this is not taken in at a glance. */
const LONGEST_QUOTE = 130;
/** An item of a list that is no longer than this is quoted before and after, since the old one may be gone altogether. */
const SHORT_ITEM = 20;
/** The same for a row of a table. */
const SHORT_ROW = 45;

/** The 、 of 、銀行振込 or of 現金、 */
const OUTER_COMMAS = /^[、，]|[、，]$/g;
/** 口座に, and not 現金: a phrase that ends in kana is a piece of its sentence, and names nothing. */
const ENDS_IN_KANA = /\p{sc=Hiragana}$/u;

/** 支払がないとき, 転売すること, 暴力団員: an item, even if it has a full stop. */
const ENDS_IN_NOUN = /(?:こと|とき|もの|\p{sc=Han})$/u;
/** 次の場合には, 以下のとおり */
const POINTS_TO_LIST = /次[のに]|以下[のに]|各号/;

/** この場合も, その際は, ただし: a sentence that says nothing without the one before it. */
const LEANS_ON_PREVIOUS = /^(?:[こそ]の(?:場合|とき|際)|ただし|但し)/;

export interface Quote {
  /** Empty if the words are too many to quote. */
  readonly spans: readonly Span[];
  /** The changed figures that it gives. */
  readonly figures: readonly FigureChange[];
  /** Nothing else changes in its sentence. */
  readonly onlyFigures?: boolean;
  /** For a name or a short item that is added or removed, the words after it. Those that end alike are listed together. */
  readonly ending?: string;
  /** For an item that is added or removed, the words before it, which say what list it is in. */
  readonly opening?: string;
  /** What follows in brackets. */
  readonly asides?: readonly string[];
}

export const UNQUOTED: Quote = { spans: [], figures: [] };

const isEmpty = ({ start, end }: Range): boolean => start === end;
const covers = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;
const cutToLength = (text: string): string => (text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_WHOLE)}…` : text);

/** Words that only one side has. Only the beginning of many is given. */
function addedOrRemoved(words: string, verb: "追加" | "削除"): Quote {
  return { spans: [{ text: `「${cutToLength(withoutStop(words))}」を${verb}` }], figures: [] };
}

/** A sentence that is added to a paragraph. One that leans on the sentence before it is quoted after that. */
function addedSentence(side: Side, sentence: Range, previous: Range | undefined): Quote {
  const added = addedOrRemoved(wordsAt(side, sentence), "追加");
  if (!previous || !LEANS_ON_PREVIOUS.test(wordsAt(side, sentence).trim())) return added;
  const text = `「${cutToLength(withoutStop(wordsAt(side, previous)))}」の後に、${textOf(added.spans)}`;
  return { ...added, spans: [{ text }] };
}

const wholeText = ({ block }: Side): string => (block.cells ? cellTexts(block).filter(Boolean).join("　") : block.text);

const isShortItem = (text: string): boolean => !!text && text.length <= SHORT_ITEM && !hasSentence(text);

/** The words that introduce the list in which a block is an item. An item is no sentence, and says little without them. */
function leadInOf(blocks: readonly Block[], { index, block }: Side): string | undefined {
  const isItem = !hasSentence(block.text) || ENDS_IN_NOUN.test(withoutStop(block.text));
  if (!block.label || block.kind === "heading" || !isItem) return undefined;
  const leadIn = blocks[locatorsIn(blocks)(index).find((at) => at < index) ?? block.parent];
  if (leadIn?.kind !== "paragraph") return undefined;
  const sentences = sentencesOf(leadIn.text).map(({ start, end }) => withoutStop(leadIn.text.slice(start, end)));
  return sentences.find((sentence) => POINTS_TO_LIST.test(sentence)) ?? sentences[0];
}

/** A block that only one side has. If it `heads` others, its words name all that is laid down under it. */
export function quoteOfBlock(blocks: readonly Block[], side: Side, verb: "追加" | "削除", heads: boolean): Quote {
  const text = wholeText(side);
  const leadIn = heads ? undefined : leadInOf(blocks, side);
  if (!leadIn && !isShortItem(text)) return addedOrRemoved(text, verb);
  const opening = leadIn && `「${cutToLength(leadIn)}」の項目${verb === "追加" ? "に" : "から"}、`;
  const ending = `${heads ? "の定め" : ""}を${verb}`;
  return { spans: [{ text: `「${cutToLength(withoutStop(text))}」` }], figures: [], opening, ending };
}

/** Gives 「再開」「休止」の定めを追加 in place of one quotation for each. */
export function withItemsJoined<T extends Quote>(quotes: readonly T[]): T[] {
  return quotes.flatMap((quote) => {
    if (!quote.ending) return quote;
    const alike = quotes.filter(({ opening, ending }) => opening === quote.opening && ending === quote.ending);
    const text = (quote.opening ?? "") + alike.map(({ spans }) => textOf(spans)).join("") + quote.ending;
    return quote === alike[0] ? { ...quote, spans: [{ text }] } : [];
  });
}

/** A sentence, with `marks` underlined. Of a long one, only the phrases that hold them, the subject and the predicate are kept. */
function underlined(side: Side, sentence: Range, marks: readonly Range[]): Span[] {
  const words = wordsAt(side, sentence);
  const phrases = splitAtCommas(withoutStop(words));
  const spans: Span[] = [];
  let end = sentence.start + words.length - words.trimStart().length;
  for (const [at, { length }] of phrases.entries()) {
    const phrase = { start: end, end: end + length };
    const own = marks.filter((mark) => overlaps(mark, phrase) || covers(phrase, mark));
    if (own.length || words.length <= LONGEST_WHOLE || at === phrases.length - 1 || (at === 0 && length <= LONGEST_SUBJECT)) {
      const inner = own.flatMap((mark) => [mark.start, mark.end]).filter((cut) => phrase.start < cut && cut < phrase.end);
      for (const cut of [...new Set(inner)].sort((a, b) => a - b).concat(phrase.end)) {
        const piece = { start: end, end: cut };
        spans.push({ text: wordsAt(side, piece), ...(own.some((mark) => covers(mark, piece)) && { changed: true }) });
        end = cut;
      }
    } else if (spans.at(-1)?.text !== "…") spans.push({ text: "…" });
    end = phrase.end;
  }
  return spans.reduce((length, { text }) => length + text.length, 0) > LONGEST_QUOTE ? [] : spans;
}

/** One quotation for each sentence that has one of the `edits` of wording, or one of the `figures`. */
export function quotesOf(old: Side, now: Side, edits: readonly Edit[], figures: readonly FigureChange[]): Quote[] {
  const [before, after] = [wholeText(old), wholeText(now)];
  const isShort = (text: string): boolean => (now.block.cells ? text.length <= SHORT_ROW : isShortItem(text));
  if (edits.length && isShort(before) && isShort(after)) {
    const isCaption = now.block.kind === "heading";
    const [from = "", to = ""] = [before, after].map((text) => `「${isCaption ? unbracketed(text) : text}」`);
    return [{ spans: [{ text: (isCaption ? "見出し　" : "") + fromTo(from, to) }], figures }];
  }
  if (now.block.cells) return edits.length ? [UNQUOTED] : [];
  const removed = edits.filter((edit) => isEmpty(edit.new) && endsSentence(wordsAt(old, edit.old)));
  const within = edits.filter((edit) => !removed.includes(edit));
  const quotes = sentencesOf(now.block.text).flatMap((sentence, at, sentences): Quote | [] => {
    const isIn = ({ new: range }: Edit): boolean =>
      overlaps(range, sentence) || (isEmpty(range) && sentence.start <= range.start && range.start < sentence.end);
    const [own, ownFigures] = [within.filter(isIn), figures.filter(isIn)];
    if (!own.length && !ownFigures.length) return [];
    if (own.some((edit) => isEmpty(edit.old) && covers(edit.new, sentence))) {
      // A sentence before it that changes has a quotation of its own.
      const previous = sentences[at - 1];
      return addedSentence(now, sentence, previous && now.marks.some((mark) => overlaps(mark, previous)) ? undefined : previous);
    }
    const marks = [...own, ...ownFigures].map((edit) => edit.new);
    const words = underlined(now, sentence, marks);
    if (!words.length) return own.length ? UNQUOTED : [];
    // Words that are only taken out leave nothing to underline. In a sentence that is reworded, only names are worth telling.
    const isReworded = own.some((edit) => !isEmpty(edit.old) && !isEmpty(edit.new));
    const gone = own
      .flatMap((edit) => (isEmpty(edit.new) ? withoutStop(wordsAt(old, edit.old)).replace(OUTER_COMMAS, "") : []))
      .filter((text) => text && !isConjunction(text) && !(isReworded && ENDS_IN_KANA.test(text)))
      .map((text) => `「${cutToLength(text)}」`);
    const former = ownFigures.map(({ before }) => before).join("、");
    return {
      spans: [{ text: "「" }, ...words, { text: "」に変更" }],
      asides: [former && `変更前は${former}`, gone.length ? `${gone.join("")}を削除` : ""],
      figures: ownFigures,
      onlyFigures: !own.length,
    };
  });
  return [...quotes, ...removed.map((edit) => addedOrRemoved(wordsAt(old, edit.old), "削除"))];
}
