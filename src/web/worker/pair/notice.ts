// Turns the notice form into a revision, and reports what is missing from the form.

import contacts from "../../../../templates/contacts.hbs";
import greeting from "../../../../templates/greeting.hbs";
import measure from "../../../../templates/measure.hbs";
import notice from "../../../../templates/notice.hbs";
import { changedMoney } from "../../../check/rules/prices-unchanged.ts";
import { type Comparison, SIDES } from "../../../compare/comparison.ts";
import { LAPSED } from "../../../compare/retouch/lapse.ts";
import type { Severity } from "../../../document/finding.ts";
import { CLOSE, OPEN } from "../../../japanese/brackets.ts";
import { isDate } from "../../../japanese/calendar.ts";
import { readDate } from "../../../japanese/dates.ts";
import type { NoticeOptions } from "../../../layout/notice/notice.ts";
import { paragraphsOf } from "../../../layout/notice/sections.ts";
import type { Page } from "../../../layout/page.ts";
import { looseNotice } from "../../../tasks/loose-notice.ts";
import type { Revision } from "../../../workspace/revision.ts";
import { BLANK_NOTICE, type NoticeForm } from "../../pair/notice-form-fields.ts";
import { isCurrentBasis } from "../../pair/summary-basis.ts";

export interface NoticeCheck {
  /** An error holds the saving back. */
  readonly severity: Severity;
  readonly text: string;
  /** It is the doubt whether prices change. */
  readonly ofPrices?: boolean;
}

export interface LooseNotice {
  /** There is no page until both dates are given. */
  readonly page?: Page;
  /** What is missing from the notice or wrong with it. An error holds back the saving. */
  readonly checks: readonly NoticeCheck[];
  /** The summary that the comparison gives, for the form to start from. */
  readonly summary: string;
  /** The changes of amounts that contradict the notice, until the user confirms that they are no prices. */
  readonly doubtedPrices?: string;
}

const TEMPLATES = new Map(Object.entries({ contacts, greeting, measure, notice }));

const templates: NoticeOptions["templates"] = (name) => {
  const source = TEMPLATES.get(name);
  return source === undefined ? undefined : [source, name];
};

/** The name of a field in a revision's file, such as （benefits_only）. It means nothing to someone who fills in the form. */
const YAML_FIELD = new RegExp(`${OPEN}[a-z_]+${CLOSE}`, "g");

const monthOf = (date: string): string => date.slice(0, "2025-04".length);

function checksOf(form: NoticeForm, derived: string): NoticeCheck[] {
  const given = {
    表題: form.title.trim(),
    会社名: form.company.trim(),
    お知らせの日: isDate(form.announced),
    実施日: isDate(form.effective),
    変更の理由: form.reason.trim(),
  };
  const missing = Object.entries(given).flatMap(([name, value]) => (value ? [] : name));
  const checks: NoticeCheck[] = missing.length ? [{ severity: "error", text: `${missing.join("、")}を入力してください。` }] : [];
  if (form.first_billing_month.trim() && !readDate(form.first_billing_month))
    checks.push({ severity: "error", text: "適用を始める料金の月は、「2025年5月」のように入力してください。" });
  if (form.summary.trim() && !isCurrentBasis(form.summary_basis, derived))
    checks.push({
      severity: "warning",
      text: "「変更の内容」を書き直した後に、文書の変更点が変わりました。今の新旧対照表と合っているか確かめてください。",
    });
  return checks;
}

/** Each change of an amount of money, such as 500円→550円. One that is added or removed may be a price too. */
function moneyChangesIn({ entries }: Comparison): string[] {
  const changes = entries.flatMap((entry) => {
    const [old, now] = SIDES.map((which) => changedMoney(entry[which]).join("・") || "なし");
    return old === now ? [] : `${old}→${now}`;
  });
  return [...new Set(changes)];
}

/** More changes than this would push the table off the screen. */
const MOST_LISTED = 5;

function priceCheckOf(changes: readonly string[], confirmed: boolean): NoticeCheck {
  const listed =
    changes.slice(0, MOST_LISTED).join("、") + (changes.length > MOST_LISTED ? ` ほか ${changes.length - MOST_LISTED} 件` : "");
  return confirmed
    ? { severity: "warning", text: `金額の変更（${listed}）は料金ではないものとして、料金は変わらないとお知らせします。` }
    : { severity: "error", text: `料金は変わらないとお知らせしていますが、金額が変わっています（${listed}）。` };
}

function revisionOf(form: NoticeForm): Revision {
  const { effective, benefits_only, prices_unchanged, no_action_needed } = form;
  const billing = readDate(form.first_billing_month);
  return {
    title: form.title.trim() || "（表題）",
    company: form.company.trim() || "（会社名）",
    addressee: form.addressee.trim() || undefined,
    announced: form.auspicious ? monthOf(form.announced) : form.announced,
    effective,
    first_billing_month: billing && monthOf(billing),
    calendar: form.era ? "和暦" : "西暦",
    reason: form.reason.trim() || "（変更の理由）",
    summary: form.summary.trim() || undefined,
    notes: paragraphsOf(form.notes),
    contact: form.contact.trim() || undefined,
    published: form.published.trim(),
    benefits_only,
    prices_unchanged,
    no_action_needed,
    documents: [],
    name: "",
    yaml: { file: "", lineOf: () => 0 },
  };
}

export function noticeOf(
  comparison: Comparison,
  fields: Partial<NoticeForm>,
  options: Omit<NoticeOptions, "settings" | "templates">,
): LooseNotice {
  const form = { ...BLANK_NOTICE, ...fields };
  const { page, findings, changes } = looseNotice(comparison, {
    ...options,
    revision: isDate(form.announced) && isDate(form.effective) ? revisionOf(form) : undefined,
    announced: form.announced,
    draft: form.draft,
    settings: { notice_days: form.notice_days },
    templates,
  });
  const checks = checksOf(form, changes);
  const money = form.prices_unchanged ? moneyChangesIn(comparison) : [];
  const doubtedPrices = money.length && money.join("\n") !== form.not_prices ? money.join("\n") : undefined;
  if (money.length) checks.push({ ...priceCheckOf(money, !doubtedPrices), ofPrices: true });
  // Retouches that no longer apply have a list of their own in the page, and prices are checked above.
  for (const { severity, cause, remedy } of findings.filter(({ code }) => code !== LAPSED && code !== "prices-change"))
    checks.push({ severity, text: cause.ja + remedy.ja.replace(YAML_FIELD, "") });
  return { checks, summary: changes, page, doubtedPrices };
}
