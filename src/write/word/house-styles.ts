// Merges our styles with those of a reference file (the house styles). They are matched by name, because their ids differ:
// Japanese Word gives 標準 the id "a", and 見出し 1 the id "1".
//
// Faults in the reference file's own styles are carried over as they are.

import { pointsOf } from "../../read/word/styles.ts";
import { isTrue } from "../../read/word/xml.ts";
import { editPart, type Parts, xmlAt } from "../office/package.ts";
import { attributeOf, elementsOf, openingOf, replaceOnce, valueIn, withoutElements } from "../office/xml.ts";

/** Where a style is named by its id: <w:pStyle w:val="Heading1"/>, <w:basedOn w:val="Normal"/>. */
const STYLE_REFERENCE = /(?<=<w:(?:[pr]Style|tblStyle|basedOn|next|link) w:val=")[^"]*/g;
/** An indent that we set: <w:ind w:left="400" w:hanging="200"/>. */
const INDENT = /<w:ind [^>]*(?=\/>)/g;
/** The size that Word uses when a file names none, in half points. */
const WORD_DEFAULT_SIZE = 20;

const idOf = (style: string): string => attributeOf(style, "w:styleId") ?? "";
const typeOf = (style: string): string => attributeOf(style, "w:type") ?? "paragraph";
const nameOf = (style: string): string => (valueIn(style, "w:name") ?? "").normalize("NFKC").toLowerCase();
const isNormal = (style: string): boolean => typeOf(style) === "paragraph" && isTrue(attributeOf(style, "w:default"));

/** The size of body text, in half points. */
export function bodySizeOf(styles: string): number {
  const layers = [...elementsOf(styles, "w:style").filter(isNormal), ...elementsOf(styles, "w:docDefaults")];
  return 2 * pointsOf(valueIn(layers.join(""), "w:sz"), 2) || WORD_DEFAULT_SIZE;
}

/** Japanese Word gives a style's indent in characters. That would overrule our indent in points, so it is set to zero. */
const withFixedIndents = (xml: string): string =>
  xml.replace(INDENT, (indent) => {
    const firstLine = /w:(?:hanging|firstLine)=/.test(indent) ? "" : ' w:firstLine="0"';
    return `${indent}${firstLine} w:leftChars="0" w:firstLineChars="0"`;
  });

/** Word breaks lines by the rules of the file's East Asian language. A file made abroad names none, or the wrong one. */
function inJapanese(styles: string): string {
  if (/<w:lang [^>]*w:eastAsia=/.test(styles)) return styles.replace(/(?<=<w:lang [^>]*w:eastAsia=")[^"]*/g, "ja-JP");
  const language = '<w:lang w:eastAsia="ja-JP"/>';
  const [defaults] = elementsOf(styles, "w:docDefaults");
  const [runs = ""] = elementsOf(defaults ?? "", "w:rPr");
  const kept = runs.endsWith("</w:rPr>") ? withoutElements(runs, "w:lang").slice(openingOf(runs).length, -"</w:rPr>".length) : "";
  // Extensions, such as w14:ligatures, follow the language.
  const own = kept.replace(/(?=<w14:)|$/, language);
  const made = `<w:docDefaults><w:rPrDefault><w:rPr>${own}</w:rPr></w:rPrDefault>${elementsOf(defaults ?? "", "w:pPrDefault").join("")}</w:docDefaults>`;
  return defaults ? replaceOnce(styles, defaults, made) : replaceOnce(styles, openingOf(styles), openingOf(styles) + made);
}

/** Rewrites a piece of our XML so that it uses the house styles. */
export type Restyle = (xml: string) => string;

/** Adopts the styles in `house`, and adds ours where it lacks them. Returns `numbering` without links to the styles we use. */
export function mergeStyles(parts: Parts, house: string, numbering: string): { numbering: string; restyle: Restyle } {
  const theirs = elementsOf(house, "w:style");
  const ours = elementsOf(xmlAt(parts, "word/styles.xml"), "w:style");
  const ids = new Map<string, string>();
  const taken = new Set(theirs.map((style) => idOf(style).toLowerCase()));
  const missing: string[] = [];
  for (const style of ours) {
    const sameName = theirs.find((one) => nameOf(one) === nameOf(style));
    const match = (isNormal(style) && theirs.find(isNormal)) || (sameName && typeOf(sameName) === typeOf(style) && sameName);
    let id = match ? idOf(match) : idOf(style);
    while (!match && taken.has(id.toLowerCase())) id += "Y";
    ids.set(idOf(style), id);
    if (match) continue;
    const named = sameName ? style.replace(/(?<=<w:name w:val="[^"]*)"/, ' (yakkan)"') : style;
    missing.push(replaceOnce(named, /w:styleId="[^"]*"/, `w:styleId="${id}"`));
  }
  const translated = (xml: string): string => withFixedIndents(xml).replace(STYLE_REFERENCE, (id) => ids.get(id) ?? id);
  for (const path of parts.keys()) if (/^word\/\w+\.xml$/.test(path)) editPart(parts, path, translated);

  // Clause numbers are in our text, so a style that numbers its paragraphs would give them a second one.
  const used = new Set(ids.values());
  for (const id of used) used.add(valueIn(theirs.find((style) => idOf(style) === id) ?? "", "w:basedOn") ?? id);
  const unnumbered = theirs.reduce(
    (xml, style) => (used.has(idOf(style)) ? replaceOnce(xml, style, withoutElements(style, "w:numPr")) : xml),
    house,
  );
  const opening = openingOf(house);
  const opened = opening.endsWith("/>") ? replaceOnce(unnumbered, opening, `${opening.slice(0, -2)}></w:styles>`) : unnumbered;
  parts.set("word/styles.xml", replaceOnce(inJapanese(opened), "</w:styles>", `${translated(missing.join(""))}</w:styles>`));
  const unlinked = withoutElements(numbering, "w:pStyle", (link) => used.has(attributeOf(link, "w:val") ?? ""));
  return { numbering: unlinked, restyle: translated };
}
