// What the frame always shows: where the work is, whether it is saved, and what to do if it could not be.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { confirmed, Dialog } from "../../kit/dialog.tsx";
import { Icon } from "../../kit/icon.tsx";
import { Note } from "../../kit/note.tsx";
import { attempt } from "../../kit/status.tsx";
import { mayKeep } from "../../kit/storage.ts";
import type { Obstacle } from "../../worker/terms/store/trouble.ts";
import type { Standing } from "../../worker/terms/store.ts";
import { changing } from "../state.ts";
import { isKept, isSaved, isSaving, keepingFailed, leave, mayLeave, saveAgain, saveZip, standing } from "./standing.ts";

function wordsFor({ kind, isInFolder, edition }: Standing): readonly [tone: string, words: string] {
  if (kind === "folder")
    return isSaving.value ? ["", "保存しています…"] : isInFolder ? ["good", "保存済み"] : ["error", "保存できていません"];
  if (!isSaved.value) return ["warning", "zip に未保存"];
  return edition ? ["good", "zip に保存済み"] : ["", "変更なし"];
}

function Leaving({ onClose }: { readonly onClose: () => void }): JSX.Element {
  const isSafe = mayKeep.value && !keepingFailed.value;
  const buttons = (
    <Button look="danger" onClick={() => attempt(leave).then(onClose)}>
      保存せずに閉じる
    </Button>
  );
  return (
    <Dialog
      heading="保存していない変更があります"
      verb="zip で保存して閉じる"
      buttons={buttons}
      onSubmit={() => saveZip().then(leave)}
      onClose={onClose}
    >
      <p>
        {isSafe
          ? "保存せずに閉じた作業は、このブラウザーの中にだけ残ります。閲覧データを消すと失われますので、zip で保存してください。"
          : "保存せずに閉じると、変更は失われます。"}
      </p>
    </Dialog>
  );
}

export function Whereabouts(): JSX.Element | undefined {
  const [isLeaving, setLeaving] = useState(false);
  const now = standing.value;
  if (!now) return undefined;
  const [tone, words] = wordsFor(now);
  const name = now.kind === "zip" ? `${now.name}.zip` : now.name;
  return (
    <div id="whereabouts">
      <Icon name={now.kind === "folder" ? "folder" : "file"} />
      <b title={name}>{name}</b>
      <span
        id="is-saved"
        class={`badge ${tone}`}
        title={isKept.value ? "このブラウザーの中に、控えを自動で保存しています" : undefined}
      >
        {words}
      </span>
      <Button id="save-zip" icon="save" onClick={() => attempt(saveZip)}>
        zip で保存
      </Button>
      <Button id="leave" look="quiet" onClick={() => attempt(async () => ((await mayLeave()) ? leave() : setLeaving(true)))}>
        {now.kind === "example" ? "例を閉じる" : "閉じる"}
      </Button>
      {isLeaving && <Leaving onClose={() => setLeaving(false)} />}
    </div>
  );
}

const OVERRIDES: Readonly<Record<Obstacle, readonly [button: string, warning: string]>> = {
  locked: [
    "待たずに保存する",
    "書き込みの途中で止まったプログラムの記録が、残っているだけの場合もあります。ほかにこのフォルダーを使っている人がいないことを確かめてから、進めてください。",
  ],
  overwritten: [
    "前回の保存を仕上げる",
    "後から書き換えられたファイルを、前回の保存の内容で置き換えます。置き換える前のファイルは、フォルダーの「.yakkan」の中の「set-aside」に残します。",
  ],
};

async function goPast(obstacle: Obstacle): Promise<void> {
  const [button, warning] = OVERRIDES[obstacle];
  if (await confirmed(button, warning, "進める")) await attempt(() => saveAgain(obstacle));
}

async function discard(): Promise<void> {
  const text =
    "この画面での保存できていない変更を捨てて、フォルダーにある内容を読み込みます。変更を残すには、先に［zip で保存］を押してください。";
  if (await confirmed("フォルダーの内容に戻しますか", text, "変更を捨てる"))
    await attempt(() => changing(() => worker.store.discardUnsaved()));
}

/** It stays above every screen for as long as the folder cannot be read or written. */
export function Unsaved(): JSX.Element {
  const { trouble, isInFolder } = standing.value ?? {};
  const kind = trouble?.kind;
  const buttons = (
    <>
      {kind !== "conflict" && kind !== "overwritten" && (
        <Button id="save-again" onClick={() => attempt(() => saveAgain())}>
          もう一度試す
        </Button>
      )}
      {(kind === "locked" || kind === "overwritten") && <Button onClick={() => goPast(kind)}>{OVERRIDES[kind][0]}</Button>}
      <Button onClick={() => attempt(saveZip)}>zip で保存</Button>
      {!isInFolder && standing.value?.kind === "folder" && <Button onClick={discard}>フォルダーの内容に戻す</Button>}
    </>
  );
  return (
    <div id="unsaved" role="alert">
      {trouble && (
        <Note tone={isInFolder ? "warning" : "error"} buttons={buttons}>
          {!isInFolder && <b>保存できていません。変更は、この画面に残っています。</b>}
          {trouble.text}
        </Note>
      )}
      {keepingFailed.value && !isSaved.value && !trouble && (
        <Note tone="warning">ブラウザーの中に控えを残せませんでした。こまめに［zip で保存］を押してください。</Note>
      )}
    </div>
  );
}
