// What a workspace holds, as data: each document's versions, and every revision with how far it has come.

import type { Finding } from "../document/finding.ts";
import { amendmentBetween } from "../timeline/amendment/amendment.ts";
import { placesChanged, valuesChanged } from "../timeline/amendment/in-brief.ts";
import { isAnnounced } from "../timeline/public/withheld.ts";
import { openRevisions, type Stage } from "../timeline/stages.ts";
import { isReleaseOf } from "../workspace/kept-revision.ts";
import { editionsOf, releasedVersion, releasesOf, workingVersion } from "../workspace/version.ts";
import { readable, termsFile, type Workspace } from "../workspace/workspace.ts";

export interface ListedVersion {
  readonly effective: string;
  /** The revision that announces it. */
  readonly revision?: string;
  readonly isCorrected: boolean;
}

export interface ListedEdition {
  readonly edition: string;
  readonly versions: readonly ListedVersion[];
  /** How the working text differs from the last release, if no revision will release that. */
  readonly edits?: readonly string[];
}

export interface ListedDocument {
  readonly document: string;
  readonly editions: readonly ListedEdition[];
}

async function listEdition(workspace: Workspace, document: string, edition: string): Promise<ListedEdition> {
  const releases = await releasesOf(workspace, document, edition);
  const versions = releases.map((release) => ({
    effective: release.effective,
    revision: release.revision ?? workspace.revisions().find((one) => isReleaseOf(one, document, release))?.name,
    isCorrected: !!release.corrections?.some(({ editions }) => editions.includes(edition)),
  }));
  const last = releases.at(-1);
  const edits = await readable(async () => {
    if (!last || !workspace.editions(document).includes(edition)) return undefined;
    const working = (await workingVersion(workspace, document, edition)).value;
    if (!working.draft || working.effective !== undefined) return undefined;
    const amendment = amendmentBetween(workspace, releasedVersion(workspace, document, last, edition), working);
    return [...placesChanged(amendment), ...valuesChanged(amendment)];
  });
  return { edition, versions, edits };
}

/** The longest comes first, since that is likely to be the main one. */
export function listDocuments(workspace: Workspace): Promise<ListedDocument[]> {
  const list = async (document: string): Promise<ListedDocument> => ({
    document,
    editions: await Promise.all((await editionsOf(workspace, document)).map((one) => listEdition(workspace, document, one))),
  });
  const lengthOf = (document: string): number => workspace.files.read(termsFile(document))?.length ?? 0;
  return Promise.all(
    workspace
      .documents()
      .toSorted((a, b) => lengthOf(b) - lengthOf(a))
      .map(list),
  );
}

export interface ListedRevision {
  readonly name: string;
  readonly title: string;
  /** Its days are undefined if its file cannot be read. */
  readonly announced?: string;
  readonly effective?: string;
  /** DOC or DOC/EDITION. */
  readonly documents: readonly string[];
  readonly stage: Stage | "in-force";
  readonly isReleased: boolean;
  /** Customers know of it by now. */
  readonly isAnnounced: boolean;
  /** Those about its own file and drafts. */
  readonly findings: readonly Finding[];
}

/** In the order of their days. `findings` are those of the whole workspace. */
export async function listRevisions(
  workspace: Workspace,
  today: string,
  findings: readonly Finding[],
): Promise<ListedRevision[]> {
  const open = await openRevisions(workspace, today, findings);
  const names = new Set([...workspace.revisions().map(({ name }) => name), ...workspace.revisionNames()]);
  const list = async (name: string): Promise<ListedRevision> => {
    const { value: revision, findings: mistakes } = workspace.revision(name);
    const { title = name, announced, effective, documents = [] } = revision ?? {};
    const own = revision?.yaml.file ?? mistakes[0]?.file;
    const stage = open.find((one) => one.name === name)?.stage ?? "in-force";
    return {
      name,
      title,
      announced,
      effective,
      documents,
      stage,
      isReleased: ["released", "announced", "in-force"].includes(stage),
      isAnnounced: !!revision && !!(await readable(async () => isAnnounced(workspace, revision, today))),
      findings: findings.filter(({ file = "" }) => file === own || file.includes(`/drafts/${name}/`)),
    };
  };
  return Promise.all([...names].map(list));
}
