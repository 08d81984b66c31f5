// Paragraphs and formulas in Word.

import * as W from "docx";
import { item } from "../../document/document.ts";
import { displayWidth } from "../../japanese/width.ts";
import { holdsAddress } from "../../layout/figures.ts";
import { byFraction, labelled, type Paragraph, type Span, splitAtEquals, textOf } from "../../layout/page.ts";
import { printable } from "../escape.ts";
import { sum } from "../sum.ts";
import { GOTHIC, NO_RULE, RULE, styleFor } from "./style.ts";
import { placeholder, trackedProperties, trackedRun } from "./tracked.ts";
import { MOST_COLUMNS } from "./wide.ts";

export type Child = W.Paragraph | W.Table;

/** Where content is placed: the available width, whether it is in a table, and how its paragraphs break across pages. */
export interface Placement {
  readonly width: number;
  readonly inTable: boolean;
  /** The size of the type, in half points. */
  readonly size: number;
  readonly onCover?: boolean;
  readonly keepNext?: boolean;
  readonly pageBreakBefore?: boolean;
  /** The paragraph is the heading of a 新旧対照表. */
  readonly opensTable?: boolean;
}

const partOf = (group: readonly Span[], part: Span["part"]): Span[] => group.filter((span) => span.part === part);
const emOf = ({ size }: Placement): number => size * 10;
/** A text's width in ems. It allows for Word's space around digits, and for × and ÷, which Japanese fonts draw full-width. */
export const emsOf = (text: string): number =>
  displayWidth(text.replace(/[×÷]/g, "＋")) / 2 + 0.2 * text.replace(/[^ -~]/g, "").length + 0.5;
const widthOf = (spans: readonly Span[], place: Placement): number =>
  Math.ceil(emsOf(textOf(spans)) * (emOf(place) - (place.inTable ? 10 : 0)));

function textRuns({ text, changed, tracked, strong, href }: Span, size?: number): W.ParagraphChild[] {
  const runs = printable(text)
    .split("\n")
    .map((line, at) =>
      trackedRun(
        {
          children: line.split("\t").flatMap((piece, k) => [...(k ? [new W.Tab()] : []), ...(piece ? [piece] : [])]),
          size,
          break: at ? 1 : undefined,
          underline: changed ? {} : undefined,
          ...(strong && { bold: true, font: GOTHIC }),
        },
        tracked,
      ),
    );
  return href ? [new W.ExternalHyperlink({ link: href, children: runs })] : runs;
}

/** A fraction is a Word equation, unless it is underlined: not every program underlines one. */
export function runsOf(spans: readonly Span[], size?: number): W.ParagraphChild[] {
  return byFraction(spans).flatMap((group) => {
    if (!group[0]?.part || group.some((span) => span.changed)) return group.flatMap((span) => textRuns(span, size));
    const half = (part: Span["part"]): W.MathRun[] => [new W.MathRun(printable(textOf(partOf(group, part))))];
    return new W.Math({ children: [new W.MathFraction({ numerator: half("over"), denominator: half("under") })] });
  });
}

/** A table of fixed columns, with one kind of rule around and between all its cells. */
export function fixedTable(
  rows: W.TableRow[],
  widths: number[],
  rule: W.IBorderOptions,
  more: Partial<W.ITableOptions>,
): W.Table {
  return new W.Table({
    rows,
    columnWidths: widths,
    width: { size: sum(widths), type: "dxa" },
    layout: "fixed",
    borders: { top: rule, bottom: rule, left: rule, right: rule, insideHorizontal: rule, insideVertical: rule },
    ...more,
  });
}

/** To stay on one line, a formula may shrink to this share of its size. That makes up for a 備考 column. */
const SMALLEST_FORMULA = 0.8;

