// Put a revision's drafts back as they were at an earlier time. The front end keeps the copies.

import { refuse, say } from "../document/message.ts";
import { recordFile } from "../exchange/word/merge.ts";
import { textOfFile } from "../source/yaml.ts";
import { retouchFilesOf } from "../timeline/amendment/retouches.ts";
import { planPostponement } from "../timeline/postpone.ts";
import { openRevision } from "../timeline/revised-documents.ts";
import { baseFile } from "../timeline/texts.ts";
import { keptNames, REVISIONS_FOLDER } from "../workspace/kept-revision.ts";
import { RENAMES_FILE } from "../workspace/renames.ts";
import { afterChanges, type FileChange, paramsFile, termsFile, type Workspace } from "../workspace/workspace.ts";
import type { Result } from "./result.ts";

/** The bytes of all that belongs to a revision while it is a draft, by their paths. */
export type DraftCopy = ReadonlyMap<string, Uint8Array>;

const draftFiles = (document: string, name: string): string[] =>
  [termsFile, paramsFile, baseFile].map((file) => file(document, name));
export const revisionFiles = (name: string): string[] =>
  ["yaml", "yml"].map((extension) => `${REVISIONS_FOLDER}/${name}.${extension}`);

/** Undefined if the revision has no draft. */
export function copyOfDraft(workspace: Workspace, name: string): DraftCopy | undefined {
  const documents = workspace.documents().filter((document) => workspace.hasDraft(document, name));
  if (!documents.length || !workspace.revisionNames().includes(name)) return undefined;
  const revision = workspace.revision(name).value;
  const paths = [
    ...revisionFiles(name),
    ...documents.flatMap((document) => [...draftFiles(document, name), recordFile(document)]),
    ...(revision ? retouchFilesOf(workspace, revision) : []),
    RENAMES_FILE,
  ];
  const copy = new Map<string, Uint8Array>();
  for (const path of paths) {
    const bytes = workspace.files.read(path);
    if (bytes) copy.set(path, bytes);
  }
  return copy;
}

/** The record of merges serves all drafts, so only this one's lines go back. A Word file that is undone can then be merged again. */
function restoredRecord({ files }: Workspace, path: string, name: string, copy: DraftCopy): FileChange[] {
  const linesOf = (bytes: Uint8Array | undefined): string[] =>
    textOfFile(bytes ?? "", path)
      .split(/\r?\n/)
      .filter(Boolean);
  const isOurs = (line: string): boolean => line.endsWith(`@${name}`);
  const [now, then] = [linesOf(files.read(path)), linesOf(copy.get(path)).filter(isOurs)];
  if (now.filter(isOurs).join() === then.join()) return [];
  const lines = [...now.filter((line) => !isOurs(line)), ...then];
  return [{ path, content: lines.length ? `${lines.join("\n")}\n` : undefined }];
}

async function checkRestorable(workspace: Workspace, name: string, copy: DraftCopy): Promise<void> {
  if (await workspace.isReleased(name))
    refuse(
      say(
        "The revision has been released, so its draft cannot be restored.",
        "この改定は確定済みのため、以前の保存には戻せません。",
      ),
      say("Withdraw it first.", "戻すには、先に改定を取り下げてください。"),
    );
  if (String(copy.get(RENAMES_FILE)) !== String(workspace.files.read(RENAMES_FILE)))
    refuse(
      say(
        "Something has been renamed since then, so that draft no longer fits the other versions.",
        "この保存の後に料金や算式の名前が変更されているため、この時点には戻せません。",
      ),
      say("Choose a later save.", "名前を変更した後の保存を選んでください。"),
    );
}

/** Once customers have been told of another day, the revision keeps the day that it has now. */
export async function restore(workspace: Workspace, name: string, copy: DraftCopy): Promise<Result> {
  await checkRestorable(workspace, name, copy);
  const documents = workspace.documents();
  const paths = [...revisionFiles(name), ...documents.flatMap((document) => draftFiles(document, name))];
  const texts = paths.map((path) => ({ path, content: copy.get(path) }));
  const restored = afterChanges(workspace, texts);
  const revision = openRevision(restored, name);
  const retouches = retouchFilesOf(
    afterChanges(
      restored,
      [...copy].map(([path, content]) => ({ path, content })),
    ),
    revision,
  );
  const changes = [
    ...texts,
    ...retouches.filter((path) => copy.has(path)).map((path) => ({ path, content: copy.get(path) })),
    ...documents.flatMap((document) => restoredRecord(workspace, recordFile(document), name, copy)),
  ].filter(({ path, content }) => content !== undefined || workspace.files.read(path));
  const day = keptNames(workspace).includes(name) ? workspace.revision(name).value?.effective : undefined;
  if (day === undefined || day === revision.effective) return { changes };
  return {
    changes: [...changes, ...(await planPostponement(afterChanges(workspace, changes), name, day))],
    messages: [
      say("The effective date stays, since customers have been told it.", "実施日は告知済みのため、いまのままにしました。"),
    ],
  };
}
