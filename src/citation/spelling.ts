// How one step of a citation is spelt. The parser, the lexer and every other room take their patterns from here.

import { CLOSE, OPEN } from "../japanese/brackets.ts";
import { DIGIT, DIGIT_CHARS, HAN, KANJI_NUMBER, KANJI_NUMBER_CHARS } from "../japanese/numerals.ts";
import { lexer } from "../japanese/words.ts";

/** Text that was pasted from a PDF has spaces within a citation: 第 3 条. */
export const GAP = "[ \\u3000]?";
export const DIGITS = `${DIGIT}{1,4}(?!${DIGIT})`;
export const SHORT_NUMBER = `(?:${DIGITS}|${KANJI_NUMBER})`;
/** Only these kanji may follow a citation. Any other makes it part of a word: 第3号被保険者, 第5条の30日. */
export const ENDS_WORD = `(?!(?![第及又並若乃各本但前後中所以等関参記規該違柱別])(?:${HAN}|[\\ud840-\\ud8bf]))`;
/** The の2 of 第25条の2, but not the の一 of 各号の一に or the の3 of 第2項の3号. */
const BRANCHES = `(?:${GAP}の${GAP}(?![一1１](?![${DIGIT_CHARS}十百千]))${SHORT_NUMBER}(?![${KANJI_NUMBER_CHARS}ァ-ヶA-Za-z%％]|[,.，．]${DIGIT}|か[月所]|つ|${GAP}[項号])${ENDS_WORD})*`;
const KANA = "[アイウエオカキクケコサシスセソタチツテトナニヌネハヘホリルヲワヨレロｱ-ﾝ]";
/** Words that end like the start of a relative step: 従前, 目次, 共同, 基本. */
const WITHIN_WORD = "[従事以直名手]前|[目年月順逐]次|[共合協]同|[基資日根標]本";

/** 別表, 別紙, 別添 or 別記 */
export const ATTACHMENT = "別[表紙添記]";
/** The usual names of annexes, which people may type directly after a title: 利用規約別表, 利用規約附則. */
export const ANNEX_NAME = "(?:別[表紙]|[附付]則)";
/** The first character of any annex's name. */
export const ANNEX_START = "[別附付]";

/** 25条の2, without its 第. It captures the unit. */
export const NAMED_STEP = `${SHORT_NUMBER}${GAP}([編章節款目条項号])(?![件例約])${BRANCHES}`;
/** 前条, 次項 or 前二号. It captures the direction, the count and the unit. */
export const RELATIVE_STEP = `([前次同本])(?<!${WITHIN_WORD})(?:${GAP}(${SHORT_NUMBER}|各|ニ)${GAP})?([章節条項号])(?![件例約目文項])`;
/** 別表2 or 別紙第1号 */
export const ANNEX_STEP = `${ATTACHMENT}${GAP}第?${GAP}${SHORT_NUMBER}(?!${GAP}[条項])号?${BRANCHES}`;
/** (2), （イ） or (iv) */
export const BRACKETED_STEP = `${OPEN}${GAP}(?:${DIGIT}{1,3}|${KANJI_NUMBER}|${KANA}|[a-zａ-ｚ]|[ivx]{2,4})${GAP}${CLOSE}`;
/** The イ of 第2号イ, but not that of インターネット. */
export const KANA_STEP = `${KANA}(?![ァ-ヿｦ-ﾟ])`;
/** Any step that can be recognised by its spelling alone, without the sentence around it. */
export const STEP = `(?:第${GAP}${NAMED_STEP}|${RELATIVE_STEP}|${ANNEX_STEP}|${BRACKETED_STEP})`;

/** Cuts folded text into words, of which each step of a citation is one. */
export const tokenize: (folded: string) => string[] = lexer(STEP);
