// The tab お知らせ: the form over a revision's file, and the notice that it makes.

import { leftBehind } from "../../../check/left-behind.ts";
import { problemsOf } from "../../../document/message.ts";
import { describeChanges } from "../../../layout/notice/changes.ts";
import { noticeOf } from "../../../tasks/notice.ts";
import * as fields from "../../../tasks/notice-fields.ts";
import { hasRelease } from "../../../tasks/prices/tariffs.ts";
import { withRevisionFields } from "../../../tasks/revision-file.ts";
import { amendmentsOf } from "../../../timeline/amendment/amendment.ts";
import { publicRemarks } from "../../../timeline/amendment/remarks.ts";
import { openRevision } from "../../../timeline/revised-documents.ts";
import { keptRevisions } from "../../../workspace/kept-revision.ts";
import type { Impact } from "../../../workspace/revision.ts";
import { unsilenced } from "../../../workspace/silenced.ts";
import { readable } from "../../../workspace/workspace.ts";
import { writeHtmlPieces } from "../../../write/html/html.ts";
import type { NoticeCheck } from "../pair/notice.ts";
import { plainFinding, plainProblem } from "./plain.ts";
import { type Saving, savingOf } from "./saving.ts";
import { carryOut, packaged, workspace } from "./session.ts";

export interface NoticeForm extends fields.Models {
  readonly fields: fields.NoticeFields;
  readonly effective: string;
  readonly isReleased: boolean;
  /** Customers were told of another day first. The site keeps that notice as it was, whatever is edited now. */
  readonly isPostponed: boolean;
  readonly kept: readonly fields.KeptField[];
  /** What the company's settings give for the fields that are left blank. */
  readonly defaults: Readonly<Partial<Record<fields.TextField, string>>>;
}

export async function form(name: string): Promise<NoticeForm> {
  const files = workspace();
  const revision = openRevision(files, name);
  const { company, addressee = "お客さま各位", published, contact = [] } = files.settings().value;
  const contacts = [contact].flat().map((one) => (typeof one === "string" ? one : Object.values(one).join("　")));
  const kept = keptRevisions(files, name);
  const postponements = kept.slice(kept.findLastIndex(({ action }) => action === "withdraw") + 1);
  return {
    isPostponed: postponements.some(({ releases }) => releases.length > 0),
    ...(await fields.modelsOf(files, name)),
    fields: fields.noticeFields(revision),
    effective: revision.effective,
    isReleased: await hasRelease(files, revision),
    kept: fields.keptFields(revision),
    defaults: { company, addressee, published, contact: contacts.join("\n") },
  };
}

export interface NoticePreview {
  /** It is undefined if the notice cannot be made. */
  readonly html?: readonly string[];
  readonly checks: readonly NoticeCheck[];
  /** The summary that the changes give, for the form to start from. */
  readonly summary: string;
}

/** The fields that a notice for customers cannot do without. */
function missingFields(name: string): NoticeCheck[] {
  const { title, reason, company } = { ...workspace().settings().value, ...openRevision(workspace(), name) };
  const missing = Object.entries({ 表題: title, 変更の理由: reason, 会社名: company }).flatMap(([label, text]) =>
    text?.trim() ? [] : label,
  );
  return missing.length ? [{ severity: "error", text: `${missing.join("、")}を入力してください。` }] : [];
}

export async function preview(name: string): Promise<NoticePreview> {
  const files = workspace();
  const revision = openRevision(files, name);
  const amendments = await readable(() => amendmentsOf(files, revision));
  const summary = describeChanges(amendments ?? [], {
    remarksOf: (one) => publicRemarks(revision, [one], one.comparison, { atClause: true }),
  }).join("\n");
  if (amendments?.length === 0) {
    const text = "この改定には、まだ変更がありません。先に、条文タブか料金タブで変更してください。";
    return { checks: [{ severity: "error", text }], summary };
  }
  try {
    const { page, findings } = await noticeOf(files, packaged, name);
    const checks = [...findings, ...unsilenced(files, await leftBehind(files, revision))].map((finding) => {
      const { severity, place, text } = plainFinding(finding);
      return { severity, text: finding.file === revision.yaml.file || !place ? text : `${place}　${text}` };
    });
    return {
      html: writeHtmlPieces(page),
      checks: [...missingFields(name), ...new Map(checks.map((check) => [check.text, check])).values()],
      summary,
    };
  } catch (error) {
    const texts = new Set(problemsOf(error).map(plainProblem));
    return {
      checks: [...missingFields(name), ...Array.from(texts, (text): NoticeCheck => ({ severity: "error", text }))],
      summary,
    };
  }
}

export const edit = (name: string, edits: Partial<fields.NoticeFields>): Promise<unknown> =>
  carryOut("お知らせの編集", (files) => fields.editNotice(files, name, edits));

export const redate = (name: string, day: string): Promise<unknown> =>
  carryOut("実施日の変更", (files) => fields.redate(files, name, day));

export const setModels = (name: string, bills: readonly Impact[]): Promise<unknown> =>
  carryOut("モデル料金の編集", (files) => fields.setModels(files, name, bills));

export const drop = (name: string, field: fields.KeptField): Promise<unknown> =>
  carryOut("お知らせの項目の削除", (files) => ({ changes: withRevisionFields(files, name, { [field]: undefined }) }));

export async function save(name: string, format: "docx" | "xlsx" | "html" | "print"): Promise<Saving> {
  const files = workspace();
  return savingOf(files, (await noticeOf(files, packaged, name)).page, format);
}
