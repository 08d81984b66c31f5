// The buttons above the text, and the line below it that says where the caret is and which editions an edit reaches.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { redo, undo } from "prosemirror-history";
import { type Command, NodeSelection } from "prosemirror-state";
import * as tables from "prosemirror-tables";
import { item, lineage } from "../../../document/document.ts";
import { addAfter, addParagraph, addTable, addUnder } from "../../../merge/editing/add.ts";
import { remove } from "../../../merge/editing/arrange.ts";
import { blocksOf, reachOf } from "../../../merge/editing/clause.ts";
import { follow } from "../../../merge/editing/follow.ts";
import { isBareFirst } from "../../../merge/editing/labels.ts";
import { conflictsIn } from "../../../merge/editing/settle.ts";
import { Button } from "../../kit/button.tsx";
import { confirmed } from "../../kit/dialog.tsx";
import type { IconName } from "../../kit/icon.tsx";
import { Menu } from "../../kit/menu.tsx";
import { busyWith, tell } from "../../kit/status.tsx";
import { place, type Tab } from "../state.ts";
import { differs, figureOf } from "./chips.ts";
import { addRow, editing, indentClause, moveDown, moveUp, outdentClause, removeClause } from "./commands.ts";
import { DIALOGS } from "./dialogs.tsx";
import type { Editor } from "./editor.ts";
import { placeName, subjectName } from "./names.ts";

/** Asks first if other clauses cite what would go. */
async function removeAsking(editor: Editor): Promise<void> {
  const [clauses, at] = [editor.clauses.peek(), editor.at.peek()];
  const [rest, name] = [remove(clauses, at)?.clauses, subjectName(clauses, at)];
  if (!rest) return;
  const followed = follow(clauses, rest, editor.text.peek().editions);
  const keys = new Set(followed.filter(({ lost }, k) => lost !== rest[k]?.lost).map(({ key }) => key));
  const citing = [...new Set(clauses.flatMap(({ key }, k) => (keys.has(key) ? placeName(clauses, k) : [])))].join("、");
  const text = `${citing}が、この条項を引用しています。削除すると、それらの引用を直す必要があります（該当する箇所に印を付けます）。`;
  if (citing && !(await confirmed(`${name}を削除しますか`, text, "削除する"))) return;
  if (editor.run(removeClause)) tell(`${name}を削除しました。［元に戻す］で取り消せます。`);
}

const TABLE_COMMANDS: Readonly<Record<string, Command>> = {
  上に行を追加: addRow(false),
  下に行を追加: addRow(true),
  左に列を追加: tables.addColumnBefore,
  右に列を追加: tables.addColumnAfter,
  この行を削除: tables.deleteRow,
  この列を削除: tables.deleteColumn,
  選んだセルを結合: tables.mergeCells,
  セルの結合を解除: tables.splitCell,
};

