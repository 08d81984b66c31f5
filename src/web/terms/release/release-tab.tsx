// 確定: a revision's one next step, its checklist, and what else can be done with it.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { showDate } from "../../../japanese/dates.ts";
import { today } from "../../clock.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { confirmed } from "../../kit/dialog.tsx";
import { Note } from "../../kit/note.tsx";
import { attempt, tell } from "../../kit/status.tsx";
import type { Checklist } from "../../worker/terms/release.ts";
import { PaperScreen } from "../overview/paper-screen.tsx";
import { show, showList, targetName, withTitles } from "../overview/screen.ts";
import { changing, type TabProps, useTerms } from "../state.ts";
import { AddDialog, ChangeDialog, type QuestionProps, ReleaseDialog } from "./changing.tsx";
import { ChecklistCards, goTo } from "./checklist.tsx";
import { SiteDialog } from "./site.tsx";

type Asking = "release" | "move" | "withdraw" | "add" | "site";
/** What it does, in a sentence; the words on its button; and the doing of it, unless it cannot be done. */
type Step = readonly [words: string, verb: string, act?: () => unknown];

function nextStep({ revision, refusals }: Checklist, run: QuestionProps["run"], ask: (what: Asking) => void): Step {
  const { name, stage, conflict, announced = "", effective = "" } = revision;
  if (conflict)
    return [
      "ほかの変更と重なった箇所があります。どちらを残すかを選ぶと、確定できます。",
      "見比べて選ぶ",
      () => goTo(conflict.tab, conflict.document),
    ];
  switch (stage) {
    case "not-drafted":
      return [
        "この改定には、まだ草案がありません。",
        "草案を作る",
        () => attempt(() => run("草案を作りました。", () => worker.release.startDraft(name))),
      ];
    case "unedited":
      return ["まだ変更がありません。条文または料金を編集すると、確定できます。", "条文を編集する", () => goTo("clauses")];
    case "behind":
      return [
        "この草案を作った後に、ほかの改定や訂正が確定しています。その変更を草案に取り込んでください。この改定の変更は残ります。",
        "先の改定を取り込む",
        () => attempt(() => run("草案に取り込みました。", () => worker.release.bringIn(name))),
      ];
    case "broken":
    case "drafted":
      return refusals.length
        ? ["このままでは確定できません。下の点を直してください。", "確定する"]
        : ["下の内容を確かめて、よければ確定してください。", "確定する", () => ask("release")];
    case "released":
      return [`確定しています。${showDate(announced)}に、お知らせを出してください。`, "お知らせを開く", () => goTo("notice")];
    case "announced":
      return [
        `確定しています。お知らせを出して公開サイトを更新し、${showDate(effective)}にもう一度更新してください。`,
        "公開サイトを作る",
        () => ask("site"),
      ];
    case "in-force":
      return [
        "実施されています。公開サイトがまだ古い版のままであれば、作り直してください。",
        "公開サイトを作る",
        () => ask("site"),
      ];
  }
}

function Steps({ heading, steps }: { readonly heading: string; readonly steps: readonly Step[] }): JSX.Element | null {
  if (!steps.length) return null;
  return (
    <section class="card">
      <h3>{heading}</h3>
      <ul>
        {steps.map(([words, verb, act]) => (
          <li key={words} class="entry">
            <p>{words}</p>
            <Button onClick={act}>{verb}</Button>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function ReleaseTab({ revision: name, document }: TabProps): JSX.Element | null {
  const { value: list, problem } = useTerms(() => withTitles(worker.release.checklist(name, today())), [name, today()]);
  const [asking, ask] = useState<Asking>();
  const [said, setSaid] = useState<readonly string[]>([]);
  /** The number of the second notice that is being read. */
  const [second, setSecond] = useState<number>();
  if (second !== undefined)
    return (
      <PaperScreen name={{ kind: "second", revision: name, number: second }} what="お知らせ" onBack={() => setSecond(undefined)}>
        <span class="soft spacer">
          このお知らせを保存して、お客さまにお知らせください。公開サイトを作り直すと、そこにも載ります。
        </span>
      </PaperScreen>
    );
  if (!list) return problem ? <Note tone="error">{problem}</Note> : null;
  const { revision, secondNotices } = list;
  const { title, effective, documents, isReleased, stage, stageName } = revision;
  async function run(done: string, work: () => Promise<readonly string[]>): Promise<void> {
    setSaid(await changing(work));
    tell(done);
    const latest = (await worker.release.checklist(name, today()))?.secondNotices.at(-1)?.number;
    if (latest !== secondNotices.at(-1)?.number) setSecond(latest);
  }
  async function discard(): Promise<void> {
    const warning = "この改定の草案とお知らせの入力を削除します。確定している約款は変わりません。";
    if (!(await confirmed(`「${title}」を破棄しますか`, warning, "破棄する"))) return;
    await attempt(async () => {
      await changing(() => worker.release.discard(name));
      tell(`「${title}」を破棄しました。`);
      showList();
    });
  }
  const [words, verb, act] = nextStep(list, run, ask);
  const question = { list, run, onClose: () => ask(undefined) };
  const moving: Step = ["実施日を変えます。本文やお知らせの日付も、一緒に変わります。", "延期・前倒し", () => ask("move")];
  const others: Step[] = isReleased
    ? [
        moving,
        ["改定をやめるとき、または内容を直して確定し直すときに、草案に戻します。", "取下げ", () => ask("withdraw")],
        ["誤記を直して、正誤表を作ります。", "訂正", () => show({ kind: "correct", document, date: effective })],
        stage === "released"
          ? [
              "お客さま向けのウェブサイトを作ります。この改定は、お知らせの日から載ります。",
              "公開サイトを作る",
              () => ask("site"),
            ]
          : ["お知らせや、お客さまごとの手紙を保存します。", "お知らせを開く", () => goTo("notice")],
      ]
    : [
        moving,
        ["ほかの約款やエディションも、この改定で変更します。", "約款を加える", () => ask("add")],
        ["この改定をやめて、草案を削除します。", "破棄", discard],
      ];
  const notices = secondNotices.map(
    ({ on, to, number }): Step => [
      `${showDate(on)}付：${to ? `実施日を${showDate(to)}に変更するお知らせ` : "中止のお知らせ"}`,
      "開いて保存",
      () => setSecond(number),
    ],
  );
  return (
    <div class="tray">
      <div class="column overview">
        <section id="next-step" class="card">
          <div class="entry">
            <div>
              <div class="row">
                <h3>{effective ? `${showDate(effective)}実施` : title}</h3>
                <span class={`badge ${isReleased ? "good" : "info"}`}>{stageName}</span>
              </div>
              <small>{documents.map(targetName).join("、")}</small>
              <p>{words}</p>
            </div>
            <Button id="next" look="main" disabled={!act} onClick={act}>
              {verb}
            </Button>
          </div>
          {said.map((text) => (
            <Note key={text} tone="info">
              {text}
            </Note>
          ))}
        </section>
        <ChecklistCards list={list} />
        <Steps heading="延期・中止のお知らせ" steps={notices} />
        <Steps heading={isReleased ? "確定した後にできること" : "そのほかの操作"} steps={others} />
      </div>
      {asking === "release" && <ReleaseDialog {...question} />}
      {(asking === "move" || asking === "withdraw") && <ChangeDialog {...question} isMove={asking === "move"} />}
      {asking === "add" && <AddDialog {...question} />}
      {asking === "site" && <SiteDialog onClose={question.onClose} />}
    </div>
  );
}
