// What one state of a workspace changes in another: the subject of a pull request.

import { compareDocuments } from "../compare/compare.ts";
import type { Entry } from "../compare/comparison.ts";
import { InputError } from "../document/message.ts";
import { type Effect, effectsOf } from "../tariff/effects.ts";
import { type Amendment, amendmentBetween, changesSomething } from "./revision/amendment.ts";
import { names } from "./revision/revision.ts";
import { unfilled } from "./text/terms.ts";
import { type Version, workingVersion } from "./timeline/version.ts";
import { REVISIONS, termsFile, versionsFolder, type Workspace } from "./workspace.ts";
import { textOfFile } from "./yaml.ts";

export interface DocumentChange {
  /** Its name on each side that has it. */
  readonly old?: string;
  readonly new?: string;
  readonly addedEditions: readonly string[];
  readonly removedEditions: readonly string[];
  readonly amendments: readonly Amendment[];
  /** One side's terms.md cannot be read, so nothing is known of its changes. */
  readonly unreadable: boolean;
}

export interface FileChange {
  readonly file: string;
  readonly change: "added" | "changed" | "deleted";
}

export interface Proposal {
  /** Every document of either side, changed or not. */
  readonly documents: readonly DocumentChange[];
  readonly releases: readonly FileChange[];
  /** Revisions, templates and settings. */
  readonly others: readonly FileChange[];
  effectsOf(amendment: Amendment): Effect[];
}

/** A document that keeps this share of its text under another name was renamed. */
const RENAMED = 0.5;

async function readable<T>(work: () => Promise<T> | T): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

async function likeness(base: Workspace, head: Workspace, old: string, now: string): Promise<number> {
  const [before, after] = [await readable(() => base.terms(old)), await readable(() => head.terms(now))].map((terms) => ({
    name: "",
    blocks: unfilled(terms?.clauses ?? []),
    findings: [],
  }));
  const lengthOf = (some: readonly Entry[]): number =>
    some.reduce((sum, entry) => sum + ((entry.new ?? entry.old)?.block.text.length ?? 0), 0);
  const entries = before && after ? compareDocuments(before, after).entries : [];
  return (
    lengthOf(entries.filter((entry) => entry.old && entry.new && !entry.kinds.includes("edited"))) / (lengthOf(entries) || 1)
  );
}

async function pairDocuments(base: Workspace, head: Workspace): Promise<(readonly [string | undefined, string | undefined])[]> {
  const gone = new Set(base.documents());
  const pairs = new Map(
    head.documents().map((name) => [name, base.documents().find((old) => old.normalize("NFC") === name.normalize("NFC"))]),
  );
  for (const old of pairs.values()) gone.delete(old ?? "");
  for (const [now, old] of pairs) {
    let best = RENAMED;
    for (const candidate of old ? [] : gone) {
      const score = await likeness(base, head, candidate, now);
      if (score >= best) pairs.set(now, candidate);
      best = Math.max(best, score);
    }
    gone.delete(pairs.get(now) ?? "");
  }
  return [...Array.from(pairs, ([now, old]) => [old, now] as const), ...Array.from(gone, (old) => [old, undefined] as const)];
}

async function versionsIn(workspace: Workspace, document: string | undefined): Promise<Version[]> {
  if (document === undefined || !workspace.files.read(termsFile(document))) return [];
  return Promise.all(
    Array.from(
      workspace.params(document).tariffs.keys(),
      async (edition) => (await workingVersion(workspace, document, edition)).value,
    ),
  );
}

async function documentChange(
  base: Workspace,
  head: Workspace,
  old: string | undefined,
  now: string | undefined,
): Promise<DocumentChange> {
  const [before, after] = [await readable(() => versionsIn(base, old)), await readable(() => versionsIn(head, now))];
  const only = (these: readonly Version[] = [], those: readonly Version[] = []): string[] =>
    these.map(({ edition }) => edition).filter((edition) => !those.some((other) => other.edition === edition));
  const amendments = (after ?? []).flatMap((version) => {
    // A new edition is shown against an old one, and a new document against nothing.
    const former = before?.find(({ edition }) => edition === version.edition) ??
      before?.[0] ?? { ...version, text: { ...version.text, blocks: [] } };
    return before
      ? amendmentBetween(head, { ...former, text: { ...former.text, name: `base:${former.text.name}` } }, version)
      : [];
  });
  return {
    old,
    new: now,
    unreadable: !before || !after,
    addedEditions: only(after, before),
    removedEditions: only(before, after),
    amendments: amendments.filter(changesSomething),
  };
}

/** A release is its JSON, however it is laid out; any other file is its text, whatever its line ends. */
function contentOf(workspace: Workspace, file: string): string {
  const bytes = workspace.files.read(file) ?? "";
  try {
    const text = textOfFile(bytes, file);
    return file.endsWith(".json") ? JSON.stringify(JSON.parse(text)) : text.replaceAll("\r", "");
  } catch {
    return String(bytes);
  }
}

function fileChanges(base: Workspace, head: Workspace, from: string, to: string, pattern: RegExp): FileChange[] {
  const [before, after] = [base.files.list(from), head.files.list(to)];
  const path = (folder: string, name: string): string => (folder ? `${folder}/${name}` : name);
  return [...new Set([...before, ...after])]
    .filter((name) => pattern.test(name))
    .flatMap((name): FileChange[] => {
      if (!after.includes(name)) return [{ file: path(from, name), change: "deleted" }];
      if (!before.includes(name)) return [{ file: path(to, name), change: "added" }];
      return contentOf(base, path(from, name)) === contentOf(head, path(to, name))
        ? []
        : [{ file: path(to, name), change: "changed" }];
    });
}

export async function proposalOf(base: Workspace, head: Workspace): Promise<Proposal> {
  const pairs = await pairDocuments(base, head);
  const documents: DocumentChange[] = [];
  for (const [old, now] of pairs) documents.push(await documentChange(base, head, old, now));
  return {
    documents,
    releases: pairs.flatMap(([old, now]) =>
      fileChanges(base, head, versionsFolder(old ?? now ?? ""), versionsFolder(now ?? old ?? ""), /\.json$/),
    ),
    others: [`clauses/${REVISIONS}`, "templates", ""].flatMap((folder) =>
      fileChanges(base, head, folder, folder, folder ? /\.(?:ya?ml|hbs)$/ : /^yakkan\.yaml$/),
    ),
    effectsOf({ old, new: now, comparison }) {
      const worked = head
        .revisions()
        .filter((revision) => names(revision, now.document, now.edition))
        .flatMap(({ example, impact }) => [example, impact].filter((one) => one !== undefined));
      return effectsOf(
        old.tariff,
        now.tariff,
        [...comparison.parameters, ...comparison.formulas],
        new Map(worked.map(({ formula, inputs }) => [formula, inputs])),
      );
    },
  };
}
