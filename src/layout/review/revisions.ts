// Lays out the start of a review: each revision's title, dates, reason, summary and remarks.

import type { ProposedRevision } from "../../timeline/proposal/proposal.ts";
import { newSides, titlesOf } from "../edition-names.ts";
import { summaryOf } from "../notice/changes.ts";
import { paragraphsOf } from "../notice/sections.ts";
import { heading, type Node, paragraph, section } from "../page.ts";
import { dateIn, gridSection, type Translate } from "./changed-texts.ts";
import { fieldName } from "./notice-fields.ts";

export function layOutRevision({ revision, amendments, remarks }: ProposedRevision, t: Translate): Node[] {
  const { title, announced, effective, first_billing_month: billing, reason } = revision;
  const fact = (field: string, text: string): Node =>
    paragraph("", "text", { spans: [{ text: fieldName(field, t) + t(": ", "："), strong: true }, { text }] });
  const summary = summaryOf(revision, amendments).map((text) => paragraph(text, "text", { label: { text: "・" }, hang: 1 }));
  const remarkTable = (name: string, internal: boolean): Node[] =>
    gridSection(
      name,
      [t("Clause", "条項"), t("Remark", "備考")],
      remarks.filter((remark) => remark.internal === internal).map(({ key, text }) => [key || "―", text.trim()]),
      3,
    );
  return [
    heading(t(`Revision: ${title}`, `改定：${title}`)),
    fact("documents", titlesOf(newSides(amendments)) || revision.documents.join("、")),
    fact("announced", dateIn(announced, t)),
    fact("effective", dateIn(effective, t)),
    ...(billing ? [fact("first_billing_month", dateIn(billing, t))] : []),
    heading(fieldName("reason", t), 3),
    ...paragraphsOf(reason).map((text) => paragraph(text)),
    ...section(fieldName("summary", t), summary, 3),
    ...remarkTable(t("Remarks that customers see", "お客さま向けの備考"), false),
    ...remarkTable(t("Internal remarks, which no customer sees", "社内向けの備考（お客さまには表示されません）"), true),
  ];
}
