// How a value, a formula, a table of prices and a conflict look among the words. None of them can be typed into.

import type { Node } from "prosemirror-model";
import type { NodeViewConstructor } from "prosemirror-view";
import { AROUND_BINDINGS, LITERAL_BRACE } from "../../../source/spelt-bindings.ts";
import type { Value } from "../../../tasks/edit/values.ts";

export type ValuesByBinding = ReadonlyMap<string, Value>;

export function element(tag: string, className: string, ...children: (string | HTMLElement)[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** What a value reads in one edition, or else in the first that has it. */
const shownIn = ({ shown }: Value, edition: string | undefined): Value["shown"][string] | undefined =>
  edition !== undefined && Object.hasOwn(shown, edition) ? shown[edition] : Object.values(shown)[0];

export const differs = ({ shown }: Value): boolean => new Set(Object.values(shown).map(String)).size > 1;

export function figureOf(value: Value | undefined, edition?: string): string {
  const shown = value && shownIn(value, edition);
  return typeof shown === "string" ? shown : `［${value?.label ?? "値"}${shown ? "の表" : ""}］`;
}

/** A clause's text as it reads. */
export const wordsOf = (text: string, values: ValuesByBinding, edition?: string): string =>
  text
    .split(AROUND_BINDINGS)
    .map((piece, at) => (at % 2 ? figureOf(values.get(piece.slice(2, -2)), edition) : piece.replaceAll(LITERAL_BRACE, "{")))
    .join("");

function chipOf(value: Value | undefined, edition: string | undefined): HTMLElement {
  const shown = value && shownIn(value, edition);
  if (!value || shown === undefined)
    return element("span", "chip error", "値がありません", element("small", "", value?.label ?? ""));
  const note = edition === undefined && differs(value) ? `・${Object.keys(value.shown)[0]}の場合` : "";
  if (typeof shown === "string") {
    const name = value.kind === "formula" ? "算式" : value.label;
    return element("span", value.kind === "formula" ? "chip equation" : "chip", shown, element("small", "", name + note));
  }
  const rows = shown.map((cells) => element("span", "", ...cells.map((cell) => element("span", "", cell))));
  return element("span", "chip rates", element("small", "", `料金表：${value.label}${note}`), element("span", "grid", ...rows));
}

export const chipsFor = (values: ValuesByBinding, edition: string | undefined): Record<string, NodeViewConstructor> => ({
  value: ({ attrs }: Node) => ({ dom: chipOf(values.get(attrs.binding), edition) }),
  conflict: () => ({ dom: element("span", "chip conflict error", "変更の重なり：どちらの文言にするか選んでください") }),
});
