// A letter for each customer of a list: what was understood of the list, the letters one by one, and saving them.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { CustomerColumn } from "../../../tasks/customer-columns.ts";
import { uniqueName } from "../../clock.ts";
import { worker } from "../../connection.ts";
import { NoticePane } from "../../desk/notice-parts.tsx";
import { SaveButton, type SavePoint } from "../../desk/save-check.tsx";
import { Button } from "../../kit/button.tsx";
import { Check, Choice } from "../../kit/fields.tsx";
import { FileButton, readPicked, save, takingDrops } from "../../kit/files.tsx";
import { Icon } from "../../kit/icon.tsx";
import { Note } from "../../kit/note.tsx";
import { attempt } from "../../kit/status.tsx";
import type { LettersRequest } from "../../worker/terms/letters.ts";
import type { NoticeForm } from "../../worker/terms/notice.ts";
import { saveOrPrint } from "../saving.ts";
import { SHEET_FILES, SheetProblems } from "../sheet-problems.tsx";
import { type TabProps, useTerms, workspaceSignal } from "../state.ts";
import { ModelButton } from "./models.tsx";
import { reminders } from "./reminders.ts";

/** The list holds personal data, so it is kept only in memory, and only for the revision that it was given for. */
const given = workspaceSignal<Omit<LettersRequest, "document"> | undefined>(undefined);
/** The formula that the user has chosen for the letters of each revision. It is empty for none. */
const picked = workspaceSignal<ReadonlyMap<string, string>>(new Map());

/** A model bill decides it. Otherwise the user does, starting from the one bill that the revision changes, if there is just one. */
function formulaOfLetters(revision: string, { bills, formulas }: NoticeForm): string {
  const [only, other] = new Set(formulas.filter(({ isChangedBill }) => isChangedBill).map(({ name }) => name));
  const chosen = picked.value.get(revision);
  const isOffered = chosen === "" || formulas.some(({ name }) => name === chosen);
  return bills[0]?.formula ?? (isOffered ? chosen : other ? "" : only) ?? "";
}

const USES = {
  name: "宛名",
  number: "お客さま番号",
  address: "送り先",
  edition: "エディションの判定",
  input: "料金の計算",
} as const;

