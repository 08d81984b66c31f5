// A Comparison and a Style to the rows of a 新旧対照表.

import { type Comparison, type Entry, isChanged, SIDES, type Side, type Which } from "../../compare/comparison.ts";
import { remarksIn } from "../../compare/retouch/apply.ts";
import { deletedWord, saysDeleted } from "../../document/deleted.ts";
import { isNumbered, item } from "../../document/document.ts";
import { isDivision, LABEL_STOP, rankOf } from "../../document/label.ts";
import { titleOf } from "../../document/title.ts";
import { displayWidth } from "../../japanese/width.ts";
import {
  type Column,
  type Content,
  type Paragraph,
  paragraph,
  type Row,
  type Span,
  splitAtEquals,
  type Table,
  textOf,
} from "../page.ts";
import { hangOf, indentOf, labelOf, provision, runIn } from "../provision.ts";
import { blockOf } from "./context.ts";
import { COLUMN } from "./paging.ts";
import { notesOn, remarkOn } from "./remarks.ts";
import { reprint } from "./reprint.ts";
import { type Item, type Parents, parentEntries, selectItems } from "./selection.ts";
import type { Style } from "./style.ts";

export interface TableOptions {
  readonly style: Style;
  /** Print unchanged text too. */
  readonly all?: boolean;
  /** 備考, by position among the comparison's entries, besides those of its retouches. */
  readonly remarks?: ReadonlyMap<number, string>;
}

/** A row before it is arranged in the style's columns. */
interface PlainRow {
  readonly old: Content[];
  readonly new: Content[];
  /** The entries it stands for; the first decides its place in the tree. */
  readonly entries: readonly number[];
  readonly leftOut?: boolean;
}

const REMARKS_SHARE = 0.16;

/** A formula can break only before its ＝, so a long one gives up some of its indent. */
function inColumn(line: Paragraph): Paragraph {
  if (!line.spans.some((span) => span.part)) return line;
  const width = displayWidth(textOf(splitAtEquals(line.spans)[1].filter(({ part }) => part !== "under"))) / 2;
  return { ...line, indent: Math.min(line.indent ?? 0, Math.max(0, Math.floor(COLUMN - width))) };
}

function columnsOf(style: Style, hasRemarks: boolean): Column[] {
  const share = (hasRemarks ? 1 - REMARKS_SHARE : 1) / 2;
  const sides: Column[] = [
    { title: style.old_heading, side: "old", share },
    { title: style.new_heading, side: "new", share },
  ];
  return [
    ...(style.new_first ? sides.reverse() : sides),
    ...(hasRemarks ? [{ title: style.remarks_heading || "備考", side: "remarks", share: REMARKS_SHARE } as const] : []),
  ];
}

