// The one packer of Word and Excel files. Such a file is a zip of parts. A library (docx or xlsx) writes an empty file,
// `unpack` opens it, the writer edits and adds parts, and `pack` closes it again. The same parts always give the same bytes.

import { type AsyncFlateStreamHandler, strFromU8, strToU8, unzipSync, Zip, ZipDeflate } from "fflate";
import { joinBytes } from "../bytes.ts";
import { attributeOf, replaceOnce, withoutElements } from "./xml.ts";

/** The parts of a file, by path. Text is XML that may be edited. Bytes, such as a picture, are packed as they are. */
export type Parts = Map<string, string | Uint8Array>;

export interface Relationship {
  readonly id: string;
  /** The last word of its type: "chart", "footer", "hyperlink". */
  readonly kind: string;
  /** A path or an address, already escaped for XML. */
  readonly target: string;
}

export const CONTENT_TYPES = "[Content_Types].xml";
const RELATIONSHIP_TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
/** <dcterms:created …>2025-04-01T09:00:00Z</dcterms:created> */
const TIMESTAMP = /<dcterms:(created|modified)\b.*?<\/dcterms:\1>/g;
/** The date of every entry. A zip stores local time, so a local date gives the same bytes in every time zone. */
const FIXED_TIME = new Date(2000, 0, 1);
/** Repetitive XML compresses well even at a low level, which is much faster. */
const COMPRESSION = { level: 2, mem: 4 } as const;
/** The compressor is slow when it gets fewer characters than this at a time. */
const BATCH_LENGTH = 200_000;

/** The XML of a part. It is empty if there is no such part. */
export function xmlAt(parts: Parts, path: string): string {
  const part = parts.get(path) ?? "";
  return typeof part === "string" ? part : strFromU8(part);
}

export function editPart(parts: Parts, path: string, edit: (xml: string) => string): void {
  parts.set(path, edit(xmlAt(parts, path)));
}

/** The path of the part that lists the relationships of `part`: word/_rels/document.xml.rels for word/document.xml. */
export const relationshipsPath = (part: string): string => part.replace(/[^/]*$/, (name) => `_rels/${name}.rels`);

/** Lets the part at `owner` refer to other parts, or to addresses, by their ids. */
export function addRelationships(parts: Parts, owner: string, relationships: readonly Relationship[]): void {
  const added = relationships.map(
    ({ id, kind, target }) =>
      `<Relationship Id="${id}" Type="${RELATIONSHIP_TYPES}/${kind}" Target="${target}"${kind === "hyperlink" ? ' TargetMode="External"' : ""}/>`,
  );
  editPart(parts, relationshipsPath(owner), (xml) => replaceOnce(xml, "</Relationships>", `${added.join("")}</Relationships>`));
}

export function addPart(parts: Parts, path: string, contentType: string, content: string | Uint8Array): void {
  parts.set(path, content);
  editPart(parts, CONTENT_TYPES, (xml) =>
    replaceOnce(xml, "</Types>", `<Override PartName="/${path}" ContentType="${contentType}"/></Types>`),
  );
}

/** Removes the part called `name` from the folder of `owner`, with its content type and the owner's relationship to it. */
export function removePart(parts: Parts, owner: string, name: string): void {
  const removeElement = (list: string, element: string, attribute: string, value: string): void =>
    editPart(parts, list, (xml) => withoutElements(xml, element, (one) => attributeOf(one, attribute) === value));
  const path = owner.slice(0, owner.lastIndexOf("/") + 1) + name;
  parts.delete(path);
  parts.delete(relationshipsPath(path));
  removeElement(CONTENT_TYPES, "Override", "PartName", `/${path}`);
  removeElement(relationshipsPath(owner), "Relationship", "Target", name);
}

/** Opens a file that a library wrote, which holds only XML. The times of creation and change are removed from its properties. */
export function unpack(zip: ArrayBuffer | Uint8Array): Parts {
  const files = Object.entries(unzipSync(new Uint8Array(zip))).filter(([path]) => !path.endsWith("/"));
  const parts: Parts = new Map(files.map(([path, bytes]) => [path, strFromU8(bytes)]));
  editPart(parts, "docProps/core.xml", (xml) => xml.replace(TIMESTAMP, ""));
  return parts;
}

function collectIn(chunks: Uint8Array[]): AsyncFlateStreamHandler {
  return (error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  };
}

/** Compresses a part at once, and returns a function that later adds it to a zip. */
function compress(path: string, content: Uint8Array | Iterable<string>): (zip: Zip) => void {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const entry = Object.assign(new ZipDeflate(path, COMPRESSION), { mtime: FIXED_TIME });
  entry.ondata = collectIn(chunks);
  let batch = "";
  if (content instanceof Uint8Array) entry.push(content);
  else
    for (const piece of content) {
      batch += piece;
      if (batch.length < BATCH_LENGTH) continue;
      entry.push(strToU8(batch));
      batch = "";
    }
  entry.push(strToU8(batch), true);
  return (zip) => {
    // `add` replaces `ondata` with the zip's own handler.
    zip.add(entry);
    for (const [at, chunk] of chunks.entries()) entry.ondata(null, chunk, at === chunks.length - 1);
  };
}

/**
 * A part in `streamed` replaces the one with its path. Its XML is compressed as it is generated, so it is never in memory
 * as a whole. The other parts are read only after that, so a generator may still add to them.
 */
export function pack(parts: Parts, streamed: ReadonlyMap<string, Iterable<string>> = new Map()): Uint8Array {
  const entries = Array.from(streamed, ([path, pieces]) => compress(path, pieces));
  for (const [path, part] of parts) {
    if (streamed.has(path)) continue;
    const entry = compress(path, typeof part === "string" ? [part] : part);
    // Some programs recognise an Office file by its first entry.
    if (path === CONTENT_TYPES) entries.unshift(entry);
    else entries.push(entry);
  }
  const chunks: Uint8Array[] = [];
  const zip = new Zip(collectIn(chunks));
  for (const addTo of entries) addTo(zip);
  zip.end();
  return joinBytes(chunks);
}
