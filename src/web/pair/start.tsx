// The first screen: it takes the two documents, by dropping, choosing or pasting, and offers the work that the browser has kept.

import type { JSX } from "preact";
import { SIDES, type Which } from "../../compare/comparison.ts";
import { SIDE_NAMES } from "../desk/names.ts";
import { Button } from "../kit/button.tsx";
import { confirmed } from "../kit/dialog.tsx";
import { Check } from "../kit/fields.tsx";
import { FileButton, takingDrops } from "../kit/files.tsx";
import { Icon } from "../kit/icon.tsx";
import { attempt } from "../kit/status.tsx";
import { allowKeeping, mayKeep, WHERE_KEPT } from "../kit/storage.ts";
import { UndoButtons } from "../kit/undo.tsx";
import type { Preview } from "../worker/pair/pair.ts";
import { givenOf } from "./choices.ts";
import { forget, keptWorks } from "./kept.ts";
import { isChoosing, openExample, openWork, setSource, takeFiles } from "./saving.ts";
import { history, job } from "./state.ts";

function Box({ which, error }: { readonly which: Which; readonly error?: string }): JSX.Element {
  const given = job.value.choices.sources[which];
  const take = (files: readonly File[]): unknown => takeFiles(files, which);
  function type(text: string): void {
    isChoosing.value = true;
    setSource(which, text ? givenOf(text) : undefined, true);
  }
  function paste({ clipboardData }: ClipboardEvent): void {
    if (clipboardData?.files.length && !clipboardData.types.includes("text/plain")) take([...clipboardData.files]);
  }
  return (
    <section id={`${which}-box`} class="card box" aria-label={SIDE_NAMES[which]} {...takingDrops(take)}>
      <h3>{SIDE_NAMES[which]}</h3>
      <div class="well">
        <Icon name="file" />
        {given?.content instanceof Blob ? <b id={`${which}-name`}>{given.name}</b> : <p class="soft">ここにファイルをドロップ</p>}
        <div class="row">
          <FileButton picker={`${which}-file`} onFiles={take}>
            {SIDE_NAMES[which]}のファイルを選ぶ
          </FileButton>
          {given && (
            <Button look="quiet" onClick={() => setSource(which, undefined)}>
              外す
            </Button>
          )}
        </div>
      </div>
      {!(given?.content instanceof Blob) && (
        <textarea
          id={`${which}-text`}
          rows={3}
          spellcheck={false}
          aria-label={`${SIDE_NAMES[which]}の本文`}
          placeholder="または、本文を貼り付けます"
          value={given?.content ?? ""}
          onInput={({ currentTarget }) => type(currentTarget.value)}
          onPaste={paste}
        />
      )}
      <p class="problem" role="alert">
        {error}
      </p>
    </section>
  );
}

function KeptWorks(): JSX.Element {
  const works = keptWorks.value;
  async function erase(key?: string): Promise<void> {
    if (await confirmed("自動保存した作業を消しますか", "消した作業は、元に戻せません。", "消す"))
      await attempt(() => forget(key));
  }
  return (
    <section id="kept" class="card" aria-label="自動保存した作業">
      {works.length > 0 && <h3>前回の続きから</h3>}
      {works.map(({ key, name, time, file }) => (
        <div key={key} class="row">
          <Icon name="file" />
          <b>{name.replace(".yakkan.json", "")}</b>
          <span class="soft spacer">{time}</span>
          <Button onClick={() => openWork(new File([file], name), key)}>続きを開く</Button>
          <Button look="quiet" onClick={() => erase(key)}>
            消す
          </Button>
        </div>
      ))}
      <div class="row keeping">
        <Check label="作業を自動で保存する" hint={WHERE_KEPT} name="keep" value={mayKeep.value} onChange={allowKeeping} />
        {works.length > 1 && <Button onClick={() => erase()}>すべて消す</Button>}
      </div>
    </section>
  );
}

export function Start({ preview }: { readonly preview?: Preview }): JSX.Element {
  return (
    <div class="tray" {...takingDrops(takeFiles)}>
      <div class="column start">
        <header>
          <h2>変更前と変更後の文書から、新旧対照表とお知らせを作ります</h2>
          <p class="soft">Word、PDF、HTML、テキストに対応しています。変更履歴のある Word 文書なら、1 つだけで作れます。</p>
        </header>
        <div class="halves">
          {SIDES.map((which) => (
            <Box key={which} which={which} error={preview?.errors[which]} />
          ))}
        </div>
        <div class="row">
          <Button id="example" onClick={openExample}>
            例で試す
          </Button>
          <FileButton picker="work-file" accept=".json" onFiles={([file]) => openWork(file)}>
            作業ファイルを開く
          </FileButton>
          {history.past.value.length + history.future.value.length > 0 && <UndoButtons history={history} />}
          <span class="spacer" />
          <Button id="compare" look="main" disabled={!preview?.desk} onClick={() => (isChoosing.value = false)}>
            比べる
          </Button>
        </div>
        <KeptWorks />
      </div>
    </div>
  );
}
