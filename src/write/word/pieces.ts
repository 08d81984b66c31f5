// The body of a Word file, a paragraph or a row at a time. docx holds some hundreds of bytes for each byte of text
// until a file is packed, so its objects are turned into XML as they are made, and it packs only the rest of the file.

import type * as W from "docx";
import { strFromU8, strToU8, unzipSync, Zip, ZipDeflate } from "fflate";
import { escapeMarkup } from "../escape.ts";
import type { Parts } from "../zip.ts";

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

export function partsOf(zip: ArrayBuffer): Parts {
  const files = Object.entries(unzipSync(new Uint8Array(zip))).filter(([path]) => !path.endsWith("/"));
  return new Map(files.map(([path, bytes]) => [path, strFromU8(bytes)]));
}

export const BODY = "word/document.xml";
const TYPES = "[Content_Types].xml";
/** In characters: the compressor is slow on less at a time. */
const BATCH = 200_000;

/** Packs the same way every time. `parts` are read after the last piece of `body`, which may add to them. */
export async function pack(body: Iterable<string>, parts: Parts, carried: ReadonlyMap<string, Uint8Array>): Promise<ArrayBuffer> {
  const packed: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip();
  const ended = new Promise<void>((resolve, reject) => {
    zip.ondata = (error, bytes, last) => {
      if (error) return reject(error);
      packed.push(bytes.slice());
      if (last) resolve();
    };
  });
  const entry = (path: string): ZipDeflate => {
    const file = Object.assign(new ZipDeflate(path, { level: 2, mem: 4 }), { mtime: new Date(2000, 0, 1) });
    zip.add(file);
    return file;
  };
  const [types, main] = [entry(TYPES), entry(BODY)];
  let batch = "";
  for (const piece of body) {
    batch += piece;
    if (batch.length < BATCH) continue;
    main.push(strToU8(batch));
    batch = "";
  }
  main.push(strToU8(batch), true);
  for (const [path, xml] of parts) if (path !== BODY) (path === TYPES ? types : entry(path)).push(strToU8(xml), true);
  for (const [path, bytes] of carried) entry(path).push(bytes, true);
  zip.end();
  await ended;
  return new Blob(packed).arrayBuffer();
}
