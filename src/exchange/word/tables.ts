// Reads the returned rows of each {{table}}. A cell is identified by the headings of its column and its row, not by its
// position.

import { facingCells } from "../../compare/mark/columns.ts";
import type { Pairing } from "../../compare/pair/tree.ts";
import { type Block, item } from "../../document/document.ts";
import { cellTexts, firstRowOf } from "../../document/row.ts";
import { type UnappliedEdit, whereIs } from "./report.ts";
import { normalised, type SentBlock } from "./sent-blocks.ts";
import type { Occurrence } from "./values.ts";

export interface ReturnedTables {
  /** Maps each returned row of a {{table}}, even a new one, to a row of that table as it was sent. */
  readonly rows: ReadonlyMap<number, SentBlock>;
  readonly occurrences: readonly Occurrence[];
  readonly unapplied: readonly UnappliedEdit[];
}

export function readTables(sentBlocks: readonly SentBlock[], { old, new: now }: Pairing): ReturnedTables {
  const rows = new Map<number, SentBlock>();
  const occurrences: Occurrence[] = [];
  const unapplied: UnappliedEdit[] = [];
  const cellsOf = (block: Block): string[] => cellTexts(block).map(normalised);
  for (const [from, row] of sentBlocks.entries()) {
    if (row.table === undefined) continue;
    const [at, place, head] = [old.partner(from), whereIs(sentBlocks, from), firstRowOf(sentBlocks, from)];
    const back = now.blocks[at];
    if (!back?.cells) {
      unapplied.push({ why: "table", place, old: row.text, now: back?.text });
      continue;
    }
    const top = firstRowOf(now.blocks, at);
    for (let k = top; now.blocks[k]?.cells && (k === top || !now.block(k).opensTable); k++) {
      if (rows.has(k) || !(now.isFree(k) || sentBlocks[now.partner(k)]?.table)) continue;
      rows.set(k, sentBlocks[now.partner(k)] ?? row);
      if (now.isFree(k)) unapplied.push({ why: "table", place, now: now.block(k).text });
    }
    const [olds, news] = [cellsOf(row), cellsOf(back)];
    const heads = { old: cellsOf(item(sentBlocks, head)), new: cellsOf(now.block(top)) };
    // Under a heading that was edited, a figure may be the price of something else.
    const facing = facingCells({ old: olds, new: news }, heads).filter(([a, b]) => heads.old[a] === heads.new[b]);
    if (from === head || facing.length !== olds.length) {
      if (String(olds) !== String(news)) unapplied.push({ why: "table", place, old: row.text, now: back.text });
      continue;
    }
    const cell = { heads: cellTexts(item(sentBlocks, head)), old: cellTexts(row), now: facing.map(([, b]) => item(news, b)) };
    occurrences.push({ binding: row.table, place, old: row.text, now: back.text, row: cell });
  }
  return { rows, occurrences, unapplied };
}
