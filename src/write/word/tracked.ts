// Tracked changes in Word. docx cannot write moves, and puts a date on every change. So each change is first written with
// placeholder attributes. `finishTracked` then adds ids and the author, and turns the two ends of a move into a real move.

import * as W from "docx";
import type { TrackedChange } from "../../layout/page.ts";
import { escapeMarkup } from "../escape.ts";

type Signature = NonNullable<W.ITableRowOptions["insertion"]>;

/** If the change is one end of a move, the placeholder carries the move's number in the author attribute. */
export const placeholder = (move?: number): Signature => ({ id: 0, author: `${move ?? ""}`, date: "" });

/** The properties of a row, a cell or a paragraph's end that is inserted or deleted. */
export function trackedProperties(
  change: TrackedChange | undefined,
): { insertion?: Signature; deletion?: Signature } | undefined {
  return change && { [change.kind === "inserted" ? "insertion" : "deletion"]: placeholder(change.move) };
}

export function trackedRun(options: W.IRunOptions, change: TrackedChange | undefined): W.ParagraphChild {
  if (!change) return new W.TextRun(options);
  return new (change.kind === "inserted" ? W.InsertedTextRun : W.DeletedTextRun)({ ...options, ...placeholder(change.move) });
}

/** <w:p><w:r>…</w:r></w:p>; our paragraphs hold no others. */
const PARAGRAPH = /<w:p>.*?<\/w:p>/gs;
/** <w:del w:id="0" w:author="3" w:date="">…</w:del>, or the empty element of a paragraph's end. */
const MOVED = /<w:(ins|del) w:id="0" w:author="(\d+)" w:date=""(?:\/>|>(.*?)<\/w:\1>)/gs;
/** <w:cellIns w:id="0" w:author="" w:date="" */
const UNSIGNED = /(?<=<w:\w+ )w:id="0" w:author="" w:date=""/g;
/** Word numbers changes and bookmarks in one series; the bookmarks of a page stay below this. */
const FIRST_ID = 100_000;

/** Each end of a move lies in a range, and the two ranges share a name. A range that takes in a paragraph's end closes after it. */
function withMoves(pieces: readonly string[], sign: (id: number) => string, nextId: () => number): (xml: string) => string {
  const remaining = new Map<string, number>();
  for (const xml of pieces)
    for (const [, tag, move] of xml.matchAll(MOVED)) remaining.set(`${tag}${move}`, (remaining.get(`${tag}${move}`) ?? 0) + 1);
  const ranges = new Map<string, number>();
  return (xml) =>
    xml.replace(PARAGRAPH, (paragraph) => {
      let ending: { open(): string; close(): string } | undefined;
      const body = paragraph.replace(MOVED, (_, tag: string, move: string, runs: string | undefined) => {
        const [key, name] = [`${tag}${move}`, tag === "ins" ? "w:moveTo" : "w:moveFrom"];
        const open = (): string => {
          if (ranges.has(key)) return "";
          const id = nextId();
          ranges.set(key, id);
          // A range, unlike a change, must have a date.
          return `<${name}RangeStart ${sign(id)} w:date="2000-01-01T00:00:00Z" w:name="move${move}"/>`;
        };
        const close = (): string => {
          remaining.set(key, (remaining.get(key) ?? 0) - 1);
          return remaining.get(key) ? "" : `<${name}RangeEnd w:id="${ranges.get(key)}"/>`;
        };
        if (runs !== undefined)
          return `${open()}<${name} ${sign(nextId())}>${runs.replace(/(?<=<\/?w:)delText/g, "t")}</${name}>${close()}`;
        ending = { open, close };
        return `<${name} ${sign(nextId())}/>`;
      });
      return ending ? `${body.slice(0, -"</w:p>".length)}${ending.open()}</w:p>${ending.close()}` : body;
    });
}

/** Replaces the placeholders in `pieces`. A paragraph must not be split between two pieces. */
export function* finishTracked(pieces: readonly string[], author: string): Generator<string> {
  let last = FIRST_ID;
  const sign = (id: number): string => `w:id="${id}" w:author="${escapeMarkup(author)}"`;
  const moved = withMoves(pieces, sign, () => ++last);
  for (const xml of pieces) yield moved(xml).replace(UNSIGNED, () => sign(++last));
}
