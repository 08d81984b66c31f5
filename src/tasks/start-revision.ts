// Start a revision with its draft, add a document to it, or give it up.

import { stringify } from "yaml";
import { refuse, say } from "../document/message.ts";
import { nameMadeOf, typedDate } from "../source/names.ts";
import { retouchFilesOf } from "../timeline/amendment/retouches.ts";
import { planDraft } from "../timeline/draft.ts";
import { openRevision, revisedDocuments } from "../timeline/revised-documents.ts";
import { checkDayIsFree } from "../timeline/timeline.ts";
import { lastOfEach } from "../workspace/journal.ts";
import { keptNames, REVISIONS_FOLDER } from "../workspace/kept-revision.ts";
import { releasesOf } from "../workspace/version.ts";
import { afterChanges, type FileChange, textFolder, type Workspace } from "../workspace/workspace.ts";
import { revisionFiles } from "./restore.ts";
import type { Result } from "./result.ts";
import { draft } from "./revision.ts";
import { withRevisionFields } from "./revision-file.ts";

export interface NewRevision {
  readonly title: string;
  readonly announced: string;
  readonly effective: string;
  /** DOC or DOC/EDITION. */
  readonly documents: readonly string[];
  readonly reason: string;
  /** It gets no draft, and so will release the edits of the working text. */
  readonly ofWorkingText?: boolean;
}

/** The end of 料金改定のお知らせ, which the name of a revision does without. */
const OF_A_NOTICE = /(?:の|に関する)(?:お知らせ|ご案内)$|について$/;

/** An amendment needs a text to amend, and a day on which no other release of that text takes effect. */
export async function checkDay(workspace: Workspace, name: string): Promise<void> {
  const revision = openRevision(workspace, name);
  const { effective } = revision;
  for (const { timeline, editions } of await revisedDocuments(workspace, revision)) {
    checkDayIsFree(timeline, effective, editions, say("Give another date.", "別の実施日を指定してください。"));
    const releases = await Promise.all(editions.map((edition) => releasesOf(workspace, timeline.document, edition)));
    if (!releases.flat().some((release) => release.effective < effective))
      refuse(
        say(
          `${timeline.document} has no release before ${effective}.`,
          `${timeline.document} には、${effective} より前に実施された版がありません。`,
        ),
        say("Give a day after its first release.", "最初の版より後の実施日を指定してください。"),
      );
  }
}

export async function startRevision(workspace: Workspace, request: NewRevision): Promise<Result & { readonly name: string }> {
  const { documents, ofWorkingText } = request;
  const [title, reason] = [request.title.trim(), request.reason.trim()];
  if (!title || !documents.length)
    refuse(say("A revision needs a title and a document.", "改定には、表題と、対象の約款が 1 つ以上必要です。"));
  const drafts = workspace.documents().flatMap((document) => workspace.drafts(document));
  const taken = [...workspace.revisionNames(), ...keptNames(workspace), ...drafts, "superseded"];
  const name = nameMadeOf(title.replace(OF_A_NOTICE, ""), taken, "改定");
  const fields = { title, announced: typedDate(request.announced), effective: typedDate(request.effective), documents, reason };
  const file = { path: `${REVISIONS_FOLDER}/${name}.yaml`, content: stringify(fields, { lineWidth: 0 }) };
  const after = afterChanges(workspace, [file]);
  await checkDay(after, name);
  return { name, changes: [file, ...(ofWorkingText ? [] : await planDraft(after, name))] };
}

async function checkUnreleased(workspace: Workspace, name: string): Promise<void> {
  if (await workspace.isReleased(name))
    refuse(
      say(`${name} has been released.`, `改定 ${name} はリリース済みです。`),
      say(`"yakkan withdraw ${name}" turns it back into a draft.`, `「yakkan withdraw ${name}」で草案に戻せます。`),
    );
}

/** `added` are DOC or DOC/EDITION. A draft that gains an edition is also brought up to date, since one text serves both. */
export async function addToRevision(workspace: Workspace, name: string, added: readonly string[]): Promise<Result> {
  await checkUnreleased(workspace, name);
  const documentOf = (target: string): string => target.replace(/\/.*/, "");
  const all = new Set([...openRevision(workspace, name).documents, ...added]);
  const documents = [...all].filter((target) => target === documentOf(target) || !all.has(documentOf(target)));
  const changes = withRevisionFields(workspace, name, { documents });
  await checkDay(afterChanges(workspace, changes), name);
  const hasDraft = added.map((target) => workspace.hasDraft(documentOf(target), name));
  const updated = hasDraft.includes(true) ? await draft(afterChanges(workspace, changes), { revision: name, update: true }) : {};
  changes.push(...(updated.changes ?? []));
  if (hasDraft.includes(false)) changes.push(...(await planDraft(afterChanges(workspace, changes), name)));
  return { changes: lastOfEach(changes), summary: updated.summary };
}

/** Deletes a revision that is not released, with its drafts and its own retouches. What customers were told stays on record. */
export async function discardRevision(workspace: Workspace, name: string): Promise<Result> {
  await checkUnreleased(workspace, name);
  const { files } = workspace;
  const revision = workspace.revision(name).value;
  const shared = workspace.revisions().flatMap((other) => (other.name === name ? [] : retouchFilesOf(workspace, other)));
  const folders = workspace.documents().map((document) => textFolder(document, name));
  const paths = [
    ...revisionFiles(name),
    ...(revision ? retouchFilesOf(workspace, revision).filter((path) => !shared.includes(path)) : []),
    ...folders.flatMap((folder) => files.list(folder).map((file) => `${folder}/${file}`)),
  ];
  return { changes: paths.filter((path) => files.read(path)).map((path): FileChange => ({ path, content: undefined })) };
}