/** In the 新旧対照表 a formula is set in a borderless table, whose fractions take underlines. Undefined if it does not fit on a line. */
function formulaTable(spans: readonly Span[], indent: number, place: Placement): W.Table | undefined {
  const groups = byFraction(spans);
  const natural = groups.map((group) =>
    group[0]?.part
      ? Math.max(widthOf(partOf(group, "over"), place), widthOf(partOf(group, "under"), place))
      : widthOf(group, place),
  );
  const scale = Math.min(1, place.width / sum(natural));
  const widths = natural.map((width) => Math.floor(width * scale));
  const typeSize = scale < 1 ? Math.floor((place.size - 1) * scale) : undefined;
  if (scale < SMALLEST_FORMULA || groups.length > MOST_COLUMNS) return undefined;
  const rows = (["over", "under"] as const).map((part) => {
    const cells = groups.map((group, c) => {
      const isFraction = !!group[0]?.part;
      const shown = isFraction ? partOf(group, part) : part === "over" ? group : [];
      return new W.TableCell({
        width: { size: item(widths, c), type: "dxa" },
        verticalAlign: "center",
        verticalMerge: isFraction ? undefined : part === "over" ? "restart" : "continue",
        borders: isFraction && part === "over" ? { bottom: RULE } : undefined,
        children: [
          new W.Paragraph({
            style: "TableFormula",
            alignment: isFraction ? "center" : undefined,
            children: shown.flatMap((span) => textRuns(span, typeSize)),
          }),
        ],
      });
    });
    return new W.TableRow({ children: cells, cantSplit: true });
  });
  return fixedTable(rows, widths, NO_RULE, {
    margins: { left: 0, right: 0 },
    indent: { size: Math.min(indent, place.width - sum(widths)), type: "dxa" },
  });
}

function formatOf(
  { role, level, label, spans, indent = 0, hang, align }: Paragraph,
  place: Placement,
): W.IParagraphPropertiesOptions {
  const hanging = hang ?? (label ? 1 : 0);
  const ragged = textOf(spans).includes("\n") || holdsAddress(textOf(spans)) || spans.some((span) => span.href);
  return {
    style: styleFor(role, level, place.inTable),
    alignment: align ?? (ragged ? "left" : undefined),
    indent:
      indent + hanging
        ? { left: Math.round((indent + hanging) * emOf(place)), hanging: Math.round(hanging * emOf(place)) || undefined }
        : undefined,
    spacing: place.opensTable && role === "heading" ? { before: 440 } : undefined,
    keepNext: place.keepNext,
    keepLines: (!place.inTable && textOf(spans).includes("\n")) || undefined,
    pageBreakBefore: place.pageBreakBefore,
  };
}

function plainParagraph(paragraph: Paragraph, place: Placement): W.Paragraph {
  const { label, spans, hang, tracked, former } = paragraph;
  return new W.Paragraph({
    ...formatOf(paragraph, place),
    run: trackedProperties(tracked),
    revision: former && { ...formatOf(former, place), ...placeholder() },
    children: runsOf([
      ...(label ? [label, ...(spans.length && label.text !== "・" ? [{ text: hang ? "\t" : "　" }] : [])] : []),
      ...spans,
    ]),
  });
}

/** The space above the title, in twentieths of a point. It puts the title about a third of the way down the cover. */
const ABOVE_COVER_TITLE = 3600;

function coverTitle(title: Paragraph): W.Paragraph {
  return new W.Paragraph({
    style: "Title",
    spacing: { before: ABOVE_COVER_TITLE },
    keepNext: false,
    children: printable(textOf(labelled(title)))
      .split("\n")
      .map((text, at) => new W.TextRun({ text, style: "CoverTitle", break: at ? 1 : undefined })),
  });
}

export function paragraphOf(paragraph: Paragraph, place: Placement): Child[] {
  if (place.onCover && paragraph.role === "title") return [coverTitle(paragraph)];
  // A formula with tracked changes gets no line break to make it fit, since that would be an edit that nobody made.
  const isTracked = paragraph.spans.some((span) => span.tracked);
  const [name, rest] = paragraph.role === "formula" && !isTracked ? splitAtEquals(paragraph.spans) : [[], []];
  if (!name.length || !rest.length) return [plainParagraph(paragraph, place)];
  const indent = Math.round((paragraph.indent ?? 0) * emOf(place));
  const table = place.inTable && rest.some((span) => span.part) ? formulaTable(rest, indent, place) : undefined;
  if (table) return [plainParagraph({ ...paragraph, spans: name }, place), table, new W.Paragraph({ style: "TableEnd" })];
  const fits = indent + widthOf(paragraph.spans, place) <= place.width;
  return [plainParagraph(fits ? paragraph : { ...paragraph, spans: [...name, { text: "\n" }, ...rest] }, place)];
}
