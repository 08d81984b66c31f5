// 約款一覧: what the workspace holds, and the start of a revision.

import { toRead } from "../../../document/alike.ts";
import type { Finding } from "../../../document/finding.ts";
import { findingsIn } from "../../../tasks/check.ts";
import { correctionsOf } from "../../../tasks/correct.ts";
import type { InputFile } from "../../../tasks/input.ts";
import * as others from "../../../tasks/other-revisions.ts";
import { type ListedDocument, type ListedRevision, listDocuments, listRevisions } from "../../../tasks/overview.ts";
import { release } from "../../../tasks/release.ts";
import { withHouseStyle } from "../../../tasks/settings.ts";
import { type NewRevision, startRevision } from "../../../tasks/start-revision.ts";
import { STAGE_NAMES } from "../../../tasks/status.ts";
import { openRevision } from "../../../timeline/revised-documents.ts";
import type { Correction } from "../../../workspace/release.ts";
import type { Settings } from "../../../workspace/settings.ts";
import type { Workspace } from "../../../workspace/workspace.ts";
import { type PlainFinding, plainFinding } from "./plain.ts";
import { carryOut, packaged, workspace } from "./session.ts";
import { type Titles, titlesOf } from "./titles.ts";

export interface DocumentEntry extends ListedDocument {
  /** The corrections of each 正誤表. */
  readonly errata: readonly (readonly Correction[])[];
}

export interface Shelf {
  readonly settings: Settings;
  readonly titles: Titles;
  readonly documents: readonly DocumentEntry[];
}

export async function shelf(): Promise<Shelf> {
  const files = workspace();
  const documents = (await listDocuments(files)).map(async (one) => ({
    ...one,
    errata: await correctionsOf(files, one.document),
  }));
  return { settings: files.settings().value, titles: await titlesOf(files), documents: await Promise.all(documents) };
}

export interface RevisionEntry extends Omit<ListedRevision, "findings"> {
  readonly stageName: string;
  readonly findings: readonly PlainFinding[];
  /** Where its first unsettled conflict is. */
  readonly conflict?: PlainFinding["mend"];
}

const findingsOf = (files: Workspace): Promise<Finding[]> =>
  files.once("findings of the page", () => findingsIn(files, packaged));

/** The page cannot know whether a notice has gone out, so it does not say that one has. */
function stageNameOf(stage: ListedRevision["stage"]): string {
  return stage === "in-force" ? "実施済み" : stage === "announced" ? "確定済み・実施前" : STAGE_NAMES[stage].ja;
}

function entryOf(listed: ListedRevision): RevisionEntry {
  const { stage } = listed;
  const findings = toRead(listed.findings).map(plainFinding);
  const conflict = findings.find(({ code, mend }) => code === "conflict" && mend?.document)?.mend;
  return {
    ...listed,
    stageName: conflict ? "変更の重なりあり" : stageNameOf(stage),
    findings,
    conflict,
  };
}

export interface Progress {
  readonly revisions: readonly RevisionEntry[];
  /** Those that are about no revision. */
  readonly findings: readonly PlainFinding[];
}

/** This checks the whole workspace, and so takes longer than `shelf`. */
export async function progress(today: string): Promise<Progress> {
  const files = workspace();
  const findings = await findingsOf(files);
  const revisions = await listRevisions(files, today, findings);
  const others = findings.filter((finding) => !revisions.some((one) => one.findings.includes(finding)));
  return { revisions: revisions.map(entryOf), findings: toRead(others).map(plainFinding) };
}

/** `of` is a revision's name, or what a new one would have. */
export function earlierOpen(of: string | others.Planned, document?: string): ReturnType<typeof others.earlierOpen> {
  const { effective, documents } = typeof of === "string" ? openRevision(workspace(), of) : of;
  const concerned = documents.filter((target) => document === undefined || target.split("/")[0] === document);
  return others.earlierOpen(workspace(), { effective, documents: concerned });
}

/** Gives the name of the new revision. */
export async function start(request: NewRevision): Promise<string> {
  let name = "";
  await carryOut(`改定「${request.title}」の開始`, async (files) => {
    const result = await startRevision(files, request);
    name = result.name;
    return result;
  });
  return name;
}

export async function saveSettings(fields: Partial<Settings>, house?: InputFile | null): Promise<void> {
  await carryOut("会社情報の変更", (files) => ({ changes: withHouseStyle(files, fields, house) }));
}

/** For a document that was imported by the command, and has no release yet. */
export async function releaseFirst(document: string, effective: string, today: string): Promise<void> {
  await carryOut(`${document}の最初の版の確定`, (files) => release(files, { targets: [document], effective, today }));
}
