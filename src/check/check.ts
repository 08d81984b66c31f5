// Runs the rules over a workspace.

import { distinct, type Finding } from "../document/finding.ts";
import { amendmentsOf } from "../records/revision/amendment.ts";
import { mistakesOf } from "../records/timeline/version.ts";
import { findingsOf, type Workspace } from "../records/workspace.ts";
import type { RecordRule, RevisionRule } from "./rule.ts";
import { caseCoverage } from "./rules/case-coverage.ts";
import { duplicateId } from "./rules/duplicate-id.ts";
import { editedRelease } from "./rules/edited-release.ts";
import { emptyRevision } from "./rules/empty-revision.ts";
import { noticePeriod } from "./rules/notice-period.ts";
import { overlappingPeriods } from "./rules/overlapping-periods.ts";
import { pricesUnchanged } from "./rules/prices-unchanged.ts";
import { typedPrice } from "./rules/typed-price.ts";
import { unannouncedChange } from "./rules/unannounced-change.ts";
import { unusedParameter } from "./rules/unused-parameter.ts";
import { checkText } from "./text.ts";
import { workingText } from "./working-text.ts";

const RECORD_RULES: readonly RecordRule[] = [
  unusedParameter,
  caseCoverage,
  overlappingPeriods,
  typedPrice,
  duplicateId,
  unannouncedChange,
];

/** The findings about one document's working files and releases. */
export async function checkRecord(workspace: Workspace, document: string): Promise<Finding[]> {
  const findings = await editedRelease(workspace, document);
  try {
    const record = { workspace, document, terms: await workspace.terms(document), params: workspace.params(document) };
    findings.push(...(await mistakesOf(workspace, document)));
    for (const rule of RECORD_RULES) findings.push(...(await rule(record)));
    findings.push(...checkText(await workingText(workspace, document)));
  } catch (error) {
    findings.push(...findingsOf(error, "unreadable"));
  }
  return distinct(findings);
}

const REVISION_RULES: readonly RevisionRule[] = [noticePeriod, emptyRevision, pricesUnchanged];

export function checkAmendments(...subject: Parameters<RevisionRule>): Finding[] {
  return REVISION_RULES.flatMap((rule) => rule(...subject));
}

export async function checkRevision(workspace: Workspace, name: string): Promise<Finding[]> {
  try {
    const { value: revision, findings } = workspace.revision(name);
    return [
      ...findings,
      ...(revision ? checkAmendments(revision, await amendmentsOf(workspace, revision), workspace.settings().value) : []),
    ];
  } catch (error) {
    return findingsOf(error, "bad-revision");
  }
}

/** What stops anything being built from the workspace: mistakes in its settings, working files and releases. */
export async function errorsInRecords(workspace: Workspace): Promise<Finding[]> {
  const findings = [...workspace.settings().findings];
  for (const document of workspace.documents())
    findings.push(...(await editedRelease(workspace, document)), ...(await mistakesOf(workspace, document)));
  return findings;
}

export async function checkWorkspace(workspace: Workspace): Promise<Finding[]> {
  const findings = [...workspace.settings().findings];
  for (const document of workspace.documents()) findings.push(...(await checkRecord(workspace, document)));
  for (const name of workspace.revisionNames()) findings.push(...(await checkRevision(workspace, name)));
  return distinct(findings);
}
