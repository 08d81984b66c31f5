// The bar above the table or the notice: the two documents, the settings, undo, and saving.

import type { JSX } from "preact";
import type { Which } from "../../compare/comparison.ts";
import { worker } from "../connection.ts";
import { SIDE_NAMES } from "../desk/names.ts";
import { pointsOf, SaveButton, type SaveFormat, type SavePoint } from "../desk/save-check.tsx";
import { Button } from "../kit/button.tsx";
import { Check, Choice, Field } from "../kit/fields.tsx";
import { FileButton, save } from "../kit/files.tsx";
import { Menu } from "../kit/menu.tsx";
import { print } from "../kit/paper.tsx";
import { mayKeep } from "../kit/storage.ts";
import { Tabs } from "../kit/tabs.tsx";
import { UndoButtons } from "../kit/undo.tsx";
import type { Preview } from "../worker/pair/pair.ts";
import { type Choices, STYLE_NAMES } from "./choices.ts";
import { keepingFailed, lastKept } from "./kept.ts";
import { noticePoints } from "./notice-form.tsx";
import { isChoosing, openWork, saveWork, startAnew, swapSides, takeFiles } from "./saving.ts";
import { change, history, job } from "./state.ts";

function Source({ which }: { readonly which: Which }): JSX.Element {
  const given = job.value.choices.sources[which];
  const name = !given ? "（変更履歴から）" : typeof given.content === "string" ? "貼り付けた本文" : given.name;
  return (
    <FileButton
      class="source"
      picker={`${which}-file`}
      title="別のファイルに差し替える"
      onFiles={(files) => takeFiles(files, which)}
    >
      <small>{SIDE_NAMES[which]}</small>
      <span id={`${which}-name`}>{name}</span>
    </FileButton>
  );
}

function Settings(): JSX.Element {
  const { style, title = "", all, strict, asNotice } = job.value.choices;
  return (
    <Menu label="表の設定">
      <Choice
        label="様式"
        name="style"
        options={STYLE_NAMES}
        value={style}
        onChange={(to) => change("様式の変更", { style: to })}
      />
      {!asNotice && (
        <>
          <Field
            label="表題"
            hint="空欄なら文書の題名"
            name="table-title"
            value={title}
            onChange={(to) => change("表題の入力", { title: to }, true)}
          />
          <Check
            label="変更のない条文もすべて載せる"
            name="all"
            value={all}
            onChange={(to) => change("全文を載せる設定", { all: to })}
          />
        </>
      )}
      <Check
        label="全角・半角や空白だけの違いにも下線を引く"
        name="strict"
        value={strict}
        onChange={(to) => change("下線の設定", { strict: to })}
      />
    </Menu>
  );
}

function Keeping(): JSX.Element | null {
  const { name, choices } = job.value;
  if (keepingFailed.value) return <span class="badge error">自動保存できません</span>;
  return mayKeep.value && lastKept.value.get(name) === choices ? <small id="is-kept">ブラウザーに保存済み</small> : null;
}

function savePoints({ all, asNotice }: Choices, { desk, notice }: Preview): SavePoint[] {
  const fullText: SavePoint = {
    tone: "warning",
    heading: `変更のない条文も、すべて載ります（${desk?.rows.length} 行）`,
    buttons: <Button onClick={() => change("全文を載せる設定", { all: false })}>変更箇所だけにする</Button>,
  };
  return [...(notice ? noticePoints(notice) : []), ...(all && !asNotice ? [fullText] : []), ...(desk ? pointsOf(desk) : [])];
}

/** `choices` are those that `preview` was made from, so what is saved is what was checked. */
export function JobBar({ choices, preview }: { readonly choices: Choices; readonly preview: Preview }): JSX.Element {
  const names = { table: "新旧対照表", notice: "お知らせ" };
  const saveAs = async (format: SaveFormat): Promise<void> =>
    format === "print" ? print(await worker.pair.printable(choices)) : save(await worker.pair.download(choices, format));
  return (
    <div class="bar">
      <Source which="old" />
      <Button id="swap" look="quiet" icon="swap" label="前後を入れ替える" onClick={swapSides} />
      <Source which="new" />
      <Tabs
        look="switch"
        label="作る文書"
        names={names}
        chosen={job.value.choices.asNotice ? "notice" : "table"}
        onChoose={(view) => change(undefined, { asNotice: view === "notice" })}
      />
      <span class="spacer" />
      <Keeping />
      <UndoButtons history={history} />
      <Settings />
      <Menu label="作業">
        <Button id="work-save" onClick={saveWork}>
          作業をファイルに保存
        </Button>
        <FileButton picker="work-file" accept=".json" onFiles={([file]) => openWork(file)}>
          作業ファイルを開く
        </FileButton>
        <Button id="choose" onClick={() => (isChoosing.value = true)}>
          文書の選択・自動保存の設定
        </Button>
        <hr />
        <Button id="work-new" onClick={startAnew}>
          新しく始める
        </Button>
      </Menu>
      <SaveButton what={choices.asNotice ? names.notice : names.table} points={savePoints(choices, preview)} onSave={saveAs} />
    </div>
  );
}
