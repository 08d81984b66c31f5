// List a revision's formulas as terms write them, and save one with the inputs that it needs.

import { item } from "../../document/document.ts";
import { InputError, problemsOf, refuse, say, unlessRefused } from "../../document/message.ts";
import { readDecimal } from "../../japanese/decimals.ts";
import { sameData } from "../../source/rewrite/yaml-edit.ts";
import type { Rounding } from "../../tariff/exact.ts";
import { withExistingFormulas } from "../../tariff/existing.ts";
import { parseExpression } from "../../tariff/expression.ts";
import { allTerms } from "../../tariff/labels.ts";
import { printRounding } from "../../tariff/print.ts";
import {
  type Case,
  dependenciesOf,
  type Formula,
  type Input,
  namesOf,
  own,
  type Tariff,
  termOf,
  typeOf,
  usedBy,
} from "../../tariff/tariff.ts";
import { bandInput, bandSets } from "../../tariff/tiers.ts";
import { mistakesIn } from "../../tariff/typing.ts";
import { expressionOf, writtenOf } from "../../tariff/written.ts";
import type { Scope } from "../../tariff/written-tokens.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Result } from "../result.ts";
import { withRevisionFields } from "../revision-file.ts";
import { checkedLabel, editableTariffs, nameFor, type RevisedPlace, revisedTariffs, withTariffs } from "./tariffs.ts";

/** A formula as a person writes it. Its cases and `otherwise` are by labels: 基本料金＋使用量×単価. */
export interface FormulaForm {
  /** It is undefined for a new formula. */
  readonly name?: string;
  readonly label: string;
  readonly unit: string;
  readonly cases: readonly Case[];
  readonly otherwise: string;
  /** The step to round to. It is empty for none. */
  readonly round: string;
  readonly rounding: Rounding;
  readonly editions: readonly string[];
  /** Whether bills were computed so before the revision too. It is undefined if the release in force has the formula. */
  readonly isExisting?: boolean;
  /** Quantities that differ by customer, and that no formula has used yet. */
  readonly newInputs: readonly Pick<Input, "label" | "unit" | "one_of">[];
}

export type NamedInput = Input & { readonly name: string };

export interface ListedFormula extends FormulaForm {
  readonly name: string;
  /** 1円未満を切り捨て */
  readonly rounded?: string;
  readonly inputs: readonly NamedInput[];
  readonly isChanged: boolean;
  /** No other formula uses it, so it may be a whole bill. */
  readonly isFinal: boolean;
}

/** Something that a formula may use, and the words that stand for it there. */
export interface FormulaWord {
  readonly kind: keyof Tariff;
  readonly name: string;
  readonly label: string;
  readonly written: string;
  /** It is a rate in bands, and so is written as the sum over them. */
  readonly isBanded: boolean;
}

const scopeOf = (terms: Tariff, formula: string): Scope => ({
  terms: new Map(namesOf(terms).map((name) => [name, termOf(terms, name)])),
  formula,
});

/** The cases of all the editions, each once. */
const casesOf = (each: readonly Formula[]): Case[] => [
  ...new Map(each.flatMap(({ cases }) => cases).map((one) => [one.name, one])).values(),
];

function wordsOf(all: readonly Tariff[]): FormulaWord[] {
  const terms = allTerms(all);
  return (["parameters", "inputs", "formulas"] as const).flatMap((kind) =>
    Object.entries<Input>(terms[kind]).flatMap(([name, term]) => {
      if (kind === "parameters" && typeOf(term) !== "number") return [];
      // Rates for each unit of a quantity, in bands of that quantity, are charged band by band.
      const isRate = kind === "parameters" && term.unit?.includes("/");
      const quantity = isRate ? unlessRefused(() => bandSets(terms, name) && bandInput(terms, name)) : undefined;
      const written = writtenOf(quantity ? `tiered(${quantity}, ${name})` : name, scopeOf(terms, ""), false);
      return { kind, name, label: term.label, written, isBanded: !!quantity };
    }),
  );
}

