// The styles of a Word file. Formatting lives in named styles, so that a person can go on editing with them.

import type { IStylesOptions } from "docx";
import type { Role } from "../../layout/page.ts";

const face = (name: string) => ({ ascii: name, hAnsi: name, eastAsia: name, cs: name });
export const MINCHO = face("ＭＳ 明朝");
export const GOTHIC = face("ＭＳ ゴシック");

/** The sizes of body text and of text within tables, in half points. */
export const SIZES = { body: 20, table: 19 } as const;
/** A4 with 18 mm at the sides, in twentieths of a point. */
export const PAPER = { width: 11906, height: 16838, side: 1020, top: 1080 } as const;

/** What the writer must know of the page and the styles. The width is in twentieths of a point, and the size in half points. */
export interface PageMetrics {
  readonly textWidth: number;
  readonly bodySize: number;
}

export const DEFAULT_METRICS: PageMetrics = { textWidth: PAPER.width - 2 * PAPER.side, bodySize: SIZES.body };

/**
 * Word's own rules for Japanese, and the signs of an amount, so that no line ends within 1,247円00銭 or 1万5,000円.
 * A joiner between the characters would do the same, but would be in the text that is copied, searched and compared.
 */
export const LINE_BREAKING = [
  '<w:noLineBreaksAfter w:lang="ja-JP" w:val="$([\\{£¥‘“〈《「『【〔＄（［｛｢￡￥円銭万億千▲△"/>',
  '<w:noLineBreaksBefore w:lang="ja-JP" w:val="!%),.:;?]}¢°’”‰′″℃、。々〉》」』】〕゛゜ゝゞ・ヽヾ！％），．：；？］｝｡｣､･ﾞﾟ￠円銭厘万億千０１２３４５６７８９"/>',
];

/** A company's 標準 style may indent the first line, which would look wrong in a cell. */
const FLUSH = { left: 0, firstLine: 0 } as const;

const heading = (size: number, before: number, outlineLevel: number) => ({
  run: { font: GOTHIC, size, bold: true, color: "000000" },
  paragraph: { keepNext: true, spacing: { before, after: 50 }, outlineLevel, alignment: "left" as const },
});

export const STYLES: IStylesOptions = {
  default: {
    document: {
      run: { font: MINCHO, size: SIZES.body, language: { value: "en-US", eastAsia: "ja-JP" } },
      paragraph: { spacing: { line: 320, lineRule: "atLeast", after: 40 }, alignment: "both" },
    },
    title: {
      run: { font: GOTHIC, size: 28, bold: true },
      paragraph: { alignment: "center", keepNext: true, spacing: { before: 200, after: 240 } },
    },
    heading1: heading(22, 220, 0),
    heading2: heading(SIZES.body, 160, 1),
    heading3: heading(SIZES.body, 120, 2),
  },
  characterStyles: [{ id: "CoverTitle", name: "表紙の題名", run: { size: 44 } }],
  paragraphStyles: [
    { id: "Normal", name: "Normal", quickFormat: true },
    {
      id: "Note",
      name: "注記",
      basedOn: "Normal",
      run: { size: 18 },
      paragraph: { spacing: { line: 280, lineRule: "atLeast" } },
    },
    { id: "Formula", name: "算式", basedOn: "Normal", paragraph: { alignment: "left" } },
    {
      id: "ClauseCaption",
      name: "条見出し",
      basedOn: "Normal",
      run: { font: GOTHIC, bold: true },
      paragraph: { keepNext: true, spacing: { before: 120 } },
    },
    {
      id: "TableText",
      name: "表の本文",
      basedOn: "Normal",
      run: { size: SIZES.table },
      paragraph: { indent: FLUSH, spacing: { line: 290, lineRule: "atLeast", after: 20 } },
    },
    { id: "TableFormula", name: "表の算式", basedOn: "TableText", run: { size: 18 }, paragraph: { alignment: "left" } },
    {
      id: "TableHeading",
      name: "表の見出し",
      basedOn: "TableText",
      run: { font: GOTHIC, bold: true },
      paragraph: { alignment: "left" },
    },
    {
      id: "CoverLine",
      name: "表紙の付記",
      basedOn: "Normal",
      run: { size: 28 },
      paragraph: { alignment: "center", indent: FLUSH, spacing: { after: 240 } },
    },
    {
      id: "TOCHeading",
      name: "TOC Heading",
      basedOn: "Normal",
      run: { font: GOTHIC, size: 24, bold: true },
      paragraph: { alignment: "center", keepNext: true, spacing: { before: 200, after: 200 } },
    },
    ...[1, 2, 3].map((depth) => ({
      id: `TOC${depth}`,
      name: `toc ${depth}`,
      basedOn: "Normal",
      paragraph: { alignment: "left" as const, indent: { left: (depth - 1) * SIZES.body * 10 } },
    })),
    {
      id: "TableEnd",
      name: "表の後",
      basedOn: "Normal",
      run: { size: 4 },
      paragraph: { spacing: { line: 80, lineRule: "exact", after: 0 } },
    },
  ],
};

export function styleFor(role: Role, level: number | undefined, inTable: boolean): string | undefined {
  if (role === "note") return "Note";
  if (inTable) return role === "text" || role === "marker" ? "TableText" : role === "formula" ? "TableFormula" : "TableHeading";
  if (role === "title") return "Title";
  if (level) return `Heading${Math.min(3, Math.max(1, level - 1))}`;
  return role === "formula" ? "Formula" : role === "text" || role === "marker" ? undefined : "ClauseCaption";
}

export const RULE = { style: "single", size: 4, color: "333333" } as const;
export const NO_RULE = { style: "nil" } as const;
