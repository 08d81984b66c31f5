// Save a formula as a person has written it, with the inputs that it needs.

import { item } from "../../document/document.ts";
import { InputError, problemsOf, refuse, say, unlessRefused } from "../../document/message.ts";
import { readDecimal } from "../../japanese/decimals.ts";
import { type Expression, operandsOf, parseExpression } from "../../tariff/expression.ts";
import { allTerms } from "../../tariff/labels.ts";
import { type Case, dependenciesOf, type Formula, own, type Tariff, termOf, usedBy } from "../../tariff/tariff.ts";
import { mistakesIn } from "../../tariff/typing.ts";
import { expressionOf, writtenOf } from "../../tariff/written.ts";
import type { Scope } from "../../tariff/written-tokens.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Result } from "../result.ts";
import { withRevisionFields } from "../revision-file.ts";
import { bandedBy, casesOf, type FormulaForm, scopeOf } from "./formulas.ts";
import { checkedLabel, editableTariffs, nameFor, type RevisedPlace, withTariffs } from "./tariffs.ts";

/** The names that an expression takes as amounts in themselves, without multiplying them. */
function amountsIn(expression: Expression): string[] {
  if (expression.type === "name") return [expression.name];
  const scales = expression.type === "tiered" || (expression.type === "binary" && ["*", "/"].includes(expression.operator));
  return scales ? [] : operandsOf(expression).flatMap(amountsIn);
}

/** Terms say 基本料金と従量料金の合計, and mean the charge for all the bands. In a formula the name alone is one band's rate. */
function refuseBareRates(terms: Tariff, { unit = "", cases, otherwise = "0" }: Formula): void {
  const names = [...cases.map(({ is }) => is), otherwise].flatMap((source) => amountsIn(parseExpression(source)));
  const rate = unit.includes("/") ? undefined : names.find((name) => bandedBy(terms, name));
  if (rate === undefined) return;
  const [label, written] = [
    termOf(terms, rate)?.label,
    writtenOf(`tiered(${bandedBy(terms, rate)}, ${rate})`, scopeOf(terms, ""), false),
  ];
  refuse(
    say(`${label} is a rate for each unit, and not an amount.`, `「${label}」は単価のため、そのままでは金額になりません。`),
    say(`For the sum over its bands, write ${written}.`, `段階ごとの合計にするには、「${written}」と書いてください。`),
  );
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
    const expression =
      unlessRefused(() => parseExpression(source)) ??
      refuse(say(`"${written}" cannot be read.`, `「${written}」は、式の形になっていません。`));
    const mistakes = mistakesIn(expression, isCondition ? "condition" : "number", scope.terms);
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
  refuseBareRates(terms, formula);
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
