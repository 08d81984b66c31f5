// 公開サイト: what it has today, and what to do with the zip.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { showDate } from "../../../japanese/dates.ts";
import { today } from "../../clock.ts";
import { worker } from "../../connection.ts";
import { Dialog } from "../../kit/dialog.tsx";
import { Field } from "../../kit/fields.tsx";
import { save } from "../../kit/files.tsx";
import { Note } from "../../kit/note.tsx";
import { useTerms } from "../state.ts";

export function SiteDialog({ onClose }: { readonly onClose: () => void }): JSX.Element {
  const [day, setDay] = useState(today());
  const { value, problem } = useTerms(async () => ({ ...(await worker.site.build(day || today())), day }), [day]);
  return (
    <Dialog
      heading="公開サイトを作る"
      verb="公開用の zip を保存"
      disabled={value?.day !== day}
      onSubmit={() => value && save(value.zip)}
      onClose={onClose}
      wide
    >
      <p>
        お客さま向けに、約款の全文・改定の履歴・お知らせ・正誤表を載せたウェブサイトを作ります。過去の版も載ります。草案と、お知らせの日がまだ来ていない改定は載りません。
      </p>
      <Field
        label="掲載する日"
        hint="この日の時点の内容になります"
        name="day"
        type="date"
        required
        value={day}
        onChange={setDay}
      />
      {day > today() && (
        <Note tone="warning">未発表の内容が載ることがあります。{showDate(day)}になるまで、公開しないでください。</Note>
      )}
      {problem && <Note tone="error">{problem}</Note>}
      {value && (
        <Note tone="good">
          <b>載るもの</b>
          <ul class="points">
            {value.listed.map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
        </Note>
      )}
      {value?.leftOut.map((text) => (
        <Note key={text} tone="info">
          {text}
        </Note>
      ))}
      <p>
        保存した zip
        をウェブサイトの担当者に渡し、展開した中身をそのまま掲載してもらってください。展開して「index」を開くと、掲載前に確かめられます。
        {value?.next && <b>{showDate(value.next)}に実施中の版が変わりますので、その日に作り直してください。</b>}
      </p>
    </Dialog>
  );
}
