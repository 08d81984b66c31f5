// The findings that only a comparison with the base of a pull request brings out.

import { compareDocuments } from "../compare/compare.ts";
import { isToCheck } from "../compare/left-out.ts";
import type { Document } from "../document/document.ts";
import type { Finding } from "../document/finding.ts";
import { say } from "../document/message.ts";
import { isUnaccounted } from "../records/changed-files.ts";
import type { Proposal } from "../records/proposal.ts";
import { type Terms, unfilled } from "../records/text/terms.ts";
import { RESTORE } from "../records/timeline/release.ts";
import type { Workspace } from "../records/workspace.ts";
import { termsFile } from "../records/workspace.ts";
import { checkText } from "./text.ts";
import { editionOf, workingText } from "./working-text.ts";

const GIVE_REASON = say(
  "Its day has come, and no reason is on record. Restore versions/ from git, and run the command again with --reason TEXT.",
  "実施日を迎えた版ですが、理由の記録がありません。versions/ を git から元に戻し、--reason で理由を付けて実行し直してください。",
);

function leftOutBetween(before: Terms, after: Terms): Finding[] {
  if (!before.leftOut?.length && !after.leftOut?.length) return [];
  const documentOf = ({ file, clauses, leftOut }: Terms): Document => ({
    name: file,
    blocks: unfilled(clauses),
    leftOut,
    findings: [],
  });
  return compareDocuments(documentOf(before), documentOf(after)).findings.filter(isToCheck);
}

export async function checkProposal({ releases, documents }: Proposal, base: Workspace, head: Workspace): Promise<Finding[]> {
  const findings = releases.filter(isUnaccounted).map(
    ({ file, change, superseded }): Finding => ({
      code: "changed-release",
      severity: "error",
      path: [],
      file,
      cause: say(`A release has been ${change}.`, `リリース済みの版が${change === "deleted" ? "削除" : "変更"}されています。`),
      remedy: superseded ? GIVE_REASON : RESTORE,
    }),
  );
  for (const { old, new: now, amendments, unreadable } of documents) {
    if (old === undefined || now === undefined || unreadable) continue;
    if (!base.files.read(termsFile(old)) || !head.files.read(termsFile(now))) continue;
    const before = await base.terms(old);
    findings.push(...leftOutBetween(before, await head.terms(now)));
    if (!amendments.some((amendment) => amendment.old.text.blocks.length)) continue;
    const text = await workingText(head, now, undefined, (edition) =>
      base.params(old).tariffs.has(edition) ? editionOf(before, edition) : undefined,
    );
    findings.push(...checkText(text, []));
  }
  return findings;
}