function Tools({ editor }: { readonly editor: Editor }): JSX.Element {
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const [state, clauses, at] = [editor.state.value, editor.clauses.value, editor.at.value];
  const isRow = !!clauses[at]?.cells;
  const levels = lineage(blocksOf(clauses), at).filter(
    (k) => clauses[k]?.label || clauses[k]?.kind === "heading" || isBareFirst(clauses, k),
  );
  const innermost = levels.at(-1);
  const button = (name: string, command: Command, disabled?: boolean): JSX.Element => (
    <Button key={name} disabled={disabled} onClick={() => editor.run(command)}>
      {name}
    </Button>
  );
  const arranging = (icon: IconName, label: string, command: Command, why: string): JSX.Element => (
    <Button look="quiet" icon={icon} label={label} onClick={() => editor.run(command) || tell(why)} />
  );
  const opening = (name: keyof typeof DIALOGS): JSX.Element => (
    <Button look="quiet" onClick={() => setDialog(name)}>
      {name}
    </Button>
  );
  // A dialog gives the keyboard back to the button that opened it, and the writing goes on in the text.
  useLayoutEffect(() => {
    if (!dialog) editor.view.focus();
  }, [dialog]);
  const Open = dialog && DIALOGS[dialog];
  const noNeighbour = "同じ並びの条項がないため、これ以上は動かせません。";
  return (
    <>
      <Button
        id="undo"
        look="quiet"
        icon="undo"
        label="元に戻す（Ctrl+Z）"
        disabled={!undo(state)}
        onClick={() => editor.run(undo)}
      />
      <Button
        id="redo"
        look="quiet"
        icon="redo"
        label="やり直す（Ctrl+Y）"
        disabled={!redo(state)}
        onClick={() => editor.run(redo)}
      />
      <hr />
      <Menu label="追加">
        {levels.toReversed().map((k) =>
          button(
            `${subjectName(clauses, k)} の次に追加`,
            editing((now) => addAfter(now, k)),
          ),
        )}
        {innermost !== undefined &&
          button(
            `${subjectName(clauses, innermost)} の中に細目を追加`,
            editing((now) => addUnder(now, innermost)),
          )}
        <hr />
        {button("番号のない段落を追加", editing(addParagraph))}
        {button("表を追加", editing(addTable))}
      </Menu>
      <Button look="quiet" onClick={() => removeAsking(editor)}>
        削除
      </Button>
      {arranging("up", "上へ移動（Alt+Shift+↑）", moveUp, noNeighbour)}
      {arranging("down", "下へ移動（Alt+Shift+↓）", moveDown, noNeighbour)}
      {arranging("outdent", "階層を上げる（Shift+Tab）", outdentClause, "この条項は、これより上の階層にはできません。")}
      {arranging("indent", "階層を下げる（Tab）", indentClause, "階層を下げられるのは、同じ並びの 2 つ目以降の項・号です。")}
      {isRow ? (
        <Menu label="行と列">
          {Object.entries(TABLE_COMMANDS).map(([name, command]) => button(name, command, !command(state)))}
        </Menu>
      ) : (
        opening("番号を変更")
      )}
      <hr />
      {opening("引用を挿入")}
      {opening("値を挿入")}
      {editor.text.value.editions.length > 1 && opening("エディション別にする")}
      {Open && <Open editor={editor} onClose={() => setDialog(undefined)} />}
    </>
  );
}

export function Toolbar({
  editor,
  children,
}: {
  readonly editor: Editor;
  readonly children: ComponentChildren;
}): JSX.Element | undefined {
  if (editor.text.value.isReadOnly) return undefined;
  return (
    <div class="bar">
      <Tools editor={editor} />
      <span class="spacer" />
      {children}
    </div>
  );
}

function reachWords(reach: readonly string[], all: readonly string[]): string {
  if (reach.length === all.length)
    return `ここの編集は、すべてのエディション（${all.length > 5 ? `${all.length} 種類` : all.join("・")}）に及びます。`;
  return `ここの編集は、${reach.join("・")}だけに及びます。`;
}

async function goTo({ saver }: Editor, tab: Tab): Promise<void> {
  if (await busyWith(() => saver.finish())) place.value = { ...place.value, tab };
}

function Chosen({ editor }: { readonly editor: Editor }): JSX.Element | undefined {
  const { selection } = editor.state.value;
  const value = selection instanceof NodeSelection ? editor.values.value.get(selection.node.attrs.binding) : undefined;
  if (!value) return undefined;
  if (value.kind === "date") return <span>実施日は、この改定の実施日が自動で入ります。</span>;
  const figures =
    value.kind === "value" && differs(value) ? Object.keys(value.shown).map((one) => `${one} ${figureOf(value, one)}`) : [];
  return (
    <>
      <span>
        「{value.label}」は、料金タブで変更します。{figures.join("、")}
      </span>
      <Button onClick={() => goTo(editor, "prices")}>料金タブへ</Button>
    </>
  );
}

export function Whereabouts({ editor }: { readonly editor: Editor }): JSX.Element {
  const [{ editions, isReadOnly }, clauses, at] = [editor.text.value, editor.clauses.value, editor.at.value];
  const { isUnsaved, failure } = editor.saver;
  const [tone, saving] = failure.value
    ? ["error", "保存できていません"]
    : isUnsaved.value
      ? ["", "保存中…"]
      : ["good", "反映済み"];
  const isChip = editor.state.value.selection instanceof NodeSelection;
  return (
    <div class="bar whereabouts">
      <b>{placeName(clauses, at)}</b>
      {!isReadOnly && isChip && <Chosen editor={editor} />}
      {!isReadOnly && !isChip && editions.length > 1 && (
        <span id="reach">{reachWords(item(reachOf(clauses, editions), at), editions)}</span>
      )}
      <span class="spacer" />
      {!isReadOnly && (
        <span id="saving" class={`badge ${tone}`}>
          {saving}
        </span>
      )}
      <Button id="to-table" look={conflictsIn(clauses).length ? undefined : "main"} onClick={() => goTo(editor, "table")}>
        新旧対照表を見る
      </Button>
    </div>
  );
}
