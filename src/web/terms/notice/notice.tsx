// The tab お知らせ: the notice for all customers, or a letter for each.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { worker } from "../../connection.ts";
import { NoticePane } from "../../desk/notice-parts.tsx";
import { SaveButton, type SavePoint } from "../../desk/save-check.tsx";
import { Note } from "../../kit/note.tsx";
import { Tabs } from "../../kit/tabs.tsx";
import type { NoticeForm, NoticePreview } from "../../worker/terms/notice.ts";
import { saveOrPrint } from "../saving.ts";
import { type TabProps, useTerms } from "../state.ts";
import { useEdits } from "./edits.ts";
import { Form } from "./form.tsx";
import { Letters } from "./letters.tsx";
import { reminders } from "./reminders.ts";

const VIEWS = { notice: "お知らせ文", letters: "お客さまごとの手紙" } as const;
/** It outlasts a visit to another tab, where the formula for the letters may be written. */
const shown = signal<{ readonly revision: string; readonly view: keyof typeof VIEWS } | undefined>(undefined);

interface NoticeProps {
  readonly revision: string;
  readonly form: NoticeForm;
  readonly preview?: NoticePreview;
  readonly points: readonly SavePoint[];
  readonly views: JSX.Element;
}

function Notice({ revision, form, preview, points, views }: NoticeProps): JSX.Element {
  const edits = useEdits(revision, form);
  const unsaved: SavePoint[] = edits.problem
    ? [{ tone: "error", heading: `入力した内容を保存できていません。${edits.problem}` }]
    : [];
  async function save(format: "docx" | "xlsx" | "html" | "print"): Promise<void> {
    await edits.flush();
    saveOrPrint(await worker.notice.save(revision, format));
  }
  return (
    <>
      <div class="bar">
        {views}
        <small>入力した内容は、そのつど保存されます。</small>
        <span class="spacer" />
        {preview && (
          <SaveButton
            what="お知らせ"
            points={[...unsaved, ...points, ...reminders(form, preview.summary)]}
            formats={["html", "xlsx", "print", "docx"]}
            onSave={save}
          />
        )}
      </div>
      <div class="panes">
        <Form revision={revision} form={form} edits={edits} derived={preview?.summary ?? ""} />
        <NoticePane
          points={[...unsaved, ...points]}
          html={preview?.html}
          empty={preview ? "上の点を直すと、ここにお知らせを表示します。" : ""}
        />
      </div>
    </>
  );
}

export function NoticeTab({ revision, document }: TabProps): JSX.Element {
  const { value: form, problem } = useTerms(() => worker.notice.form(revision), [revision]);
  const preview = useTerms(() => worker.notice.preview(revision), [revision]);
  const view = shown.value?.revision === revision ? shown.value.view : "notice";
  const views = (
    <Tabs
      look="switch"
      label="作る文書"
      names={VIEWS}
      chosen={view}
      onChoose={(one) => (shown.value = { revision, view: one })}
    />
  );
  if (!form) return <div class="column">{problem && <Note tone="error">{problem}</Note>}</div>;
  const checks = preview.problem ? [{ severity: "error", text: preview.problem } as const] : (preview.value?.checks ?? []);
  const points = checks.map(({ severity, text }): SavePoint => ({ tone: severity, heading: text }));
  return view === "notice" ? (
    <Notice revision={revision} form={form} preview={preview.value} points={points} views={views} />
  ) : (
    <Letters revision={revision} document={document} form={form} derived={preview.value?.summary} points={points} views={views} />
  );
}
