// What a review opens with: each revision's title, dates, reason, summary and remarks.

import type { ProposedRevision } from "../../timeline/proposal/proposal.ts";
import { describeChanges } from "../notice/changes.ts";
import { paragraphsOf } from "../notice/sections.ts";
import { type Node, paragraph } from "../page.ts";
import { dateIn, heading, newSides, section, type Translate, titlesOf } from "./subjects.ts";

export function layOutRevision({ revision, amendments, remarks }: ProposedRevision, t: Translate): Node[] {
  const { title, announced, effective, first_billing_month: billing, reason, summary, summary_add: added = [] } = revision;
  const fact = (name: string, text: string): Node =>
    paragraph("", "text", { spans: [{ text: t(`${name}: `, `${name}：`), strong: true }, { text }] });
  const sentences = [
    ...(summary === undefined ? describeChanges(amendments) : [summary].flat().flatMap(paragraphsOf)),
    ...[added].flat().flatMap(paragraphsOf),
  ];
  const remarkTable = (name: string, internal: boolean): Node[] =>
    section(
      name,
      [t("Clause", "条項"), t("Remark", "備考")],
      remarks.filter((remark) => remark.internal === internal).map(({ key, text }) => [key || "―", text.trim()]),
      3,
    );
  return [
    heading(t(`Revision: ${title}`, `改定：${title}`)),
    fact(t("Applies to", "対象"), titlesOf(newSides(amendments)) || revision.documents.join("、")),
    fact(t("Announced", "お知らせする日"), dateIn(announced, t)),
    fact(t("Takes effect", "実施日"), dateIn(effective, t)),
    ...(billing ? [fact(t("First billing month", "適用を始める請求月"), dateIn(billing, t))] : []),
    heading(t("Reason", "変更の理由"), 3),
    ...paragraphsOf(reason).map((text) => paragraph(text)),
    ...(sentences.length ? [heading(t("Summary", "変更の概要"), 3)] : []),
    ...sentences.map((text) => paragraph(text, "text", { label: { text: "・" }, hang: 1 })),
    ...remarkTable(t("Remarks that customers see", "お客さま向けの備考"), false),
    ...remarkTable(t("Internal remarks, which no customer sees", "社内向けの備考（お客さまには表示されません）"), true),
  ];
}
