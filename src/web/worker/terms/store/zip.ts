// A workspace in a zip. Whatever else the zip holds is carried along, so that saving it again loses nothing.

import { Zip, ZipDeflate } from "fflate";
import { InputError, refuse, say } from "../../../../document/message.ts";
import { streamEntry, type ZipEntry, zipEntries } from "../../../../read/zip.ts";

export interface Unzipped {
  /** By their composed paths in the zip. A path that ends in / is a folder. */
  readonly files: Map<string, Uint8Array>;
  /** The folder that the workspace is in, as 約款/, or "". */
  readonly top: string;
  /** Those of the zip that was opened, such as whether a file is a link or a program. */
  readonly attributes?: ReadonlyMap<string, Pick<ZipEntry, "os" | "attributes">>;
}

/** A zip that is written here can list 65,535 entries, and some must be left for the work to come. */
const MOST_ENTRIES = 60_000;
/** A path that leaves the folder that it is unpacked in: /a, C:/a, a/../../b */
const ESCAPES = /^\/|^\w:|(?:^|\/)\.\.(?:\/|$)/;
/** What the Finder adds to a zip about each file, and unpacks into no file: __MACOSX/a/._terms.md */
const FINDER_DATA = /^__MACOSX\//;
/** The start of a path up to a workspace: 約款/ in 約款/clauses/a/terms.md or 約款/yakkan.yaml */
const UP_TO_WORKSPACE = /^((?:[^/]+\/)*?)(?:clauses\/|yakkan\.yaml$)/;

function refuseDamaged(): never {
  return refuse(
    say("This is no zip, or it is damaged.", "zip ファイルではないか、zip ファイルが壊れています。"),
    say("Get the file again.", "ファイルを入手し直すか、選び直してください。"),
  );
}

/** Windows Explorer writes names in Shift_JIS, and macOS in UTF-8 without saying so. One zip has one such encoding. */
function namesOf(entries: readonly ZipEntry[]): string[] {
  const decoded = (unstated: string): string[] =>
    entries.map(({ name, isUtf8 }) => new TextDecoder(isUtf8 ? "utf-8" : unstated, { fatal: true }).decode(name));
  let names: string[];
  try {
    names = decoded("utf-8");
  } catch {
    names = decoded("shift_jis");
  }
  // The second byte of 表 in Shift_JIS is that of a backslash, so those are replaced only now.
  return names.map((name) =>
    name
      .normalize()
      .replaceAll("\\", "/")
      .replace(/^(?:\.\/)+/, ""),
  );
}

function contentOf(entry: ZipEntry): Uint8Array {
  const bytes = new Uint8Array(entry.size);
  let at = 0;
  const take = (piece: Uint8Array): void => {
    bytes.set(piece, at);
    at += piece.length;
  };
  streamEntry(entry, take, refuseDamaged);
  return bytes.subarray(0, at);
}

function topOf(paths: readonly string[]): string {
  const tops = [...new Set(paths.flatMap((path) => UP_TO_WORKSPACE.exec(path)?.[1] ?? []))];
  const [top, other] = tops.filter((one) => !tops.some((outer) => outer !== one && one.startsWith(outer)));
  if (other !== undefined)
    refuse(
      say("The zip holds more than one workspace.", "この zip には、約款のフォルダーが 2 つ以上入っています。"),
      say("Make a zip of just one.", "開きたいフォルダーだけを zip にしてください。"),
    );
  if (top === undefined && paths.some((path) => !path.endsWith("/")))
    refuse(
      say("The zip holds no workspace.", "この zip には、yakkan で保存した約款が入っていません。"),
      say(
        "To start from Word files, open an empty folder, or start without one.",
        "Word の約款から始めるときは、空のフォルダーを開くか、［フォルダーなしではじめる］を選んでください。",
      ),
    );
  return top ?? "";
}

function unzipped(bytes: Uint8Array): Unzipped {
  const entries = zipEntries(bytes, refuseDamaged);
  if (entries.length > MOST_ENTRIES)
    refuse(
      say("The zip has more than the limit of 60,000 files.", "zip の中のファイルが、上限の 6 万個を超えています。"),
      say("Unpack it, and open the folder.", "展開して、フォルダーとして開いてください。"),
    );
  const [files, attributes] = [new Map<string, Uint8Array>(), new Map<string, Pick<ZipEntry, "os" | "attributes">>()];
  for (const [at, path] of namesOf(entries).entries()) {
    const entry = entries[at] as ZipEntry;
    if (!path || FINDER_DATA.test(path)) continue;
    if (ESCAPES.test(path) || (files.has(path) && !path.endsWith("/")))
      refuse(
        say(
          `The zip names ${path} twice, or outside itself.`,
          "この zip には、同じ名前のファイルか、zip の外を指すファイルがあります。",
        ),
        say("Make the zip again from its folder.", "元のフォルダーから、zip を作り直してください。"),
      );
    files.set(path, contentOf(entry));
    attributes.set(path, { os: entry.os, attributes: entry.attributes });
  }
  return { files, top: topOf([...files.keys()]), attributes };
}

export function readZip(bytes: Uint8Array): Unzipped {
  try {
    return unzipped(bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuseDamaged();
  }
}

/** `isQuick` leaves the files uncompressed. Names are written in UTF-8, and marked so, which Windows and macOS both read. */
export function writeZip({ files, attributes }: Omit<Unzipped, "top">, isQuick: boolean = false): Blob {
  const pieces: BlobPart[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece as BlobPart);
  });
  for (const [path, bytes] of files) {
    const { os, attributes: attrs } = attributes?.get(path) ?? {};
    const file = Object.assign(new ZipDeflate(path, { level: isQuick ? 0 : 6 }), { os, attrs });
    zip.add(file);
    file.push(bytes, true);
  }
  zip.end();
  return new Blob(pieces);
}
