// A draft is a revision's own copy of the text. Its changes are what differs from its base, whatever has been released since.

import { type Message, refuse, say } from "../document/message.ts";
import { addDays } from "../japanese/calendar.ts";
import { rememberedFor } from "../japanese/remembered.ts";
import type { Revision } from "../workspace/revision.ts";
import { type FileChange, termsFile, type Workspace } from "../workspace/workspace.ts";
import { type Carried, carry, describeBlend, refuseConflicts } from "./carry.ts";
import { editionsIn, onlyEditions, readsAlike, unite, type Wording, without } from "./editions.ts";
import { openRevision, type RevisedDocument, revisedDocuments } from "./revised-documents.ts";
import { baseOf, editText, fitsOneFile, readSources, rewritten, sourcesOf, textOf, writeBase, writeSources } from "./texts.ts";
import { inForce, inForceBefore, type Timeline } from "./timeline.ts";

/** The name by which a conflict refers to the released text. */
export const releasedName = ({ document }: Timeline, { effective }: Wording): string => `${document}@${effective ?? "base"}`;

/** The page asks for a base again after every edit of its draft. */
const readBase = rememberedFor(readSources);

/** The text that a draft started from. A draft without a base.json counts from the release before its day. */
export async function draftBase(timeline: Timeline, revision: Revision, draft: Wording): Promise<Wording> {
  const sources = baseOf(timeline.workspace, timeline.document, revision.name);
  return sources ? readBase(sources) : inForceBefore(timeline, draft, revision.effective);
}

/** Merges into the draft all that is released before its day. `preceding` is that released text. */
async function mergeReleased(timeline: Timeline, revision: Revision): Promise<Carried & { readonly preceding: Wording }> {
  const draft = { ...(await textOf(timeline.workspace, timeline.document, revision.name)), effective: revision.effective };
  const from = await draftBase(timeline, revision, draft);
  const preceding = inForce(timeline, addDays(revision.effective, -1), editionsIn(draft), from);
  // An edition that the draft adds has no released text of its own, so it takes the same changes as the other editions.
  const added = editionsIn(draft).filter((edition) => !from.tariffs.has(edition) && !preceding.tariffs.has(edition));
  const withAdded = (wording: Wording): Wording => ({
    ...wording,
    tariffs: new Map([...wording.tariffs, ...onlyEditions(draft, added).tariffs]),
  });
  return {
    ...carry({ name: releasedName(timeline, preceding), from: withAdded(from), to: withAdded(preceding) }, draft, revision.name),
    preceding,
  };
}

function adviceToUpdate(name: string): Message {
  return say(
    `Run "yakkan draft ${name} --update", settle the conflict that it marks in the draft, and run this again.`,
    `「yakkan draft ${name} --update」を実行し、草案に示される競合を解消してから、もう一度実行してください。`,
  );
}

/** The text and prices that would come into force if the draft were released. */
export async function proposed({ timeline, editions, whole }: RevisedDocument, revision: Revision): Promise<Wording> {
  const { name } = revision;
  const file = termsFile(timeline.document, name);
  const carried = await mergeReleased(timeline, revision);
  const wording = refuseConflicts(carried, adviceToUpdate(name), file);
  for (const blend of carried.blended) timeline.onBlend?.(describeBlend(blend, carried.names));
  const missing = whole ? undefined : editions.find((edition) => !wording.tariffs.has(edition));
  if (missing !== undefined)
    refuse(
      say(`The draft lacks the edition ${missing}.`, `草案にエディション ${missing} がありません。`),
      say(`Run "yakkan draft ${name} --update" to add it.`, `「yakkan draft ${name} --update」で追加できます。`),
      file,
    );
  return whole ? wording : onlyEditions(wording, editions);
}

/**
 * The text that a new draft starts from: the release in force the day before, or the working text for an edition that has none.
 */
async function startingText(timeline: Timeline, revision: Revision, editions: readonly string[]): Promise<Wording> {
  const released = inForce(timeline, addDays(revision.effective, -1), editions);
  if (released.tariffs.size === editions.length) return released;
  return unite([
    released,
    without(onlyEditions(await textOf(timeline.workspace, timeline.document), editions), editionsIn(released)),
  ]);
}

