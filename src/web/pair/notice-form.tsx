// The form of a notice for two files, beside its preview.

import type { JSX } from "preact";
import { worker } from "../connection.ts";
import { NoticePane, SummaryField } from "../desk/notice-parts.tsx";
import type { SavePoint } from "../desk/save-check.tsx";
import { Button } from "../kit/button.tsx";
import { Check, Field } from "../kit/fields.tsx";
import { FileButton, readPicked } from "../kit/files.tsx";
import { attempt } from "../kit/status.tsx";
import type { Preview } from "../worker/pair/pair.ts";
import { BLANK_NOTICE, type NoticeForm } from "./notice-form-fields.ts";
import { changeNotice, job } from "./state.ts";
import { isCurrentBasis } from "./summary-basis.ts";

type Notice = NonNullable<Preview["notice"]>;
type FieldsOf<Value> = {
  [Name in keyof typeof BLANK_NOTICE]: NoticeForm[Name] extends Value ? Name : never;
}[keyof typeof BLANK_NOTICE];

/** What is missing from the notice or wrong with it, and the ways out of a doubt about its prices. */
export function noticePoints({ checks, doubtedPrices }: Notice): SavePoint[] {
  const waysOut = (
    <>
      <Button onClick={() => changeNotice("「料金は変わらない」の取消し", { prices_unchanged: false })}>
        「料金は変わらない」を外す
      </Button>
      <Button onClick={() => changeNotice("金額の確認", { not_prices: doubtedPrices })}>この金額は料金ではない</Button>
    </>
  );
  return checks.map(({ severity, text, ofPrices }) => ({
    tone: severity,
    heading: text,
    buttons: ofPrices && doubtedPrices && waysOut,
  }));
}

function Summary({
  form: { summary, summary_basis },
  derived,
}: {
  readonly form: NoticeForm;
  readonly derived: string;
}): JSX.Element {
  const rewrite = (text: string, isTyped: boolean): void =>
    changeNotice("「変更の内容」の書直し", { summary: text, summary_basis: text && derived }, isTyped);
  return (
    <SummaryField summary={summary} derived={derived} onRewrite={rewrite}>
      {!isCurrentBasis(summary_basis, derived) && <Button onClick={() => rewrite(summary, false)}>この要約のままでよい</Button>}
    </SummaryField>
  );
}

function House({ form: { house } }: { readonly form: NoticeForm }): JSX.Element {
  async function take(file: File): Promise<void> {
    const { name, content: bytes } = await readPicked(file);
    const why = await worker.pair.houseProblem(bytes);
    if (why !== undefined)
      throw new Error(`「${name}」は、ひな形に使えません。${why}Word で開けるパスワードのない文書（.docx）を選んでください。`);
    changeNotice("ひな形の選択", { house: { name, bytes } });
  }
  return (
    <div class="row">
      <FileButton picker="house-file" accept=".docx,.dotx" onFiles={([file]) => attempt(() => take(file))}>
        社内ひな形（Word）を選ぶ
      </FileButton>
      {house && <Button onClick={() => changeNotice("ひな形の取消し", { house: undefined })}>ひな形を外す</Button>}
      <small id="house-name">{house?.name ?? "Word で保存するお知らせに、自社の書式とヘッダー・フッターを使えます。"}</small>
    </div>
  );
}

export function NoticeScreen({ notice }: { readonly notice: Notice }): JSX.Element {
  const form = job.value.choices.notice ?? BLANK_NOTICE;
  const field = (name: FieldsOf<string>, label: string, more: Partial<Parameters<typeof Field>[0]> = {}): JSX.Element => (
    <Field
      label={label}
      name={name}
      value={form[name]}
      onChange={(text) => changeNotice(`「${label}」の入力`, { [name]: text }, true)}
      {...more}
    />
  );
  const check = (name: FieldsOf<boolean>, label: string, also: Partial<NoticeForm> = {}): JSX.Element => (
    <Check
      label={label}
      name={name}
      value={form[name]}
      onChange={(isOn) => changeNotice(`「${label}」の切替え`, { [name]: isOn, ...also })}
    />
  );
  const [required, date] = [{ required: true }, { type: "date", required: true } as const];
  return (
    <div class="panes">
      <section class="form-pane" aria-label="お知らせの内容">
        {field("title", "表題", required)}
        <div class="halves">
          {field("company", "会社名", required)}
          {field("addressee", "宛名", { placeholder: BLANK_NOTICE.addressee })}
        </div>
        <div class="halves">
          {field("announced", "お知らせの日", date)}
          {field("effective", "実施日", date)}
        </div>
        {field("reason", "変更の理由", { rows: 3, required: true })}
        <Summary form={form} derived={notice.summary} />
        <div>
          {check("no_action_needed", "お手続きは不要と伝える")}
          {check("prices_unchanged", "料金は変わらないと伝える", { not_prices: undefined })}
          {check("benefits_only", "お客さまの利益になるだけの変更")}
        </div>
        {field("notes", "ご留意いただきたいこと", { rows: 2, hint: "任意・1 行に 1 項目" })}
        {field("contact", "お問い合わせ先", { rows: 2, hint: "任意" })}
        {field("published", "変更後の全文の掲載先", { hint: "任意" })}
        <div class="halves">
          {field("first_billing_month", "適用を始める料金の月", { hint: "任意", placeholder: "例：2025年5月" })}
          {field("notice_days", "確保したい周知期間（日）", { type: "number", min: "0" })}
        </div>
        <div>
          {check("auspicious", "お知らせの日を「○月吉日」とする")}
          {check("era", "日付を和暦にする")}
          {check("draft", "「案」と表示する")}
        </div>
        <House form={form} />
      </section>
      <NoticePane
        points={noticePoints(notice)}
        html={notice.html}
        empty="お知らせの日と実施日を入れると、ここにお知らせを表示します。"
      />
    </div>
  );
}
