// MathML on one line, with brackets wherever the layout groups.
//
//   <mfrac><mrow>a+b</mrow>c</mfrac>     →     (a+b)／c

import { setOf } from "../name-set.ts";
import type { Attributes } from "./presentation.ts";

export const MATH_ELEMENTS: ReadonlySet<string> =
  setOf(`math mrow mi mn mo ms mtext mspace mstyle mpadded semantics mfrac msup msub
  msubsup mover munder munderover msqrt mroot mfenced mtable mtr mtd`);

/** One number or word, or one pair of brackets: 1.5, 単価, (a+b). */
const ONE_TERM = /^(?:[\p{L}\p{N}.,]*|.|\([^()]*\))$/u;
const grouped = (part: string = ""): string => (ONE_TERM.test(part) ? part : `(${part})`);
/** A script of several characters is always bracketed, or x^12 could be x^1 and 2. */
const script = (sign: string, part: string = ""): string => sign + (part.length > 1 ? `(${part})` : part);

export function mathText(name: string, parts: readonly string[], { open = "(", close = ")" }: Attributes): string {
  const [first, second, third] = parts;
  switch (name) {
    case "mfrac":
      return `${grouped(first)}／${grouped(second)}`;
    case "msup":
    case "mover":
      return grouped(first) + script("^", second);
    case "msub":
    case "munder":
      return grouped(first) + script("_", second);
    case "msubsup":
    case "munderover":
      return grouped(first) + script("_", second) + script("^", third);
    case "msqrt":
      return `√(${parts.join("")})`;
    case "mroot":
      return `√[${second ?? ""}](${first ?? ""})`;
    case "mfenced":
      return open + parts.join(",") + close;
    case "mtable":
      return `[${parts.join("; ")}]`;
    case "mtr":
      return parts.join(", ");
    default:
      return parts.join("");
  }
}
