// A task's result as the page takes it: words to show, files to save and documents to print.

import { inFile } from "../../../document/message.ts";
import { type PageWriter, render } from "../../../tasks/output.ts";
import type { Result } from "../../../tasks/result.ts";
import type { Workspace } from "../../../workspace/workspace.ts";
import { type PageFormat, writePage } from "../../../write/write.ts";
import { type Download, type Sheets, sheetsOf } from "../download.ts";
import { type PlainFinding, plainFinding, plainMessages, plainProblems } from "./plain.ts";
import { referenceDocOf } from "./store/reader.ts";

export interface Outcome {
  /** The task's messages, its summary, and then the parts of the work that could not be done. */
  readonly messages: readonly string[];
  readonly findings: readonly PlainFinding[];
  /** Each output that has a path, and each of the task's `files`, under that path. */
  readonly downloads: readonly Download[];
  /** Each page that has no path, or that was asked for as PDF. */
  readonly sheets: readonly Sheets[];
  readonly failed: boolean;
}

/** Writes a page in any format but PDF, which only printing makes. Word files take the styles of the company's own. */
export const pageWriter =
  (workspace: Workspace): PageWriter =>
  async (page, format) => {
    const file = format === "docx" ? referenceDocOf(workspace) : undefined;
    const referenceDoc = file === undefined ? undefined : workspace.files.read(file);
    try {
      return await writePage(page, format as PageFormat, { referenceDoc });
    } catch (error) {
      throw file === undefined ? error : inFile(file, error);
    }
  };

export async function outcomeOf(workspace: Workspace, result: Result): Promise<Outcome> {
  const { outputs = [], files = [], messages = [], summary = [], problems = [] } = result;
  const findings = [...(result.findings ?? [])];
  const downloads = files.flatMap(({ path, content }): Download[] => (content === undefined ? [] : [{ name: path, content }]));
  const sheets: Sheets[] = [];
  for (const output of outputs) {
    const { path, format } = output;
    if ("findings" in output) findings.push(...output.findings);
    else if ("page" in output && (path === undefined || format === "pdf")) sheets.push(sheetsOf(output.page));
    else if (path !== undefined) downloads.push({ name: path, content: await render(output, pageWriter(workspace)) });
  }
  return {
    messages: [...plainMessages([...messages, ...summary]), ...plainProblems(problems)],
    findings: findings.map(plainFinding),
    downloads,
    sheets,
    failed: !!result.failed || problems.length > 0,
  };
}
