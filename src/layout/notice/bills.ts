// Computes bills before and after an amendment, and lays out the table of them that a template prints as {{impact.table}}. The
// bills are the revision's model bills, or one customer's own bill in a letter.

import { item } from "../../document/document.ts";
import { refuse, say } from "../../document/message.ts";
import { isMoney } from "../../japanese/amounts.ts";
import { grouped } from "../../japanese/decimals.ts";
import { splitQualifier, withQualifier } from "../../japanese/qualifiers.ts";
import { calculate, formulaOf, readGiven } from "../../tariff/evaluate.ts";
import { exact, multiply, toDecimal } from "../../tariff/exact.ts";
import { dependenciesOf, knownInputs, own, type Tariff, termOf } from "../../tariff/tariff.ts";
import { convertUnit } from "../../tariff/units.ts";
import { type Amendment, nameOfAmendment } from "../../timeline/amendment/amendment.ts";
import { type Impact, impactsOf, type RevisionFields, USAGE } from "../../workspace/revision.ts";
import { nameOfEditions } from "../edition-names.ts";
import { type ColumnOf, gridFromColumns } from "../grid-from-columns.ts";
import { type Grid, type GridCell, type Node, textOf } from "../page.ts";
import { minus, percentOf, withSign } from "../price-differences.ts";
import { billMatrix } from "./bill-matrix.ts";
import { chartOf } from "./chart.ts";
import { assumptionsOf } from "./worked-example.ts";

export type Inputs = Impact["inputs"];

/** The figures are plain decimals, in the unit that the formula has after the amendment. */
export interface Bill {
  readonly before: string;
  readonly after: string;
  readonly difference: string;
  /** The percentage has one decimal place. It is undefined unless `before` is above zero. */
  readonly percent?: string;
  readonly unit: string;
}

/** What a template is given as `impact`. */
export interface ImpactData {
  readonly label: string;
  readonly basis?: string;
  readonly assumptions: string;
  /** The prices that the bills are made of. A customer's real bill may have others. */
  readonly includes?: string;
  readonly table: readonly Grid[];
  readonly chart: readonly Node[];
}

/** Converts a value of the term `name` from its unit in one tariff to its unit in another. */
function inUnitOf(name: string, value: string, from: Tariff, to: Tariff): string {
  const [given, wanted] = [termOf(from, name)?.unit, termOf(to, name)?.unit];
  if (!given || !wanted || given === wanted) return value;
  return (
    convertUnit(readGiven(from, { [name]: value }).get(name) ?? value, given, wanted) ??
    refuse(
      say(
        `${name} is in ${given} in one version and in ${wanted} in the other, which cannot be compared.`,
        `${name} の単位が変更の前後で異なり（${given} と ${wanted}）、換算できません。`,
      ),
      say(
        "Give the term with the new unit a new name, and use a formula whose unit stays.",
        "単位の変わる項目には別の名前を付け、impact には単位の変わらない算式を指定してください。",
      ),
    )
  );
}

/** `inputs` are in the units of the new version. */
export function billOf({ old, new: now }: Amendment, formula: string, inputs: Inputs): Bill {
  const { value: after, unit = "" } = calculate(now.tariff, formula, knownInputs(now.tariff, inputs), false);
  if (!own(old.tariff.formulas, formula))
    refuse(
      say(
        `The release of ${old.effective} has no formula "${formula}", so the present bill cannot be computed.`,
        `変更前の版（${old.effective}）には算式「${formula}」がないため、現行の料金を計算できません。`,
      ),
      say(
        `If bills were computed so already, list ${formula} under existing_formulas. If that release lacks the prices too, put them in params.yaml and release its day again with --replace; or remove impact.`,
        `現行でも同じ計算であれば、existing_formulas に ${formula} を加えてください。その版に金額もないときは、params.yaml に書いて release --replace で確定し直すか、impact を削除してください。`,
      ),
    );
  const former = Object.entries(knownInputs(old.tariff, inputs)).map(([name, value]) => [
    name,
    inUnitOf(name, value, now.tariff, old.tariff),
  ]);
  const { value } = calculate(old.tariff, formula, Object.fromEntries(former), false);
  const before = inUnitOf(formula, value, old.tariff, now.tariff);
  const difference = minus(after, before);
  const percent = percentOf(difference, before);
  return { before, after, difference, percent, unit };
}

