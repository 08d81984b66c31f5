// Releases a revision on its own day, even if later revisions are already released.

import { refuse, say } from "../document/message.ts";
import { addDays } from "../japanese/calendar.ts";
import { withExistingFormulas } from "../tariff/existing.ts";
import { own } from "../tariff/tariff.ts";
import { tariffKey } from "../workspace/release.ts";
import type { Revision } from "../workspace/revision.ts";
import {
  afterChanges,
  type FileChange,
  paramsFile,
  supersededFolder,
  termsFile,
  type Workspace,
} from "../workspace/workspace.ts";
import { type Change, carry, refuseConflicts } from "./carry.ts";
import { draftBase, proposed, releasedName } from "./draft.ts";
import { editionsIn, isSameText, onlyEditions, readsAlike, type Wording } from "./editions.ts";
import { refuseLostBindings } from "./lost-bindings.ts";
import { openRevision, type RevisedDocument, revisedDocuments } from "./revised-documents.ts";
import {
  baseFile,
  baseOf,
  rewritten,
  type Sources,
  sourcesOf,
  textOf,
  updateWorking,
  workingTextAfter,
  writeSources,
} from "./texts.ts";
import {
  adviceToWithdraw,
  builtOn,
  carryForward,
  checkDayIsFree,
  inForce,
  inForceBefore,
  LAST_DAY,
  mergedRelease,
  nameOf,
  type PlannedRelease,
  revisionOf,
  type Timeline,
  withoutRelease,
  withRelease,
} from "./timeline.ts";
import { type ChangeOptions, writeReleases } from "./write-releases.ts";

export interface ReleaseOptions extends ChangeOptions, Pick<Timeline, "onBlend"> {
  /** Adds the working text's unreleased edits to the revision's release. */
  readonly replace?: boolean;
  /** Brings into the release the changes of any release that a merge in git has put before it. */
  readonly update?: boolean;
}

