// Lays out the letter to one customer. It is one sheet: what must be said is always there, and the details follow as far as there is
// room. What is left out is named, and goes on the enclosure if there is one.

import { item } from "../../document/document.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import { publicRemarks } from "../../timeline/amendment/remarks.ts";
import type { Impact, Revision } from "../../workspace/revision.ts";
import type { Node } from "../page.ts";
import { type Addressee, withHonorific } from "./addressees.ts";
import { customerBill, type Inputs } from "./bills.ts";
import { summaryOf } from "./changes.ts";
import { addressOf } from "./envelope.ts";
import { atField, checkComplete, type Data, dataOf, type NoticeOptions } from "./notice.ts";
import { pricesOf, priceTables } from "./price-table.ts";
import { fitsOneSheet } from "./sheet-height.ts";
import { compileTemplate } from "./template.ts";
import { NOTICE_SHAPE, type Shape, shapeWith } from "./template-names.ts";

export const LETTER_TEMPLATE = "letter";

export interface LetterOptions extends NoticeOptions {
  /** Any template but the letter's own is that of a notice, and is filled in whole. */
  readonly template: string;
  /** The 新旧対照表 follows the sheet. */
  readonly enclosed: boolean;
  /** It names the formula of each customer's bill. Without it, a letter states no bill. */
  readonly model?: Impact;
}

/** One row of a sheet of customers. */
export interface Customer extends Addressee {
  /** Every cell, by its header. */
  readonly columns: Readonly<Record<string, string>>;
  /** These inputs override those of the revision's first impact. */
  readonly inputs: Inputs;
}

/** Customers whose letters say the same, but for their own names and bills. */
export interface Readers {
  /** Every amendment that concerns them. The first is that of their own edition. */
  readonly amendments: readonly Amendment[];
  /** The same, without the prices that they do not pay. */
  readonly priced: readonly Amendment[];
  /** The customer whose letter takes the most room. */
  readonly longest: Customer;
}

export interface Letters {
  letterTo(customer: Customer): readonly Node[];
  /** The headings of the parts that have no room on the sheet. */
  readonly leftOut: readonly string[];
  /** False if what must be said is itself more than a sheet. */
  readonly fits: boolean;
}

const FIELDS = ["summary", "rates", "reason", "notes", "sections"] as const;
type Details = Pick<Data, (typeof FIELDS)[number]>;

/** Some items of one field, which are printed or left out together. */
interface Part {
  readonly field: keyof Details;
  readonly items: readonly unknown[];
  readonly heading: string;
}

/** This many lines of the summary go before everything but the notes. */
const MAIN_CHANGES = 3;

/** The parts in the order in which they are given room. A section goes early if it may tell what the customer must do. */
function partsOf({ summary, rates, reason, notes, sections }: Details, mayAct: boolean): Part[] {
  const changes = summary.map((line): Part => ({ field: "summary", items: [line], heading: "その他の変更内容" }));
  const further = sections.map((section): Part => ({ field: "sections", items: [section], heading: section.heading }));
  const parts: Part[] = [
    { field: "notes", items: notes, heading: "ご留意いただきたいこと" },
    ...changes.slice(0, MAIN_CHANGES),
    ...(mayAct ? further : []),
    { field: "reason", items: reason, heading: "変更の理由" },
    { field: "rates", items: rates, heading: "改定する料金" },
    ...changes.slice(MAIN_CHANGES),
    ...(mayAct ? [] : further),
  ];
  return parts.filter(({ items }) => items.length);
}

const detailsOf = (parts: readonly Part[]): object =>
  Object.fromEntries(FIELDS.map((field) => [field, parts.flatMap((part) => (part.field === field ? part.items : []))]));

const headingsOf = (parts: readonly Part[]): string[] => [...new Set(parts.map(({ heading }) => heading))];

function letterShape(columns: readonly string[]): Shape {
  const rest = Object.fromEntries(FIELDS.map((field) => [field, NOTICE_SHAPE[field] ?? {}]));
  return { ...shapeWith(columns), address: {}, enclosed: {}, left_out: {}, rest };
}

/** `all` are the amendments of the whole revision. The parts that the letters have in common are laid out once. */
export function lettersOf(revision: Revision, all: readonly Amendment[], readers: Readers, options: LetterOptions): Letters {
  const { amendments, priced, longest } = readers;
  const { template, templates, enclosed, settings, model } = options;
  const whole = dataOf(revision, all, { ...options, only: amendments });
  const render = atField(revision, ["template"], () =>
    compileTemplate(template, templates, letterShape(Object.keys(longest.columns))),
  );
  const file = templates(template)?.[1];

  function letter(common: object, customer: Customer): Node[] {
    const { name, number, columns, inputs } = customer;
    const bill = model && customerBill(item(amendments, 0), model, inputs);
    const own = {
      address: [addressOf(customer, whole.addressee, settings)],
      addressee: name ? withHonorific(name) : whole.addressee,
      customer: { name, number, columns, ...bill?.figures },
      impact: bill?.impact,
    };
    return atField(revision, ["template"], () => render({ ...common, ...own }));
  }
  const checked = (common: object, required: Data) => (customer: Customer) => {
    const nodes = letter(common, customer);
    checkComplete(revision, nodes, required, file);
    return nodes;
  };
  if (template !== LETTER_TEMPLATE) return { letterTo: checked(whole, whole), leftOut: [], fits: true };

  const data = { ...whole, tables: enclosed ? whole.tables : [] };
  const rates = priceTables(
    priced.filter((one) => pricesOf(one).length),
    revision.measure?.parameter,
  );
  const remarksOf = (one: Amendment) => publicRemarks(revision, [one], one.comparison, { atClause: true });
  const summary = whole.measure ? [] : summaryOf(revision, priced, { among: all, remarksOf });
  const parts = partsOf({ ...whole, summary, rates }, !revision.no_action_needed);
  const without = (left: readonly Part[]): object => ({
    ...data,
    ...detailsOf(parts.filter((part) => !left.includes(part))),
    enclosed,
    left_out: headingsOf(left).join("、"),
    rest: left.length ? detailsOf(left) : undefined,
  });
  const fitsWithout = (left: readonly Part[]): boolean => fitsOneSheet(letter(without(left), longest));
  let left = fitsWithout([]) ? [] : parts;
  for (const part of left) {
    // The summary is in the order of importance, so a short line does not get in ahead of a long one.
    if (part.field === "summary" && left.find(({ field }) => field === "summary") !== part) continue;
    const fewer = left.filter((other) => other !== part);
    if (fitsWithout(fewer)) left = fewer;
  }
  const fits = fitsWithout(left);
  // If the letter takes a second page anyway, nothing is gained by leaving parts out.
  if (!fits) left = [];
  return { letterTo: checked(without(left), enclosed ? data : { ...data, measure: undefined }), leftOut: headingsOf(left), fits };
}
