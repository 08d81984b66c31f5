// The form over a revision's file.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { isMonth } from "../../../japanese/calendar.ts";
import { showDate } from "../../../japanese/dates.ts";
import type { KeptField, TextField, TickField } from "../../../tasks/notice-fields.ts";
import { worker } from "../../connection.ts";
import { SummaryField } from "../../desk/notice-parts.tsx";
import { Button } from "../../kit/button.tsx";
import { confirmed, Dialog } from "../../kit/dialog.tsx";
import { Check, Field } from "../../kit/fields.tsx";
import { Note } from "../../kit/note.tsx";
import { attempt } from "../../kit/status.tsx";
import type { NoticeForm } from "../../worker/terms/notice.ts";
import { changing, place } from "../state.ts";
import type { Edits } from "./edits.ts";
import { ModelBills } from "./models.tsx";

const KEPT_NAMES: Readonly<Record<KeptField, string>> = {
  summary_add: "変更の内容への追記",
  sections: "追加の項目",
  remarks: "新旧対照表の備考",
  example: "計算例",
  measure: "特別措置の案内",
  template: "専用のひな形",
  contact: "この改定のお問い合わせ先",
};
const SITE_FOLLOWS = "この改定は確定済みです。ここで直して公開サイトを作り直すと、そこに載るお知らせも変わります。";
const SITE_KEEPS =
  "ここで直しても、公開サイトのお知らせは変わりません。実施日を変更した改定は、最初のお知らせと実施日の変更のお知らせ（確定タブ）を、当時のまま載せるためです。直した内容は、この画面から保存するお知らせと手紙に入ります。";
/** A browser gives 0002-04-01 while the first digit of a year is typed. */
const WHOLE_YEAR = /^[1-9]\d{3}-/;

interface FormProps {
  readonly revision: string;
  readonly form: NoticeForm;
  readonly edits: Edits;
  /** The summary that the changes give. */
  readonly derived: string;
}

function EffectiveDay({ revision, form: { effective, isReleased }, edits }: Omit<FormProps, "derived">): JSX.Element {
  const [day, setDay] = useState<string>();
  async function move(): Promise<void> {
    await edits.flush();
    if (day && day !== effective) await changing(() => worker.notice.redate(revision, day));
  }
  function ask(): void {
    if (isReleased) place.value = { ...place.value, tab: "release" };
    else setDay(effective);
  }
  return (
    <div class="field">
      <span>実施日</span>
      <Button id="effective" title={isReleased ? "確定タブで延期・前倒しできます" : "実施日を変える"} onClick={ask}>
        {showDate(effective)}
        <small>{isReleased ? "延期…" : "変更…"}</small>
      </Button>
      {day !== undefined && (
        <Dialog
          heading="実施日を変える"
          verb="変更する"
          disabled={!WHOLE_YEAR.test(day)}
          onSubmit={move}
          onClose={() => setDay(undefined)}
        >
          <Field label="新しい実施日" name="effective" type="date" required value={day} onChange={setDay} />
          <p>条文やお知らせに書かれた実施日と、適用を始める料金の月も、あわせて変わります。</p>
          <small>すでにお客さまにお知らせした改定は、確定タブの［延期・前倒し］を使うと、日付の変更のお知らせも作れます。</small>
        </Dialog>
      )}
    </div>
  );
}

function Kept({ revision, form: { kept } }: Pick<FormProps, "revision" | "form">): JSX.Element | null {
  async function drop(field: KeptField): Promise<void> {
    if (await confirmed(`「${KEPT_NAMES[field]}」を外しますか`, "この画面では、同じ内容を入れ直せません。", "外す"))
      await attempt(() => changing(() => worker.notice.drop(revision, field)));
  }
  if (!kept.length) return null;
  return (
    <Note tone="info">
      このお知らせには、次の内容も入っています。ここでは編集できませんが、そのまま残ります。
      <ul id="kept">
        {kept.map((field) => (
          <li key={field} class="row">
            <b>{KEPT_NAMES[field]}</b>
            <Button look="quiet" icon="close" label={`「${KEPT_NAMES[field]}」を外す`} onClick={() => drop(field)} />
          </li>
        ))}
      </ul>
    </Note>
  );
}

export function Form({ revision, form, edits, derived }: FormProps): JSX.Element {
  const { fields, change } = edits;
  const field = (name: TextField, label: string, more: Partial<Parameters<typeof Field>[0]> = {}): JSX.Element => (
    <Field
      label={label}
      name={name}
      value={fields[name]}
      placeholder={form.defaults[name]}
      onChange={(text) => change({ [name]: text })}
      {...more}
    />
  );
  const check = (name: TickField, label: string): JSX.Element => (
    <Check label={label} name={name} value={fields[name]} onChange={(isOn) => change({ [name]: isOn })} />
  );
  const [halfTyped, setHalfTyped] = useState<Partial<Record<TextField, string>>>({});
  /** A date is saved only when it is whole, or has been emptied and may be. */
  const dateField = (name: TextField, label: string, type: "date" | "month", required: boolean): JSX.Element =>
    field(name, label, {
      type,
      required,
      value: halfTyped[name] ?? fields[name],
      onChange(text) {
        const isWhole = WHOLE_YEAR.test(text) || (!text && !required);
        setHalfTyped(isWhole ? {} : { [name]: text });
        if (isWhole) change({ [name]: text });
      },
      onBlur: () => setHalfTyped({}),
    });
  const isAuspicious = isMonth(fields.announced);
  const [month, common] = [fields.announced.slice(0, "2025-04".length), "空欄なら会社情報のとおり"];
  return (
    <section class="form-pane" aria-label="お知らせの内容" onFocusOut={() => edits.flush().catch(() => {})}>
      {form.isReleased && <Note tone="info">{form.isPostponed ? SITE_KEEPS : SITE_FOLLOWS}</Note>}
      {field("title", "表題", { required: true })}
      <div class="halves">
        {dateField("announced", "お知らせの日", isAuspicious ? "month" : "date", true)}
        <EffectiveDay revision={revision} form={form} edits={edits} />
      </div>
      <Check
        label="お知らせの日を「○月吉日」とする"
        name="auspicious"
        value={isAuspicious}
        onChange={(isOn) => change({ announced: isOn ? month : `${month}-01` })}
      />
      {field("reason", "変更の理由", { rows: 3, required: true })}
      <SummaryField summary={fields.summary} derived={derived} onRewrite={(summary) => change({ summary })} />
      <div class="halves">{dateField("first_billing_month", "適用を始める料金の月（任意）", "month", false)}</div>
      <ModelBills revision={revision} form={form} />
      <div>
        {check("no_action_needed", "お手続きは不要と伝える")}
        {check("prices_unchanged", "料金は変わらないと伝える")}
        {check("benefits_only", "お客さまの利益になるだけの変更")}
      </div>
      {field("action", "お客さまに必要なお手続き", { hint: "任意・何を、いつまでに" })}
      {field("notes", "ご留意いただきたいこと", { rows: 2, hint: "任意・1 行に 1 項目" })}
      <div class="halves">
        {field("company", "会社名")}
        {field("addressee", "宛名")}
      </div>
      {!form.kept.includes("contact") && field("contact", "お問い合わせ先", { rows: 2, hint: common })}
      {field("published", "変更後の全文の掲載先", { hint: common })}
      <Kept revision={revision} form={form} />
    </section>
  );
}
