// Bring the edits made in a Word file into the working text or a draft, and report on them.

import type { Language } from "../document/message.ts";
import { planMerge } from "../exchange/word/merge.ts";
import { layOutMerge } from "../layout/merge-page.ts";
import { commandLine } from "../source/command-line.ts";
import { withRemarksFollowing } from "../timeline/amendment/follow-remarks.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { InputFile } from "./input.ts";
import { destinationsOf, type OnStep, type OutputRequest, present } from "./output.ts";
import { planned, warnOfOpenDrafts } from "./plan.ts";
import type { Result } from "./result.ts";

export interface MergeRequest extends OutputRequest {
  readonly into: string;
  /** The version that was sent, if the file does not say. */
  readonly base?: string;
  readonly dryRun?: boolean;
  readonly language: Language;
  readonly onStep?: OnStep;
}

/** The inbox/ of inbox/returned.docx */
const FOLDERS = /^.*[\\/]/;

export async function merge(workspace: Workspace, { name, content }: InputFile, request: MergeRequest): Promise<Result> {
  const destinations = destinationsOf(request, ["terminal", "text", "markdown", "html"]);
  const { into, base, dryRun = false, language, onStep } = request;
  const { changes, report } = await planMerge(workspace, { file: name, bytes: content, into, base, dryRun, onStep });
  const page = layOutMerge(report, name.replace(FOLDERS, ""), language, dryRun);
  const plan = dryRun ? undefined : await withRemarksFollowing(workspace, changes);
  const again = (draft: string): string =>
    commandLine("merge", name, "--into", `${into}@${draft}`, ...(base ? ["--base", base] : []));
  const summary = warnOfOpenDrafts(workspace, changes, again);
  // If the report cannot be written, nothing must change: a second run would no longer find the edits to report.
  return present(destinations, () => ({ page }), plan && { ...planned(workspace, plan), summary, outputsFirst: true });
}
