// A revision and its amendments to the notice: the data for the template, and the page that comes out.

import { findClause } from "../../citation/address.ts";
import { type Comparison, isChanged } from "../../compare/comparison.ts";
import { isMonth, showDate, weekdayOf } from "../../document/dates.ts";
import { item, lineage } from "../../document/document.ts";
import { InputError, inFile, type Message, refuse, say } from "../../document/message.ts";
import { type Amendment, nameOfVersion } from "../../records/revision/amendment.ts";
import type { Revision } from "../../records/revision/revision.ts";
import type { Settings } from "../../records/settings.ts";
import { valueRows } from "../comparison-page.ts";
import { gridOf, type Node, type Page, paragraph, type Table, textOf } from "../page.ts";
import { groupAmendments } from "../table/folding.ts";
import { type Style, type StyleChoice, styleOf } from "../table/style.ts";
import { layOutTable } from "../table/table.ts";
import { describeChanges } from "./changes.ts";
import { measureOf } from "./measure.ts";
import { renderTemplate, type Templates } from "./template.ts";
import { exampleOf, impactOf } from "./worked.ts";

export interface NoticeOptions {
  readonly settings: Settings;
  readonly templates: Templates;
  readonly fold?: boolean;
  readonly style?: StyleChoice;
  /** 備考 by entry, in place of the revision's by clause. */
  readonly remarks?: ReadonlyMap<number, string>;
}

const NOUN = /約款|規約|規程|規則|定款|会則|細則|契約/;
const paragraphsOf = (text: string): string[] =>
  text
    .split(/\n+/)
    .map((line) => line.trim())
    .filter(Boolean);

/** Gives the problems that `work` throws the place of a field in the revision file. */
function atField<T>(revision: Revision, path: readonly string[], work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw inFile(revision.yaml.file, error, revision.yaml.lineOf(path));
  }
}

/** The first change in the clause that `address` names, as the new text numbers it or else the old. */
function entryFor(comparison: Comparison, address: string): number | undefined {
  for (const which of ["new", "old"] as const) {
    const { blocks } = comparison[which];
    const clause = findClause(blocks, address);
    const at = comparison.entries.findIndex(
      (entry) => isChanged(entry) && clause !== undefined && lineage(blocks, entry[which]?.index ?? -1).includes(clause),
    );
    if (at >= 0) return at;
  }
  return undefined;
}

function tablesOf(revision: Revision, amendments: readonly Amendment[], options: NoticeOptions, style: Style) {
  const groups = groupAmendments(amendments, !!options.fold);
  const reasons = Object.entries(revision.remarks ?? {});
  for (const [address] of reasons) {
    if (groups.some(({ comparison }) => entryFor(comparison, address) !== undefined)) continue;
    const remedy = say(
      "Name a clause that changes, as in 第5条第2項, 26(2) or #id.",
      "変更のある条項を「第5条第2項」「26(2)」「#id」の形で指定してください。",
    );
    refuse(
      say(`The remark for "${address}" belongs to no change.`, `備考の「${address}」に該当する変更がありません。`),
      remedy,
      revision.yaml.file,
      revision.yaml.lineOf(["remarks", address]),
    );
  }
  return groups.map(({ name, members, comparison, values }) => {
    const given = reasons.flatMap(([address, text]) =>
      [entryFor(comparison, address)].flatMap((at) => (at === undefined ? [] : [[at, text] as const])),
    );
    const table: Table = {
      ...layOutTable(comparison, { style, remarks: options.remarks ?? new Map(given) }),
      title: `${name}　新旧対照表`,
    };
    return {
      name,
      summary: groups.length > 1 ? describeChanges(members) : [],
      table: comparison.entries.some(isChanged) ? [table] : [],
      values: values ? [values] : [],
    };
  });
}

