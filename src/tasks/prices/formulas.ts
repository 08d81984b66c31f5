// List a revision's formulas as terms write them, and the words that one may use.

import { unlessRefused } from "../../document/message.ts";
import { isMoney } from "../../japanese/amounts.ts";
import { sameData } from "../../source/rewrite/yaml-edit.ts";
import type { Rounding } from "../../tariff/exact.ts";
import { withExistingFormulas } from "../../tariff/existing.ts";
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
import { bandInput, bandSets, tieredRates } from "../../tariff/tiers.ts";
import { factorBetween, unitsDiffer } from "../../tariff/units.ts";
import { writtenOf } from "../../tariff/written.ts";
import type { Scope } from "../../tariff/written-tokens.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { type RevisedPlace, revisedTariffs } from "./tariffs.ts";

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
  /** It gives an amount of money that no other formula uses, from something that the revision changes. */
  readonly isChangedBill: boolean;
  /** The labels of rates in bands of which it takes one for the whole quantity, where the sum over the bands may be meant. */
  readonly unsummed: readonly string[];
}

/** Something that a formula may use, and the words that stand for it there. */
export interface FormulaWord {
  readonly kind: keyof Tariff;
  readonly name: string;
  readonly label: string;
  readonly written: string;
  /** It is a rate in bands, and so is written as the sum over them. */
  readonly isBanded: boolean;
  readonly isMoney: boolean;
}

export const scopeOf = (terms: Tariff, formula: string): Scope => ({
  terms: new Map(namesOf(terms).map((name) => [name, termOf(terms, name)])),
  formula,
});

/** The cases of all the editions, each once. */
export const casesOf = (each: readonly Formula[]): Case[] => [
  ...new Map(each.flatMap(({ cases }) => cases).map((one) => [one.name, one])).values(),
];

/** The quantity in whose bands a rate for each unit is given. It is undefined for any other parameter. */
export function bandedBy(terms: Tariff, name: string): string | undefined {
  const per = own(terms.parameters, name)?.unit?.split("/")[1];
  const quantity = per && unlessRefused(() => bandSets(terms, name) && bandInput(terms, name));
  const unit = own(terms.inputs, quantity ?? "")?.unit;
  return per && unit && (!unitsDiffer(unit, per) || factorBetween(unit, per)) ? quantity : undefined;
}

const unsummedIn = (tariff: Tariff, formula: string): string[] =>
  usedBy(tariff, formula).flatMap((name) =>
    bandedBy(tariff, name) && !tieredRates(tariff).has(name) ? (termOf(tariff, name)?.label ?? []) : [],
  );

function wordsOf(all: readonly Tariff[]): FormulaWord[] {
  const terms = allTerms(all);
  return (["parameters", "inputs", "formulas"] as const).flatMap((kind) =>
    Object.entries<Input>(terms[kind]).flatMap(([name, term]) => {
      if (kind === "parameters" && typeOf(term) !== "number") return [];
      const quantity = bandedBy(terms, name);
      const written = writtenOf(quantity ? `tiered(${quantity}, ${name})` : name, scopeOf(terms, ""), false);
      return { kind, name, label: term.label, written, isBanded: !!quantity, isMoney: isMoney(term.unit ?? "") };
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
    const isFinal = !all.some((tariff) => Object.keys(tariff.formulas).some((other) => usedBy(tariff, other).includes(name)));
    const usesChanged = having.some(([edition, tariff]) =>
      [...used].some(
        (term) =>
          !own(tariff.inputs, term) &&
          term !== name &&
          !sameData(termOf(before.get(edition) ?? tariff, term), termOf(tariff, term)),
      ),
    );
    const isAmount = isMoney(formula.unit ?? "") && !formula.unit?.includes("/");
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
      isFinal,
      isChangedBill: isFinal && isAmount && (isChanged || usesChanged),
      unsummed: [...new Set(all.flatMap((tariff) => unsummedIn(tariff, name)))],
      newInputs: [],
      inputs: Object.entries(terms.inputs).flatMap(([input, term]) => (used.has(input) ? { ...term, name: input } : [])),
    };
  });
  return { formulas, words: wordsOf(all) };
}
