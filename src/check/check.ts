// Runs the rules over a workspace.

import { distinct, type Finding, isError } from "../document/finding.ts";
import { configured } from "../document/rules.ts";
import { parseYaml } from "../source/yaml.ts";
import { type Amendment, amendmentsOf, isUnedited } from "../timeline/amendment/amendment.ts";
import { lostBindings } from "../timeline/lost-bindings.ts";
import { SETTINGS_FILE } from "../workspace/settings.ts";
import { mistakesOf } from "../workspace/version.ts";
import { findingsOf, REVISIONS, termsFile, versionsFolder, type Workspace } from "../workspace/workspace.ts";
import { leftBehind } from "./left-behind.ts";
import type { RecordRule, RevisionRule } from "./rule.ts";
import { caseCoverage } from "./rules/case-coverage.ts";
import { conflictsIn, conflictsOf } from "./rules/conflict.ts";
import { divergingClause } from "./rules/diverging-clause.ts";
import { divergingEdition } from "./rules/diverging-edition.ts";
import { draftBehind } from "./rules/draft-behind.ts";
import { duplicateId } from "./rules/duplicate-id.ts";
import { editBesideDraft } from "./rules/edit-beside-draft.ts";
import { editedRelease, editedSuperseded } from "./rules/edited-release.ts";
import { emptyRevision } from "./rules/empty-revision.ts";
import { lapsedRetouch } from "./rules/lapsed-retouch.ts";
import { lostAmendment } from "./rules/lost-amendment.ts";
import { noticePeriod } from "./rules/notice-period.ts";
import { overlappingPeriods } from "./rules/overlapping-periods.ts";
import { pricesUnchanged } from "./rules/prices-unchanged.ts";
import { rowGap } from "./rules/row-gap.ts";
import { strayDraft } from "./rules/stray-draft.ts";
import { tenfoldPrice } from "./rules/tenfold-price.ts";
import { typedPrice } from "./rules/typed-price.ts";
import { unannouncedChange } from "./rules/unannounced-change.ts";
import { unitChange } from "./rules/unit-change.ts";
import { unstatedValue } from "./rules/unstated-value.ts";
import { unusedParameter } from "./rules/unused-parameter.ts";
import { wideBraces } from "./rules/wide-braces.ts";
import { checkText } from "./text.ts";
import { workingText } from "./working-text.ts";

const RECORD_RULES: readonly RecordRule[] = [
  unusedParameter,
  caseCoverage,
  overlappingPeriods,
  rowGap,
  unstatedValue,
  wideBraces,
  typedPrice,
  duplicateId,
];

const yamlWarningsIn = (workspace: Workspace, file: string): readonly Finding[] =>
  parseYaml(workspace.files.read(file) ?? "", file).doubts ?? [];

/**
 * The findings about one document's releases, and its working files or the draft for a revision.
 * Unless `strict`, another document's undated edit causes no error, which would stop a release.
 */
export async function checkRecord(
  workspace: Workspace,
  document: string,
  draft?: string,
  strict: boolean = false,
): Promise<Finding[]> {
  const findings = await editedRelease(workspace, document);
  const conflicts = conflictsOf(workspace, document, draft);
  // A text with conflicts holds two versions at once, so any other finding about it may be false.
  if (conflicts.length) return [...findings, ...conflicts];
  try {
    const record = {
      workspace,
      document,
      terms: await workspace.terms(document, draft),
      params: workspace.params(document, draft),
    };
    findings.push(...(await mistakesOf(workspace, document, draft)));
    findings.push(...(await lostBindings(workspace, document, draft)));
    findings.push(...(record.params.yaml?.doubts ?? []));
    for (const rule of RECORD_RULES) findings.push(...(await rule(record)));
    findings.push(...(await tenfoldPrice(record, draft)));
    findings.push(...(await (draft === undefined ? unannouncedChange(record) : draftBehind(workspace, document, draft))));
    findings.push(...(draft === undefined ? await editBesideDraft(record) : []), ...(await divergingEdition(record, draft)));
    findings.push(...checkText(await workingText(workspace, document, draft), { lenient: !strict }));
  } catch (error) {
    findings.push(...findingsOf(error, "unreadable"));
  }
  return distinct(findings);
}