export async function formulasOf(
  workspace: Workspace,
  place: RevisedPlace,
): Promise<{ readonly formulas: ListedFormula[]; readonly words: FormulaWord[] }> {
  const { revision, before, now } = await revisedTariffs(workspace, place);
  const all = [...now.values()];
  const terms = allTerms(all);
  const formulas = Object.entries(terms.formulas).map(([name, formula]): ListedFormula => {
    const having = [...now].filter(([, tariff]) => own(tariff.formulas, name));
    const olds = having.map(([edition]) => own(before.get(edition)?.formulas ?? {}, name));
    const written = (source: string, isCondition = false): string => writtenOf(source, scopeOf(terms, name), isCondition);
    const used = new Set(having.flatMap(([, tariff]) => [...dependenciesOf(tariff, [name])]));
    const isExisting = olds.every(Boolean) ? undefined : !!revision.existing_formulas?.includes(name);
    const isChanged = having.some(([edition, tariff]) => {
      const old = before.get(edition);
      return (
        !old ||
        !sameData(own(withExistingFormulas(old, tariff, revision.existing_formulas).formulas, name), own(tariff.formulas, name))
      );
    });
    return {
      name,
      label: formula.label,
      unit: formula.unit ?? "",
      cases: casesOf(having.flatMap(([, tariff]) => own(tariff.formulas, name) ?? [])).map((one) => ({
        ...one,
        when: one.when && written(one.when, true),
        is: written(one.is),
      })),
      otherwise: formula.otherwise ? written(formula.otherwise) : "",
      round: formula.round ?? "",
      rounding: formula.rounding ?? "四捨五入",
      rounded: printRounding(formula),
      editions: having.map(([edition]) => edition),
      isExisting,
      isChanged,
      isFinal: !all.some((tariff) => Object.keys(tariff.formulas).some((other) => usedBy(tariff, other).includes(name))),
      newInputs: [],
      inputs: Object.entries(terms.inputs).flatMap(([input, term]) => (used.has(input) ? { ...term, name: input } : [])),
    };
  });
  return { formulas, words: wordsOf(all) };
}

const HOW_TO_WRITE = say(
  "Join the names of prices and quantities, and figures, with ＋ － × ÷ and brackets. Add any quantity that is not there yet.",
  "料金や入力項目の名前と数字を、＋ － × ÷ と括弧でつないでください。一覧にない入力項目は、先に追加してください。",
);
const HOW_TO_COMPARE = say(
  "Write a condition as 使用量≦100 or 区分＝個人.",
  "条件は、「使用量≦100」「区分＝個人」のように書いてください。",
);

/** An expression that is as it was listed keeps its spelling in the file. `known` are those that the formula has. */
function readWritten(written: string, scope: Scope, isCondition: boolean, known: readonly (string | undefined)[]): string {
  const same = known.find((source) => source !== undefined && writtenOf(source, scope, isCondition) === written);
  if (same !== undefined) return same;
  const remedy = isCondition ? HOW_TO_COMPARE : HOW_TO_WRITE;
  if (!written.trim()) refuse(say("A field is empty.", isCondition ? "条件が空欄です。" : "式が空欄です。"), remedy);
  try {
    const source = expressionOf(written.normalize().trim(), scope, isCondition);
    const mistakes = mistakesIn(parseExpression(source), isCondition ? "condition" : "number", scope.terms);
    if (mistakes.length) throw new InputError(mistakes);
    return source;
  } catch (error) {
    return refuse(item(problemsOf(error), 0).cause, remedy);
  }
}

