// Reads terms.md as a clause tree. Its bindings are not yet filled with values.
//
//   イ 単価が{{base}}を下回るとき {#below editions=east}
//     → label イ, id below, for the edition east, parts ["単価が", { binding: "base" }, "を下回るとき"]
//
// While the Markdown is read, each binding is held by a stand-in made of noncharacters, which no document contains.

import { type Block, item } from "../document/document.ts";
import type { Finding } from "../document/finding.ts";
import type { LeftOut } from "../document/left-out.ts";
import { type Message, say } from "../document/message.ts";
import { type CellFormat, formatOf, withText } from "../document/row.ts";
import { type Replacement, replaced } from "../japanese/range.ts";
import { rememberedLately } from "../japanese/remembered.ts";
import { visibleSource } from "../read/markdown/markdown.ts";
import { readDocument } from "../read/read.ts";
import { AROUND_BINDINGS, asWords, LITERAL_BRACE } from "./spelt-bindings.ts";

export type Part = string | { readonly binding: string; readonly line?: number };

/** A block whose text may hold bindings. */
export interface Clause extends Omit<Block, "text" | "cells" | "bindings" | "fractions"> {
  /** The cells of a row. Their text is in `parts`. */
  readonly cells?: readonly (CellFormat & { readonly text?: never })[];
  readonly parts: readonly Part[];
  /** The editions that have it; all, if undefined. */
  readonly editions?: readonly string[];
}

export interface Terms {
  readonly file: string;
  readonly source: string;
  readonly clauses: readonly Clause[];
  /** All the editions that the file serves, if the caller knows them. Only then can an edit keep a limit that names them all. */
  readonly editions?: readonly string[];
  /** Each is placed at the index of a clause. */
  readonly leftOut?: readonly LeftOut[];
  readonly findings: readonly Finding[];
}

