// Word's equations, and the EQ fields of older files, as one line of text: a fraction is （a＋b）／c.

import { circledNumber } from "../../document/numerals.ts";
import { scriptText } from "../inline-text.ts";
import { child, childrenNamed, type Element, isOn, valueIn } from "./xml.ts";

const grouped = (text: string): string =>
  /[-+*/×÷＋－−／]/.test(text) && !/^[(（][^()（）]*[)）]$/.test(text) ? `（${text}）` : text;
const script = (text: string, place: "sup" | "sub"): string =>
  /^\d*$/.test(text) ? scriptText(text, place) : `${place === "sup" ? "^" : "_"}${grouped(text)}`;

/** `shows` says whether a tracked insertion or deletion is on the side being read. */
export function equationText(element: Element | undefined, shows: (element: Element) => boolean): string {
  if (!element || !shows(element)) return "";
  const part = (name: string): string => equationText(child(element, name), shows);
  const parts = (name: string): string[] => childrenNamed(element, name).map((one) => equationText(one, shows));
  const properties = child(element, `${element.name}Pr`);
  const scripts = (): string => script(part("sub"), "sub") + script(part("sup"), "sup");
  switch (element.name) {
    case "f":
      return `${grouped(part("num"))}／${grouped(part("den"))}`;
    case "sSup":
    case "sSub":
    case "sSubSup":
      return part("e") + scripts();
    case "rad":
      return `${isOn(properties, "degHide") ? "" : script(part("deg"), "sup")}√${grouped(part("e"))}`;
    case "nary":
      return (valueIn(properties, "chr") ?? "∫") + scripts() + part("e");
    case "d":
      return (
        (valueIn(properties, "begChr") ?? "(") +
        parts("e").join(valueIn(properties, "sepChr") ?? "|") +
        (valueIn(properties, "endChr") ?? ")")
      );
    case "eqArr":
    case "mr":
      return `${parts("e").join(" ")} `;
    default:
      return element.text + element.children.map((one) => equationText(one, shows)).join("");
  }
}

/** Ruby is \o\ad(\s\up 9(かな),漢字), a circled number \o\ac(○,1), and a fraction \f(a,b). */
export function eqFieldText(instruction: string): string {
  const [, ruby, base] = /\\s\\up\s*\d+\((.*?)\)[,;](.*)\)/.exec(instruction) ?? [];
  if (base !== undefined) return `${base}（${ruby}）`;
  const circled = /\\o\s*\\ac\([○◯],(\d+)\)/.exec(instruction)?.[1];
  if (circled) return circledNumber(Number(circled));
  return instruction
    .replace(/^\s*eq\s*/i, "")
    .replace(/\\f\(([^,()]*),([^()]*)\)/gi, (_, over: string, under: string) => `${grouped(over)}／${grouped(under)}`)
    .trim();
}
