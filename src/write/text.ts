// A Page as plain text, for e-mail and pipes. Old stands above new, and brackets take the place of underlines.

import { item } from "../document/document.ts";
import { withGridsWhole } from "../layout/grid-parts.ts";
import { type Content, gridLines, labelled, type Node, type Page, type Span, type Table } from "../layout/page.ts";
import { printable } from "./escape.ts";

export const BRACKET_NOTE = "《　》内が変更箇所です。";

export function bracketed(spans: readonly Span[]): string {
  return printable(
    spans
      .map(({ text, changed }) => (changed ? `《${text}》` : text))
      .join("")
      .replace(/》(　?)《/g, "$1"),
  );
}

/** A paragraph or grid as lines of spans, indented with full-width spaces. */
export function linesOf(content: Content): Span[][] {
  const indent: Span = { text: "　".repeat(Math.floor(content.indent ?? 0)) };
  return (content.type === "grid" ? gridLines(content) : [labelled(content)]).map((spans) => [indent, ...spans]);
}

/** Each line of text names its column, so that it is not taken for unchanged text. A grid's lines stand under one name. */
function changedLines(contents: readonly Content[], title: string): string[] {
  // An article's caption and its first line are one provision.
  if (contents.length === 2 && contents[0]?.type === "paragraph" && contents[0].role === "caption")
    return [`［${title}］`, ...contents.flatMap(linesOf).map(bracketed)];
  return contents.flatMap((content) => {
    const lines = linesOf(content).map(bracketed);
    return lines.length > 1 ? [`［${title}］`, ...lines] : lines.map((line) => `［${title}］${line.trimStart()}`);
  });
}

function tableText({ columns, rows }: Table): string {
  const newColumn = columns.findIndex((column) => column.side === "new");
  const lines = withGridsWhole(rows).flatMap((row) => {
    // A moved clause has rows in one column only, and an article's number may change on the line of an unchanged paragraph.
    const isMarked = row.cells.flat().some((content) =>
      linesOf(content)
        .flat()
        .some(({ changed }) => changed),
    );
    const shown =
      row.entries.length || isMarked || !item(row.cells, newColumn).length
        ? columns.flatMap(({ title }, c) => changedLines(item(row.cells, c), title))
        : [
            ...item(row.cells, newColumn).flatMap(linesOf).map(bracketed),
            ...columns.flatMap(({ title, side }, c) => (side === "remarks" ? changedLines(item(row.cells, c), title) : [])),
          ];
    return row.opens ? ["", ...shown] : shown;
  });
  return [BRACKET_NOTE, ...lines, ""].join("\n");
}

export function nodeText(node: Node): string {
  if (node.type === "break") return `\n${"―".repeat(30)}`;
  if (node.type === "chart") return `${printable(node.title)}\n${nodeText(node.grid)}`;
  if (node.type === "table") return tableText(node);
  const text = linesOf(node).map(bracketed).join("\n");
  if (node.type === "grid") return text;
  return node.role === "title" ? `\n${text}\n` : node.level || node.role === "caption" ? `\n${text}` : text;
}

export function writeText(page: Page): string {
  return `${page.nodes
    .map(nodeText)
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .replace(/^\n+|\n+$/g, "")}\n`;
}
