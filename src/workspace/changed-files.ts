// Lists the files that differ between two states of a workspace. For a release, it also tells whether a command or a person
// changed it.

import { textOfFile } from "../source/yaml.ts";
import type { Supersession } from "./release.ts";
import { type StoredRelease, supersededFolder, textFolder, versionsFolder, type Workspace } from "./workspace.ts";

export interface ChangedFile {
  readonly file: string;
  readonly change: "added" | "changed" | "deleted";
  /** A command set this release aside, and it is kept whole in superseded/. */
  readonly superseded?: Supersession & Pick<StoredRelease, "effective">;
  /** The release had already taken effect, and `--replace` was used without a reason. */
  readonly unexplained?: boolean;
}

/** Whether a release was changed or deleted by hand, or without the reason that it needed. */
export const isUnaccounted = ({ change, superseded, unexplained }: ChangedFile): boolean =>
  change !== "added" && (!superseded || !!unexplained);

/** The content by which a file is compared. The layout of JSON and the line ends of other files do not count. */
export function contentOf(workspace: Workspace, file: string): string {
  const bytes = workspace.files.read(file) ?? "";
  try {
    const text = textOfFile(bytes, file);
    return file.endsWith(".json") ? JSON.stringify(JSON.parse(text)) : text.replaceAll("\r", "");
  } catch {
    return String(bytes);
  }
}

/** The files that match `pattern` and differ between the folder `from` in `base` and the folder `to` in `head`. */
export function fileChanges(base: Workspace, head: Workspace, from: string, to: string, pattern: RegExp): ChangedFile[] {
  const [before, after] = [base.files.list(from), head.files.list(to)];
  const path = (folder: string, name: string): string => (folder ? `${folder}/${name}` : name);
  return [...new Set([...before, ...after])]
    .filter((name) => pattern.test(name))
    .flatMap((name): ChangedFile[] => {
      if (!after.includes(name)) return [{ file: path(from, name), change: "deleted" }];
      if (!before.includes(name)) return [{ file: path(to, name), change: "added" }];
      return contentOf(base, path(from, name)) === contentOf(head, path(to, name))
        ? []
        : [{ file: path(to, name), change: "changed" }];
    });
}

/**
 * The release files that changed. A command keeps the old release in superseded/, with a reason and its successor, and an edit
 * by hand does not. That is how the two are told apart.
 */
export async function releaseFiles(
  base: Workspace,
  head: Workspace,
  old: string,
  now: string,
  today: string,
): Promise<ChangedFile[]> {
  const [before, current, aside] = [
    (await base.releases(old)).value,
    (await head.releases(now)).value,
    (await head.superseded(now)).value,
  ];
  const wasAside = (await base.superseded(old)).value;
  const isAccountedFor = (checksum: string, seen: readonly string[] = []): boolean =>
    current.some((one) => one.intact && one.checksum === checksum) ||
    (!seen.includes(checksum) && asideAs(checksum, seen) !== undefined);
  const asideAs = (checksum: string | undefined, seen: readonly string[] = []) =>
    aside.find(
      ({ intact, why, file, ...one }) =>
        intact &&
        why &&
        one.checksum === checksum &&
        !wasAside.some((known) => known.file === file) &&
        (!why.by || isAccountedFor(why.by.checksum, [...seen, one.checksum])),
    );
  const nameOf = (file: string): string | undefined => file.split("/").at(-1);
  const released = fileChanges(base, head, versionsFolder(old), versionsFolder(now), /\.json$/).map((change) => {
    const kept = asideAs(before.find(({ file }) => nameOf(file) === nameOf(change.file))?.checksum);
    if (!kept?.why) return change;
    const { why, effective } = kept;
    return {
      ...change,
      superseded: { ...why, effective },
      unexplained: why.action === "replace" && !why.reason && effective <= today,
    };
  });
  const archived = fileChanges(base, head, supersededFolder(old), supersededFolder(now), /\.(?:json|yaml)$/);
  return [...released, ...archived.filter(({ change }) => change !== "added")];
}

export function draftFiles(base: Workspace, head: Workspace, old: string, now: string, draft: string): ChangedFile[] {
  return fileChanges(base, head, textFolder(old, draft), textFolder(now, draft), /^(?:terms\.md|params\.yaml)$/);
}
