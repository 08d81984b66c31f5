// The model bills of a notice. The first also says by which formula each customer's own bill is worked out.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ListedFormula } from "../../../tasks/prices/formulas.ts";
import type { Impact } from "../../../workspace/revision.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { Dialog } from "../../kit/dialog.tsx";
import { Choice, Field } from "../../kit/fields.tsx";
import type { NoticeForm } from "../../worker/terms/notice.ts";
import { InputField } from "../prices/input-field.tsx";
import { goToFormulas } from "../prices/prices.tsx";
import { changing } from "../state.ts";

interface ModelProps {
  readonly revision: string;
  readonly form: NoticeForm;
}

const billFor = ({ name, inputs }: ListedFormula, label?: string): Impact =>
  ({ label, formula: name, inputs: Object.fromEntries(inputs.map((input) => [input.name, input.one_of?.[0] ?? ""])) }) as Impact;

function ModelDialog({
  revision,
  form: { bills: saved, formulas },
  onClose,
}: ModelProps & { readonly onClose: () => void }): JSX.Element {
  const formulaOf = (bill?: Impact): ListedFormula =>
    formulas.find(({ name }) => name === bill?.formula) ?? (formulas[0] as ListedFormula);
  const [bills, setBills] = useState(saved.length ? saved : [billFor(formulaOf(), "標準的なご利用")]);
  const replace = (at: number, bill: Impact): void => setBills(bills.with(at, bill));
  const options = Object.fromEntries(formulas.map(({ name, label }) => [name, label]));
  return (
    <Dialog
      heading="モデル料金"
      verb="保存する"
      onSubmit={() => changing(() => worker.notice.setModels(revision, bills))}
      onClose={onClose}
      wide
    >
      <p>
        代表的なお客さまの例について、現行と改定後の料金をお知らせに載せます。お客さまごとの手紙の差額は、1
        つ目の例と同じ算式で計算します。
      </p>
      {bills.map((bill, at) => (
        <div key={at} class="model-bill">
          <div class="field-grid">
            <Field
              label="例の名前"
              placeholder="例：2人世帯"
              value={bill.label ?? ""}
              onChange={(label) => replace(at, { ...bill, label } as Impact)}
            />
            <Choice
              label="算式"
              options={options}
              value={bill.formula}
              onChange={(formula) => replace(at, billFor(formulaOf({ ...bill, formula } as Impact), bill.label))}
            />
            {formulaOf(bill).inputs.map((input) => (
              <InputField
                key={input.name}
                input={input}
                value={bill.inputs[input.name]}
                onChange={(value) => replace(at, { ...bill, inputs: { ...bill.inputs, [input.name]: value } } as Impact)}
              />
            ))}
          </div>
          <Button look="quiet" icon="close" label="この例を削除" onClick={() => setBills(bills.toSpliced(at, 1))} />
        </div>
      ))}
      <div>
        <Button id="add-model" icon="plus" onClick={() => setBills([...bills, billFor(formulaOf(bills.at(-1)))])}>
          例を追加
        </Button>
      </div>
    </Dialog>
  );
}

/** The next step towards a bill: first a formula, and then a model. */
export function ModelButton({ revision, form }: ModelProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  if (!form.formulas.length)
    return (
      <Button id="to-formulas" onClick={() => goToFormulas(form.priced)}>
        料金タブで算式を書く
      </Button>
    );
  return (
    <>
      <Button id="models" onClick={() => setOpen(true)}>
        {form.bills.length ? "モデル料金を編集" : "モデル料金を作る"}
      </Button>
      {isOpen && <ModelDialog revision={revision} form={form} onClose={() => setOpen(false)} />}
    </>
  );
}

export function ModelBills({ revision, form }: ModelProps): JSX.Element {
  const { bills, formulas } = form;
  const names = bills.map(({ label, formula }) => label ?? formulas.find(({ name }) => name === formula)?.label ?? formula);
  const advice = formulas.length ? "代表的な例の差額を載せられます。" : "差額を載せるには、先に料金の算式を書きます。";
  return (
    <div class="field">
      <span>
        料金への影響の目安<small>任意</small>
      </span>
      <div class="row">
        <ModelButton revision={revision} form={form} />
        <small>{names.join("、") || advice}</small>
      </div>
    </div>
  );
}
