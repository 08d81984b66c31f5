// A revision's own copy of the text. Its changes are what differs from its base, whatever has been released since.

import { type Message, refuse, say } from "../document/message.ts";
import { addDays } from "../japanese/calendar.ts";
import type { Revision } from "../workspace/revision.ts";
import { type FileChange, termsFile, type Workspace } from "../workspace/workspace.ts";
import { agreed, type Carried, carry } from "./carry.ts";
import { editionsIn, isSameWording, only, unite, type Wording, without } from "./editions.ts";
import { before, inForce, type Line } from "./line.ts";
import { openRevision, type Subject, subjectsOf } from "./subject.ts";
import { baseOf, fitsOneFile, readSources, rewritten, sourcesOf, textOf, writeBase, writeSources } from "./texts.ts";

/** What to call the released side of a conflict. */
export const releasedName = ({ document }: Line, { effective }: Wording): string => `${document}@${effective ?? "base"}`;

export async function draftBase(line: Line, revision: Revision, draft: Wording): Promise<Wording> {
  const sources = baseOf(line.workspace, line.document, revision.name);
  return sources ? readSources(sources) : before(line, draft, revision.effective);
}

/** The draft with all that has been released before its day, and that released text. */
async function takeIn(line: Line, revision: Revision): Promise<Carried & { readonly ground: Wording }> {
  const draft = { ...(await textOf(line.workspace, line.document, revision.name)), effective: revision.effective };
  const from = await draftBase(line, revision, draft);
  const ground = inForce(line, addDays(revision.effective, -1), editionsIn(draft), from);
  // An edition that the draft adds has no text of its own to follow: it goes with the others.
  const added = editionsIn(draft).filter((edition) => !from.tariffs.has(edition) && !ground.tariffs.has(edition));
  const widened = (wording: Wording): Wording => ({
    ...wording,
    tariffs: new Map([...wording.tariffs, ...only(draft, added).tariffs]),
  });
  return {
    ...carry({ name: releasedName(line, ground), from: widened(from), to: widened(ground) }, draft, revision.name),
    ground,
  };
}

export function byUpdating(name: string): Message {
  return say(
    `Run "yakkan draft ${name} --update", settle the conflict that it marks in the draft, and run this again.`,
    `「yakkan draft ${name} --update」を実行し、草案に示される競合を解消してから、もう一度実行してください。`,
  );
}

/** What releasing a draft would put in force. */
export async function proposed({ line, editions, whole }: Subject, revision: Revision): Promise<Wording> {
  const { name } = revision;
  const file = termsFile(line.document, name);
  const wording = agreed(await takeIn(line, revision), byUpdating(name), file);
  const missing = whole ? undefined : editions.find((edition) => !wording.tariffs.has(edition));
  if (missing !== undefined)
    refuse(
      say(`The draft lacks the edition ${missing}.`, `草案にエディション ${missing} がありません。`),
      say(`Run "yakkan draft ${name} --update" to add it.`, `「yakkan draft ${name} --update」で追加できます。`),
      file,
    );
  return whole ? wording : only(wording, editions);
}

/** An edition that has no release by then starts from the working text. */
async function startingText(line: Line, revision: Revision, editions: readonly string[]): Promise<Wording> {
  const released = inForce(line, addDays(revision.effective, -1), editions);
  if (released.tariffs.size === editions.length) return released;
  return unite([released, without(only(await textOf(line.workspace, line.document), editions), editionsIn(released))]);
}

/** A draft's files, in the words, comments and layout of the working text as far as they go. */
export async function writeDraft(
  { workspace, document }: Line,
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
  const subjects = await subjectsOf(workspace, revision);
  const wanting = subjects.filter(({ drafted, released }) => !drafted && !released);
  if (subjects.every(({ released }) => released)) refuseReleased(revision);
  if (!wanting.length)
    refuse(
      say(`${name} has a draft already.`, `改定 ${name} の草案はすでにあります。`),
      say(
        `Edit it. "yakkan draft ${name} --update" brings in what has been released since.`,
        `その草案を編集してください。その後のリリースは「yakkan draft ${name} --update」で取り込めます。`,
      ),
    );
  const changes: FileChange[] = [];
  for (const { line, editions } of wanting) {
    const start = await startingText(line, revision, editions);
    changes.push(...(await writeDraft(line, name, start, start)));
  }
  return changes;
}

/** Conflicts are marked in the draft, and passed to `onConflicts`. */
export async function planDraftUpdate(
  workspace: Workspace,
  name: string,
  onConflicts?: (file: string, carried: Carried) => void,
): Promise<FileChange[]> {
  const revision = openRevision(workspace, name);
  const subjects = await subjectsOf(workspace, revision);
  if (!subjects.some(({ drafted }) => drafted)) {
    if (subjects.every(({ released }) => released)) refuseReleased(revision);
    refuse(
      say(`${name} has no draft to update.`, `改定 ${name} には、更新する草案がありません。`),
      say(`Start one with "yakkan draft ${name}".`, `「yakkan draft ${name}」で作成してください。`),
    );
  }
  const changes: FileChange[] = [];
  for (const { line, editions } of subjects.filter(({ drafted }) => drafted)) {
    const { document } = line;
    const carried = await takeIn(line, revision);
    const added = await startingText(
      line,
      revision,
      editions.filter((edition) => !carried.wording.tariffs.has(edition)),
    );
    const [sources, base] = [sourcesOf(workspace, document, name), baseOf(workspace, document, name)];
    const ground = unite([carried.ground, added]);
    if (base && !added.tariffs.size && isSameWording(await readSources(base), ground)) continue;
    changes.push(
      ...writeSources(workspace, document, await rewritten(sources, unite([carried.wording, added])), name),
      writeBase(document, name, await rewritten(base ?? sources, ground)),
    );
    if (carried.conflicts.length) onConflicts?.(termsFile(document, name), carried);
  }
  return changes;
}
