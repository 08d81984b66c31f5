// Settles the conflicts of a text one after another, with the two versions side by side.

import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { item } from "../../../document/document.ts";
import { readDay, showDate } from "../../../japanese/dates.ts";
import { conflictsIn, editionsIn, type Marked, settle, WHOLE_MARK } from "../../../merge/editing/settle.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { Dialog } from "../../kit/dialog.tsx";
import { tell } from "../../kit/status.tsx";
import { useAnswer } from "../../kit/use-answer.ts";
import { editing } from "./commands.ts";
import { differing } from "./differing.ts";
import type { Editor } from "./editor.ts";
import { placeName } from "./names.ts";

type Side = "ours" | "theirs";

/** A mark names a side as the command does: a revision, terms.md, Word, or terms@2025-04-01. */
function sideName(name: string, { place }: Editor): string {
  if (name === place.revision || name === "terms.md") return "この改定の文言";
  const day = readDay(name.split("@")[1] ?? "");
  return name.includes("@")
    ? `${day ? `${showDate(day)}実施の` : "先の"}改定の文言`
    : `${name}${name === "Word" ? " " : ""}での変更`;
}

const QUESTIONS: Readonly<Record<Marked["about"], string>> = {
  words: "同じ箇所が、それぞれ別の文言に変更されています。",
  clause: "一方はこの条項を削除し、もう一方は残すか変更しています。",
  editions: "この条項を載せるエディションが、それぞれ別に変更されています。",
  place:
    "この条項が、それぞれ別の位置に移動されています。今の位置でよくなければ、後で［上へ移動］［下へ移動］で動かしてください。",
  other: "この条項の設定が、それぞれ別に変更されています。この改定の設定を残します。",
};

function Version({
  editor,
  marked,
  side,
}: {
  readonly editor: Editor;
  readonly marked: Marked;
  readonly side: Side;
}): JSX.Element {
  const { text } = item(editor.clauses.value, marked.at);
  const around = (part: string): string => editor.words(part.replace(WHOLE_MARK, side === "ours" ? "$2" : "$4"));
  if (marked.about === "editions") return <p>{editionsIn(marked[side])?.join("・") ?? "すべてのエディション"}</p>;
  const [head, own, , tail] = differing(editor.words(marked[side]), editor.words(marked[side === "ours" ? "theirs" : "ours"]));
  return (
    <p>
      {around(text.slice(0, marked.start)) + head}
      {marked[side] ? own && <mark class="edited">{own}</mark> : <mark class="removed">（削除）</mark>}
      {tail + around(text.slice(marked.end))}
    </p>
  );
}

function Earlier({ editor, text }: { readonly editor: Editor; readonly text: string }): JSX.Element | undefined {
  const [ours, theirs] = [text.replace(WHOLE_MARK, "$2"), text.replace(WHOLE_MARK, "$4")];
  const { value } = useAnswer(() => worker.clauses.earlier(editor.place, [ours, theirs]), [text]);
  if (!value) return undefined;
  const [head, own, , tail] = differing(editor.words(value.text), editor.words(ours || theirs));
  return (
    <p id="earlier-wording" class="soft">
      <b>もとの文言（{showDate(value.effective)}実施の版）</b>　{head}
      <u>{own}</u>
      {tail}
    </p>
  );
}

export function Conflicts({ editor }: { readonly editor: Editor }): JSX.Element | undefined {
  const clauses = editor.clauses.value;
  const all = conflictsIn(clauses);
  const [first] = useState(
    Math.max(
      0,
      all.findIndex(({ at }) => at === editor.at.peek()),
    ),
  );
  const marked = all[first] ?? all[0];
  const close = (): unknown => (editor.isSettling.value = false);
  // The dialog gives the keyboard back to a button as it closes. The writing goes on in the text.
  useLayoutEffect(
    () => () => {
      close();
      queueMicrotask(() => editor.view.focus());
    },
    [],
  );
  if (!marked) return undefined;
  const choose = (choice: Side | "both"): void => {
    editor.run(editing((now) => settle(now, marked, choice)));
    if (choice === "both") {
      close();
      tell("両方の文言を並べました。本文で書き直してください。");
    } else if (!conflictsIn(editor.clauses.peek()).length) tell("変更の重なりは、すべて解消しました。");
  };
  const isChoice = marked.about !== "place" && marked.about !== "other";
  const hasBoth = marked.about === "words" && marked.ours && marked.theirs;
  const buttons = isChoice ? (
    hasBoth && <Button onClick={() => choose("both")}>両方を残して書き直す</Button>
  ) : (
    <Button look="main" onClick={() => choose("ours")}>
      このままにする
    </Button>
  );
  return (
    <Dialog
      heading={`${placeName(clauses, marked.at)}の変更の重なり（残り ${all.length} 件）`}
      buttons={buttons}
      onClose={close}
      wide
    >
      <p>{QUESTIONS[marked.about]}</p>
      {(marked.about === "words" || marked.about === "clause") && (
        <Earlier key={item(clauses, marked.at).text} editor={editor} text={item(clauses, marked.at).text} />
      )}
      {isChoice && (
        <div class="halves">
          {(["ours", "theirs"] as const).map((side) => (
            <section key={side} class="card version">
              <h3>{sideName(marked.names[side], editor)}</h3>
              <Version editor={editor} marked={marked} side={side} />
              <Button data-side={side} onClick={() => choose(side)}>
                こちらにする
              </Button>
            </section>
          ))}
        </div>
      )}
    </Dialog>
  );
}
