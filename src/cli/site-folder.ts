// The folder of the public site. It is uploaded whole, so nothing else may be built into it, and nothing stale may stay.

import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { refuse, say } from "../document/message.ts";
import { HOME, SITE_FOLDERS } from "../layout/site/site-page.ts";
import { SITE_MARK } from "../write/html/site.ts";
import { fileError, kindOf, namesIn, type Output, readBytes, removeIfEmpty, sweep, writeFiles } from "./files.ts";

/** 2025-04-01.html, 2025-04-01.docx, 2025-04-01.pdf */
const SITE_FILE = /\.(?:html|docx|pdf)$/;

function holdsSite(folder: string): boolean {
  const home = join(folder, HOME);
  return kindOf(home) === "file" && new TextDecoder().decode(readBytes(home)).includes(SITE_MARK);
}

export function checkNotSite(folder: string): void {
  if (holdsSite(folder))
    refuse(
      say(
        "This folder holds the public site, and a plain build would put drafts in it.",
        "このフォルダーには公開サイトがあります。通常の build では、未確定の案が混ざってしまいます。",
      ),
      say("Add --public, or name another folder with --out.", "--public を付けるか、--out で別のフォルダーを指定してください。"),
      folder,
    );
}

/** Names that begin with a dot, such as .git, are the web team's own. */
export function checkFitForSite(folder: string): void {
  const [other] = namesIn(folder).filter((name) => !name.startsWith("."));
  if (other !== undefined && !holdsSite(folder))
    refuse(
      say(
        `This folder holds other files, such as ${other}, which would be uploaded with the site.`,
        `このフォルダーには ${other} などのファイルがあり、サイトと一緒に公開されてしまいます。`,
      ),
      say("Name a new or empty folder with --out.", "--out で、新しいフォルダーか空のフォルダーを指定してください。"),
      folder,
    );
}

function removeStale(path: string, written: ReadonlySet<string>, isFolder: boolean): void {
  if (!isFolder) {
    if (SITE_FILE.test(path) && !written.has(path.normalize("NFC"))) rmSync(path);
    return;
  }
  for (const entry of readdirSync(path, { withFileTypes: true }))
    removeStale(join(path, entry.name), written, entry.isDirectory());
  removeIfEmpty(path);
}

/** `outputs` have paths within the site. Pages of an earlier build that are no longer public are removed. */
export function writeSite(folder: string, outputs: readonly Output[]): void {
  const files = outputs.map(([path, content]): Output => [join(folder, path), content]);
  sweep(folder, true);
  writeFiles(files);
  const written = new Set(files.map(([path]) => path.normalize("NFC")));
  for (const path of SITE_FOLDERS.map((name) => join(folder, name)).filter((one) => kindOf(one) === "folder")) {
    try {
      removeStale(path, written, true);
    } catch (error) {
      throw fileError(path, error);
    }
  }
}
