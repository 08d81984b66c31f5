// What the place of a paragraph on the page says: whose proviso it is, and which column a figure stands in.
//
//   (1) 設備が故障した場合             (1) 設備が故障した場合
//       ただし、…  ← of (1)        ただし、…  ← of the whole paragraph

import { item } from "../../document/document.ts";
import { rankOf, splitLabel } from "../../document/label.ts";
import { displayWidth } from "../../japanese/width.ts";
import type { Line, Unplaced } from "../line.ts";
import { columnTable } from "../text/columns.ts";
import type { PhysicalLine } from "../text/unwrap.ts";
import { pointsOf } from "./styles.ts";
import { child, childrenNamed, type Element, valueIn } from "./xml.ts";

export interface WordLine extends PhysicalLine {
  /** With its tabs and leading spaces, if it may be a row of columns. */
  readonly typed?: string;
  /** Its own tab stops, in points. */
  readonly stops?: readonly number[];
  /** Its later lines start further in than its first. */
  readonly hangs?: boolean;
}

/** In points: a character of Japanese Word's usual size. Indents are told to the nearest, so that a nudge is no change. */
const CHARACTER = 10.5;
const TWIPS = 20;
/** A tab stop is four characters on, unless it is set. */
const TAB = "\u3000".repeat(4);
/** A sentence that qualifies what stands before it: ただし、…. */
const PROVISO = /^(?:ただし|但し|なお|この場合)/;

/** Where a line starts, in narrow columns. `layers` are the paragraph's properties, the one that prevails first. */
export function positionOf(layers: readonly (Element | undefined)[], typed: string, level: number): Partial<WordLine> {
  const indents = layers.flatMap((layer) => childrenNamed(layer, "ind")).map(({ attributes }) => attributes);
  const measure = (...names: string[]): number => {
    const found = indents.find((one) => names.some((name) => one[name] ?? Number(one[`${name}Chars`])));
    const name = names.find((one) => found?.[one] ?? Number(found?.[`${one}Chars`])) ?? "";
    const size = found?.[name] ? pointsOf(found[name], TWIPS) / CHARACTER : Number(found?.[`${name}Chars`] ?? 0) / 100;
    return name === "hanging" ? -size : size;
  };
  const first = measure("hanging", "firstLine");
  const spaces = displayWidth(typed.slice(0, typed.length - typed.trimStart().length).replaceAll("\t", TAB)) / 2;
  const start = (indents.length ? measure("left", "start") + first : level * 2) + spaces;
  const isAligned = /^(?:center|right|end)$/.test(layers.map((layer) => valueIn(layer, "jc")).find(Boolean) ?? "");
  const stops = layers
    .flatMap((layer) => childrenNamed(child(layer, "tabs"), "tab"))
    .filter(({ attributes }) => attributes.val !== "clear")
    .map(({ attributes }) => pointsOf(attributes.pos, TWIPS))
    .sort((a, b) => a - b);
  return { indent: isAligned ? undefined : Math.max(0, Math.round(start) * 2) || 0, hangs: first < 0, stops };
}

/** A row with fewer tabs than the fullest reaches its columns by its own stops: it gets the tabs that it does without. */
function tabbedLike(fullest: WordLine, { typed = "", stops = [] }: WordLine): string {
  const [head = "", ...cells] = typed.split("\t");
  const columns = fullest.stops ?? [];
  if (cells.length >= Math.min(tabsIn(fullest), columns.length) || stops.length < cells.length) return typed;
  let column = -1;
  return cells.reduce((row, cell, at) => {
    const distances = columns.map((stop) => Math.abs(stop - item(stops, at)));
    const steps = Math.max(1, distances.indexOf(Math.min(...distances)) - column);
    column += steps;
    return row + "\t".repeat(steps) + cell;
  }, head);
}

const tabsIn = ({ typed = "" }: WordLine): number => typed.split("\t").length - 1;

/**
 * Whether a line names two columns or more beside the first. Under any other, tabs only line things up:
 * "(1) 結婚⇥⇥5日" stays an item, and "甲⇥住所" a line of a signature.
 */
function headsColumns({ typed = "", text, bullet }: WordLine): boolean {
  const [, ...cells] = typed.split(typed.includes("\t") ? "\t" : /\s/);
  return cells.filter((cell) => cell.trim()).length > 1 && !bullet && !splitLabel(text);
}

