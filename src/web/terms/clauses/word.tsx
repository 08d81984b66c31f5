// Word out and back: the file to edit, and what comes in from it, which is shown before it is taken.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { CELL_BREAK } from "../../../document/row.ts";
import type { Edited, MergeReport, UnappliedEdit } from "../../../exchange/word/report.ts";
import { conflictsIn, WHOLE_MARK } from "../../../merge/editing/settle.ts";
import type { ReturnRequest } from "../../../tasks/edit/word.ts";
import type { InputFile } from "../../../tasks/input.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { Dialog } from "../../kit/dialog.tsx";
import { Check, Choice } from "../../kit/fields.tsx";
import { FileButton, readPicked, save, type TakeFiles } from "../../kit/files.tsx";
import { Note } from "../../kit/note.tsx";
import { attempt, tell } from "../../kit/status.tsx";
import { useAnswer } from "../../kit/use-answer.ts";
import { EarlierOpen } from "../earlier-open.tsx";
import { changing } from "../state.ts";
import { differing } from "./differing.ts";
import type { Editor } from "./editor.ts";

interface Props {
  readonly editor: Editor;
  readonly onClose: () => void;
}

function useEdition(editor: Editor): readonly [edition: string, choice: JSX.Element | false] {
  const { editions } = editor.text.value;
  const [edition, setEdition] = useState(editor.edition.peek() ?? editions[0] ?? "");
  const options = Object.fromEntries(editions.map((one) => [one, one]));
  return [
    edition,
    editions.length > 1 && (
      <Choice label="エディション" name="word-edition" options={options} value={edition} onChange={setEdition} />
    ),
  ];
}

function Sending({ editor, onClose }: Props): JSX.Element {
  const [[edition, choice], [isTracked, setTracked]] = [useEdition(editor), useState(false)];
  const submit = async (): Promise<void> => save(await worker.clauses.toWord(editor.place, edition, isTracked));
  return (
    <Dialog heading="Word で編集" verb="Word ファイルを保存" onSubmit={submit} onClose={onClose}>
      <EarlierOpen of={editor.place.revision} document={editor.place.document} lacking="このファイル" />
      <p>
        今の条文を Word ファイルにします。編集が済んだら、［Word
        から取り込む］で戻してください。変更履歴は、付けても付けなくてもかまいません。その間も、この画面で編集を続けられます。
      </p>
      {choice}
      {choice && <p class="soft">共通の条項への変更は、取り込むときに、ほかのエディションにも反映します。</p>}
      <Check label="この改定でのこれまでの変更を、変更履歴として付ける" name="tracked" value={isTracked} onChange={setTracked} />
    </Dialog>
  );
}

const LEFT: Readonly<Record<UnappliedEdit["why"], string>> = {
  formula: "算式の変更は取り込みません。料金タブで改めてください。",
  uneven: "同じ値を示す箇所の間で食い違いがあるため、取り込みません。料金タブで改めてください。",
  "no-value": "値が、値として読めない文言になっているため、取り込みません。この画面で書き直してください。",
  table: "料金表の行や見出しの変更は取り込みません。料金タブで改めてください。",
  effective: "実施日の変更は取り込みません。実施日は、確定タブで変更してください。",
  "no-parameter": "この値は料金タブからなくなっているため、取り込みません。",
  "not-text": "図や非表示の文字などは取り込みません。Word で確かめてください。",
  unbound: "本文から削除された値は、料金タブには残ります。",
};

const readably = (text: string): string => text.replace(WHOLE_MARK, "［変更の重なり］").replaceAll(CELL_BREAK, " ｜ ");

/** The (fee) of 会費 (fee): the name that a value has in the files. */
const INNER_NAME = / \([\p{L}\p{N}_]+\)$/u;
const shownPlace = (place: string): string => place.replace(INNER_NAME, "");

/** The words before and after, with what differs between their common ends marked. */
function Change({ edit: { place, old = "", now = "" }, note }: { readonly edit: Edited; readonly note?: string }): JSX.Element {
  const [head, removed, added, tail] = differing(readably(old), readably(now));
  return (
    <li>
      <b>{shownPlace(place)}</b>
      <span>
        {head}
        <del class="removed">{removed}</del>
        <ins class="added">{added}</ins>
        {tail}
        {note && <small>{note}</small>}
      </span>
    </li>
  );
}

const bringsSomething = ({ clauses, values, conflicts, renumbered }: MergeReport): boolean =>
  clauses.length + values.length + conflicts.length + renumbered > 0;