function Columns({ columns }: { readonly columns: readonly CustomerColumn[] }): JSX.Element | null {
  if (!columns.length) return null;
  return (
    <table class="price-table" id="columns">
      <thead>
        <tr>
          <th>一覧の列</th>
          <th>使いみち</th>
        </tr>
      </thead>
      <tbody>
        {columns.map(({ heading, use }) => (
          <tr key={heading} class="opens">
            <td>{heading}</td>
            <td>{use ? <span class="badge good">{USES[use]}</span> : <small>使いません</small>}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Pager({
  at,
  count,
  onTurn,
}: {
  readonly at: number;
  readonly count: number;
  readonly onTurn: (at: number) => void;
}): JSX.Element {
  const turnTo = (typed: number): unknown => typed >= 1 && typed <= count && onTurn(Math.floor(typed) - 1);
  return (
    <div class="letter-pager">
      <Button look="quiet" icon="left" label="前の手紙" disabled={at === 0} onClick={() => onTurn(at - 1)} />
      <input
        type="number"
        aria-label="何通目"
        min={1}
        max={count}
        value={at + 1}
        onInput={({ currentTarget }) => turnTo(currentTarget.valueAsNumber)}
      />
      <span id="letter-count">／ {count.toLocaleString("ja")} 通</span>
      <Button
        id="next-letter"
        look="quiet"
        icon="right"
        label="次の手紙"
        disabled={at + 1 >= count}
        onClick={() => onTurn(at + 1)}
      />
    </div>
  );
}

interface LettersProps extends TabProps {
  readonly form: NoticeForm;
  readonly derived?: string;
  /** What is wrong with the notice is wrong with its letters too. */
  readonly points: readonly SavePoint[];
  readonly views: JSX.Element;
}

export function Letters({ revision, document, form, derived, points, views }: LettersProps): JSX.Element {
  const list = given.value?.revision === revision ? given.value : undefined;
  const formula = formulaOfLetters(revision, form);
  const request = list && { ...list, document, formula };
  const [wanted, setWanted] = useState(0);
  const { value: view, problem } = useTerms(async () => request && worker.letters.view(request), [list, formula]);
  const count = view?.count ?? 0;
  const at = Math.max(0, Math.min(wanted, count - 1));
  const letter = useTerms(async () => (request && count ? worker.letters.letter(request, at) : undefined), [view, at]);
  const take = ([file]: [File, ...File[]]): unknown =>
    attempt(async () => {
      given.value = { revision, sheet: await readPicked(file), serial: uniqueName(), withTable: !!list?.withTable };
      setWanted(0);
    });
  const notes = view?.notes.map((heading): SavePoint => ({ tone: "warning", heading })) ?? [];
  const unbilled: SavePoint[] = formula ? [] : [{ tone: "info", heading: "お客さまごとの差額は載りません。" }];
  const problems = view?.problems.filter(({ text }) => !points.some(({ heading }) => heading === text)) ?? [];
  return (
    <>
      <div class="bar">
        {views}
        <span class="spacer" />
        {count > 0 && <Pager at={at} count={count} onTurn={setWanted} />}
        <span class="spacer" />
        {request && view?.hasBills && (
          <Button
            id="differences"
            icon="save"
            onClick={() => attempt(async () => save(await worker.letters.differences(request)))}
          >
            差額の一覧（Excel）
          </Button>
        )}
        {request && count > 0 && (
          <SaveButton
            what={`手紙 ${count.toLocaleString("ja")} 通`}
            points={[...points, ...notes, ...unbilled, ...reminders(form, derived)]}
            formats={["html", "print", "docx"]}
            onSave={(format) => worker.letters.save(request, format).then(saveOrPrint)}
          />
        )}
      </div>
      <div class="panes" {...takingDrops(take)}>
        <section class="form-pane" aria-label="お客さまの一覧">
          <div class="well">
            {!list && <Icon name="file" />}
            <b>{list?.sheet.name ?? "お客さまの一覧（Excel・CSV）をここにドロップ"}</b>
            <FileButton look={count ? undefined : "main"} picker="customer-file" accept={SHEET_FILES} onFiles={take}>
              {list ? "一覧を選び直す" : "お客さまの一覧を選ぶ"}
            </FileButton>
            {!list && (
              <small>
                1 行に 1 人、「お客さま番号」「氏名」「郵便番号」「住所」などの見出しがある表です。一覧は、どこにも保存しません。
              </small>
            )}
          </div>
          {!form.formulas.length && (
            <Note tone="info" buttons={<ModelButton revision={revision} form={form} />}>
              お客さまごとの差額を載せるには、料金の計算方法（算式）が必要です。差額を載せない手紙は、このまま作れます。
            </Note>
          )}
          {form.formulas.length > 0 && !form.bills.length && (
            <Choice
              label="差額の計算に使う算式"
              name="bill-formula"
              options={{ "": "差額を載せない", ...Object.fromEntries(form.formulas.map(({ name, label }) => [name, label])) }}
              value={formula}
              onChange={(name) => (picked.value = new Map(picked.value).set(revision, name))}
            />
          )}
          {problem && <Note tone="error">{problem}</Note>}
          <SheetProblems heading="次の点を直してから、一覧を選び直してください。" problems={problems} />
          <Columns columns={view?.columns ?? []} />
          {list && (
            <Check
              label="新旧対照表を同封する"
              name="with-table"
              value={list.withTable}
              onChange={(withTable) => (given.value = { ...list, withTable })}
            />
          )}
          {notes.map(({ heading }) => (
            <Note key={heading} tone="warning">
              {heading}
            </Note>
          ))}
        </section>
        <NoticePane
          points={letter.problem ? [...points, { tone: "error", heading: letter.problem }] : points}
          html={count ? letter.value : undefined}
          empty={list ? "" : "一覧を選ぶと、ここに 1 通ずつ手紙を表示します。文面は「お知らせ文」の内容から作ります。"}
        />
      </div>
    </>
  );
}
