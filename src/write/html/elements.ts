// The pieces of HTML that a page, the public site and Markdown all write.

import { extentOf, type Grid, type Span } from "../../layout/page.ts";
import { escapeMarkup } from "../escape.ts";

/** The policy forbids scripts, and forbids fetching anything. */
export const HEAD_OPENING = `<!doctype html>
<html lang="ja">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`;

/** Wraps `html`, which is the span's text, in the elements that the span asks for. */
export function withBoldAndLink({ strong, href }: Span, html: string): string {
  const inner = strong ? `<b>${html}</b>` : html;
  return href ? `<a href="${escapeMarkup(href)}">${inner}</a>` : inner;
}

/** Writes the cell at a place of a grid, with `html` in it. A cell that a merged neighbour covers gives nothing. */
export function cellHtml(grid: Grid, row: number, column: number, html: string, className: string | false = false): string {
  const cell = grid.rows[row]?.[column];
  if (!cell || cell.merged) return "";
  const { colspan, rowspan } = extentOf(grid, row, column);
  const tag = cell.header ? "th" : "td";
  const attributes = [
    colspan > 1 && ` colspan="${colspan}"`,
    rowspan > 1 && ` rowspan="${rowspan}"`,
    className && ` class="${className}"`,
  ];
  return `<${tag}${attributes.filter(Boolean).join("")}>${html}</${tag}>`;
}
