// Lays out one block: its indent, its hanging label, its underlines and its fractions.

import { unprintedParts, withRaisedNotes } from "../compare/as-printed.ts";
import { runsOf, type Side } from "../compare/comparison.ts";
import { type Block, item } from "../document/document.ts";
import { isDivision } from "../document/label.ts";
import { formatOf } from "../document/row.ts";
import { isBracketed } from "../japanese/brackets.ts";
import { DIGIT } from "../japanese/numerals.ts";
import { displayWidth } from "../japanese/width.ts";
import { alignedColumns, cellAlignment, type GridCell, type Paragraph, type Role, type Span } from "./page.ts";
import { isHeadingRow } from "./table/context.ts";

/** Deeper levels share this indent, or a half-width column would have no room for text. */
const DEEPEST_INDENT = 7;

/** The sign in 第1部：総則, which leaves no need for a gap. */
const PARTS_FROM_LABEL = /^[.．:：]/;

/** 2, or 3.1: with a narrow gap, it would run into a text that starts with a figure. */
const ENDS_IN_DIGIT = new RegExp(`${DIGIT}$`);

/** The room that a label takes before the text, in full-width characters. */
export function hangOf(label: string): number {
  const gap = label === "・" ? 0 : ENDS_IN_DIGIT.test(label) ? 1 : 0.5;
  return Math.max(1, displayWidth(label) / 2 + gap);
}

function indentsOf(blocks: readonly Block[]): number[] {
  const indents: number[] = [];
  // In these headings a numbered list follows a sentence. Such a list is of 号, even though it is numbered like 項.
  const headingsWithItems = new Set<number>();
  blocks.forEach((block, index) => {
    const { label } = block;
    const parent = blocks[block.parent];
    const base = indents[block.parent] ?? 0;
    const inDivision =
      parent?.kind === "heading" && (!parent.label || parent.label.family === "annex" || isDivision(parent.label));
    if (!parent || (block.kind === "heading" && inDivision)) indents.push(0);
    else if (parent.kind !== "heading") {
      const hang = parent.label ? hangOf(parent.label.text) : 0;
      indents.push(Math.min(DEEPEST_INDENT, base + (label ? Math.min(hang, 1.5) : hang)));
    } else {
      if (label?.number[0] === 1 && label.family === "1" && index > block.parent + 1) headingsWithItems.add(block.parent);
      const isParagraph =
        (label?.family === "1" || label?.family === "項" || label?.family === "1.1") && !headingsWithItems.has(block.parent);
      // A 項 has the same indent as its article. A 号 or plain text is indented by one more character.
      indents.push(Math.min(DEEPEST_INDENT, base + (isParagraph ? 0 : 1)));
    }
  });
  return indents;
}

const knownIndents = new WeakMap<readonly Block[], number[]>();

export function indentOf(blocks: readonly Block[], index: number): number {
  if (!knownIndents.has(blocks)) knownIndents.set(blocks, indentsOf(blocks));
  return knownIndents.get(blocks)?.[index] ?? 0;
}

function roleOf({ kind, label }: Block): Role {
  if (kind === "title" || (kind === "heading" && (label?.family === "annex" || isDivision(label)))) return "heading";
  if (kind === "heading") return "subheading";
  return kind === "formula" ? "formula" : "text";
}

export function unmarked(blocks: readonly Block[], index: number): Side {
  return { index, block: item(blocks, index), labelChanged: false, marks: [] };
}

function spansOf(side: Side): Span[] {
  const spans: Span[] = [];
  let at = 0;
  const addUpTo = (end: number, part?: Span["part"]): void => {
    for (const run of runsOf(side, at, end)) spans.push({ ...run, text: withRaisedNotes(run.text), ...(part && { part }) });
    at = end;
  };
  for (const { start, end } of unprintedParts(side)) {
    addUpTo(start);
    at = end;
  }
  for (const { start, bar, end } of side.block.fractions ?? []) {
    addUpTo(start);
    addUpTo(bar, "over");
    addUpTo(bar + 1, "bar");
    addUpTo(end, "under");
  }
  addUpTo(side.block.text.length);
  return spans;
}

export function labelOf(side: Side): Span | undefined {
  const { label } = side.block;
  return label && { text: label.text, changed: side.labelChanged };
}

export function provision(blocks: readonly Block[], side: Side): Paragraph {
  const label = labelOf(side);
  const role = roleOf(side.block);
  // A heading's label can be long, so it gets no hang of its own width. In 第3条（目的）, no gap follows the label.
  const hang = !label ? 0 : role === "heading" || role === "subheading" ? undefined : hangOf(label.text);
  const base: Paragraph = { type: "paragraph", role, label, spans: spansOf(side), indent: indentOf(blocks, side.index), hang };
  return label && hang === undefined && (isBracketed(side.block.text) || PARTS_FROM_LABEL.test(side.block.text))
    ? { ...base, label: undefined, spans: [label, ...base.spans] }
    : base;
}

/** Lays out an article with its caption above, and its number on the same line as `body`, its first paragraph. */
export function runIn(heading: Side, body: Paragraph): readonly [caption: Paragraph | undefined, first: Paragraph] {
  const label = labelOf(heading);
  const caption: Paragraph = { type: "paragraph", role: "caption", spans: spansOf(heading), indent: 1 };
  return [
    heading.block.text ? caption : undefined,
    { ...body, label: label && { ...label, strong: true }, indent: 0, hang: undefined },
  ];
}

export function gridRow(side: Side): GridCell[] {
  const { cells = [], opensTable } = side.block;
  // Markdown sets every first row as a heading, even one that holds prices.
  const isOnlyFirst = opensTable && cells.every(({ header }) => header) && !isHeadingRow(side.block);
  return cells.map((cell) => ({
    ...formatOf(isOnlyFirst ? { merged: cell.merged } : cell),
    spans: runsOf(side, cell.start, cell.end),
    align: cellAlignment(cell.text),
  }));
}

/** Gives short rows the cells they lack, and lines up the figures. */
export function squared(rows: readonly (readonly GridCell[])[]): GridCell[][] {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return alignedColumns(
    rows.map((row, r) =>
      Array.from({ length: width }, (_, c) => (row[c] && !(r === 0 && row[c].merged === "above") ? row[c] : { spans: [] })),
    ),
  );
}
