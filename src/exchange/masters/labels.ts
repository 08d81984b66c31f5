// Chooses a label for a value from the words beside it.
//
//   会費は、1か月につき◯とします → 会費      残高が◯を下回るとき → 残高の基準      面積×◯ → 面積の係数

import { item } from "../../document/document.ts";
import { rowFrom } from "../../document/row.ts";
import { isMoney } from "../../japanese/amounts.ts";
import { CLOSE, outsideParentheses, PARENTHESIS, unbracketed } from "../../japanese/brackets.ts";
import { namesCharge } from "../../japanese/charges.ts";
import { TAKES_EFFECT } from "../../japanese/dates.ts";
import { withQualifier } from "../../japanese/qualifiers.ts";
import { FULL_STOP, hasSentence } from "../../japanese/sentences.ts";
import type { CombinedClause } from "./combine.ts";

/** A run of kanji, katakana and letters, with any okurigana inside it: 支払期日, 申込み手数料. */
const NOUN = "[\\p{sc=Han}\\p{sc=Katakana}ーA-Za-zＡ-Ｚａ-ｚ]+(?:[いきしちみりえけげせめれ]\\p{sc=Han}+)*";
/** A noun that is not a counter: 会費, but not the 月 of 1か月. */
const NAME = `(?<![\\p{sc=Han}\\p{sc=Katakana}ー\\p{N}]|\\p{N}[かヵヶカ])(?=[^ぁ-ゖ\\p{P}\\p{S}]{2})${NOUN}`;
const NAMES = new RegExp(NAME, "gu");
/** 会費は, 解約の手数料は */
const TOPICS = new RegExp(`((?:${NAME}の)?${NAME})[はを]`, "gu");
/** The parties are the subject of many sentences, but are never the name of a value. */
const PARTY = /^(?:当社|弊社|会社|本会|会員|利用者|契約者|従業員|社員|ユーザー|場合)$/;
/** The words after a value that its sentence defines: ◯とします, ◯（税込）です. */
const DEFINES = new RegExp(`^${CLOSE}?(?:${PARENTHESIS})?(?:と(?:し|する|いたし)|です|で(?:ある|、)|${FULL_STOP})`);
/** The words after a value that is a threshold: ◯を上回る, ◯以上. */
const THRESHOLD = /^(?:を(?:[上下]回|[超こ]え)|以[上下]|未満|に満たない)/;
/** The words after a value that is a step: ◯変動した, ◯増えるごとに. */
const STEP = /^(?:変動|増減|増加|減少|上昇|下落|増える|増す|減る)/;
/** 30日前までに, 14日以内に */
const DEADLINE = /^(?:前|以内|まで)/;
/** ◯の手数料 */
const FOLLOWING_NOUN = new RegExp(`^の(${NAME})`, "u");
/** ◯エリア, ◯プラン: the word after a name says what it names. */
const CATEGORIES = "(?:エリア|地[区域方]|[支本]?店|支社|営業所|プラン|コース)";
const CATEGORY = new RegExp(`^${CATEGORIES}`);
/** ◯エリアの基本料金: the area says whose the value is, not what it is. */
const OWNER = new RegExp(`◯${CATEGORIES}の`, "g");
/** These name any charge, so a more particular word nearby is the better label. */
const GENERAL = /^(?:料金|金額|額|価格|単価|費用|[月年日]額|合計額?|[上下]限額?|支給額|定額|週額|税[込抜別](?:価格|金額|額)?)$/;
/** The name before a value that an equation gives: α＝◯. */
const EQUATED = /(?:^|[\s、，,])([\p{L}][\p{L}\p{N}]{0,11})\s?[＝=]\s?$/u;
/** The second amount of 1,000円（税込◯）. */
const WITH_TAX = /◯[^◯\t]{0,6}(税[込抜別])み?[^◯\t]{0,3}$/;
const OPERATOR = /^\s?[＋－×÷／+*/-]/;
const HAS_NUMBER = /\p{N}/u;
const NOT_IN_NAME = /[^\p{L}\p{N}]+/gu;
/** A longer text is a sentence, and is not used as a label. */
const LONGEST_LABEL = 24;
/** This character stands for any other value in the words beside the one that is being labelled. */
export const OTHER_VALUE = "◯";

