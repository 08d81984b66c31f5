// Prints an imported document as the text of a new terms.md.

import { type Block, item } from "../document/document.ts";
import { type Label, labelKey, splitLabel } from "../document/label.ts";
import { cellTexts } from "../document/row.ts";
import { FULL_STOP } from "../japanese/sentences.ts";
import { withoutAnchors } from "../read/markdown/markdown.ts";
import { type ClauseBlock, OPENS_MARKUP } from "./terms.ts";

/** 1. or 1), which Markdown takes for a list. */
const LIST_LABEL = /^\d+[.)]$/;
/** What Markdown takes for a list, heading, quotation, rule or fence at the start of a line. */
export const OPENS_BLOCK = /^[-+#>=~]/;

export const isListed = ({ label, kind }: ClauseBlock): boolean =>
  label?.family === "bullet" || (kind !== "heading" && LIST_LABEL.test(label?.text ?? ""));

/** Markdown is kept as it is, with its comments. A site's anchors are removed, and what would be taken for a binding is escaped. */
export function importMarkdown(source: string): string {
  return withoutAnchors(source.replace(/\r\n?/g, "\n"))
    .replace(OPENS_MARKUP, "\\{")
    .replace(/\\\{\\\{/g, "\\{{");
}

const escapeText = (text: string): string =>
  text.replace(/[\\`*_<|]|\](?=\()|&(?=#?\w+;)|(?<=\{)%/g, "\\$&").replaceAll("\n", "<br>");
const escapeHtml = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("{%", "{&#37;").replaceAll("\n", "<br>");

export const pictureNote = ({ digest }: Pick<Block, "digest"> = {}): string =>
  digest ? `<!-- yakkan-picture ${digest} -->` : "";

/** Markup is held between noncharacters, in hexadecimal, while the text around it is escaped. */
const HELD = /\ufdd3([\da-f ]*)\ufdd4/g;
const held = (markup: string): string =>
  `\ufdd3${Array.from(markup, (letter) => letter.codePointAt(0)?.toString(16)).join(" ")}\ufdd4`;
const unheld = (_: string, codes: string): string =>
  String.fromCodePoint(...codes.split(" ").map((code) => Number.parseInt(code, 16)));

/** Gives text that is printed as a binding. Braces that a block's text merely contains are escaped. */
export const bindingOf = (name: string): string => held(`{{${name}}}`);
const limitOf = ({ editions }: ClauseBlock): string => (editions ? held(` {editions=${editions.join(",")}}`) : "");
const notesOf = (block: ClauseBlock): string => limitOf(block) + pictureNote(block);

export interface HtmlCell {
  readonly tag: "th" | "td";
  /** Its colspan and rowspan attributes, each after a space. */
  readonly spans: string;
  readonly text: string;
}

/** The cells of a table's row that no neighbour covers. */
export function htmlCells(rows: readonly Block[], r: number): HtmlCell[] {
  const { cells = [] } = item(rows, r);
  return cells.flatMap((cell, c) => {
    let [colspan, rowspan] = [1, 1];
    while (cells[c + colspan]?.merged === "left") colspan++;
    while (rows[r + rowspan]?.cells?.[c]?.merged === "above") rowspan++;
    const spans = `${colspan > 1 ? ` colspan="${colspan}"` : ""}${rowspan > 1 ? ` rowspan="${rowspan}"` : ""}`;
    return cell.merged ? [] : { tag: cell.header ? "th" : "td", spans, text: cell.text };
  });
}

function tableMarkdown(rows: readonly ClauseBlock[]): string {
  const texts = rows.map(cellTexts);
  const regular = rows.every(
    (row, r) => row.cells?.every((cell) => !cell.merged) && item(texts, r).length === item(texts, 0).length,
  );
  if (regular) {
    const lines = texts.map(
      (cells, r) => `| ${cells.map(escapeText).join(" | ")}${limitOf(item(rows, r))} |${pictureNote(rows[r])}`,
    );
    return lines.toSpliced(1, 0, `|${" --- |".repeat(item(texts, 0).length)}`).join("\n");
  }
  const lines = rows.map((row, r) => {
    const cells = htmlCells(rows, r).map(({ tag, spans, text }) => `<${tag}${spans}>${escapeHtml(text)}</${tag}>`);
    return `<tr>${cells.join("")}</tr>${notesOf(row)}`;
  });
  return ["<table>", ...lines, "</table>"].join("\n");
}

/** Keeps the start of an unnumbered line from being read as a label or as markup. */
function guarded(text: string, isContents: boolean): string {
  const risky = OPENS_BLOCK.test(text) || (!isContents && splitLabel(text));
  return risky ? `&#${text.codePointAt(0)};${escapeText(text.slice(1))}` : escapeText(text);
}

/** A plain bullet becomes Markdown's -. A sign such as □ or ■ has a meaning, and stays. */
const bulleted = (label: Label, text: string): string =>
  labelKey(label) ? `${label.text}　${escapeText(text)}` : `- ${guarded(text, false)}`;

/** The plain layout reads best. The indented one also shows which item a paragraph belongs to, where numbers alone do not. */
export const LAYOUTS = ["plain", "indented"] as const;
export type Layout = (typeof LAYOUTS)[number];

/** Any other format is written out from its clause tree, a paragraph for each block. */
export function importDocument({ blocks }: { readonly blocks: readonly ClauseBlock[] }, layout: Layout = "plain"): string {
  const paragraphs: string[] = [];
  const levels: number[] = [];
  const indents: number[] = [];
  const latest = new Map<number, Block>();
  blocks.forEach((block, at) => {
    const { kind, label, text, parent } = block;
    const above = blocks[parent];
    const listed = isListed(block);
    levels.push((levels[parent] ?? 1) + Number(kind === "heading"));
    const holder = above?.kind === "heading" ? undefined : above?.label;
    // The reader ignores an indent of one space as a slip, so even the outermost paragraph has two.
    const step = layout === "indented" ? holder && 2 : holder && (listed || holder.family === "bullet") && 4;
    indents.push((indents[parent] ?? (layout === "indented" ? 2 : 0)) + (step || 0));
    // Markdown would display a repeated number as the next one; a full-width space keeps it out of a list.
    const repeats = label && (latest.get(parent)?.label?.number[0] ?? 0) >= (label.number[0] ?? 1);
    if (label) latest.set(parent, block);
    const numbered =
      label?.family === "bullet"
        ? bulleted(label, text)
        : label
          ? `${label.text}${!text ? "" : listed && !repeats ? " " : "　"}${escapeText(text)}`
          : guarded(text, kind === "contents");
    if (block.cells) {
      const end = blocks.findIndex((row, k) => k > at && (!row.cells || row.opensTable));
      if (block.opensTable) paragraphs.push(tableMarkdown(blocks.slice(at, end < 0 ? undefined : end)));
    } else if (block.runIn) paragraphs.push(`${text ? `${escapeText(text)}\n` : ""}${label?.text}　`);
    else if (above?.runIn && parent === at - 1)
      paragraphs.push(paragraphs.pop() + escapeText(text) + limitOf(above) + pictureNote(block));
    else if (kind === "title" || kind === "heading")
      paragraphs.push(`${"#".repeat(kind === "title" ? 1 : Math.min(6, item(levels, at)))} ${numbered}${notesOf(block)}`);
    // Two spaces are Markdown's line break: they keep an unfinished line from being joined to the next.
    else
      paragraphs.push(
        " ".repeat(item(indents, at)) +
          numbered +
          notesOf(block) +
          (text.endsWith(FULL_STOP) || blocks[at + 1]?.label || at + 1 === blocks.length ? "" : "  "),
      );
  });
  return importMarkdown(`${paragraphs.join("\n\n")}\n`).replace(HELD, unheld);
}
