// Words that a style sheet makes: `content`, with its counters, and the markers of lists.
//
//   h2::before { content: "第" counter(article) "条" }     →     第3条

import { imageText } from "../inline-text.ts";
import { listNumber } from "../list-numbers.ts";
import type { Attributes, Style } from "./presentation.ts";

/** A counter lives until the parent of the element that made it closes. */
export interface Counter {
  readonly name: string;
  readonly depth: number;
  value: number;
}

/** article 2 */
const COUNTER_STEP = /([^\s\d-]\S*)(?:\s+(-?\d+))?/g;
/** "第", counter(article, cjk-decimal) or open-quote */
const CONTENT_PART = /"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([\w-]+)\(((?:"[^"]*"|'[^']*'|[^)])*)\)|(open|close)-quote/g;
/** \203B */
const ESCAPE = /\\(?:([\da-f]{1,6})\s?|(.))/gi;

const LAST_CHARACTER = 0x10ffff;

const unescaped = (text: string): string =>
  text.replace(ESCAPE, (_, code: string | undefined, sign: string) =>
    code ? String.fromCodePoint(Math.min(Number.parseInt(code, 16), LAST_CHARACTER)) : sign,
  );

export function count(counters: Counter[], style: Style, depth: number): void {
  for (const action of ["reset", "increment", "set"]) {
    for (const [, name = "", written] of style[`counter-${action}`]?.matchAll(COUNTER_STEP) ?? []) {
      let counter = counters.findLast((one) => one.name === name);
      if (!counter || (action === "reset" && counter.depth !== depth)) {
        counter = { name, depth, value: 0 };
        counters.push(counter);
      }
      counter.value = action === "increment" ? counter.value + Number(written ?? 1) : Number(written ?? 0);
    }
  }
}

export function contentOf(content: string, attributes: Attributes, counters: readonly Counter[]): string {
  return Array.from(content.matchAll(CONTENT_PART), ([whole, double, single, call, inside = "", quote]) => {
    if (quote) return quote === "open" ? "「" : "」";
    if (!call) return unescaped(double ?? single ?? "");
    const [name = "", second = "", third = ""] = inside.split(",").map((part) => part.trim().replace(/^["']|["']$/g, ""));
    const values = counters.filter((one) => one.name === name).map(({ value }) => value);
    if (call === "counter") return listNumber(values.at(-1) ?? 0, second);
    if (call === "counters") return values.map((value) => listNumber(value, third)).join(second);
    return call === "attr" ? (attributes[name] ?? "") : call === "url" ? imageText("", name) : whole;
  }).join("");
}

/** `list-style` without its position and image. */
export const listStyleOf = (style: Style, { type }: Attributes): string | undefined =>
  style["list-style"]?.replace(/\b(?:inside|outside)\b|url\([^)]*\)/g, "").trim() || type;

export function markerOf(value: number, listStyle: string): string {
  if (/^["']/.test(listStyle)) return contentOf(listStyle, {}, []).trim();
  return /disc|circle|square/.test(listStyle) ? "・" : listNumber(value, listStyle).replace(/.$/, "$&.");
}

/** An arrow that a style sheet draws beside a link or an item, and that says nothing. */
const ORNAMENT = /^\s*[›‹»«>＞〉▸▹►▶▷→⇒➤❯]\s*$/;

export const withoutOrnament = (content: string): string => content.replace(ORNAMENT, "");
