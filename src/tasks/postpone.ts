// Move a revision to another day.

import { planPostponement } from "../timeline/postpone.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { planned, revisionName } from "./plan.ts";
import type { Result } from "./result.ts";

export async function postpone(
  workspace: Workspace,
  { revision, to, reason, today }: { revision: string; to: string; reason?: string; today: string },
): Promise<Result> {
  return planned(workspace, await planPostponement(workspace, revisionName(revision), to, { reason, today }));
}
