// The rows of a {{table}}, as they came back. A cell is known by its heading and its row's, as a reader knows it.

import { facingCells } from "../../compare/mark/columns.ts";
import type { Pairing } from "../../compare/pair/tree.ts";
import { type Block, item } from "../../document/document.ts";
import { cellTexts, firstRowOf } from "../../document/row.ts";
import { type Left, whereIs } from "./report.ts";
import { type SentBlock, spelling } from "./sheet.ts";
import type { Sighting } from "./values.ts";

export interface Tables {
  /** For each returned row of a {{table}}, new ones too, a row of that table as it was sent. */
  readonly rows: ReadonlyMap<number, SentBlock>;
  readonly sightings: readonly Sighting[];
  readonly left: readonly Left[];
}

export function sightTables(sheet: readonly SentBlock[], { old, new: now }: Pairing): Tables {
  const rows = new Map<number, SentBlock>();
  const sightings: Sighting[] = [];
  const left: Left[] = [];
  const cellsOf = (block: Block): string[] => cellTexts(block).map(spelling);
  for (const [from, row] of sheet.entries()) {
    if (row.table === undefined) continue;
    const [at, place, head] = [old.partner(from), whereIs(sheet, from), firstRowOf(sheet, from)];
    const back = now.blocks[at];
    if (!back?.cells) {
      left.push({ why: "table", place, old: row.text, now: back?.text });
      continue;
    }
    const top = firstRowOf(now.blocks, at);
    for (let k = top; now.blocks[k]?.cells && (k === top || !now.block(k).opensTable); k++) {
      if (rows.has(k) || !(now.isFree(k) || sheet[now.partner(k)]?.table)) continue;
      rows.set(k, sheet[now.partner(k)] ?? row);
      if (now.isFree(k)) left.push({ why: "table", place, now: now.block(k).text });
    }
    const [olds, news] = [cellsOf(row), cellsOf(back)];
    const heads = { old: cellsOf(item(sheet, head)), new: cellsOf(now.block(top)) };
    // Under a heading that was edited, a figure may be the price of something else.
    const facing = facingCells({ old: olds, new: news }, heads).filter(([a, b]) => heads.old[a] === heads.new[b]);
    if (from === head || facing.length !== olds.length) {
      if (String(olds) !== String(news)) left.push({ why: "table", place, old: row.text, now: back.text });
      continue;
    }
    const cell = { heads: cellTexts(item(sheet, head)), old: cellTexts(row), now: facing.map(([, b]) => item(news, b)) };
    sightings.push({ binding: row.table, place, old: row.text, now: back.text, row: cell });
  }
  return { rows, sightings, left };
}
