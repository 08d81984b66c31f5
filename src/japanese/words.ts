// Cuts folded text into the units that a drafter underlines: a word, a number with its unit, a date, a step of a citation.
// Words are told apart by their script and by a list of grammatical words, which gives the same result on every machine.
//
//   2022年11月1日|から|第25条の2|に|定める|15日|前|まで|に

import { QUANTITY } from "./amounts.ts";
import { KANA_CONJUNCTIONS, KANJI_CONJUNCTION } from "./conjunctions.ts";
import { ANY_DATE, ERA, TIME } from "./dates.ts";
import { HAN, KANJI_NUMBER, NUMBER } from "./numerals.ts";

const KANJI = `(?:${HAN}|[\\ud840-\\ud8bf][\\udc00-\\udfff])(?:[\\ufe00-\\ufe0f]|\\udb40[\\udd00-\\uddef])?`;
/** A telephone number or a postcode: 03-0000-0000, 100-0001. */
const CODE = "\\d+(?:-\\d+){2,}|\\d{3}-\\d{4}(?!\\d)";
const IN_ADDRESS = "[!-'*-+\\--~]";
export const WEB_ADDRESS = `https?://${IN_ADDRESS}+`;
/** https://example.com/, info@example.com, example.com, v1.2.3, and the ../fees.html that a link's brackets hold */
const ADDRESS = `${WEB_ADDRESS}|[\\w.+-]{1,64}@[\\w.-]+\\w|(?<=\\()(?:[a-z][\\w-]{0,64})?[./]${IN_ADDRESS}{0,200}(?=\\))|[a-z][a-z\\d-]{0,64}(?:\\.[a-z]{2,})+|[Vv]\\d+(?:\\.\\d+)+`;
/** Words written with kanji that join or frame other words, and so end a compound. */
const KANJI_FUNCTION_WORD = `${KANJI_CONJUNCTION}|且つ|但し|当該|その他|以[上下内外降後前]|未満|(?<![平同均高対親初中上劣優])等(?![し級分価])`;
/** Adverbs whose last kana is no particle, in both their spellings. */
const ADVERB = "[特更既常主共単現仮]に|直ちに|ただちに|最も|とくに|さらに|すでに|つねに|ともに|もっとも";
/** The grammatical words that are written in kana, sorted so that longer ones are tried first. */
const KANA_WORDS = [
  "にかかわらず あらかじめ すみやかに において における について によって にもとづき にもとづく に対して に対する に関する に関して に基づき に基づく に係る",
  "いたします いたしません なければ ならない いただき いただく いただけ ください ただし として により による みなします みなす みなし みなされる みなされ いかなる すべて いずれ それぞれ",
  "できる できない できます ありません あります です である という いいます される された されて させる られる します しない する した して",
  "こと ごと よう もの とき ため ほか うち など のみ だけ ずつ ほど くらい から まで より この その これ それ かつ なお また ある いる",
  "の を に は が と で へ も や な",
  ...KANA_CONJUNCTIONS,
]
  .join(" ")
  .split(" ")
  .sort((a, b) => b.length - a.length);
const KANA_WORD = KANA_WORDS.join("|");
/** Okurigana: the kana after a stem, up to the next grammatical word. */
const INFLECTION = `(?:ない|ま(?:す|せん|した)|(?!${KANA_WORD}|(?<=${HAN}{2})し,)[ぁ-ゖ])*`;
/** Firehose, IPv6; but the figure of ID1件 goes with its counter. */
const LATIN = `[A-Za-zÀ-ÖØ-öø-ɏ]+(?:\\d+(?![\\d,.]?\\d|${HAN})[A-Za-z]*)?`;
/** Any other character, with its accents. */
const OTHER = "(?:[\\ud800-\\udbff][\\udc00-\\udfff]|[^])[\\u0300-\\u036f\\u20d0-\\u20ff\\u3099\\u309a\\ufe00-\\ufe0f]*";

function tokenPattern(citationStep: string): RegExp {
  const endsCompound = `${KANJI_FUNCTION_WORD}|第${NUMBER}|${ERA}(?:${NUMBER}|元)年|午[前後]${NUMBER}|${citationStep}`;
  // A loanword takes the kanji that follow it (マンション建替事業), since those are the head of the compound.
  const stem = `[おご]?(?:[ァ-ヺー]+|${KANJI})(?:(?!${endsCompound})${KANJI})*`;
  const words = [KANJI_FUNCTION_WORD, ADVERB, `(?!ない)(?:${KANA_WORD})`, `(?:${stem}|[ぁ-ゖ])${INFLECTION}`, LATIN];
  return new RegExp([ADDRESS, ANY_DATE, TIME, citationStep, CODE, QUANTITY, ...words, OTHER].join("|"), "g");
}

