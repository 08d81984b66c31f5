// What stands beside the words: findings, kept markup and lost citations, and what an edition's view or a search does to them.

import type { Node } from "prosemirror-model";
import { Plugin, PluginKey, type Transaction } from "prosemirror-state";
import { Decoration, DecorationSet } from "prosemirror-view";
import { item } from "../../../document/document.ts";
import { reachOf } from "../../../merge/editing/clause.ts";
import { element } from "./chips.ts";
import { layoutOf } from "./convert.ts";
import { ARRANGED } from "./following.ts";

export interface ClauseNote {
  readonly key: number;
  readonly tone: "error" | "warning" | "kept";
  readonly text: string;
  /** The code of a finding. */
  readonly code?: string;
  readonly button?: { readonly name: string; readonly press: () => unknown };
}

export interface Beside {
  readonly notes: readonly ClauseNote[];
  readonly editions: readonly string[];
  /** The one edition that is shown, if only one is. */
  readonly edition?: string;
  readonly found: readonly (readonly [from: number, to: number])[];
}

function noteAt(position: number, { key, tone, text, button }: ClauseNote): Decoration {
  function draw(): HTMLElement {
    const note = element("div", `beside ${tone}`, element("span", "", text));
    if (button) note.append(Object.assign(element("button", "", button.name), { type: "button", onclick: button.press }));
    return note;
  }
  return Decoration.widget(position, draw, { key: `${key} ${text}`, side: -1, stopEvent: () => true, ignoreSelection: true });
}

function decorationsOf(doc: Node, { notes, editions, edition, found }: Beside): DecorationSet {
  const { clauses, starts } = layoutOf(doc);
  const reach = edition === undefined ? undefined : reachOf(clauses, editions);
  const isShown = (at: number): boolean => reach?.[at]?.includes(edition ?? "") ?? true;
  const indices = new Map(clauses.map(({ key }, at) => [key, at]));
  const placed = notes.flatMap((note) => {
    const at = indices.get(note.key);
    return at === undefined || !isShown(at) ? [] : noteAt(doc.resolve(item(starts, at) + 1).after(1), note);
  });
  const hidden = starts.flatMap((start, at) =>
    isShown(at)
      ? []
      : Decoration.node(start, start + (doc.nodeAt(start)?.nodeSize ?? 0), { class: "elsewhere" }, { isHidden: true }),
  );
  return DecorationSet.create(doc, [
    ...placed,
    ...hidden,
    ...found.map(([from, to]) => Decoration.inline(from, to, { class: "found" })),
  ]);
}

export const BESIDE = new PluginKey<DecorationSet>("beside");

/** Whether a step goes beyond the words of one clause. */
function isStructural({ steps, docs }: Transaction): boolean {
  return steps.some((step, at) => {
    const { from, to } = step as { from?: number; to?: number };
    const $from = item(docs, at).resolve(from ?? 0);
    return !$from.parent.isTextblock || (to ?? 0) > $from.end();
  });
}

/** `onHidden` is told when a deletion is stopped because it would take clauses that are not shown. */
export function beside(read: () => Beside, onHidden: () => void): Plugin<DecorationSet> {
  return new Plugin<DecorationSet>({
    key: BESIDE,
    state: {
      init: (_, { doc }) => decorationsOf(doc, read()),
      apply(tr, set) {
        if (tr.getMeta(BESIDE)) return decorationsOf(tr.doc, read());
        return isStructural(tr) ? decorationsOf(tr.doc, { ...read(), found: [] }) : set.map(tr.mapping, tr.doc);
      },
    },
    props: { decorations: (state) => BESIDE.getState(state) },
    filterTransaction(tr, state) {
      const { from, to } = state.selection;
      const isOurs = tr.getMeta(ARRANGED) || tr.getMeta("appendedTransaction") || tr.getMeta("history$");
      const hidden =
        tr.docChanged && !isOurs && from < to ? BESIDE.getState(state)?.find(from + 1, to - 1, (spec) => spec.isHidden) : [];
      if (hidden?.length) onHidden();
      return !hidden?.length;
    },
  });
}