function formulaFrom(form: FormulaForm, scope: Scope, old: readonly Formula[]): Formula {
  const known = [...casesOf(old).flatMap(({ when, is }) => [when, is]), old[0]?.otherwise];
  const hasCases = form.cases.length > 1 || !!form.cases[0]?.when?.trim();
  const unused = Array.from({ length: form.cases.length * 2 }, (_, at) => `場合${at + 1}`).filter(
    (name) => !form.cases.some((one) => one.name === name),
  );
  const cases = form.cases.map(({ name, when = "", is, deduct }, at) => ({
    name: hasCases ? name || item(unused, at) : name,
    when: hasCases ? readWritten(when, scope, true, known) : undefined,
    is: readWritten(is, scope, false, known),
    deduct,
  }));
  const round = form.round ? (readDecimal(form.round) ?? form.round) : undefined;
  return {
    ...old[0],
    label: form.label,
    unit: form.unit.trim() || undefined,
    cases,
    otherwise: hasCases && form.otherwise.trim() ? readWritten(form.otherwise, scope, false, known) : undefined,
    round,
    rounding: round && (form.rounding !== "四捨五入" || old[0]?.rounding) ? form.rounding : undefined,
  };
}

export async function saveFormula(workspace: Workspace, place: RevisedPlace, form: FormulaForm): Promise<Result> {
  const tariffs = await editableTariffs(workspace, place);
  let terms = allTerms([...tariffs.now.values()]);
  const newName = (label: string): string => nameFor(label, [terms, ...tariffs.before.values()]);
  for (const input of form.newInputs) {
    const label = checkedLabel(terms, input.label);
    terms = { ...terms, inputs: { ...terms.inputs, [newName(label)]: { ...input, label } } };
  }
  const label = checkedLabel(terms, form.label, form.name);
  const name = form.name ?? newName(label);
  const old = [...tariffs.now.values()].flatMap((tariff) => own(tariff.formulas, name) ?? []);
  const scope = scopeOf({ ...terms, formulas: { ...terms.formulas, [name]: { label, unit: form.unit, cases: [] } } }, name);
  const formula = formulaFrom({ ...form, label }, scope, old);
  if (!form.editions.length) refuse(say("No edition is chosen.", "この算式を使うエディションが選ばれていません。"));

  const used = usedBy({ ...terms, formulas: { [name]: formula } }, name);
  function withFormula(tariff: Tariff, edition: string): Tariff {
    const inputs = Object.fromEntries(
      Object.entries(terms.inputs).filter(([input]) => own(tariff.inputs, input) || used.includes(input)),
    );
    const { [name]: had, ...others } = tariff.formulas;
    if (!form.editions.includes(edition)) return { ...tariff, inputs, formulas: others };
    // A case that only other editions had stays theirs.
    const isOfOthers = (one: Case): boolean =>
      !!had && [casesOf(old), had.cases].filter((cases) => cases.some((known) => known.name === one.name)).length === 1;
    const mine = { ...formula, cases: formula.cases.filter((one) => !isOfOthers(one)) };
    const now = { ...tariff, inputs, formulas: { ...tariff.formulas, [name]: mine } };
    const missing = usedBy(now, name).find((term) => !termOf(now, term));
    if (missing)
      refuse(
        say(`${edition} has no ${missing}.`, `${edition}には「${termOf(terms, missing)?.label}」がありません。`),
        say("Leave that edition out.", `この算式を使うエディションから${edition}を外してください。`),
      );
    if (dependenciesOf(now, usedBy(now, name)).has(name))
      refuse(say(`${label} depends on itself.`, `「${label}」の計算に、「${label}」自身が使われています。`), HOW_TO_WRITE);
    return now;
  }
  const { existing_formulas: listed = [] } = tariffs.revision;
  const existing = form.isExisting ? [...new Set([...listed, name])] : listed.filter((other) => other !== name);
  return {
    changes: [
      ...withTariffs(workspace, place, tariffs, withFormula),
      ...withRevisionFields(workspace, place.revision, { existing_formulas: existing.length ? existing : undefined }),
    ],
  };
}
