// The units that a drafter underlines: a word, a number with its unit, a date, one step of a citation.
// Words are told by script and by a list of grammatical words, which gives the same result on every machine.
//
//   2022年11月1日|から|第25条の2|に|定める|15日|前|まで|に

import { KANJI_NUMBER } from "../../document/numerals.ts";

const DIGITS = "\\d+(?:,\\d{3}(?!\\d))*(?:\\.\\d+)?";
const NUMBER = `(?:\\d+|${KANJI_NUMBER})`;
const ERA = "(?:明治|大正|昭和|平成|令和)";
/** 令和4年11月1日, 2022年11月, 11月1日, 2022/11/1 */
const DATE = `(?:${ERA}(?:${NUMBER}|元)|\\d{4})年(?:度|${NUMBER}月(?:${NUMBER}日|末日)?)?|${NUMBER}月(?:${NUMBER}日|末日)|\\d{4}[/-]\\d\\d?[/-]\\d\\d?(?!\\d)`;
/** 午前9時30分, 9:30 */
const TIME = `(?:午[前後])?${NUMBER}時(?!間)(?:${NUMBER}分)?|\\d\\d?:\\d\\d(?!\\d)`;
/** 第25条の2, 第十二号, 別表2, 前二項, 同条, (3), (イ) */
const CITATION = `(?:第${NUMBER}[編章節款目条項号]|別[表紙]第?${NUMBER})(?:の${NUMBER}(?![\\d,.年月日部般定方時週か]))*|[前次同本](?:${NUMBER}|各)?[条項号](?![件目])|\\((?:\\d{1,3}|[ア-ンa-z])\\)`;
const UNIT =
  "(?:円|銭|厘|%|パーセント|割|倍|[かヶケカ箇][月年所]間?|年間?|月間?|営業日|労働日|日間?|週間?|時間|分間?|秒|歳|人|名|回|件|個|口|株|通|部|親等|[条項号]|[キミセ][ロリン][ァ-ヶー]*時?|アンペア|ボルト|[ァ-ヶー]*メートル|[A-Za-z]{1,4}[²³]?(?![A-Za-z]))";
/** 44,200円, 22銭1厘, 3分の2, 1万5,000円, 三十日 */
const QUANTITY = `${NUMBER}分の(?:${DIGITS}|${KANJI_NUMBER})|第?${DIGITS}(?:[千万億兆]+(?:${DIGITS})?)*[²³]?(?:円(?:\\d+銭)?(?:\\d厘)?|銭\\d厘|${UNIT})?|[〇一二三四五六七八九十百千万億]+(?!部|分[^の])${UNIT}`;
const ADDRESS = "https?://[!-'*-+\\--~]+|[\\w.+-]{1,64}@[\\w.-]+\\w";
/** Words written with kanji that join or frame other words, and so end a compound. */
const KANJI_FUNCTION_WORD =
  "及び|並びに|又は|若しくは|且つ|但し|当該|その他|以[上下内外降後前]|未満|(?<![平同均高対親初中上劣優])等(?![し級分価])";
/** Longer ones first. */
const KANA_WORDS = [
  "にかかわらず あらかじめ すみやかに もしくは ならびに において における について によって にもとづき にもとづく に対して に対する に関する に関して に基づき に基づく に係る",
  "いたします いたしません なければ ならない いただき いただく ください ただし または および として により による すべて いずれ それぞれ",
  "できる できない できます ありません あります ません ました ます です である という いいます される された されて させる られる します しない する した して",
  "こと もの とき ため ほか うち など から まで より この その これ それ かつ なお また ない ある いる",
  "の を に は が と で へ も や な",
]
  .join(" ")
  .split(" ")
  .sort((a, b) => b.length - a.length)
  .join("|");
const KANJI = "[\\p{sc=Han}々〆ヶ][\\u{FE00}-\\u{FE0F}\\u{E0100}-\\u{E01EF}]?";
const ENDS_COMPOUND = `${KANJI_FUNCTION_WORD}|第${NUMBER}|${ERA}(?:${NUMBER}|元)年|別[表紙]第?${NUMBER}|午[前後]${NUMBER}|[前同次][条項号](?![件目])`;
const COMPOUND = `(?:(?!${ENDS_COMPOUND})${KANJI})+`;
/** Okurigana: the kana after a stem, up to the next grammatical word. */
const INFLECTION = `(?:(?!${KANA_WORDS}|(?<=\\p{sc=Han}{2})し,)[ぁ-ゖ])*`;
/** A loanword takes the kanji that follow it (マンション建替事業), since those are the head of the compound. */
const WORD = `[おご]?(?:[ァ-ヺー]+(?:${COMPOUND})?|${COMPOUND})${INFLECTION}`;
const TOKEN = new RegExp(
  [
    ADDRESS,
    DATE,
    TIME,
    CITATION,
    QUANTITY,
    KANJI_FUNCTION_WORD,
    KANA_WORDS,
    WORD,
    "[A-Za-z]+",
    `[ぁ-ゖ]${INFLECTION}`,
    "[^]\\p{M}*",
  ].join("|"),
  "gu",
);

export function tokenize(folded: string): string[] {
  return folded.match(TOKEN) ?? [];
}

const GRAMMAR = new RegExp(`^(?:${KANJI_FUNCTION_WORD}|${KANA_WORDS}|[ぁ-ゖ]+|[^\\p{L}\\p{N}])$`, "u");

/** Particles, conjunctions and punctuation, which two unrelated sentences also share. */
export function isGrammar(token: string): boolean {
  return GRAMMAR.test(token);
}
