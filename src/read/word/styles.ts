// Word's styles, and the format of a run after the defaults, its table, its paragraph and its own properties are applied.

import { isSameColour, WHITE } from "../colour.ts";
import type { Appearance } from "../parts.ts";
import { isOff, unreadProperties } from "./unread.ts";
import { child, childrenNamed, descendants, type Element, isOn, isTrue, valueIn } from "./xml.ts";

/** What the runs of a paragraph inherit from it. */
export interface ParagraphFormat {
  readonly paragraph: readonly Element[];
  readonly table: readonly Element[];
  /** The colour behind the words. It is undefined if it cannot be worked out. */
  readonly background?: string;
  /** The shading of the paragraph itself. */
  readonly shade?: string;
  /** The heading level: 0 in 見出し 1, and undefined in body text. */
  readonly level?: number;
}

export interface RunFormat {
  readonly hidden: boolean;
  /** The text is displayed, but it has the colour of its background or is too small to see. */
  readonly invisible: boolean;
  readonly struck: boolean;
  readonly appearance: Appearance;
  readonly script?: "sup" | "sub";
  /** Half-points above the baseline. */
  readonly rise: number;
  readonly boxed: boolean;
  /** A font whose letters are other signs. */
  readonly symbolFont?: string;
  readonly unread: readonly Element[];
}

const BLACK = "000000";
/** In half-points. Smaller letters cannot be read. */
const SMALLEST_LEGIBLE = 5;
/** No more formats than this are kept, since each tracked change of formatting makes one that never recurs. */
const MOST_RUN_FORMATS = 1000;
const SYMBOL_FONT = /^(?:Symbol|Wingdings|Webdings|ZapfDingbats|MT Extra|Marlett)/i;
const HIGHLIGHTS: Readonly<Record<string, string>> = {
  black: BLACK,
  white: WHITE,
  red: "ff0000",
  green: "00ff00",
  blue: "0000ff",
  yellow: "ffff00",
};
const POINTS: Readonly<Record<string, number>> = { pt: 1, pc: 12, pi: 12, in: 72, cm: 72 / 2.54, mm: 72 / 25.4, px: 0.75 };

/** Most of Word's lengths are in twips, of which this many make a point. */
export const TWIPS = 20;

/** A measure in points: "3pt", or a bare number of which `perPoint` make a point. */
export const pointsOf = (measure: string | undefined, perPoint: number): number =>
  (Number.parseFloat(measure ?? "") || 0) * (POINTS[measure?.slice(-2) ?? ""] ?? 1 / perPoint);

/** The colour of a w:shd. It is undefined if the shading is transparent. */
export function shadeOf(shading: Element | undefined): string | undefined {
  const { val, color = "auto", fill = "auto" } = shading?.attributes ?? {};
  if (val === "solid") return color === "auto" ? BLACK : color;
  return val === "nil" || fill === "auto" ? undefined : fill;
}

/** What the first w:shd of these properties looks like. Word's own 網かけ is a pattern, such as pct15, over no colour. */
export function shadingOf(layers: readonly (Element | undefined)[]): string | undefined {
  const shading = child(firstWith(layers, "shd"), "shd");
  const { val = "clear", themeFill } = shading?.attributes ?? {};
  return /^(?:clear|solid|nil)$/.test(val) ? (shadeOf(shading) ?? themeFill) : `${shadeOf(shading) ?? WHITE} ${val}`;
}

/** The first of `layers` that has a property of this name. */
const firstWith = (layers: readonly (Element | undefined)[], name: string): Element | undefined =>
  layers.find((layer) => child(layer, name));

export class Styles {
  readonly #byId: ReadonlyMap<string | undefined, Element>;
  readonly #default: string | undefined;
  readonly #defaults: Element | undefined;
  readonly #chains = new Map<string | undefined, Element[]>();
  /** Most runs of a file are formatted alike. */
  readonly #runFormats = new Map<string, RunFormat>();