export const wordsOf = (pieces: CombinedClause["pieces"]): string =>
  pieces.map((piece) => (typeof piece === "string" ? piece : OTHER_VALUE)).join("");
export const isLabel = (text: string): boolean =>
  text.length <= LONGEST_LABEL && /\p{L}/u.test(text) && !hasSentence(text) && !text.includes(OTHER_VALUE);

export const isCharge = (text: string): boolean => isLabel(text) && namesCharge(text);
export const isGeneral = (label: string): boolean => GENERAL.test(label);

/** 金額, 合計の基準 */
const isVague = (label: string): boolean => isGeneral(label.replace(/の基準$/, "")) && !label.includes("限");
/** 再配達手数料, 残高の基準, 書籍購入補助の上限 */
const namesOwnCharge = (label: string): boolean =>
  !isVague(label) && (/の(?:基準|上限|係数|変動幅)$/.test(label) || (isCharge(label) && !isGeneral(label)));

/** The captions above a clause, outermost first. An item's short heading is one, and may also stand just before it. */
function captionsOf(combined: readonly CombinedClause[], at: number): string[] {
  const above: number[] = [];
  for (let index = at; index >= 0; index = item(combined, index).block.parent) above.unshift(index);
  const isHeaded = !item(combined, at).block.label && !!combined[at - 1]?.block.label && !combined[at - 1]?.block.cells;
  return above
    .toSpliced(-1, 0, ...(isHeaded ? [at - 1] : []))
    .map((index) => unbracketed(wordsOf(item(combined, index).pieces)))
    .filter((caption) => isLabel(caption) && !caption.startsWith("※"));
}

export const captionOf = (combined: readonly CombinedClause[], at: number): string | undefined => captionsOf(combined, at).at(-1);

/** The particular charge that the nearest caption names: the 通勤手当 of 第16条（通勤手当）. */
const chargeAbove = (combined: readonly CombinedClause[], at: number): string | undefined =>
  captionsOf(combined, at)
    .map(outsideParentheses)
    .findLast((caption) => isCharge(caption) && !isGeneral(caption));

/** What the paragraph before a table says of it. */
export interface LeadIn {
  readonly text: string;
  /** The charge that it, or its caption, names. */
  readonly charge?: string;
  readonly caption?: string;
}

export function leadInOf(combined: readonly CombinedClause[], top: number): LeadIn {
  const at = combined.findLastIndex(({ block }, index) => index < top && !block.cells);
  if (at < 0) return { text: "" };
  const [text, caption] = [wordsOf(item(combined, at).pieces), captionOf(combined, at)];
  const topic = Array.from(text.matchAll(TOPICS), ([, noun = ""]) => noun).find((noun) => isCharge(noun) && !isGeneral(noun));
  return { text, caption, charge: topic ?? chargeAbove(combined, at) };
}

/** The ending that most of the values share, which says what they are: the 支店 of 東京支店 and 大阪支店. */
function commonEnding(values: readonly string[]): string | undefined {
  const endings = values.flatMap((value) => Array.from(value.slice(1), (_, at) => value.slice(at + 1)));
  const isUsual = (ending: string): boolean =>
    new Set(values.filter((value) => value.endsWith(ending))).size > new Set(values).size / 2;
  return endings.filter((ending) => !/[\p{N}\p{P}]/u.test(ending) && isUsual(ending)).sort((a, b) => b.length - a.length)[0];
}

