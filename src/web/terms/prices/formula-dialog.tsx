// Writing a formula: its cases and its rounding, with buttons for the words that it may use.

import type { JSX, RefObject } from "preact";
import { useRef, useState } from "preact/hooks";
import { OPEN } from "../../../japanese/brackets.ts";
import type { Case } from "../../../tariff/tariff.ts";
import type { FormulaForm } from "../../../tasks/prices/formulas.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { Dialog } from "../../kit/dialog.tsx";
import { Check, Choice, Field } from "../../kit/fields.tsx";
import type { EditingDialog } from "./editing.ts";

type NewInput = FormulaForm["newInputs"][number];
/** The words on a button, what it writes before the caret, and what it writes after it. */
type Key = readonly [label: string, before?: string, after?: string];

const SIGNS: readonly Key[] = [
  ["＋"],
  ["－"],
  ["×"],
  ["÷"],
  ["（ ）", "（", "）"],
  ["大きいほう", "最大（", "、）"],
  ["小さいほう", "最小（", "、）"],
];
const COMPARISONS: readonly Key[] = [["＝"], ["≦"], ["＜"], ["≧"], ["＞"], ["かつ", " かつ "], ["または", " または "]];
/** The end of a formula that is not yet whole: 基本料金＋ */
const AWAITS_AMOUNT = new RegExp(`(?:^|[＋－×÷+*/、,-]|${OPEN})\\s*$`);
const ROUNDINGS = { 切り捨て: "切り捨て", 四捨五入: "四捨五入", 切り上げ: "切り上げ" } as const;
const STEPS = ["0.01", "0.1", "1", "10", "100"];
/** It stands before a step in the list of options, since keys that are whole numbers would be listed first. */
const BELOW = "<";
/** What parts the choices 個人、法人 */
const BETWEEN_CHOICES = /[、,，\s]+/;

/** Types into the field that the user was last in. */
function Keys({
  heading,
  keys,
  field,
}: {
  readonly heading: string;
  readonly keys: readonly Key[];
  readonly field: RefObject<HTMLElement | null>;
}): JSX.Element | null {
  function type([label, before = label, after = ""]: Key): void {
    const input = (
      field.current?.isConnected ? field.current : document.querySelector("dialog [name=expression]")
    ) as HTMLInputElement;
    const [from, end] = [input.selectionStart ?? 0, input.selectionEnd ?? 0];
    // A choice between two amounts that follows a whole amount takes that as its first.
    const start = after.length > 1 && from === end && !AWAITS_AMOUNT.test(input.value.slice(0, end)) ? 0 : from;
    // Brackets go round what is selected, and any other word replaces it.
    const held = after && input.value.slice(start, end);
    const text = before + held + (held && after.slice(0, -1));
    input.setRangeText(before + held + after, start, end);
    input.dispatchEvent(new Event("input", { bubbles: true }));
    input.focus();
    input.setSelectionRange(start + text.length, start + text.length);
  }
  if (!keys.length) return null;
  return (
    <div class="formula-keys">
      <small>{heading}</small>
      <div>
        {keys.map((key) => (
          <Button key={key[0]} onClick={() => type(key)}>
            {key[0]}
          </Button>
        ))}
      </div>
    </div>
  );
}

function NewInputs({
  inputs,
  onChange,
}: {
  readonly inputs: readonly NewInput[];
  readonly onChange: (inputs: NewInput[]) => void;
}): JSX.Element {
  const change = (at: number, fields: Partial<NewInput>): void =>
    onChange(inputs.map((one, k) => (k === at ? { ...one, ...fields } : one)));
  return (
    <>
      {inputs.map(({ label, unit = "", one_of: choices = [] }, at) => (
        <div key={at} class="halves">
          <Field label="入力項目の名前" placeholder="例：利用時間" value={label} onChange={(to) => change(at, { label: to })} />
          <Field label="単位" hint="任意" placeholder="例：時間" value={unit} onChange={(to) => change(at, { unit: to })} />
          <Field
            label="選択肢"
            hint="任意"
            placeholder="例：個人、法人"
            value={choices.join("")}
            onChange={(to) => change(at, { one_of: [to] })}
          />
        </div>
      ))}
    </>
  );
}

/** The inputs as they are saved. While they are typed, all the choices of one are a single text. */
function tidied(inputs: readonly NewInput[]): NewInput[] {
  return inputs.flatMap(({ label, unit, one_of: typed = [] }) => {
    const choices = typed.join("").split(BETWEEN_CHOICES).filter(Boolean);
    return label.trim()
      ? { label: label.trim(), unit: unit?.trim() || undefined, one_of: choices.length ? choices : undefined }
      : [];
  });
}