/** What would otherwise be read as a binding or as attributes. A backslash before it keeps it text. */
export const OPENS_MARKUP = /\{(?=\{|#|editions?\s*=)/g;
/** \{{, {{cap}}, a {{ that is not closed, or {#fee editions=east} */
const MARKUP = /\\\{(?:\{|(?=#|editions?\s*=))|\{\{([^{}\n]*)\}\}|\{\{|[ \t]*\{((?:#|editions?\s*=)[^{}\n]*)\}/g;
/** A binding's number between two noncharacters. */
const STAND_IN = /\ufdd0(\d+)[＝×]*\ufdd1/;
/** #fee or editions=east,west */
const ATTRIBUTE = /^(?:#([\p{L}\p{N}_-]+)|editions=([^\s=]+))$/u;

type Attributes = Pick<Clause, "id" | "editions">;

export const bindingName = (typed: string): string => typed.trim().replace(/\s+/g, " ").normalize("NFC");

function readAttributes(text: string): Attributes | undefined {
  const found = text
    .trim()
    .replace(/\s*([,=])\s*/g, "$1")
    .split(/\s+/)
    .map((word) => ATTRIBUTE.exec(word));
  if (found.includes(null)) return undefined;
  return { id: found.find((match) => match?.[1])?.[1], editions: found.find((match) => match?.[2])?.[2]?.split(",") };
}

/** The block that a line belongs to: the first that starts on it, or else the one that continues on it. The line of an article's number belongs to the article. */
function blockAt(blocks: readonly Block[], line: number): number {
  const last = blocks.findLastIndex((block) => block.line <= line);
  const first = blocks.findIndex((block) => block.line === blocks[last]?.line);
  return blocks[first - 1]?.runIn ? first - 1 : first;
}

/** Takes an offset in a text that has had `replacements` made, and gives the offset in the text as it was before. */
export const offsetBefore = (replacements: readonly Replacement[], offset: number): number =>
  replacements.reduce((at, { start, end, text }) => (start + text.length <= at ? at + end - start - text.length : at), offset);

async function read(source: string, file: string): Promise<Terms> {
  const visible = visibleSource(source);
  const bindings: Part[] = [];
  const attributes: (Attributes & { readonly line: number })[] = [];
  const findings: Finding[] = [];
  const cursor = { offset: 0, line: 1 };
  function standInFor({ 0: text, 1: binding, 2: words, index: offset }: RegExpExecArray): string {
    if (visible[offset] === "\ufeff") return text;
    for (; cursor.offset < offset; cursor.offset++) if (source[cursor.offset] === "\n") cursor.line++;
    const { line } = cursor;
    const report = (cause: Message, remedy: Message): string => {
      findings.push({ code: "bad-binding", severity: "error", path: [], file, line, cause, remedy });
      return "";
    };
    if (text.startsWith("\\")) return LITERAL_BRACE.repeat(text.length - 1);
    if (binding !== undefined) {
      const number = bindings.push({ binding: bindingName(binding), line }) - 1;
      // The signs make the outliner treat the line as a formula, which is never joined to the one before.
      return `\ufdd0${number}${/^\s*(?:formula|table)\s/.test(binding) ? "＝×" : ""}\ufdd1`;
    }
    if (words === undefined)
      return report(
        say("{{ is not closed.", "{{ が閉じられていません。"),
        say(
          "Close it with }} on the same line, or write \\{{ for the braces themselves.",
          "同じ行で }} と閉じてください。括弧そのものは \\{{ と書きます。",
        ),
      );
    const read = readAttributes(words);
    if (read) attributes.push({ ...read, line });
    return read
      ? ""
      : report(
          say(`{${words}} cannot be read.`, `{${words}} を解釈できません。`),
          say(
            "Write {#id}, {editions=a,b} or {#id editions=a,b}.",
            "{#id}、{editions=a,b}、{#id editions=a,b} のいずれかの形で書いてください。",
          ),
        );
  }
  const standIns = Array.from(source.matchAll(MARKUP), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
    text: standInFor(match),
  }));
  const { blocks, leftOut } = await readDocument(replaced(source, standIns), file);
  const clauses = blocks.map(({ text, cells, span: masked, ...block }): Clause => {
    const parts = text
      .replaceAll(LITERAL_BRACE, "{")
      .split(STAND_IN)
      .map((piece, at) => (at % 2 ? (bindings[Number(piece)] ?? piece) : piece));
    // The start is counted from the character before it, so that attributes at either end are within the span.
    const span = masked && { start: offsetBefore(standIns, masked.start - 1) + 1, end: offsetBefore(standIns, masked.end) };
    return { ...block, span, cells: cells?.map(formatOf), parts: parts.filter((part) => part !== "") };
  });
  for (const { line, id, editions } of attributes) {
    const at = Math.max(0, blockAt(blocks, line));
    clauses[at] = { ...item(clauses, at), ...(id && { id }), ...(editions && { editions }) };
  }
  return { file, source, clauses, leftOut, findings };
}

/** An edit reads the text that it began from, the last one saved, the one that it writes, the draft's base and the working text. */
const TEXTS_IN_USE = 6;

export const readTerms: (source: string, file: string) => Promise<Terms> = rememberedLately(TEXTS_IN_USE, read);

/** Joins the parts of a clause. Each binding is spelt as it is typed, unless `show` gives its text. */
export const textOfParts = (parts: readonly Part[], show = (binding: string): string => `{{${binding}}}`): string =>
  parts.map((part) => (typeof part === "string" ? part : show(part.binding))).join("");

/** The clauses as blocks, each binding spelt as it is typed. */
export function blocksWithBindings(clauses: readonly Clause[]): Block[] {
  return clauses.map(({ parts, editions: _, ...block }) => withText(block, textOfParts(parts)));
}

/** A block that stands for a clause, and can be made one again. */
export type ClauseBlock = Block & Pick<Clause, "editions">;

/** Like `blocksWithBindings`, but nothing is lost: limits to editions are kept, and a brace that is only text is told from a binding's. */
export function clauseBlocks(clauses: readonly Clause[]): ClauseBlock[] {
  const spelt = (part: Part): string => (typeof part === "string" ? asWords(part) : `{{${part.binding}}}`);
  return clauses.map(({ parts, ...block }) => withText(block, parts.map(spelt).join("")));
}

/** The inverse of `clauseBlocks`. */
export function clausesFrom(blocks: readonly ClauseBlock[]): Clause[] {
  return blocks.map(({ text, cells, bindings: _bindings, fractions: _fractions, ...block }) => ({
    ...block,
    cells: cells?.map(formatOf),
    parts: text
      .split(AROUND_BINDINGS)
      .map((piece, at): Part => (at % 2 ? { binding: bindingName(piece.slice(2, -2)) } : piece.replaceAll(LITERAL_BRACE, "{")))
      .filter((part) => part !== ""),
  }));
}

/** For each clause, whether the edition has it and all its ancestors. */
export function presentIn(clauses: readonly Pick<Clause, "editions" | "parent">[], edition: string): boolean[] {
  const present: boolean[] = [];
  for (const { editions, parent } of clauses) present.push((editions?.includes(edition) ?? true) && (present[parent] ?? true));
  return present;
}
