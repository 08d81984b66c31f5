// The tab 条文: the contract, edited as a contract.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { TextPlace } from "../../../tasks/edit/text.ts";
import { worker } from "../../connection.ts";
import { takingDrops } from "../../kit/files.tsx";
import { Note } from "../../kit/note.tsx";
import { attempt } from "../../kit/status.tsx";
import { useAnswer } from "../../kit/use-answer.ts";
import { place, type TabProps } from "../state.ts";
import { Banners } from "./banners.tsx";
import { Editor } from "./editor.ts";
import { useSavingFirst } from "./leaving.ts";
import { Side } from "./side.tsx";
import { Toolbar, Whereabouts } from "./toolbar.tsx";
import { useWord } from "./word.tsx";

/** The text that was last shown. Coming back to it keeps its undo history and its caret. */
let latest: Editor | undefined;

async function editorFor(text: TextPlace): Promise<Editor> {
  if (latest?.place.revision === text.revision && latest.place.document === text.document) await latest.saver.refresh();
  else latest = new Editor(text, await worker.clauses.open(text));
  return latest;
}

/** Goes to the line that a finding has sent the user to. */
async function arrive(editor: Editor): Promise<void> {
  const { line, ...rest } = place.peek();
  if (line === undefined) return;
  place.value = rest;
  const clause = editor.clauses.peek()[await worker.clauses.onLine(editor.place, line)];
  if (clause) editor.goTo(clause.key);
}

function Workplace({ editor }: { readonly editor: Editor }): JSX.Element {
  const paper = useRef<HTMLElement>(null);
  const word = useWord(editor);
  useSavingFirst(editor.saver);
  useLayoutEffect(() => {
    paper.current?.append(editor.view.dom);
    if (editor.at.peek()) editor.reveal("center");
    attempt(() => arrive(editor));
  }, [editor]);
  const { isReadOnly } = editor.text.value;
  return (
    <div class="clauses-tab">
      <Toolbar editor={editor}>{!isReadOnly && word.controls}</Toolbar>
      <div class="panes">
        <Side editor={editor} />
        <div class="writing">
          <Banners editor={editor} />
          <div class="tray" {...(isReadOnly ? {} : takingDrops(word.take))}>
            <article class="paper" ref={paper} />
          </div>
          <Whereabouts editor={editor} />
        </div>
      </div>
    </div>
  );
}

export function ClausesTab({ revision, document }: TabProps): JSX.Element | undefined {
  const { value: editor, problem } = useAnswer(() => editorFor({ revision, document }), [revision, document]);
  return problem ? <Note tone="error">{problem}</Note> : editor && <Workplace key={editor} editor={editor} />;
}
