// The findings that only a comparison with the base of a pull request brings out.

import { compareDocuments } from "../compare/compare.ts";
import { isToCheck } from "../compare/left-out.ts";
import type { Document } from "../document/document.ts";
import type { Finding } from "../document/finding.ts";
import { say } from "../document/message.ts";
import { blocksWithBindings, type Terms } from "../source/terms.ts";
import type { Proposal } from "../timeline/proposal/proposal.ts";
import { isUnaccounted } from "../workspace/changed-files.ts";
import { RESTORE } from "../workspace/release.ts";
import { termsIfReadable, type Workspace } from "../workspace/workspace.ts";
import { acrossOf, documentsNamedBy } from "./other-documents.ts";
import { type Change, divergingIn } from "./rules/diverging-clause.ts";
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
    blocks: blocksWithBindings(clauses),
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
  const changes: Change[] = [];
  // Check every document: one that the proposal does not touch may cite a clause that it renumbers.
  for (const now of head.documents()) {
    const proposed = documents.find((one) => one.new === now);
    const old = proposed ? proposed.old : now;
    if (old === undefined || proposed?.unreadable) continue;
    const [before, after] = [await termsIfReadable(base, old), await termsIfReadable(head, now)];
    if (!before || !after) continue;
    findings.push(...leftOutBetween(before, after));
    changes.push({ document: now, file: after.file, old: before.clauses, new: after.clauses });
    for (const draft of head.drafts(now)) {
      const drafted = await termsIfReadable(head, now, draft);
      if (drafted)
        changes.push({
          document: now,
          file: drafted.file,
          old: ((await termsIfReadable(base, old, draft)) ?? before).clauses,
          new: drafted.clauses,
        });
    }
    const isAmended = proposed?.amendments.some((amendment) => amendment.old.text.blocks.length);
    if (!isAmended && !(await documentsNamedBy(head, now)).length) continue;
    const text = await workingText(head, now, undefined, async (edition) => {
      if (!base.params(old).tariffs.has(edition)) return undefined;
      const earlier = editionOf(before, edition);
      const { others = [], past = [] } = (await acrossOf(base, old, edition)) ?? {};
      return { before: earlier, past: [{ blocks: earlier.blocks, others }, ...past] };
    });
    findings.push(...checkText(text, { staleOnly: true }));
  }
  return [...findings, ...divergingIn(changes)];
}