/** Reads `usage` or `usage_X`, where X is a unit or an input with a unit, and converts it to the formula's own unit. */
function usageOf(impact: Impact, tariff: Tariff): { readonly quantity: string; readonly per: string } | undefined {
  const [key, given] = Object.entries(impact).find(([name]) => USAGE.test(name)) ?? [];
  if (key === undefined || typeof given !== "string") return undefined;
  const { label, unit = "" } = formulaOf(tariff, impact.formula);
  const per =
    unit.split("/")[1] ??
    refuse(
      say(
        `${key} multiplies a price for one unit, but ${impact.formula} is not one: its unit is "${unit}".`,
        `${key} は単価に掛ける数量ですが、${label}は単価ではありません（単位：${unit || "なし"}）。`,
      ),
      say(
        `Remove ${key} and give the quantity under inputs, or give the formula a unit such as 円/時間.`,
        `${key} を削除して数量を inputs に書くか、算式の unit を「円/時間」のように指定してください。`,
      ),
    );
  const written = USAGE.exec(key)?.[1] ?? per;
  const named = own(tariff.inputs, written)?.unit;
  const quantity =
    (written.toLowerCase() === per.toLowerCase()
      ? given
      : (convertUnit(given, written, per) ?? (named && convertUnit(given, named, per)))) ||
    refuse(
      say(
        `${key} cannot be converted to ${per}, which ${impact.formula} is priced by.`,
        `${key} は、${label}の単位（${per}）に換算できません。`,
      ),
      say(`Write the quantity in ${per}, as usage_${per}.`, `数量を ${per} に直し、usage_${per} として書いてください。`),
    );
  return { quantity, per };
}

function figuresOf({ before, after, difference, percent, unit }: Bill) {
  const money = (decimal: string): string => grouped(decimal) + unit.split("/")[0];
  return {
    before: money(before),
    after: money(after),
    difference: withSign(difference, money(difference)),
    percent: percent === undefined ? "―" : withSign(percent, `${grouped(percent)}%`),
  };
}

/** Returns the new tariff with the inputs of both versions, because the old one may need an input that the new one has dropped. */
export function withOldInputs({ old, new: { tariff } }: Amendment): Tariff {
  return { ...tariff, inputs: { ...old.tariff.inputs, ...tariff.inputs } };
}

function billRowOf(amendment: Amendment, impact: Impact) {
  const now = amendment.new;
  const { label, unit = "" } = formulaOf(now.tariff, impact.formula);
  const [money, per] = unit.split("/");
  const usage = usageOf(impact, now.tariff);
  const assumptions = [
    ...assumptionsOf(withOldInputs(amendment), impact.inputs),
    ...(usage ? [`ご使用量${grouped(usage.quantity)}${usage.per}`] : []),
  ];
  const bill = billOf(amendment, impact.formula, impact.inputs);
  const effect = usage && toDecimal(multiply(exact(bill.difference), exact(usage.quantity)));
  return {
    amendment,
    impact,
    label,
    subject: withQualifier(label, per && `1${per}あたり`),
    assumptions,
    figures: figuresOf(bill),
    effect: effect && withSign(effect, grouped(effect) + money),
  };
}

type BillRow = ReturnType<typeof billRowOf>;

function pricesUsed({
  amendment: {
    new: { tariff },
  },
  impact,
}: BillRow): string[] {
  const used = dependenciesOf(tariff, [impact.formula]);
  return Object.entries(tariff.parameters).flatMap(([name, { label, unit = "" }]) =>
    used.has(name) && isMoney(unit) ? splitQualifier(label).stem : [],
  );
}

