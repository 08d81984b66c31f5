// Our styles and a reference file's, made one set. They are matched by name: Japanese Word calls 標準 "a" and 見出し 1 "1".

import { pointsOf } from "../../read/word/styles.ts";
import { editPart, type Parts, xmlAt } from "../office/package.ts";
import { attributeOf, elementsOf, openingOf, swap, valueIn, without } from "../office/xml.ts";

/** Where a style is named by its id: <w:pStyle w:val="Heading1"/>, <w:basedOn w:val="Normal"/>. */
const MENTION = /(?<=<w:(?:[pr]Style|tblStyle|basedOn|next|link) w:val=")[^"]*/g;
/** An indent that we set: <w:ind w:left="400" w:hanging="200"/>. */
const INDENT = /<w:ind [^>]*(?=\/>)/g;
/** In half points, where a file names no size. */
const WORDS_OWN_SIZE = 20;

const idOf = (style: string): string => attributeOf(style, "w:styleId") ?? "";
const typeOf = (style: string): string => attributeOf(style, "w:type") ?? "paragraph";
const nameOf = (style: string): string => (valueIn(style, "w:name") ?? "").normalize("NFKC").toLowerCase();
const isNormal = (style: string): boolean =>
  typeOf(style) === "paragraph" && /^(?:1|true|on)$/.test(attributeOf(style, "w:default") ?? "");

/** The size of body text, in half points. */
export function bodySizeOf(styles: string): number {
  const layers = [...elementsOf(styles, "w:style").filter(isNormal), ...elementsOf(styles, "w:docDefaults")];
  return 2 * pointsOf(valueIn(layers.join(""), "w:sz"), 2) || WORDS_OWN_SIZE;
}

/** A style's indent in characters, which Japanese Word writes, overrules a paragraph's own in points unless it is set to none. */
const firmIndents = (xml: string): string =>
  xml.replace(INDENT, (indent) => {
    const firstLine = /w:(?:hanging|firstLine)=/.test(indent) ? "" : ' w:firstLine="0"';
    return `${indent}${firstLine} w:leftChars="0" w:firstLineChars="0"`;
  });

/** Word breaks lines by the rules of the East Asian language, which a file made abroad leaves unsaid or gives as another. */
function inJapanese(styles: string): string {
  if (/<w:lang [^>]*w:eastAsia=/.test(styles)) return styles.replace(/(?<=<w:lang [^>]*w:eastAsia=")[^"]*/g, "ja-JP");
  const language = '<w:lang w:eastAsia="ja-JP"/>';
  const [defaults] = elementsOf(styles, "w:docDefaults");
  const [runs = ""] = elementsOf(defaults ?? "", "w:rPr");
  const kept = runs.endsWith("</w:rPr>") ? without(runs, "w:lang").slice(openingOf(runs).length, -"</w:rPr>".length) : "";
  // Extensions, such as w14:ligatures, follow the language.
  const own = kept.replace(/(?=<w14:)|$/, language);
  const made = `<w:docDefaults><w:rPrDefault><w:rPr>${own}</w:rPr></w:rPrDefault>${elementsOf(defaults ?? "", "w:pPrDefault").join("")}</w:docDefaults>`;
  return defaults ? swap(styles, defaults, made) : swap(styles, openingOf(styles), openingOf(styles) + made);
}

/** Puts a piece of our XML into the house's styles. */
export type Restyle = (xml: string) => string;

/** Sets our file in `house`, adding the styles that it lacks. Returns its `numbering`, parted from the styles that we use. */
export function takeStyles(parts: Parts, house: string, numbering: string): { numbering: string; restyle: Restyle } {
  const theirs = elementsOf(house, "w:style");
  const ours = elementsOf(xmlAt(parts, "word/styles.xml"), "w:style");
  const ids = new Map<string, string>();
  const taken = new Set(theirs.map((style) => idOf(style).toLowerCase()));
  const lacking: string[] = [];
  for (const style of ours) {
    const namesake = theirs.find((one) => nameOf(one) === nameOf(style));
    const match = (isNormal(style) && theirs.find(isNormal)) || (namesake && typeOf(namesake) === typeOf(style) && namesake);
    let id = match ? idOf(match) : idOf(style);
    while (!match && taken.has(id.toLowerCase())) id += "Y";
    ids.set(idOf(style), id);
    if (match) continue;
    const named = namesake ? style.replace(/(?<=<w:name w:val="[^"]*)"/, ' (yakkan)"') : style;
    lacking.push(swap(named, /w:styleId="[^"]*"/, `w:styleId="${id}"`));
  }
  const translated = (xml: string): string => firmIndents(xml).replace(MENTION, (id) => ids.get(id) ?? id);
  for (const path of parts.keys()) if (/^word\/\w+\.xml$/.test(path)) editPart(parts, path, translated);

  // Clause numbers are in our text, so a style that numbers its paragraphs would give them a second one.
  const used = new Set(ids.values());
  for (const id of used) used.add(valueIn(theirs.find((style) => idOf(style) === id) ?? "", "w:basedOn") ?? id);
  const unnumbered = theirs.reduce(
    (xml, style) => (used.has(idOf(style)) ? swap(xml, style, without(style, "w:numPr")) : xml),
    house,
  );
  const opening = openingOf(house);
  const opened = opening.endsWith("/>") ? swap(unnumbered, opening, `${opening.slice(0, -2)}></w:styles>`) : unnumbered;
  parts.set("word/styles.xml", swap(inJapanese(opened), "</w:styles>", `${translated(lacking.join(""))}</w:styles>`));
  const parted = elementsOf(numbering, "w:pStyle")
    .filter((link) => used.has(attributeOf(link, "w:val") ?? ""))
    .reduce((xml, link) => swap(xml, link, ""), numbering);
  return { numbering: parted, restyle: translated };
}
