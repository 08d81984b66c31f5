// What a release of a revision will not change, though perhaps it should.

import type { Finding } from "../document/finding.ts";
import { amendmentsOf } from "../timeline/amendment/amendment.ts";
import { checkRemarks } from "../timeline/amendment/remarks.ts";
import { openRevision, revisedDocuments } from "../timeline/revised-documents.ts";
import type { Revision } from "../workspace/revision.ts";
import { findingsOf, readable, type Workspace } from "../workspace/workspace.ts";
import { checkRecord } from "./check.ts";
import { leftBehind } from "./left-behind.ts";
import { documentsNamedBy } from "./other-documents.ts";
import { divergingClause } from "./rules/diverging-clause.ts";
import { oldDay } from "./rules/old-day.ts";

/** What another document may be told of its citations of a revised one. */
const OF_CITATIONS = ["stale-reference", "unknown-reference", "caption-mismatch"];

async function lostRemarks(workspace: Workspace, revision: Revision): Promise<Finding[]> {
  try {
    checkRemarks(revision, await amendmentsOf(workspace, revision));
    return [];
  } catch (error) {
    return findingsOf(error, "bad-notice");
  }
}

/** `after` is the workspace as it will be once the revision is released. None of these findings stops the release. */
export async function leftUndone(before: Workspace, after: Workspace, name: string): Promise<Finding[]> {
  const revision = openRevision(before, name);
  const revised = (await revisedDocuments(before, revision)).map(({ timeline }) => timeline.document);
  const findings = [...(await leftBehind(before, revision)), ...(await divergingClause(before, name))];
  for (const amendment of (await readable(() => amendmentsOf(before, revision))) ?? [])
    findings.push(...oldDay(amendment, before.draftFor(amendment.new.document, name)));
  for (const document of before.documents()) {
    const draft = before.draftFor(document, name);
    const cites = (await documentsNamedBy(after, document)).some((other) => revised.includes(other));
    const citations = cites ? await checkRecord(after, document, undefined, true) : [];
    const known = new Set(cites ? (await checkRecord(before, document, draft)).map(({ cause }) => cause.en) : []);
    findings.push(...citations.filter(({ code, cause }) => OF_CITATIONS.includes(code) && !known.has(cause.en)));
  }
  const released = after.revision(name).value ?? revision;
  const warnings = [...findings, ...(await lostRemarks(after, released))];
  return warnings.map((finding) => ({ ...finding, severity: "warning" }));
}

/** The edits of the working texts that the revision's drafts lack. */
export async function editsLeftOut(workspace: Workspace, name: string): Promise<Finding[]> {
  const drafted = workspace.documents().filter((document) => workspace.hasDraft(document, name));
  const found = await Promise.all(drafted.map((document) => checkRecord(workspace, document)));
  return found.flat().filter(({ code }) => code === "edit-beside-draft");
}