/** `asBills` is false for a single calculation. That is often a unit price, where a percentage would mislead. */
function impactDataOf(rows: readonly BillRow[], amendments: readonly Amendment[], asBills: boolean): ImpactData {
  const first = item(rows, 0);
  const common = first.assumptions.filter((one) => rows.every(({ assumptions }) => assumptions.includes(one)));
  const isShared = (of: (row: BillRow) => unknown): boolean => rows.every((row) => of(row) === of(first));
  const basis = isShared(({ impact }) => impact.basis) ? first.impact.basis : undefined;
  const modelOf = ({ impact, subject, assumptions }: BillRow): string => {
    const details = [
      isShared((row) => row.subject) ? "" : subject,
      basis ? "" : impact.basis,
      ...assumptions.filter((one) => !common.includes(one)),
    ].filter(Boolean);
    return (impact.label ?? subject) + (details.length ? `\n${details.join("、")}` : "");
  };
  const several = amendments.length > 1;
  const modelHeading = !first.impact.label ? "項目" : isShared(({ subject }) => subject) ? `${first.subject}の例` : "例";
  const columns: ColumnOf<BillRow>[] = [
    { heading: "対象", kind: "group", cell: ({ amendment }) => nameOfEditions([amendment], amendments) },
    { heading: modelHeading, kind: "text", cell: (row) => (several && !first.impact.label ? "" : modelOf(row)) },
    { heading: asBills ? "現行" : "変更前", kind: "figure", cell: ({ figures }) => figures.before },
    { heading: asBills ? "改定後" : "変更後", kind: "figure", cell: ({ figures }) => figures.after },
    { heading: asBills ? "差額" : "差", kind: "figure", cell: ({ figures }) => figures.difference },
    { heading: "増減率", kind: "figure", cell: ({ figures }) => (asBills ? figures.percent : "") },
    { heading: "影響額", kind: "figure", cell: ({ effect }) => effect },
  ];
  const bills = rows.map((row) => ({ ...row, edition: nameOfEditions([row.amendment], amendments), model: modelOf(row) }));
  const matrix = rows.some(({ effect }) => effect) ? undefined : billMatrix(bills, modelHeading);
  return {
    label: first.label,
    basis,
    assumptions: common.join("、"),
    includes: asBills ? [...new Set(rows.flatMap(pricesUsed))].join("、") : undefined,
    table: [matrix ?? gridFromColumns(rows, columns, 1)],
    chart: rows.flatMap(({ amendment, impact: { formula, inputs, chart } }) =>
      chart ? chartOf(amendment, formula, inputs, chart, several ? nameOfAmendment(amendment, amendments) : undefined) : [],
    ),
  };
}

const hasFormula = ({ new: { tariff } }: Amendment, { formula }: Impact): boolean => Object.hasOwn(tariff.formulas, formula);

/** Computes each impact for each of `amendments` that has its formula. At least one of `all` must have the formula. */
export function modelBills(
  revision: RevisionFields,
  amendments: readonly Amendment[],
  all: readonly Amendment[],
): ImpactData | undefined {
  const impacts = impactsOf(revision);
  for (const impact of impacts)
    if (all[0] && !all.some((amendment) => hasFormula(amendment, impact))) formulaOf(all[0].new.tariff, impact.formula);
  const rows = amendments.flatMap((amendment) =>
    impacts.filter((impact) => hasFormula(amendment, impact)).map((impact) => billRowOf(amendment, impact)),
  );
  return rows.length ? impactDataOf(rows, amendments, Array.isArray(revision.impact)) : undefined;
}

/** Takes from `model` only its formula and any missing inputs, because its label and usage are not the customer's. */
export function customerBill(
  amendment: Amendment,
  model: Impact,
  inputs: Inputs,
): { readonly impact: ImpactData; readonly figures: BillRow["figures"] } | undefined {
  if (!hasFormula(amendment, model)) return undefined;
  const row = billRowOf(amendment, { formula: model.formula, inputs: { ...model.inputs, ...inputs } } as Impact);
  const impact = impactDataOf([row], [amendment], true);
  const stressed = (cell: GridCell): GridCell =>
    textOf(cell.spans) === row.figures.difference ? { ...cell, spans: [{ text: row.figures.difference, strong: true }] } : cell;
  const table = impact.table.map((grid) => ({ ...grid, rows: grid.rows.map((cells) => cells.map(stressed)) }));
  return { impact: { ...impact, table }, figures: row.figures };
}
