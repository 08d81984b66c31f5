// What a change of parameters or formulas does to results, shown on sample inputs where nobody has given any.

import { unlessRefused } from "../document/message.ts";
import type { ValueChange } from "./changes.ts";
import { calculate } from "./evaluate.ts";
import { exact, multiply, placesOf, round, stepOf } from "./exact.ts";
import { endsOf } from "./keys.ts";
import { dependenciesOf, knownInputs, own, type Tariff, termOf, typeOf, usedBy, withUnits } from "./tariff.ts";

export type Inputs = Readonly<Record<string, string>>;

export interface Effect {
  readonly formula: string;
  readonly inputs: Inputs;
  /** Undefined where that side cannot compute it. */
  readonly old?: string;
  readonly new?: string;
}

const MOST_TRIES = 200;
const SHOWN = 2;
/** For a quantity about which the tariff says nothing. */
const ROUND_FIGURES = ["100", "10000", "1"];

function resultOf(tariff: Tariff, formula: string, inputs: Inputs): string | undefined {
  return unlessRefused(() => calculate(tariff, formula, knownInputs(tariff, inputs)).value);
}

/** The keys of the rows that changed, then the keys of all rows, then figures around the parameters in the same unit, such as a cap. */
function samplesOf(name: string, tariffs: readonly Tariff[], changes: readonly ValueChange[]): string[] {
  const term = tariffs.map((tariff) => termOf(tariff, name)).find(Boolean) ?? { label: name };
  const parameters = tariffs.flatMap((tariff) => Object.values(tariff.parameters));
  const keys = [
    ...changes.flatMap(({ key = {} }) => own(key, name)?.split(",") ?? []),
    ...parameters.flatMap(({ values = [] }) => values.flatMap((row) => own(row.key, name) ?? [])),
  ];
  const values = parameters
    .flatMap(({ unit, value, values: rows }) => (unit && unit === term.unit ? (value ?? rows?.[0]?.value ?? []) : []))
    .sort((a, b) => Number(b) - Number(a));
  const figures = [
    ...values.flatMap((value) =>
      ["1.2", "0.8"].map((factor) => round(multiply(exact(value), exact(factor)), stepOf(placesOf(value)))),
    ),
    ...ROUND_FIGURES,
  ];
  return [
    ...new Set([...keys.flatMap(endsOf).filter(Boolean), ...(term.one_of ?? []), ...(typeOf(term) === "number" ? figures : [])]),
  ];
}

/** `given` has, by formula, the inputs that a revision names. */
export function effectsOf(
  old: Tariff,
  now: Tariff,
  changes: readonly ValueChange[],
  given: ReadonlyMap<string, Inputs>,
): Effect[] {
  const tariffs = [old, now];
  const changed = changes.map(({ name }) => name.split(".")[0] ?? name);
  const isAffected = (name: string): boolean =>
    tariffs.some((tariff) => changed.some((one) => dependenciesOf(tariff, [name]).has(one)));
  return Object.keys(now.formulas)
    .filter(isAffected)
    .flatMap((formula) => {
      // A formula that the change does not reach is given a value, as an input is.
      const needed = new Set([formula]);
      const isFree = (name: string): boolean =>
        tariffs.some((tariff) => own(tariff.inputs, name) || (own(tariff.formulas, name) && !isAffected(name)));
      for (const name of needed)
        if (!isFree(name)) for (const used of tariffs.flatMap((tariff) => usedBy(tariff, name))) needed.add(used);
      const points = [...needed].filter(isFree).reduce<Inputs[]>(
        (known, name) =>
          samplesOf(name, tariffs, changes)
            .flatMap((value) => known.map((point) => ({ ...point, [name]: value })))
            .slice(0, MOST_TRIES),
        [{}],
      );
      const effectAt = (inputs: Inputs): Effect => ({
        formula,
        inputs,
        old: resultOf(old, formula, withUnits(old, now, inputs)),
        new: resultOf(now, formula, inputs),
      });
      const named = given.get(formula);
      const found = named ? [effectAt(named)] : [];
      for (const point of points) {
        if (found.length >= SHOWN) break;
        const effect = effectAt(point);
        if (effect.new !== undefined && effect.old !== effect.new) found.push(effect);
      }
      return found;
    });
}