const REVISION_RULES: readonly RevisionRule[] = [noticePeriod, emptyRevision, pricesUnchanged, unitChange, lapsedRetouch];

export function checkAmendments(...subject: Parameters<RevisionRule>): Finding[] {
  return REVISION_RULES.flatMap((rule) => rule(...subject));
}

export async function checkRevision(workspace: Workspace, name: string): Promise<Finding[]> {
  try {
    const conflicts = ["yaml", "yml"].flatMap((ending) => conflictsIn(workspace, `clauses/${REVISIONS}/${name}.${ending}`));
    const { value: revision, findings } = workspace.revision(name);
    for (const document of workspace.documents().filter((one) => workspace.drafts(one).includes(name)))
      conflicts.push(...conflictsOf(workspace, document, name));
    if (conflicts.length) return conflicts;
    return [
      ...findings,
      ...(revision ? yamlWarningsIn(workspace, revision.yaml.file) : []),
      ...(revision ? checkAmendments(revision, await amendmentsOf(workspace, revision), workspace.settings().value) : []),
    ];
  } catch (error) {
    return findingsOf(error, "bad-revision");
  }
}

/** Finds what makes a sound revision's notice untrue: a conflict in its text, or an earlier amendment that it undoes. */
export async function checkAnnounced(workspace: Workspace, amendments: readonly Amendment[]): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { document, effective, draft, text } of amendments.map((amendment) => amendment.new)) {
    if (text.name === termsFile(document)) findings.push(...conflictsOf(workspace, document));
    const lost = draft ? [] : await lostAmendment(workspace, document);
    findings.push(...lost.filter(({ file }) => file?.startsWith(`${versionsFolder(document)}/${effective}.`)));
  }
  return distinct(findings);
}

/** What stops anything being built from the workspace: mistakes in its settings, working files, drafts and releases. */
export async function errorsInRecords(workspace: Workspace): Promise<Finding[]> {
  const findings = [...workspace.settings().findings];
  for (const document of workspace.documents()) {
    findings.push(...(await editedRelease(workspace, document)));
    findings.push(...configured(await lostAmendment(workspace, document), workspace.settings().value.rules).filter(isError));
    for (const draft of [undefined, ...workspace.drafts(document)]) {
      const conflicts = conflictsOf(workspace, document, draft);
      findings.push(...(conflicts.length ? conflicts : await mistakesOf(workspace, document, draft)));
      if (draft !== undefined) findings.push(...(await strayDraft(workspace, document, draft)));
    }
  }
  return findings;
}

export async function checkWorkspace(workspace: Workspace): Promise<Finding[]> {
  const findings = [...workspace.settings().findings];
  if (!findings.length) findings.push(...yamlWarningsIn(workspace, SETTINGS_FILE));
  for (const document of workspace.documents()) {
    findings.push(...(await checkRecord(workspace, document, undefined, true)));
    // These are not in checkRecord, because its errors stop a release, and it takes a release to mend a lost amendment.
    findings.push(...(await lostAmendment(workspace, document)), ...(await editedSuperseded(workspace, document)));
    for (const draft of workspace.drafts(document))
      findings.push(...(await strayDraft(workspace, document, draft)), ...(await checkRecord(workspace, document, draft, true)));
  }
  findings.push(...(await divergingClause(workspace)));
  for (const revision of workspace.revisions()) findings.push(...(await leftBehind(workspace, revision)));
  for (const name of workspace.revisionNames()) {
    const unedited = await isUnedited(workspace, name);
    findings.push(...(await checkRevision(workspace, name)).filter(({ code }) => !(unedited && code === "empty-revision")));
  }
  return distinct(findings);
}