const GRAMMATICAL = new Set(KANA_WORDS);
/** ただちに */
const KANA = /^[ぁ-ゖ]+$/;
/** Kana that cannot begin a word, or that are an ending: the る of 異なる, the っぱら of もっぱら, ます. */
const NEVER_STARTS_WORD = /^(?:[らりるれろんっゃゅょ]|ま(?:す|せん|した))/;
/** One kana that is neither a verb (し, い) nor the start of a word (お, あ): the き of はがき. */
const LONE_KANA = /^[^しいおあ]$/;
/** A noun, after which a particle is a real one: 書面, もの. */
const TAKES_PARTICLE = /[^ぁ-ゖ,.]$|^(?:もの|こと|とき|ため|の)$/;
/** 異, 上 */
const LONE_KANJI = /^[一-鿿]$/;
/** The two halves of a compound verb, with a space between: 取り 扱い, お問い 合わせ */
const COMPOUND_VERB = /^[おご]?[一-鿿][いきぎしちびみりえけげせてべめれ] [一-鿿][ぁ-ゖ]+$/;

const isKana = (code: number): boolean => code >= 0x3041 && code <= 0x3096;
const isSyllable = (word: string): boolean => word.length === 1 && word !== "を" && isKana(word.charCodeAt(0));

/** Particles are also syllables, so the pattern cuts はがき and 異なる into pieces. Says how many earlier words `piece` joins. */
function wordsToJoin(words: readonly string[], piece: string): number {
  const last = words[words.length - 1];
  if (!last || !isKana(last.charCodeAt(last.length - 1)) || !isKana(piece.charCodeAt(piece.length - 1))) return 0;
  const back = (count: number): string => words.at(-count) ?? "";
  if (!KANA.test(piece)) return Number(last.length > 1 && COMPOUND_VERB.test(`${last} ${piece}`));
  // A single kana is not a word by itself: お|それ, あ|な.
  if (GRAMMATICAL.has(piece)) return Number((last === "お" || last === "あ") && piece !== "を");
  if (NEVER_STARTS_WORD.test(piece) && back(1) !== "を" && KANA.test(back(1)))
    return isSyllable(back(1)) && LONE_KANJI.test(back(2)) ? 2 : 1;
  if (KANA.test(back(1)) && !GRAMMATICAL.has(back(1))) return 1;
  let reach = 0;
  if (LONE_KANA.test(piece)) while (reach < 2 && isSyllable(back(reach + 1)) && !TAKES_PARTICLE.test(back(reach + 2))) reach++;
  return reach;
}

/** Makes the lexer. Citations have a room of their own, which passes the pattern of one step so that it stays whole. */
export function lexer(citationStep: string): (folded: string) => string[] {
  const token = tokenPattern(citationStep);
  return (folded) => {
    const words: string[] = [];
    for (const piece of folded.match(token) ?? []) {
      const reach = wordsToJoin(words, piece);
      words.push(reach ? words.splice(-reach).join("") + piece : piece);
    }
    return words;
  };
}

const FUNCTION_WORD = new RegExp(`^(?:${KANJI_FUNCTION_WORD})$`);
/** 、 or ・ */
const PUNCTUATION = /^[^\p{L}\p{N}]$/u;

export const isPunctuation = (token: string): boolean => token.length <= 2 && PUNCTUATION.test(token);

/** Whether a token is a particle, a conjunction or punctuation. Even unrelated sentences share those. */
export function isGrammar(token: string): boolean {
  return GRAMMATICAL.has(token) || KANA.test(token) || FUNCTION_WORD.test(token) || isPunctuation(token);
}

/** 15日, 第3条, (2), 令和4年, 午前9時, 三十日 */
const STARTS_WITH_FIGURE = new RegExp(`^(?:[第(]|${ERA}|午[前後])?\\d|^(?:第|${ERA})${KANJI_NUMBER}|^${KANJI_NUMBER}[年月日円]`);

export const isFigure = (token: string): boolean => STARTS_WITH_FIGURE.test(token);
