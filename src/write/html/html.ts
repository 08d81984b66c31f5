// A Page as one self-contained HTML file.

import { item } from "../../document/document.ts";
import {
  byFraction,
  type Content,
  extentOf,
  type Grid,
  type Node,
  type Page,
  type Paragraph,
  type Row,
  type Span,
  splitAtEquals,
  type Table,
  textOf,
} from "../../layout/page.ts";
import { escapeMarkup } from "../escape.ts";
import { chartSvg } from "./chart.ts";
import { PAGE_STYLE } from "./style.ts";

/** The element that underlines: <del> on the old side, <ins> on the new. */
type Underline = "ins" | "del";

/** A row with less markup than this, about a third of a page, is never split between pages. */
const SHORT_ROW = 1200;

/** In a table of few columns, a cell of few characters is kept on one line. */
const [FEW_COLUMNS, BRIEF] = [4, 11];

function spanHtml({ text, changed, strong, href }: Span, underline: Underline): string {
  let html = escapeMarkup(text).replaceAll("\n", "<br>");
  if (changed) html = `<${underline}>${html}</${underline}>`;
  if (strong) html = `<b>${html}</b>`;
  return href ? `<a href="${escapeMarkup(href)}">${html}</a>` : html;
}

function spansHtml(spans: readonly Span[], underline: Underline): string {
  const html = (group: readonly Span[], part: Span["part"]): string =>
    group
      .filter((span) => span.part === part)
      .map((span) => spanHtml(span, underline))
      .join("");
  const fraction = (group: readonly Span[]): string =>
    `<span class="fraction"><span>${html(group, "over")}</span><span class="bar">${html(group, "bar")}</span><span>${html(group, "under")}</span></span>`;
  return byFraction(spans)
    .map((group) => (group[0]?.part ? fraction(group) : html(group, undefined)))
    .join("");
}

function paragraphHtml({ role, label, spans, indent = 0, hang, align, level }: Paragraph, underline: Underline): string {
  const hanging = hang ?? (label ? 1 : 0);
  const styles = [indent + hanging && `padding-left:${indent + hanging}em`, hanging && `text-indent:-${hanging}em`].filter(
    Boolean,
  );
  const classes = [role !== "text" && role, align].filter(Boolean);
  const tag = level ? `h${Math.min(level, 4)}` : "p";
  const attributes =
    (classes.length ? ` class="${classes.join(" ")}"` : "") + (styles.length ? ` style="${styles.join(";")}"` : "");
  const number = !label
    ? ""
    : hang
      ? `<span class="label" style="min-width:${hang}em">${spanHtml(label, underline)}${label.text === "・" ? "" : " "}</span>`
      : `${spanHtml(label, underline)}${spans.length ? "　" : ""}`;
  const [start, rest] = role === "formula" ? splitAtEquals(spans) : [spans, []];
  return `<${tag}${attributes}>${number}${spansHtml(start, underline)}${rest.length ? `<span class="equals">${spansHtml(rest, underline)}</span>` : ""}</${tag}>`;
}

function gridHtml(grid: Grid, underline: Underline): string {
  const rows = grid.rows.map((row, r) => {
    const cells = row.map((cell, c) => {
      if (cell.merged) return "";
      const { colspan, rowspan } = extentOf(grid, r, c);
      const tag = cell.header ? "th" : "td";
      const classes =
        cell.align && !cell.header ? cell.align : row.length <= FEW_COLUMNS && textOf(cell.spans).length <= BRIEF && "brief";
      const attributes = [
        colspan > 1 && ` colspan="${colspan}"`,
        rowspan > 1 && ` rowspan="${rowspan}"`,
        classes && ` class="${classes}"`,
      ];
      return `<${tag}${attributes.filter(Boolean).join("")}>${spansHtml(cell.spans, underline)}</${tag}>`;
    });
    return `<tr>${cells.join("")}</tr>`;
  });
  const headed =
    grid.rows[0]?.every((cell) => cell.header || cell.merged) && !grid.rows[1]?.some((cell) => cell.merged === "above");
  const body = headed ? `<thead>${rows[0]}</thead><tbody>${rows.slice(1).join("")}</tbody>` : rows.join("");
  return `<div class="scroll"${grid.indent ? ` style="padding-left:${grid.indent}em"` : ""}><table class="grid">${body}</table></div>`;
}

function contentHtml(content: Content, underline: Underline): string {
  return content.type === "grid" ? gridHtml(content, underline) : paragraphHtml(content, underline);
}

export function rowHtml(table: Table, row: Row, at: number): string {
  const cells = table.columns.map((column, c) =>
    item(row.cells, c)
      .map((content) => contentHtml(content, column.side === "old" ? "del" : "ins"))
      .join(""),
  );
  const classes = [
    row.opens && "opens",
    (table.rows[at + 1]?.opens ?? true) && "closes",
    row.leads && "leads",
    !row.entries.length && "same",
    cells.every((html) => html.length < SHORT_ROW) && "short",
  ];
  // The roles keep it a table for a screen reader when a narrow screen stacks the cells.
  const tds = table.columns.map(
    (column, c) => `<td role="cell" class="${column.side}" data-column="${escapeMarkup(column.title)}">${cells[c]}</td>`,
  );
  return `<tr role="row" class="${classes.filter(Boolean).join(" ")}">${tds.join("")}</tr>`;
}

function tableHtml(table: Table): string {
  const headings = table.columns.map(
    ({ title, share }) =>
      `<th role="columnheader" scope="col" style="width:${Math.round(share * 100)}%">${escapeMarkup(title)}</th>`,
  );
  return [
    `<table class="table" role="table" aria-label="${escapeMarkup(table.title)}">`,
    `<caption>${escapeMarkup(table.note)}</caption>`,
    `<thead><tr role="row">${headings.join("")}</tr></thead>`,
    "<tbody>",
    ...table.rows.map((row, at) => rowHtml(table, row, at)),
    // A footer repeats in print, and so closes the frame at the foot of each page.
    `</tbody><tfoot aria-hidden="true"><tr><td colspan="${table.columns.length}"></td></tr></tfoot></table>`,
  ].join("\n");
}

function nodeHtml(node: Node): string {
  if (node.type === "break") return '<hr class="break">';
  if (node.type === "chart") return chartSvg(node);
  return node.type === "table" ? tableHtml(node) : contentHtml(node, "ins");
}

/** The content alone, for an element of class `yakkan`. */
export function writeHtmlBody(page: Page): string {
  return page.nodes.map(nodeHtml).join("\n");
}

export function writeHtml(page: Page): string {
  return `<!doctype html>
<html lang="ja">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeMarkup(page.title)}</title>
<style>${PAGE_STYLE}
</style>
</head>
<body>
<main class="yakkan">
${writeHtmlBody(page)}
</main>
</body>
</html>
`;
}
