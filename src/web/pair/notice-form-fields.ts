// What the notice form holds, as a plain value: the page shows it, the worker lays it out, and a work file keeps it.

/** The company's own Word file, which lends its styles, header and footer to the notice. */
export interface HouseFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export type NoticeForm = Readonly<typeof BLANK_NOTICE> & {
  readonly house?: HouseFile;
  /** The changes of amounts that the user has confirmed to be no prices. It does not hold for any other changes. */
  readonly not_prices?: string;
};

export const BLANK_NOTICE = {
  title: "規約変更のお知らせ",
  company: "",
  addressee: "お客さま各位",
  announced: "",
  /** The letter gives only the month of `announced`, with 吉日. */
  auspicious: false,
  /** Dates are in 和暦. */
  era: false,
  draft: false,
  effective: "",
  /** As typed: 2025-05, 2025年5月. */
  first_billing_month: "",
  reason: "",
  /** A sentence on each line. If it is blank, the summary is derived from the comparison. */
  summary: "",
  /** The derived summary as it was when `summary` was written. If it differs now, `summary` may be out of date. */
  summary_basis: "",
  /** A note on each line. */
  notes: "",
  contact: "",
  published: "",
  notice_days: "30",
  benefits_only: false,
  prices_unchanged: false,
  no_action_needed: false,
};
