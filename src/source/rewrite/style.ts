// The style of a passage is what is typed before, between and after its fields, which are its caption, label and text.
// A new clause copies the style of a neighbour.
//
//   "### " 第3条 "" （料金） ""        "   " 1. " " 料金は… ""

import { item } from "../../document/document.ts";
import { splitLabel } from "../../document/label.ts";
import { cellTexts } from "../../document/row.ts";
import { hasSentence } from "../../japanese/sentences.ts";
import { OPENS_BLOCK } from "../print-terms.ts";
import type { ClauseBlock } from "../terms.ts";
import { guarded, type Syntax, typed } from "./escape.ts";
import { ATTRIBUTES, COMMENT, locate } from "./locate.ts";

type Blocks = readonly ClauseBlock[];

/** The indent, quotation marks and hashes that open a line: "  ", "> ", "## ". */
export const PREFIX = /^[ \t>]*(?:#{1,6}[ \t\u3000]+)?/;
/** (1) or 1., which a half-width space suits. */
const ASCII_END = /[.)]$/;
/** What may be copied from a neighbour: spaces, hashes, bullets and bold, but no link or tag. */
const COPYABLE = /^[\s#>*+\-・=_]*$/;

interface Field {
  readonly role: "caption" | "label" | "text";
  readonly text: string;
}

/** The fields of some blocks, in the order in which they are typed. `numberOf` gives the number to type for a list item, if not its own. */
export function fieldsOf(blocks: Blocks, numberOf: (block: ClauseBlock) => number | undefined = () => undefined): Field[] {
  return blocks
    .flatMap((block): Field[] => {
      const number = block.label?.family === "bullet" ? "" : (block.label?.text ?? "");
      const label: Field = { role: "label", text: number.replace(/^\d+/, (own) => String(numberOf(block) ?? own)) };
      if (block.cells) return cellTexts(block).map((text) => ({ role: "text", text }));
      return block.runIn ? [{ role: "caption", text: block.text }, label] : [label, { role: "text", text: block.text }];
    })
    .filter(({ text }) => text !== "");
}

export const textsOf = (fields: readonly Field[]): string[] => fields.map(({ text }) => text);

/** Passages of the same shape have the same kinds of fields, so one can copy the style of another. */
export const shapeOf = (blocks: Blocks): string =>
  blocks[0]?.cells
    ? "table"
    : [
        ...blocks.map(({ kind, label }) => `${kind === "heading" || kind === "title" ? kind : ""} ${label?.family ?? ""}`),
        ...fieldsOf(blocks).map(({ role }) => role),
      ].join();

/** The style of a passage. Undefined if it holds markup that another clause should not copy. */
export function styleOf(source: string, fields: readonly Field[]): string[] | undefined {
  const bare = source.replace(COMMENT, "").replace(ATTRIBUTES, "");
  const places = locate(bare, textsOf(fields));
  const edges = [0, ...places.flatMap((atoms) => [atoms[0]?.start, atoms.at(-1)?.end]), bare.length];
  if (edges.includes(undefined)) return undefined;
  const style = Array.from({ length: fields.length + 1 }, (_, at) => bare.slice(edges[2 * at], edges[2 * at + 1]));
  // Bold around a label or a heading is style. Bold around a sentence stresses that sentence, and is not copied.
  const isOwnBold = style.join("").split("**").length % 2 === 0 || (hasSentence(bare) && /\*\*/.test(style.at(-1) ?? ""));
  const copied = style.map((piece) => (isOwnBold ? piece.replaceAll("**", "") : piece).replace(/(?<=\n)\s*\n/g, "\n"));
  return copied.every((piece) => COPYABLE.test(piece)) ? copied.with(-1, item(copied, fields.length).trimEnd()) : undefined;
}

/** The style of a clause that has no neighbour to follow. */
export function plainStyle(blocks: Blocks, prefix: string, outOfList: boolean): string[] {
  const first = item(blocks, 0);
  const isHeading = first.kind === "heading" && !first.runIn;
  const narrow = isHeading || (!outOfList && ASCII_END.test(first.label?.text ?? ""));
  const space = isHeading && first.text.startsWith("（") ? "" : narrow ? " " : "　";
  const between = fieldsOf(blocks).map(({ role }) => (role === "caption" ? "\n" : space));
  return [prefix + (first.label?.family === "bullet" ? "- " : ""), ...between.slice(0, -1), ""];
}

/** Types the fields of `blocks` in a style. */
export function inStyle(style: readonly string[], fields: readonly Field[], blocks: Blocks, syntax: Syntax): string {
  const spelt = fields.map(({ role, text }, at) => {
    const mistakable = OPENS_BLOCK.test(text) || (blocks[0]?.kind !== "contents" && !blocks[0]?.runIn && splitLabel(text));
    const words = role === "label" ? text : typed(text, syntax);
    return (style[at] ?? "") + (at === 0 && role !== "label" && mistakable && syntax !== "verbatim" ? guarded(words) : words);
  });
  return spelt.join("") + (style[fields.length] ?? "");
}
