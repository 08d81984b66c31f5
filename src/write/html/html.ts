// A Page as one self-contained HTML file.

import { item } from "../../document/document.ts";
import { isAmount } from "../../japanese/amounts.ts";
import { isAddress } from "../../layout/beside-address.ts";
import { holdsAddress, phrasesOf, splitAtAmounts } from "../../layout/figures.ts";
import { headingRowCount, type PlacedCell } from "../../layout/grid-cells.ts";
import { cellsWithNotes, partIn, partOf, rowsFreeForRemark, withFacingRows } from "../../layout/grid-parts.ts";
import { isBatch, type LetterBatch } from "../../layout/notice/letter-batch.ts";
import {
  byFraction,
  type Content,
  type Grid,
  type GridCell,
  type Node,
  type Page,
  type Paragraph,
  type Row,
  type Span,
  splitAtEquals,
  type Table,
  textOf,
} from "../../layout/page.ts";
import { leadingRows, leadsOn, pagingOf, sharingPages } from "../../layout/table/paging.ts";
import { joinBytes } from "../bytes.ts";
import { escapeMarkup } from "../escape.ts";
import { ADDRESS_STYLE, addressHtml } from "./address.ts";
import { chartSvg } from "./chart.ts";
import { cellHtml, HEAD_OPENING, withBoldAndLink } from "./elements.ts";
import { contentsHtml, coverHtml, FRONT_STYLE } from "./front.ts";
import { gridAttributes, openingOf } from "./grid-widths.ts";
import { LETTERS_STYLE, PAGE_STYLE } from "./style.ts";

/** The element that underlines: <del> on the old side, <ins> on the new. */
type Underline = "ins" | "del";

/** In a table of few columns, a cell of few characters is kept on one line. */
const [FEW_COLUMNS, BRIEF] = [4, 11];

/** Whether every underlined span is an amount. The underlines are then kept on one line, and need no markup inside them. */
const marksOnlyAmounts = (spans: readonly Span[]): boolean =>
  spans.some((span) => span.changed) && spans.every((span) => !span.changed || isAmount(span.text));

function spanHtml(span: Span, underline: Underline, figures = false): string {
  const { text, changed } = span;
  const html = (changed && figures ? [text] : splitAtAmounts(text))
    .map((piece, at) => (at % 2 ? `<span class="amount">${escapeMarkup(piece)}</span>` : escapeMarkup(piece)))
    .join("")
    .replaceAll("\n", "<br>");
  return withBoldAndLink(span, changed ? `<${underline}>${html}</${underline}>` : html);
}

function spansHtml(spans: readonly Span[], underline: Underline, figures: boolean): string {
  if (!spans.some((span) => span.part)) return spans.map((span) => spanHtml(span, underline, figures)).join("");
  const html = (group: readonly Span[], part: Span["part"]): string =>
    group
      .filter((span) => span.part === part)
      .map((span) => spanHtml(span, underline, figures))
      .join("");
  const fraction = (group: readonly Span[]): string =>
    `<span class="fraction"><span>${html(group, "over")}</span><span class="bar">${html(group, "bar")}</span><span>${html(group, "under")}</span></span>`;
  return byFraction(spans)
    .map((group) => (group[0]?.part ? fraction(group) : html(group, undefined)))
    .join("");
}

function paragraphHtml(
  { role, label, spans, indent = 0, hang, align, level, anchor }: Paragraph,
  underline: Underline,
  leads = false,
): string {
  const figures = marksOnlyAmounts(spans);
  const hanging = hang ?? (label ? 1 : 0);
  const styles = [indent + hanging && `padding-left:${indent + hanging}em`, hanging && `text-indent:-${hanging}em`].filter(
    Boolean,
  );
  const classes = [
    role !== "text" && role,
    align ?? (holdsAddress(textOf(spans)) && "ragged"),
    leads && "leads",
    figures && "figures",
  ].filter(Boolean);
  const tag = level ? `h${Math.min(level, 4)}` : "p";
  const attributes =
    (anchor ? ` id="${anchor}"` : "") +
    (classes.length ? ` class="${classes.join(" ")}"` : "") +
    (styles.length ? ` style="${styles.join(";")}"` : "");
  const number = !label
    ? ""
    : hang
      ? `<span class="label" style="min-width:${hang}em">${spanHtml(label, underline)}${label.text === "・" ? "" : " "}</span>`
      : `${spanHtml(label, underline)}${spans.length ? "　" : ""}`;
  const [start, rest] = role === "formula" ? splitAtEquals(spans) : [spans, []];
  return `<${tag}${attributes}>${number}${spansHtml(start, underline, figures)}${rest.length ? `<span class="equals">${spansHtml(rest, underline, figures)}</span>` : ""}</${tag}>`;
}

