// Terms often say in words how a bill is computed, and the formula is only written down for a later revision. That formula is
// then no change: the tariff before the revision is given it too.

import { dependenciesOf, own, type Tariff, termOf } from "./tariff.ts";

/** `old` with those formulas of `now` that are named and that it lacks. One that needs a value which `old` lacks is not given. */
export function withExistingFormulas(old: Tariff, now: Tariff, names: readonly string[] = []): Tariff {
  const lacking = (name: string): string[] => [...dependenciesOf(now, [name])].filter((used) => !termOf(old, used));
  const isLent = (name: string): boolean => !!own(now.inputs, name) || (!!own(now.formulas, name) && names.includes(name));
  const lent = names.flatMap((name) => (own(now.formulas, name) && lacking(name).every(isLent) ? lacking(name) : []));
  const from = <T>(terms: Readonly<Record<string, T>>): Record<string, T> =>
    Object.fromEntries(Object.entries(terms).filter(([name]) => lent.includes(name)));
  return lent.length
    ? { ...old, inputs: { ...old.inputs, ...from(now.inputs) }, formulas: { ...old.formulas, ...from(now.formulas) } }
    : old;
}
