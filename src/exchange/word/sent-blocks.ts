// Rebuilds the blocks of the text that was sent, as they stood on the page, and pairs them with the blocks of the returned file.

import { pair } from "../../compare/pair/pair.ts";
import { sharedBigrams } from "../../compare/pair/similarity.ts";
import { link, type Pairing, Tree } from "../../compare/pair/tree.ts";
import { type Block, keepBlocks } from "../../document/document.ts";
import { rowFrom, rowText } from "../../document/row.ts";
import { EFFECTIVE } from "../../source/bindings.ts";
import { documentOf } from "../../source/edition.ts";
import { own, type Tariff, typeOf, type ValueType } from "../../tariff/tariff.ts";
import type { BoundRange } from "./places.ts";
import type { SentText } from "./stamp.ts";

export interface SentBlock extends Block {
  /** The index of the clause that it shows. */
  readonly clause: number;
  readonly bounds: readonly BoundRange[];
  /** The {{table}} that it is a row of. */
  readonly table?: string;
}

/** The name in a binding: the cap of {{cap show=円}} and of {{table cap}}. */
export const nameIn = (binding: string): string => binding.replace(/^(?:formula|table) /, "").split(" ")[0] ?? "";

export function typeIn(tariff: Tariff, binding: string): ValueType {
  const parameter = binding.startsWith("formula ") ? undefined : own(tariff.parameters, nameIn(binding));
  return parameter ? typeOf(parameter) : nameIn(binding) === EFFECTIVE ? "date" : "text";
}

export function sentBlocksOf({ clauses, shown }: SentText, tariff: Tariff): SentBlock[] {
  const sentBlocks: SentBlock[] = [];
  const firsts: number[] = [];
  clauses.forEach((clause, at) => {
    firsts.push(sentBlocks.length);
    const bounds: BoundRange[] = [];
    const tables: string[] = [];
    let end = 0;
    for (const part of clause.parts) {
      const filling = typeof part === "string" ? part : (own(shown, part.binding) ?? `{{${part.binding}}}`);
      const start = end;
      end += typeof filling === "string" ? filling.length : "text" in filling ? filling.text.length : 0;
      if (typeof part === "string") continue;
      bounds.push({ binding: part.binding, type: typeIn(tariff, part.binding), start, end });
      if (typeof filling !== "string" && "rows" in filling) tables.push(...filling.rows.map(() => part.binding));
    }
    const { blocks } = documentOf("", [{ ...clause, parent: -1 }], "", { tariff, shown });
    blocks.forEach((block, k) => {
      const table = tables[k - (blocks.length - tables.length)];
      sentBlocks.push({ ...block, parent: firsts[clause.parent] ?? -1, clause: at, bounds: table ? [] : bounds, table });
    });
  });
  return sentBlocks;
}

/** Evens out what Word changes by itself: it pads short rows with empty cells, and alters line breaks and runs of spaces. */
export const normalised = (text: string): string =>
  rowText(rowFrom(text).cells.map((cell) => cell.text.replace(/\s+/g, " ").trim())).trimEnd();

/** Removes the table of contents that was put before the text, unless the text that was sent has one of its own. */
export function withoutFrontMatter(sentBlocks: readonly SentBlock[], returned: readonly Block[]): Block[] {
  const hasContents = sentBlocks.some(({ kind }) => kind === "contents");
  return keepBlocks(returned, ({ kind }) => hasContents || kind !== "contents");
}

/** A block with a binding is paired by position even if it was completely rewritten, or the binding would be lost silently. */
export function paired(sentBlocks: readonly SentBlock[], returned: readonly Block[]): Pairing {
  const pairing = pair(new Tree(sentBlocks), new Tree(returned));
  sentBlocks.forEach((block, at) => {
    const before = at ? pairing.old.partner(at - 1) : -1;
    const next = returned[before + 1];
    const isBound = block.bounds.length > 0 || block.table !== undefined;
    if (!isBound || !pairing.old.isFree(at) || (at && before < 0) || !next || !pairing.new.isFree(before + 1)) return;
    if (!next.cells === !block.cells && (next.kind === "heading") === (block.kind === "heading")) link(pairing, at, before + 1);
  });
  return pairing;
}

/** The fraction of the shorter text that the paired blocks have in common. */
export function sharedFraction({ old, new: now }: Pairing): number {
  const size = (tree: Tree): number => tree.blocks.reduce((sum, _, at) => sum + tree.bigrams(at).length, 0);
  const shared = (at: number): number => (old.isFree(at) ? 0 : sharedBigrams(old.bigrams(at), now.bigrams(old.partner(at))));
  return old.blocks.reduce((sum, _, at) => sum + shared(at), 0) / Math.max(1, Math.min(size(old), size(now)));
}
