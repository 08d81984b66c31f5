// A revision's formulas, as terms write them.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ListedFormula } from "../../../tasks/prices/formulas.ts";
import type { Proposal } from "../../../tasks/prices/proposal.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { Note } from "../../kit/note.tsx";
import { attempt } from "../../kit/status.tsx";
import { place as userPlace } from "../state.ts";
import type { Editing } from "./editing.ts";
import { FormulaDialog, type StartingForm } from "./formula-dialog.tsx";
import { removeTerm } from "./price-dialogs.tsx";
import { Trial } from "./trial.tsx";

const blankFormula = (editions: readonly string[]): StartingForm => ({
  label: "",
  unit: "円",
  cases: [{ name: "", is: "" }],
  otherwise: "",
  editions,
  isExisting: true,
  newInputs: [],
});

function Formula({
  formula,
  onEdit,
  ...editing
}: Editing & { readonly formula: ListedFormula; readonly onEdit: () => void }): JSX.Element {
  const { label, cases, otherwise, rounded, editions, isChanged, isExisting } = formula;
  return (
    <li class="formula">
      <div class="row">
        <h3>{label}</h3>
        {isChanged && (
          <span class={`badge ${isExisting === undefined ? "edited" : "added"}`}>
            {isExisting === undefined ? "変更" : "新設"}
          </span>
        )}
        {editions.length < editing.prices.editions.length && <span class="badge">{editions.join("・")}のみ</span>}
        <span class="spacer" />
        {!editing.isLocked && (
          <>
            <Button look="quiet" icon="edit" aria-label={`「${label}」を編集`} onClick={onEdit}>
              編集
            </Button>
            <Button look="quiet" icon="close" label={`「${label}」を削除`} onClick={() => removeTerm(editing, formula)} />
          </>
        )}
      </div>
      {cases.map(({ name, when, is, deduct }) => (
        <p key={name}>
          {when && <span class="soft">{when} のとき　</span>}＝ {is}
          {deduct && "（差し引く）"}
        </p>
      ))}
      {otherwise && (
        <p>
          <span class="soft">上記以外のとき　</span>＝ {otherwise}
        </p>
      )}
      {rounded && <small>{rounded}</small>}
      {formula.unsummed.map((rate) => (
        <Note key={rate} tone="warning">
          「{rate}」は、当てはまる 1 つの段階の単価を全体に使います。段階ごとに計算して合計するときは、式の編集で［{rate}
          （段階ごとの合計）］を使ってください。
        </Note>
      ))}
    </li>
  );
}

export function Formulas(editing: Editing): JSX.Element {
  const { prices, isLocked } = editing;
  const [writing, setWriting] = useState<{ readonly start: StartingForm; readonly proposed: Proposal }>();
  const write = (start: StartingForm): unknown =>
    attempt(async () => setWriting({ start, proposed: await worker.prices.proposal(editing.place) }));
  const isEmpty = !prices.formulas.length;
  const add = !isLocked && (
    <Button id="add-formula" look={isEmpty ? "main" : undefined} icon="plus" onClick={() => write(blankFormula(prices.editions))}>
      算式を追加
    </Button>
  );
  return (
    <>
      {!isEmpty && <Trial {...editing} />}
      <section class="card" id="formulas">
        <div class="row">
          <h2>算式</h2>
          <span class="spacer" />
          {!isEmpty && add}
          {!isEmpty && (
            <Button look="main" onClick={() => (userPlace.value = { ...userPlace.value, tab: "notice" })}>
              お知らせへ進む
            </Button>
          )}
        </div>
        {isEmpty && (
          <div class="empty stack">
            <p>算式は、まだありません。</p>
            <p>1 か月の料金などの計算方法を書いておくと、改定の前後を試算でき、お知らせや手紙に差額を載せられます。</p>
            <p>{add}</p>
          </div>
        )}
        <ul>
          {prices.formulas.map((formula) => (
            <Formula key={formula.name} {...editing} formula={formula} onEdit={() => write(formula)} />
          ))}
        </ul>
      </section>
      {writing && <FormulaDialog {...editing} {...writing} onClose={() => setWriting(undefined)} />}
    </>
  );
}
