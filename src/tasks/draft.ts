// Give a revision its own copy of the text, or bring that copy up to date.

import { describeProblem, type Message, say } from "../document/message.ts";
import { describeConflict } from "../timeline/carry.ts";
import { planDraft, planDraftUpdate } from "../timeline/draft.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { planned, revisionName } from "./plan.ts";
import type { Result } from "./result.ts";

const HOW_TO_RESOLVE = say(
  "Each is marked in the draft from <<<<<<< to >>>>>>>. Keep the right words, and delete the rest.",
  "草案の <<<<<<< から >>>>>>> までを、正しい文言だけに書き直してください。",
);

export async function draft(
  workspace: Workspace,
  request: { readonly revision: string; readonly update?: boolean },
): Promise<Result> {
  const name = revisionName(request.revision);
  if (!request.update) return planned(workspace, await planDraft(workspace, name));
  const marked: Message[] = [];
  const changes = await planDraftUpdate(workspace, name, (file, { conflicts, names }) => {
    for (const conflict of conflicts) {
      const problem = { file, cause: describeConflict(conflict, names) };
      marked.push(say(describeProblem(problem, "en"), describeProblem(problem, "ja")));
    }
  });
  return { ...planned(workspace, changes), summary: marked.length ? [...marked, HOW_TO_RESOLVE] : [] };
}
