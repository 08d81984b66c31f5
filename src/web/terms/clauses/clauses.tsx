// The tab 条文: the contract, edited as a contract.

import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { conflictsIn } from "../../../merge/editing/settle.ts";
import type { TextPlace } from "../../../tasks/edit/text.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { confirmed } from "../../kit/dialog.tsx";
import { takingDrops } from "../../kit/files.tsx";
import { Note } from "../../kit/note.tsx";
import { attempt, busyWith } from "../../kit/status.tsx";
import { useAnswer } from "../../kit/use-answer.ts";
import type { ShownFinding } from "../../worker/terms/clauses.ts";
import { changing, generation, place, type TabProps } from "../state.ts";
import { Conflicts } from "./conflicts.tsx";
import { Editor, UNWRITABLE } from "./editor.ts";
import { useSavingFirst } from "./leaving.ts";
import { placeName } from "./names.ts";
import { Side } from "./side.tsx";
import { Toolbar, Whereabouts } from "./toolbar.tsx";
import { useWord } from "./word.tsx";

/** The text that was last shown. Coming back to it keeps its undo history and its caret. */
let latest: Editor | undefined;

async function editorFor(text: TextPlace): Promise<Editor> {
  if (latest?.place.revision === text.revision && latest.place.document === text.document) await latest.saver.refresh();
  else latest = new Editor(text, await worker.clauses.open(text));
  return latest;
}

/** In milliseconds. A check keeps the worker for a while, so it waits for a pause, and for a longer one in a long text. */
const pauseBeforeChecking = (clauses: number): number => 500 + 2 * clauses;

/** Follows the files, and gives the findings that are about no one clause. */
function useFindings(editor: Editor): readonly ShownFinding[] {
  const [general, setGeneral] = useState<readonly ShownFinding[]>([]);
  const isFirst = useRef(true);
  const [files, isUnsaved] = [generation.value, editor.saver.isUnsaved.value];
  useLayoutEffect(() => {
    if (isUnsaved) return undefined;
    async function check(): Promise<void> {
      const findings = await worker.clauses.findings(editor.place);
      if (generation.peek() !== files) return;
      editor.showFindings(findings);
      setGeneral(findings.filter(({ clause }) => !clause));
    }
    // What stops a check also stops the saving or the table, and is told there.
    const timer = setTimeout(() => check().catch(() => {}), pauseBeforeChecking(editor.clauses.peek().length));
    if (!isFirst.current) busyWith(() => editor.saver.refresh()).catch(() => {});
    isFirst.current = false;
    return () => clearTimeout(timer);
  }, [editor, files, isUnsaved]);
  return general;
}

function Failed({ editor }: { readonly editor: Editor }): JSX.Element | undefined {
  const failure = editor.saver.failure.value;
  if (!failure) return undefined;
  const { key, text } = failure;
  const clauses = editor.clauses.value;
  const at = clauses.findIndex((clause) => clause.key === key);
  async function discard(): Promise<void> {
    if (await confirmed("保存済みの条文に戻しますか", "保存できていない編集は失われます。", "戻す"))
      await attempt(() => editor.saver.refresh(true));
  }
  const buttons = (
    <>
      {key === undefined ? (
        <Button onClick={() => editor.saver.finish()}>もう一度保存</Button>
      ) : (
        <Button onClick={() => editor.goTo(key)}>その箇所へ</Button>
      )}
      <Button onClick={discard}>保存済みの条文に戻す</Button>
    </>
  );
  return (
    <Note tone="error" buttons={buttons}>
      <b>保存できていません。編集は画面に残っています。</b>
      {key === undefined ? text : `${at < 0 ? "" : `${placeName(clauses, at)}：`}${UNWRITABLE}`}
    </Note>
  );
}

function Banners({ editor }: { readonly editor: Editor }): JSX.Element {
  const general = useFindings(editor);
  const [toRead, setToRead] = useState<readonly string[]>([]);
  const conflicts = useComputed(() => conflictsIn(editor.clauses.value).length).value;
  const update = (): unknown =>
    attempt(async () => (await editor.saver.finish()) && setToRead(await changing(() => worker.clauses.update(editor.place))));
  async function openOther(document: string): Promise<void> {
    if (await editor.saver.finish()) place.value = { ...place.value, document };
  }
  const toRelease = <Button onClick={() => (place.value = { ...place.value, tab: "release" })}>確定タブへ</Button>;
  return (
    <div class="banners">
      {editor.text.value.isReadOnly && (
        <Note tone="info" buttons={toRelease}>
          この改定は確定済みのため、編集できません。誤記は確定タブの［訂正］で直せます。内容を変えるときは、［取下げ］で草案に戻すか、約款一覧で新しい改定を作ってください。
        </Note>
      )}
      <Failed editor={editor} />
      {conflicts > 0 && (
        <Note
          tone="error"
          buttons={
            <Button id="settle" look="main" onClick={() => (editor.isSettling.value = true)}>
              見比べて選ぶ
            </Button>
          }
        >
          同じ箇所に別々の変更があります（競合 {conflicts} 件）。どちらの文言にするか選ぶまで、新旧対照表は作れません。
        </Note>
      )}
      {general.map(({ code, severity, text, elsewhere }) =>
        code === "draft-behind" ? (
          <Note key={text} tone="warning" buttons={<Button onClick={update}>先の改定を取り込む</Button>}>
            この草案を作った後に、先に実施される改定が確定しました。その変更は、下の条文にはまだ入っていません。
          </Note>
        ) : (
          <Note
            key={text}
            tone={severity}
            buttons={elsewhere?.isRevised && <Button onClick={() => openOther(elsewhere.document)}>その文書を開く</Button>}
          >
            {elsewhere && <b>この約款を引用している「{elsewhere.document}」も、直す必要があります。</b>}
            {text}
            {elsewhere && !elsewhere.isRevised && "その文書はこの改定の対象外のため、同じ実施日の改定で直してください。"}
          </Note>
        ),
      )}
      {toRead.length > 0 && !conflicts && (
        <Note tone="info" buttons={<Button onClick={() => setToRead([])}>閉じる</Button>}>
          {toRead.join(" ")}
        </Note>
      )}
      {conflicts > 0 && editor.isSettling.value && <Conflicts editor={editor} />}
    </div>
  );
}

function Workplace({ editor }: { readonly editor: Editor }): JSX.Element {
  const paper = useRef<HTMLElement>(null);
  const word = useWord(editor);
  useSavingFirst(editor.saver);
  useLayoutEffect(() => {
    paper.current?.append(editor.view.dom);
    if (editor.at.peek()) editor.reveal("center");
  }, [editor]);
  const { isReadOnly } = editor.text.value;
  return (
    <div class="clauses-tab">
      <Toolbar editor={editor}>{!isReadOnly && word.controls}</Toolbar>
      <div class="panes">
        <Side editor={editor} />
        <div class="writing">
          <Banners editor={editor} />
          <div class="tray" {...(isReadOnly ? {} : takingDrops(word.take))}>
            <article class="paper" ref={paper} />
          </div>
          <Whereabouts editor={editor} />
        </div>
      </div>
    </div>
  );
}

export function ClausesTab({ revision, document }: TabProps): JSX.Element | undefined {
  const { value: editor, problem } = useAnswer(() => editorFor({ revision, document }), [revision, document]);
  return problem ? <Note tone="error">{problem}</Note> : editor && <Workplace key={editor} editor={editor} />;
}
