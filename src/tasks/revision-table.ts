// The 新旧対照表 of one edition in a revision, as its notice will have it, and the revision's retouches.

import { RETOUCH_FORMAT, type Retouch, writeRetouches } from "../compare/retouch/retouch.ts";
import { item } from "../document/document.ts";
import { tablesOf } from "../layout/notice/notice.ts";
import { heading, type Page } from "../layout/page.ts";
import { styleOf } from "../layout/table/style.ts";
import { textOfFile } from "../source/yaml.ts";
import { type Amendment, amendmentIn, amendmentsOf } from "../timeline/amendment/amendment.ts";
import { lapsedIn, retouchesIn, retouchFilesFor, retouchPath } from "../timeline/amendment/retouches.ts";
import { editionsNamed, openRevision } from "../timeline/revised-documents.ts";
import type { Revision } from "../workspace/revision.ts";
import { type FileChange, valueOrThrow, type Workspace } from "../workspace/workspace.ts";
import type { RevisedPlace } from "./prices/tariffs.ts";
import type { Result } from "./result.ts";
import { withRevisionFields } from "./revision-file.ts";

export interface RevisedEdition extends RevisedPlace {
  readonly edition: string;
}

/** The editions of the document that the revision names, whether or not it changes them. */
export async function revisedEditions(workspace: Workspace, { revision: name, document }: RevisedPlace): Promise<string[]> {
  const revision = openRevision(workspace, name);
  const named = await Promise.all(revision.documents.map((target) => editionsNamed(workspace, revision, target)));
  return [...new Set(named.flatMap((one) => (one.document === document ? one.editions : [])))];
}

/** The amendment of one edition, before any retouch. No other edition is compared. */
export const amendmentAt = (workspace: Workspace, place: RevisedEdition): Promise<Amendment | undefined> =>
  amendmentIn(workspace, openRevision(workspace, place.revision), place);

export function tablePage(workspace: Workspace, revision: Revision, amendment: Amendment): Page {
  const style = styleOf(revision.style ?? valueOrThrow(workspace.settings()).style);
  const { name, table } = item(tablesOf(revision, [amendment], {}, style), 0);
  const title = `${name}　新旧対照表${amendment.new.draft ? "（案）" : ""}`;
  return { title, nodes: [heading(title, 1), ...table] };
}

/** The retouches that apply in none of the revision's documents and editions. */
export async function lapsedRetouches(workspace: Workspace, name: string): Promise<Retouch[]> {
  return lapsedIn(await amendmentsOf(workspace, openRevision(workspace, name))).map(({ retouch }) => retouch);
}

function unusedFileName({ files }: Workspace, revision: string): string {
  let name = `${revision}.retouch.json`;
  for (let count = 2; files.read(retouchPath(name)); count++) name = `${revision}.retouch-${count}.json`;
  return name;
}

const retouchFile = (name: string, retouches: readonly Retouch[]): FileChange => ({
  path: retouchPath(name),
  content: writeRetouches(retouches),
});

/**
 * Replaces the retouches of each file that applies to an edition by what `change` makes of them. `isLast` says that it is the
 * file to which new retouches belong. If the edition has no file, one is made and named in the revision.
 */
export function retouchRevision(
  workspace: Workspace,
  place: RevisedEdition,
  change: (retouches: readonly Retouch[], isLast: boolean) => readonly Retouch[],
): Result {
  const revision = openRevision(workspace, place.revision);
  const [files, fresh] = [retouchFilesFor(revision, place), unusedFileName(workspace, revision.name)];
  const naming = (retouch: Revision["retouch"]): FileChange[] => withRevisionFields(workspace, revision.name, { retouch });
  const given = revision.retouch;
  if (!files.length)
    return {
      changes: [
        retouchFile(fresh, change([], true)),
        ...naming(typeof given === "object" ? { ...given, [place.document]: fresh } : fresh),
      ],
    };
  const changes = files.flatMap((file, at) => {
    const old = retouchesIn(workspace, file);
    const now = change(old, at === files.length - 1);
    if (JSON.stringify(now) === JSON.stringify(old)) return [];
    const path = retouchPath(file);
    if (JSON.parse(textOfFile(workspace.files.read(path) ?? "", path)).format === RETOUCH_FORMAT) return retouchFile(file, now);
    // A work file holds its documents too, so it stays as it is, and a retouch file takes its place.
    const inPlace = (name: string): string => (name === file ? fresh : name);
    const names =
      typeof given === "object" ? Object.fromEntries(Object.entries(given).map(([key, name]) => [key, inPlace(name)])) : fresh;
    return [retouchFile(fresh, now), ...naming(names)];
  });
  return { changes };
}
