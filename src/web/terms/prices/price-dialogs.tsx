// Adding a price, and giving one another name or removing it.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { NewPrice } from "../../../tasks/prices/terms.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { Dialog } from "../../kit/dialog.tsx";
import { Field } from "../../kit/fields.tsx";
import { attempt, tell } from "../../kit/status.tsx";
import type { Editing, EditingDialog } from "./editing.ts";

interface Named {
  readonly name: string;
  readonly label: string;
}

export function AddPrice({ place, prices: { editions }, files, onClose }: EditingDialog): JSX.Element {
  const [price, setPrice] = useState<NewPrice>({ label: "", unit: "円", values: {} });
  async function add(): Promise<void> {
    await files.save(`「${price.label}」の追加`, (what) => worker.prices.add(what, place, price));
    tell(`「${price.label}」を追加しました。条文タブで、本文に差し込んでください。`);
  }
  return (
    <Dialog heading="料金を追加" verb="追加する" onSubmit={add} onClose={onClose}>
      <div class="halves">
        <Field
          label="名前"
          name="label"
          placeholder="例：再発行手数料"
          required
          value={price.label}
          onChange={(label) => setPrice({ ...price, label })}
        />
        <Field
          label="単位"
          name="unit"
          hint="円、円/回、% など"
          value={price.unit}
          onChange={(unit) => setPrice({ ...price, unit })}
        />
      </div>
      <div class="field-grid">
        {editions.map((edition) => (
          <Field
            key={edition}
            label={edition ? `${edition}の金額` : "金額"}
            value={price.values[edition] ?? ""}
            onChange={(typed) => setPrice({ ...price, values: { ...price.values, [edition]: typed } })}
          />
        ))}
      </div>
      {editions.length > 1 && <small>空欄のエディションには、この料金を設けません。</small>}
    </Dialog>
  );
}

export const removeTerm = ({ place, files }: Editing, { name, label }: Named): unknown =>
  attempt(async () => {
    await files.save(`「${label}」の削除`, (what) => worker.prices.remove(what, place, name));
    tell(`「${label}」を削除しました。`);
  });

export function Relabel({ term, onClose, ...editing }: EditingDialog & { readonly term: Named }): JSX.Element {
  const [label, setLabel] = useState(term.label);
  const { place, files } = editing;
  const rename = (): unknown =>
    files.save(`「${term.label}」の名前の変更`, (what) => worker.prices.relabel(what, place, term.name, label));
  function remove(): void {
    onClose();
    removeTerm(editing, term);
  }
  const buttons = (
    <Button look="danger" onClick={remove}>
      この項目を削除
    </Button>
  );
  return (
    <Dialog heading="名前を変える" verb="変更する" buttons={buttons} onSubmit={rename} onClose={onClose}>
      <Field label="名前" name="label" required value={label} onChange={setLabel} />
      <small>この名前は、お知らせの料金の表や算式に使われ、お客さまの目にも触れます。</small>
    </Dialog>
  );
}
