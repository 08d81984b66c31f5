// What a button of the formula's palette does to the words around the caret. Each keeps the formula in a shape that can be read.
//
//   大きいほう, 会費, ＋, 単価, 最低料金  →  最大（会費＋単価、最低料金）

import { bracketDirection, OPEN } from "../../../japanese/brackets.ts";

export type Key =
  | { readonly kind: "term" | "sign"; readonly text: string }
  /** `text` is the name of a function of two amounts, or empty for plain brackets. */
  | { readonly kind: "brackets"; readonly text: string }
  | { readonly kind: "next" };

/** The words before the caret, those that are selected, and those after. */
export interface Typed {
  readonly head: string;
  readonly selected?: string;
  readonly tail: string;
}

export const OPERATORS: readonly string[] = [..."＋－×÷"];
export const COMPARISONS: readonly string[] = [..."＝≦＜≧＞", " かつ ", " または "];
/** Those of the buttons, and those of the keyboard. */
const SIGNS = [...OPERATORS, ...COMPARISONS, ..."+-*/=<>"].map((sign) => sign.trim());
/** The end of words after which a place begins: 最大（, 会費、 */
const OPENS_PLACE = new RegExp(`(?:^|[、,]|${OPEN})\\s*$`);
/** The second place of a function, while it is empty: 、） */
const EMPTY_PLACE = /^\s*[、,]\s*$/;
const isComma = (character: string): boolean => "、,".includes(character);

function withoutLastSign(head: string): string {
  const sign = SIGNS.find((one) => head.trimEnd().endsWith(one));
  return sign ? head.trimEnd().slice(0, -sign.length).trimEnd() : head;
}

const awaitsAmount = (head: string): boolean => OPENS_PLACE.test(head) || withoutLastSign(head) !== head;

/** How many characters come before the comma or bracket that ends the caret's place. `direction` is 1 forwards, and -1 back. */
function restOfPlace(characters: readonly string[], direction: 1 | -1): number {
  let depth = 0;
  const end = characters.findIndex((character) => {
    depth += bracketDirection(character) * direction;
    return depth < 0 || (depth === 0 && isComma(character));
  });
  return end < 0 ? characters.length : end;
}

function toNextPlace({ head, tail }: Typed): Typed {
  const passed = restOfPlace(tail.split(""), 1) + 1;
  return { head: head + tail.slice(0, passed), tail: tail.slice(passed) };
}

function withBrackets({ head, selected = "", tail }: Typed, name: string): Typed {
  // Brackets go round what is selected, or else round the whole amount before the caret.
  const start = head.length - (selected || awaitsAmount(head) ? 0 : restOfPlace(head.split("").reverse(), -1));
  const held = head.slice(start) + selected;
  const opened = `${head.slice(0, start)}${name}（${held}`;
  if (!held) return { head: opened, tail: `${name && "、"}）${tail}` };
  return name ? { head: `${opened}、`, tail: `）${tail}` } : { head: `${opened}）`, tail };
}

/** `joiner` is put between two amounts that would otherwise touch. */
export function pressed(typed: Typed, key: Key, joiner: string = "＋"): Typed {
  const { head, selected = "", tail } = typed;
  switch (key.kind) {
    case "next":
      return toNextPlace({ head: head + selected, tail });
    case "brackets":
      return withBrackets(typed, key.text);
    case "sign":
      return { head: withoutLastSign(head) + key.text, tail };
    case "term": {
      if (selected || awaitsAmount(head)) return { head: head + key.text, tail };
      const next = toNextPlace(typed);
      const isEmpty = EMPTY_PLACE.test(next.head.slice(head.length)) && bracketDirection(next.tail.trim().charAt(0)) < 0;
      return isEmpty ? { ...next, head: next.head + key.text } : { head: head + joiner + key.text, tail };
    }
  }
}
