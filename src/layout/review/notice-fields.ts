// Lays out the changes to revision files, retouches, templates and settings, field by field, with the changes underlined.

import { runsOf, type Which } from "../../compare/comparison.ts";
import { marksBetween } from "../../compare/mark/marks.ts";
import { commonItems } from "../../compare/sequence.ts";
import type { Block } from "../../document/document.ts";
import { isDate, isMonth } from "../../japanese/calendar.ts";
import { own, type Term, termOf } from "../../tariff/tariff.ts";
import type { Proposal } from "../../timeline/proposal/proposal.ts";
import type { WordsChange } from "../../timeline/proposal/words.ts";
import { gridOf, heading, type Node, paragraph, type Span, section } from "../page.ts";
import { dateIn, describeInput, FILE_CHANGE_NAMES, type Translate } from "./phrases.ts";

const FIELD_NAMES: Readonly<Record<string, readonly [en: string, ja: string]>> = {
  title: ["Title", "表題"],
  announced: ["Announced", "お知らせする日"],
  effective: ["Takes effect", "実施日"],
  first_billing_month: ["First billing month", "適用を始める請求月"],
  documents: ["Applies to", "対象"],
  reason: ["Reason", "変更の理由"],
  summary: ["Summary", "変更の概要"],
  summary_add: ["Added to the summary", "概要への追記"],
  notes: ["Notes", "注記"],
  sections: ["Further sections", "追加の項目"],
  remarks: ["Remarks", "備考"],
  internal: ["Internal", "社内向け"],
  retouch: ["Retouch file", "手直しファイル"],
  benefits_only: ["Only benefits customers", "お客さまの利益になる変更のみ"],
  prices_unchanged: ["Says that prices stay", "料金は変わらない旨の記載"],
  no_action_needed: ["Says that no action is needed", "手続きは不要である旨の記載"],
  action: ["What customers must do", "お客さまに必要なお手続き"],
  example: ["Worked example", "計算例"],
  impact: ["Model bills", "モデルケース"],
  existing_formulas: ["Formulas said to apply already", "現行でも同じとする算式"],
  basis: ["Basis", "前提"],
  chart: ["Chart", "グラフ"],
  measure: ["Temporary measure", "特別措置"],
  template: ["Template", "ひな形"],
  company: ["Sender", "差出人"],
  addressee: ["Addressee", "宛名"],
  contact: ["Contact", "お問い合わせ先"],
  phone: ["Phone", "電話"],
  hours: ["Hours", "受付時間"],
  email: ["Email", "メール"],
  published: ["Where the terms are published", "掲載先"],
  calendar: ["Calendar", "暦"],
  style: ["Style of the table", "新旧対照表の様式"],
  notice_days: ["Days of notice", "周知期間（日数）"],
  rules: ["Checks", "点検の設定"],
  browser: ["Browser for PDF", "PDF を作るブラウザー"],
  reference_doc: ["House style for Word", "Word の書式の元"],
  cover: ["Cover", "表紙"],
  toc: ["Table of contents", "目次"],
  text: ["Text", "本文"],
  remark: ["Remarks", "備考"],
  pair: ["Set side by side", "対応させる条文"],
  part: ["Set apart", "対応させない条文"],
  widen: ["Underline added", "下線の追加"],
  narrow: ["Underline removed", "下線の削除"],
  omit: ["Left out", "省略する条文"],
  context: ["Shown though unchanged", "変更がなくても載せる条文"],
};
/** The values of these inner fields are clear without the field's name. */
const UNNAMED = ["text", "heading", "table", "label", "name", "note", "url", "formula", "inputs"];
/** The fields by which a revision assures customers of something. A reviewer must check that it is true. */
export const CLAIMS = ["benefits_only", "prices_unchanged", "no_action_needed"] as const;
/** For a new revision, the review shows these fields elsewhere. */
const SHOWN_ELSEWHERE = [
  "title",
  "announced",
  "effective",
  "first_billing_month",
  "documents",
  "reason",
  "summary",
  "summary_add",
  "remarks",
  ...CLAIMS,
];
/** With more edits than this, lines are paired in order without aligning them. That is harder to read, but omits nothing. */
const MOST_EDITS = 2000;

/** | --- | :-: | */
const TABLE_RULE = /^\s*\|[\s|:-]+$/;
/** | a | b | */
const TABLE_ROW = /^\s*\|(.*)\|\s*$/;

