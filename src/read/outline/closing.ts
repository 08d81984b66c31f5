// The lines that close a document: 以上, the days on which it was made and amended, the parties' declaration.
// They follow the last clause and are no part of it, so a change to them is no change to that clause.

import { item } from "../../document/document.ts";
import { type Labelled, rankOf } from "../../document/label.ts";
import { namesDocument } from "../../document/title.ts";
import { DATE_OR_BLANK } from "../../japanese/dates.ts";
import { fold } from "../../japanese/fold.ts";
import type { Line } from "../line.ts";

/** 以上, or 本契約の成立を証するため */
const DECLARATION =
  /^(?:以\s*上(?:$|\n|[、，]|の(?:とおり|通り|合意))|(?:本|この|上記)(?:契約|覚書|合意)の?(?:成立|締結)[をの]証)/;
const EVENT =
  "(?:(?:本?規[約程則]|最終|一部|全部|全面|初版|第\\d+[版回次])?(?:制定|改[定訂正]|施行|発効|更新|作成|公開|策定|発行|修正|変更)(?:年?月?日)?|初版|第\\d+[版訂])";
/** A sign or a version: 【, Ver.1.0, 第1.1版 */
const OPENING = "^[^\\p{L}\\p{N}]{0,2}(?:(?:[Vv](?:er)?\\.?|第)\\d+(?:\\.\\d+)*版?[ :(]?)?";
const GAP = "[^\\p{L}\\p{N}]{0,3}";
/** Folded: 【2024年4月1日改定】…, 制定日:2024年4月1日. A sentence (…日から施行する) is none. */
const DATED = new RegExp(
  `${OPENING}(?:${DATE_OR_BLANK}(?:付け?)?${GAP}${EVENT}(?![ぁ-ゖ])|${EVENT}${GAP}${DATE_OR_BLANK}(?![ぁ-ゖ\\d日]))`,
  "u",
);
/** This is tried first, because DATED is slow to compile and few lines need it. */
const NAMES_EVENT = new RegExp(EVENT);
/** Folded: 【改定履歴】, 制定・改定履歴: */
const HISTORY = new RegExp(`${OPENING}(?:${EVENT}[,・]?)+履歴${GAP}$`, "u");
/** Under these headings, dated lines are ordinary content: 改定履歴, 施行期日. */
const OF_HISTORY = /履歴|沿革|制定|施行|発効|改[定訂正]日/;

/** A longer line is a sentence that ends in a document's name, and no title. */
const LONGEST_TITLE = 30;

/** Whether a line says when the document was made or amended. */
export function isDated(text: string): boolean {
  const folded = fold(text);
  return NAMES_EVENT.test(folded) && DATED.test(folded);
}

/** A line that closes the document, or one that heads its history. */
export type Closing = "line" | "heading";

export function closingLines(lines: readonly Line[], labels: readonly (Labelled | undefined)[]): Map<number, Closing> {
  const head = lines.findLastIndex((line, at) => line.heading !== undefined || rankOf(labels[at]?.label) >= 0);
  const last = Math.max(
    head,
    labels.findLastIndex((found) => found && found.label.family !== "bullet"),
  );
  let isUnderHistory = head >= 0 && (rankOf(labels[head]?.label) === 0 || OF_HISTORY.test(item(lines, head).text.slice(0, 20)));
  const closing = new Map<number, Closing>();
  const lastClause = lines.findLastIndex((line, at) => line.heading !== undefined || !!labels[at]?.label.number.length);
  const first = labels.findIndex((found) => found?.label.number.length);
  lines.forEach(({ text, cells, afterRule }, at) => {
    // A rule after the text of the last clause ends that clause.
    const isRuledOff = afterRule && lastClause >= 0 && !labels[at] && at > lastClause + Number(head === lastClause);
    if (isRuledOff || (afterRule && isDated(labels[at]?.rest ?? text)) || DECLARATION.test(text)) closing.set(at, "line");
    // A file may hold a second document, which starts with its name and its date.
    if (
      first >= 0 &&
      at > first &&
      !labels[at] &&
      lines[at]?.heading === undefined &&
      text.length <= LONGEST_TITLE &&
      namesDocument(text) &&
      isDated(lines[at + 1]?.text ?? "")
    )
      closing.set(at, "line");
    if (last < 0 || at <= Math.max(last, head + 1) || isUnderHistory || cells) return;
    const words = fold(labels[at]?.rest ?? text);
    isUnderHistory = HISTORY.test(words);
    if (isUnderHistory || isDated(words)) closing.set(at, isUnderHistory ? "heading" : "line");
  });
  return closing;
}
