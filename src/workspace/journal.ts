// How several files of a workspace are changed, all or none. The command and the page both follow it, so either can finish what
// the other left. A writer first puts a claim in .yakkan/, and goes on only if it then sees no other. It stages the new contents
// there, and then writes a journal that lists them. From that moment the change counts as made: readers see the staged files,
// and the next writer moves them into place.
//
//   .yakkan/lock.4120.3f2a9c1e.legal-pc     a claim: the process, a random id, and the computer
//   .yakkan/staged/0                        the new content of the journal's first entry; empty for a deletion
//   .yakkan/journal.json                    [{ "path": "clauses/a/terms.md", "before": "9f86…", "deletes": false }]

import * as z from "zod";
import type { FileChange } from "./workspace.ts";

export const OWN_FOLDER = ".yakkan";
export const STAGING = `${OWN_FOLDER}/staged`;
export const JOURNAL = `${OWN_FOLDER}/journal.json`;
export const stagedFile = (at: number): string => `${STAGING}/${at}`;

/** What a journal may change, at the top of a workspace. It comes with a folder from anyone, so it must not reach .git. */
export const WRITABLE_FOLDERS: readonly string[] = ["clauses", "templates", "schemas"];
export const WRITABLE_FILES: readonly string[] = ["yakkan.yaml", ".gitignore", ".gitattributes"];

export function isWritable(path: string): boolean {
  const [top = "", ...names] = path.split("/");
  const staysInside = names.every((name) => name !== "" && name !== ".." && !name.includes("\\"));
  return names.length ? WRITABLE_FOLDERS.includes(top) && staysInside : WRITABLE_FILES.includes(top);
}

/** `before` is the SHA-256 of the file as the writer found it, or "" if there was none. */
const journalSchema = z.array(z.object({ path: z.string().refine(isWritable), before: z.string(), deletes: z.boolean() }));
export type JournalEntry = z.infer<typeof journalSchema>[number];

/** An entry is still to be applied for as long as its staged file exists. */
export type StagedEntry = JournalEntry & { readonly staged: string };

export const journalText = (entries: readonly JournalEntry[]): string => JSON.stringify(journalSchema.parse(entries));

/** Throws if the journal is damaged. A browser creates a file before it fills it, so an empty journal is one not yet written. */
export const readJournal = (text: string): StagedEntry[] =>
  text ? journalSchema.parse(JSON.parse(text)).map((entry, at) => ({ ...entry, staged: stagedFile(at) })) : [];

const DIGEST_OF_EMPTY = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";

/** Whether nobody else has written the entry's file, given the digests of that file and of the staged one. */
export const isUntouched = ({ before, deletes }: JournalEntry, now: string, staged: string): boolean =>
  now === before || now === (deletes ? "" : staged) || (before === "" && now === DIGEST_OF_EMPTY);

/** Of two changes to one path, the later counts. */
export const lastOfEach = (changes: readonly FileChange[]): FileChange[] => [
  ...new Map(changes.map((change) => [change.path, change])).values(),
];

/** The folders that go if deleting this file empties them, innermost first. A folder at the top stays. */
export function foldersAbove(path: string): string[] {
  const names = path.split("/");
  return names
    .map((_, at) => names.slice(0, at).join("/"))
    .slice(2)
    .reverse();
}
