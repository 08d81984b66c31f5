// The report on a pull request, the gravest first: altered releases, what changes, findings, figures, tables.

import { isChanged, SIDES } from "../compare/comparison.ts";
import { summarize } from "../compare/json.ts";
import { isToCheck } from "../compare/left-out.ts";
import { item } from "../document/document.ts";
import { type Finding, isError } from "../document/finding.ts";
import { describeProblem, type Language, say } from "../document/message.ts";
import { type ChangedFile, isUnaccounted } from "../records/changed-files.ts";
import { spellVersionName } from "../records/names.ts";
import type { DocumentChange, Proposal, VersionChange } from "../records/proposal.ts";
import type { Amendment } from "../records/revision/amendment.ts";
import { showWithUnit } from "../tariff/show.ts";
import { termOf } from "../tariff/tariff.ts";
import { valueRows } from "./comparison-page.ts";
import { gridOf, type Node, type Page, paragraph } from "./page.ts";
import { KIND_NAMES } from "./summary.ts";
import { type Group, groupAmendments } from "./table/folding.ts";
import type { Style } from "./table/style.ts";
import { layOutTable } from "./table/table.ts";
import { describeSupersession } from "./time-line.ts";

export interface Review {
  readonly proposal: Proposal;
  readonly findings: readonly Finding[];
  readonly base: string;
  readonly style: Style;
  readonly language: Language;
}

type Translate = (en: string, ja: string) => string;

const UNREADABLE = ["cannot be read, so its changes are not shown", "読み込めないため、変更内容を表示できません"] as const;

const editionsIn = (members: readonly Amendment[]): string => members.map((member) => member.new.edition).join(", ") || "―";

function countsOf({ comparison }: Group, t: Translate): string {
  const summary = summarize(comparison);
  const counts = Object.entries(KIND_NAMES).flatMap(([kind, word]) =>
    summary[kind as keyof typeof KIND_NAMES] ? `${t(kind, word)} ${summary[kind as keyof typeof KIND_NAMES]}` : [],
  );
  return counts.join(", ") || t("values only", "数値・算式のみ");
}

/** The changes to one text of a document: the working text, a release or a draft. */
interface Subject {
  /** terms, terms@2025-04-01 or terms@2025-04-fees */
  readonly name: string;
  readonly kind?: VersionChange["kind"];
  readonly unreadable?: boolean;
  readonly amendments: readonly Amendment[];
  readonly groups: readonly Group[];
}

function subjectsOf({ old, new: now, amendments, versions }: DocumentChange): Subject[] {
  const name = now ?? old ?? "";
  return [{ name, amendments }, ...versions.map((version) => ({ ...version, name: `${name}@${version.name}` }))].map(
    (subject) => ({
      ...subject,
      groups: groupAmendments(subject.amendments, true),
    }),
  );
}

function versionRows({ name, kind, groups, unreadable }: Subject, t: Translate): string[][] {
  if (!kind) return [];
  const words = {
    release: t("new release", "リリースの追加"),
    replacement: t("against the release that it replaces", "置き換える前のリリースとの比較"),
    draft: t("draft", "草案"),
  }[kind];
  return groups.length
    ? groups.map((group) => [name, editionsIn(group.members), `${words}: ${countsOf(group, t)}`])
    : [[name, "―", `${words}: ${unreadable ? t(...UNREADABLE) : t("no change in the terms", "内容の変更なし")}`]];
}

function documentRows(
  { old, new: now, addedEditions, removedEditions, unreadable }: DocumentChange,
  groups: readonly Group[],
  t: Translate,
): string[][] {
  const name = now ?? old ?? "";
  const row = (editions: readonly string[], words: string): string[][] => [[name, editions.join(", ") || "―", words]];
  if (unreadable) return row([], t(...UNREADABLE));
  if (old === undefined || now === undefined)
    return now
      ? row(addedEditions, t("document added", "文書の追加"))
      : row(removedEditions, t("document deleted", "文書の削除"));
  return [
    ...(old.normalize("NFC") === now.normalize("NFC") ? [] : row([], t(`renamed from ${old}`, `${old} から名前を変更`))),
    ...(addedEditions.length ? row(addedEditions, t("edition added", "エディションの追加")) : []),
    ...(removedEditions.length ? row(removedEditions, t("edition deleted", "エディションの削除")) : []),
    ...groups.map((group) => [name, editionsIn(group.members), countsOf(group, t)]),
  ];
}

/** Rows that are the same for several editions are given once. */
function byEdition({ name, amendments }: Subject, rowsOf: (amendment: Amendment) => string[][]): string[][] {
  const sharing = new Map<string, Amendment[]>();
  for (const amendment of amendments) {
    for (const row of rowsOf(amendment)) {
      const key = JSON.stringify(row);
      sharing.set(key, [...(sharing.get(key) ?? []), amendment]);
    }
  }
  return Array.from(sharing, ([key, members]) => {
    const [document = "", date] = name.split("@");
    const edition = members.map((member) => member.new.edition).join(", ");
    return [spellVersionName({ document, edition, date }), ...(JSON.parse(key) as string[])];
  });
}

/** A release mostly makes the same changes as the working text beside it. They are given once, under both names. */
function merged(subjects: readonly Subject[]): (Subject & { readonly names: readonly string[] })[] {
  const alike = new Map<string, Subject[]>();
  for (const subject of subjects) {
    const key = JSON.stringify(
      subject.amendments.map(({ new: { document, edition }, comparison }) => [
        document,
        edition,
        valueRows(comparison),
        comparison.entries
          .filter(isChanged)
          .map((entry) => SIDES.map((side) => [entry[side]?.block.label?.text, entry[side]?.block.text])),
      ]),
    );
    alike.set(key, [...(alike.get(key) ?? []), subject]);
  }
  return Array.from(alike.values(), (same) => ({ ...item(same, 0), names: same.map(({ name }) => name) }));
}

