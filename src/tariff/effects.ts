// What a change of parameters or formulas does to results. Inputs are only ever ones that a person gave:
// a tariff does not say which are realistic, and a made-up one gives a figure that misleads.

import { unlessRefused } from "../document/message.ts";
import type { ValueChange } from "./changes.ts";
import { calculate } from "./evaluate.ts";
import { dependenciesOf, knownInputs, type Tariff, withUnits } from "./tariff.ts";

export interface Calculation {
  /** Whose bill it is. */
  readonly label?: string;
  readonly formula: string;
  readonly inputs: Readonly<Record<string, string>>;
}

export interface Effect extends Calculation {
  /** Undefined where that side cannot compute it. */
  readonly old?: string;
  readonly new?: string;
}

function resultOf(tariff: Tariff, formula: string, inputs: Calculation["inputs"]): string | undefined {
  return unlessRefused(() => calculate(tariff, formula, knownInputs(tariff, inputs)).value);
}

/** The `given` calculations that the changes reach, then the formulas that take no input and come out differently. */
export function effectsOf(old: Tariff, now: Tariff, changes: readonly ValueChange[], given: readonly Calculation[]): Effect[] {
  const changed = changes.map(({ name }) => name.split(".")[0] ?? name);
  const affected = Object.keys(now.formulas).filter((name) =>
    [old, now].some((tariff) => changed.some((one) => dependenciesOf(tariff, [name]).has(one))),
  );
  const effectOf = ({ label, formula, inputs }: Calculation): Effect => ({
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
