// EQ fields, in which Word keeps 囲い文字, 均等割り付け, 組み文字, ruby and simple formulas (ECMA-376, Part 4).

import { fold } from "../../japanese/fold.ts";
import { circledNumber } from "../../japanese/numerals.ts";
import { grouped } from "../formula-terms.ts";
import { scriptText } from "../inline-text.ts";

/** A switch with its options, up to its bracket: \o\ac( or \s\up 9( or \b\lc\{( */
const SWITCH = /^\\([abdfilorsx])((?:\s*\\(?:[lrbfv]c\s*\\.|[a-z]{2}\s*-?\d*))*)\s*\(/i;
/** How ruby is set: \* jc2 \* "Font:ＭＳ 明朝" \* hps10 */
const SETTING = /\\\*\s*(?:"[^"]*"|[^\s\\]+)/g;
const ENCLOSURE = /^[○◯〇□△◇]$/;
/** Each character that Unicode has in a circle, by what is within: 印 → ㊞. */
const CIRCLED: ReadonlyMap<string, string> = new Map(
  [
    [0x3280, 0x32b0],
    [0x32d0, 0x32fe],
    [0x24b6, 0x24e9],
  ].flatMap(([first = 0, last = 0]) =>
    Array.from({ length: last - first + 1 }, (_, at) => String.fromCharCode(first + at)).map(
      (one) => [one.normalize("NFKC"), one] as const,
    ),
  ),
);

interface Argument {
  text: string;
  /** The text without the marks that show raising and lowering. */
  plain: string;
  shift?: "up" | "do";
}

function overstruck(all: readonly Argument[]): string {
  const layers = all.filter(({ plain }) => plain.trim());
  const words = layers.map(({ plain }) => plain.trim());
  const frame = words.find((one) => ENCLOSURE.test(one));
  if (frame && words.length === 2) {
    const inner = words[1 - words.indexOf(frame)] ?? "";
    if (!/[○◯〇]/.test(frame)) return `${frame}（${inner}）`;
    return /^\d+$/.test(fold(inner))
      ? circledNumber(Number(fold(inner)))
      : (CIRCLED.get(inner.normalize("NFKC")) ?? `○（${inner}）`);
  }
  const [first, second] = layers;
  const isRuby = layers.length === 2 && first?.shift && !second?.shift;
  return isRuby ? `${words[1]}（${words[0]}）` : words.join("");
}

function switchText(name: string, options: string, all: readonly Argument[]): string {
  const texts = all.map(({ text }) => text);
  const [first = "", second = "", third = ""] = texts;
  const bracket = (side: string): string | undefined => new RegExp(`\\\\[${side}b]c\\s*\\\\(.)`).exec(options)?.[1];
  switch (name) {
    case "o":
      return overstruck(all);
    case "f":
      return `${grouped(first)}／${grouped(second)}`;
    case "r":
      return all.length > 1 ? `${scriptText(first, "sup")}√${grouped(second)}` : `√${grouped(first)}`;
    case "s":
      return all.length > 1
        ? scriptText(first, "sup") + scriptText(second, "sub")
        : scriptText(first, options.includes("do") ? "sub" : "sup");
    case "b":
      return (bracket("l") ?? "(") + texts.join(",") + (options.includes("bc") ? closing(bracket("r")) : (bracket("r") ?? ")"));
    case "i":
      return `${options.includes("su") ? "∑" : options.includes("pr") ? "∏" : "∫"}${scriptText(first, "sub")}${scriptText(second, "sup")}（${third}）`;
    default:
      return texts.join(name === "a" ? "；" : ",");
  }
}

const closing = (opening: string = "("): string => ")]}>"["([{<".indexOf(opening)] ?? opening;

export function eqFieldText(instruction: string): string {
  let rest = instruction
    .replace(/^\s*eq\s*/i, "")
    .replace(SETTING, "")
    .trim();

  /** Reads up to the bracket that closes a switch, or to the end. */
  function readArguments(isNested: boolean): Argument[] {
    let latest: Argument = { text: "", plain: "" };
    const all = [latest];
    for (let depth = 0; rest; ) {
      const [opening, letter = "", options = ""] = SWITCH.exec(rest) ?? [];
      const token = opening ?? rest.slice(0, rest.startsWith("\\") ? 2 : 1);
      rest = rest.slice(token.length);
      if (opening) {
        const [name, inner] = [letter.toLowerCase(), readArguments(true)];
        const text = switchText(name, options.toLowerCase(), inner);
        if (name === "s") latest.shift = /do/i.test(options) ? "do" : "up";
        latest.text += text;
        latest.plain += name === "s" ? inner.map(({ plain }) => plain).join("") : text;
      } else if (isNested && !depth && token === ")") break;
      else if (isNested && !depth && (token === "," || token === ";")) {
        latest = { text: "", plain: "" };
        all.push(latest);
      } else {
        depth += token === "(" ? 1 : token === ")" ? -1 : 0;
        latest.text += token.slice(-1);
        latest.plain += token.slice(-1);
      }
    }
    return all;
  }
  return readArguments(false)[0]?.text ?? "";
}
