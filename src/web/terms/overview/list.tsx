// The first screen of a workspace: the revisions under way with their next steps, the time line, and what the check finds.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { showDate } from "../../../japanese/dates.ts";
import { today } from "../../clock.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { Dialog } from "../../kit/dialog.tsx";
import { Field } from "../../kit/fields.tsx";
import { Note } from "../../kit/note.tsx";
import type { DocumentEntry, RevisionEntry, Shelf } from "../../worker/terms/overview.ts";
import { SiteDialog } from "../release/site.tsx";
import { changing, place, type Tab, useTerms } from "../state.ts";
import { CompanyDialog } from "./company.tsx";
import { Findings } from "./findings.tsx";
import { NewRevisionDialog } from "./new-revision.tsx";
import { daysOf, documentName, editionName, show, targetName } from "./screen.ts";
import { TimeLine } from "./time-line.tsx";

/** What is to be done next, the words on its button, and the tab where it is done. */
function nextStep({ stage, conflict, announced = "", effective = "" }: RevisionEntry): readonly [string, string, Tab] {
  if (conflict) return ["ほかの変更と重なった箇所があります。どちらを残すかを選んでください。", "見比べて選ぶ", conflict.tab];
  switch (stage) {
    case "broken":
      return ["直す必要のある点があります。", "内容を見る", "release"];
    case "not-drafted":
      return ["草案を作ると、条文と料金を編集できます。", "草案を作る", "release"];
    case "unedited":
      return ["条文または料金を編集してください。", "編集する", "clauses"];
    case "behind":
      return ["先に確定した改定や訂正を、この草案に取り込んでください。", "取込みに進む", "release"];
    case "drafted":
      return ["編集が済んだら、内容を確かめて確定します。", "確定に進む", "release"];
    case "released":
      return [`${showDate(announced)}に、お知らせを出してください。`, "お知らせを開く", "notice"];
    case "announced":
      return [
        `お知らせがまだであれば出し、${showDate(effective)}に公開サイトを作り直してください。`,
        "公開・延期・取下げ",
        "release",
      ];
    case "in-force":
      return ["", "開く", "release"];
  }
}

function RevisionRow({ revision, isNext }: { readonly revision: RevisionEntry; readonly isNext: boolean }): JSX.Element {
  const { name, title, effective, documents, stage, stageName, isReleased, conflict, findings } = revision;
  const [words, verb, tab] = nextStep(revision);
  const tone = stage === "broken" || conflict ? "error" : stage === "behind" ? "warning" : isReleased ? "good" : "info";
  const go = (to: Tab): unknown => (place.value = { revision: name, tab: to, document: conflict?.document });
  return (
    <li class="entry" data-revision={name}>
      <div>
        <div class="row">
          <b>{title}</b>
          <span class={`badge ${tone}`}>{stageName}</span>
          {findings.length > 0 && !conflict && stage !== "behind" && <span class="badge warning">指摘 {findings.length} 件</span>}
        </div>
        <small>{[effective && `${showDate(effective)}実施`, documents.map(targetName).join("、")].join("　")}</small>
        {words && <p>{words}</p>}
      </div>
      {!isReleased && tab !== "clauses" && <Button onClick={() => go("clauses")}>編集する</Button>}
      {stage === "released" && <Button onClick={() => go("release")}>延期・取下げ</Button>}
      <Button look={isNext ? "main" : undefined} onClick={() => go(tab)}>
        {verb}
      </Button>
    </li>
  );
}

function FirstRelease({ document }: { readonly document: string }): JSX.Element {
  const [day, setDay] = useState<string>();
  return (
    <Note tone="warning" buttons={<Button onClick={() => setDay("")}>最初の版を確定する</Button>}>
      {documentName(document)}には、確定した版がまだありません。
      {day !== undefined && (
        <Dialog
          heading={`${documentName(document)}の最初の版を確定する`}
          verb="確定する"
          onSubmit={() => changing(() => worker.overview.releaseFirst(document, day, today()))}
          onClose={() => setDay(undefined)}
        >
          <Field label="実施日" type="date" required value={day} onChange={setDay} />
        </Dialog>
      )}
    </Note>
  );
}

function OutsideEdits({ entry, onStart }: { readonly entry: DocumentEntry; readonly onStart: () => void }): JSX.Element | null {
  const { document } = entry;
  const edited = entry.editions.filter(({ edits }) => edits);
  const [first] = edited;
  if (!first) return null;
  const now = { document, edition: first.edition };
  const buttons = (
    <>
      <Button onClick={() => show({ kind: "compare", old: { ...now, date: first.versions.at(-1)?.effective }, new: now })}>
        違いを見る
      </Button>
      <Button onClick={onStart}>この変更で改定をはじめる</Button>
    </>
  );
  return (
    <Note tone="warning" buttons={buttons}>
      <b>{documentName(document)}が、この画面の外で編集されています。</b>
      この「作業中の本文」は、どの改定にも入っておらず、お客さま向けの文書にも載りません。
      <ul class="points">
        {edited.map(({ edition, edits = [] }) => (
          <li key={edition}>
            {editionName(document, edition)}：{edits.join("、") || "番号や体裁"}
          </li>
        ))}
      </ul>
    </Note>
  );
}

