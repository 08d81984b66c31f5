import { basename } from "node:path";
import { planMerge } from "../../exchange/word/merge.ts";
import { layOutMerge } from "../../layout/merge-page.ts";
import type { FileChange, Workspace } from "../../workspace/workspace.ts";
import { language } from "../console.ts";
import { readBytes } from "../files.ts";
import { deliver, type OutputOptions, planOutput, renderPage } from "../output.ts";
import { carryOut } from "../plan.ts";
import { openWorkspace } from "../workspace.ts";

interface MergeOptions extends OutputOptions {
  readonly into: string;
  readonly base?: string;
  readonly dryRun?: boolean;
}

export async function merge(file: string, { into, base, dryRun = false, ...options }: MergeOptions): Promise<void> {
  const output = planOutput(options, ["terminal", "text", "markdown", "html"], [file]);
  const bytes = readBytes(file);
  // The report goes out first: if it cannot be written, nothing has changed, and a second run would have less to tell.
  const plan = async (workspace: Workspace): Promise<readonly FileChange[]> => {
    const { changes, report } = await planMerge(workspace, { file, bytes, into, base });
    const page = layOutMerge(report, basename(file), language, dryRun);
    await deliver(output, (format) => renderPage(page, format));
    return changes;
  };
  await (dryRun ? plan(openWorkspace().workspace) : carryOut(plan));
}