function inTable(combined: readonly CombinedClause[], at: number, before: string): string {
  const column = rowFrom(before).cells.length - 1;
  const head = combined.findLastIndex(({ block }, row) => row <= at && block.opensTable);
  const cell = (row: number, index: number): string => rowFrom(wordsOf(item(combined, row).pieces)).cells[index]?.text ?? "";
  const isHeading = (text: string): boolean => isLabel(text) && !/^\p{N}/u.test(text);
  const isOnlyValue = item(combined, at).block.cells?.length === 2;
  if (isOnlyValue && isCharge(cell(at, 0))) return cell(at, 0);
  const headings = [cell(at, 0), cell(head, column)].filter(isHeading);
  // 1kgにつき says only how the price is counted.
  return headings.length ? headings.join("の") : (leadInOf(combined, head).charge ?? (isLabel(cell(at, 0)) ? cell(at, 0) : ""));
}

function inSentence(before: string, after: string, caption: string | undefined, isPrice: boolean): string | undefined {
  const sentence = before.slice(before.lastIndexOf(FULL_STOP) + 1).replace(OWNER, "");
  const last = (text: string, pattern: RegExp): string | undefined =>
    Array.from(text.matchAll(pattern), (found) => found[1] ?? found[0]).findLast((noun) => !PARTY.test(noun));
  const beside = last(sentence.slice(sentence.lastIndexOf("、") + 1), NAMES);
  const topic = last(sentence, TOPICS);
  const event = TAKES_EFFECT.exec(after)?.[1];
  const equated = EQUATED.exec(sentence)?.[1];
  if (equated && !OPERATOR.test(after)) return equated;
  if (event) return `${event}日`;
  if (beside && sentence.endsWith("×")) return `${beside}の係数`;
  if (beside && STEP.test(after)) return `${beside}の変動幅`;
  if ((THRESHOLD.test(after) || (sentence.endsWith("が") && !DEFINES.test(after))) && (beside ?? topic))
    return `${beside ?? topic}の基準`;
  if (DEADLINE.test(after) && caption) return `${caption}の${isPrice ? "上限" : "期限"}`;
  return (DEFINES.test(after) ? topic : FOLLOWING_NOUN.exec(after)?.[1]) ?? beside ?? topic;
}

/** The label for the value at index `piece` of the clause at `at`. It is undefined if nothing nearby says what the value is. */
export function labelOf(combined: readonly CombinedClause[], at: number, piece: number, isText: boolean): string | undefined {
  const { block, pieces } = item(combined, at);
  const [before, after] = [wordsOf(pieces.slice(0, piece)), wordsOf(pieces.slice(piece + 1))];
  const kind =
    isText && !HAS_NUMBER.test(String(pieces[piece]))
      ? (CATEGORY.exec(after)?.[0] ?? commonEnding([item(pieces, piece)].flat()))
      : undefined;
  if (block.kind === "title") return kind;
  const [caption, isPrice] = [captionOf(combined, at), !isText && isMoney(String(pieces[piece]))];
  if (kind && caption && String(pieces[piece]).includes("、")) return `${caption}の${kind}`;
  const [taxed, earlier] = [WITH_TAX.exec(before)?.[1], pieces.findLastIndex((one, k) => k < piece && typeof one !== "string")];
  if (taxed && earlier >= 0) return withQualifier(labelOf(combined, at, earlier, false) ?? "", taxed);
  const label = block.cells
    ? inTable(combined, at, before) || undefined
    : ((DEFINES.test(after) ? undefined : kind) ?? inSentence(before, after, caption, isPrice) ?? kind);
  const charge = isPrice ? chargeAbove(combined, at) : undefined;
  if (!charge || (label && namesOwnCharge(outsideParentheses(label)))) return label ?? caption;
  // Under the caption 通勤手当, an amount that is labelled 契約社員 or 金額 is better called after that.
  return label === undefined || charge.includes(label) || isVague(label) ? charge : withQualifier(charge, label);
}

/** Makes a parameter's name from its label, so that the text stays readable: 30Aの基本料金 gives 値_30Aの基本料金. */
export function nameFrom(label: string): string {
  const name = label.normalize("NFKC").replace(NOT_IN_NAME, " ").trim().replaceAll(" ", "_");
  // A name cannot start with a digit, and a word in ASCII might be reserved in expressions or bindings.
  return /^\p{N}|^[a-z_]*$/u.test(name) ? `値_${name}` : name;
}
