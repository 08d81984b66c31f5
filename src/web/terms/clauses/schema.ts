// The editor's document: a flat list of clauses and tables. A clause's number is an attribute, and is never typed over.

import { type DOMOutputSpec, type Node, Schema } from "prosemirror-model";
import { tableNodes } from "prosemirror-tables";
import type { EditedClause } from "../../../merge/editing/clause.ts";

/** All of a clause but its words. A row that was just added has none yet. */
export type Facts = Omit<EditedClause, "text" | "cells">;

export const factsOf = (node: Node): Facts | undefined => node.attrs.facts ?? undefined;

/** Items are indented no further than this, so that a deep one still has room. */
const DEEPEST = 8;

function attributesOf(node: Node): Record<string, string | undefined> {
  const { kind = "paragraph", depth = 0, label, editions } = factsOf(node) ?? {};
  return {
    class: `clause ${kind === "formula" ? "paragraph" : kind}`,
    "data-depth": String(Math.min(depth, DEEPEST)),
    "data-label": label?.text,
    "data-only": editions && `${editions.join("・")}のみ`,
  };
}

const tables = tableNodes({ tableGroup: "block", cellContent: "line+", cellAttributes: {} });
const facts = { facts: { default: null } };
/** A line break within a clause is a character of its text. */
const words = { content: "inline*", whitespace: "pre" } as const;
const atom = { group: "inline", inline: true, atom: true } as const;

export const schema = new Schema({
  nodes: {
    doc: { content: "block+" },
    clause: {
      ...words,
      group: "block",
      attrs: facts,
      parseDOM: [{ tag: "p", preserveWhitespace: "full" }],
      toDOM: (node): DOMOutputSpec => ["p", attributesOf(node), 0],
    },
    line: { ...words, toDOM: (): DOMOutputSpec => ["div", 0] },
    ...tables,
    table_row: {
      ...tables.table_row,
      attrs: facts,
      toDOM: (node): DOMOutputSpec => ["tr", { "data-only": attributesOf(node)["data-only"] }, 0],
    },
    text: { group: "inline" },
    value: { ...atom, attrs: { binding: {} }, toDOM: (): DOMOutputSpec => ["span", { class: "chip" }] },
    conflict: { ...atom, attrs: { mark: {} }, toDOM: (): DOMOutputSpec => ["span", { class: "chip" }] },
  },
});
