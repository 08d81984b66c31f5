// The page's short form as a revision, with the checks and the templates of the command.

import contacts from "../../templates/contacts.hbs";
import greeting from "../../templates/greeting.hbs";
import measure from "../../templates/measure.hbs";
import notice from "../../templates/notice.hbs";
import { checkAmendments } from "../check/check.ts";
import type { Comparison } from "../compare/comparison.ts";
import { isDate } from "../document/dates.ts";
import { layOutNotice, type NoticeOptions } from "../layout/notice/notice.ts";
import type { Page } from "../layout/page.ts";
import { changesSomething, looseAmendment } from "../records/revision/amendment.ts";
import type { Revision } from "../records/revision/revision.ts";
import type { Note, NoticeForm } from "./messages.ts";

const TEMPLATES = new Map(Object.entries({ contacts, greeting, measure, notice }));

const templates: NoticeOptions["templates"] = (name) => {
  const source = TEMPLATES.get(name);
  return source === undefined ? undefined : [source, name];
};

/** There is no page until both dates are given. */
export function noticeOf(
  comparison: Comparison,
  form: NoticeForm,
  { style, remarks }: Pick<NoticeOptions, "style" | "remarks">,
): { readonly page?: Page; readonly checks: Note[] } {
  const given = {
    表題: form.title.trim(),
    会社名: form.company.trim(),
    お知らせの日: isDate(form.announced),
    実施日: isDate(form.effective),
    変更の理由: form.reason.trim(),
  };
  const missing = Object.entries(given).flatMap(([name, value]) => (value ? [] : name));
  const checks: Note[] = missing.length ? [{ severity: "error", text: `${missing.join("、")}を入力してください。` }] : [];
  if (!given.お知らせの日 || !given.実施日) return { checks };
  const { notice_days, ...fields } = form;
  const revision: Revision = {
    ...fields,
    title: given.表題 || "（表題）",
    company: given.会社名 || "（会社名）",
    reason: given.変更の理由 || "（変更の理由）",
    contact: form.contact.trim() || undefined,
    published: form.published.trim(),
    documents: [],
    name: "",
    yaml: { file: "", lineOf: () => 0 },
  };
  const settings = { notice_days };
  const amendments = [looseAmendment(comparison)].filter(changesSomething);
  for (const { severity, cause, remedy } of checkAmendments(revision, amendments, settings))
    checks.push({ severity, text: cause.ja + remedy.ja.replace(/（[a-z_]+）/g, "") });
  return {
    checks,
    page: amendments.length ? layOutNotice(revision, amendments, { settings, style, remarks, templates }) : undefined,
  };
}
