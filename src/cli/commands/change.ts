// The commands that change a workspace. Each task is loaded only when its command runs.

import type { MergeRequest } from "../../tasks/merge.ts";
import type { ReleaseRequest } from "../../tasks/release.ts";
import type { Result } from "../../tasks/result.ts";
import type { Erratum } from "../../timeline/correct.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { carryOut, type Flags } from "../carry-out.ts";
import { language } from "../console.ts";
import { readFile } from "../input.ts";
import { requiredRoot, workspaceRoot } from "../root.ts";
import { today } from "../today.ts";
import { openWorkspace } from "../workspace.ts";

const change = (task: (workspace: Workspace) => Promise<Result>): Promise<void> =>
  carryOut({ lock: requiredRoot() }, () => task(openWorkspace()));

/** Outside any workspace, the current folder becomes one. */
export async function importFiles(files: readonly string[], flags: { as: string; force?: boolean }): Promise<void> {
  const { importFiles } = await import("../../tasks/import.ts");
  const root = workspaceRoot() ?? process.cwd();
  return carryOut({ lock: root }, () => importFiles(openWorkspace(root), files.map(readFile), flags));
}

export async function merge(file: string, flags: Flags<MergeRequest>): Promise<void> {
  const { merge } = await import("../../tasks/merge.ts");
  const lock = flags.dryRun ? undefined : requiredRoot();
  return carryOut({ ...flags, inputs: [file], lock }, () => merge(openWorkspace(), readFile(file), { ...flags, language }));
}

export async function draft(revision: string, flags: { update?: boolean }): Promise<void> {
  const { draft } = await import("../../tasks/draft.ts");
  return change((workspace) => draft(workspace, { ...flags, revision }));
}

export async function release(targets: readonly string[], flags: Flags<ReleaseRequest>): Promise<void> {
  const { release } = await import("../../tasks/release.ts");
  return change((workspace) => release(workspace, { ...flags, targets, today: today() }));
}

export async function withdraw(revision: string, flags: { reason?: string }): Promise<void> {
  const { withdraw } = await import("../../tasks/withdraw.ts");
  return change((workspace) => withdraw(workspace, { ...flags, revision, today: today() }));
}

export async function postpone(revision: string, flags: { to: string; reason?: string }): Promise<void> {
  const { postpone } = await import("../../tasks/postpone.ts");
  return change((workspace) => postpone(workspace, { ...flags, revision, today: today() }));
}

export async function correct(version: string, wrong: string, right: string, flags: Flags<Erratum>): Promise<void> {
  const { correct } = await import("../../tasks/correct.ts");
  return carryOut({ ...flags, lock: requiredRoot() }, () => correct(openWorkspace(), { ...flags, version, wrong, right }));
}
