// Keeps numbers and citations right after every edit, within the same step of the undo history, and never during composition.

import { closeHistory, isHistoryTransaction } from "prosemirror-history";
import type { Node } from "prosemirror-model";
import { type EditorState, Plugin, PluginKey, TextSelection, type Transaction } from "prosemirror-state";
import { item } from "../../../document/document.ts";
import type { Edit } from "../../../merge/editing/add.ts";
import { type Clauses, newKeys } from "../../../merge/editing/clause.ts";
import { follow, withQuotableCaptions } from "../../../merge/editing/follow.ts";
import { clausesOf, indexAt, layoutOf, NO_KEY, nodesOf, sizeOf } from "./convert.ts";

/** Replaces the nodes from the first that differs to the last. */
function replaceClauses(tr: Transaction, clauses: Clauses): void {
  const [old, now] = [tr.doc.children, nodesOf(clauses)];
  const shortest = Math.min(old.length, now.length);
  let [start, back, from, to] = [0, 0, 0, tr.doc.content.size];
  while (start < shortest && old[start] === now[start]) from += item(old, start++).nodeSize;
  while (back < shortest - start && old.at(-1 - back) === now.at(-1 - back)) to -= item(old, old.length - ++back).nodeSize;
  if (from < to || start < now.length - back) tr.replaceWith(from, to, now.slice(start, now.length - back));
}

/** Selects some words of a clause, or puts the caret at its start. */
export function select(tr: Transaction, { at, words }: Omit<Edit, "clauses">): Transaction {
  const { clauses, starts } = layoutOf(tr.doc);
  const [{ text, cells }, start] = [item(clauses, at), item(starts, at) + 1];
  const place = (offset: number) => tr.doc.resolve(start + (cells ? 0 : sizeOf(text.slice(0, offset))));
  return tr.setSelection(TextSelection.between(place(words?.start ?? 0), place(words?.end ?? 0), 1)).scrollIntoView();
}

/** The meta of a transaction that a command of ours made. */
export const ARRANGED = "arranged";

export function transactionFor(state: EditorState, edit: Edit): Transaction {
  const tr = closeHistory(state.tr).setMeta(ARRANGED, true);
  replaceClauses(tr, edit.clauses);
  return select(tr, edit);
}

/** Gives a key to each clause that has none, or the same as another. It stands as deep as the clause before it. */
function withKeys(clauses: Clauses): Clauses {
  const [seen, newKey] = [new Set([NO_KEY]), newKeys(clauses)];
  return clauses.map((clause, at) => {
    const isNew = seen.has(clause.key);
    seen.add(clause.key);
    const depth = clause.key === NO_KEY && !clause.cells ? (clauses[at - 1]?.depth ?? 0) : clause.depth;
    return isNew ? { ...clause, key: newKey(), id: undefined, depth } : clause;
  });
}

/** Where the caret is once the words of its clause are respelt: as far from the start if they agree up to it, or else from the end. */
function caretAfter(old: Node, now: Node, position: number): number {
  const at = indexAt(old, position);
  const [from, to] = [old, now].map((doc) => item(layoutOf(doc).starts, at)) as [number, number];
  const [before, after] = [old.nodeAt(from), now.nodeAt(to)];
  const differs = (before && after && before.content.findDiffStart(after.content)) ?? Infinity;
  const grown = position - from - 1 > differs ? (after?.nodeSize ?? 0) - (before?.nodeSize ?? 0) : 0;
  return Math.min(now.content.size, Math.max(to, to + position - from + grown));
}

/** The last document whose numbers and citations were right, and the clauses that those citations were spelt for. */
interface Settled {
  readonly doc: Node;
  readonly clauses: Clauses;
}

const FOLLOWING = new PluginKey<Settled>("following");

export function following(editions: () => readonly string[], isComposing: () => boolean): Plugin<Settled> {
  return new Plugin<Settled>({
    key: FOLLOWING,
    state: {
      init: (_, { doc }) => ({ doc, clauses: clausesOf(doc) }),
      apply(tr, settled) {
        const clauses: Clauses | undefined = isHistoryTransaction(tr)
          ? withQuotableCaptions(settled.clauses, clausesOf(tr.doc))
          : tr.getMeta(FOLLOWING);
        return clauses ? { doc: tr.doc, clauses } : settled;
      },
    },
    appendTransaction(_transactions, _old, state) {
      const settled = FOLLOWING.getState(state) as Settled;
      if (settled.doc === state.doc || isComposing()) return null;
      const typed = clausesOf(state.doc);
      const keyed = withKeys(typed);
      const held = withQuotableCaptions(settled.clauses, keyed);
      const followed = follow(settled.clauses, held, editions());
      const now = followed.map((clause, at) => {
        const own = item(keyed, at);
        return own === held[at] ? clause : clause.label === own.label ? own : { ...own, label: clause.label };
      });
      const tr = state.tr.setMeta(FOLLOWING, followed);
      if (now.every((clause, at) => clause === typed[at])) return tr;
      replaceClauses(tr, now);
      const place = (position: number) => tr.doc.resolve(caretAfter(state.doc, tr.doc, position));
      return tr.setSelection(TextSelection.between(place(state.selection.anchor), place(state.selection.head)));
    },
  });
}
