// What a draft lacks of the revisions that take effect before it, and what it gains when they are brought in.

import { type Message, say } from "../document/message.ts";
import { withQualifier } from "../japanese/qualifiers.ts";
import { amendmentBetween, amendmentsOf } from "../timeline/amendment/amendment.ts";
import { placesChanged, valuesChanged } from "../timeline/amendment/in-brief.ts";
import { baseOf, writeSources } from "../timeline/texts.ts";
import { namesEdition, type Revision } from "../workspace/revision.ts";
import { workingVersion } from "../workspace/version.ts";
import { afterChanges, readable, type Workspace } from "../workspace/workspace.ts";
import { hasRelease } from "./prices/tariffs.ts";
import type { Result } from "./result.ts";
import { draft } from "./revision.ts";

export type Planned = Pick<Revision, "effective" | "documents">;

/** The revisions that change the same editions on an earlier day, and are not released. No draft holds their changes. */
export async function earlierOpen(workspace: Workspace, planned: Planned): Promise<Pick<Revision, "title" | "effective">[]> {
  const found: Revision[] = [];
  for (const other of workspace.revisions()) {
    const shared = workspace
      .documents()
      .flatMap((document) => workspace.editions(document).map((edition) => [document, edition] as const))
      .filter((target) => namesEdition(planned, ...target) && namesEdition(other, ...target));
    if (other.effective >= planned.effective || !shared.length || (await readable(() => hasRelease(workspace, other)))) continue;
    // A draft that cannot be read, as during a conflict, has been edited.
    const amendments = await readable(() => amendmentsOf(workspace, other));
    if (amendments?.some(({ new: now }) => namesEdition(planned, now.document, now.edition)) ?? true) found.push(other);
  }
  return found.map(({ title, effective }) => ({ title, effective }));
}

/** The workspace with the draft set back to the text that it counts its changes from. */
function atBase(workspace: Workspace, document: string, name: string): Workspace | undefined {
  const base = baseOf(workspace, document, name);
  return base && afterChanges(workspace, writeSources(workspace, document, base, name));
}

/** It compares the draft's two bases, since the draft itself may now have conflicts, and so be unreadable. */
async function broughtIn(before: Workspace, after: Workspace, document: string, name: string): Promise<Message[]> {
  const [old, now] = [atBase(before, document, name), atBase(after, document, name)];
  if (!old || !now) return [];
  const editions = old.editions(document, name);
  const editionsWith = new Map<string, string[]>();
  for (const edition of editions) {
    const versionIn = async (one: Workspace) => (await workingVersion(one, document, edition, name)).value;
    const amendment = await readable(async () => amendmentBetween(now, await versionIn(old), await versionIn(now)));
    const changes = amendment ? [...placesChanged(amendment), ...valuesChanged(amendment)].join("、") : "";
    if (changes) editionsWith.set(changes, [...(editionsWith.get(changes) ?? []), edition]);
  }
  return Array.from(editionsWith, ([changes, alike]) => {
    const subject = withQualifier(document, alike.length < editions.length ? alike.join("・") : undefined);
    return say(`Brought into ${subject}: ${changes}.`, `${subject}に取り込んだ変更：${changes}。`);
  });
}

/** Brings into a revision's drafts what has been released since. The summary says what came in, and leaves out the conflicts. */
export async function catchUp(workspace: Workspace, name: string): Promise<Result> {
  const result = await draft(workspace, { revision: name, update: true });
  const after = afterChanges(workspace, result.changes ?? []);
  const brought: Message[] = [];
  for (const document of workspace.documents()) brought.push(...(await broughtIn(workspace, after, document, name)));
  return { changes: result.changes, summary: [...brought, ...(result.toRead ?? [])] };
}
