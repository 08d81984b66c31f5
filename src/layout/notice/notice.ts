// Lays out a notice. `dataOf` gathers what a template can print, and the template turns that into a page. Most parts have a file
// of their own in this folder. For example, the table of prices is in price-table.ts.

import { isChanged } from "../../compare/comparison.ts";
import { item } from "../../document/document.ts";
import { InputError, inFile, refuse, say } from "../../document/message.ts";
import { isMonth, weekdayOf } from "../../japanese/calendar.ts";
import { showDate } from "../../japanese/dates.ts";
import { type Amendment, nameOfAmendment } from "../../timeline/amendment/amendment.ts";
import { checkRemarks, publicRemarks } from "../../timeline/amendment/remarks.ts";
import type { Revision } from "../../workspace/revision.ts";
import type { Settings } from "../../workspace/settings.ts";
import { VALUES_TITLE, valueRows } from "../comparison-page.ts";
import { documentTitles, nameOfVersions, newSides } from "../edition-names.ts";
import { gridOf, heading, type Node, type Page, paragraph, type Table, textOf } from "../page.ts";
import { footOf } from "../table/foot.ts";
import { groupAmendments } from "../table/shared-table.ts";
import { type Style, type StyleChoice, styleOf } from "../table/style.ts";
import { layOutTable } from "../table/table.ts";
import { modelBills } from "./bills.ts";
import { describeChanges, layOutSummary, summaryOf } from "./changes.ts";
import { priceTables } from "./price-table.ts";
import { toldOnce } from "./repeats.ts";
import { paragraphsOf, sectionOf } from "./sections.ts";
import { compileTemplate, type Templates } from "./template.ts";
import { measureOf } from "./temporary-measure.ts";
import { unprintedChanges } from "./unprinted-changes.ts";
import { exampleOf } from "./worked-example.ts";

export interface NoticeOptions {
  readonly settings: Settings;
  readonly templates: Templates;
  readonly fold?: boolean;
  readonly style?: StyleChoice;
  /** 備考 for each entry of the comparison. If given, they replace the revision's own remarks. */
  readonly remarks?: ReadonlyMap<number, string>;
  /** The amendments that the notice covers, if it does not cover all those of the revision. */
  readonly only?: readonly Amendment[];
  /** The day on which the revision was postponed, if customers had been told of it. The notice is then no longer as it was sent. */
  readonly updated?: string;
}

/** The word by which a notice calls its documents: the 規約 of 会員規約. */
const NOUN = /約款|規約|規程|規則|定款|会則|細則|契約/;
/** 約款を変更します, 料金改定のお知らせ */
const SAYS_CHANGE = /変更|改定|改正|改訂/;

/** Runs `work`. Any problem that it throws is reported at the given field of the revision file. */
export function atField<T>(revision: Revision, path: readonly string[], work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw inFile(revision.yaml.file, error, revision.yaml.lineOf(path));
  }
}

export function tablesOf(
  revision: Revision,
  amendments: readonly Amendment[],
  options: Pick<NoticeOptions, "fold" | "remarks">,
  style: Style,
) {
  const groups = groupAmendments(amendments, !!options.fold);
  return groups.map(({ name, members, comparison, values }) => {
    const table: Table = {
      ...layOutTable(comparison, {
        style,
        remarks: options.remarks ?? publicRemarks(revision, members, comparison, { atClause: true }),
      }),
      title: `${name}　新旧対照表`,
      isDivisible: true,
    };
    return {
      name,
      short_name: (groups.length > 1 && nameOfVersions(newSides(members), newSides(amendments), true)) || name,
      summary: groups.length > 1 && revision.summary === undefined ? describeChanges(members) : [],
      table: [
        ...(comparison.entries.some(isChanged) ? [table] : []),
        ...footOf(comparison),
        ...unprintedChanges(item(members, 0), style, members.length > 1),
      ],
      values: values ? [values] : [],
    };
  });
}

/** What a notice has in common with the second notice that may follow it. `documents` are the titles of the terms. */
export function letterFrame(revision: Revision, documents: readonly string[], settings: Settings) {
  const { addressee = "お客さま各位", company, published, contact = [] } = { ...settings, ...revision };
  const first = NOUN.exec(documents.join())?.[0];
  const noun = first === undefined ? "規定" : documents.every((title) => title.includes(first)) ? first : `${first}等`;
  return {
    addressee,
    company,
    noun,
    subject: documents.length === 1 ? `「${item(documents, 0)}」` : `下記の${noun}`,
    documents,
    published,
    contacts: [contact].flat().map((one) => (typeof one === "string" ? { name: one.trim() } : one)),
  };
}