export function FormulaDialog({
  place,
  prices,
  files,
  start,
  onClose,
}: EditingDialog & { readonly start: FormulaForm }): JSX.Element {
  const [form, setForm] = useState(start);
  const field = useRef<HTMLElement>(null);
  const change = (fields: Partial<FormulaForm>): void => setForm((now) => ({ ...now, ...fields }));
  const changeCase = (at: number, fields: Partial<Case>): void =>
    change({ cases: form.cases.map((one, k) => (k === at ? { ...one, ...fields } : one)) });
  const hasCases = form.cases.length > 1 || !!start.cases[0]?.when;
  const newInputs = tidied(form.newInputs);
  const keysOf = (kind: string): Key[] =>
    prices.words.flatMap((word): Key[] =>
      word.kind === kind && word.name !== form.name
        ? [[word.isBanded ? `${word.label}（段階ごとの合計）` : word.label, word.written]]
        : [],
    );
  const unit = form.unit.split("/")[0];
  const steps = Object.fromEntries([
    ["", "しない"],
    ...[...new Set([...STEPS, form.round || "1"])].map((step) => [BELOW + step, `${step}${unit}未満を`]),
  ]);
  function noteField({ target }: Event): void {
    if ((target as HTMLElement).matches("input,textarea")) field.current = target as HTMLElement;
  }
  const save = (): unknown =>
    files.save(`算式「${form.label}」の保存`, (what) => worker.prices.saveFormula(what, place, { ...form, newInputs }));
  return (
    <Dialog heading={form.name ? "算式を編集" : "算式を追加"} verb="保存する" onSubmit={save} onClose={onClose} wide>
      <div class="halves">
        <Field
          label="算式の名前"
          name="label"
          placeholder="例：月額料金"
          required
          value={form.label}
          onChange={(label) => change({ label })}
        />
        <div class="halves">
          <Field label="単位" name="unit" value={form.unit} onChange={(to) => change({ unit: to })} />
          <Choice
            label="端数処理"
            name="round"
            options={steps}
            value={form.round && BELOW + form.round}
            onChange={(step) => change({ round: step.slice(BELOW.length) })}
          />
          {form.round && (
            <Choice
              label="方法"
              name="rounding"
              options={ROUNDINGS}
              value={form.rounding}
              onChange={(rounding) => change({ rounding })}
            />
          )}
        </div>
      </div>
      <div class="stack" onFocusIn={noteField}>
        {form.cases.map(({ when = "", is, deduct }, at) => (
          <div key={at} class={hasCases ? "formula-case" : undefined}>
            {hasCases && (
              <Field
                label="条件"
                name="when"
                placeholder="例：使用量＝0"
                value={when}
                onChange={(to) => changeCase(at, { when: to })}
              />
            )}
            <Field
              label={deduct ? "差し引く額の式" : "式"}
              hint={hasCases ? undefined : "直接入力するか、下のボタンで組み立てます"}
              name="expression"
              rows={2}
              placeholder="例：最大（基本料金＋単価×使用量、最低料金）"
              value={is}
              onChange={(to) => changeCase(at, { is: to })}
            />
            {form.cases.length > 1 && (
              <Button
                look="quiet"
                icon="close"
                label="この場合を削除"
                onClick={() => change({ cases: form.cases.filter((_, k) => k !== at) })}
              />
            )}
          </div>
        ))}
        {hasCases && (
          <Field
            label="上記以外のときの式"
            hint="任意"
            name="otherwise"
            value={form.otherwise}
            onChange={(otherwise) => change({ otherwise })}
          />
        )}
      </div>
      <div class="formula-palette">
        <Keys heading="記号" keys={hasCases ? [...SIGNS, ...COMPARISONS] : SIGNS} field={field} />
        <Keys heading="料金" keys={keysOf("parameters")} field={field} />
        <Keys heading="入力項目" keys={[...keysOf("inputs"), ...newInputs.map(({ label }): Key => [label])]} field={field} />
        <Keys heading="ほかの算式" keys={keysOf("formulas")} field={field} />
      </div>
      <NewInputs inputs={form.newInputs} onChange={(inputs) => change({ newInputs: inputs })} />
      <div class="row">
        <Button id="add-case" icon="plus" onClick={() => change({ cases: [...form.cases, { name: "", is: "" }] })}>
          場合分けを追加
        </Button>
        <Button id="add-input" icon="plus" onClick={() => change({ newInputs: [...form.newInputs, { label: "" }] })}>
          入力項目を追加
        </Button>
        <small>入力項目とは、使用量など、お客さまごとに違う値のことです。</small>
      </div>
      {prices.editions.length > 1 && (
        <fieldset class="row" aria-label="この算式を使うエディション">
          <small>この算式を使うエディション</small>
          {prices.editions.map((edition) => (
            <Check
              key={edition}
              label={edition}
              value={form.editions.includes(edition)}
              onChange={(isOn) =>
                change({ editions: prices.editions.filter((one) => (one === edition ? isOn : form.editions.includes(one))) })
              }
            />
          ))}
        </fieldset>
      )}
      {form.isExisting !== undefined && (
        <Check
          label="現行の料金も、この方法で計算している"
          hint="現行との差額を計算できます。計算方法そのものを今回から変えるときは外してください（変更としてお知らせに載ります）。"
          name="existing"
          value={form.isExisting}
          onChange={(isExisting) => change({ isExisting })}
        />
      )}
    </Dialog>
  );
}
