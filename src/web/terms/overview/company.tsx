// 会社情報: what every notice says of the company, and the look of its tables.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Settings } from "../../../workspace/settings.ts";
import { worker } from "../../connection.ts";
import { Dialog } from "../../kit/dialog.tsx";
import { Choice, Field } from "../../kit/fields.tsx";
import { tell } from "../../kit/status.tsx";
import { STYLE_NAMES } from "../../pair/choices.ts";
import { changing } from "../state.ts";
import { type HouseChoice, HouseStyle } from "./house-style.tsx";

type Contact = Exclude<Settings["contact"], string | undefined | readonly unknown[]>;

const CONTACT_LABELS = { name: "窓口の名前", phone: "電話番号", hours: "受付時間", email: "メールアドレス" } as const;

function ContactFields({ value, onChange }: { readonly value: Contact; readonly onChange: (now: Contact) => void }): JSX.Element {
  return (
    <div class="contact">
      {(Object.keys(CONTACT_LABELS) as (keyof typeof CONTACT_LABELS)[]).map((key) => (
        <Field
          key={key}
          label={CONTACT_LABELS[key]}
          name={`contact-${key}`}
          value={value[key] ?? ""}
          onChange={(text) => onChange({ ...value, [key]: text || undefined })}
        />
      ))}
    </div>
  );
}

export function CompanyDialog({ settings, onClose }: { readonly settings: Settings; readonly onClose: () => void }): JSX.Element {
  // Only the fields that were touched are saved, so the others keep their spelling.
  const [changed, setChanged] = useState<Partial<Settings>>({});
  const [house, setHouse] = useState<HouseChoice>();
  const set = (fields: Partial<Settings>): void => setChanged((before) => ({ ...before, ...fields }));
  const {
    company = "",
    published = "",
    notice_days: days = "",
    contact = {},
    style = "standard",
    calendar,
  } = { ...settings, ...changed };
  async function save(): Promise<void> {
    await changing(() => worker.overview.saveSettings(changed, house));
    tell("会社情報を保存しました。");
  }
  return (
    <Dialog heading="会社情報" verb="保存する" onSubmit={save} onClose={onClose} wide>
      <div class="halves">
        <Field label="会社名" name="company" value={company} onChange={(text) => set({ company: text || undefined })} />
        <Field
          label="約款の掲載先"
          hint="URL など"
          name="published"
          value={published}
          onChange={(text) => set({ published: text || undefined })}
        />
      </div>
      <h3>お問い合わせ先</h3>
      {typeof contact === "string" ? (
        <Field label="お問い合わせ先" rows={3} value={contact} onChange={(text) => set({ contact: text || undefined })} />
      ) : Array.isArray(contact) ? (
        contact.map((one, at) => (
          <ContactFields key={at} value={one} onChange={(now) => set({ contact: contact.with(at, now) })} />
        ))
      ) : (
        <ContactFields value={contact} onChange={(now) => set({ contact: Object.values(now).some(Boolean) ? now : undefined })} />
      )}
      <h3>お知らせと新旧対照表</h3>
      <div class="halves">
        <Choice
          label="新旧対照表の様式"
          name="style"
          options={STYLE_NAMES}
          value={typeof style === "string" ? style : (style.preset ?? "standard")}
          onChange={(preset) => set({ style: typeof style === "string" ? preset : { ...style, preset } })}
        />
        <Choice
          label="日付の書き方"
          name="calendar"
          options={{ 西暦: "西暦", 和暦: "和暦" }}
          value={calendar ?? "西暦"}
          onChange={(now) => set({ calendar: now })}
        />
        <Field
          label="周知期間（日）"
          hint="足りないと注意します"
          name="notice-days"
          type="number"
          min="0"
          value={days}
          onChange={(text) => set({ notice_days: text || undefined })}
        />
      </div>
      <HouseStyle current={settings.reference_doc} value={house} onChange={setHouse} />
    </Dialog>
  );
}
