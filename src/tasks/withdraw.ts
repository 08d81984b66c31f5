// Turn a revision's releases back into a draft.

import type { Message } from "../document/message.ts";
import { planWithdrawal } from "../timeline/withdraw.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { planned, revisionName } from "./plan.ts";
import type { Result } from "./result.ts";

export async function withdraw(
  workspace: Workspace,
  { revision, reason, today }: { revision: string; reason?: string; today: string },
): Promise<Result> {
  const warnings: Message[] = [];
  const onWarning = (warning: Message): number => warnings.push(warning);
  const changes = await planWithdrawal(workspace, revisionName(revision), { reason, today, onWarning });
  return { ...planned(workspace, changes), summary: warnings };
}
