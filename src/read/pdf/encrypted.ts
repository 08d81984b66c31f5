// A PDF that opens without a password may still be encrypted, and then its streams must be decrypted to be measured.
// PDF.js does not export its ciphers, but it does decrypt attachments. So a copy of the file gets one more revision, in
// which each stream has no filter and is attached to a page: it comes back decrypted, and still compressed.

import { getDocumentProxy } from "unpdf";

export interface Stream {
  readonly number: number;
  readonly generation: number;
  readonly dictionary: string;
  readonly data: Uint8Array;
}

/** /Encrypt 12 0 R, or a dictionary in its place, up to three deep. */
const ENCRYPT = /\/Encrypt\s*(?:\d+\s+\d+\s+R|<<(?:\((?:\\[\s\S]|[^\\)])*\)|<[\da-f\s]*>|<<(?:<<[^<>]*>>|[^<>])*>>|[^<>(])*>>)/gi;
/** /ID [<4f2a> <4f2a>], from which the key is made. */
const ID = /\/ID\s*\[(?:\s*(?:<[^>]*>|\((?:\\[\s\S]|[^\\)])*\))){2}\s*\]/g;
/** startxref 1234 */
const START = /startxref\s+(\d+)/g;

const lastIn = (file: string, pattern: RegExp): RegExpExecArray | undefined => Array.from(file.matchAll(pattern)).at(-1);
const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);

export const isEncrypted = (file: string): boolean => !!lastIn(file, ENCRYPT);

function withAttached(bytes: Uint8Array, file: string, streams: readonly Stream[]): Uint8Array {
  const parts = [bytes];
  // Offsets count from the header, whatever comes before it.
  let offset = bytes.length - Math.max(0, file.indexOf("%PDF-"));
  let table = "";
  const add = (number: number, generation: number, ...body: Uint8Array[]): void => {
    table += `${number} 1\n${String(offset + 1).padStart(10, "0")} ${String(generation).padStart(5, "0")} n \n`;
    for (const part of [ascii(`\n${number} ${generation} obj\n`), ...body, ascii("\nendobj\n")])
      offset += parts[parts.push(part) - 1]?.length ?? 0;
  };
  for (const { number, generation, data } of streams)
    add(number, generation, ascii(`<</Length ${data.length}>>stream\n`), data, ascii("\nendstream"));
  const root =
    Array.from(file.matchAll(/(?<!\d)(\d{1,7})\s+\d+\s+obj/g)).reduce((most, found) => Math.max(most, Number(found[1])), 0) + 1;
  const attached = streams.map(
    ({ number, generation }) => `<</Subtype/FileAttachment/Rect[0 0 1 1]/FS<</EF<</F ${number} ${generation} R>>>>>>`,
  );
  add(root, 0, ascii(`<</Type/Catalog/Pages ${root + 1} 0 R>>`));
  add(root + 1, 0, ascii(`<</Type/Pages/Count 1/Kids[${root + 2} 0 R]>>`));
  add(root + 2, 0, ascii(`<</Type/Page/Parent ${root + 1} 0 R/MediaBox[0 0 1 1]/Annots[${attached.join("")}]>>`));
  parts.push(
    ascii(
      `xref\n0 1\n0000000000 65535 f \n${table}trailer\n<</Size ${root + 3}/Root ${root} 0 R/Prev ${lastIn(file, START)?.[1] ?? 0}`,
    ),
  );
  for (const found of [lastIn(file, ENCRYPT), lastIn(file, ID)])
    if (found) parts.push(bytes.subarray(found.index, found.index + found[0].length));
  parts.push(ascii(`>>\nstartxref\n${offset}\n%%EOF`));
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The decrypted data of `streams`. Of those that share a number, only the last is used. `file` is `bytes` as text. */
export async function decrypted(bytes: Uint8Array, file: string, streams: readonly Stream[]): Promise<Uint8Array[]> {
  const latest = [...new Map(streams.map((stream) => [stream.number, stream])).values()];
  const pdf = await getDocumentProxy(withAttached(bytes, file, latest), { verbosity: 0 });
  try {
    const attached: { file?: { content?: Uint8Array } }[] = await (await pdf.getPage(1)).getAnnotations({ intent: "any" });
    return attached.flatMap(({ file }) => file?.content ?? []);
  } finally {
    await pdf.destroy();
  }
}
