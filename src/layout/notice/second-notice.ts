// Lays out the notice that follows an announced revision when it is moved or given up: 延期のお知らせ, 中止のお知らせ.

import { addDays, addMonths, isMonth, monthsBetween, weekdayOf } from "../../japanese/calendar.ts";
import { showDate } from "../../japanese/dates.ts";
import { nameAmong } from "../../timeline/amendment/amendment.ts";
import type { KeptRevision } from "../../workspace/kept-revision.ts";
import type { Version } from "../../workspace/version.ts";
import { documentTitles } from "../edition-names.ts";
import type { Page } from "../page.ts";
import { letterFrame, type NoticeOptions } from "./notice.ts";
import { paragraphsOf } from "./sections.ts";
import { compileTemplate } from "./template.ts";
import { SECOND_NOTICE_SHAPE } from "./template-names.ts";

export interface SecondNotice {
  readonly kept: KeptRevision;
  /** The postponements that came between the first notice and this one. */
  readonly between: readonly KeptRevision[];
  /** The terms that the revision changes, as they stand before it. */
  readonly versions: readonly Version[];
}

/** What has become of a revision, in one word: 延期, 実施日変更 or 中止. */
export const outcomeOf = ({ to, revision }: KeptRevision): string =>
  to === undefined ? "中止" : to > revision.effective ? "延期" : "実施日変更";

export function layOutSecondNotice({ kept, between, versions }: SecondNotice, { settings, templates }: NoticeOptions): Page {
  const { revision, on, to, public_reason: reason = "" } = kept;
  const { calendar } = { ...settings, ...revision };
  const first = (between[0] ?? kept).revision;
  const withWeekday = (day: string): string => `${showDate(day, calendar)}（${weekdayOf(day)}）`;
  const documents = versions.map((version) => nameAmong(version, versions));
  const frame = letterFrame(revision, documents, settings);
  const billing =
    to && revision.first_billing_month && addMonths(revision.first_billing_month, monthsBetween(revision.effective, to));
  const title = `${frame.noun}の改定${outcomeOf(kept) === "実施日変更" ? "の" : ""}${outcomeOf(kept)}のお知らせ`;
  const nodes = compileTemplate(
    to === undefined ? "notice-withdrawn" : "notice-postponed",
    templates,
    SECOND_NOTICE_SHAPE,
  )({
    ...frame,
    titles: documentTitles(versions),
    title,
    announced: showDate(on, calendar),
    effective: to && withWeekday(to),
    first_billing_month: billing && showDate(billing, calendar),
    last_day: to && withWeekday(addDays(to, -1)),
    advanced: to !== undefined && to < revision.effective,
    reason: paragraphsOf(reason),
    iso: { announced: on, effective: to, first_billing_month: billing },
    earlier: {
      title: first.title,
      announced: showDate(first.announced, calendar) + (isMonth(first.announced) ? "吉日" : ""),
      effective: withWeekday(revision.effective),
      in_force: revision.effective <= on,
      moved: between.map((one) => showDate(one.on, calendar)).at(-1),
    },
  });
  return { title, nodes };
}
