// Every command but `diff`. Each gathers what its task needs from this machine, and has the result carried out.
// A task, and the code that reads a workspace, are loaded only by a command that needs them.

import { spawn } from "node:child_process";
import { join, relative, resolve } from "node:path";
import { refuse, say } from "../document/message.ts";
import { type Folder, wrote } from "../tasks/output.ts";
import type { Result } from "../tasks/result.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { type Context, carryOut } from "./carry-out.ts";
import { language, progressOf, showStatus, showStep, tell } from "./console.ts";
import { diskFiles, readBytes, removeTemporaries } from "./files.ts";
import { inputNamed, openWorkspace, readFile, readOptionalFile } from "./input.ts";
import { type OutputFlags, pageWriter } from "./page-writer.ts";
import { packaged, packagedFiles, pathFrom, requiredRoot, workspaceRoot } from "./root.ts";
import { today } from "./today.ts";

/** The flags that this file reads itself. All of a command's flags are also passed on to its task. */
type Flags<Own = object> = OutputFlags & Own;
type Task = (workspace: Workspace) => Promise<Result>;

const run = (context: Context, task: Task): Promise<void> =>
  carryOut(context, async () => task(await openWorkspace(context.lock)));
const runLocked = (flags: Flags, task: Task): Promise<void> => run({ ...flags, lock: requiredRoot() }, task);
const folderAt = (name: string, pathOf: Folder["pathOf"]): Folder => ({ ...diskFiles(name), name, pathOf });

export async function init(folder: string = "."): Promise<void> {
  const { init } = await import("../tasks/init.ts");
  const pathOf = (file: string): string => join(folder, file);
  return carryOut({ folder }, () => init(folderAt(folder, pathOf), packagedFiles()));
}

/** Outside any workspace, the current folder becomes one. */
async function importFiles(files: readonly string[], flags: { as: string }): Promise<void> {
  const { importFiles } = await import("../tasks/import.ts");
  return run({ lock: workspaceRoot() ?? process.cwd() }, (workspace) => importFiles(workspace, files.map(readFile), flags));
}

export { importFiles as import };

export async function merge(file: string, flags: Flags<{ into: string; dryRun?: boolean }>): Promise<void> {
  const { merge } = await import("../tasks/merge.ts");
  const lock = flags.dryRun ? undefined : requiredRoot();
  const request = { ...flags, language, onStep: showStep };
  return run({ ...flags, inputs: [file], lock }, (workspace) => merge(workspace, readFile(file), request));
}

export async function draft(revision: string, flags: Flags): Promise<void> {
  const { draft } = await import("../tasks/revision.ts");
  return runLocked(flags, (workspace) => draft(workspace, { ...flags, revision }));
}

export async function release(targets: readonly string[], flags: Flags<{ dryRun?: boolean }>): Promise<void> {
  const { release } = await import("../tasks/release.ts");
  return (flags.dryRun ? run : runLocked)(flags, (workspace) =>
    release(workspace, { ...flags, targets, today: today(), language }),
  );
}

export async function status(flags: Flags): Promise<void> {
  const { status } = await import("../tasks/status.ts");
  return run(flags, (workspace) => status(workspace, packagedFiles(), { ...flags, today: today(), language }));
}

export async function withdraw(revision: string, flags: Flags): Promise<void> {
  const { withdraw } = await import("../tasks/revision.ts");
  return runLocked(flags, (workspace) => withdraw(workspace, packagedFiles(), { ...flags, revision, today: today() }));
}

export async function postpone(revision: string, flags: Flags<{ to: string }>): Promise<void> {
  const { postpone } = await import("../tasks/revision.ts");
  return runLocked(flags, (workspace) => postpone(workspace, packagedFiles(), { ...flags, revision, today: today() }));
}

export async function correct(version: string, wrong: string, right: string, flags: Flags<{ reason: string }>): Promise<void> {
  const { correct } = await import("../tasks/correct.ts");
  return runLocked(flags, (workspace) => correct(workspace, { ...flags, version, wrong, right, today: today() }));
}

export async function log(target: string | undefined, clause: string | undefined, flags: Flags): Promise<void> {
  const { log } = await import("../tasks/log.ts");
  return run(flags, (workspace) => log(workspace, { ...flags, target, clause, today: today(), language }));
}

export async function show(name: string, clause: string | undefined, flags: Flags): Promise<void> {
  const { show } = await import("../tasks/show.ts");
  return carryOut({ ...flags, inputs: [name] }, async () => show(await inputNamed(name), { ...flags, clause }));
}

