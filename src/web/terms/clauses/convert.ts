// Clauses as the editor's nodes, and back. What has not changed stays the same object both ways, so a key costs little.

import { Fragment, type Node } from "prosemirror-model";
import { TableMap } from "prosemirror-tables";
import { item } from "../../../document/document.ts";
import { splitBefore } from "../../../document/grouping.ts";
import { type CellFormat, rowOf } from "../../../document/row.ts";
import { rememberedFor } from "../../../japanese/remembered.ts";
import type { Clauses, EditedClause } from "../../../merge/editing/clause.ts";
import { WHOLE_MARK } from "../../../merge/editing/settle.ts";
import { AROUND_BINDINGS, asWords, LITERAL_BRACE } from "../../../source/spelt-bindings.ts";
import { type Facts, factsOf, schema } from "./schema.ts";

/** Control characters, marks of no width, and the noncharacters that the readers use as stand-ins. */
const UNWRITABLE = /[^\P{Cc}\n\t]|[\ufdd0-\ufdef\ufeff\u2028\u2029]/gu;

export function inlineOf(text: string): Node[] {
  const words = (piece: string): Node[] =>
    piece.split(AROUND_BINDINGS).flatMap((part, at) => {
      if (at % 2) return schema.node("value", { binding: part.slice(2, -2) });
      return part ? schema.text(part.replaceAll(LITERAL_BRACE, "{")) : [];
    });
  let at = 0;
  const marked = Array.from(text.matchAll(WHOLE_MARK)).flatMap(({ 0: mark, index }) => {
    const before = words(text.slice(at, index));
    at = index + mark.length;
    return [...before, schema.node("conflict", { mark })];
  });
  return [...marked, ...words(text.slice(at))];
}

export function textOf({ content }: Fragment): string {
  const spelt = ({ text, attrs }: Node): string =>
    text === undefined ? (attrs.mark ?? `{{${attrs.binding}}}`) : asWords(text.replace(UNWRITABLE, "").replaceAll("\t", " "));
  return content.map(spelt).join("");
}

/** The clauses of each node at the top of the document, and that node by the first of its clauses. */
const clausesByNode = new WeakMap<Node, Clauses>();
const nodeByClause = new WeakMap<EditedClause, Node>();

function remember(node: Node, clauses: Clauses): Node {
  clausesByNode.set(node, clauses);
  if (clauses[0]) nodeByClause.set(clauses[0], node);
  return node;
}

const factsFrom = ({ text: _text, cells: _cells, ...facts }: EditedClause): Facts => facts;

function tableOf(rows: Clauses): Node {
  const nodes = rows.map((row, r) => {
    const { cells = [] } = row;
    const own = cells.flatMap(({ text, header, merged }, c) => {
      let [colspan, rowspan] = [1, 1];
      while (cells[c + colspan]?.merged === "left") colspan++;
      while (rows[r + rowspan]?.cells?.[c]?.merged === "above") rowspan++;
      const line = schema.node("line", null, inlineOf(text));
      return merged ? [] : schema.node(header ? "table_header" : "table_cell", { colspan, rowspan }, line);
    });
    return schema.node("table_row", { facts: factsFrom(row) }, own);
  });
  return schema.node("table", null, nodes);
}

function nodeOf(clauses: Clauses): Node {
  const first = item(clauses, 0);
  const known = nodeByClause.get(first);
  const its = known && clausesByNode.get(known);
  if (known && its?.length === clauses.length && its.every((clause, at) => clause === clauses[at])) return known;
  return remember(
    first.cells ? tableOf(clauses) : schema.node("clause", { facts: factsFrom(first) }, inlineOf(first.text)),
    clauses,
  );
}

export const nodesOf = (clauses: Clauses): Node[] =>
  splitBefore(clauses, (clause, previous) => !clause.cells || !previous.cells || !!clause.opensTable).map(nodeOf);

export const documentOf = (clauses: Clauses): Node =>
  schema.node("doc", null, clauses.length ? nodesOf(clauses) : schema.node("clause"));

/** A node that the browser or the table commands made has this key until it is given one. */
export const NO_KEY = -1;

function rowsOf(table: Node): EditedClause[] {
  const { width, map } = TableMap.get(table);
  const depth = table.children.map(factsOf).find(Boolean)?.depth ?? 0;
  return table.children.map((row, r) => {
    const cells = map.slice(r * width, (r + 1) * width).flatMap((position, c): (CellFormat & { text: string })[] => {
      const [cell, at] = [position ? table.nodeAt(position) : undefined, r * width + c];
      if (!cell) return [];
      if (map[at - width] === position) return [{ text: "", merged: "above" }];
      if (c && map[at - 1] === position) return [{ text: "", merged: "left" }];
      const text = cell.children.map(({ content }) => textOf(content)).join("\n");
      return [{ text, header: cell.type.name === "table_header" || undefined }];
    });
    return { key: NO_KEY, depth, ...factsOf(row), kind: "row", opensTable: !r || undefined, ...rowOf(cells) };
  });
}

export function clausesOfNode(node: Node): Clauses {
  const known = clausesByNode.get(node);
  if (known) return known;
  const clauses: Clauses = node.isTextblock
    ? [{ key: NO_KEY, depth: 0, kind: "paragraph", ...factsOf(node), text: textOf(node.content) }]
    : rowsOf(node);
  remember(node, clauses);
  return clauses;
}

interface Layout {
  readonly clauses: Clauses;
  /** For each clause, the position before its node, which for a row is within its table. */
  readonly starts: readonly number[];
}

export const layoutOf: (doc: Node) => Layout = rememberedFor((doc: Node) => {
  const [clauses, starts]: [EditedClause[], number[]] = [[], []];
  doc.forEach((node, start) => {
    clauses.push(...clausesOfNode(node));
    if (node.isTextblock) starts.push(start);
    else node.forEach((_, offset) => void starts.push(start + 1 + offset));
  });
  return { clauses, starts };
});

export const clausesOf = (doc: Node): Clauses => layoutOf(doc).clauses;

/** The index of the clause that holds a position. */
export const indexAt = (doc: Node, position: number): number =>
  Math.max(
    0,
    layoutOf(doc).starts.findLastIndex((start) => start <= position),
  );

/** How far into its node an offset of a clause's text is. A chip counts as one. */
export const sizeOf = (text: string): number => Fragment.from(inlineOf(text)).size;
