// Writes Word's equations as one line of text. A fraction becomes （a＋b）／c.

import { OPEN } from "../../japanese/brackets.ts";
import { grouped, TERM_END, TERM_START } from "../formula-terms.ts";
import { scriptText, struckText } from "../inline-text.ts";
import { child, childrenNamed, descendants, type Element, isOn, valueIn } from "./xml.ts";

/** Constructs whose end does not show once they are on one line. */
const OPEN_ENDED = /^(?:f|rad|sSup|sSub|sSubSup|limLow|limUpp)$/;
/** Text that would seem to belong to the construct before it, and text that would seem to belong to a fraction after it. */
const [JOINS_BEFORE, JOINS_AFTER] = [new RegExp(`^(?:${TERM_START}|√)`, "u"), new RegExp(`(?:${TERM_END}|[/／÷])$`, "u")];

const WITHOUT_PARENTHESES = new RegExp(`^(?!${OPEN}).+`);
/** An operator or a variable. A numerator without one needs no parentheses: (2)の単価／1,000. */
const HAS_SIGN = /[-+＋－−±×÷*/／=＝^A-Za-z]/;
const numerator = (text: string): string => (HAS_SIGN.test(text) ? grouped(text) : text);
const script = (text: string, place: "sup" | "sub"): string =>
  /^\d*$/.test(text) ? scriptText(text, place) : `${place === "sup" ? "^" : "_"}${grouped(text)}`;

export interface EquationReader {
  /** Whether a tracked insertion or deletion is present in the version that is being read. */
  shows(element: Element): boolean;
  /** The text of a run, or of anything else that is no construct. */
  textOf(element: Element): string;
}

/** Joins parts that stand side by side, with parentheses where they would run together: A over 2, then B, is （A／2）B. */
function sequence(elements: readonly Element[], reader: EquationReader): string {
  const flat = (one: Element): Element[] =>
    !reader.shows(one) ? [] : /^(?:ins|del|moveTo|moveFrom|box|e)$/.test(one.name) ? one.children.flatMap(flat) : [one];
  const terms = elements
    .flatMap(flat)
    .map((one) => ({ name: one.name, text: equationText(one, reader) }))
    .filter(({ text }) => text.trim());
  return terms
    .map(({ name, text }, at) => {
      const runsOn = OPEN_ENDED.test(name) && !/[⁰¹²³⁴-⁹₀-₉]$/.test(name === "f" || name === "rad" ? "" : text);
      const joins =
        (runsOn && JOINS_BEFORE.test(terms[at + 1]?.text.trim() ?? "")) ||
        (name === "f" && JOINS_AFTER.test(terms[at - 1]?.text.trim() ?? ""));
      return joins ? `（${text}）` : text;
    })
    .join("");
}

export function equationText(element: Element, reader: EquationReader): string {
  const parts = (name: string, parent: Element = element): string[] =>
    childrenNamed(parent, name).map((one) => sequence(one.children, reader));
  const part = (name: string): string => parts(name).join("");
  const properties = child(element, `${element.name}Pr`);
  const scripts = (): string => script(part("sub"), "sub") + script(part("sup"), "sup");
  if (element.name.endsWith("Pr")) return "";
  switch (element.name) {
    case "oMath":
      return sequence(element.children, reader);
    case "f":
      return numerator(part("num")) + (valueIn(properties, "type") === "noBar" ? "¦" : "／") + grouped(part("den"));
    case "sSup":
    case "sSub":
    case "sSubSup":
      return (
        (descendants(child(element, "e"), /^(?:f|rad|sSup|d|r)$/).some(({ name }) => OPEN_ENDED.test(name))
          ? grouped(part("e"))
          : part("e")) + scripts()
      );
    case "sPre":
      return `（${scripts()}）${part("e")}`;
    case "limLow":
    case "limUpp":
      return grouped(part("e")) + script(part("lim"), element.name === "limLow" ? "sub" : "sup");
    case "rad":
      return `${isOn(properties, "degHide") ? "" : script(part("deg"), "sup")}√${grouped(part("e"))}`;
    case "nary":
      return (
        (valueIn(properties, "chr") ?? "∫") +
        scripts() +
        (scripts() ? grouped(part("e")).replace(WITHOUT_PARENTHESES, "（$&）") : grouped(part("e")))
      );
    case "func":
      return part("fName") + grouped(part("e"));
    case "acc":
    case "groupChr":
      return grouped(part("e")) + (valueIn(properties, "chr") ?? (element.name === "acc" ? "\u0302" : "⏟"));
    case "bar":
      return grouped(part("e")) + (valueIn(properties, "pos") === "top" ? "\u0305" : "\u0332");
    case "borderBox":
      return properties?.children.some(({ name }) => name.startsWith("strike") && isOn(properties, name))
        ? struckText(part("e"))
        : part("e");
    case "phant":
      return isOn(properties, "show") === false ? "" : part("e");
    case "d":
      return (
        (valueIn(properties, "begChr") ?? "(") +
        parts("e").join(valueIn(properties, "sepChr") ?? "|") +
        (valueIn(properties, "endChr") ?? ")")
      );
    case "eqArr":
      return parts("e").join("；");
    case "m":
      return childrenNamed(element, "mr")
        .map((row) => parts("e", row).join("｜"))
        .join("；");
    default:
      return reader.textOf(element);
  }
}