export function dataOf(revision: Revision, all: readonly Amendment[], options: NoticeOptions) {
  checkRemarks(revision, all);
  const amendments = options.only ?? all;
  const letter = { ...options.settings, ...revision };
  const { announced, effective, first_billing_month: billing, calendar, example, measure } = letter;
  const style = styleOf(options.style ?? letter.style);
  const documents = amendments.map((amendment) => nameOfAmendment(amendment, amendments));
  // A measure's provisions show only new text, so anything removed, moved or shown by no clause still needs a table.
  const needsTables =
    !measure ||
    amendments.length > 1 ||
    amendments.some(
      (amendment) => unprintedChanges(amendment, style, false, [measure.parameter, ...(measure.coverage ?? [])]).length,
    ) ||
    amendments.some(({ comparison }) =>
      comparison.entries.some(({ kinds }) => kinds.includes("removed") || kinds.includes("moved")),
    );
  return {
    title: revision.title,
    draft: amendments.some((amendment) => amendment.new.draft),
    announced:
      showDate(announced, calendar) +
      (isMonth(announced) ? "吉日" : "") +
      (options.updated ? `（${showDate(options.updated, calendar)}更新）` : ""),
    effective: `${showDate(effective, calendar)}（${weekdayOf(effective)}）`,
    first_billing_month: billing && showDate(billing, calendar),
    iso: { announced, effective, first_billing_month: billing },
    ...letterFrame(revision, documents, options.settings),
    reason: paragraphsOf(revision.reason),
    titles: documents.length > 1 ? documentTitles(newSides(amendments)) : [],
    summary: summaryOf(revision, amendments),
    changes: layOutSummary(revision, amendments, {
      remarksOf: (one) => options.remarks ?? publicRemarks(revision, [one], one.comparison, { atClause: true }),
    }),
    action: revision.action?.trim(),
    rates: priceTables(toldOnce(amendments), measure?.parameter),
    notes: revision.notes?.map((note) => note.trim()) ?? [],
    sections: revision.sections?.map(sectionOf) ?? [],
    benefits_only: revision.benefits_only,
    prices_unchanged: revision.prices_unchanged,
    no_action_needed: revision.no_action_needed,
    tables: needsTables ? tablesOf(revision, amendments, options, style) : [],
    example: example && atField(revision, ["example"], () => exampleOf(amendments, example)),
    impact: atField(revision, ["impact"], () => modelBills(revision, amendments, all)),
    measure: measure && atField(revision, ["measure"], () => measureOf(amendments, measure)),
  };
}

export type Data = ReturnType<typeof dataOf>;

/** 民法第548条の4第2項 requires a notice to say that the terms change, how, and from when. A custom template may omit these. */
export function checkComplete({ effective }: Revision, nodes: readonly Node[], data: Data, file: string | undefined): void {
  const required = data.tables.length
    ? data.tables.flatMap(({ table, values }) => [...table, ...values])
    : (data.measure?.provisions ?? []);
  const text = nodes
    .flatMap((node) =>
      node.type === "paragraph" ? [node.spans] : node.type === "grid" ? node.rows.flat().map((cell) => cell.spans) : [],
    )
    .map(textOf)
    .join("\n");
  const missing = [
    ...(SAYS_CHANGE.test(text) ? [] : [say("that the terms change", "約款を変更する旨")]),
    ...(required.every((node) => nodes.includes(node))
      ? []
      : [say("what the terms become (the tables)", "変更後の内容（新旧対照表）")]),
    ...(text.includes(showDate(effective)) || text.includes(showDate(effective, "和暦"))
      ? []
      : [say("when the change takes effect", "効力が生じる日")]),
  ];
  const remedy = say(
    "Put it back in the template: 民法第548条の4 requires it.",
    "民法第548条の4 が求める事項です。テンプレートに加えてください。",
  );
  const causes = missing.map((what) => say(`The notice does not state ${what.en}.`, `お知らせに${what.ja}の記載がありません。`));
  if (causes.length) throw new InputError(causes.map((cause) => ({ file, cause, remedy })));
  if (data.action && !text.includes(data.action))
    refuse(
      say(
        "The notice does not say what customers must do.",
        "お知らせに、お客さまに必要なお手続き（action）の記載がありません。",
      ),
      say("Add {{action}} to the template.", "テンプレートに {{action}} を加えてください。"),
      file,
    );
}

function sheetsOf(nodes: readonly Node[], amendments: readonly Amendment[], tables: ReturnType<typeof tablesOf>): Page[] {
  const firstTable = nodes.findIndex((node) => node.type === "table");
  const letterEnd = nodes.findLastIndex((node, at) => node.type === "paragraph" && node.role === "heading" && at < firstTable);
  const sheet = (title: string, contents: readonly Node[], printedTitle: string = title): Page[] =>
    contents.length ? [{ title, nodes: [heading(printedTitle, 1), ...contents] }] : [];
  const changes = amendments.flatMap((amendment) =>
    valueRows(amendment.comparison).map((row) => [nameOfAmendment(amendment, amendments), ...row]),
  );
  return [
    { title: "概要", nodes: letterEnd < 0 ? nodes.filter((node) => node.type !== "table") : nodes.slice(0, letterEnd) },
    ...tables.flatMap(({ name, table, values }) => [
      ...sheet(name, table, `${name}　新旧対照表`),
      ...sheet(`${name}の値`, values),
    ]),
    ...sheet(VALUES_TITLE, [
      changes.length ? gridOf([["対象", "項目", "変更前", "変更後"], ...changes]) : paragraph("数値と算式の変更はありません。"),
    ]),
  ];
}

export function layOutNotice(revision: Revision, amendments: readonly Amendment[], options: NoticeOptions): Page {
  const data = dataOf(revision, amendments, options);
  const name = revision.template ?? "notice";
  const nodes = atField(revision, ["template"], () => compileTemplate(name, options.templates)(data));
  checkComplete(revision, nodes, data, options.templates(name)?.[1]);
  const title = revision.title + (data.draft ? "（案）" : "");
  return { title, nodes, sheets: sheetsOf(nodes, options.only ?? amendments, data.tables) };
}
