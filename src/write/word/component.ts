// The body of a Word file, a paragraph or a row at a time. docx holds some hundreds of bytes for each byte of text
// until a file is packed, so its objects are turned into XML as they are made, and it packs only the rest of the file.

import type * as W from "docx";
import { escapeMarkup } from "../escape.ts";

/** The id of the relationship for each address that the body links to. */
export type Links = Map<string, string>;

/** What docx makes of a component: { "w:t": [{ _attr: { "xml:space": "preserve" } }, "text"] }. */
type Prepared = { readonly [name: string]: unknown };

export function xmlOf(component: W.XmlComponent, links: Links): string {
  // docx draws the id of a link by chance.
  const ids = new Map<unknown, string>();
  const addRelationship = (drawn: string, _kind: string, address: string): void => {
    const id = links.get(address) ?? `rIdLink${links.size + 1}`;
    links.set(address, id);
    ids.set(`rId${drawn}`, id);
  };
  const written = (name: string, value: unknown): string => {
    let [attributes, content] = ["", ""];
    for (const child of Array.isArray(value) ? value : [value]) {
      if (typeof child !== "object") content += escapeMarkup(String(child ?? ""));
      else
        for (const key in child) {
          if (key !== "_attr") content += written(key, child[key]);
          else
            for (const [attribute, given] of Object.entries(child._attr as Prepared))
              attributes += ` ${attribute}="${ids.get(given) ?? escapeMarkup(String(given))}"`;
        }
    }
    return content ? `<${name}${attributes}>${content}</${name}>` : `<${name}${attributes}/>`;
  };
  const context = { stack: [], viewWrapper: { Relationships: { addRelationship } } } as unknown as W.IContext;
  const xml = Object.entries(component.prepForXml(context) ?? {}).map(([name, value]) => written(name, value));
  // Equations stand upright, like the text around them.
  return xml.join("").replaceAll("<m:r><m:t", '<m:r><m:rPr><m:sty m:val="p"/></m:rPr><m:t');
}
