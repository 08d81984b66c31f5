// Reports a conflict that yakkan or git has marked in a file, and nobody has resolved.

import type { Finding } from "../../document/finding.ts";
import { say } from "../../document/message.ts";
import { CONFLICT_MARK } from "../../merge/conflict.ts";
import { decode } from "../../read/decode.ts";
import { paramsFile, termsFile, type Workspace } from "../../workspace/workspace.ts";

/** The line "<<<<<<< HEAD", down to the line ">>>>>>> main". */
const GIT_CONFLICT = /^<{7} (?![^\n]*>{7}).*?^>{7} /;
/** Ornament, as in <<<<<<<<<< 重要 >>>>>>>>>>: a mark has exactly seven. */
const ORNAMENT = /<{8,}|>{8,}/g;
/** Markdown's \< for <. */
const ESCAPE = /\\(?=[<=>])/g;
const ANY_CONFLICT = new RegExp(`(${GIT_CONFLICT.source})|${CONFLICT_MARK.source}`, "gms");

function textIn(workspace: Workspace, file: string): string {
  try {
    return decode(workspace.files.read(file) ?? new Uint8Array()).text;
  } catch {
    // That it cannot be read is another finding.
    return "";
  }
}

export function conflictsIn(workspace: Workspace, file: string): Finding[] {
  const text = textIn(workspace, file).replace(ESCAPE, "").replace(ORNAMENT, "");
  return Array.from(text.matchAll(ANY_CONFLICT), ({ 0: mark, 1: byGit, index }) => ({
    code: "conflict",
    severity: "error",
    path: [],
    file,
    line: text.slice(0, index).split("\n").length,
    cause: byGit
      ? say("git has marked a conflict here.", "git の競合が解消されていません。")
      : say(`A conflict is not resolved: ${mark}`, `競合が解消されていません：${mark}`),
    remedy: say(
      "Write the words that should stand, and delete the marks from <<<<<<< to >>>>>>>.",
      "残す文言を決めて書き直し、<<<<<<< から >>>>>>> までの印を削除してください。",
    ),
  }));
}

/** In the working text, or in the draft for a revision. */
export function conflictsOf(workspace: Workspace, document: string, draft?: string): Finding[] {
  return [termsFile, paramsFile].flatMap((fileOf) => conflictsIn(workspace, fileOf(document, draft)));
}
