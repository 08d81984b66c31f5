// 訂正: the wrong and the right words beside the 正誤表 that they give. The place is shown before anything is changed.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { showDate } from "../../../japanese/dates.ts";
import type { Slip } from "../../../tasks/correct.ts";
import { today } from "../../clock.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { Choice, Field } from "../../kit/fields.tsx";
import { Note } from "../../kit/note.tsx";
import { Paper } from "../../kit/paper.tsx";
import { attempt, tell } from "../../kit/status.tsx";
import type { Shelf } from "../../worker/terms/overview.ts";
import { changing, useTerms } from "../state.ts";
import { BackBar } from "./paper-screen.tsx";
import { daysOf, documentName, shortName, show, showList, spell } from "./screen.ts";

/** In characters: enough on each side of the wrong words to know the sentence. */
const CONTEXT = 30;

function Excerpt({ slip: { text }, wrong }: { readonly slip: Slip; readonly wrong: string }): JSX.Element {
  const start = text.indexOf(wrong);
  const end = start + wrong.length;
  return (
    <small>
      {start > CONTEXT && "…"}
      {text.slice(Math.max(0, start - CONTEXT), start)}
      <mark>{wrong}</mark>
      {text.slice(end, end + CONTEXT)}
      {text.length > end + CONTEXT && "…"}
    </small>
  );
}

interface CorrectingProps {
  readonly shelf: Shelf;
  readonly asked: { readonly document?: string; readonly date?: string };
}

export function Correcting({ shelf, asked }: CorrectingProps): JSX.Element {
  const [form, setForm] = useState({
    document: "",
    date: "",
    ...asked,
    edition: "",
    wrong: "",
    right: "",
    reason: "",
    on: today(),
  });
  const [picked, pick] = useState("");
  const set = (fields: Partial<typeof form>): void => setForm((before) => ({ ...before, ...fields }));
  const { edition, wrong, right, reason, on } = form;
  const documents = shelf.documents.filter((one) => daysOf(one).length);
  const entry = documents.find((one) => one.document === form.document) ?? documents[0];
  const [document, days, all] = [
    entry?.document ?? "",
    entry ? daysOf(entry) : [],
    entry?.editions.map((one) => one.edition) ?? [],
  ];
  const date = days.find((day) => day === form.date) ?? days.findLast((day) => day <= today()) ?? days[0] ?? "";
  const where = { document, editions: edition ? [edition] : all, date };
  const found = useTerms(
    async () => ({ wrong, slips: await worker.correction.slips(where, wrong) }),
    [document, edition, date, wrong],
  ).value;
  const slips = found?.slips ?? [];
  const places = [...new Set(slips.map(({ place }) => place))];
  const clause = places.length > 1 ? places.find((place) => place === picked) : undefined;
  const chosen = slips.filter(({ place }) => places.length === 1 || place === clause);
  const since = chosen.map((slip) => slip.since).sort()[0];
  const isInherited = chosen.some((slip) =>
    entry?.editions.some(
      (one) =>
        slip.editions.includes(one.edition) && one.versions.some(({ effective }) => slip.since < effective && effective <= date),
    ),
  );
  const erratum = {
    version: spell({ document, edition, date }),
    wrong,
    right,
    reason: reason.trim() || "誤記のため",
    clause: clause || undefined,
    on,
  };
  const isAsked = chosen.length > 0 && !!right && right !== wrong && !!on;
  const key = JSON.stringify(erratum);
  const preview = useTerms(
    async () => (isAsked ? { key, html: await worker.correction.preview(erratum) } : undefined),
    [key, isAsked],
  );
  async function correct(): Promise<void> {
    const corrections = await changing(() => worker.correction.record(erratum, today()));
    tell("訂正しました。正誤表を保存して、お客さまにお知らせください。");
    show({ kind: "errata", document, corrections });
  }
  return (
    <>
      <BackBar onBack={showList}>
        <h2>訂正</h2>
        <span class="soft spacer">確定した版の誤記を直し、正誤表を作ります。内容を変えるときは、改定にしてください。</span>
        <Button id="do-correct" look="main" disabled={preview.value?.key !== key} onClick={() => attempt(correct)}>
          この内容で訂正する
        </Button>
      </BackBar>
      <div class="panes">
        <div class="form-pane">
          <Choice
            label="約款"
            name="document"
            options={Object.fromEntries(documents.map((one) => [one.document, documentName(one.document)]))}
            value={document}
            onChange={(one) => set({ document: one, edition: "" })}
          />
          <div class="halves">
            <Choice
              label="誤記のある版"
              name="date"
              options={Object.fromEntries(days.map((day) => [day, `${showDate(day)}実施`]))}
              value={date}
              onChange={(day) => set({ date: day })}
            />
            {all.length > 1 && (
              <Choice
                label="エディション"
                name="edition"
                options={Object.fromEntries([["", "すべて"], ...all.map((one) => [one, shortName(document, one)])])}
                value={edition}
                onChange={(one) => set({ edition: one })}
              />
            )}
          </div>
          <Field label="誤" hint="いま書かれている文言" name="wrong" value={wrong} onChange={(text) => set({ wrong: text })} />
          {found?.wrong && !slips.length && <Note tone="warning">この版に「{found.wrong}」はありません。</Note>}
          {slips.length > 0 && (
            <fieldset class="stack slips">
              <legend>
                {places.length > 1 ? `${places.length} か所にあります。訂正する箇所を選んでください` : "訂正する箇所"}
              </legend>
              {slips.map((slip) => (
                <label key={slip.place + slip.editions + slip.text} class="check">
                  <input type="radio" checked={chosen.includes(slip)} onChange={() => pick(slip.place)} />
                  <span>
                    {slip.place || "前文など"}
                    {slip.editions.length < where.editions.length &&
                      `（${slip.editions.map((one) => shortName(document, one)).join("、")}）`}
                    <Excerpt slip={slip} wrong={found?.wrong ?? ""} />
                  </span>
                </label>
              ))}
            </fieldset>
          )}
          {since && isInherited && (
            <Note tone="warning" buttons={<Button onClick={() => set({ date: since })}>その版から訂正する</Button>}>
              同じ文言が、{showDate(since)}実施の版からあります。このままでは、前の版は直りません。
            </Note>
          )}
          <Field
            label="正"
            hint="語を除くときは、前後の語も含めます"
            name="right"
            value={right}
            onChange={(text) => set({ right: text })}
          />
          <div class="halves">
            <Field
              label="理由"
              name="reason"
              placeholder="誤記のため"
              value={reason}
              onChange={(text) => set({ reason: text })}
            />
            <Field label="正誤表の日付" name="on" type="date" value={on} onChange={(day) => set({ on: day })} />
          </div>
          <small>同じ誤記を引き継いだ後の版も、一緒に直ります。訂正前の版は、記録として残ります。</small>
        </div>
        {preview.value ? (
          <Paper html={preview.value.html} label="正誤表" />
        ) : (
          <div class="tray">
            <div class="column">
              {preview.problem ? (
                <Note tone="error">{preview.problem}</Note>
              ) : (
                <p class="empty">「誤」と「正」を入力して箇所が決まると、ここに正誤表が表示されます。</p>
              )}
            </div>
          </div>
        )}
      </div>
    </>
  );
}
