import { describeProblem, type Problem, say } from "../../document/message.ts";
import { describeConflict } from "../../timeline/carry.ts";
import { planDraft, planDraftUpdate } from "../../timeline/draft.ts";
import { language, tell } from "../console.ts";
import { carryOut, revisionName } from "../plan.ts";

export async function draft(revision: string, { update }: { readonly update?: boolean }): Promise<void> {
  const name = revisionName(revision);
  const marked: Problem[] = [];
  await carryOut((workspace) =>
    update
      ? planDraftUpdate(workspace, name, (file, { conflicts, names }) => {
          marked.push(...conflicts.map((conflict) => ({ file, cause: describeConflict(conflict, names) })));
        })
      : planDraft(workspace, name),
  );
  for (const problem of marked) tell(describeProblem(problem, language));
  if (marked.length)
    tell(
      say(
        "Each is marked in the draft from <<<<<<< to >>>>>>>. Keep the right words, and delete the rest.",
        "草案の <<<<<<< から >>>>>>> までを、正しい文言だけに書き直してください。",
      ),
    );
}
