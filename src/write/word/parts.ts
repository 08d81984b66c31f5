// Edits to the parts of a Word file that lie around its text: relationships, settings and the page set-up.

import { addRelationships, editPart, type Parts } from "../office/package.ts";
import { elementsOf, openingOf, withoutElements } from "../office/xml.ts";

export const BODY = "word/document.xml";
export const WORD_NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";

/** Lets the body refer to the part at `path` by `id`. */
export function relatePart(parts: Parts, path: string, kind: string, id: string): void {
  addRelationships(parts, BODY, [{ id, kind, target: path.startsWith("word/") ? path.slice("word/".length) : `/${path}` }]);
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

/** Adds `elements` to the settings. Each replaces any setting with the same name. */
export function putSettings(parts: Parts, elements: readonly string[]): void {
  editPart(parts, "word/settings.xml", (xml) => {
    const kept = elements.reduce((rest, element) => withoutElements(rest, /[\w:]+/.exec(element)?.[0] ?? ""), xml);
    return `${xml.slice(0, xml.indexOf("<w:settings"))}${openingOf(xml)}${inOrder(kept + elements.join(""), SETTINGS)}</w:settings>`;
  });
}

/** Rewrites the page set-up. `edit` may return its properties in any order. */
export function editSection(parts: Parts, edit: (properties: string) => string): void {
  editPart(parts, BODY, (xml) => {
    const at = xml.lastIndexOf("<w:sectPr");
    const properties = inOrder(edit(inOrder(xml.slice(at), SECTION)), SECTION);
    return `${xml.slice(0, at)}<w:sectPr>${properties}</w:sectPr></w:body></w:document>`;
  });
}
