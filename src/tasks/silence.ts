// Put a finding about a draft's words aside with a reason, or take that back. The note stands in the text, so `check` sees it too.

import { checkAmendment } from "../check/amendment.ts";
import type { Comparison } from "../compare/comparison.ts";
import { type FindingName, nameOfFinding } from "../compare/retouch/dismiss.ts";
import type { Finding } from "../document/finding.ts";
import { refuse, say } from "../document/message.ts";
import { sameData } from "../source/rewrite/yaml-edit.ts";
import { isSilencedBy, type Silence, silencesIn, withoutSilence, withSilence } from "../source/silence.ts";
import { sourcesOf, writeSources } from "../timeline/texts.ts";
import { afterChanges, termsFile, type Workspace } from "../workspace/workspace.ts";
import type { Result } from "./result.ts";
import { amendmentAt, type RevisedEdition } from "./revision-table.ts";

export interface SilencedFinding extends Finding {
  readonly silence: Silence;
}

/** The findings about the new text, as if it had no notes. */
function allFindings({ old, new: now, pairing }: Comparison): Finding[] {
  const blocks = now.blocks.map((block) => (block.ignore ? { ...block, ignore: undefined } : block));
  return checkAmendment({ ...now, blocks }, { document: old, pairing });
}

/** The findings that the notes of a draft have put aside. */
export function silencedIn(
  workspace: Workspace,
  { document, revision }: RevisedEdition,
  comparison: Comparison,
): SilencedFinding[] {
  const notes = silencesIn(sourcesOf(workspace, document, revision).terms ?? "", termsFile(document, revision));
  return (notes.length ? allFindings(comparison) : []).flatMap((finding) => {
    const silence = notes.find((note) => isSilencedBy(finding, note));
    return silence && !finding.existing ? { ...finding, silence } : [];
  });
}

function refuseUnplaced(name: string): never {
  return refuse(
    say("No note can be placed for that finding.", "この指摘には、印を付けられませんでした。"),
    say(
      `If another revision has been released before this one, run "yakkan draft ${name} --update" first.`,
      `先に確定した改定があるときは、「yakkan draft ${name} --update」を実行してから、もう一度お試しください。`,
    ),
  );
}

/** Without a reason, the finding's note is removed. The result is read back: the words must stay, and the finding must follow. */
export async function silence(workspace: Workspace, place: RevisedEdition, name: FindingName, reason?: string): Promise<Result> {
  const { document, revision } = place;
  const isNamed = (finding: Finding): boolean => sameData(nameOfFinding(finding), name);
  const comparisonIn = async (one: Workspace): Promise<Comparison> =>
    (await amendmentAt(one, place))?.comparison ?? refuseUnplaced(revision);
  const [before, sources] = [await comparisonIn(workspace), sourcesOf(workspace, document, revision)];
  const line = allFindings(before).find(isNamed)?.line;
  if (line === undefined || sources.terms === undefined) refuseUnplaced(revision);
  const terms =
    reason === undefined ? withoutSilence(sources.terms, line, name.code) : withSilence(sources.terms, line, name.code, reason);
  const changes = writeSources(workspace, document, { ...sources, terms }, revision);
  const after = await comparisonIn(afterChanges(workspace, changes));
  const isOpen = checkAmendment(after.new, { document: after.old, pairing: after.pairing }).some(isNamed);
  const wordsOf = ({ new: { blocks } }: Comparison): unknown =>
    blocks.map(({ label, text, parent }) => [label?.text, text, parent]);
  if (isOpen !== (reason === undefined) || !sameData(wordsOf(before), wordsOf(after))) refuseUnplaced(revision);
  return { changes };
}