function plainRowsOf(comparison: Comparison, parents: Parents, { style, all = false }: TableOptions): PlainRow[] {
  const { entries } = comparison;
  const omitted = { old: style.old_omitted, new: style.new_omitted };
  const absent = { old: style.added, new: style.removed };
  const both = (at: readonly number[], cell: (which: Which) => Content[]): PlainRow => ({
    old: cell("old"),
    new: cell("new"),
    entries: at,
  });

  /** （新設） faces each added chapter, section and article, each other added clause but not its parts, and whatever starts a blank stretch. */
  function marker(at: number, which: Which): Content[] {
    const other = which === "old" ? "new" : "old";
    const parent = entries[item(parents, at)[other === "old" ? 0 : 1]];
    const [side, previous] = [item(entries, at)[other], entries[at - 1]];
    const saidAbove = parent?.new && saysDeleted(parent.new.block.text);
    if (!absent[which] || !side || saidAbove) return [];
    const { label, kind, cells } = side.block;
    const runsOn = !label && !cells && kind !== "heading" && previous?.[other]?.block.parent === side.block.parent;
    const isPart = parent && !parent[which] && rankOf(label) <= 0;
    return previous && !previous[which] && (runsOn || isPart)
      ? []
      : [paragraph(absent[which], "marker", { indent: indentOf(comparison[other].blocks, side.index) })];
  }

  function leftOut(sides: readonly Side[], which: Which): Content[] {
    const [first, last] = [item(sides, 0), item(sides, sides.length - 1)];
    const set = provision(comparison[which].blocks, first);
    // 「削除」 is no longer than 「（略）」, and says more.
    const gone = sides.map(({ index }) => deletedWord(comparison[which].blocks, index));
    const said = gone.every(Boolean) ? gone[0] : undefined;
    const word: Span = { text: said ?? (first.block.cells ? omitted[which].replace("（略", "（表　略") : omitted[which]) };
    const [from, to] = [labelOf(first), labelOf(last)];
    if (first === last && first.block.runIn)
      return runIn(first, { ...set, role: "text", spans: [word] }).filter((found) => found !== undefined);
    if (first === last && first.block.kind === "heading" && first.block.text !== said)
      return [{ ...set, role: "text", spans: [...set.spans, { text: set.spans.length ? "　" : "" }, word] }];
    if (!from || !to || !isNumbered(first.block)) return [{ ...set, role: "text", label: undefined, hang: 0, spans: [word] }];
    if (first === last) return [{ ...set, role: "text", hang: hangOf(from.text), spans: [word] }];
    const bare = (label: Span): Span => ({ ...label, text: label.text.replace(LABEL_STOP, "") });
    return [
      {
        ...set,
        role: "text",
        label: undefined,
        hang: 0,
        spans: [bare(from), { text: sides.length === 2 ? "・" : "～" }, bare(to), { text: "　" }, word],
      },
    ];
  }

  function plainRow(found: Item): PlainRow {
    if (found.show === "text") {
      const entry = item(entries, found.at);
      return both([found.at], (which) =>
        entry[which] ? [inColumn(provision(comparison[which].blocks, entry[which]))] : marker(found.at, which),
      );
    }
    if (found.show === "grid") {
      const rows = found.rows.map((at) => item(entries, at));
      return both(found.rows, (which) => {
        const first = rows.find((entry) => entry[which])?.[which];
        if (!first) return marker(item(found.rows, 0), which);
        return [
          {
            type: "grid",
            rows: reprint(rows, which, { absent: absent[which], omitted: all ? undefined : omitted[which] }),
            indent: Math.min(2, indentOf(comparison[which].blocks, first.index)),
          },
        ];
      });
    }
    return {
      ...both(found.run, (which) =>
        leftOut(
          found.run.flatMap((at) => item(entries, at)[which] ?? []),
          which,
        ),
      ),
      leftOut: true,
    };
  }

  const items = selectItems(comparison, all, parents);
  // The first paragraph of an article carries the article's number, so even a style that drops unchanged text keeps a line for it.
  const carriesNumber = (found: Item): boolean =>
    found.show === "unchanged" && !!entries[item(found.run, 0) - 1]?.new?.block.runIn;
  const underRenumbered = (found: Item, k: number): boolean => {
    const before = items[k - 1];
    return (
      before?.show === "text" &&
      item(entries, before.at).kinds.includes("moved") &&
      found.show === "unchanged" &&
      item(parents, item(found.run, 0))[1] === before.at
    );
  };
  return items
    .filter((found, k) => found.show !== "unchanged" || style.list_unchanged || carriesNumber(found) || underRenumbered(found, k))
    .map(plainRow);
}

