// A 備考 and an internal remark, written in the row's own cell. Enter or a click elsewhere keeps them, and Escape does not.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { DeskRow } from "../worker/desk/preview.ts";
import type { DeskView } from "./view.ts";

export function RemarkEditor({ view, row }: { readonly view: DeskView; readonly row: DeskRow }): JSX.Element {
  const editor = useRef<HTMLFieldSetElement>(null);
  const typed = useRef({ remark: row.remark, memo: row.memo, isCancelled: false }).current;
  const close = (): void => {
    if (view.question.peek()?.type === "remark") view.question.value = undefined;
  };
  useLayoutEffect(() => {
    editor.current?.querySelector("textarea")?.focus();
    return () => {
      const [remark, memo] = [typed.remark.trim(), typed.memo.trim()];
      if (!typed.isCancelled && (remark !== row.remark || memo !== row.memo))
        view.act({ type: "remark", entries: row.covers, remark, memo });
    };
  }, []);
  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing || (event.key !== "Escape" && (event.key !== "Enter" || event.shiftKey))) return;
    event.preventDefault();
    typed.isCancelled = event.key === "Escape";
    close();
  }
  function onFocusOut({ relatedTarget }: FocusEvent): void {
    if (document.hasFocus() && !editor.current?.contains(relatedTarget as Node)) close();
  }
  const field = (name: "remark" | "memo", label: string, hint: string): JSX.Element => (
    <label class="field">
      <span>
        {label}
        <small>{hint}</small>
      </span>
      <textarea
        name={name}
        rows={2}
        defaultValue={row[name]}
        onKeyDown={onKeyDown}
        onInput={({ currentTarget }) => (typed[name] = currentTarget.value)}
      />
    </label>
  );
  return (
    <fieldset ref={editor} class="remark-editor" tabIndex={-1} aria-label="備考と社内メモ" onFocusOut={onFocusOut}>
      {field("remark", "備考", "表に載ります")}
      {field("memo", "社内メモ", "表には載りません")}
      <small>Enter で確定、Esc で取消し</small>
    </fieldset>
  );
}
