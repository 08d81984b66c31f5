// Reads from a tariff's formulas what a cap or a floor is set on.
//
//   min(hours, cap)   when: hours <= cap        the cap is on the hours

import { own, type Tariff } from "../../tariff/tariff.ts";

const NAME = "[\\p{L}_][\\p{L}\\p{N}_]*";
/** min(hours, cap). The groups are the two names. */
const LIMITED = new RegExp(`\\b(?:min|max)\\(\\s*(${NAME})\\s*,\\s*(${NAME})\\s*\\)`, "gu");
/** hours <= cap, as a whole test of a condition. */
const COMPARED = new RegExp(`(?<=^| and )(${NAME})\\s*[<>]=?\\s*(${NAME})(?=$| and )`, "gu");
const NAMES = new RegExp(NAME, "gu");

/** The label of the one thing that a value limits. A formula that `stays`, and that is nothing but the limiting, is that thing. */
export function labelOfLimited(tariff: Tariff, name: string, stays: (formula: string) => boolean): string | undefined {
  const limited = Object.entries(tariff.formulas).flatMap(([formula, { cases }]) =>
    cases
      .flatMap(({ is, when = "" }) => [...is.matchAll(LIMITED), ...when.matchAll(COMPARED)])
      .filter(([, ...pair]) => pair.includes(name))
      .map(([whole, a = "", b = ""]) => (stays(formula) && cases[0]?.is === whole ? formula : a === name ? b : a)),
  );
  const [only = "", ...others] = new Set(limited);
  const term = own(tariff.formulas, only) ?? own(tariff.inputs, only) ?? own(tariff.parameters, only);
  return others.length ? undefined : term?.label;
}

/** An expression as it reads once `limits` are taken out of it, and out of the `steps`: formulas that may only apply a limit. */
export function withoutLimits(source: string, tariff: Tariff, limits: readonly string[], steps: readonly string[]): string {
  const unlimited = (text: string): string =>
    text.replace(LIMITED, (whole, a: string, b: string) => (limits.includes(a) ? b : limits.includes(b) ? a : whole));
  return unlimited(source).replace(NAMES, (name) => {
    const { cases: [step, ...others] = [], round } = (steps.includes(name) && own(tariff.formulas, name)) || {};
    if (!step || others.length || round || step.when || step.deduct) return name;
    const rest = unlimited(step.is);
    return rest !== step.is && rest.match(NAMES)?.[0] === rest ? rest : name;
  });
}
