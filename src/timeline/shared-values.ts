// Keeps the documents that borrow a value in step with the one that lends it. On each day that the value changes, they get a
// release that shows the new one, and the revision that changed it names them.
//
// So another revision cannot amend the borrowing edition on the day when the value changes.

import { isScalar, isSeq, parseDocument } from "yaml";
import { refuse, say } from "../document/message.ts";
import { addDays } from "../japanese/calendar.ts";
import { textOfFile } from "../source/yaml.ts";
import { lastOfEach } from "../workspace/journal.ts";
import { documentsLending, lendersOf } from "../workspace/lenders.ts";
import type { Supersession } from "../workspace/release.ts";
import { namesEdition, type Revision } from "../workspace/revision.ts";
import { afterChanges, type FileChange, type StoredRelease, Workspace } from "../workspace/workspace.ts";
import { editionsIn, isSameWording, onlyEditions, type Wording } from "./editions.ts";
import { inForce, openTimeline, type PlannedRelease, type Timeline, withoutRelease, withRelease } from "./timeline.ts";
import { bindWording, borrowedIn, type ChangeOptions, writeReleases } from "./write-releases.ts";

/** The releases of the documents from which this one borrows. */
async function releasesLending({ workspace, releases }: Timeline): Promise<StoredRelease[]> {
  const lending = documentsLending(
    workspace,
    releases.flatMap(({ clauses }) => clauses),
  );
  return (await Promise.all(lending.map((document) => workspace.releases(document)))).flatMap(({ value }) => value);
}

/** An edition has one release a day. If two revisions made it, the notice of each would tell of the other, announced or not. */
function checkOneRevision(document: string, { effective, revision }: PlannedRelease, lent: readonly StoredRelease[]): void {
  const others = lent.flatMap((release) => (release.effective === effective ? (release.revision ?? []) : []));
  const [other] = others;
  if (revision === undefined || other === undefined || others.includes(revision)) return;
  refuse(
    say(
      `There is already a release of ${effective}: ${revision} amends ${document} on the day when ${other} changes a value that it shows.`,
      `${effective} には、改定「${revision}」が ${document} を変更し、改定「${other}」がそこに差し込まれている値を変更します。`,
    ),
    say(
      "Make the two one revision, or give one of them another day.",
      "2 つを 1 つの改定にまとめるか、どちらかの実施日を変えてください。",
    ),
  );
}

/** Gives a document a release on each day when a borrowed value changes, and takes away those that no longer have that cause. */
async function followed(timeline: Timeline): Promise<Timeline> {
  const { workspace } = timeline;
  const borrowedOn = async (wording: Wording, day: string): Promise<string> => {
    const lenders = await lendersOf(workspace, wording.clauses, day);
    return Object.values(bindWording(wording, lenders).editions)
      .map((edition) => borrowedIn(edition, lenders))
      .join();
  };
  const lent = await releasesLending(timeline);
  let now = timeline;
  for (const day of new Set([...lent, ...timeline.releases].map(({ effective }) => effective).sort())) {
    const [changed, needless]: [string[], string[]] = [[], []];
    for (const edition of new Set(timeline.releases.flatMap(editionsIn))) {
      const before = inForce(now, addDays(day, -1), [edition]);
      if (before.effective === undefined) continue;
      const own = now.releases.find((planned) => planned.effective === day && planned.tariffs.has(edition));
      const changes = (await borrowedOn(before, day)) !== (await borrowedOn(before, before.effective));
      if (!own && changes) changed.push(edition);
      if (own && changes) checkOneRevision(timeline.document, own, lent);
      const stored = own?.stored?.editions[edition];
      if (!own || !stored || changes || !isSameWording(before, onlyEditions(own, [edition]))) continue;
      // It differed from the release before it only in a borrowed value, which has since been withdrawn or moved.
      if (borrowedIn(stored, await lendersOf(workspace, before.clauses, day)) !== (await borrowedOn(before, day)))
        needless.push(edition);
    }
    now = withoutRelease(now, day, needless);
    const revision = lent.find((release) => release.effective === day && release.revision !== undefined)?.revision;
    if (changed.length) now = withRelease(now, { ...inForce(now, day, changed), effective: day, revision });
  }
  return now;
}