function effectRows(proposal: Proposal, amendment: Amendment): string[][] {
  const term = (name: string) => termOf(amendment.new.tariff, name) ?? termOf(amendment.old.tariff, name) ?? { label: name };
  const shown = (name: string, value: string | undefined): string =>
    value === undefined ? "―" : showWithUnit(term(name), value);
  return proposal.effectsOf(amendment).map(({ formula, inputs, old, new: now }) => [
    term(formula).label,
    Object.entries(inputs)
      .map(([name, value]) => `${term(name).label} ${shown(name, value)}`)
      .join("、") || "―",
    shown(formula, old),
    shown(formula, now),
  ]);
}

export function layOutReview({ proposal, findings, base, style, language }: Review): Page {
  const t: Translate = (en, ja) => say(en, ja)[language];
  const section = (heading: string, header: readonly string[], rows: readonly string[][]): Node[] =>
    rows.length ? [paragraph(heading, "heading", { level: 2 }), gridOf([header, ...rows])] : [];
  const fileRows = (changes: readonly ChangedFile[]): string[][] =>
    changes.map(({ file, change }) => [file, t(change, { added: "追加", changed: "変更", deleted: "削除" }[change])]);
  const [file, what, target, before, after] = [
    t("File", "ファイル"),
    t("Change", "内容"),
    t("Document", "文書"),
    t("Before", "変更前"),
    t("After", "変更後"),
  ];
  const texts = proposal.documents.map(subjectsOf);
  const subjects = merged(texts.flat());
  const documents = proposal.documents.flatMap((document, at) => [
    ...documentRows(document, item(item(texts, at), 0).groups, t),
    ...item(texts, at).flatMap((subject) => versionRows(subject, t)),
  ]);
  const errors = findings.filter(isError);
  const title = t("Review of the terms", "約款の変更レビュー");

  const overview = [
    paragraph(title, "title", { level: 1 }),
    ...section(
      t("🚨 RELEASED TERMS WERE CHANGED OR DELETED", "🚨 リリース済みの版が変更または削除されています"),
      [file, what],
      fileRows(proposal.releases.filter(isUnaccounted)),
    ),
    ...section(
      t(
        "Releases set aside by a command, and kept in superseded/",
        "コマンドで差し替え・取り下げられたリリース（superseded/ に保存）",
      ),
      [file, what],
      proposal.releases.flatMap((one) => (one.superseded ? [[one.file, describeSupersession(one.superseded)[language]]] : [])),
    ),
    paragraph(
      t(
        `Compared with ${base}. Errors: ${errors.length}. Warnings: ${findings.length - errors.length}.`,
        `${base} との比較です。エラー ${errors.length} 件、警告 ${findings.length - errors.length} 件。`,
      ),
    ),
    ...(documents.length || proposal.releases.length
      ? []
      : [
          paragraph(
            findings.some(isToCheck)
              ? t(
                  "The text is the same, but parts that it leaves out differ: check the findings by eye.",
                  "条文は同じですが、条文以外の部分に違いがあります。指摘の箇所を目で確認してください。",
                )
              : t("No document changes.", "文書の変更はありません。"),
          ),
        ]),
    ...section(t("Documents", "変更のある文書"), [target, t("Editions", "エディション"), what], documents),
    ...section(
      t("Other files", "そのほかのファイル"),
      [file, what],
      fileRows([...proposal.releases.filter(({ change }) => change === "added"), ...proposal.others]),
    ),
    ...section(
      t("Findings", "指摘"),
      [t("Kind", "種類"), t("Place", "場所"), t("Finding", "内容")],
      [...errors, ...findings.filter((finding) => !isError(finding))].map((finding) => [
        `${isError(finding) ? t("❌ error", "❌ エラー") : t("warning", "警告")} ${finding.code}`,
        [[finding.file, finding.line].filter(Boolean).join(":"), ...finding.path].join(" "),
        describeProblem({ ...finding, file: undefined }, language),
      ]),
    ),
    ...section(
      t("Internal remarks, which no customer sees", "社内向けの備考（お客さまには表示されません）"),
      [t("Revision", "改定"), t("Clause", "条項"), t("Remark", "備考")],
      proposal.internalRemarks.map(({ revision, key, text }) => [revision, key, text]),
    ),
    ...section(
      t("Parameters and formulas", "数値・算式の変更"),
      [target, t("Item", "項目"), before, after],
      subjects.flatMap((subject) => byEdition(subject, ({ comparison }) => valueRows(comparison))),
    ),
    ...section(
      t("Computed effect, on sample inputs", "計算結果への影響（試算）"),
      [target, t("Formula", "算式"), t("Inputs", "条件"), before, after],
      subjects.flatMap((subject) => byEdition(subject, (amendment) => effectRows(proposal, amendment))),
    ),
  ];
  const tables = subjects
    .flatMap(({ names, groups }) => groups.map((group) => ({ ...group, names })))
    .filter(({ comparison }) => comparison.entries.some(isChanged))
    .flatMap(({ name, names, comparison, values }): Page[] => [
      {
        title: name,
        nodes: [
          paragraph(`${names.join(", ")}: ${name}　新旧対照表`, "heading", { level: 2 }),
          layOutTable(comparison, { style }),
        ],
      },
      ...(values ? [{ title: `${name}の値`, nodes: [values] }] : []),
    ]);
  return {
    title,
    nodes: [...overview, ...tables.flatMap((table) => table.nodes)],
    sheets: [{ title: t("Overview", "概要"), nodes: overview }, ...tables],
  };
}