function dataOf(revision: Revision, amendments: readonly Amendment[], options: NoticeOptions) {
  const letter = { ...options.settings, ...revision };
  const { announced, effective, first_billing_month: billing, calendar, contact = [], example, impact, measure } = letter;
  const style = styleOf(options.style ?? letter.style);
  const documents = amendments.map((amendment) => nameOfVersion(amendment.new));
  const noun = NOUN.exec(documents.join())?.[0] ?? "規定";
  // A measure's provisions show only new text, so anything removed or moved still needs a table.
  const needsTables =
    !measure ||
    amendments.length > 1 ||
    amendments.some(({ comparison }) =>
      comparison.entries.some(({ kinds }) => kinds.includes("removed") || kinds.includes("moved")),
    );
  return {
    title: revision.title,
    draft: amendments.some((amendment) => amendment.new.draft),
    announced: showDate(announced, calendar) + (isMonth(announced) ? "吉日" : ""),
    effective: `${showDate(effective, calendar)}（${weekdayOf(effective)}）`,
    first_billing_month: billing && showDate(billing, calendar),
    iso: { announced, effective, first_billing_month: billing },
    addressee: letter.addressee ?? "お客さま各位",
    company: letter.company,
    noun,
    subject: documents.length === 1 ? `「${item(documents, 0)}」` : `下記の${noun}`,
    documents,
    reason: paragraphsOf(revision.reason),
    summary: describeChanges(amendments),
    notes: revision.notes?.map((note) => note.trim()) ?? [],
    sections: revision.sections?.map(({ heading, text }) => ({ heading, text: paragraphsOf(text) })) ?? [],
    published: letter.published,
    contacts: [contact].flat().map((one) => (typeof one === "string" ? { name: one.trim() } : one)),
    benefits_only: revision.benefits_only,
    prices_unchanged: revision.prices_unchanged,
    no_action_needed: revision.no_action_needed,
    tables: needsTables ? tablesOf(revision, amendments, options, style) : [],
    example: example && atField(revision, ["example"], () => exampleOf(amendments, example)),
    impact: impact && atField(revision, ["impact"], () => impactOf(amendments, impact)),
    measure: measure && atField(revision, ["measure"], () => measureOf(amendments, measure)),
  };
}

/** 民法第548条の4第2項: a notice states that the terms change, what they become, and from when. A template of one's own can drop any of them. */
function omissions(nodes: readonly Node[], required: readonly Node[], effective: string): Message[] {
  const text = nodes
    .map((node) =>
      node.type === "paragraph"
        ? textOf(node.spans)
        : node.type === "grid"
          ? node.rows
              .flat()
              .map((cell) => textOf(cell.spans))
              .join()
          : "",
    )
    .join("\n");
  return [
    ...(/変更|改定|改正|改訂/.test(text) ? [] : [say("that the terms change", "約款を変更する旨")]),
    ...(required.every((node) => nodes.includes(node))
      ? []
      : [say("what the terms become (the tables)", "変更後の内容（新旧対照表）")]),
    ...(text.includes(showDate(effective)) || text.includes(showDate(effective, "和暦"))
      ? []
      : [say("when the change takes effect", "効力が生じる日")]),
  ];
}

function sheetsOf(nodes: readonly Node[], amendments: readonly Amendment[], tables: ReturnType<typeof tablesOf>): Page[] {
  const firstTable = nodes.findIndex((node) => node.type === "table");
  const letterEnd = nodes.findLastIndex((node, at) => node.type === "paragraph" && node.role === "heading" && at < firstTable);
  const sheet = (title: string, contents: readonly Node[], heading: string = title): Page[] =>
    contents.length ? [{ title, nodes: [paragraph(heading, "title", { level: 1 }), ...contents] }] : [];
  const changes = amendments.flatMap(({ new: version, comparison }) =>
    valueRows(comparison).map((row) => [nameOfVersion(version), ...row]),
  );
  return [
    { title: "概要", nodes: letterEnd < 0 ? nodes.filter((node) => node.type !== "table") : nodes.slice(0, letterEnd) },
    ...tables.flatMap(({ name, table, values }) => [
      ...sheet(name, table, `${name}　新旧対照表`),
      ...sheet(`${name}の値`, values),
    ]),
    ...sheet("数値・算式の変更", [
      changes.length ? gridOf([["対象", "項目", "変更前", "変更後"], ...changes]) : paragraph("数値と算式の変更はありません。"),
    ]),
  ];
}

export function layOutNotice(revision: Revision, amendments: readonly Amendment[], options: NoticeOptions): Page {
  const data = dataOf(revision, amendments, options);
  const name = revision.template ?? "notice";
  const nodes = atField(revision, ["template"], () => renderTemplate(name, options.templates, data));
  const missing = omissions(
    nodes,
    data.tables.length ? data.tables.flatMap(({ table, values }) => [...table, ...values]) : (data.measure?.provisions ?? []),
    revision.effective,
  );
  if (missing.length) {
    const remedy = say(
      "Put it back in the template: 民法第548条の4 requires it.",
      "民法第548条の4 が求める事項です。テンプレートに加えてください。",
    );
    throw new InputError(
      missing.map((what) => ({
        file: options.templates(name)?.[1],
        cause: say(`The notice does not state ${what.en}.`, `お知らせに${what.ja}の記載がありません。`),
        remedy,
      })),
    );
  }
  return { title: revision.title + (data.draft ? "（案）" : ""), nodes, sheets: sheetsOf(nodes, amendments, data.tables) };
}