/** Makes tables of the paragraphs that are set in columns. */
export function withColumns(lines: readonly WordLine[]): WordLine[] {
  const raws: string[] = [];
  while (raws.length < lines.length) {
    let end = raws.length + 1;
    while (tabsIn(item(lines, raws.length)) && end < lines.length && tabsIn(item(lines, end))) end++;
    const rows = lines.slice(raws.length, end);
    const fullest = rows.reduce((most, row) => (tabsIn(row) > tabsIn(most) ? row : most));
    for (const row of rows) raws.push(tabbedLike(fullest, row));
  }
  const result: WordLine[] = [];
  for (let at = 0; at < lines.length; ) {
    const table = headsColumns(item(lines, at)) ? columnTable(raws, at, () => ({ line: 0 })) : undefined;
    const [rows, end = at + 1] = table ?? [];
    for (const row of rows ?? []) result.push({ ...row, width: 0, afterBlank: true });
    if (!rows) result.push(item(lines, at));
    at = end;
  }
  return result;
}

/** A figure or a mark that opens a cell: 500円, ¥500, ○. */
const FIGURE = /^\s*[¥￥]?[0-9０-９○×]/;
/** A label with the tab after it: (1)⇥. */
const withoutLabelTab = (typed: string): string =>
  typed.replace(/^\s*([^\t]+)\t/, (whole, head: string) => (splitLabel(head)?.rest === "" ? `${head} ` : whole));

/** Where each cell but the first starts, in points. */
function cellStarts({ typed = "", stops = [] }: WordLine): { readonly start: number; readonly text: string }[] {
  const [head = "", ...cells] = withoutLabelTab(typed).split("\t");
  const [step, width] = [TAB.length * CHARACTER, (text: string): number => (displayWidth(text) * CHARACTER) / 2];
  let end = width(head);
  return cells.flatMap((text) => {
    const start = stops.find((stop) => stop > end) ?? (Math.floor(end / step) + 1) * step;
    end = start + width(text);
    return text.trim() ? [{ start, text }] : [];
  });
}

/** Items with tabs are no table, but the column in which each figure stands, after the first, is compared. */
export function figureColumns(lines: readonly WordLine[]): Unplaced[] {
  const groups: WordLine[][] = [[]];
  for (const line of lines) {
    if (tabsIn(line) && !line.cells && cellStarts(line).length) groups.at(-1)?.push(line);
    else if (groups.at(-1)?.length) groups.push([]);
  }
  return groups.flatMap((rows) => {
    const columns = [...new Set(rows.flatMap(cellStarts).map(({ start }) => start))].sort((a, b) => a - b);
    return rows.flatMap((row) =>
      cellStarts(row).flatMap(({ start, text }, at): Unplaced[] => {
        const column = columns.indexOf(start);
        return column > at && FIGURE.test(text)
          ? [{ kind: "position", words: "", digest: `column ${column}`, near: row.text }]
          : [];
      }),
    );
  });
}

/**
 * Keeps an unnumbered paragraph's indent only where it can tell an owner: after an item that is itself set in.
 * A proviso level with such an item is read as the item's, but may be meant for all, so that much is left out.
 */
export function withOwners(lines: readonly (Line & Pick<WordLine, "hangs">)[]): { lines: Line[]; leftOut: Unplaced[] } {
  const leftOut: Unplaced[] = [];
  let latest: (typeof lines)[number] | undefined;
  let numbered: typeof latest;
  const owned = lines.map((given): Line => {
    const label = given.cells ? undefined : splitLabel(given.text)?.label;
    const isNumbered = !!given.heading || (!!label && label.family !== "bullet");
    if (isNumbered) numbered = given.heading || rankOf(label) >= 0 ? undefined : given;
    // What starts under a hanging number, and not under its text, is outside that item.
    const outside = !isNumbered && numbered?.hangs && given.indent === numbered.indent ? given.indent : undefined;
    const line = outside ? { ...given, indent: outside - 1 } : given;
    if (label || line.bullet || line.heading) {
      latest = line.heading || rankOf(label) >= 0 ? undefined : line;
      return line;
    }
    if ((latest?.indent || latest?.hangs) && line.indent === latest.indent && PROVISO.test(line.text))
      leftOut.push({ kind: "position", words: "", digest: "level with its item", near: line.text });
    return latest?.indent ? line : { ...line, indent: undefined };
  });
  return { lines: owned, leftOut };
}