function linesOf(value: unknown, field: string, termFor: (name: string) => Term | undefined, t: Translate): string[] {
  const inner = (one: unknown, key: string = field): string[] => linesOf(one, key, termFor, t);
  if (value === undefined || value === null) return [];
  if (typeof value === "boolean") return [value ? t("yes", "あり") : t("no", "なし")];
  if (Array.isArray(value))
    return value.flatMap((one) => (Array.isArray(one) || field === "impact" ? inner(one).join("、") : inner(one)));
  if (typeof value === "object")
    return Object.entries(value)
      .sort(([a], [b]) => Number(b === "label") - Number(a === "label"))
      .flatMap(([key, one]) => {
        if (field === "inputs") return describeInput(termFor(key) ?? { label: key }, one);
        return inner(one, key).map((line) => (UNNAMED.includes(key) ? line : `${fieldName(key, t)}：${line}`));
      });
  const text = String(value);
  if (field === "formula" || field === "parameter") return [termFor(text)?.label ?? text];
  if (isDate(text) || isMonth(text)) return [dateIn(text, t)];
  return text
    .split("\n")
    .filter((line) => line.trim() && !TABLE_RULE.test(line))
    .map((line) => TABLE_ROW.exec(line)?.[1]?.trim().replaceAll("|", "｜") ?? line);
}

export const fieldName = (key: string, t: Translate): string => t(...(own(FIELD_NAMES, key) ?? [key, key]));

/** Returns the lines that differ, each paired with the line that is in its place on the other side. */
function changedLines(olds: string[], news: string[]): (readonly [string | undefined, string | undefined])[] {
  const pairs: (readonly [string | undefined, string | undefined])[] = [];
  let [o, n] = [0, 0];
  for (const [oldEnd, newEnd] of [...(commonItems(olds, news, MOST_EDITS) ?? []), [olds.length, news.length] as const]) {
    while (o < oldEnd || n < newEnd) pairs.push([o < oldEnd ? olds[o++] : undefined, n < newEnd ? news[n++] : undefined]);
    [o, n] = [o + 1, n + 1];
  }
  return pairs;
}

function marked(old: string | undefined, now: string | undefined): Span[][] {
  if (old === undefined || now === undefined)
    return [old, now].map((text) => [text === undefined ? { text: "―" } : { text, changed: true }]);
  const blockOf = (text: string): Block => ({ kind: "paragraph", text, parent: -1, line: 0 });
  const marks = marksBetween(blockOf(old), blockOf(now), { strict: true });
  const side = (text: string, which: Which): Span[] => runsOf({ block: blockOf(text), marks: marks.map((mark) => mark[which]) });
  return [side(old, "old"), side(now, "new")];
}

function layOutChange({ kind, name, change, old, new: now }: WordsChange, proposal: Proposal, t: Translate): Node[] {
  const proposed = kind === "revision" ? proposal.revisions.find(({ revision }) => revision.name === name) : undefined;
  const termFor = (term: string): Term | undefined =>
    proposed?.amendments.map(({ new: { tariff } }) => termOf(tariff, term)).find(Boolean);
  const rows = [...new Set([...Object.keys(now), ...Object.keys(old)])]
    .filter((key) => !(proposed && change === "added" && SHOWN_ELSEWHERE.includes(key)))
    .flatMap((key) =>
      changedLines(linesOf(old[key], key, termFor, t), linesOf(now[key], key, termFor, t)).map((pair, at) => [
        at ? { spans: [], merged: "above" as const } : { spans: [{ text: fieldName(key, t) }] },
        ...marked(...pair).map((spans) => ({ spans })),
      ]),
    );
  const title = {
    revision: String(now.title ?? old.title ?? name),
    retouch: t(`Retouches "${name}"`, `手直し「${name}」`),
    template: t(`Template "${name}"`, `ひな形「${name}」`),
    settings: t("Settings for every notice", "すべてのお知らせに共通の設定"),
  }[kind];
  const header = [t("Item", "項目"), t("Before", "変更前"), t("After", "変更後")];
  if (!rows.length && change === "added") return [];
  return [
    heading(title + t(` (${change})`, `（${FILE_CHANGE_NAMES[change]}）`), 3),
    rows.length
      ? gridOf([header, ...rows])
      : paragraph(t("No words that customers read change.", "お客さまが読む文言に変更はありません。")),
  ];
}

export function layOutNoticeFields(proposal: Proposal, t: Translate): Node[] {
  const nodes = proposal.words.flatMap((change) => layOutChange(change, proposal, t));
  return section(t("The notice's own words", "お知らせの文面の変更"), nodes);
}
