// The findings that only a comparison with the base of a pull request brings out.

import type { Finding } from "../document/finding.ts";
import { say } from "../document/message.ts";
import type { Proposal } from "../records/proposal.ts";
import { RESTORE } from "../records/timeline/release.ts";
import type { Workspace } from "../records/workspace.ts";
import { checkText } from "./text.ts";
import { editionOf, workingText } from "./working-text.ts";

export async function checkProposal({ releases, documents }: Proposal, base: Workspace, head: Workspace): Promise<Finding[]> {
  const findings = releases
    .filter(({ change }) => change !== "added")
    .map(
      ({ file, change }): Finding => ({
        code: "changed-release",
        severity: "error",
        path: [],
        file,
        cause: say(`A release has been ${change}.`, `リリース済みの版が${change === "deleted" ? "削除" : "変更"}されています。`),
        remedy: RESTORE,
      }),
    );
  for (const { old, new: now, amendments } of documents) {
    if (old === undefined || now === undefined || !amendments.some((amendment) => amendment.old.text.blocks.length)) continue;
    const before = await base.terms(old);
    const text = await workingText(head, now, (edition) =>
      base.params(old).tariffs.has(edition) ? editionOf(before, edition) : undefined,
    );
    findings.push(...checkText(text, []));
  }
  return findings;
}
