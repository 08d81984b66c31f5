// The words of one Word paragraph, as displayed: field results, ruby, equations, and a stand-in for each picture.

import { digestOf, EMBEDDED_OBJECT, imageText, linkText, scriptText, struckText } from "../inline-text.ts";
import { eqFieldText, equationText } from "./equation.ts";
import type { Styles } from "./numbering.ts";
import { child, childrenNamed, descendants, type Element, isOn, valueIn } from "./xml.ts";

export interface Words {
  text: string;
  digest: string;
  /** Text boxes and notes, which are set after the paragraph. */
  readonly asides: { readonly mark: string; readonly content: Element }[];
}

/** What a paragraph's words need from the rest of the file. */
export interface Surroundings {
  readonly styles: Styles;
  /** Whether an element is on the side of the tracked changes that is being read. */
  shows(element: Element): boolean;
  /** The properties of a run or a paragraph, as they are on that side. */
  formatOf(properties: Element | undefined): Element | undefined;
  addressOf(relation: string | undefined): string;
  digestOf(relation: string | undefined): string;
  noteOf(reference: Element): Words["asides"][number] | undefined;
}

/** The characters of symbol fonts that contracts use, by font and code. */
const SYMBOLS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Symbol: { b4: "×", b8: "÷", b1: "±", a3: "≦", b3: "≧", "2d": "－", "61": "α", "62": "β", "67": "γ" },
  Wingdings: { "6f": "□", a8: "□", fe: "☑", fd: "☒", fc: "✓" },
  "Wingdings 2": { a3: "□", "52": "☑", "53": "☒", "54": "☒", "50": "✓" },
};
/** Frames and rules only decorate; a ring or an arrow may be what marks a choice. */
const DECORATION = /^(?:rect|roundRect|line|straightConnector1)$/;
const CHARACTERS: Readonly<Record<string, string>> = { tab: "\t", ptab: "\t", br: "\n", cr: "\n", noBreakHyphen: "-" };

/** What a check box or a drop-down of a form shows. */
function choiceIn(form: Element | undefined): string {
  const [box, list] = [child(form, "checkBox"), child(form, "ddList")];
  if (box) return (isOn(box, "checked") ?? isOn(box, "default")) ? "☑" : "□";
  return childrenNamed(list, "listEntry")[Number(valueIn(list, "result") ?? valueIn(list, "default") ?? 0)]?.attributes.val ?? "";
}

export class RunReader {
  readonly #around: Surroundings;
  /** A field may run over several paragraphs. Until its result starts, `from` is undefined. */
  readonly #fields: { instruction: string; readonly chosen: string; from?: number; words?: Words }[] = [];

  constructor(around: Surroundings) {
    this.#around = around;
  }