function Report({ report }: { readonly report: MergeReport }): JSX.Element {
  const { clauses, values, conflicts, blended, left, comments, renumbered } = report;
  const part = (heading: string, items: readonly JSX.Element[]): JSX.Element | false =>
    items.length > 0 && (
      <section>
        <h3>{`${heading}（${items.length} 件）`}</h3>
        <ul class="came-in">{items}</ul>
      </section>
    );
  const applied = (edit: MergeReport["clauses"][number]): JSX.Element => (
    <Change
      key={edit}
      edit={edit}
      note={`${edit.moved ? "この位置に移動します。" : ""}${edit.reaches.length ? `${edit.reaches.join("・")}にも及びます。` : ""}`}
    />
  );
  const quoted = (place: string, words: string): JSX.Element => (
    <Change key={place + words} edit={{ place, old: words, now: words }} />
  );
  return (
    <>
      {!bringsSomething(report) && (
        <Note tone="info">{report.recordedIn ? "このファイルは、取り込み済みです。" : "新たに取り込む変更はありません。"}</Note>
      )}
      {conflicts.length > 0 && (
        <Note tone="warning">
          この画面での変更と重なる箇所が {conflicts.length} 件あります（
          {conflicts.map(({ place }) => shownPlace(place)).join("、")}
          ）。取り込んだ後に、見比べて選びます。
        </Note>
      )}
      {part("条文の変更", clauses.map(applied))}
      {renumbered > 0 && <p>番号が変わる条項が {renumbered} 件あります。</p>}
      {part("値の変更", values.map(applied))}
      {part(
        "両方の変更を合わせた文。読んで確かめてください",
        blended.map(({ place, text }) => quoted(place, text)),
      )}
      {part(
        "ご対応が必要な点",
        left.map((edit) => <Change key={edit} edit={edit} note={LEFT[edit.why]} />),
      )}
      {part(
        "Word のコメント。条文には入りません",
        comments.map(({ place, words }) => quoted(place, words)),
      )}
    </>
  );
}

interface Returned {
  readonly file: InputFile;
  readonly saysItsOrigin: boolean;
}

const ORIGINS = { before: "改定前の約款", now: "この改定の今の条文" } as const;

function Receiving({ editor, onClose, file, saysItsOrigin }: Props & Returned): JSX.Element {
  const [[edition, choice], [text, setText]] = [useEdition(editor), useState<keyof typeof ORIGINS>("before")];
  const request: ReturnRequest = { ...editor.place, origin: saysItsOrigin ? undefined : { edition, text } };
  const { value: report, problem } = useAnswer(() => worker.clauses.previewWord(file, request), [edition, text]);
  async function submit(): Promise<void> {
    await changing(() => worker.clauses.fromWord(file, request));
    await editor.showMerged();
    const isInPrices = report?.conflicts.length && !editor.isSettling.peek();
    tell(`Word の変更を取り込みました。${isInPrices ? "変更が重なった値は、料金タブで選んでください。" : ""}`);
  }
  return (
    <Dialog
      heading={`「${file.name}」から取り込む内容`}
      verb={report && bringsSomething(report) ? "取り込む" : undefined}
      onSubmit={submit}
      onClose={onClose}
      wide
    >
      {!saysItsOrigin && (
        <>
          <Note tone="info">
            このファイルには、［Word で編集］で保存したときの記録がありません。何をもとに編集したものか選んでください。
          </Note>
          <div class="halves">
            <Choice label="もとにした本文" name="origin" options={ORIGINS} value={text} onChange={setText} />
            {choice}
          </div>
        </>
      )}
      {problem && <Note tone="error">{problem}</Note>}
      {report && <Report report={report} />}
    </Dialog>
  );
}

/** The two buttons with their dialogs, and what takes a dropped file. */
export function useWord(editor: Editor): { readonly controls: JSX.Element; readonly take: TakeFiles } {
  const [open, setOpen] = useState<"sending" | Returned>();
  const start = (next: () => Promise<typeof open>): unknown =>
    attempt(async () => {
      if (!(await editor.saver.finish())) throw new Error("保存できていない編集があります。先にそれを直してください。");
      if (conflictsIn(editor.clauses.peek()).length)
        throw new Error("変更の重なった箇所が残っています。先に［見比べて選ぶ］で選んでください。");
      setOpen(await next());
    });
  const take: TakeFiles = ([picked]) =>
    start(async () => {
      const file = await readPicked(picked);
      return { file, saysItsOrigin: await worker.clauses.saysItsOrigin(file) };
    });
  const close = (): void => setOpen(undefined);
  const controls = (
    <>
      <Button id="to-word" onClick={() => start(async () => "sending")}>
        Word で編集
      </Button>
      <FileButton picker="from-word" accept=".docx" onFiles={take}>
        Word から取り込む
      </FileButton>
      {open === "sending" ? (
        <Sending editor={editor} onClose={close} />
      ) : (
        open && <Receiving editor={editor} onClose={close} {...open} />
      )}
    </>
  );
  return { controls, take };
}
