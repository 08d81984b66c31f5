// Small edits to the XML of a Word file that leave the rest of it as it was written, whoever wrote it.

import type { Parts } from "../zip.ts";

export const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
export const WORD_PART = "application/vnd.openxmlformats-officedocument.wordprocessingml";

/** A comment, or a tag: <w:p>, </w:p>, <w:name w:val="a>b"/>. */
const TAG = /<!--[\s\S]*?-->|<(\/?)([\w:.-]+)(?:"[^"]*"|'[^']*'|[^<>"'])*>/g;

/** The outermost elements with this name, each as it is written. */
export function elementsOf(xml: string, name: string): string[] {
  const found: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: tag, 1: closes, 2: named, index } of xml.matchAll(TAG)) {
    if (named !== name) continue;
    if (!depth) start = index;
    depth += closes ? -1 : tag.endsWith("/>") ? 0 : 1;
    if (!depth) found.push(xml.slice(start, index + tag.length));
  }
  return found;
}

/** The tag that opens an element, or the root of a part. */
export function openingOf(xml: string): string {
  for (const [tag, , name] of xml.matchAll(TAG)) if (name) return tag;
  return "";
}

/** Still escaped, as it is written. */
export const attributeOf = (element: string | undefined, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`).exec(openingOf(element ?? ""))?.[2];

export const valueIn = (xml: string, name: string): string | undefined => attributeOf(elementsOf(xml, name)[0], "w:val");

export const swap = (xml: string, find: string | RegExp, put: string): string => xml.replace(find, () => put);

export const without = (xml: string, name: string): string =>
  elementsOf(xml, name).reduce((rest, element) => swap(rest, element, ""), xml);

export function editPart(parts: Parts, path: string, edit: (xml: string) => string): void {
  parts.set(path, edit(parts.get(path) ?? ""));
}

export function declarePart(parts: Parts, path: string, contentType: string): void {
  editPart(parts, "[Content_Types].xml", (xml) =>
    swap(xml, "</Types>", `<Override PartName="/${path}" ContentType="${contentType}"/></Types>`),
  );
}

/** Lets the document refer to a part by `id`. */
export function relatePart(parts: Parts, path: string, kind: string, id: string): void {
  const target = path.startsWith("word/") ? path.slice("word/".length) : `/${path}`;
  editPart(parts, "word/_rels/document.xml.rels", (xml) =>
    swap(
      xml,
      "</Relationships>",
      `<Relationship Id="${id}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/></Relationships>`,
    ),
  );
}

/** Takes a part of word/ out of the file, with every mention of it. */
export function dropPart(parts: Parts, name: string): void {
  const drop = (path: string, element: string, attribute: string, value: string): void =>
    editPart(parts, path, (xml) =>
      swap(xml, elementsOf(xml, element).find((one) => attributeOf(one, attribute) === value) ?? "", ""),
    );
  parts.delete(`word/${name}`);
  parts.delete(`word/_rels/${name}.rels`);
  drop("[Content_Types].xml", "Override", "PartName", `/word/${name}`);
  drop("word/_rels/document.xml.rels", "Relationship", "Target", name);
}

/** The settings that we write or take over, and the properties of a section, each in the order that the schema demands. */
const SETTINGS = `displayBackgroundShape mirrorMargins gutterAtTop trackRevisions defaultTabStop evenAndOddHeaders
  characterSpacingControl noLineBreaksAfter noLineBreaksBefore updateFields compat themeFontLang clrSchemeMapping`;
const SECTION = `headerReference footerReference pgSz pgMar pgBorders lnNumType pgNumType cols vAlign titlePg textDirection
  bidi rtlGutter docGrid`;

const inOrder = (xml: string, names: string): string =>
  names
    .split(/\s+/)
    .flatMap((name) => elementsOf(xml, `w:${name}`))
    .join("");

/** Each of `elements` takes the place of the setting of its name. */
export function putSettings(parts: Parts, elements: readonly string[]): void {
  editPart(parts, "word/settings.xml", (xml) => {
    const kept = elements.reduce((rest, element) => without(rest, /[\w:]+/.exec(element)?.[0] ?? ""), xml);
    return `${xml.slice(0, xml.indexOf("<w:settings"))}${openingOf(xml)}${inOrder(kept + elements.join(""), SETTINGS)}</w:settings>`;
  });
}

/** Rewrites the page set-up. `edit` may return its properties in any order. */
export function editSection(parts: Parts, edit: (properties: string) => string): void {
  editPart(parts, "word/document.xml", (xml) => {
    const at = xml.lastIndexOf("<w:sectPr");
    const properties = inOrder(edit(inOrder(xml.slice(at), SECTION)), SECTION);
    return `${xml.slice(0, at)}<w:sectPr>${properties}</w:sectPr></w:body></w:document>`;
  });
}
