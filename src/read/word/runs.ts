// The words of one Word paragraph, as displayed: field results, ruby, equations, and a stand-in for each picture.

import { EMBEDDED_OBJECT, imageText, linkText, scriptText, struckText } from "../inline-text.ts";
import { eqFieldText, equationText } from "./equation.ts";
import type { Styles } from "./numbering.ts";
import { child, descendants, type Element, isOn, valueIn } from "./xml.ts";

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
  addressOf(relation: string | undefined): string;
  digestOf(relation: string | undefined): string;
  noteOf(reference: Element): Words["asides"][number] | undefined;
}

/** The characters of the Symbol and Wingdings fonts that contracts use, by their code. */
const SYMBOLS: Readonly<Record<string, string>> = {
  b4: "×",
  b8: "÷",
  b1: "±",
  a3: "≦",
  b3: "≧",
  "2d": "－",
  "61": "α",
  "62": "β",
  "67": "γ",
  "6f": "□",
  a8: "□",
  fe: "☑",
  fc: "✓",
};
const CHARACTERS: Readonly<Record<string, string>> = { tab: "\t", ptab: "\t", br: "\n", cr: "\n", noBreakHyphen: "-" };

export class RunReader {
  readonly #around: Surroundings;
  /** A field may run over several paragraphs. Until its result starts, `from` is undefined. */
  readonly #fields: { instruction: string; from?: number; words?: Words }[] = [];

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

  #fieldResult(words: Words, instruction: string, from: number): void {
    const address = /^\s*HYPERLINK\s+"([^"]*)"/i.exec(instruction)?.[1];
    if (address) this.#rewrite(words, from, (text) => linkText(text, address));
    else if (words.text.length > from) return;
    else if (/^\s*eq\s/i.test(instruction)) this.#write(words, eqFieldText(instruction.slice(0, 1000)));
    else if (/FORMCHECKBOX/.test(instruction)) this.#write(words, instruction.includes("☑") ? "☑" : "□");
  }

  #fieldCharacter(words: Words, element: Element): void {
    const type = element.attributes.fldCharType;
    const box = descendants(element, /^checkBox$/)[0];
    if (type === "begin")
      return void this.#fields.push({ instruction: (isOn(box, "checked") ?? isOn(box, "default")) ? "☑" : "" });
    const field = type === "end" ? this.#fields.pop() : this.#fields.at(-1);
    if (field && type === "separate") Object.assign(field, { from: words.text.length, words });
    else if (field) this.#fieldResult(words, field.instruction, field.words === words ? (field.from ?? 0) : words.text.length);
  }

  #run(words: Words, run: Element): void {
    const properties = [
      child(run, "rPr"),
      ...this.#around.styles.chain(valueIn(child(run, "rPr"), "rStyle")).map((style) => child(style, "rPr")),
    ];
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
      this.#write(words, SYMBOLS[attributes.char?.slice(-2).toLowerCase() ?? ""] ?? `［記号${attributes.char}］`);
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
