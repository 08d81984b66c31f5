import { planPostponement } from "../../timeline/postpone.ts";
import { carryOut, revisionName } from "../plan.ts";
import { today } from "../today.ts";

export function postpone(revision: string, { to, reason }: { readonly to: string; readonly reason?: string }): Promise<void> {
  return carryOut((workspace) => planPostponement(workspace, revisionName(revision), to, { reason, today: today() }));
}
