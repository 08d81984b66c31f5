// Works out what a change of parameters or formulas does to results. It uses only inputs that a person gave: a tariff does not
// say which inputs are realistic, and a made-up one would give a misleading figure.

import { unlessRefused } from "../document/message.ts";
import type { ValueChange } from "./changes.ts";
import { calculate } from "./evaluate.ts";
import { dependenciesOf, knownInputs, type Tariff, withUnits } from "./tariff.ts";

export interface CalculationRequest {
  /** Whose bill it is. */
  readonly label?: string;
  readonly formula: string;
  readonly inputs: Readonly<Record<string, string>>;
}

export interface Effect extends CalculationRequest {
  /** The results before and after. Either is undefined if that tariff cannot compute it. */
  readonly old?: string;
  readonly new?: string;
}

function resultOf(tariff: Tariff, formula: string, inputs: CalculationRequest["inputs"]): string | undefined {
  return unlessRefused(() => calculate(tariff, formula, knownInputs(tariff, inputs)).value);
}

/** Returns the `given` calculations that the changes affect, and then the formulas that take no input and have a new result. */
export function effectsOf(
  old: Tariff,
  now: Tariff,
  changes: readonly ValueChange[],
  given: readonly CalculationRequest[],
): Effect[] {
  const changed = changes.map(({ name }) => name.split(".")[0] ?? name);
  const affected = Object.keys(now.formulas).filter((name) =>
    [old, now].some((tariff) => changed.some((one) => dependenciesOf(tariff, [name]).has(one))),
  );
  const effectOf = ({ label, formula, inputs }: CalculationRequest): Effect => ({
    label,
    formula,
    inputs,
    old: resultOf(old, formula, withUnits(old, now, inputs)),
    new: resultOf(now, formula, inputs),
  });
  return [
    ...given.filter(({ formula }) => affected.includes(formula)).map(effectOf),
    ...affected
      .filter((name) => !given.some(({ formula }) => formula === name))
      .map((formula) => effectOf({ formula, inputs: {} }))
      .filter((effect) => effect.new !== undefined && effect.old !== effect.new),
  ].filter((effect) => (effect.old ?? effect.new) !== undefined);
}
