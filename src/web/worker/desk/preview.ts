// A laid-out table as the desk shows it, with what only the author sees.

import { type Comparison, entryIndexOf, type Which } from "../../../compare/comparison.ts";
import { summarize } from "../../../compare/json.ts";
import { remarksIn } from "../../../compare/retouch/apply.ts";
import { type Block, item, placeOf } from "../../../document/document.ts";
import { rowText } from "../../../document/row.ts";
import { rememberedFor } from "../../../japanese/remembered.ts";
import { type Column, type Content, type Page, type Row, type Table, textOf } from "../../../layout/page.ts";
import { printedEntries } from "../../../layout/table/selection.ts";
import { rowParts, writeHtmlBody } from "../../../write/html/html.ts";
import { shapesTable } from "./actions.ts";
import { type Change, changesOf, type Section, sectionsOf } from "./changes.ts";
import { type Concern, type ListedRetouch, retouchesIn } from "./concerns.ts";

export interface DeskRow {
  /** It stays the same for as long as the row begins with the same clauses. */
  readonly key: string;
  readonly classes: string;
  /** The HTML within each cell. */
  readonly cells: readonly string[];
  /** The indexes of the entries that this row shows or stands for. */
  readonly covers: readonly number[];
  /** The entries whose text is left out here. A （略） stands for more than it names. */
  readonly folded: readonly number[];
  /** The index of the change that it belongs to. */
  readonly change?: number;
  readonly remark: string;
  readonly memo: string;
  /** The user has changed its pairing or its underlines, or has asked for it to be shown or left out. */
  readonly retouched: boolean;
}

export interface Clause {
  /** The index of the block in its own document. */
  readonly index: number;
  readonly place: string;
  readonly label: string;
  readonly text: string;
  /** It is plainly no clause. */
  readonly extra?: "contents" | "picture";
}

/** The two sides of an entry. */
export type ClausePair = Readonly<Partial<Record<Which, Clause>>>;

export interface DeskPreview {
  /** The HTML above and below the table. */
  readonly above: string;
  readonly below: string;
  readonly caption: string;
  readonly columns: readonly Column[];
  readonly rows: readonly DeskRow[];
  readonly clauses: readonly ClausePair[];
  readonly changes: readonly Change[];
  readonly sections: readonly Section[];
  readonly concerns: readonly Concern[];
  readonly retouches: readonly ListedRetouch[];
  /** How many paragraphs differ only in width, spacing or the like, and are not underlined. */
  readonly cosmetic: number;
}

const clausesIn = rememberedFor((blocks: readonly Block[]): Clause[] =>
  blocks.map(({ text, label, kind, digest }, index) => ({
    index,
    text,
    label: label?.text ?? "",
    place: placeOf(blocks, index),
    extra: kind === "contents" ? kind : digest ? "picture" : undefined,
  })),
);

/** A short line or row is printed in place of the （略） that would stand for it. */
function showsText({ cells, covers }: Row, comparison: Comparison): boolean {
  const { old, new: now = old } = item(comparison.entries, item(covers, 0));
  const textsOf = (content: Content): string[] =>
    content.type === "grid" ? content.rows.map((row) => rowText(row.map(({ spans }) => textOf(spans)))) : [textOf(content.spans)];
  return covers.length === 1 && cells.some((cell) => cell.flatMap(textsOf).includes(now?.block.text ?? ""));
}

/** For each row, the entries behind it. What no row names goes with a （略） beside it, or else with the row before it. */
function foldedIn(rows: readonly Row[], comparison: Comparison): number[][] {
  const printed = printedEntries(comparison, entryIndexOf(comparison));
  const folded = rows.map((row) => (showsText(row, comparison) ? [] : row.covers.filter((entry) => !printed[entry])));
  const rowOf = new Map(rows.flatMap(({ covers }, at) => covers.map((entry) => [entry, at] as const)));
  const isFold = folded.map((entries) => entries.length > 0);
  for (let start = 0, end = 0; start < printed.length; start = ++end) {
    while (end < printed.length && !rowOf.has(end)) end++;
    const beside = [rowOf.get(start - 1), rowOf.get(end)].filter((at) => at !== undefined);
    const behind = folded[beside.find((at) => isFold[at]) ?? beside[0] ?? -1];
    for (let entry = start; entry < end; entry++)
      if (entry || comparison.entries[0]?.new?.block.kind !== "title") behind?.push(entry);
  }
  return folded.map((entries) => entries.sort((a, b) => a - b));
}

/** Few blocks of one length share this many first characters. */
const NAMING = 8;

/** A block is not named by its index, which one split would change for every later row, so that all were drawn again. */
const nameOf = (block: Block | undefined): string =>
  block ? `${block.label?.text ?? ""} ${block.text.slice(0, NAMING)} ${block.text.length}` : "";

function rowsOf(table: Table, comparison: Comparison, changes: readonly Change[], all: boolean): DeskRow[] {
  const [remarks, memos] = [remarksIn(comparison), remarksIn(comparison, true)];
  const outcomes = comparison.retouched?.outcomes ?? [];
  const retouched = new Set(outcomes.flatMap(({ retouch, entries }) => (shapesTable(retouch) ? entries : [])));
  const changeAt = new Map(changes.flatMap(({ entries }, at) => entries.map((entry) => [entry, at] as const)));
  const folded = all ? [] : foldedIn(table.rows, comparison);
  const counts = new Map<string, number>();
  return table.rows.map((row, at) => {
    const first = comparison.entries[row.covers[0] ?? -1];
    const name = `${nameOf(first?.old?.block)}/${nameOf(first?.new?.block)}`;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    const said = (texts: ReadonlyMap<number, string>): string => row.covers.flatMap((entry) => texts.get(entry) ?? []).join("\n");
    return {
      key: `${name} ${count}`,
      ...rowParts(table, row, at),
      covers: row.covers,
      folded: folded[at] ?? [],
      change: changeAt.get(row.entries[0] ?? -1),
      remark: said(remarks),
      memo: said(memos),
      retouched: [...row.covers, ...(folded[at] ?? [])].some((entry) => retouched.has(entry)),
    };
  });
}

/** `page` has one table at most, which was laid out from `comparison`. With `all`, it leaves nothing out. */
export function deskPreview(page: Page, comparison: Comparison, concerns: readonly Concern[], all: boolean = false): DeskPreview {
  const table = page.nodes.find((node) => node.type === "table");
  const at = table ? page.nodes.indexOf(table) : page.nodes.length;
  const [olds, news] = [clausesIn(comparison.old.blocks), clausesIn(comparison.new.blocks)];
  const changes = changesOf(table?.rows ?? [], comparison);
  return {
    above: writeHtmlBody({ title: page.title, nodes: page.nodes.slice(0, at) }),
    below: writeHtmlBody({ title: page.title, nodes: page.nodes.slice(at + 1) }),
    caption: table?.note ?? "",
    columns: table?.columns ?? [],
    rows: table ? rowsOf(table, comparison, changes, all) : [],
    clauses: comparison.entries.map((entry) => ({ old: olds[entry.old?.index ?? -1], new: news[entry.new?.index ?? -1] })),
    changes,
    sections: sectionsOf(comparison, changes),
    concerns,
    retouches: retouchesIn(comparison),
    cosmetic: summarize(comparison).cosmetic,
  };
}
