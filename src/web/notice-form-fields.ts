// What the notice form holds, as a plain value: the page shows it, the worker lays it out, and a work file keeps it.

/** The company's own Word file, which lends its styles, header and footer to the notice. */
export interface HouseFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface NoticeForm {
  readonly title: string;
  readonly company: string;
  readonly addressee: string;
  readonly announced: string;
  /** The letter gives only the month of `announced`, with 吉日. */
  readonly auspicious: boolean;
  /** Dates are in 和暦. */
  readonly era: boolean;
  readonly draft: boolean;
  readonly effective: string;
  /** As typed: 2025-05, 2025年5月. */
  readonly first_billing_month: string;
  readonly reason: string;
  /** A sentence on each line. Blank for the derived summary. */
  readonly summary: string;
  /** The derived summary as it stood when `summary` was written, to tell when the changes have moved on since. */
  readonly summary_basis: string;
  /** A note on each line. */
  readonly notes: string;
  readonly contact: string;
  readonly published: string;
  readonly notice_days: string;
  readonly benefits_only: boolean;
  readonly prices_unchanged: boolean;
  readonly no_action_needed: boolean;
  readonly house?: HouseFile;
}

export const BLANK_NOTICE: Omit<NoticeForm, "house"> = {
  title: "規約変更のお知らせ",
  company: "",
  addressee: "お客さま各位",
  announced: "",
  auspicious: false,
  era: false,
  draft: false,
  effective: "",
  first_billing_month: "",
  reason: "",
  summary: "",
  summary_basis: "",
  notes: "",
  contact: "",
  published: "",
  notice_days: "30",
  benefits_only: false,
  prices_unchanged: false,
  no_action_needed: false,
};
