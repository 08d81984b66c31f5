// A revision's file as a form: the fields that a person fills in, its model bills, and its day.

import { refuse, say } from "../document/message.ts";
import { paragraphsOf } from "../layout/notice/sections.ts";
import { typedDate } from "../source/names.ts";
import { calculate } from "../tariff/evaluate.ts";
import { allTerms } from "../tariff/labels.ts";
import { knownInputs, own, readValue, type Tariff, termOf } from "../tariff/tariff.ts";
import { withRemarksFollowing } from "../timeline/amendment/follow-remarks.ts";
import { planPostponement } from "../timeline/postpone.ts";
import { openRevision } from "../timeline/revised-documents.ts";
import { documentsOf, type Impact, impactsOf, type Revision, type RevisionFields } from "../workspace/revision.ts";
import { withNames } from "../workspace/revision-names.ts";
import { afterChanges, type Workspace } from "../workspace/workspace.ts";
import { formulasOf, type ListedFormula } from "./prices/formulas.ts";
import { hasRelease, revisedTariffs } from "./prices/tariffs.ts";
import type { Result } from "./result.ts";
import { withRevisionFields } from "./revision-file.ts";
import { checkDay } from "./start-revision.ts";

/** These stay in the file when they are blank, since a revision must have them. */
const REQUIRED = ["title", "announced", "reason"] as const;
const TEXTS = ["first_billing_month", "action", "company", "addressee", "contact", "published"] as const;
/** Each line of these is one item. */
const LISTS = ["summary", "notes"] as const;
const TICKS = ["no_action_needed", "prices_unchanged", "benefits_only"] as const;
/** The form shows that a revision has these, and cannot edit them. A contact is among them if it is more than a text. */
export const KEPT = ["summary_add", "sections", "remarks", "example", "measure", "template", "contact"] as const;

export type TextField = (typeof REQUIRED | typeof TEXTS | typeof LISTS)[number];
export type TickField = (typeof TICKS)[number];
export type KeptField = (typeof KEPT)[number];
export type NoticeFields = Readonly<Record<TextField, string> & Record<TickField, boolean>>;

export function noticeFields(revision: Revision): NoticeFields {
  const texts = [...REQUIRED, ...TEXTS, ...LISTS].map((name) => [
    name,
    [revision[name]]
      .flat()
      .filter((one) => typeof one === "string")
      .join("\n"),
  ]);
  return Object.fromEntries([...texts, ...TICKS.map((name) => [name, !!revision[name]])]);
}

export const keptFields = (revision: Revision): KeptField[] =>
  KEPT.filter((name) => revision[name] !== undefined && (name !== "contact" || typeof revision.contact !== "string"));

export function editNotice(workspace: Workspace, name: string, edits: Partial<NoticeFields>): Result {
  const isAmong = (names: readonly string[], field: string): boolean => names.includes(field);
  const fields = Object.entries(edits).map(([field, value]) => {
    if (typeof value !== "string") return [field, value || undefined];
    if (isAmong(REQUIRED, field)) return [field, value.trim()];
    return [field, !value.trim() ? undefined : isAmong(LISTS, field) ? paragraphsOf(value) : value.trim()];
  });
  return { changes: withRevisionFields(workspace, name, Object.fromEntries(fields)) };
}

/** Moves a revision that is not released, with the dates that are typed in it. No second notice is made. */
export async function redate(workspace: Workspace, name: string, day: string): Promise<Result> {
  if (await hasRelease(workspace, openRevision(workspace, name)))
    refuse(
      say(`${name} has been released.`, "この改定は確定済みです。"),
      say(`Run "yakkan postpone ${name} --to DATE".`, `「yakkan postpone ${name} --to 日付」を実行してください。`),
    );
  const moved = await planPostponement(workspace, name, typedDate(day));
  await checkDay(afterChanges(workspace, moved), name);
  return { changes: await withRemarksFollowing(workspace, moved) };
}

async function tariffsIn(workspace: Workspace, revision: Revision): Promise<Tariff[]> {
  const each = documentsOf(revision).map((document) => revisedTariffs(workspace, { revision: revision.name, document }));
  return (await Promise.all(each)).flatMap(({ now }) => [...now.values()]);
}

export interface Models {
  /** Their formulas and inputs go by names, however the file spells them. */
  readonly bills: readonly Impact[];
  /** The formulas of all the revision's documents. Those that may be a whole bill come first. */
  readonly formulas: readonly ListedFormula[];
  /** The document with the most prices, to which the formula of a bill is most likely to belong. */
  readonly priced?: string;
}

export async function modelsOf(workspace: Workspace, name: string): Promise<Models> {
  const revision = openRevision(workspace, name);
  const each = await Promise.all(documentsOf(revision).map((document) => formulasOf(workspace, { revision: name, document })));
  const formulas = each.flatMap((one) => one.formulas).sort((a, b) => Number(b.isFinal) - Number(a.isFinal));
  const counts = each.map(({ words }) => words.length);
  const priced = documentsOf(revision)[counts.indexOf(Math.max(...counts))];
  return { bills: impactsOf(withNames(revision, await tariffsIn(workspace, revision))), formulas, priced };
}

/** Each bill is worked out in every edition that has its formula, so that one which cannot be is never saved. */
export async function setModels(workspace: Workspace, name: string, typed: readonly Impact[]): Promise<Result> {
  const revision = openRevision(workspace, name);
  const tariffs = await tariffsIn(workspace, revision);
  const terms = allTerms(tariffs);
  const bills = typed.map((bill) => {
    const given = Object.entries(bill.inputs).filter(([, value]) => value.trim());
    const inputs = Object.fromEntries(
      given.map(([input, value]) => [input, readValue(termOf(terms, input) ?? { label: input }, value) ?? value]),
    );
    for (const tariff of tariffs.filter(({ formulas }) => own(formulas, bill.formula)))
      calculate(tariff, bill.formula, knownInputs(tariff, inputs), false);
    return { ...bill, label: bill.label?.trim() || undefined, inputs } as Impact;
  });
  const isOne = bills.length === 1 && (!bills[0]?.label || (!!revision.impact && !Array.isArray(revision.impact)));
  if (!isOne && bills.some(({ label }) => !label))
    refuse(
      say("A model bill has no label.", "名前のないモデルがあります。"),
      say("Give each one.", "それぞれに名前を付けてください。"),
    );
  const impact = (isOne ? bills[0] : bills.length ? bills : undefined) as RevisionFields["impact"];
  return { changes: withRevisionFields(workspace, name, { impact }) };
}
