// Writing a formula: its cases and its rounding, with buttons for the words that it may use.

import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Case } from "../../../tariff/tariff.ts";
import type { FormulaForm } from "../../../tasks/prices/formulas.ts";
import type { Proposal } from "../../../tasks/prices/proposal.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { Dialog } from "../../kit/dialog.tsx";
import { Check, Choice, Field } from "../../kit/fields.tsx";
import type { EditingDialog } from "./editing.ts";
import { Palette } from "./palette.tsx";
import { Charges, formulaFor, Passages, summedIn } from "./proposal.tsx";

type NewInput = FormulaForm["newInputs"][number];
/** A new formula has no rounding until one is chosen, since a wrong one would go unnoticed. */
export type StartingForm = Omit<FormulaForm, "round" | "rounding"> & Partial<Pick<FormulaForm, "round" | "rounding">>;

const UNCHOSEN = { "": "選んでください" } as const;
const ROUNDINGS = { 切り捨て: "切り捨て", 四捨五入: "四捨五入", 切り上げ: "切り上げ" } as const;
const STEPS = ["0.01", "0.1", "1", "10", "100"];
/** It stands before a step in the list of options, since keys that are whole numbers would be listed first. */
const BELOW = "<";
/** What parts the choices 個人、法人 */
const BETWEEN_CHOICES = /[、,，\s]+/;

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
  proposed,
  onClose,
}: EditingDialog & { readonly start: StartingForm; readonly proposed: Proposal }): JSX.Element {
  const [form, setForm] = useState(start.name ? start : { ...start, cases: [{ name: "", is: formulaFor(proposed) }] });
  const [proposal, setProposal] = useState(proposed);
  const field = useRef<HTMLElement>(null);
  const change = (fields: Partial<StartingForm>): void => setForm((now) => ({ ...now, ...fields }));
  const changeCase = (at: number, fields: Partial<Case>): void =>
    change({ cases: form.cases.map((one, k) => (k === at ? { ...one, ...fields } : one)) });
  const hasCases = form.cases.length > 1 || form.cases[0]?.when !== undefined;
  const newInputs = [...summedIn(proposal).flatMap(({ newInput }) => newInput ?? []), ...tidied(form.newInputs)];
  const words = [
    ...prices.words.filter(({ name }) => name !== form.name),
    ...newInputs.map(({ label }) => ({ kind: "inputs", label, written: label, isBanded: false, isMoney: false }) as const),
  ];
  const unit = form.unit.split("/")[0];
  const steps = Object.fromEntries([
    [BELOW, "しない"],
    ...[...new Set([...STEPS, form.round || "1"])].map((step) => [BELOW + step, `${step}${unit}未満を`]),
  ]);
  function noteField({ target }: Event): void {
    if ((target as HTMLElement).matches("input,textarea")) field.current = target as HTMLElement;
  }
  function propose(now: Proposal): void {
    setProposal(now);
    changeCase(0, { is: formulaFor(now) });
  }
  /** The first case is an exception to what has been written, and starts as a copy of it. */
  function addCase(): void {
    const is = hasCases ? "" : (form.cases[0]?.is ?? "");
    const added = { name: "", when: "", is };
    change(hasCases ? { cases: [...form.cases, added] } : { cases: [{ ...form.cases[0], ...added }], otherwise: is });
  }
  function removeCase(at: number): void {
    const cases = form.cases.toSpliced(at, 1);
    change(cases.length ? { cases } : { cases: [{ name: "", is: form.otherwise || (form.cases[0]?.is ?? "") }], otherwise: "" });
  }
  function save(): unknown {
    const { round = "", rounding = "四捨五入" } = form;
    const whole = { ...form, round, rounding, newInputs };
    return files.save(`算式「${form.label}」の保存`, (what) => worker.prices.saveFormula(what, place, whole));
  }
  return (
    <Dialog heading={form.name ? "算式を編集" : "算式を追加"} verb="保存する" onSubmit={save} onClose={onClose} wide>
      <div class="formula-writing">
        <div class="stack">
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
                required
                options={form.round === undefined ? { ...UNCHOSEN, ...steps } : steps}
                value={form.round === undefined ? "" : BELOW + form.round}
                onChange={(step) => change({ round: step.slice(BELOW.length) })}
              />
              {form.round && (
                <Choice
                  label="方法"
                  name="rounding"
                  required
                  options={form.rounding ? ROUNDINGS : { ...UNCHOSEN, ...ROUNDINGS }}
                  value={form.rounding ?? ""}
                  onChange={(rounding) => change({ rounding: rounding || undefined })}
                />
              )}
            </div>
          </div>
          {!form.name && !hasCases && proposal.charges.length > 0 && <Charges value={proposal} onChange={propose} />}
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
                  hint={hasCases ? undefined : "直接入力するか、下のボタンで書き足せます"}
                  name="expression"
                  rows={2}
                  placeholder="例：最大（基本料金＋単価×使用量、最低料金）"
                  value={is}
                  onChange={(to) => changeCase(at, { is: to })}
                />
                {hasCases && <Button look="quiet" icon="close" label="この場合を削除" onClick={() => removeCase(at)} />}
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
          <Palette words={words} hasCases={hasCases} field={field} />
          <NewInputs inputs={form.newInputs} onChange={(inputs) => change({ newInputs: inputs })} />
          <div class="row">
            <Button id="add-case" icon="plus" onClick={addCase}>
              場合分けを追加
            </Button>
            <Button id="add-input" icon="plus" onClick={() => change({ newInputs: [...form.newInputs, { label: "" }] })}>
              入力項目を追加
            </Button>
            <small>入力項目とは、使用量など、お客さまごとに違う値のことです。</small>
          </div>
          {prices.editions.length > 1 && (
            <fieldset class="row" aria-label="この算式を使うエディション">
              <small>この算式を使うエディション（地域・プランなど）</small>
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
        </div>
        <Passages proposal={proposal} written={[...form.cases.map(({ is }) => is), form.otherwise].join()} />
      </div>
    </Dialog>
  );
}