/**
 * The first day on which an edition shows another value than its lender has then, with the release that shows it. Commands keep
 * the two in step, but a merge in git does not.
 */
export async function firstOutOfStep(timeline: Timeline): Promise<{ day: string; release: PlannedRelease } | undefined> {
  const { workspace, releases } = timeline;
  const lent = await releasesLending(timeline);
  if (!lent.length) return undefined;
  for (const day of new Set([...lent, ...releases].map(({ effective }) => effective).sort()))
    for (const edition of new Set(releases.flatMap(editionsIn))) {
      const release = releases.findLast(({ effective, tariffs }) => effective <= day && tariffs.has(edition));
      const stored = release?.stored?.editions[edition];
      if (!release || !stored) continue;
      const lenders = await lendersOf(workspace, release.clauses, day);
      // A lender that is not released yet lends from its working text, which is free to change.
      if (![...lenders.keys()].every((lender) => lent.some(({ document }) => document === lender))) continue;
      const now = bindWording(onlyEditions(release, [edition]), lenders).editions[edition];
      if (now && borrowedIn(now, lenders) !== borrowedIn(stored, lenders)) return { day, release };
    }
  return undefined;
}

/** Adds documents to the `documents` of a revision file, in the style in which that list is written. */
function withDocuments({ files }: Workspace, { yaml: { file } }: Revision, documents: readonly string[]): FileChange {
  const source = textOfFile(files.read(file) ?? "", file);
  const list = parseDocument(source, { logLevel: "silent" }).get("documents", true);
  const last = isSeq(list) ? list.items.at(-1) : undefined;
  if (!isSeq(list) || !isScalar(last) || !last.range)
    refuse(
      say(
        `${documents.join(", ")} shows a value that this revision changes.`,
        `${documents.join("、")} には、この改定で変わる値が差し込まれています。`,
      ),
      say('Add it to "documents".', "documents に追加してください。"),
      file,
    );
  const [start, end] = last.range;
  const lineEnd = end + source.slice(end).search(/\r?\n|$/);
  const opening = (source.includes("\r\n") ? "\r\n" : "\n") + source.slice(source.lastIndexOf("\n", start) + 1, start);
  const [at, before] = list.flow ? [end, ", "] : [lineEnd, opening];
  return { path: file, content: source.slice(0, at) + documents.map((name) => before + name).join("") + source.slice(at) };
}

export async function documentsBorrowing(workspace: Workspace): Promise<string[]> {
  const all = await Promise.all(workspace.documents().map((document) => workspace.releases(document)));
  return workspace
    .documents()
    .filter((_, at) => all[at]?.value.some(({ clauses }) => documentsLending(workspace, clauses).length));
}

/**
 * Makes a plan, with all that follows from it for shared values. The plan is made twice: once to learn what the values will be,
 * and again to bind them.
 */
export async function withSharedValues(
  workspace: Workspace,
  plan: (workspace: Workspace) => Promise<readonly FileChange[]>,
  cause: Pick<Supersession, "action" | "revision">,
  options: ChangeOptions = {},
): Promise<readonly FileChange[]> {
  const trial = await plan(workspace);
  const valuesFrom = afterChanges(workspace, trial);
  if (!(await documentsBorrowing(valuesFrom)).length) return trial;
  const changes = [...(await plan(new Workspace(workspace.files, valuesFrom)))];
  const after = afterChanges(workspace, changes);
  const unnamed = new Map<Revision, Set<string>>();
  for (const document of await documentsBorrowing(after)) {
    const timeline = await followed(await openTimeline(after, document));
    changes.push(...(await writeReleases(timeline, cause, options)));
    for (const planned of timeline.releases.filter(({ stored }) => !stored)) {
      const revision = after.revisions().find(({ name }) => name === planned.revision);
      if (revision && !editionsIn(planned).every((edition) => namesEdition(revision, document, edition)))
        unnamed.set(revision, new Set(unnamed.get(revision)).add(document));
    }
  }
  changes.push(...Array.from(unnamed, ([revision, documents]) => withDocuments(after, revision, [...documents])));
  return lastOfEach(changes);
}
