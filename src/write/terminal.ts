// A Page for a terminal: old and new side by side, in colour if wanted.

import { item } from "../document/document.ts";
import { displayWidth } from "../japanese/width.ts";
import { type Column, type Page, type Span, type Table, textOf } from "../layout/page.ts";
import { printable } from "./escape.ts";
import { BRACKET_NOTE, bracketed, linesOf, nodeText } from "./text.ts";
import { wrapSpans } from "./wrap.ts";

export interface Terminal {
  readonly columns: number;
  readonly colour: boolean;
}

/** The terminal's codes for each kind of text: 4 underlines, 31 is red, 32 is green and 1 is bold. */
const SGR = { old: "4;31", new: "4;32", remarks: "4", bold: "1" } as const;
const RULE = " | ";

function tableLines(table: Table, { columns, colour }: Terminal): string[] {
  const paint = (text: string, code: string): string => (colour ? `\u001b[${code}m${text}\u001b[0m` : text);
  const widths = table.columns.map(({ share }) =>
    Math.max(8, Math.floor((columns - 1 - RULE.length * (table.columns.length - 1)) * share)),
  );
  const rule = widths.map((width) => "-".repeat(width)).join("-+-");
  const cell = (line: readonly Span[], column: Column, width: number): string =>
    line
      .map(({ text, changed, strong }) => (changed ? paint(text, SGR[column.side]) : strong ? paint(text, SGR.bold) : text))
      .join("") + " ".repeat(Math.max(0, width - displayWidth(textOf(line))));
  const across = (cells: readonly (readonly Span[][])[]): string[] =>
    Array.from({ length: Math.max(...cells.map((lines) => lines.length)) }, (_, k) =>
      table.columns
        .map((column, c) => cell(item(cells, c)[k] ?? [], column, item(widths, c)))
        .join(RULE)
        .trimEnd(),
    );
  const rows = table.rows.flatMap((row) => {
    const cells = row.cells.map((contents, c) =>
      contents
        .flatMap(linesOf)
        .flatMap((spans) => wrapSpans(colour ? spans : [{ text: bracketed(spans) }], item(widths, c)))
        .map((line) => line.map((span) => ({ ...span, text: printable(span.text).replace("\n", "") }))),
    );
    return [...(row.opens ? [rule] : []), ...across(cells)];
  });
  return [
    colour ? table.note : BRACKET_NOTE,
    ...across(table.columns.map(({ title }) => [[{ text: printable(title), strong: true }]])),
    ...rows,
    rule,
  ];
}

export function writeTerminal(page: Page, terminal: Terminal): string {
  return `${page.nodes
    .map((node) => (node.type === "table" ? tableLines(node, terminal).join("\n") : nodeText(node)))
    .join("\n")
    .replace(/^\n/, "")}\n`;
}
