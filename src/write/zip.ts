import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

/** Local time, as a zip stores it, so that the bytes do not depend on the clock or the time zone. */
export const FIXED_TIME: Date = new Date(2000, 0, 1);

/** The XML parts of an Office file, by path. */
export type Parts = Map<string, string>;

/** Lets `edit` change the parts of a zip that a library wrote, and packs it again the same way every time. It may put other files, such as pictures, in `added`. */
export function editZip(zip: Uint8Array, edit: (parts: Parts, added: Map<string, Uint8Array>) => void): Uint8Array {
  const parts: Parts = new Map(
    Object.entries(unzipSync(zip))
      .filter(([path]) => !path.endsWith("/"))
      .map(([path, bytes]) => [path, strFromU8(bytes)]),
  );
  const added = new Map<string, Uint8Array>();
  edit(parts, added);
  const ordered = [...parts].sort(([a], [b]) => Number(b === "[Content_Types].xml") - Number(a === "[Content_Types].xml"));
  return zipSync(Object.fromEntries([...ordered.map(([path, xml]) => [path, strToU8(xml)]), ...added]), {
    mtime: FIXED_TIME,
    level: 2,
    mem: 2,
  });
}
