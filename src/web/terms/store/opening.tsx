// The first screen of keeping the terms: a folder, a zip, the example, or the work of last time.

import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { showDate } from "../../../japanese/dates.ts";
import { today } from "../../clock.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { confirmed } from "../../kit/dialog.tsx";
import { Check } from "../../kit/fields.tsx";
import { FileButton, readPicked, takingDrops } from "../../kit/files.tsx";
import { Icon } from "../../kit/icon.tsx";
import { Note } from "../../kit/note.tsx";
import { attempt, busyWith } from "../../kit/status.tsx";
import { allowKeeping, mayKeep, WHERE_KEPT } from "../../kit/storage.ts";
import { forget, forgetFolder, type KeptWorkspace, keptWorkspaces, lastFolder, listKept, rememberFolder } from "./kept.ts";
import { enter, type Folder } from "./standing.ts";

const browser = window as { showDirectoryPicker?(options: { id: string; mode: "readwrite" }): Promise<Folder> };

/** 2025-04-01 09:30 → 2025年4月1日 09:30 */
export const showTime = (time: string): string => time.replace(/^\S+/, (day) => showDate(day));

const openZip = (file: File, from?: KeptWorkspace): unknown =>
  attempt(async () => enter(await worker.store.openZip(await readPicked(file)), { from }));

async function openFolder(folder: Folder): Promise<void> {
  const opened = await worker.store.openFolder(folder);
  await rememberFolder(folder);
  enter(opened, { folder });
}

async function reopen(folder: Folder): Promise<void> {
  const answer = await folder.requestPermission?.({ mode: "readwrite" }).catch(() => "denied");
  if (answer !== undefined && answer !== "granted")
    throw new Error("フォルダーの使用が許可されませんでした。［フォルダーを開く］から選び直すか、zip をお使いください。");
  await openFolder(folder);
}

function LastTime({ isFirstChoice }: { readonly isFirstChoice: boolean }): JSX.Element {
  const [folder, copies] = [lastFolder.value, keptWorkspaces.value];
  const unsaved = copies.find(({ isSaved }) => !isSaved);
  const lookOf = (one: unknown): "main" | undefined =>
    isFirstChoice && one === (unsaved ?? folder ?? copies[0]) ? "main" : undefined;
  async function erase({ key, isSaved }: KeptWorkspace): Promise<void> {
    const text = "この作業は、ほかのどこにも保存されていません。消すと、元に戻せません。";
    if (isSaved || (await confirmed("自動保存した作業を消しますか", text, "消す")))
      await attempt(() => forget(key).then(listKept));
  }
  return (
    <section id="last-time" class="card" aria-label="前回の続きから">
      <h3>前回の続きから</h3>
      {folder && (
        <div class="row">
          <Icon name="folder" />
          <b class="spacer">{folder.name}</b>
          <Button id="reopen" look={lookOf(folder)} onClick={() => attempt(() => reopen(folder))}>
            このフォルダーを開く
          </Button>
          <Button look="quiet" onClick={() => attempt(() => forgetFolder().then(listKept))}>
            一覧から外す
          </Button>
        </div>
      )}
      {copies.map((copy) => (
        <div key={copy.key} class="row">
          <Icon name="file" />
          <b>{copy.name}</b>
          {copy.isSaved ? (
            <span class="badge">保存した zip の控え</span>
          ) : (
            <span class="badge warning">保存していない変更があります</span>
          )}
          <span class="soft spacer">{showTime(copy.time)}</span>
          <Button look={lookOf(copy)} onClick={() => openZip(new File([copy.file], copy.name), copy)}>
            続きを開く
          </Button>
          <Button look="quiet" onClick={() => erase(copy)}>
            消す
          </Button>
        </div>
      ))}
    </section>
  );
}

export function Opening(): JSX.Element {
  const [wasRefused, setRefused] = useState(false);
  useLayoutEffect(() => void busyWith(listKept), []);
  const hasLastTime = !!lastFolder.value || keptWorkspaces.value.length > 0;
  const hasFolders = !!browser.showDirectoryPicker;
  const next = wasRefused ? "zip" : hasLastTime ? "last" : hasFolders ? "folder" : "zip";
  async function pick(): Promise<void> {
    // A company's policy can make the picker look as if the user had cancelled it.
    const folder = await browser.showDirectoryPicker?.({ id: "yakkan", mode: "readwrite" }).catch(() => undefined);
    setRefused(!(folder && (await attempt(() => openFolder(folder).then(() => true)))));
  }
  return (
    <div class="tray" {...takingDrops(([file]) => openZip(file))}>
      <div class="column start opening">
        <header>
          <h2>約款の版と料金をまとめて管理し、改定のお知らせまで作ります</h2>
          <p class="soft">
            約款を保存する場所を選んでください。はじめての方は、その後で、いまお使いの Word の約款を取り込みます。
          </p>
        </header>
        {hasLastTime && <LastTime isFirstChoice={next === "last"} />}
        <div class="halves">
          <section class="card" aria-labelledby="in-folder">
            <h3 id="in-folder">
              <Icon name="folder" />
              フォルダーに保存する{hasFolders && <span class="badge info">おすすめ</span>}
            </h3>
            <p>変更するたびに、自動で保存します。はじめての方は、「約款」などの名前で新しいフォルダーを作って選んでください。</p>
            <small>
              {hasFolders
                ? "ブラウザーが確認を求めたら、編集を許可してください。"
                : "このブラウザーでは、フォルダーを開けません。Edge か Chrome で開くか、zip をお使いください。"}
            </small>
            <div class="row">
              <Button id="open-folder" look={next === "folder" ? "main" : undefined} disabled={!hasFolders} onClick={pick}>
                フォルダーを開く
              </Button>
            </div>
          </section>
          <section class="card" aria-labelledby="in-zip">
            <h3 id="in-zip">
              <Icon name="file" />
              zip ファイルに保存する
            </h3>
            <p>フォルダーを使えないときの方法です。作業の終わりに［zip で保存］を押し、次回はその zip を開きます。</p>
            <small>どのブラウザーでも使えます。zip は、この画面にドロップしても開けます。</small>
            <div class="row">
              <Button
                id="terms-empty"
                look={next === "zip" ? "main" : undefined}
                onClick={() => attempt(async () => enter(await worker.store.openEmpty()))}
              >
                フォルダーなしではじめる
              </Button>
              <FileButton picker="zip-file" accept=".zip" onFiles={([file]) => openZip(file)}>
                zip を開く
              </FileButton>
            </div>
          </section>
        </div>
        <div id="no-folder" role="status" hidden={!wasRefused}>
          {wasRefused && (
            <Note tone="warning">
              フォルダーは開かれませんでした。「デスクトップ」「ドキュメント」「ダウンロード」そのものは選べませんので、その中にフォルダーを作って選んでください。会社の設定や共有フォルダーの都合で開けないときは、zip
              で同じ作業ができます。
            </Note>
          )}
        </div>
        <section class="card" aria-label="例と自動保存">
          <div class="row">
            <Button id="terms-example" onClick={() => attempt(async () => enter(await worker.store.openExample(today())))}>
              例で試す
            </Button>
            <span class="soft">架空の会社の規約で、作成中の改定を自由に試せます。</span>
          </div>
          <div class="row keeping">
            <Check
              label="前回のフォルダーと、保存前の作業を覚えておく"
              hint={WHERE_KEPT}
              name="keep"
              value={mayKeep.value}
              onChange={allowKeeping}
            />
          </div>
        </section>
      </div>
    </div>
  );
}
