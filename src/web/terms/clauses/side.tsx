// Beside the text: the edition to show, search and replace, the outline, and the list of findings.

import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { closeHistory } from "prosemirror-history";
import type { Node } from "prosemirror-model";
import { TextSelection } from "prosemirror-state";
import { item } from "../../../document/document.ts";
import { unbracketed } from "../../../japanese/brackets.ts";
import { reachOf } from "../../../merge/editing/clause.ts";
import { Button } from "../../kit/button.tsx";
import { Choice } from "../../kit/fields.tsx";
import { tell } from "../../kit/status.tsx";
import { Tabs } from "../../kit/tabs.tsx";
import { useKeys } from "../../kit/undo.tsx";
import { figureOf } from "./chips.ts";
import { indexAt } from "./convert.ts";
import type { Editor } from "./editor.ts";
import { ARRANGED } from "./following.ts";
import { placeName } from "./names.ts";

interface Props {
  readonly editor: Editor;
}

/** Width and case do not count, and the length stays. */
const alike = (text: string): string => text.replace(/[！-～A-Z]/g, (letter) => letter.normalize("NFKC").toLowerCase());

/** Where the words stand in the clauses that are shown. A chip is found whole, by its figure or its label. */
function search(editor: Editor, doc: Node, words: string): [number, number][] {
  const [wanted, edition, found]: [string, string | undefined, [number, number][]] = [alike(words), editor.edition.value, []];
  if (!wanted) return found;
  doc.descendants(({ text, attrs }, start) => {
    const value = editor.values.value.get(attrs.binding);
    if (value && alike(`${figureOf(value, edition)} ${value.label}`).includes(wanted)) found.push([start, start + 1]);
    const plain = alike(text ?? "");
    for (let at = plain.indexOf(wanted); at >= 0; at = plain.indexOf(wanted, at + wanted.length))
      found.push([start + at, start + at + wanted.length]);
  });
  if (edition === undefined) return found;
  const reach = reachOf(editor.clauses.value, editor.text.value.editions);
  return found.filter(([from]) => reach[indexAt(doc, from)]?.includes(edition));
}

/** Marking more places than this would slow the typing, and would help nobody. */
const MOST_MARKED = 300;

