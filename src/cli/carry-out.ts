// Carries out the result of any task: writes its files, prints its outputs and messages, and sets the exit code.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError, refuse, say } from "../document/message.ts";
import { render, wrote } from "../tasks/output.ts";
import type { Format, Output, Result } from "../tasks/result.ts";
import { annotation, describeFinding, showStep, tell } from "./console.ts";
import { removeFile } from "./disk.ts";
import { checkNotOverwritten, type FileContent, fileError, kindOf, onDisk, removeIfEmpty, writeFiles } from "./files.ts";
import { type OutputFlags, pageWriter } from "./page-writer.ts";

export interface Context extends OutputFlags {
  /** The files that the user named as input, which no output may overwrite. */
  readonly inputs?: readonly (string | undefined)[];
  /** The root of the workspace, if the task may change it. The task then runs under the lock, and must open it afresh. */
  readonly lock?: string;
  /** The folder that the task's `files` go into. */
  readonly folder?: string;
}

type Rendered = readonly [path: string | undefined, content: string | Uint8Array];

const BINARY: readonly Format[] = ["xlsx", "docx", "pdf"];
/** 2025-04-01.html, 2025-04-01.docx, 2025-04-01.pdf */
const DOCUMENT_FILE = /\.(?:html|docx|pdf)$/;

async function renderOutputs(outputs: readonly Output[], flags: OutputFlags): Promise<Rendered[]> {
  const rendered: Rendered[] = [];
  for (const output of outputs) {
    const { path, format } = output;
    if (path === undefined && BINARY.includes(format) && process.stdout.isTTY)
      refuse(
        say(`A terminal cannot show ${format}.`, `${format} は端末に表示できません。`),
        say(`Write it with -o FILE.${format}.`, `-o ファイル名.${format} で保存してください。`),
      );
    const describe = format === "github" ? annotation : describeFinding;
    const content =
      "findings" in output
        ? output.findings.map((finding) => `${describe(finding)}\n`).join("")
        : await render(output, pageWriter(flags));
    rendered.push([path, content]);
  }
  return rendered;
}

function deliver(rendered: readonly Rendered[]): void {
  const files = rendered.filter((one): one is FileContent => one[0] !== undefined);
  writeFiles(files);
  for (const [path] of files) tell(wrote(path));
  for (const [path, content] of rendered) if (path === undefined && content.length) process.stdout.write(content);
}

/** Links are not followed, so nothing outside the folder can be removed. */
function removeStale(folder: string, written: ReadonlySet<string>): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) removeStale(path, written);
    else if (DOCUMENT_FILE.test(path) && !written.has(path.normalize("NFC"))) removeFile(path);
  }
  removeIfEmpty(folder);
}

function changeFiles({ files = [], replacedFolders = [] }: Result, folder: string | undefined): void {
  const place = (path: string): string => (folder === undefined ? path : join(folder, path));
  writeFiles(files.flatMap(({ path, content }) => (content === undefined ? [] : [[place(path), content] as const])));
  for (const { path, content } of files) if (content === undefined) removeFile(onDisk(place(path)));
  const written = new Set(files.map(({ path }) => place(path).normalize("NFC")));
  for (const path of replacedFolders.map(place).filter((one) => kindOf(one) === "folder")) {
    try {
      removeStale(onDisk(path), written);
    } catch (error) {
      throw fileError(path, error);
    }
  }
}

/** Every output is rendered before anything is written, so an output that cannot be made leaves all files as they were. */
export async function carryOut(context: Context, task: () => Result | Promise<Result>): Promise<void> {
  const { inputs = [], output = [], lock, folder } = context;
  checkNotOverwritten(
    inputs.filter((input) => input !== undefined),
    output,
  );
  let result: Result = {};
  let rendered: Rendered[] = [];
  const run = async () => {
    try {
      result = await task();
      rendered = await renderOutputs(result.outputs ?? [], context);
    } finally {
      showStep();
    }
    if (result.outputsFirst) deliver(rendered);
    return result.changes ?? [];
  };
  await (lock === undefined ? run() : (await import("./transaction.ts")).changeWorkspace(lock, run));
  changeFiles(result, folder);
  result.messages?.forEach(tell);
  if (!result.outputsFirst) deliver(rendered);
  if (result.findings?.length) tell(result.findings.map(describeFinding).join("\n"));
  result.summary?.forEach(tell);
  if (result.problems?.length) throw new InputError(result.problems);
  process.exitCode = result.failed ? 1 : 0;
}
