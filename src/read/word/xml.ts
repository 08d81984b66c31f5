// The XML parts of a Word file as trees, without namespace prefixes. No entity is ever expanded.
// Presentation is dropped here, and of alternative contents only the one to be displayed is kept.

import { SaxesParser } from "saxes";
import { refuse, say } from "../../document/message.ts";
import { SAVE_AS_DOCX } from "../format.ts";
import { checkBlocks, checkCharacters, DEEPEST_NESTING, MOST_BLOCKS, refuseNesting } from "../limits.ts";
import { type Archive, orDamaged } from "./archive.ts";
import { isPresentation } from "./presentation.ts";

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  text: string;
  /** For a paragraph, the names of the bookmarks that start in it or just before it. */
  bookmarks?: readonly string[];
}

/** The extensions that the reader knows, as an mc:Choice requires them. */
const UNDERSTOOD = /^(?:\s*(?:wps|wpg|wpc|wp14|w14|w15|w16se|a14|v)\b)*\s*$/;
/** The name given to the alternative that is taken. */
const TAKEN = "(taken)";
/** Elements in which white space is part of the text. */
const TEXT = /^(?:t|delText|instrText|delInstrText)$/;
/** A run or a cell takes about this many elements. */
const ELEMENTS_IN_BLOCK = 3;
const NONE: Element["attributes"] = {};

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** A relation's id means something only within its part, so it is given with the part's path. */
export const relationIn = (path: string, id: string | undefined): string => `${path} ${id}`;

/** The start of a paragraph or of a line within one: <w:p>, <w:p w:rsidR="…">, <w:br/>. Every cell has a paragraph. */
const OPENS_LINE = /<(?:\w+:)?(?:p|br)[\s/>]/g;

/** Returns a function that decodes the pieces of one part in turn. */
function decoding(): (piece: Uint8Array) => string {
  let decoder: TextDecoder | undefined;
  return (piece) => {
    if (!piece.length) return "";
    decoder ??= new TextDecoder(piece[0] === 0xff ? "utf-16le" : piece[0] === 0xfe ? "utf-16be" : "utf-8");
    return decoder.decode(piece, { stream: true });
  };
}

/** Counting tags is far quicker than reading them. A tag that is cut between two pieces is missed, and left to the reader's count. */
function checkParagraphs(archive: Archive, path: string): void {
  if (archive.sizeOf(path) <= MOST_BLOCKS * "<p/>".length) return;
  const decode = decoding();
  let count = 0;
  archive.skim(path, (piece) => {
    count += decode(piece).match(OPENS_LINE)?.length ?? 0;
    checkBlocks(count);
  });
}

/** `onClose` is called as each element closes. If it returns true, the element's children are dropped to save memory. */
export function parsePart(
  archive: Archive,
  path: string,
  onClose?: (element: Element, ancestors: readonly Element[]) => boolean,
): Element {
  const root: Element = { name: "", attributes: NONE, children: [], text: "" };
  const open = [root];
  const heldAtOpening: number[] = [];
  const relationPrefixes = new Set(["r"]);
  const bookmarks: string[] = [];
  const depths = new Map<string, number>();
  let [held, unbroken, characters, ignoring] = [0, 0, 0, 0];
  const parser = new SaxesParser({ position: false });
  parser.on("doctype", () =>
    refuse(
      say("The file declares XML entities, which no Word document does.", "Word 文書にはない XML の実体宣言が含まれています。"),
      SAVE_AS_DOCX,
    ),
  );
  parser.on("opentag", (tag) => {
    const name = localName(tag.name);
    unbroken = 0;
    const depth = (depths.get(name) ?? 0) + 1;
    depths.set(name, depth);
    if (depth > DEEPEST_NESTING || open.length + ignoring > 5 * DEEPEST_NESTING) refuseNesting();
    const parent = open.at(-1) ?? root;
    const isAlternative = parent.name === "AlternateContent";
    if (name === "bookmarkStart" && !ignoring)
      bookmarks.push(Object.entries(tag.attributes).find(([key]) => localName(key) === "name")?.[1] ?? "");
    if (ignoring || isPresentation(name, parent.name) || (isAlternative && child(parent, TAKEN))) return void ignoring++;
    checkBlocks(++held / ELEMENTS_IN_BLOCK);
    const pairs: [string, string][] = [];
    for (const key in tag.attributes) {
      const [prefix, local, value] = [key.slice(0, Math.max(0, key.indexOf(":"))), localName(key), String(tag.attributes[key])];
      if (prefix === "xmlns" && value.endsWith("/relationships")) relationPrefixes.add(local);
      if (prefix === "xmlns") continue;
      pairs.push(relationPrefixes.has(prefix) ? [local === "id" ? "relation" : local, relationIn(path, value)] : [local, value]);
    }
    const attributes = pairs.length ? Object.fromEntries(pairs) : NONE;
    const isTaken = isAlternative && UNDERSTOOD.test(attributes.Requires ?? "");
    const element = { name: isTaken ? TAKEN : name, attributes, children: [], text: "" };
    parent.children.push(element);
    open.push(element);
    heldAtOpening.push(held);
  });
  const addText = (text: string): void => {
    const element = open.at(-1);
    if (!element || ignoring || !(TEXT.test(element.name) || text.trim())) return;
    characters += text.length;
    checkCharacters(characters);
    element.text += text;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", (tag) => {
    const name = localName(tag.name);
    depths.set(name, (depths.get(name) ?? 1) - 1);
    if (ignoring) return void ignoring--;
    const [element, before = 0] = [open.pop(), heldAtOpening.pop()];
    if (element?.name === "p" && bookmarks.length) element.bookmarks = bookmarks.splice(0);
    if (element?.name === "AlternateContent") {
      // With no fallback, the choices that are not understood stay, to be left out.
      const siblings = open.at(-1)?.children ?? [];
      siblings.pop();
      for (const one of (child(element, TAKEN) ?? element).children) siblings.push(one);
    }
    if (!element || !onClose?.(element, open)) return;
    element.children.length = 0;
    held = before;
  });
  const decode = decoding();
  let isEmpty = true;
  orDamaged(() => {
    checkParagraphs(archive, path);
    archive.stream(path, (piece) => {
      isEmpty &&= !piece.length;
      const text = decode(piece);
      unbroken += text.length;
      parser.write(text);
      checkCharacters(unbroken);
    });
    if (!isEmpty) parser.close();
  });
  return root.children[0] ?? root;
}

export const child = (element: Element | undefined, name: string): Element | undefined =>
  element?.children.find((one) => one.name === name);
export const childrenNamed = (element: Element | undefined, name: string): Element[] =>
  element?.children.filter((one) => one.name === name) ?? [];
export const valueIn = (element: Element | undefined, name: string): string | undefined => child(element, name)?.attributes.val;

export const isTrue = (value: string = ""): boolean => /^(?:1|true|on)$/.test(value);

/** A property such as <w:vanish/>, which may also be there to say that it is off. */
export function isOn(properties: Element | undefined, name: string): boolean | undefined {
  const found = child(properties, name);
  return found && !/^(?:0|false|off)$/.test(found.attributes.val ?? "");
}

/** The outermost descendants with one of these names. */
export function descendants(element: Element | undefined, names: RegExp): Element[] {
  return element?.children.flatMap((one) => (names.test(one.name) ? one : descendants(one, names))) ?? [];
}