type Asking = "company" | "site" | "revision" | { readonly edited: string };

export function List({ shelf }: { readonly shelf: Shelf }): JSX.Element {
  const { value, problem } = useTerms(() => worker.overview.progress(today()), [today()]);
  const [asking, ask] = useState<Asking>();
  const close = (): void => ask(undefined);
  const revisions = value?.revisions ?? [];
  const open = revisions.filter(({ stage }) => stage !== "in-force");
  const past = revisions.filter(({ stage }) => stage === "in-force").reverse();
  const next = open.find(({ isReleased }) => !isReleased);
  const errata = shelf.documents.flatMap(({ document, errata }) => errata.map((corrections) => ({ document, corrections })));
  const { company, contact } = shelf.settings;
  return (
    <>
      <div class="bar screen-bar">
        <h2>約款一覧</h2>
        <span class="soft spacer">{company}</span>
        <Button id="company" look="quiet" onClick={() => ask("company")}>
          会社情報
        </Button>
        <Button id="add-terms" look="quiet" onClick={() => show({ kind: "set-up" })}>
          約款を追加
        </Button>
        <Button id="compare-versions" look="quiet" onClick={() => show({ kind: "compare" })}>
          版を比べる
        </Button>
        <Button id="correct" look="quiet" onClick={() => show({ kind: "correct" })}>
          訂正
        </Button>
        <Button id="site" look="quiet" onClick={() => ask("site")}>
          公開サイト
        </Button>
        <Button id="new-revision" look={next ? undefined : "main"} icon="plus" onClick={() => ask("revision")}>
          改定をはじめる
        </Button>
      </div>
      <div class="tray">
        <div class="column overview">
          {problem && <Note tone="error">{problem}</Note>}
          {!(company && contact) && (
            <Note tone="info" buttons={<Button onClick={() => ask("company")}>会社情報を入力する</Button>}>
              会社名とお問い合わせ先を入力しておくと、すべてのお知らせに載ります。
            </Note>
          )}
          {shelf.documents.map((entry) =>
            daysOf(entry).length ? (
              <OutsideEdits key={entry.document} entry={entry} onStart={() => ask({ edited: entry.document })} />
            ) : (
              <FirstRelease key={entry.document} document={entry.document} />
            ),
          )}
          <section id="open-revisions" class="card">
            <h3>進行中の改定</h3>
            {open.length ? (
              <ul>
                {open.map((one) => (
                  <RevisionRow key={one.name} revision={one} isNext={one === next} />
                ))}
              </ul>
            ) : (
              <p class="soft">
                {value ? "ありません。条文や料金を変えるときは、［改定をはじめる］を押してください。" : "確かめています…"}
              </p>
            )}
          </section>
          <TimeLine documents={shelf.documents} revisions={revisions} />
          {value && (
            <section id="findings" class="card">
              <h3>約款の点検</h3>
              <Findings findings={value.findings} none="番号・引用・料金の食い違いは、見つかりませんでした。" />
            </section>
          )}
          {past.length + errata.length > 0 && (
            <section id="past" class="card">
              <h3>これまでの改定と訂正</h3>
              <ul>
                {past.map((one) => (
                  <RevisionRow key={one.name} revision={one} isNext={false} />
                ))}
                {errata.map(({ document, corrections }) => (
                  <li key={document + corrections[0]?.on} class="entry">
                    <div>
                      <b>{documentName(document)}の訂正</b>
                      <small>
                        {corrections[0]?.on && `${showDate(corrections[0].on)}　`}
                        {[...new Set(corrections.map(({ wrong, right }) => `「${wrong}」→「${right}」`))].join("、")}
                      </small>
                    </div>
                    <Button onClick={() => show({ kind: "errata", document, corrections })}>正誤表を開く</Button>
                  </li>
                ))}
              </ul>
            </section>
          )}
        </div>
      </div>
      {asking === "company" && <CompanyDialog settings={shelf.settings} onClose={close} />}
      {asking === "site" && <SiteDialog onClose={close} />}
      {asking === "revision" && <NewRevisionDialog shelf={shelf} onClose={close} />}
      {typeof asking === "object" && <NewRevisionDialog shelf={shelf} edited={asking.edited} onClose={close} />}
    </>
  );
}