function gridHtml(grid: Grid, underline: Underline, share: number, leads = false): string {
  const leading = leadingRows(grid, share);
  const rows = grid.rows.map((row, r) => {
    const cells = row.map((cell, c) => {
      const brief = row.length <= FEW_COLUMNS && textOf(cell.spans).length <= BRIEF && "brief";
      const classes = cell.header ? (cell.align === "right" ? "figure" : brief) : (cell.align ?? brief);
      return cellHtml(grid, r, c, spansHtml(cell.spans, underline, cell.align === "right"), classes);
    });
    return `<tr${leading[r] ? ' class="leads"' : ""}>${cells.join("")}</tr>`;
  });
  const headings = rows.splice(0, headingRowCount(grid)).join("");
  const body = headings ? `<thead>${headings}</thead><tbody>${rows.join("")}</tbody>` : rows.join("");
  return `<div class="scroll${leads ? " leads" : ""}"${grid.indent ? ` style="padding-left:${grid.indent}em"` : ""}><table ${gridAttributes(grid, share)}>${body}</table></div>`;
}

const openings = new WeakMap<Grid, string>();

/** The text of a cell in a narrow grid. A name breaks between its phrases, and within one only if that is too wide. */
function phrasedHtml({ spans, align }: GridCell, underline: Underline): string {
  const [span] = spans;
  const phrases = span && spans.length === 1 && !span.changed ? phrasesOf(span.text) : [];
  if (phrases.length < 2) return spansHtml(spans, underline, align === "right");
  return `<span class="phrases">${phrases.map((text) => spanHtml({ ...span, text }, underline)).join("<wbr>")}</span>`;
}

/** One row of a grid, as a table of its own that fills the height of its cell. */
function partHtml(of: Grid, placed: readonly PlacedCell[], row: Row, underline: Underline, share: number): string {
  const cells = placed.map(({ cell, colspan, joinsBelow }) => {
    const tag = cell.header ? "th" : "td";
    const classes = [!cell.header && cell.align, joinsBelow && "joins-below"].filter(Boolean).join(" ");
    const attributes = (colspan > 1 ? ` colspan="${colspan}"` : "") + (classes ? ` class="${classes}"` : "");
    return `<${tag}${attributes}>${phrasedHtml(cell, underline)}</${tag}>`;
  });
  if (!openings.has(of)) openings.set(of, openingOf(withFacingRows(of, row), share));
  return `${openings.get(of)}<tr>${cells.join("")}</tr></table></div>`;
}

function contentHtml(content: Content, underline: Underline, share: number): string {
  return content.type === "grid" ? gridHtml(content, underline, share) : paragraphHtml(content, underline);
}

/** A row of text is at least this high. A row of a grid may be set in smaller type, and counts for one character. */
const TEXT_ROW_EMS = 1.5;

/** The classes of a row, and the HTML within each of its cells. */
export function rowParts(table: Table, row: Row, at: number): { readonly classes: string; readonly cells: readonly string[] } {
  const free = rowsFreeForRemark(table, at);
  const cells = table.columns.map(({ side, share }, c) => {
    const underline = side === "old" ? "del" : "ins";
    const contents = item(row.cells, c);
    const part = partIn(contents);
    if (part) return partHtml(part.of, cellsWithNotes(part, contents), row, underline, share);
    const html = contents.map((content) => contentHtml(content, underline, share)).join("");
    return side === "remarks" && free
      ? `<div class="runs-on" style="--rows:${partOf(row) ? free : free * TEXT_ROW_EMS}">${html}</div>`
      : html;
  });
  const part = partOf(row);
  const { keepsWithNext, staysWhole } = pagingOf(table, at);
  const classes = [
    row.opens && "opens",
    (table.rows[at + 1]?.opens ?? true) && "closes",
    keepsWithNext && "leads",
    !row.entries.length && "same",
    staysWhole && "short",
    part && "level",
    part?.at === 0 && "first",
    part && part.at === part.of.rows.length - 1 && "last",
  ];
  return { classes: classes.filter(Boolean).join(" "), cells };
}

function rowHtml(table: Table, row: Row, at: number): string {
  const { classes, cells } = rowParts(table, row, at);
  // The roles keep it a table for a screen reader when a narrow screen stacks the cells.
  const tds = table.columns.map(
    (column, c) => `<td role="cell" class="${column.side}" data-column="${escapeMarkup(column.title)}">${cells[c]}</td>`,
  );
  return `<tr role="row" class="${classes}">${tds.join("")}</tr>`;
}

