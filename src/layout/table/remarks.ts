// What the table says about a change, beyond its underline.

import type { Comparison, Entry } from "../../compare/comparison.ts";
import { isNumbered, item, placeOf } from "../../document/document.ts";

/** For a change that no underline shows. It is printed even in a table without a 備考 column. */
export function noteOn({ old, new: now }: Comparison, entry: Entry): string | undefined {
  if (!entry.old || !entry.new) return undefined;
  if (entry.kinds.includes("moved")) {
    const from = placeOf(old.blocks, entry.old.index);
    const stays = old.blocks[entry.old.index - 1]?.text === now.blocks[entry.new.index - 1]?.text;
    if (stays && !isNumbered(entry.new.block) && !entry.new.block.cells) return "字下げの位置を変更";
    if (from && from !== placeOf(now.blocks, entry.new.index)) return `変更前の${from}から移動`;
    return entry.new.block.cells ? "行の順序を変更" : "記載の位置を変更";
  }
  if (entry.new.block.joints || entry.old.block.joints) return entry.new.block.joints ? "段落を分割" : "段落を結合";
  if (entry.old.block.digest !== entry.new.block.digest) return "図・画像を変更";
  const unseen = entry.kinds.includes("edited") && !entry.old.marks.length && !entry.new.marks.length && entry.new.block.cells;
  return unseen ? "表の欄の区切りを変更" : undefined;
}

function shiftOf({ old, new: now }: Entry): string {
  const [before, after] = [old?.block.label, now?.block.label];
  if (!before || !after || before.family !== after.family || before.number[0] === after.number[0]) return "番号の変更";
  return item(after.number, 0) > (before.number[0] ?? 0) ? "番号の繰下げ" : "番号の繰上げ";
}

/** The 備考 that an entry gets when its author gives none. */
export function remarkOn(entry: Entry): string[] {
  const words = {
    added: "新設",
    removed: "削除",
    moved: "",
    edited: "文言の変更",
    reference: "引用箇所の変更",
    parameter: "数値等の変更",
  } as const;
  return entry.kinds
    .map((kind) =>
      kind === "renumbered" ? (entry.new?.block.label?.number.length ? shiftOf(entry) : "番号の変更") : words[kind],
    )
    .filter(Boolean);
}
