// A PDF or plain text does not state what is a label, a heading or a row, so its reader guesses. Where a format that does
// state it has a block that prints the very same characters, that reading is taken for both.
//
//   Word  label ３, text 人の生命…        PDF  text ３人の生命…   →   label ３, text 人の生命…
//
// In any format, a table may also be typed as lines with spaces. Such a line is read as the row that the other side has.

import { type Block, type Document, type Format, isNumbered, item } from "../../document/document.ts";
import { cellTexts, rowText } from "../../document/row.ts";
import { fold } from "../../japanese/fold.ts";
import { NUMBER } from "../../japanese/numerals.ts";
import { asPrinted, withRaisedNotes } from "../as-printed.ts";
import { keysOf } from "./tree.ts";

/** The formats whose structure is guessed, from the least guessed to the most. */
const GUESSED: readonly (Format | undefined)[] = ["text", "pdf"];
/** 5倍, 十日. After a label such as "1." or 二 it would run together as another number. */
const STARTS_WITH_NUMBER = new RegExp(`^${NUMBER}`);

/** A row's cells up to its last word. A table may or may not pad a short row with empty cells. */
function filledCells(block: Block): string[] {
  const cells = cellTexts(block);
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

/** All the printed characters of a block. Undefined if they do not say all, as in a row that skips a column. */
function charactersOf(block: Block): string | undefined {
  const cells = filledCells(asPrinted(block)).map(withRaisedNotes);
  if (block.digest || block.runIn || !cells.length || cells.includes("")) return undefined;
  if (isNumbered(block) && STARTS_WITH_NUMBER.test(block.text)) return undefined;
  return fold([block.label?.text ?? "", ...cells].join("\u3000").replaceAll("｜", "\u3000"));
}

/** Whether two blocks with the same characters differ in their reading alone. Where a cell ends is more than that. */
function differOnlyInReading(a: Block, b: Block): boolean {
  if (!a.cells || !b.cells)
    return a.kind !== b.kind || !a.label !== !b.label || asPrinted(b) !== b || withRaisedNotes(b.text) !== b.text;
  const cellsOf = (row: Block): string => rowText(filledCells(asPrinted(row)).map(withRaisedNotes).map(fold));
  return cellsOf(a) === cellsOf(b);
}

const readingsOf = ({ blocks }: Document): string[] => keysOf(blocks).map((key, at) => `${item(blocks, at).kind} ${key}`);

/** The pieces of a block that the end of a cell or a space parts. The first figure of a typed row may have been taken for a label. */
const piecesOf = (block: Block): string =>
  rowText((block.cells ? cellTexts(block) : `${block.label?.text ?? ""} ${block.text}`.trim().split(/\s+/)).map(fold));

function readAs(guessed: Document, stated: Document): Document {
  const isGuessed = GUESSED.indexOf(guessed.format) > GUESSED.indexOf(stated.format);
  if (!isGuessed && !(guessed.format && stated.blocks.some(({ cells }) => cells))) return guessed;
  const [ours, theirs] = [readingsOf(guessed), readingsOf(stated)];
  const [isOurs, isTheirs] = [new Set(ours), new Set(theirs)];
  const unmatched = stated.blocks.filter((_, at) => !isOurs.has(item(theirs, at)));
  const twins = new Map(isGuessed ? unmatched.map((block) => [charactersOf(block), block]) : []);
  twins.delete(undefined);
  const rows = new Map(unmatched.flatMap((block) => (block.cells && !block.digest ? [[piecesOf(block), block] as const] : [])));
  if (!twins.size && !rows.size) return guessed;
  function twinOf(block: Block, at: number): Block | undefined {
    const twin = twins.get(charactersOf(block));
    if (twin && differOnlyInReading(block, twin)) return twin;
    return block.kind === "paragraph" && !block.digest && guessed.blocks[at + 1]?.parent !== at
      ? rows.get(piecesOf(block))
      : undefined;
  }
  const blocks = guessed.blocks.map((block, at) => {
    const twin = isTheirs.has(item(ours, at)) ? undefined : twinOf(block, at);
    if (!twin) return block;
    const { kind, label, text, cells, opensTable } = twin;
    return { ...block, kind, label, text, cells, opensTable };
  });
  return { ...guessed, blocks };
}

export function withSameReading(old: Document, now: Document): readonly [Document, Document] {
  const before = readAs(old, now);
  return [before, readAs(now, before)];
}