function tableHtml(table: Table, leads: boolean): string {
  const rows = table.rows.map((row, at) => rowHtml(table, row, at));
  const headings = table.columns.map(
    ({ title, share }) =>
      `<th role="columnheader" scope="col" style="width:${Math.round(share * 100)}%">${escapeMarkup(title)}</th>`,
  );
  return [
    `<table class="table" ${leads ? "data-leads " : ""}role="table" aria-label="${escapeMarkup(table.title)}">`,
    `<caption>${escapeMarkup(table.note)}</caption>`,
    `<thead><tr role="row">${headings.join("")}</tr>${rows.slice(0, table.headingRows ?? 0).join("")}</thead>`,
    "<tbody>",
    ...rows.slice(table.headingRows),
    // A footer repeats in print, and so closes the frame at the foot of each page.
    `</tbody><tfoot aria-hidden="true"><tr><td colspan="${table.columns.length}"></td></tr></tfoot></table>`,
  ].join("\n");
}

function nodeHtml(node: Node, at: number, nodes: readonly Node[]): string {
  if (node.type === "break") return '<hr class="break">';
  if (node.type === "chart") return chartSvg(node);
  if (node.type === "paragraph" && node.window) return addressHtml(node.spans, node.window);
  const leads = leadsOn(nodes, at);
  if (node.type === "paragraph") return paragraphHtml(node, "ins", leads && !node.level);
  return node.type === "table" ? tableHtml(node, leads) : gridHtml(node, "ins", 1, leads);
}

/** Writes only the content, to be put in an element of class `yakkan`. */
export const writeHtmlBody = (page: Page): string => writeHtmlPieces(page).join("\n");

/** The same, with each paragraph and table apart. */
export function writeHtmlPieces(page: Page): string[] {
  const { cover, contents, opening = 0 } = page;
  const nodes = sharingPages(page.nodes).map(nodeHtml);
  const front = nodes.slice(0, opening);
  return [
    ...(cover ? [coverHtml(cover, front.join("\n"))] : front),
    ...(contents ? [contentsHtml(contents)] : []),
    ...nodes.slice(opening),
  ];
}

function headOf(page: Page): string {
  return `${HEAD_OPENING}
<title>${escapeMarkup(page.title)}</title>
<style>${PAGE_STYLE}${page.cover || page.contents ? FRONT_STYLE : ""}${isBatch(page) ? LETTERS_STYLE + ADDRESS_STYLE : ""}
</style>
</head>
<body>
`;
}

const FOOT = "</main>\n</body>\n</html>\n";

/** Writes letters in pieces, and passes each through `store`. A table that letters share is written and stored only once. */
function articlesHtml<T>(letters: Iterable<readonly Node[]>, store: (html: string) => T): T[] {
  const tables = new WeakMap<Node, T>();
  const pieces: T[] = [];
  for (const letter of letters) {
    let own = `<article class="yakkan${letter.some(isAddress) ? " addressed" : ""}">\n`;
    const nodes = sharingPages(letter);
    for (const [at, node] of nodes.entries()) {
      if (node.type === "table") {
        const table = tables.get(node) ?? store(nodeHtml(node, at, nodes));
        tables.set(node, table);
        pieces.push(store(own), table);
        own = "\n";
      } else own += `${nodeHtml(node, at, nodes)}\n`;
    }
    pieces.push(store(`${own}</article>\n`));
  }
  return pieces;
}

const lettersHtml = <T>(batch: LetterBatch, store: (html: string) => T): T[] => [
  store(`${headOf(batch)}<main>\n`),
  ...articlesHtml(batch.letters(), store),
  store(FOOT),
];

/** Writes letters with their own style rules, to be put in a page that has the others. `toPrint` starts each on a new sheet. */
export const writeLettersBody = (letters: Iterable<readonly Node[]>, toPrint: boolean = false): string =>
  `<style>${toPrint ? LETTERS_STYLE : ""}${ADDRESS_STYLE}</style>\n${articlesHtml(letters, String).join("")}`;

/** Writes bytes, because they take half the memory of a string and have no limit on their length. */
export function writeLettersHtml(batch: LetterBatch): Uint8Array {
  const encoder = new TextEncoder();
  return joinBytes(lettersHtml(batch, (html) => encoder.encode(html)));
}

export function writeHtml(page: Page): string {
  if (isBatch(page)) return lettersHtml(page, String).join("");
  return `${headOf(page)}<main class="yakkan">\n${writeHtmlBody(page)}\n${FOOT}`;
}
