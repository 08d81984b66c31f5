// One side of a comparison, from its name: a file, git's REV:path, or a version in the workspace.

import { join } from "node:path";
import type { Document } from "../document/document.ts";
import { readDocument, readTracked } from "../read/read.ts";
import type { Tariff } from "../tariff/tariff.ts";
import type { Settings } from "../workspace/settings.ts";
import { kindOf, readBytes } from "./files.ts";
import { workspaceRoot } from "./root.ts";

export interface Source {
  readonly text: Document;
  /** Only a version has one. */
  readonly tariff?: Tariff;
}

/** Not C:\terms.docx. */
const IN_GIT = /^(?![A-Za-z]:[\\/])[^:]+:./;
const FILE_NAME = /\.(?:md|markdown|txt|docx?|pdf|html?)$|^[./\\]|\\/i;

export async function openSource(name: string): Promise<Source> {
  const isFile = kindOf(name) === "file";
  if (!isFile && IN_GIT.test(name)) return { text: await readDocument((await import("./git.ts")).readFromGit(name), name) };
  if (!isFile && !FILE_NAME.test(name) && (workspaceRoot() || name.includes("@")))
    return (await import("./workspace.ts")).openVersion(name);
  return { text: await readDocument(readBytes(name), name) };
}

export async function openTracked(file: string): Promise<readonly [Source, Source]> {
  const [old, now] = await readTracked(readBytes(file), file);
  return [{ text: old }, { text: now }];
}

/** The workspace's settings, if it has any that bear on loose files. Loading the YAML parser would otherwise only slow them down. */
export async function looseSettings(): Promise<Pick<Settings, "style" | "rules" | "browser" | "reference_doc">> {
  const root = workspaceRoot();
  const file = root && join(root, "yakkan.yaml");
  if (
    !file ||
    !kindOf(file) ||
    !/^[^#\n]*(?:style|rules|browser|reference_doc)/m.test(Buffer.from(readBytes(file)).toString("latin1").replaceAll("\0", ""))
  )
    return {};
  const [{ openWorkspace }, { sound }] = await Promise.all([import("./workspace.ts"), import("../workspace/workspace.ts")]);
  return sound(openWorkspace().workspace.settings());
}
