// Edits a table of terms.md, typed with pipes or in HTML, row by row and cell by cell.

import { item } from "../../document/document.ts";
import { cellTexts } from "../../document/row.ts";
import type { Range } from "../../japanese/range.ts";
import { htmlCells } from "../print-terms.ts";
import type { ClauseBlock } from "../terms.ts";
import { arrange, matches, withReplaced } from "./arrange.ts";
import { type Syntax, typed } from "./escape.ts";
import { withNotes } from "./notes.ts";
import { masked } from "./passages.ts";
import { withWords } from "./words.ts";

type Rows = readonly ClauseBlock[];

/** <tr>…</tr>, with the attributes and masked comments after it. */
const HTML_ROW = /(?:\ufdd3+\s*)*<tr[\s>][\s\S]*?<\/tr>(?:[ \t]*(?:\{[^{}\n]*\}|\ufdd3+))*/gi;
/** <td class="a">…</td> */
const HTML_CELL = /<(t[dh])((?:\s[^>]*)?)>([\s\S]*?)<\/t[dh]>/gi;
/** colspan="2" */
const SPANS = /\s+(?:col|row)span\s*=\s*["']?\d+["']?/gi;
/** | --- | :-: | */
const PIPE_RULE = /^[ \t]*[|:-][-:| \t]*\r?$/;
/** What stands before the first cell, the cells, and what stands after the last. */
const PIPE_ROW = /^([ \t]*\|?)(.*?)((?:(?<!\\)\|)?(?:[ \t]*(?:\{(?:#|edition)[^{}]*\}|<!--.*?-->))*\s*)$/s;
const PIPE = /(?<!\\)\|/;

const rangesOf = (source: string, pattern: RegExp): Range[] =>
  Array.from(masked(source).matchAll(pattern), ({ 0: text, index }) => ({ start: index, end: index + text.length }));

const fitsPipes = (rows: Rows): boolean =>
  rows.every(
    ({ cells = [] }, r) =>
      cells.length === rows[0]?.cells?.length && cells.every(({ merged, header }) => !merged && !!header === (r === 0)),
  );

/** For each new cell, the index of the old one. That is the same column, unless columns were added or removed. */
function columnsOf(old: readonly string[], now: readonly string[]): (number | undefined)[] {
  if (old.length === now.length) return [...now.keys()];
  const same = matches(old, now, (a, b) => a === b);
  return withReplaced(same, old.length, () => true);
}

const cellWith = (source: string | undefined, old: string | undefined, now: string, syntax: Syntax): string | undefined =>
  source === undefined || old === undefined ? undefined : withWords(source, [old], [now], syntax);

/** `source` is the row's own line if there is an `old`, and otherwise a neighbour's. */
function pipeRow(source: string, old: ClauseBlock | undefined, now: ClauseBlock): string {
  const [, open = "", inside = "", close = ""] = PIPE_ROW.exec(source) ?? [];
  const [typedCells, texts] = [inside.split(PIPE), old ? cellTexts(old) : []];
  if (old?.text === now.text) return source;
  const pad = inside.includes(" ") ? " " : "";
  const cells = columnsOf(texts, cellTexts(now)).map((from = -1, c) => {
    const text = item(cellTexts(now), c);
    return cellWith(typedCells[from], texts[from], text, "cell") ?? pad + typed(text, "cell") + pad;
  });
  return open + cells.join("|") + (old ? close : close.startsWith("|") ? "|" : "");
}

function pipeRule(source: string, old: ClauseBlock | undefined, now: ClauseBlock): string {
  const [, open = "", inside = "", close = ""] = PIPE_ROW.exec(source) ?? [];
  const rules = inside.split(PIPE);
  const columns = columnsOf(old ? cellTexts(old) : [], cellTexts(now));
  return open + columns.map((from = -1) => rules[from] ?? item(rules, 0).replaceAll(":", "-")).join("|") + close;
}

function htmlRow(source: string, olds: Rows, from: number | undefined, rows: Rows, r: number): string {
  const found = Array.from(source.matchAll(HTML_CELL));
  const [old, now] = [from === undefined ? [] : htmlCells(olds, from), htmlCells(rows, r)];
  if (JSON.stringify(old) === JSON.stringify(now) && from !== undefined) return source;
  const columns = columnsOf(
    old.map(({ text }) => text),
    now.map(({ text }) => text),
  );
  const places = found.map(({ 0: cell, index }) => ({ start: index, end: index + cell.length }));
  const between = /(?<=<\/t[dh]>)\s*(?=<t[dh])/i.exec(source)?.[0] ?? "";
  const cells = now.map(({ tag, spans, text }, c) => {
    const at = columns[c] ?? -1;
    const [, , attributes = "", inside] = found[at] ?? [];
    const kept = old[at]?.spans === spans ? attributes : attributes.replace(SPANS, "") + spans;
    const words = cellWith(inside, old[at]?.text, text, "html") ?? typed(text, "html");
    return { text: `<${tag}${kept}>${words}</${tag}>`, from: columns[c], separator: between };
  });
  return places.length ? arrange(source, places, cells) : `<tr>${cells.map(({ text }) => text).join("")}</tr>`;
}

export function spellTable(rows: Rows, indent: string): string {
  const pipes = fitsPipes(rows);
  const lines = rows.map((row, r) =>
    withNotes(pipes ? pipeRow("| |", undefined, row) : htmlRow("", [], undefined, rows, r), [], [row]),
  );
  const all = pipes ? lines.toSpliced(1, 0, pipeRule("| --- |", undefined, item(rows, 0))) : ["<table>", ...lines, "</table>"];
  return all.map((line) => indent + line).join("\n");
}

/** `partners` gives each of `rows` its index in `olds`. Undefined if the table cannot be edited as it is typed. */
export function editTable(source: string, olds: Rows, rows: Rows, partners: readonly (number | undefined)[]): string | undefined {
  const from = withReplaced(partners, olds.length, () => true);
  const noted = (text: string, r: number): string => {
    const old = olds[from[r] ?? -1];
    return withNotes(text, old ? [old] : [], [item(rows, r)]);
  };
  const html = rangesOf(source, HTML_ROW);
  if (html.length === olds.length) {
    const texts = html.map(({ start, end }) => source.slice(start, end));
    const separator = /\n[ \t]*$/.exec(source.slice(0, html.at(-1)?.start))?.[0] ?? "";
    const model = /<tr[\s>][\s\S]*<\/tr>/i.exec(texts.at(-1) ?? "")?.[0].replace(/<!--[\s\S]*?-->/g, "") ?? "";
    const placed = rows.map(({ cells }, r) => ({
      text: noted(htmlRow(texts[from[r] ?? -1] ?? model, olds, from[r], rows, r), r),
      from: from[r],
      separator,
      late: !cells?.every(({ header, merged }) => header || merged),
    }));
    return arrange(source, html, placed);
  }
  const [header = "", rule = "", ...body] = source.split("\n");
  if (!PIPE_RULE.test(rule) || body.length + 1 < olds.length || !fitsPipes(rows)) return undefined;
  const texts = [header, ...body];
  const model = item(texts, olds.length - 1);
  const lines = rows.map((row, r) => noted(pipeRow(texts[from[r] ?? -1] ?? model, olds[from[r] ?? -1], row), r));
  return [...lines.toSpliced(1, 0, pipeRule(rule, olds[0], item(rows, 0))), ...texts.slice(olds.length)].join("\n");
}
