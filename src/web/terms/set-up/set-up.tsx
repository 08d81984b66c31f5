// はじめる and 約款を追加: master files come in, and what was guessed of them is confirmed before anything is written.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { InputFile } from "../../../tasks/input.ts";
import { today } from "../../clock.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { Field } from "../../kit/fields.tsx";
import { FileButton, readPicked, takingDrops } from "../../kit/files.tsx";
import { Icon } from "../../kit/icon.tsx";
import { attempt, complain, tell } from "../../kit/status.tsx";
import type { Shelf } from "../../worker/terms/overview.ts";
import type { GuessedDocument } from "../../worker/terms/set-up.ts";
import { type HouseChoice, HouseStyle } from "../overview/house-style.tsx";
import { showList } from "../overview/screen.ts";
import { changing } from "../state.ts";
import { Guessed } from "./guessed.tsx";

const filesOf = ({ masters }: GuessedDocument): string => masters.map(({ name }) => name).join("/");

export function SetUp({ shelf }: { readonly shelf: Shelf }): JSX.Element {
  const [company, setCompany] = useState(shelf.settings.company ?? "");
  const [documents, setDocuments] = useState<readonly GuessedDocument[]>([]);
  const [apart, setApart] = useState<readonly string[]>([]);
  const [house, setHouse] = useState<HouseChoice>();
  const files: InputFile[] = documents.flatMap(({ masters }) => masters);
  const isFirst = !shelf.documents.length;

  /** A document whose files are the same as before keeps what the user has typed. */
  async function guess(now: readonly InputFile[], nowApart: readonly string[], replaced: readonly string[] = []): Promise<void> {
    const guessed = await worker.setUp.guess(now, nowApart);
    const isSame = (one: GuessedDocument) => (old: GuessedDocument) =>
      filesOf(old) === filesOf(one) && !old.masters.some(({ name }) => replaced.includes(name));
    setDocuments((before) => guessed.map((one) => before.find(isSame(one)) ?? one));
    setApart(nowApart);
  }
  const take = (picked: readonly File[]): unknown =>
    attempt(async () => {
      const read = await Promise.all(picked.map(readPicked));
      const problems = await Promise.all(read.map((file) => worker.setUp.unreadable(file)));
      const added = read.filter((_, at) => !problems[at]);
      const names = added.map(({ name }) => name);
      await guess([...files.filter(({ name }) => !names.includes(name)), ...added], apart, names);
      if (problems.some(Boolean)) complain(problems.filter(Boolean).join("\n"));
    });
  async function record(): Promise<void> {
    await changing(() => worker.setUp.record({ company, house, documents, today: today() }));
    tell(`${documents.map(({ name }) => name).join("、")}を登録しました。`);
    showList();
  }
  function submit(event: Event): void {
    event.preventDefault();
    attempt(record, "登録できませんでした。");
  }
  return (
    <form class="set-up" onSubmit={submit} {...takingDrops(take)}>
      <div class="bar screen-bar">
        {!isFirst && (
          <Button id="back" look="quiet" icon="left" onClick={showList}>
            戻る
          </Button>
        )}
        <h2>{isFirst ? "はじめる" : "約款を追加"}</h2>
        <span class="soft spacer">
          {files.length > 0 && `${documents.length} 件の約款の名前と実施日を確かめてください。登録するまで、何も保存されません。`}
        </span>
        {files.length > 0 && (
          <Button id="register" look="main" type="submit" disabled={documents.some(({ problem }) => problem)}>
            この内容で登録する
          </Button>
        )}
      </div>
      <div class="tray">
        <div class="column overview">
          <section class="card">
            {!files.length && <h3>いま使っている約款の Word ファイルを登録します</h3>}
            <div class={files.length ? "row" : "well"}>
              {!files.length && <Icon name="file" />}
              {!files.length && <p class="soft">ここにファイルをドロップ（いくつでも）</p>}
              <FileButton picker="masters" multiple look={files.length ? undefined : "main"} onFiles={take}>
                {files.length ? "ファイルを追加" : "ファイルを選ぶ"}
              </FileButton>
              <small>
                地域別・プラン別など、ほとんど同じ内容のファイルは、1
                つの約款の「エディション」にまとめます。共通の条文は、一度の編集ですべて変わります。
              </small>
            </div>
            {isFirst && (
              <Field
                label="会社名"
                hint="お知らせの差出人になります"
                name="company"
                required
                value={company}
                onChange={setCompany}
              />
            )}
            {files.length > 0 && (
              <>
                <p>
                  登録するのは文言と表です。元のファイルの書式やヘッダーは残りません。自社の書式で保存するには、ひな形を選んでください（あとから会社情報でも選べます）。
                </p>
                <HouseStyle current={shelf.settings.reference_doc} masters={files} value={house} onChange={setHouse} />
              </>
            )}
          </section>
          {documents.map((one, at) => (
            <Guessed
              key={filesOf(one)}
              document={one}
              onChange={(fields) => setDocuments((before) => before.with(at, { ...(before[at] ?? one), ...fields }))}
              onRemove={(name) =>
                attempt(() =>
                  guess(
                    files.filter((file) => file.name !== name),
                    apart.filter((other) => other !== name),
                  ),
                )
              }
              onPart={(name) => attempt(() => guess(files, [...apart, name]))}
            />
          ))}
        </div>
      </div>
    </form>
  );
}
