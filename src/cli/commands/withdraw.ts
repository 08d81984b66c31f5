import { planWithdrawal } from "../../records/timeline/withdraw.ts";
import { carryOut, revisionName } from "../plan.ts";
import { today } from "../today.ts";

export function withdraw(revision: string, { reason }: { readonly reason?: string }): Promise<void> {
  return carryOut((workspace) => planWithdrawal(workspace, revisionName(revision), { reason, today: today() }));
}
