import type { Message } from "../../document/message.ts";
import { planWithdrawal } from "../../timeline/withdraw.ts";
import { tell } from "../console.ts";
import { carryOut, revisionName } from "../plan.ts";
import { today } from "../today.ts";

export async function withdraw(revision: string, { reason }: { readonly reason?: string }): Promise<void> {
  const warnings: Message[] = [];
  const onWarning = (warning: Message): number => warnings.push(warning);
  await carryOut((workspace) => planWithdrawal(workspace, revisionName(revision), { reason, today: today(), onWarning }));
  warnings.forEach(tell);
}