export async function params(version: string, flags: Flags<{ import?: string }>): Promise<void> {
  const { params } = await import("../tasks/params.ts");
  const sheet = readOptionalFile(flags.import);
  return (sheet ? runLocked : run)(flags, (workspace) => params(workspace, { ...flags, version, import: sheet, language }));
}

export async function calc(version: string, formula: string, assignments: string[], flags: Flags<{ inputs?: string }>) {
  const { calc } = await import("../tasks/calc.ts");
  const request = { ...flags, version, formula, assignments, inputs: readOptionalFile(flags.inputs), language };
  return run({ ...flags, inputs: [flags.inputs] }, (workspace) => calc(workspace, { ...request, progress: progressOf }));
}

export async function rename(document: string, from: string, to: string, flags: Flags<{ label?: string }>): Promise<void> {
  const { rename } = await import("../tasks/rename.ts");
  return runLocked(flags, (workspace) => rename(workspace, { ...flags, document, from, to }));
}

export async function notice(revision: string, flags: Flags<{ customers?: string }>): Promise<void> {
  const { notice } = await import("../tasks/notice.ts");
  const request = { ...flags, revision, customers: readOptionalFile(flags.customers), progress: progressOf };
  return run({ ...flags, inputs: [flags.customers] }, (workspace) => notice(workspace, packagedFiles(), request));
}

export async function check(names: readonly string[], flags: Flags<{ fix?: boolean; against?: string }>): Promise<void> {
  const { check } = await import("../tasks/check.ts");
  const root = names.length ? workspaceRoot() : requiredRoot();
  const targets = names.map((name) => ({ name, path: root && pathFrom(root, name), read: () => readBytes(name) }));
  const against = flags.against === undefined ? undefined : await inputNamed(flags.against);
  const pathOf = (file: string): string => pathFrom("", resolve(root ?? "", file));
  const request = { ...flags, targets, against, pathOf, language };
  return carryOut({ ...flags, inputs: names, lock: flags.fix && !against ? root : undefined }, async () =>
    check(root === undefined ? undefined : await openWorkspace(root), packagedFiles(), request),
  );
}

export async function review(flags: Flags<{ base: string }>): Promise<void> {
  const [{ review }, { branchPoint, filesInCommit }] = await Promise.all([import("../tasks/review.ts"), import("./git.ts")]);
  const commit = branchPoint(flags.base, requiredRoot());
  const base = { name: `${flags.base} (${commit.slice(0, 7)})`, files: filesInCommit(commit, requiredRoot()) };
  return run(flags, (workspace) => review(workspace, packagedFiles(), { ...flags, base, today: today(), language }));
}

export async function build(flags: Flags<{ pdf: boolean; out?: string; public?: boolean }>): Promise<void> {
  const build = flags.public ? (await import("../tasks/site.ts")).buildSite : (await import("../tasks/build.ts")).build;
  const { findBrowser, HOW_TO_GET_PDF } = await import("./pdf.ts");
  const out = resolve(flags.out ?? join(requiredRoot(), flags.public ? "out/public" : "out"));
  const result = await build(await openWorkspace(), packagedFiles(), {
    ...flags,
    today: today(),
    folder: folderAt(out, (file) => relative("", join(out, file))),
    writePage: pageWriter(flags),
    howToGetPdf: flags.pdf && (await findBrowser()) === undefined ? HOW_TO_GET_PDF : undefined,
    progress: showStatus,
  });
  showStatus("");
  removeTemporaries(out, true);
  return carryOut({ folder: out }, () => result);
}

/** The program that opens a file as a double click does. */
const OPENERS: Readonly<Record<string, string>> = { win32: "explorer.exe", darwin: "open" };

export async function web({ output }: { output?: string }): Promise<void> {
  const page = packaged("dist/web.html");
  if (output === undefined) {
    tell(say(`Opening ${page}`, `${page} を開きます`));
    const failure = say(
      "No browser could be started: open that file in one.",
      "ブラウザーを起動できませんでした。上のファイルをブラウザーで開いてください。",
    );
    spawn(OPENERS[process.platform] ?? "xdg-open", [page], { stdio: "ignore", detached: true })
      .on("error", () => tell(failure))
      .unref();
    return;
  }
  if (!/\.html?$/i.test(output))
    refuse(
      say("The page is an HTML file.", "このページは HTML ファイルです。"),
      say("End the name with .html.", "名前の末尾を .html にしてください。"),
      output,
    );
  await carryOut({}, () => ({ files: [{ path: output, content: readBytes(page) }], messages: [wrote(output)] }));
}