/** <!-- 法務確認済み --> in terms.md, or # 税込 in params.yaml */
const COMMENTS = { terms: /<!--.*?-->/gs, params: /(?<=^|\s)#.*/g } as const;

/** Puts a release on the time line, and brings its changes since `from` into the later releases. */
function insertAndCarry(timeline: Timeline, from: Wording, planned: PlannedRelease, name: string): Timeline {
  if (!planned.tariffs.size) return timeline;
  return withRelease(carryForward(timeline, { name, from, to: planned }, planned.effective), planned);
}

/** The editions that `wording` changes on the revision's day, and those in `kept`. The others get no release, and so no new date. */
function onlyChanged(timeline: Timeline, wording: Wording, revision: Revision, kept: readonly string[] = []): Wording {
  const isChanged = (edition: string): boolean => {
    const [before, now] = [inForce(timeline, addDays(revision.effective, -1), [edition]), onlyEditions(wording, [edition])];
    const [released, tariff] = [before.tariffs.get(edition), now.tariffs.get(edition)];
    const old = released && tariff ? withExistingFormulas(released, tariff, revision.existing_formulas) : released;
    // Every edition has all the inputs of params.yaml, so one that is new for another edition is no change of this one.
    const inputs = Object.fromEntries(Object.entries(tariff?.inputs ?? {}).filter(([name]) => own(old?.inputs ?? {}, name)));
    return !isSameText(before, now) || tariffKey(old) !== tariffKey(tariff && { ...tariff, inputs });
  };
  return onlyEditions(
    wording,
    editionsIn(wording).filter((edition) => kept.includes(edition) || isChanged(edition)),
  );
}

function checkDay(timeline: Timeline, { name, effective }: Revision, editions: readonly string[]): void {
  checkDayIsFree(
    timeline,
    effective,
    editions,
    say(`Move this one: "yakkan postpone ${name} --to DATE".`, `「yakkan postpone ${name} --to 日付」で別の日にしてください。`),
  );
}

/**
 * Deletes a draft. A release holds no comments, so a file whose comments did not reach terms.md or params.yaml is kept in
 * superseded/.
 */
function closeDraft(workspace: Workspace, document: string, name: string, working: Sources): FileChange[] {
  const draft = sourcesOf(workspace, document, name);
  const files = { terms: termsFile(document, name), params: paramsFile(document, name) };
  const kept = (["terms", "params"] as const).flatMap((kind) => {
    if ((draft[kind]?.match(COMMENTS[kind]) ?? []).every((comment) => working[kind]?.includes(comment))) return [];
    const pathOf = (copy: number): string => `${supersededFolder(document)}/${name}.${copy}.${files[kind].split("/").at(-1)}`;
    let copy = 1;
    while (workspace.files.read(pathOf(copy))) copy++;
    return { path: pathOf(copy), content: draft[kind] };
  });
  const ended = [files.terms, files.params, baseFile(document, name)].filter((path) => workspace.files.read(path));
  return [...kept, ...ended.map((path) => ({ path, content: undefined }))];
}

async function fromDraft(revised: RevisedDocument, revision: Revision, options: ChangeOptions): Promise<FileChange[]> {
  const { timeline } = revised;
  const { workspace, document } = timeline;
  const { name, effective } = revision;
  await refuseLostBindings(workspace, document, name);
  const planned = { ...onlyChanged(timeline, await proposed(revised, revision), revision), effective, revision: name };
  checkDay(timeline, revision, editionsIn(planned));
  const now = insertAndCarry(timeline, inForceBefore(timeline, planned, effective), planned, name);
  const target = await workingTextAfter(timeline, now, name, await draftBase(timeline, revision, planned));
  const [present, base] = [sourcesOf(workspace, document), baseOf(workspace, document, name)];
  // If the working files have not changed since the draft was made, they take the draft's own comments and layout.
  const isUnmoved = base?.terms === present.terms && base?.params === present.params;
  const working = target ? await rewritten(isUnmoved ? sourcesOf(workspace, document, name) : present, target) : present;
  return [
    ...(await writeReleases(now, { action: "release", revision: name }, options)),
    ...writeSources(workspace, document, working),
    ...closeDraft(workspace, document, name, working),
  ];
}

/** Releases a revision that has no draft. Its changes are those that the working text has beyond the latest release. */
async function fromWorking(
  { timeline, editions, released }: RevisedDocument,
  revision: Revision,
  options: ReleaseOptions,
): Promise<FileChange[]> {
  const { workspace, document } = timeline;
  const { name, effective } = revision;
  const replaced = options.replace ? released : undefined;
  const wanted = editions.filter((edition) => replaced || !released?.tariffs.has(edition));
  await refuseLostBindings(workspace, document);
  const working = onlyEditions(await textOf(workspace, document), wanted);
  const rest = replaced ? withoutRelease(timeline, effective, wanted) : timeline;
  const [latest, preceding] = [inForce(timeline, LAST_DAY, wanted, working), inForce(timeline, effective, wanted, working)];
  const amended = refuseConflicts(
    carry({ name: "terms.md", from: latest, to: working }, preceding, releasedName(timeline, preceding)),
    say(
      `That edit builds on a later release. Undo it, run "yakkan ${replaced ? "withdraw" : "draft"} ${name}", and make it in the draft.`,
      `この編集は、後のリリースの文言を前提にしています。元に戻してから「yakkan ${replaced ? "withdraw" : "draft"} ${name}」を実行し、草案のほうを編集してください。`,
    ),
    termsFile(document),
  );
  const changed = onlyChanged(rest, amended, revision, replaced && editionsIn(replaced));
  const planned = { ...replaced, ...changed, effective, revision: name };
  checkDay(rest, revision, editionsIn(planned));
  return writeReleases(
    insertAndCarry(rest, preceding, planned, name),
    { action: replaced ? "replace" : "release", revision: name },
    options,
  );
}

/**
 * Brings the change of a release into the later ones that were built on it. One that came from another branch was not, and might
 * lose its own changes. It gets an update of its own, which it passes on in turn.
 */
function carryToFollowers(timeline: Timeline, change: Change, day: string): Timeline {
  const untilFor = (edition: string): string => {
    const other = timeline.releases.find(
      ({ effective, builtOnOther = {} }) => effective > day && Object.hasOwn(builtOnOther, edition),
    );
    return other ? addDays(other.effective, -1) : LAST_DAY;
  };
  const editions = editionsIn(change.to);
  return [...new Set(editions.map(untilFor))].reduce((now, until) => {
    const to = onlyEditions(
      change.to,
      editions.filter((edition) => untilFor(edition) === until),
    );
    return carryForward(now, { ...change, to }, day, until);
  }, timeline);
}

/** Brings into a release the changes of any release that a merge in git has put before it. */
export async function planUpdateAfterMerge(
  timeline: Timeline,
  planned: PlannedRelease,
  options: ChangeOptions,
): Promise<FileChange[]> {
  if (!planned.builtOnOther) return [];
  const preceding = inForceBefore(timeline, planned, planned.effective);
  const [name, revision] = [releasedName(timeline, preceding), revisionOf(timeline, planned)];
  const carried = carry({ name, from: await builtOn(timeline, planned), to: preceding }, planned, nameOf(timeline, planned));
  const updated = { ...mergedRelease(planned, carried, adviceToWithdraw(timeline, planned, false)), builtOnOther: undefined };
  const rest = withoutRelease(timeline, planned.effective, editionsIn(planned));
  const now = withRelease(carryToFollowers(rest, { name, from: planned, to: updated }, planned.effective), updated);
  return [...(await writeReleases(now, { action: "update", revision }, options)), ...(await updateWorking(timeline, now, name))];
}

function checkReleased({ name, effective, yaml }: Revision, { timeline, drafted, released }: RevisedDocument): void {
  if (released && released.effective !== effective)
    refuse(
      say(
        `${name} was released for ${released.effective}, but now says ${effective}.`,
        `改定 ${name} は ${released.effective} 付けでリリース済みですが、effective が ${effective} になっています。`,
      ),
      say(
        `Move the release too: "yakkan postpone ${name} --to ${effective}".`,
        `「yakkan postpone ${name} --to ${effective}」でリリースも動かしてください。`,
      ),
      yaml.file,
      yaml.lineOf(["effective"]),
    );
  if (released && drafted)
    refuse(
      say(`${name} has been released, and yet has a draft.`, `改定 ${name} はリリース済みですが、草案も残っています。`),
      say(
        `Move the draft's folder out of drafts/. To change the release, then run "yakkan withdraw ${name}".`,
        `草案のフォルダーを drafts/ の外へ移してください。リリースを改めるときは、その後「yakkan withdraw ${name}」を実行します。`,
      ),
      termsFile(timeline.document, name),
    );
}

/** Whether nothing is left to release. An edition that a released revision did not change is done, unless it has been edited since. */
export async function isDone({ timeline, editions, drafted, released }: RevisedDocument, name: string): Promise<boolean> {
  const { workspace, document } = timeline;
  const rest = editions.filter((edition) => !released?.tariffs.has(edition));
  if (!rest.length) return true;
  if (drafted || !(await workspace.isReleased(name))) return false;
  return !!released || readsAlike(onlyEditions(await textOf(workspace, document), rest), inForce(timeline, LAST_DAY, rest));
}

function refuseUnchanged({ name }: Revision, documents: readonly RevisedDocument[]): never {
  const drafts = documents.filter(({ drafted }) => drafted).map(({ timeline }) => termsFile(timeline.document, name));
  return refuse(
    say(
      `${name} changes nothing yet, so nothing was released.`,
      `改定 ${name} にはまだ変更がないため、リリースは行っていません。`,
    ),
    drafts.length
      ? say(`Edit its draft: ${drafts.join(", ")}`, `草案（${drafts.join("、")}）を編集してください。`)
      : say(`Run "yakkan draft ${name}", and edit the draft.`, `「yakkan draft ${name}」で草案を作成し、編集してください。`),
  );
}

export async function planRevisionRelease(
  workspace: Workspace,
  name: string,
  options: ReleaseOptions = {},
): Promise<FileChange[]> {
  const revision = openRevision(workspace, name);
  const documents = (await revisedDocuments(workspace, revision)).map((revised) => ({
    ...revised,
    timeline: { ...revised.timeline, onBlend: options.onBlend },
  }));
  for (const revised of documents) checkReleased(revision, revised);
  if ((options.replace || options.update) && !documents.some(({ released }) => released))
    refuse(
      say(`${name} has not been released.`, `改定 ${name} はまだリリースされていません。`),
      say("Leave out --replace and --update.", "--replace と --update を外してください。"),
    );
  const done = await Promise.all(documents.map((revised) => isDone(revised, name)));
  // After a merge in git, a user is likely to release the revision again. That is taken to mean --update.
  const update =
    options.update || (!options.replace && done.every(Boolean) && documents.some(({ released }) => released?.builtOnOther));
  if (!update && !options.replace && done.every(Boolean))
    refuse(
      say(`${name} has been released already.`, `改定 ${name} はリリース済みです。`),
      say(
        `To change it, run "yakkan withdraw ${name}" and edit the draft.`,
        `改めるときは「yakkan withdraw ${name}」で草案に戻し、草案を編集してください。`,
      ),
    );
  const changes: FileChange[] = [];
  for (const [at, revised] of documents.entries()) {
    const { timeline, drafted, released } = revised;
    if (update) changes.push(...(released ? await planUpdateAfterMerge(timeline, released, options) : []));
    else if (drafted) changes.push(...(await fromDraft(revised, revision, options)));
    else if (options.replace || !done[at]) changes.push(...(await fromWorking(revised, revision, options)));
  }
  if (!update && !options.replace && !(await afterChanges(workspace, changes).isReleased(name)))
    refuseUnchanged(revision, documents);
  return changes;
}