  constructor(root: Element) {
    const styles = childrenNamed(root, "style");
    this.#byId = new Map(styles.map((style) => [style.attributes.styleId, style]));
    this.#default = styles.find(
      ({ attributes }) => attributes.type === "paragraph" && isTrue(attributes.default),
    )?.attributes.styleId;
    this.#defaults = descendants(child(root, "docDefaults"), /^rPr$/)[0];
  }

  /** A style, and those that it is based on. */
  chain(id: string | undefined): readonly Element[] {
    const known = this.#chains.get(id);
    if (known) return known;
    const found = new Set<Element>();
    for (let style = this.#byId.get(id); style && !found.has(style); style = this.#byId.get(valueIn(style, "basedOn")))
      found.add(style);
    this.#chains.set(id, [...found]);
    return [...found];
  }

  of(properties: Element | undefined): readonly Element[] {
    return this.chain(valueIn(properties, "pStyle") ?? this.#default);
  }

  runFormatOf(own: Element | undefined, around: ParagraphFormat): RunFormat {
    const { paragraph, table, background, shade } = around;
    const key = JSON.stringify([own?.children, paragraph[0]?.attributes, table[0]?.attributes, background, shade]);
    const format = this.#runFormats.get(key) ?? this.#workOutRunFormat(own, around);
    if (this.#runFormats.size < MOST_RUN_FORMATS) this.#runFormats.set(key, format);
    return format;
  }

  #workOutRunFormat(own: Element | undefined, { paragraph, table, background, shade }: ParagraphFormat): RunFormat {
    const levels = [this.chain(valueIn(own, "rStyle")), paragraph, table].map((chain) => chain.map((one) => child(one, "rPr")));
    const layers = [own, ...levels.flat(), this.#defaults].filter((layer) => layer !== undefined);
    const nearest = (name: string): Element | undefined => child(firstWith(layers, name), name);
    const value = (name: string): string | undefined => nearest(name)?.attributes.val;
    const has = (name: string): boolean => [nearest(name)].some((found) => found && !isOff(found));
    // The toggle rule (ECMA-376, 17.7.3): a run's own property is final. Otherwise each kind of style that sets it flips it.
    const toggled = (name: string): boolean =>
      isOn(own, name) ??
      (isOn(this.#defaults, name) || levels.filter((level) => isOn(firstWith(level, name), name)).length % 2 === 1);
    const highlight = has("highlight") ? (HIGHLIGHTS[value("highlight") ?? ""] ?? "") : undefined;
    const behind = highlight ?? shadeOf(nearest("shd")) ?? background;
    // The automatic colour turns white on dark shading, but not under a highlight.
    const colour = (value("color") ?? "auto") === "auto" ? highlight && BLACK : value("color");
    const font =
      layers
        .map((layer) => child(layer, "rFonts")?.attributes)
        .map((fonts) => fonts?.ascii ?? fonts?.hAnsi)
        .find(Boolean) ?? "";
    return {
      hidden: toggled("vanish"),
      invisible:
        isSameColour(colour, behind) ||
        (has("sz") && pointsOf(value("sz"), 2) * 2 < SMALLEST_LEGIBLE) ||
        !!child(nearest("textFill"), "noFill"),
      appearance: {
        bold: toggled("b"),
        italic: toggled("i"),
        underline: has("u"),
        dots: has("em"),
        colour: value("color") === "auto" ? undefined : value("color"),
        shade: has("highlight") ? highlight || value("highlight") : (shadingOf(layers) ?? shade),
      },
      struck: toggled("strike") || has("dstrike"),
      script: value("vertAlign") === "superscript" ? "sup" : value("vertAlign") === "subscript" ? "sub" : undefined,
      rise: pointsOf(value("position"), 2) * 2,
      boxed: has("bdr"),
      symbolFont: SYMBOL_FONT.test(font) ? font : undefined,
      unread: layers.flatMap(unreadProperties),
    };
  }
}
