// What is said above the text: that it is released or unsaved, its conflicts, and the findings that are about no one clause.

import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { conflictsIn } from "../../../merge/editing/settle.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { confirmed } from "../../kit/dialog.tsx";
import { Note } from "../../kit/note.tsx";
import { attempt, busyWith, tell } from "../../kit/status.tsx";
import type { CitingDocument, ShownFinding } from "../../worker/terms/clauses.ts";
import { changing, generation, place } from "../state.ts";
import { Conflicts } from "./conflicts.tsx";
import { type Editor, UNWRITABLE } from "./editor.ts";
import { placeName } from "./names.ts";

/** In milliseconds. A check keeps the worker for a while, so it waits for a pause, and for a longer one in a long text. */
const pauseBeforeChecking = (clauses: number): number => 500 + 2 * clauses;

interface General {
  readonly findings: readonly ShownFinding[];
  readonly citing: readonly CitingDocument[];
}

const NOTHING: General = { findings: [], citing: [] };

/** Follows the files, and gives the findings that are about no one clause. */
function useFindings(editor: Editor): readonly [General, forget: () => void] {
  const [general, setGeneral] = useState(NOTHING);
  const isFirst = useRef(true);
  const [files, isUnsaved] = [generation.value, editor.saver.isUnsaved.value];
  useLayoutEffect(() => {
    if (isUnsaved) return undefined;
    async function check(): Promise<void> {
      const [findings, citing] = [await worker.clauses.findings(editor.place), await worker.clauses.citing(editor.place)];
      if (generation.peek() !== files) return;
      editor.showFindings(findings);
      setGeneral({ findings: findings.filter(({ clause }) => !clause), citing });
    }
    // What stops a check also stops the saving or the table, and is told there.
    const timer = setTimeout(() => check().catch(() => {}), pauseBeforeChecking(editor.clauses.peek().length));
    if (!isFirst.current) busyWith(() => editor.saver.refresh()).catch(() => {});
    isFirst.current = false;
    return () => clearTimeout(timer);
  }, [editor, files, isUnsaved]);
  return [general, () => setGeneral(NOTHING)];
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

function Citing({
  editor,
  other,
  onFixed,
}: {
  readonly editor: Editor;
  readonly other: CitingDocument;
  readonly onFixed: () => void;
}): JSX.Element {
  const { document, title, count, isRevised } = other;
  async function fix(): Promise<void> {
    if (!(await editor.saver.finish())) return;
    const isFixed = await changing(() => worker.clauses.fixCiting({ ...editor.place, document }));
    onFixed();
    if (isFixed) return tell(`「${title}」の引用を改めました。`);
    const faulty = (await worker.clauses.findings({ ...editor.place, document })).find(({ clause }) => clause);
    place.value = { ...place.value, document, line: faulty?.mend?.line };
    tell("自動では直せない引用です。印の付いた箇所を直してください。");
  }
  return (
    <Note
      tone="warning"
      buttons={<Button onClick={() => attempt(fix)}>{isRevised ? "引用を直す" : "この改定に加えて、引用を直す"}</Button>}
    >
      「{title}」がこの文書を引用している {count} か所が、番号の変更や削除でずれています。
    </Note>
  );
}

export function Banners({ editor }: { readonly editor: Editor }): JSX.Element {
  const [general, forget] = useFindings(editor);
  const [toRead, setToRead] = useState<readonly string[]>([]);
  const conflicts = useComputed(() => conflictsIn(editor.clauses.value).length).value;
  async function update(): Promise<void> {
    if (!(await editor.saver.finish())) return;
    setToRead(await changing(() => worker.release.bringIn(editor.place.revision)));
    forget();
    await editor.showMerged();
    tell("先の改定を取り込みました。");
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
          同じ箇所に別々の変更があります（{conflicts} 件）。どちらの文言にするか選ぶまで、新旧対照表は作れません。
        </Note>
      )}
      {general.findings.map(({ code, severity, text }) =>
        code === "draft-behind" ? (
          <Note key={text} tone="warning" buttons={<Button onClick={() => attempt(update)}>先の改定を取り込む</Button>}>
            この草案を作った後に、先に実施される改定が確定しました。その変更は、下の条文にはまだ入っていません。
          </Note>
        ) : (
          <Note key={text} tone={severity}>
            {text}
          </Note>
        ),
      )}
      {general.citing.map((other) => (
        <Citing key={other.document} editor={editor} other={other} onFixed={forget} />
      ))}
      {toRead.length > 0 && !conflicts && (
        <Note tone="info" buttons={<Button onClick={() => setToRead([])}>閉じる</Button>}>
          {toRead.join(" ")}
        </Note>
      )}
      {conflicts > 0 && editor.isSettling.value && <Conflicts editor={editor} />}
    </div>
  );
}
