// What the words of a line tell about it: whether it is a formula or a heading, and whether it starts or stops in
// the middle of a sentence.

import { RELATIVE_STEP } from "../../citation/spelling.ts";
import { CLOSE, CLOSE_QUOTE_CHARS, OPEN, OPEN_QUOTE_CHARS } from "../../japanese/brackets.ts";
import { CONJUNCTION } from "../../japanese/conjunctions.ts";
import { DIGIT } from "../../japanese/numerals.ts";
import { FULL_STOP, hasSentence, IN_SENTENCE } from "../../japanese/sentences.ts";

/** 料金＝基本料金. The next line may continue it with "+ 調整額". */
export const EQUATION: RegExp = new RegExp(`^${IN_SENTENCE}*[＝=]${IN_SENTENCE}*$`);
/** An equation with an operator: 料金＝単価×数量. */
export const FORMULA: RegExp = new RegExp(`^${IN_SENTENCE}*[＝=]${IN_SENTENCE}*[×÷／/＋+－−*-]${IN_SENTENCE}*$`);
export const ENDS_WITH_OPERATOR = /[×÷／＋－＝]$/;

/** In characters. A longer bold line is a stressed sentence. */
const LONGEST_HEADING = 40;
const ENDS_WITH_COMMA = /[、，,]$/;

/** Whether a bold line may be a heading. A bold sentence, or a piece of one, is only emphasis. */
export const mayBeHeading = (text: string): boolean =>
  text.length <= LONGEST_HEADING && !hasSentence(text) && !ENDS_WITH_COMMA.test(text);

/** No provision ends with a comma, an opening bracket, a particle or a conjunction: …場合は、 or …料金及び. */
export const ENDS_MID_SENTENCE: RegExp = new RegExp(
  `(?:[、，,${OPEN_QUOTE_CHARS}]|[^・]・|${OPEN}|(?:[一-鿿ァ-ヶー${CLOSE_QUOTE_CHARS}]|${CLOSE})(?:[をにはがのと]|${CONJUNCTION}))$`,
);
/** No provision starts with closing punctuation, a small kana, を or the end of a verb: を支払う, ます。 */
export const STARTS_MID_SENTENCE: RegExp = new RegExp(
  `^(?:[、，${FULL_STOP}${CLOSE_QUOTE_CHARS}ーっゃゅょッャュョァィゥェォをん]|${CLOSE}|[ぁ-ん]{1,3}${FULL_STOP})`,
);
/** …いずれかに, …ときは、 */
export const ENDS_WITH_KANA_OR_COMMA = /[ぁ-ん、]$/;
/** （以下同じ。） */
export const ENDS_WITH_NOTE: RegExp = new RegExp(`${FULL_STOP}${CLOSE}$`);
/** What may follow such a note in the same sentence: を…, 第3条. */
export const FOLLOWS_NOTE = /^[ぁ-ん第]/;
/** ※…, （注）…, 注1, or the 以上 and 記 of a letter. */
export const STARTS_NOTE: RegExp = new RegExp(`^(?:※|${OPEN}注|注(?:${DIGIT}|${CLOSE}|[：:])|以\\s*上$|記$)`);
/** An item of a list that is complete without a full stop: …した場合, …したとき. */
export const ENDS_ITEM = /(?:場合|とき|こと|もの)$/;
/** Other ways in which an item may end: with a common noun, as …する行為 does, or with no word at all. */
const MAY_END_ITEM = /(?:者|行為|事項|事由|など|等|[^ぁ-ヺ一-鿿ー])$/;
/** A sentence that qualifies what stands before it: ただし、…. */
export const PROVISO = /^(?:ただし|但し|なお|この場合|この限り|もっとも)/;
/** Words that start a sentence of their own: ただし、 この場合 前項の. */
const STARTS_SENTENCE = new RegExp(`^(?:ただし|但し|なお|尚|また|この|その|当社|会社|[甲乙本]|(?=前)${RELATIVE_STEP})`);
/** A hiragana near the start of a line shows that it is prose, and not a name or a caption. */
const STARTS_AS_PROSE = /^.{0,7}[ぁ-ん]/s;
/** The end of a verb: た場合, て選出. */
const STARTS_WITH_VERB_ENDING = /^[たてる][一-鿿、，]/;
/** …が受理され */
const ENDS_WITH_LETTER = /[ぁ-ん一-鿿]$/;
const OPENERS = ["（", "(", "「"];
const CLOSERS = ["）", ")", "」"];

const lastOf = (signs: readonly string[], text: string): number =>
  signs.reduce((last, sign) => Math.max(last, text.lastIndexOf(sign)), -1);

export const hasOpenBracket = (text: string): boolean => lastOf(OPENERS, text) > lastOf(CLOSERS, text);

/** Whether the break falls within a verb: 受理され and た場合. */
export const splitsVerb = (before: string, after: string): boolean =>
  STARTS_WITH_VERB_ENDING.test(after) && ENDS_WITH_LETTER.test(before);

/** Whether `before` has a subject and stops within a word, and `after` can be the rest of its sentence. */
export const splitsSentence = (before: string, after: string): boolean =>
  !ENDS_ITEM.test(before) &&
  !MAY_END_ITEM.test(before) &&
  before.includes("は") &&
  !STARTS_SENTENCE.test(after) &&
  STARTS_AS_PROSE.test(after) &&
  !/[:：]/.test(before + after);
