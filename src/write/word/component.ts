// Turns a paragraph or a row made with docx into XML. docx needs some hundreds of bytes of memory for each byte of text until it
// packs a file, so the body's objects are turned into XML as they are made, and docx writes only the rest of the file.

import type * as W from "docx";
import { escapeMarkup } from "../escape.ts";

/** The id of the relationship for each address that the body links to. */
export type Links = Map<string, string>;

/** The form in which docx prepares a component: { "w:t": [{ _attr: { "xml:space": "preserve" } }, "text"] }. */
type Prepared = { readonly [name: string]: unknown };

export function xmlOf(component: W.XmlComponent, links: Links): string {
  // docx gives a link a random id. It is replaced with a numbered one, so that the output is always the same.
  const ids = new Map<unknown, string>();
  const addRelationship = (randomId: string, _kind: string, address: string): void => {
    const id = links.get(address) ?? `rIdLink${links.size + 1}`;
    links.set(address, id);
    ids.set(`rId${randomId}`, id);
  };
  const elementXml = (name: string, value: unknown): string => {
    let [attributes, content] = ["", ""];
    for (const child of Array.isArray(value) ? value : [value]) {
      if (typeof child !== "object") content += escapeMarkup(String(child ?? ""));
      else
        for (const key in child) {
          if (key !== "_attr") content += elementXml(key, child[key]);
          else
            for (const [attribute, given] of Object.entries(child._attr as Prepared))
              attributes += ` ${attribute}="${ids.get(given) ?? escapeMarkup(String(given))}"`;
        }
    }
    return content ? `<${name}${attributes}>${content}</${name}>` : `<${name}${attributes}/>`;
  };
  const context = { stack: [], viewWrapper: { Relationships: { addRelationship } } } as unknown as W.IContext;
  const xml = Object.entries(component.prepForXml(context) ?? {}).map(([name, value]) => elementXml(name, value));
  // Equations are set upright, like the text around them, instead of in italics.
  return xml.join("").replaceAll("<m:r><m:t", '<m:r><m:rPr><m:sty m:val="p"/></m:rPr><m:t');
}
