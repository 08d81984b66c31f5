// What is wrong in the text that is being edited, and in the citations that other documents make of it.

import { checkRecord } from "../../check/check.ts";
import { acrossOf } from "../../check/other-documents.ts";
import { staleCitationsAcross } from "../../check/rules/citation-across.ts";
import { editionOf } from "../../check/working-text.ts";
import { item } from "../../document/document.ts";
import type { Finding } from "../../document/finding.ts";
import { clauseBlocks } from "../../source/terms.ts";
import { lastOfEach } from "../../workspace/journal.ts";
import { unsilenced } from "../../workspace/silenced.ts";
import { afterChanges, readable, termsFile, type Workspace } from "../../workspace/workspace.ts";
import { fixWorkspace } from "../fix.ts";
import type { Result } from "../result.ts";
import { addToRevision } from "../start-revision.ts";
import { draftAt, isReadOnly, type TextPlace } from "./text.ts";

export interface ClauseFinding {
  readonly finding: Finding;
  /** The clause that it is about, if it is about one. */
  readonly clause?: { readonly index: number; readonly text: string };
}

/** Another document whose citations of this one no longer reach their clauses. */
export interface StaleDocument {
  readonly document: string;
  readonly count: number;
  /** Whether the revision has a draft of it. */
  readonly isRevised: boolean;
}

export async function staleElsewhere(workspace: Workspace, place: TextPlace): Promise<StaleDocument[]> {
  if (await isReadOnly(workspace, place)) return [];
  const { document, revision } = place;
  const [own, editions] = [
    await workspace.terms(document, draftAt(workspace, place)),
    workspace.editions(document, draftAt(workspace, place)),
  ];
  const found: StaleDocument[] = [];
  for (const other of workspace.documents().filter((one) => one !== document)) {
    const draft = draftAt(workspace, { document: other, revision });
    const [edition] = workspace.editions(other, draft);
    const across = edition === undefined ? undefined : await readable(() => acrossOf(workspace, other, edition, draft));
    if (edition === undefined || !across) continue;
    // `check` would judge a document that is not revised against the released text, and so only after the release.
    const { blocks } = editionOf(own, editions.includes(edition) ? edition : (editions[0] ?? ""));
    const others = across.others.map((one) => (one.document === document ? { ...one, blocks } : one));
    const stale = staleCitationsAcross(editionOf(await workspace.terms(other, draft), edition), { ...across, others });
    const count = stale.filter(({ reference }) => reference.cited.document === document).length;
    if (count) found.push({ document: other, count, isRevised: draft !== undefined });
  }
  return found;
}

/** The index of the clause that a line of the text belongs to. */
export async function clauseOnLine(workspace: Workspace, place: TextPlace, line: number): Promise<number> {
  const { clauses } = await workspace.terms(place.document, draftAt(workspace, place));
  return clauses.findLastIndex((clause) => clause.line <= line);
}

/** What `check` finds in the text. */
export async function findingsOfText(workspace: Workspace, place: TextPlace): Promise<ClauseFinding[]> {
  if (await isReadOnly(workspace, place)) return [];
  const draft = draftAt(workspace, place);
  const blocks = clauseBlocks((await workspace.terms(place.document, draft)).clauses);
  const found = await checkRecord(workspace, place.document, draft);
  return unsilenced(workspace, found)
    .filter(({ file, code }) => file === termsFile(place.document, draft) && code !== "conflict")
    .map((finding) => {
      const index =
        finding.block ?? ((finding.line ?? 1) > 1 ? blocks.findLastIndex(({ line }) => line <= (finding.line ?? 0)) : -1);
      return { finding, clause: blocks[index] && { index, text: item(blocks, index).text } };
    });
}

/** Corrects the citations in another document. If the revision does not amend that yet, it does from now on. */
export async function fixCitations(workspace: Workspace, { document, revision }: TextPlace): Promise<Result> {
  const { changes = [] } = workspace.hasDraft(document, revision) ? {} : await addToRevision(workspace, revision, [document]);
  const fixed = await fixWorkspace(afterChanges(workspace, changes), (file) => file === termsFile(document, revision));
  return { changes: lastOfEach([...changes, ...(fixed.changes ?? [])]) };
}
