// What a field displays when the file stores no result for it.

import { fold } from "../../japanese/fold.ts";
import { listNumber } from "../list-numbers.ts";
import { eqFieldText } from "./eq-field.ts";
import { LEVELS, wholeNumber } from "./numbering.ts";
import { symbolOf } from "./symbols.ts";

/** SEQ 表 \* ARABIC: its name, its first argument unless that is a switch, and the rest. */
const INSTRUCTION = /^\s*([a-z]+)\s*("[^"]*"|[^\s\\]*)\s*(.*?)\s*$/is;
/** In characters. No EQ field that a person made is longer. */
const LONGEST_INSTRUCTION = 1000;
/** The formats of \*, as numFmt names them. */
const FORMATS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ALPHABETIC: "upperLetter",
    alphabetic: "lowerLetter",
    ROMAN: "upperRoman",
    roman: "lowerRoman",
    AIUEO: "aiueoFullWidth",
    IROHA: "irohaFullWidth",
    DBCHAR: "decimalFullWidth",
    DBNUM1: "ideographDigital",
    DBNUM2: "japaneseCounting",
    DBNUM3: "japaneseLegal",
    CIRCLENUM: "decimalEnclosedCircle",
    ZODIAC1: "ideographTraditional",
    ZODIAC2: "ideographZodiac",
  }),
);
/** Word's built-in lists, level by level. */
const OUTLINE = "I. A. 1. a) (1) (a) (i) (a) (i)".split(" ");
const NUMBERED = "1) a) i) (1) (a) (i) 1. a. i.".split(" ");

const switchOf = (switches: string, name: string): string | undefined =>
  new RegExp(`\\\\${name}\\s*(?:"([^"]*)"|([^\\s\\\\]*))`, "i").exec(switches)?.slice(1).join("");

function formatted(value: number, switches: string): string {
  const names = Array.from(
    switches.matchAll(/\\\*\s*(\w+)/g),
    ([, name = ""]) => FORMATS.get(name) ?? FORMATS.get(name.toUpperCase()),
  );
  return listNumber(value, names.find(Boolean) ?? "decimal");
}

function symbolText(written: string, switches: string): string | undefined {
  const [code, font = ""] = [Number(written), switchOf(switches, "f")];
  if (!Number.isInteger(code) || code < 0x20 || code > 0xffff) return undefined;
  if (/symbol|dings/i.test(font)) return symbolOf(font, code.toString(16));
  if (switchOf(switches, "j") !== undefined) return new TextDecoder("shift_jis").decode(Uint8Array.of(code >> 8, code));
  return code > 0xff ? String.fromCharCode(code) : new TextDecoder("windows-1252").decode(Uint8Array.of(code));
}

/** Where a field stands. */
export interface FieldPlace {
  /** The heading level: 0 in 見出し 1, and undefined in body text. */
  readonly level?: number;
  readonly opensParagraph: boolean;
  /** The result that the file stores, if any. */
  readonly stored: string;
}

export class Fields {
  readonly #counters = new Map<string, number[]>();
  /** The level of body text: one below the latest numbered heading. */
  #bodyLevel = 0;

  /** Counts one more at `level`, and returns the numbers of all levels down to it. */
  #count(series: string, level: number, start?: number): number[] {
    const before = this.#counters.get(series) ?? [];
    const now = [...Array.from({ length: level }, (_, at) => before[at] ?? 1), start ?? (before[level] ?? 0) + 1];
    this.#counters.set(series, now);
    return now;
  }

  #listed(numbers: readonly number[], patterns?: readonly string[]): string {
    const pattern = patterns?.[numbers.length - 1];
    return pattern?.replace(/\w/, (style) => listNumber(numbers.at(-1) ?? 1, style)) ?? `${numbers.join(".")}.`;
  }

  #automatic(name: string, switches: string, { level, opensParagraph }: FieldPlace): string {
    const numbers = this.#count("AUTONUM", Math.min(LEVELS - 1, level ?? this.#bodyLevel));
    if (level !== undefined) this.#bodyLevel = level + 1;
    if (name === "AUTONUMOUT") return this.#listed(numbers, OUTLINE);
    // A full stop within 第1条 would hide the label.
    const stop = switchOf(switches, "s") ?? (opensParagraph && switchOf(switches, "e") === undefined ? "." : "");
    return (name === "AUTONUM" ? formatted(numbers.at(-1) ?? 1, switches) : numbers.join(".")) + stop;
  }

  /** Counts the field, and returns what it displays. Undefined if that cannot be worked out. */
  next(instruction: string, place: FieldPlace): string | undefined {
    const [, written = "", first = "", rest = ""] = INSTRUCTION.exec(instruction.slice(0, LONGEST_INSTRUCTION)) ?? [];
    const [name, argument] = [written.toUpperCase(), first.replaceAll('"', "")];
    switch (name) {
      case "EQ":
        return instruction.length > LONGEST_INSTRUCTION ? undefined : eqFieldText(instruction);
      case "SYMBOL":
        return symbolText(argument, rest);
      case "MACROBUTTON":
      case "GOTOBUTTON":
        return rest;
      case "AUTONUM":
      case "AUTONUMLGL":
      case "AUTONUMOUT":
        return this.#automatic(name, rest, place);
      case "LISTNUM": {
        const level = Math.min(LEVELS, wholeNumber(switchOf(rest, "l")) || 1) - 1;
        const numbers = this.#count(`LISTNUM ${argument || "NumberDefault"}`, level, wholeNumber(switchOf(rest, "s")));
        return this.#listed(numbers, /^Legal/i.test(argument) ? undefined : /^Outline/i.test(argument) ? OUTLINE : NUMBERED);
      }
      case "SEQ": {
        const series = `SEQ ${argument}`;
        const repeated = switchOf(rest, "c") === undefined ? undefined : (this.#counters.get(series)?.[0] ?? 0);
        const [value = 1] = this.#count(series, 0, Number(fold(place.stored)) || (wholeNumber(switchOf(rest, "r")) ?? repeated));
        return switchOf(rest, "h") === undefined ? formatted(value, rest) : "";
      }
      default:
        return undefined;
    }
  }
}