  #write(words: Words, text: string): void {
    const field = this.#fields.findLast(({ from }) => from === undefined);
    if (field) field.instruction += text;
    else words.text += text;
  }

  #rewrite(words: Words, from: number, rewrite: (text: string) => string): void {
    words.text = words.text.slice(0, from) + rewrite(words.text.slice(from));
  }

  #fieldResult(words: Words, instruction: string, from: number, chosen: string = ""): void {
    const address = /^\s*HYPERLINK\s+"([^"]*)"/i.exec(instruction)?.[1];
    if (/^\s*(?:NUM|SECTION)?PAGES?\b/.test(instruction)) this.#rewrite(words, from, () => "");
    else if (address) this.#rewrite(words, from, (text) => linkText(text, address));
    else if (words.text.length > from) return;
    else if (/^\s*eq\s/i.test(instruction)) this.#write(words, eqFieldText(instruction.slice(0, 1000)));
    else this.#write(words, chosen);
  }

  #fieldCharacter(words: Words, element: Element): void {
    const type = element.attributes.fldCharType;

    if (type === "begin") return void this.#fields.push({ instruction: "", chosen: choiceIn(child(element, "ffData")) });
    const field = type === "end" ? this.#fields.pop() : this.#fields.at(-1);
    if (field && type === "separate") Object.assign(field, { from: words.text.length, words });
    else if (field)
      this.#fieldResult(words, field.instruction, field.words === words ? (field.from ?? 0) : words.text.length, field.chosen);
  }

  #run(words: Words, run: Element): void {
    const own = this.#around.formatOf(child(run, "rPr"));
    const properties = [own, ...this.#around.styles.chain(valueIn(own, "rStyle")).map((style) => child(style, "rPr"))];
    const has = (name: string): boolean | undefined =>
      properties.map((one) => isOn(one, name)).find((found) => found !== undefined);
    const position = properties.map((one) => valueIn(one, "vertAlign")).find(Boolean);
    const [from, asides] = [words.text.length, words.asides.length];
    for (const part of run.children) if (!has("vanish") || part.name === "fldChar") this.add(words, part);
    if (has("strike") || has("dstrike")) this.#rewrite(words, from, struckText);
    else if (position && position !== "baseline" && asides === words.asides.length)
      this.#rewrite(words, from, (text) => scriptText(text, position === "superscript" ? "sup" : "sub"));
  }

  #drawing(words: Words, drawing: Element): void {
    for (const content of descendants(drawing, /^txbxContent$/)) words.asides.push({ mark: "", content });
    const shapes = descendants(drawing, /^(?:prstGeom|oval|txbxContent)$/).filter(
      ({ name, attributes }) => name !== "txbxContent" && !DECORATION.test(attributes.prst ?? ""),
    );
    if (shapes.length && !descendants(drawing, /^(?:blip|txbxContent)$/).length) {
      words.digest += digestOf(
        JSON.stringify([
          shapes.map(({ attributes }) => attributes.prst ?? attributes.style),
          descendants(drawing, /^posOffset$/).map(({ text }) => text),
        ]),
      );
      this.#write(words, imageText("図形"));
    }
    for (const { name, attributes } of descendants(drawing, /^(?:blip|imagedata|OLEObject|chart|relIds|textpath|txbxContent)$/)) {
      const isImage = name === "blip" || name === "imagedata";
      if (name === "textpath") this.#write(words, attributes.string ?? "");
      if (name === "textpath" || name === "txbxContent") continue;
      words.digest += this.#around.digestOf(attributes.embed ?? attributes.relation ?? attributes.link ?? attributes.dm);
      // An embedded object comes with a picture of itself.
      if (!isImage || !child(drawing, "OLEObject")) this.#write(words, isImage ? imageText("") : EMBEDDED_OBJECT);
    }
  }

  add(words: Words, element: Element): void {
    const { name, attributes } = element;
    if (!this.#around.shows(element) || name.endsWith("Pr")) return;
    const from = words.text.length;
    const addAll = (parent: Element | undefined): void => {
      for (const part of parent?.children ?? []) this.add(words, part);
    };
    if (name === "r") this.#run(words, element);
    else if (name === "t" || name === "delText") this.#write(words, element.text.replace(/[\r\n]/g, " "));
    else if (Object.hasOwn(CHARACTERS, name)) this.#write(words, CHARACTERS[name] ?? "");
    else if (name === "fldChar") this.#fieldCharacter(words, element);
    else if (name === "instrText" || name === "delInstrText") {
      if (this.#fields.some((field) => field.from === undefined)) this.#write(words, element.text);
    } else if (name === "sym")
      this.#write(
        words,
        SYMBOLS[attributes.font ?? ""]?.[attributes.char?.slice(-2).toLowerCase() ?? ""] ?? `［記号${attributes.char}］`,
      );
    else if (name === "oMath") this.#write(words, equationText(element, this.#around.shows).trim());
    else if (name === "AlternateContent") addAll(element.children[0]);
    else if (name === "drawing" || name === "pict" || name === "object") this.#drawing(words, element);
    else if (name === "footnoteReference" || name === "endnoteReference") {
      const note = this.#around.noteOf(element);
      if (note) words.asides.push(note);
      this.#write(words, note?.mark ?? "");
    } else if (name === "ruby") {
      addAll(child(element, "rubyBase"));
      const end = words.text.length;
      addAll(child(element, "rt"));
      this.#rewrite(words, end, (text) => `（${text}）`);
    } else {
      addAll(element);
      if (name === "hyperlink") this.#rewrite(words, from, (text) => linkText(text, this.#around.addressOf(attributes.relation)));
      if (name === "fldSimple") this.#fieldResult(words, attributes.instr ?? "", from);
    }
  }
}
