// A trial calculation for one customer, with its steps before and after the revision.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { DECIMAL, grouped } from "../../../japanese/decimals.ts";
import type { Calculation } from "../../../tariff/evaluate.ts";
import type { ListedFormula } from "../../../tasks/prices/formulas.ts";
import { worker } from "../../connection.ts";
import { Choice } from "../../kit/fields.tsx";
import { Note } from "../../kit/note.tsx";
import { useTerms } from "../state.ts";
import type { Editing } from "./editing.ts";
import { InputField } from "./input-field.tsx";

const amount = (value: string, unit: string = ""): string => `${DECIMAL.test(value) ? grouped(value) : value} ${unit}`;

function Steps({ calculation, other }: { readonly calculation: Calculation; readonly other?: Calculation }): JSX.Element {
  return (
    <ol class="trial-steps">
      {calculation.steps
        .filter(({ source }) => source !== "given")
        .map(({ name, label, value, unit, when, substituted, unrounded, rounding }) => (
          <li key={name} class={other && other.steps.find((step) => step.name === name)?.value !== value ? "changed" : undefined}>
            <span>{label}</span>
            <b>{amount(value, unit)}</b>
            {substituted && (
              <small>
                {when && `${when} のとき　`}
                {substituted}
                {unrounded && `＝${grouped(unrounded)}（${rounding}）`}
              </small>
            )}
          </li>
        ))}
    </ol>
  );
}

export function Trial({ place, prices: { formulas } }: Editing): JSX.Element {
  const [chosen, choose] = useState<{ formula?: string; edition?: string }>({});
  const [typed, setTyped] = useState<Record<string, string>>({});
  const formula = (formulas.find(({ name }) => name === chosen.formula) ??
    formulas.findLast(({ isFinal }) => isFinal) ??
    formulas[0]) as ListedFormula;
  const edition = formula.editions.find((one) => one === chosen.edition) ?? formula.editions[0] ?? "";
  const inputs = Object.fromEntries(formula.inputs.map(({ name, one_of: choices }) => [name, typed[name] ?? choices?.[0] ?? ""]));
  const { value, problem } = useTerms(
    () => worker.prices.trial(place, { edition, formula: formula.name, inputs }),
    [formula.name, edition, typed],
  );
  const blank = formula.inputs.filter(({ name }) => !inputs[name]?.trim()).map(({ label }) => label);
  const before = value && "steps" in value.before ? value.before : undefined;
  return (
    <section class="card" id="trial">
      <h2>試算</h2>
      <div class="field-grid">
        {formulas.length > 1 && (
          <Choice
            label="算式"
            options={Object.fromEntries(formulas.map(({ name, label }) => [name, label]))}
            value={formula.name}
            onChange={(name) => choose({ ...chosen, formula: name })}
          />
        )}
        {formula.editions.length > 1 && (
          <Choice
            label="エディション"
            options={Object.fromEntries(formula.editions.map((one) => [one, one]))}
            value={edition}
            onChange={(one) => choose({ ...chosen, edition: one })}
          />
        )}
        {formula.inputs.map((input) => (
          <InputField
            key={input.name}
            input={input}
            value={inputs[input.name]}
            onChange={(to) => setTyped({ ...typed, [input.name]: to })}
          />
        ))}
      </div>
      {problem &&
        (blank.length ? (
          <p class="soft">
            {blank.join("、")}を入力すると、改定の前後の{formula.label}を計算します。
          </p>
        ) : (
          <Note tone="error">{problem}</Note>
        ))}
      {value && (
        <div class="halves" aria-live="polite">
          <div class="stack">
            <h3>現行　{before && amount(before.value, before.unit)}</h3>
            {"steps" in value.before ? <Steps calculation={value.before} /> : <p class="soft">{value.before.ja}</p>}
          </div>
          <div class="stack">
            <h3 id="trial-result">
              改定後　{amount(value.after.value, value.after.unit)}　
              {before && <span class="badge edited">{value.result.difference ?? "差額なし"}</span>}
            </h3>
            <Steps calculation={value.after} other={before} />
          </div>
        </div>
      )}
    </section>
  );
}
