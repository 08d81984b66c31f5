// What to call a value, from the words beside it.
//
//   会費は、1か月につき◯とします → 会費      残高が◯を下回るとき → 残高の基準      面積×◯ → 面積の係数

import { item, lineage } from "../../document/document.ts";
import { rowFrom } from "../../document/row.ts";
import { CLOSE, PARENTHESIS, unbracketed } from "../../japanese/brackets.ts";
import { FULL_STOP, hasSentence } from "../../japanese/sentences.ts";
import type { United } from "./unite.ts";

/** A run of kanji, katakana and letters, with any okurigana inside it: 支払期日, 申込み手数料. */
const NOUN = "[\\p{sc=Han}\\p{sc=Katakana}ーA-Za-zＡ-Ｚａ-ｚ]+(?:[いきしちみりえけげせめれ]\\p{sc=Han}+)*";
/** A noun that is no counter: 会費, but not the 月 of 1か月. */
const NAME = `(?<![\\p{sc=Han}\\p{sc=Katakana}ー\\p{N}]|\\p{N}[かヵヶカ])(?=[^ぁ-ゖ\\p{P}\\p{S}]{2})${NOUN}`;
const NAMES = new RegExp(NAME, "gu");
/** 会費は, 解約の手数料は */
const TOPICS = new RegExp(`((?:${NAME}の)?${NAME})[はを]`, "gu");
/** The parties are the subject of many sentences, and the name of no value. */
const PARTY = /^(?:当社|弊社|会社|本会|会員|利用者|契約者|従業員|社員|ユーザー|場合)$/;
/** What follows a value that its sentence defines. */
const DEFINES = new RegExp(`^${CLOSE}?(?:${PARENTHESIS})?(?:と(?:し|する|いたし)|です|で(?:ある|、)|${FULL_STOP})`);
/** What follows a value that something is measured against. */
const THRESHOLD = /^(?:を(?:[上下]回|[超こ]え)|以[上下]|未満|に満たない)/;
/** 30日前までに, 14日以内に */
const DEADLINE = /^(?:前|以内|まで)/;
/** ◯の手数料 */
const HEAD = new RegExp(`^の(${NAME})`, "u");
/** ◯から実施します */
const TAKES_EFFECT = /^\s*(?:から|より)?、?\s*(実施|施行|適用|制定|改[定正訂])/;
/** ◯エリア, ◯プラン: the word after a name says what it names. */
const SORTS = "(?:エリア|地[区域方]|[支本]?店|支社|営業所|プラン|コース)";
const SORT = new RegExp(`^${SORTS}`);
/** ◯エリアの基本料金: it says whose the value is, not what. */
const WHOSE = new RegExp(`◯${SORTS}の`, "g");
/** 基本料金, 再配達手数料: a row's heading that needs no 料金 from its column. */
const CHARGE = /(?:料金?|費|単価|代金?)$/;
const FIGURE = /\p{N}/u;
const NOT_IN_NAME = /[^\p{L}\p{N}]+/gu;
/** A label is a name, not a sentence. */
const LONGEST_LABEL = 24;
/** Stands for another value among the words beside this one. */
const OTHER = "◯";

const wordsOf = (pieces: United["pieces"]): string => pieces.map((piece) => (typeof piece === "string" ? piece : OTHER)).join("");
const isLabel = (text: string): boolean =>
  text.length <= LONGEST_LABEL && /\p{L}/u.test(text) && !hasSentence(text) && !text.includes(OTHER);

/** The nearest caption above a clause, or an item's short heading. */
export function captionOf(united: readonly United[], at: number): string | undefined {
  return lineage(
    united.map(({ block }) => block),
    at,
  )
    .map((above) => unbracketed(wordsOf(item(united, above).pieces)))
    .findLast(isLabel);
}

/** What most of the values end in says what they are: the 支店 of 東京支店 and 大阪支店. */
function kindOf(values: readonly string[]): string | undefined {
  const endings = values.flatMap((value) => Array.from(value.slice(1), (_, at) => value.slice(at + 1)));
  const isUsual = (ending: string): boolean =>
    new Set(values.filter((value) => value.endsWith(ending))).size > new Set(values).size / 2;
  return endings.filter((ending) => !/[\p{N}\p{P}]/u.test(ending) && isUsual(ending)).sort((a, b) => b.length - a.length)[0];
}

function inTable(united: readonly United[], at: number, before: string): string {
  const column = rowFrom(before).cells.length - 1;
  const head = united.findLastIndex(({ block }, row) => row <= at && block.opensTable);
  const cell = (row: number, index: number): string => rowFrom(wordsOf(item(united, row).pieces)).cells[index]?.text ?? "";
  const isHeading = (text: string): boolean => isLabel(text) && !/^\p{N}/u.test(text);
  const isOnlyValue = item(united, at).block.cells?.length === 2;
  if (isOnlyValue && isLabel(cell(at, 0)) && CHARGE.test(cell(at, 0))) return cell(at, 0);
  return [cell(at, 0), cell(head, column)].filter((text, k) => (k ? isHeading(text) : isLabel(text))).join("の");
}

function inSentence(before: string, after: string, caption: string | undefined): string | undefined {
  const sentence = before.slice(before.lastIndexOf(FULL_STOP) + 1).replace(WHOSE, "");
  const last = (text: string, pattern: RegExp): string | undefined =>
    Array.from(text.matchAll(pattern), (found) => found[1] ?? found[0]).findLast((noun) => !PARTY.test(noun));
  const beside = last(sentence.slice(sentence.lastIndexOf("、") + 1), NAMES);
  const topic = last(sentence, TOPICS);
  const event = TAKES_EFFECT.exec(after)?.[1];
  if (event) return `${event}日`;
  if (beside && sentence.endsWith("×")) return `${beside}の係数`;
  if (THRESHOLD.test(after) && (beside ?? topic)) return `${beside ?? topic}の基準`;
  if (DEADLINE.test(after) && caption) return `${caption}の期限`;
  return (DEFINES.test(after) ? topic : HEAD.exec(after)?.[1]) ?? beside ?? topic;
}

/** For the value at `piece` of the clause at `at`. Undefined where nothing near it says what it is. */
export function labelOf(united: readonly United[], at: number, piece: number, isText: boolean): string | undefined {
  const { block, pieces } = item(united, at);
  const [before, after] = [wordsOf(pieces.slice(0, piece)), wordsOf(pieces.slice(piece + 1))];
  const kind =
    isText && !FIGURE.test(String(pieces[piece])) ? (SORT.exec(after)?.[0] ?? kindOf([item(pieces, piece)].flat())) : undefined;
  if (block.kind === "title") return kind;
  const caption = captionOf(united, at);
  if (block.cells) return inTable(united, at, before) || caption;
  return (DEFINES.test(after) ? undefined : kind) ?? inSentence(before, after, caption) ?? kind ?? caption;
}

/** A label as a parameter's name, so that the text still reads: 30Aの基本料金 gives 値_30Aの基本料金. */
export function nameFrom(label: string): string {
  const name = label.normalize("NFKC").replace(NOT_IN_NAME, " ").trim().replaceAll(" ", "_");
  // A word in ASCII might be one that expressions or bindings keep for themselves.
  return /^\p{N}|^[a-z_]*$/u.test(name) ? `値_${name}` : name;
}
