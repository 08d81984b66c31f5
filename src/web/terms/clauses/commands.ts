// What the buttons and keys do. Each is a command of ProseMirror, and needs no DOM.

import { chainCommands, deleteSelection } from "prosemirror-commands";
import { history, redo, undo } from "prosemirror-history";
import { keymap } from "prosemirror-keymap";
import { type Command, EditorState, Plugin, TextSelection } from "prosemirror-state";
import { addRowAfter, addRowBefore, goToNextCell, isInTable, tableEditing } from "prosemirror-tables";
import { addAfter, type Edit, split } from "../../../merge/editing/add.ts";
import { indent, join, move, outdent, remove, setLabel } from "../../../merge/editing/arrange.ts";
import { type Clauses, endOf, isHeading } from "../../../merge/editing/clause.ts";
import { clausesOf, documentOf, indexAt, inlineOf, NO_KEY, textOf } from "./convert.ts";
import { following, select, transactionFor } from "./following.ts";

export type Editing = (clauses: Clauses, at: number) => Edit | undefined;

export const currentOf = ({ doc, selection }: EditorState): number => indexAt(doc, selection.from);

/** A command that edits the clause at the caret. */
export const editing =
  (work: Editing): Command =>
  (state, dispatch) => {
    const edit = work(clausesOf(state.doc), currentOf(state));
    if (edit) dispatch?.(transactionFor(state, edit));
    return !!edit;
  };

/** Like `editing`, but the caret stays at its place in the words. */
const carrying =
  (work: Editing): Command =>
  (state, dispatch) => {
    const { $from } = state.selection;
    const start = $from.parent.isTextblock ? textOf($from.parent.content.cut(0, $from.parentOffset)).length : 0;
    return editing((clauses, at) => {
      const edit = work(clauses, at);
      return edit && { ...edit, words: { start, end: start } };
    })(state, dispatch);
  };

export const moveUp = carrying((clauses, at) => move(clauses, at, true));
export const moveDown = carrying((clauses, at) => move(clauses, at, false));
export const indentClause = carrying(indent);
export const outdentClause = carrying(outdent);
export const removeClause = editing(remove);

/** Puts words at the caret. They are spelt as a clause's text is, and so may hold values. */
export const insert =
  (text: string): Command =>
  (state, dispatch) => {
    const { $from, $to, from, to } = state.selection;
    if (!$from.parent.isTextblock) return false;
    const tr = $from.sameParent($to) ? state.tr.replaceWith(from, to, inlineOf(text)) : state.tr.insert(from, inlineOf(text));
    dispatch?.(tr.setSelection(TextSelection.create(tr.doc, tr.mapping.map($from.sameParent($to) ? to : from))).scrollIntoView());
    return true;
  };

export const enter: Command = (state, dispatch) => {
  const { $from, $to } = state.selection;
  if (isInTable(state)) return insert("\n")(state, dispatch);
  if (!$from.sameParent($to) || !$from.parent.isTextblock) return deleteSelection(state, dispatch);
  const { content } = $from.parent;
  const [head, tail] = [textOf(content.cut(0, $from.parentOffset)), textOf(content.cut($to.parentOffset))];
  return editing((clauses, at) => {
    const clause = clauses[at];
    if (clause?.text || isHeading(clause) || endOf(clauses, at) > at + 1) return split(clauses, at, head, tail);
    // As in Word, Enter on an empty item ends its list.
    return clause?.label ? (outdent(clauses, at) ?? setLabel(clauses, at, undefined)) : { clauses, at };
  })(state, dispatch);
};

/** At the edge of a clause the browser is never left to join it with the next, even if we cannot. */
const joining =
  (isBackward: boolean): Command =>
  (state, dispatch) => {
    const { $from, empty } = state.selection;
    if (!empty || isInTable(state) || $from.parentOffset !== (isBackward ? 0 : $from.parent.content.size)) return false;
    editing((clauses, at) => {
      const lower = isBackward || !clauses[at]?.text ? at : at + 1;
      return clauses[lower] && !clauses[lower].cells ? join(clauses, lower) : undefined;
    })(state, dispatch);
    return true;
  };

export const backspace = chainCommands(deleteSelection, joining(true));
export const forwardDelete = chainCommands(deleteSelection, joining(false));

/** Adds a row, and puts the caret in it. */
export const addRow =
  (isBelow: boolean): Command =>
  (state, dispatch) =>
    (isBelow ? addRowAfter : addRowBefore)(
      state,
      dispatch && ((tr) => dispatch(select(tr, { at: clausesOf(tr.doc).findIndex(({ key }) => key === NO_KEY) }))),
    );

const inCells =
  (inside: Command, outside: Command): Command =>
  (state, dispatch) =>
    (isInTable(state) ? inside : outside)(state, dispatch);

/** It mends only the table at the caret, so that an uneven table elsewhere stays as it was typed. */
function tables(): Plugin {
  const { spec } = tableEditing();
  return new Plugin({
    ...spec,
    appendTransaction: (all, old, state) =>
      isInTable(state) && isInTable(old) ? spec.appendTransaction?.(all, old, state) : null,
  });
}

export interface Surroundings {
  readonly editions: () => readonly string[];
  readonly isComposing: () => boolean;
  readonly plugins?: readonly Plugin[];
}

export function stateOf(clauses: Clauses, { editions, isComposing, plugins = [] }: Surroundings): EditorState {
  // Where Tab can do nothing it leaves the editor, so that the keyboard is not trapped.
  const keys = keymap({
    Enter: enter,
    "Shift-Enter": insert("\n"),
    "Mod-Enter": inCells(() => false, editing(addAfter)),
    Backspace: backspace,
    "Mod-Backspace": backspace,
    Delete: forwardDelete,
    "Mod-Delete": forwardDelete,
    Tab: inCells(goToNextCell(1), indentClause),
    "Shift-Tab": inCells(goToNextCell(-1), outdentClause),
    "Alt-Shift-ArrowUp": moveUp,
    "Alt-Shift-ArrowDown": moveDown,
    "Mod-z": undo,
    "Mod-y": redo,
    "Mod-Shift-z": redo,
  });
  return EditorState.create({
    doc: documentOf(clauses),
    plugins: [...plugins, history(), tables(), keys, following(editions, isComposing)],
  });
}