/** Writes a draft's files. They keep the spelling, comments and layout of the working text wherever they can. */
export async function writeDraft(
  { workspace, document }: Timeline,
  name: string,
  base: Wording,
  draft: Wording,
): Promise<FileChange[]> {
  const working = sourcesOf(workspace, document);
  if (![base, draft].every((wording) => fitsOneFile(working, wording)))
    refuse(
      say(
        `On that day the editions of ${document} differ in more than values, so one params.yaml cannot hold them.`,
        `その時点の ${document} は、エディションによって算式などの定義が異なるため、1 つの params.yaml に書けません。`,
      ),
      say(
        `In the "documents" of ${name}, name only editions that are alike, as ${document}/EDITION, and give the rest another revision.`,
        `改定 ${name} の documents には定義が同じものだけを ${document}/エディション の形で書き、残りは別の改定にしてください。`,
      ),
    );
  return [
    ...writeSources(workspace, document, await rewritten(working, draft), name),
    writeBase(document, name, await rewritten(working, base)),
  ];
}

function refuseReleased({ name }: Revision): never {
  return refuse(
    say(`${name} has been released.`, `改定 ${name} はリリース済みです。`),
    say(`"yakkan withdraw ${name}" turns it back into a draft.`, `「yakkan withdraw ${name}」で草案に戻せます。`),
  );
}

export async function planDraft(workspace: Workspace, name: string): Promise<FileChange[]> {
  const revision = openRevision(workspace, name);
  const documents = await revisedDocuments(workspace, revision);
  const undrafted = documents.filter(({ drafted, released }) => !drafted && !released);
  if (documents.every(({ released }) => released)) refuseReleased(revision);
  if (!undrafted.length)
    refuse(
      say(`${name} has a draft already.`, `改定 ${name} の草案はすでにあります。`),
      say(
        `Edit it. "yakkan draft ${name} --update" brings in what has been released since.`,
        `その草案を編集してください。その後のリリースは「yakkan draft ${name} --update」で取り込めます。`,
      ),
    );
  const changes: FileChange[] = [];
  for (const { timeline, editions } of undrafted) {
    const start = await startingText(timeline, revision, editions);
    changes.push(...(await writeDraft(timeline, name, start, start)));
  }
  return changes;
}

/** Brings into a draft what has been released since. Conflicts are marked in the draft. Each merge is passed to `onMerged`. */
export async function planDraftUpdate(
  workspace: Workspace,
  name: string,
  onMerged?: (file: string, carried: Carried) => void,
): Promise<FileChange[]> {
  const revision = openRevision(workspace, name);
  const documents = await revisedDocuments(workspace, revision);
  if (!documents.some(({ drafted }) => drafted)) {
    if (documents.every(({ released }) => released)) refuseReleased(revision);
    refuse(
      say(`${name} has no draft to update.`, `改定 ${name} には、更新する草案がありません。`),
      say(`Start one with "yakkan draft ${name}".`, `「yakkan draft ${name}」で作成してください。`),
    );
  }
  const changes: FileChange[] = [];
  for (const { timeline, editions } of documents.filter(({ drafted }) => drafted)) {
    const { document } = timeline;
    const carried = await mergeReleased(timeline, revision);
    const added = await startingText(
      timeline,
      revision,
      editions.filter((edition) => !carried.wording.tariffs.has(edition)),
    );
    const [sources, base] = [sourcesOf(workspace, document, name), baseOf(workspace, document, name)];
    const preceding = unite([carried.preceding, added]);
    if (base && !added.tariffs.size && readsAlike(await readSources(base), preceding)) continue;
    changes.push(
      ...(await editText(timeline, unite([carried.wording, added]), name)),
      writeBase(document, name, await rewritten(base ?? sources, preceding)),
    );
    onMerged?.(termsFile(document, name), carried);
  }
  return changes;
}