/** Puts the number of an article back on the line of its first paragraph, where it was typed there. */
function joinRunIns(plainRows: readonly PlainRow[], entries: readonly Entry[]): PlainRow[] {
  const joined: PlainRow[] = [];
  for (let k = 0; k < plainRows.length; k++) {
    const [head, body] = [item(plainRows, k), plainRows[k + 1]];
    const heading = item(entries, item(head.entries, 0));
    const first = entries[body?.entries[0] ?? -1];
    const fits = (which: Which): boolean =>
      !!heading[which]?.block.runIn &&
      first?.[which]?.block.parent === heading[which].index &&
      !first[which].block.label &&
      body?.[which][0]?.type === "paragraph";
    if (head.leftOut || !body || !SIDES.some(fits)) {
      joined.push(head);
      continue;
    }
    const cell = (which: Which): Content[] => {
      const side = heading[which];
      return side && fits(which)
        ? runIn(side, item(body[which], 0) as Paragraph).filter((found) => found !== undefined)
        : [...head[which], ...body[which]];
    };
    joined.push({ old: cell("old"), new: cell("new"), entries: [...head.entries, ...body.entries] });
    k++;
  }
  return joined;
}

const holdsGrid = (plainRow: PlainRow): boolean => SIDES.some((which) => plainRow[which][0]?.type === "grid");

export function layOutTable(comparison: Comparison, options: TableOptions): Table {
  const { style } = options;
  const remarks = remarksIn(comparison);
  for (const [at, text] of options.remarks ?? []) remarks.set(at, remarks.has(at) ? `${text}\n${remarks.get(at)}` : text);
  const { entries } = comparison;
  const hasRemarks = style.remarks_heading !== "" || remarks.size > 0;
  const columns = columnsOf(style, hasRemarks);
  const parents = parentEntries(comparison);
  const noted = notesOn(comparison);
  const plainRows = joinRunIns(plainRowsOf(comparison, parents, options), entries);

  const rows = plainRows.map((plainRow, k): Row => {
    const at = item(plainRow.entries, 0);
    const block = blockOf(item(entries, at));
    const changes = plainRow.entries.filter((index) => isChanged(item(entries, index)));
    const distinct = (words: readonly (string | undefined)[]): Paragraph[] =>
      [...new Set(words)].flatMap((text) => (text ? paragraph(text, "note") : []));
    const notes = changes.map((index) => noted.get(item(entries, index)));
    const given = plainRow.entries.flatMap((index) => remarks.get(index) ?? []);
    const outermost = changes.filter(
      (index) =>
        item(entries, index).kinds.length > 1 ||
        (item(entries, index).old && item(entries, index).new) ||
        !item(parents, index).some((up) => entries[up]?.kinds[0] === item(entries, index).kinds[0]),
    );
    const derived = style.remarks_heading && !given.length ? outermost.flatMap((index) => remarkOn(item(entries, index))) : [];
    const cells = {
      old: plainRow.old,
      new: hasRemarks
        ? plainRow.new
        : [
            ...plainRow.new,
            ...distinct(notes.map((note) => note && `（${note}）`)).map((note) => ({ ...note, indent: plainRow.new[0]?.indent })),
          ],
      remarks: distinct([...given, ...derived, ...notes]),
    };
    const parent = entries[Math.max(...item(parents, at))];
    const above = parent && blockOf(parent);
    const grouping =
      !above || (above.kind === "heading" && (isDivision(above.label) || above.label?.family === "annex" || !above.label));
    const follower = plainRows[k - 1]?.entries.includes(Math.max(...item(parents, at)));
    const opens =
      (rankOf(block.label) >= 0 || block.kind === "heading" || !above) &&
      (grouping || block.label?.family === "annex") &&
      !follower;
    const next = plainRows[k + 1];
    const introduces = (block.kind === "heading" && plainRow.entries.length === 1) || (!block.cells && !!next && holdsGrid(next));
    const leads = !!next && (plainRow.leftOut ? k === 0 : introduces);
    return {
      cells: columns.map((column) => cells[column.side]),
      opens: opens || k === 0,
      leads,
      entries: changes,
      covers: plainRow.entries,
    };
  });
  const name = titleOf(comparison.new) ?? titleOf(comparison.old);
  return { type: "table", title: name ? `${name}　新旧対照表` : "新旧対照表", note: style.note, columns, rows };
}