function Search({ editor }: Props): JSX.Element {
  const [[words, setWords], [instead, setInstead]] = [useState(""), useState("")];
  const input = useRef<HTMLInputElement>(null);
  const state = words ? editor.state.value : editor.state.peek();
  const edition = editor.edition.value;
  const found = useMemo(() => search(editor, state.doc, words), [words, words && state.doc, edition]);
  useLayoutEffect(() => {
    editor.found.value = found.slice(0, MOST_MARKED);
  }, [found]);
  useKeys((event) => {
    if (!(event.ctrlKey || event.metaKey) || event.code !== "KeyF" || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    input.current?.select();
  });
  const current = found.findIndex(([from, to]) => from === state.selection.from && to === state.selection.to);
  function step(isBack: boolean): void {
    const { from, to } = state.selection;
    const next = isBack
      ? (found.findLast(([start]) => start < from) ?? found.at(-1))
      : (found.find(([start]) => start >= to) ?? found[0]);
    if (!next) return;
    editor.view.dispatch(state.tr.setSelection(TextSelection.create(state.doc, ...next)));
    editor.reveal("center");
  }
  function replace(places: readonly (readonly [number, number])[]): void {
    const tr = closeHistory(state.tr).setMeta(ARRANGED, true);
    const typed = places.filter(([from]) => state.doc.nodeAt(from)?.isText);
    for (const [from, to] of typed.toReversed()) tr.insertText(instead, from, to);
    editor.view.dispatch(tr);
    tell(
      `${typed.length} か所を置換しました。${typed.length < places.length ? "色の付いた値は、料金タブで変更してください。" : ""}`,
    );
  }
  return (
    <div class="search">
      <input
        ref={input}
        type="search"
        aria-label="条文を検索"
        placeholder="検索・置換（Ctrl+F）"
        value={words}
        onInput={({ currentTarget }) => setWords(currentTarget.value)}
        onKeyDown={({ key, shiftKey, isComposing }) => key === "Enter" && !isComposing && step(shiftKey)}
      />
      {words && (
        <div class="row">
          <small role="status">{`${current < 0 ? "" : `${current + 1} / `}${found.length} 件`}</small>
          <span class="spacer" />
          <Button look="quiet" icon="up" label="前を検索" onClick={() => step(true)} />
          <Button look="quiet" icon="down" label="次を検索" onClick={() => step(false)} />
        </div>
      )}
      {found.length > 0 && !editor.text.value.isReadOnly && (
        <>
          <input
            aria-label="置換後の文字"
            placeholder="置換後の文字"
            value={instead}
            onInput={({ currentTarget }) => setInstead(currentTarget.value)}
          />
          <div class="row">
            <Button disabled={current < 0} onClick={() => replace([item(found, current)])}>
              置換
            </Button>
            <Button onClick={() => replace(found)}>すべて置換</Button>
          </div>
        </>
      )}
    </div>
  );
}

function Outline({ editor }: Props): JSX.Element {
  // As one string, the outline is drawn again only when it has changed, and not at every key.
  const spelt = useComputed(() => {
    const [clauses, edition] = [editor.clauses.value, editor.edition.value];
    const reach = edition === undefined ? undefined : reachOf(clauses, editor.text.value.editions);
    const headings = clauses.filter(({ kind }, at) => kind === "heading" && (reach?.[at]?.includes(edition ?? "") ?? true));
    return JSON.stringify(headings.map(({ key, depth, label, text }) => [key, depth, label?.text ?? "", text]));
  }).value;
  const headings: [key: number, depth: number, label: string, text: string][] = JSON.parse(spelt);
  if (!headings.length) return <p class="empty">見出しはありません。</p>;
  return (
    <ul>
      {headings.map(([key, depth, label, text]) => (
        <li key={key}>
          <button type="button" style={{ paddingLeft: `${8 + 12 * depth}px` }} onClick={() => editor.goTo(key)}>
            {label} {editor.words(unbracketed(text))}
          </button>
        </li>
      ))}
    </ul>
  );
}

function Findings({ editor }: Props): JSX.Element {
  const [notes, clauses] = [editor.notes.value, editor.clauses.peek()];
  const indices = new Map(clauses.map(({ key }, at) => [key, at]));
  if (!notes.length) return <p class="empty">指摘はありません。</p>;
  return (
    <ul class="findings">
      {notes.map(({ key, tone, text }) => (
        <li key={`${key} ${text}`}>
          <button type="button" onClick={() => editor.goTo(key)}>
            <span class={`badge ${tone}`}>{placeName(clauses, indices.get(key) ?? 0)}</span> {text}
          </button>
        </li>
      ))}
    </ul>
  );
}

export function Side({ editor }: Props): JSX.Element {
  const [shown, setShown] = useState<"outline" | "findings">("outline");
  const { editions } = editor.text.value;
  const count = editor.notes.value.length;
  const names = { outline: "目次", findings: <>指摘{count > 0 && <span class="badge warning">{count}</span>}</> };
  const options = { "": "すべて", ...Object.fromEntries(editions.map((one) => [one, one])) };
  return (
    <aside class="outline" aria-label="目次と指摘">
      {editions.length > 1 && (
        <Choice
          label="表示するエディション"
          name="edition"
          options={options}
          value={editor.edition.value ?? ""}
          onChange={(one) => editor.showEdition(one || undefined)}
        />
      )}
      <Search editor={editor} />
      <Tabs label="一覧の種類" names={names} chosen={shown} onChoose={setShown} />
      {shown === "outline" ? <Outline editor={editor} /> : <Findings editor={editor} />}
    </aside>
  );
}
