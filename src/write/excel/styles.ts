// The style sheet of every workbook.

import { XML_DECLARATION } from "../office/xml.ts";

export interface CellStyle {
  readonly font?: "bold" | "title";
  readonly shaded?: boolean;
  /** Which of the left, right, top and bottom edges have a border: "lrtb". */
  readonly edges?: string;
  readonly align?: "center" | "right";
  readonly indent?: number;
  /** Whether the text shrinks to fit instead of wrapping, as an amount does. */
  readonly unbroken?: boolean;
  /** For a cell that holds a number: the decimal places to show. */
  readonly places?: number;
}

/** What differs between a page, which is for reading and printing, and a list, which is for editing. */
interface Theme {
  /** The font of empty cells. The width of its digit is the unit of column widths. */
  readonly defaultFont: string;
  readonly plainFont: string;
  readonly borderColour: string;
  /** The id of the number format for text. */
  readonly textFormat: number;
  /** Whether cells wrap and align as their style says. If not, they keep Excel's defaults. */
  readonly aligns: boolean;
  numberFormat(places: number): string;
}

export const NAMESPACE = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const gothic = (size: number): string => `<sz val="${size}"/><name val="ＭＳ ゴシック"/><family val="3"/><charset val="128"/>`;
export const FONTS = {
  plain: '<sz val="10"/><name val="ＭＳ 明朝"/><family val="1"/><charset val="128"/>',
  bold: gothic(10),
  title: gothic(14),
} as const;
const FONT_IDS = { plain: 1, bold: 2, title: 3 } as const;
/** The ids of Excel's formats "General" and "@". In "@", whatever is typed stays text. */
const [GENERAL, TEXT] = [0, 49];
/** The first id that is free for a format of our own. This one and the next ones show 0, 1, 2… decimal places. */
const FIRST_FORMAT = 164;
/** Excel holds 15 digits, and one of them stands before the point. */
export const MOST_PLACES = 14;
const EDGES = ["left", "right", "top", "bottom"] as const;

export const PAGE_THEME: Theme = {
  // Arial is on more systems than ＭＳ 明朝, so columns have the same width on more of them.
  defaultFont: '<sz val="10"/><name val="Arial"/><family val="2"/>',
  plainFont: FONTS.plain,
  borderColour: 'auto="1"',
  textFormat: GENERAL,
  aligns: true,
  numberFormat: (places) => (0).toFixed(places),
};

export const LIST_THEME: Theme = {
  defaultFont: gothic(10),
  plainFont: gothic(10),
  borderColour: 'rgb="FFBFBFBF"',
  textFormat: TEXT,
  aligns: false,
  // A number shows the places that it was written with, and any more that are typed into its cell.
  numberFormat: (places) => (places ? `0.${"0".repeat(places).padEnd(MOST_PLACES, "#")}` : "General"),
};

function styleXml({ font, shaded, edges = "", align, indent, unbroken, places }: CellStyle, theme: Theme): string {
  // A border's id has one bit for each edge.
  const border = EDGES.reduce((bits, edge, k) => bits + (edges.includes(edge.charAt(0)) ? 2 ** k : 0), 0);
  const format = places === undefined ? theme.textFormat : FIRST_FORMAT + places;
  const alignment = `horizontal="${align ?? "left"}" vertical="${shaded || font === "title" ? "center" : "top"}" ${unbroken ? "shrinkToFit" : "wrapText"}="1"${indent && !align ? ` indent="${indent}"` : ""}`;
  const opening = `<xf numFmtId="${format}" fontId="${FONT_IDS[font ?? "plain"]}" fillId="${shaded ? 2 : 0}" borderId="${border}" xfId="0" ${format === GENERAL ? "quotePrefix" : "applyNumberFormat"}="1" applyFont="1" applyFill="1" applyBorder="1"`;
  return theme.aligns ? `${opening} applyAlignment="1"><alignment ${alignment}/></xf>` : `${opening}/>`;
}

/** An element that holds `children` and says how many they are. */
export const counted = (name: string, children: readonly string[]): string =>
  `<${name} count="${children.length}">${children.join("")}</${name}>`;

/** Gives each style an id when a cell first uses it, and then writes them all. */
export class StyleSheet {
  readonly #theme: Theme;
  readonly #idsByXml = new Map([['<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>', 0]]);
  /** The cells of a grid share a few style objects, so most of them need no XML to find their id. */
  readonly #idsByObject = new WeakMap<CellStyle, number>();

  constructor(theme: Theme) {
    this.#theme = theme;
  }

  idOf(cellStyle: CellStyle): number {
    const known = this.#idsByObject.get(cellStyle);
    if (known) return known;
    const xml = styleXml(cellStyle, this.#theme);
    const id = this.#idsByXml.get(xml) ?? this.#idsByXml.size;
    this.#idsByXml.set(xml, id);
    this.#idsByObject.set(cellStyle, id);
    return id;
  }

  xml(): string {
    const { defaultFont, plainFont, borderColour, numberFormat } = this.#theme;
    const formats = Array.from(
      { length: MOST_PLACES + 1 },
      (_, places) => `<numFmt numFmtId="${FIRST_FORMAT + places}" formatCode="${numberFormat(places)}"/>`,
    );
    const fonts = [defaultFont, plainFont, `<b/>${FONTS.bold}`, `<b/>${FONTS.title}`].map((font) => `<font>${font}</font>`);
    const borders = Array.from(
      { length: 2 ** EDGES.length },
      (_, bits) =>
        `<border>${EDGES.map((edge, k) => (bits & (2 ** k) ? `<${edge} style="thin"><color ${borderColour}/></${edge}>` : `<${edge}/>`)).join("")}<diagonal/></border>`,
    );
    return [
      `${XML_DECLARATION}<styleSheet ${NAMESPACE}>${counted("numFmts", formats)}${counted("fonts", fonts)}`,
      '<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill><fill><patternFill patternType="solid"><fgColor rgb="FFECECEC"/></patternFill></fill></fills>',
      counted("borders", borders),
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
      counted("cellXfs", [...this.#idsByXml.keys()]),
      '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
    ].join("");
  }
}
