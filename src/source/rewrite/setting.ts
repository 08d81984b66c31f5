// How a clause is set: what is typed before, between and after its caption, label and text.
//
//   "### " 第3条 "" （料金） ""        "   " 1. " " 料金は… ""

import { item } from "../../document/document.ts";
import { splitLabel } from "../../document/label.ts";
import type { ClauseBlock } from "../terms.ts";
import { ATTRIBUTES, COMMENT, guarded, locate, type Syntax, typed } from "./words.ts";

type Blocks = readonly ClauseBlock[];

/** The indent, quotation marks and hashes that open a line: "  ", "> ", "## ". */
export const PREFIX = /^[ \t>]*(?:#{1,6}[ \t\u3000]+)?/;
/** 1. or 1), which Markdown takes for a list. */
const LIST_LABEL = /^\d+[.)]$/;
/** (1) or 1., which a half-width space suits. */
const ASCII_END = /[.)]$/;
/** What Markdown takes for a list, heading, quotation, rule or fence at the start of a line. */
const OPENS_BLOCK = /^[-+#>=~]/;
/** What a neighbour may lend: spaces, hashes, bullets and bold, but no link or tag of its own. */
const LENDABLE = /^[\s#>*+\-・=_]*$/;

export const isListed = ({ label, kind }: ClauseBlock): boolean =>
  label?.family === "bullet" || (kind !== "heading" && LIST_LABEL.test(label?.text ?? ""));

interface Field {
  readonly role: "caption" | "label" | "text";
  readonly text: string;
}

/** What is typed of some blocks, in its order. `numberOf` gives the number to type for a list item, if not its own. */
export function fieldsOf(blocks: Blocks, numberOf: (block: ClauseBlock) => number | undefined = () => undefined): Field[] {
  return blocks
    .flatMap((block): Field[] => {
      const number = block.label?.family === "bullet" ? "" : (block.label?.text ?? "");
      const label: Field = { role: "label", text: number.replace(/^\d+/, (own) => String(numberOf(block) ?? own)) };
      if (block.cells) return block.text.split("\t").map((text) => ({ role: "text", text }));
      return block.runIn ? [{ role: "caption", text: block.text }, label] : [label, { role: "text", text: block.text }];
    })
    .filter(({ text }) => text !== "");
}

export const textsOf = (fields: readonly Field[]): string[] => fields.map(({ text }) => text);

/** Blocks of one shape can be set alike. */
export const shapeOf = (blocks: Blocks): string =>
  blocks[0]?.cells
    ? "table"
    : [
        ...blocks.map(({ kind, label }) => `${kind === "heading" || kind === "title" ? kind : ""} ${label?.family ?? ""}`),
        ...fieldsOf(blocks).map(({ role }) => role),
      ].join();

/** What `source` has around its fields, if another clause could have the same. */
export function settingOf(source: string, fields: readonly Field[]): string[] | undefined {
  const bare = source.replace(COMMENT, "").replace(ATTRIBUTES, "");
  const places = locate(bare, textsOf(fields));
  const edges = [0, ...places.flatMap((atoms) => [atoms[0]?.start, atoms.at(-1)?.end]), bare.length];
  if (edges.includes(undefined)) return undefined;
  const setting = Array.from({ length: fields.length + 1 }, (_, at) => bare.slice(edges[2 * at], edges[2 * at + 1]));
  // Bold is the setting only of a label or a heading line: around a sentence, it is that sentence's own.
  const isOwnBold = setting.join("").split("**").length % 2 === 0 || (/。/.test(bare) && /\*\*/.test(setting.at(-1) ?? ""));
  const lent = setting.map((glue) => (isOwnBold ? glue.replaceAll("**", "") : glue).replace(/(?<=\n)\s*\n/g, "\n"));
  return lent.every((glue) => LENDABLE.test(glue)) ? lent.with(-1, item(lent, fields.length).trimEnd()) : undefined;
}

/** The setting of a clause that has no neighbour to follow. */
export function plainSetting(blocks: Blocks, prefix: string, outOfList: boolean): string[] {
  const first = item(blocks, 0);
  const isHeading = first.kind === "heading" && !first.runIn;
  const narrow = isHeading || (!outOfList && ASCII_END.test(first.label?.text ?? ""));
  const space = isHeading && first.text.startsWith("（") ? "" : narrow ? " " : "　";
  const between = fieldsOf(blocks).map(({ role }) => (role === "caption" ? "\n" : space));
  return [prefix + (first.label?.family === "bullet" ? "- " : ""), ...between.slice(0, -1), ""];
}

export function set(setting: readonly string[], fields: readonly Field[], blocks: Blocks, syntax: Syntax): string {
  const spelt = fields.map(({ role, text }, at) => {
    const mistakable = OPENS_BLOCK.test(text) || (blocks[0]?.kind !== "contents" && !blocks[0]?.runIn && splitLabel(text));
    const words = role === "label" ? text : typed(text, syntax);
    return (setting[at] ?? "") + (at === 0 && role !== "label" && mistakable && syntax !== "verbatim" ? guarded(words) : words);
  });
  return spelt.join("") + (setting[fields.length] ?? "");
}
