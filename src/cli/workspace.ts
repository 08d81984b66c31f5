// The workspace on disk.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { refuse, say } from "../document/message.ts";
import { parseVersionName } from "../source/names.ts";
import { type Version, versionOf } from "../workspace/version.ts";
import { type Files, Workspace } from "../workspace/workspace.ts";
import { kindOf, readBytes } from "./files.ts";
import { workspaceRoot } from "./root.ts";
import { settled } from "./transaction.ts";

export interface OpenWorkspace {
  readonly root: string;
  readonly workspace: Workspace;
}

export function filesAt(root: string): Files {
  return settled(root, {
    read: (path) => (kindOf(join(root, path)) === "file" ? readBytes(join(root, path)) : undefined),
    list: (folder) => (kindOf(join(root, folder)) === "folder" ? readdirSync(join(root, folder)).sort() : []),
  });
}

export function openWorkspace(): OpenWorkspace {
  const root =
    workspaceRoot() ??
    refuse(
      say(
        "This is not a workspace: no folder from here upward has clauses/.",
        "ワークスペースではありません（この場所にも上位にも clauses/ がありません）。",
      ),
      say("Run yakkan init to make one.", "yakkan init で作成できます。"),
    );
  return { root, workspace: new Workspace(filesAt(root)) };
}

export function openVersion(name: string): Promise<Version> {
  const parsed = parseVersionName(name);
  return versionOf(openWorkspace().workspace, parsed);
}
