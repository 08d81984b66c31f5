// Reports a draft that was made from another text than the one now in force before its day. Its author reads an outdated text.

import type { Finding } from "../../document/finding.ts";
import { say } from "../../document/message.ts";
import { readsAlike } from "../../timeline/editions.ts";
import { baseOf, readSources } from "../../timeline/texts.ts";
import { inForceBefore, openTimeline } from "../../timeline/timeline.ts";
import { termsFile, type Workspace } from "../../workspace/workspace.ts";
import { atLine } from "../rule.ts";

export async function draftBehind(workspace: Workspace, document: string, draft: string): Promise<Finding[]> {
  const revision = workspace.revisions().find(({ name }) => name === draft);
  const sources = baseOf(workspace, document, draft);
  const releases = await workspace.releases(document);
  if (!revision || !sources || releases.findings.length || releases.value.some(({ intact }) => !intact)) return [];
  const base = await readSources(sources);
  const preceding = inForceBefore(await openTimeline(workspace, document), base, revision.effective);
  if (readsAlike(base, preceding)) return [];
  return atLine(termsFile(document, draft), 1, {
    code: "draft-behind",
    severity: "warning",
    cause: say(
      `The draft was made from another text than the one now before it, the release of ${preceding.effective}.`,
      `草案の元になった本文が、直前の版（${preceding.effective} のリリース）と異なります。`,
    ),
    remedy: say(`Run "yakkan draft ${draft} --update".`, `「yakkan draft ${draft} --update」で取り込んでください。`),
  });
}
