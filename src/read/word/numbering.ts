// The numbers that Word displays, which are nowhere in the text: they are counted from numbering.xml and the styles.

import { listNumber } from "../list-numbers.ts";
import { PLAIN_BULLET } from "./presentation.ts";
import type { Styles } from "./styles.ts";
import { symbolOf, unknownSymbol } from "./symbols.ts";
import { child, childrenNamed, descendants, type Element, isOn, valueIn } from "./xml.ts";

export interface ListItem {
  /** The definition of its list. */
  readonly list: Element;
  readonly level: number;
  /** Undefined for a bullet. */
  readonly number?: string;
  /** The w:lvl element, which affects the indent and the format of the number. */
  readonly format?: Element;
}

/** A list has this many levels. */
export const LEVELS = 9;
export const wholeNumber = (text: string | undefined): number | undefined =>
  /^\d{1,6}$/.test(text ?? "") ? Number(text) : undefined;
const atLevel = (elements: readonly Element[], level: number): Element | undefined =>
  elements.find(({ attributes }) => wholeNumber(attributes.ilvl) === level);

/** A symbol font's characters are stored at U+F0xx. */
const SYMBOL_CODE = /^[\uf000-\uf0ff]$/;
const TICKED = /^[☑✓✔]$/;

/** The sign of a list item, if it has a meaning, as a box, a tick or a circle does. Undefined for a plain bullet. */
function signOf(pattern: string, format: Element | undefined): string | undefined {
  if (PLAIN_BULLET.test(pattern)) return undefined;
  const code = pattern.charCodeAt(0).toString(16);
  const font = child(child(format, "rPr"), "rFonts")?.attributes.ascii ?? (code === "f052" ? "Wingdings 2" : "Wingdings");
  const sign = SYMBOL_CODE.test(pattern) ? (symbolOf(font, code) ?? unknownSymbol(code)) : pattern;
  return TICKED.test(sign) ? "☑" : sign;
}

export class Numbering {
  readonly #styles: Styles;
  readonly #lists: ReadonlyMap<string | undefined, Element>;
  readonly #definitions: ReadonlyMap<string | undefined, Element>;
  /** Lists with the same definition share their counters, unless one of them is set to start again. */
  readonly #counters = new Map<Element, (number | undefined)[]>();
  readonly #restarted = new Set<Element>();

  constructor(root: Element, styles: Styles) {
    this.#styles = styles;
    this.#lists = new Map(childrenNamed(root, "num").map((list) => [list.attributes.numId, list]));
    this.#definitions = new Map(
      childrenNamed(root, "abstractNum").map((definition) => [definition.attributes.abstractNumId, definition]),
    );
  }

  #definitionOf(list: Element | undefined): Element | undefined {
    const own = this.#definitions.get(valueIn(list, "abstractNumId"));
    const link = valueIn(own, "numStyleLink");
    if (link === undefined) return own;
    const linked = this.#lists.get(valueIn(child(child(this.#styles.chain(link)[0], "pPr"), "numPr"), "numId"));
    return (
      [...this.#definitions.values()].find((other) => valueIn(other, "styleLink") === link) ??
      this.#definitions.get(valueIn(linked, "abstractNumId"))
    );
  }

  /** Counts a paragraph with these properties. Undefined if it is in no list. */
  next(properties: Element | undefined): ListItem | undefined {
    const styles = this.#styles.of(properties);
    const settings = [properties, ...styles.map((style) => child(style, "pPr"))].map((one) => child(one, "numPr"));
    const setting = (name: string): string | undefined =>
      settings.map((one) => valueIn(one, name)).find((value) => value !== undefined);
    const list = this.#lists.get(setting("numId"));
    const definition = this.#definitionOf(list);
    if (!definition) return undefined;
    const levels = childrenNamed(definition, "lvl");
    const ofStyle = styles
      .map((style) => levels.find((one) => valueIn(one, "pStyle") === style.attributes.styleId))
      .find(Boolean);
    const level = Math.min(
      LEVELS - 1,
      wholeNumber(valueIn(settings[0], "ilvl") ?? ofStyle?.attributes.ilvl ?? setting("ilvl")) ?? 0,
    );

    const overrideAt = (at: number): Element | undefined => atLevel(childrenNamed(list, "lvlOverride"), at);
    const formatAt = (at: number): Element | undefined => child(overrideAt(at), "lvl") ?? atLevel(levels, at);
    const startAt = (at: number): number =>
      wholeNumber(valueIn(overrideAt(at), "startOverride") ?? valueIn(formatAt(at), "start")) ?? 0;
    const styleAt = (at: number): string => descendants(formatAt(at), /^numFmt$/).at(-1)?.attributes.val ?? "decimal";
    const counters = this.#counters.get(definition) ?? [];
    this.#counters.set(definition, counters);
    for (let at = 0; at < LEVELS; at++) {
      const override = overrideAt(at);
      if (at === level && override && child(override, "startOverride") && !this.#restarted.has(override)) {
        this.#restarted.add(override);
        counters[at] = undefined;
      }
      if (at < level) counters[at] ??= startAt(at);
      else if (at === level) counters[at] = (counters[at] ?? startAt(at) - 1) + 1;
      else if (level < (wholeNumber(valueIn(formatAt(at), "lvlRestart")) ?? at)) counters[at] = undefined;
    }

    const pattern = (valueIn(formatAt(level), "lvlText") ?? "").slice(0, 200);
    const format = formatAt(level);
    if (styleAt(level) === "bullet" || SYMBOL_CODE.test(pattern))
      return pattern.trim() ? { list: definition, level, format, number: signOf(pattern.trim(), format) } : undefined;
    const number = pattern.replace(/%([1-9])/g, (_, digit: string) =>
      listNumber(
        counters[Number(digit) - 1] ?? startAt(Number(digit) - 1),
        isOn(formatAt(level), "isLgl") ? "decimal" : styleAt(Number(digit) - 1),
      ),
    );
    return { list: definition, level, format, number: number.trim() };
  }
}
