// A first formula, made by ticking the charges of the bill, and the sentences of the terms to check it against.

import type { JSX } from "preact";
import type { Charge, Proposal } from "../../../tasks/prices/proposal.ts";
import { Check, Choice } from "../../kit/fields.tsx";

export const summedIn = ({ charges, summed }: Proposal): Charge[] => charges.filter(({ name }) => summed.includes(name));

export function formulaFor(proposal: Proposal): string {
  const sum = summedIn(proposal)
    .map(({ written }) => written)
    .join("＋");
  const minimum = proposal.charges.find(({ name }) => name === proposal.minimum);
  return sum && minimum ? `最大（${sum}、${minimum.written}）` : sum;
}

const labelOf = ({ label, quantity, isBanded }: Charge): string =>
  quantity ? `${label} × ${quantity}${isBanded ? "（段階ごと）" : ""}` : label;

export function Charges({
  value,
  onChange,
}: {
  readonly value: Proposal;
  readonly onChange: (now: Proposal) => void;
}): JSX.Element {
  const { charges, summed, minimum = "" } = value;
  const amounts = charges.filter(({ name, quantity }) => !quantity && !summed.includes(name));
  return (
    <fieldset class="formula-charges">
      <legend>
        合計する料金<small>選び直すと、下の式を作り直します</small>
      </legend>
      <div class="row">
        {charges
          .filter(({ name }) => name !== minimum)
          .map((charge) => (
            <Check
              key={charge.name}
              label={labelOf(charge)}
              value={summed.includes(charge.name)}
              onChange={(isOn) =>
                onChange({ ...value, summed: isOn ? [...summed, charge.name] : summed.filter((one) => one !== charge.name) })
              }
            />
          ))}
      </div>
      <Choice
        label="合計の下限"
        name="minimum"
        options={{ "": "なし", ...Object.fromEntries(amounts.map(({ name, label }) => [name, label])) }}
        value={minimum}
        onChange={(name) => onChange({ ...value, minimum: name })}
      />
    </fieldset>
  );
}

/** `written` is the whole formula. The articles that show a price in it are quoted, and the general rules of rounding. */
export function Passages({ proposal, written }: { readonly proposal: Proposal; readonly written: string }): JSX.Element | null {
  const used = proposal.charges.filter(({ label }) => written.includes(label)).map(({ name }) => name);
  const shown = proposal.passages.filter(({ charges }) => !charges.length || charges.some((name) => used.includes(name)));
  const groups = {
    端数処理の定め: shown.filter(({ isOnRounding }) => isOnRounding),
    計算方法の定め: shown.filter(({ isOnRounding }) => !isOnRounding),
  };
  if (!proposal.passages.length) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and the keyboard must reach it
    <aside class="formula-passages" aria-label="約款の定め" tabIndex={0}>
      <small>式が約款のとおりか、確かめてください。「ただし」などの例外は、［場合分けを追加］で加えます。</small>
      {Object.entries(groups).map(([heading, passages]) => (
        <section key={heading} hidden={!passages.length}>
          <h3>{heading}</h3>
          {passages.map(({ place, text }) => (
            <p key={place + text}>
              <b>{place}</b>　{text}
            </p>
          ))}
        </section>
      ))}
    </aside>
  );
}
