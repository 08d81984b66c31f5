// The commands that report on a workspace. Each task is loaded only when its command runs.

import { resolve } from "node:path";
import { say } from "../../document/message.ts";
import type { CalcRequest } from "../../tasks/calc.ts";
import type { CheckRequest } from "../../tasks/check.ts";
import type { LogRequest } from "../../tasks/log.ts";
import type { NoticeRequest } from "../../tasks/notice.ts";
import type { ParamsRequest } from "../../tasks/params.ts";
import { carryOut, type Flags } from "../carry-out.ts";
import { language, progressOf, tell } from "../console.ts";
import { readBytes } from "../files.ts";
import { inputNamed, readOptionalFile } from "../input.ts";
import type { OutputFlags } from "../page-writer.ts";
import { packagedFiles, pathFrom, requiredRoot, workspaceRoot } from "../root.ts";
import { today } from "../today.ts";
import { openWorkspace } from "../workspace.ts";

/** About a second's work. */
const ROWS_BETWEEN_REPORTS = 20_000;

function progress(done: number, total: number): void {
  if (done % ROWS_BETWEEN_REPORTS === 0) tell(say(`Row ${done} of ${total}`, `${total} 行中 ${done} 行目を計算しています`));
}

export async function log(target: string | undefined, clause: string | undefined, flags: Flags<LogRequest>): Promise<void> {
  const { log } = await import("../../tasks/log.ts");
  return carryOut(flags, () => log(openWorkspace(), { ...flags, target, clause, today: today(), language }));
}

export async function params(version: string, flags: Flags<ParamsRequest, "import">): Promise<void> {
  const { params } = await import("../../tasks/params.ts");
  const lock = flags.import === undefined ? undefined : requiredRoot();
  return carryOut({ ...flags, lock }, () =>
    params(openWorkspace(), { ...flags, version, import: readOptionalFile(flags.import) }),
  );
}

export async function calc(
  version: string,
  formula: string,
  assignments: string[],
  flags: Flags<CalcRequest, "inputs">,
): Promise<void> {
  const { calc } = await import("../../tasks/calc.ts");
  return carryOut({ ...flags, inputs: [flags.inputs] }, () =>
    calc(openWorkspace(), {
      ...flags,
      version,
      formula,
      assignments,
      inputs: readOptionalFile(flags.inputs),
      language,
      progress,
    }),
  );
}

export async function notice(revision: string, flags: Flags<NoticeRequest, "customers">): Promise<void> {
  const { notice } = await import("../../tasks/notice.ts");
  return carryOut({ ...flags, inputs: [flags.customers] }, () =>
    notice(openWorkspace(), packagedFiles(), {
      ...flags,
      revision,
      customers: readOptionalFile(flags.customers),
      progress: progressOf,
    }),
  );
}

export async function check(names: readonly string[], flags: Flags<CheckRequest, "against">): Promise<void> {
  const [{ check }, { spliced }] = await Promise.all([import("../../tasks/check.ts"), import("../fix.ts")]);
  const root = names.length ? workspaceRoot() : requiredRoot();
  const lock = flags.fix && flags.against === undefined ? root : undefined;
  return carryOut({ ...flags, inputs: names, lock }, async () =>
    check(root === undefined ? undefined : openWorkspace(root), packagedFiles(), {
      ...flags,
      targets: names.map((name) => ({ name, path: root && pathFrom(root, name), read: () => readBytes(name) })),
      against: flags.against === undefined ? undefined : await inputNamed(flags.against),
      pathOf: (file) => pathFrom("", resolve(root ?? "", file)),
      language,
      spliced,
    }),
  );
}

export async function review(flags: OutputFlags & { base: string }): Promise<void> {
  const [{ review }, { branchPoint, filesInCommit }] = await Promise.all([import("../../tasks/review.ts"), import("../git.ts")]);
  const root = requiredRoot();
  const commit = branchPoint(flags.base, root);
  const base = { name: `${flags.base} (${commit.slice(0, 7)})`, files: filesInCommit(commit, root) };
  return carryOut(flags, () => review(openWorkspace(root), packagedFiles(), { ...flags, base, today: today(), language }));
}
