// A revision put on the time line, at its own day, even where later ones are already released.

import { refuse, say } from "../document/message.ts";
import type { Revision } from "../workspace/revision.ts";
import { type FileChange, paramsFile, supersededFolder, termsFile, type Workspace } from "../workspace/workspace.ts";
import { agreed, carry } from "./carry.ts";
import { draftBase, proposed, releasedName } from "./draft.ts";
import { editionsIn, only, type Wording } from "./editions.ts";
import {
  before,
  builtOn,
  byWithdrawing,
  carryForward,
  checkFree,
  inForce,
  LAST_DAY,
  type Line,
  lift,
  nameOf,
  place,
  revisionOf,
  type Step,
} from "./line.ts";
import { refuseLostBindings } from "./lost-bindings.ts";
import { type Occasion, seal } from "./seal.ts";
import { openRevision, type Subject, subjectsOf } from "./subject.ts";
import {
  baseFile,
  baseOf,
  followLine,
  rewritten,
  type Sources,
  sourcesOf,
  textOf,
  updateWorking,
  writeSources,
} from "./texts.ts";

export interface Enacting extends Occasion {
  /** Adds the working text's unreleased edits to the revision's release. */
  readonly replace?: boolean;
  /** Brings into its release what a merge in git has put before it. */
  readonly update?: boolean;
}

/** <!-- 法務確認済み --> in terms.md, or # 税込 in params.yaml */
const COMMENTS = { terms: /<!--.*?-->/gs, params: /(?<=^|\s)#.*/g } as const;

function withStep(line: Line, from: Wording, step: Step, name: string): Line {
  return place(carryForward(line, { name, from, to: step }, step.effective), step);
}

function checkDay(line: Line, { name, effective }: Revision, editions: readonly string[]): void {
  checkFree(
    line,
    effective,
    editions,
    say(`Move this one: "yakkan postpone ${name} --to DATE".`, `「yakkan postpone ${name} --to 日付」で別の日にしてください。`),
  );
}

/** Ends a draft. A file with a comment that terms.md or params.yaml did not take is kept, since releases hold none. */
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

async function fromDraft(subject: Subject, revision: Revision, occasion: Occasion): Promise<FileChange[]> {
  const { line } = subject;
  const { workspace, document } = line;
  const { name, effective } = revision;
  await refuseLostBindings(workspace, document, name);
  const step = { ...(await proposed(subject, revision)), effective, revision: name };
  checkDay(line, revision, editionsIn(step));
  const now = withStep(line, before(line, step, effective), step, name);
  const target = await followLine(line, now, name, await draftBase(line, revision, step));
  const [present, base] = [sourcesOf(workspace, document), baseOf(workspace, document, name)];
  // Where the working files have not moved since the draft was made, the draft's own comments and layout go into them.
  const isUnmoved = base?.terms === present.terms && base?.params === present.params;
  const working = target ? await rewritten(isUnmoved ? sourcesOf(workspace, document, name) : present, target) : present;
  return [
    ...(await seal(now, { action: "release", revision: name }, occasion)),
    ...writeSources(workspace, document, working),
    ...closeDraft(workspace, document, name, working),
  ];
}

/** The revision's own changes are those that the working text has beyond the latest release. */
async function fromWorking({ line, editions, released }: Subject, revision: Revision, enacting: Enacting): Promise<FileChange[]> {
  const { workspace, document } = line;
  const { name, effective } = revision;
  const replaced = enacting.replace ? released : undefined;
  const wanted = editions.filter((edition) => replaced || !released?.tariffs.has(edition));
  await refuseLostBindings(workspace, document);
  const working = only(await textOf(workspace, document), wanted);
  const rest = replaced ? lift(line, effective, wanted) : line;
  checkDay(rest, revision, wanted);
  const [latest, ground] = [inForce(line, LAST_DAY, wanted, working), inForce(line, effective, wanted, working)];
  const own = agreed(
    carry({ name: "terms.md", from: latest, to: working }, ground, releasedName(line, ground)),
    say(
      `That edit builds on a later release. Undo it, run "yakkan ${replaced ? "withdraw" : "draft"} ${name}", and make it in the draft.`,
      `この編集は、後のリリースの文言を前提にしています。元に戻してから「yakkan ${replaced ? "withdraw" : "draft"} ${name}」を実行し、草案のほうを編集してください。`,
    ),
    termsFile(document),
  );
  const step = { ...replaced, ...own, effective, revision: name };
  return seal(withStep(rest, ground, step, name), { action: replaced ? "replace" : "release", revision: name }, enacting);
}

/** Brings into a release what a merge in git has put before it. */
export async function planCatchUp(line: Line, step: Step, occasion: Occasion): Promise<FileChange[]> {
  if (!step.astray) return [];
  const ground = before(line, step, step.effective);
  const [name, revision] = [releasedName(line, ground), revisionOf(line, step)];
  const carried = carry({ name, from: await builtOn(line, step), to: ground }, step, nameOf(line, step));
  const updated = {
    ...step,
    ...agreed(carried, byWithdrawing(line, step, false), step.stored?.file),
    effective: step.effective,
    astray: undefined,
  };
  const now = withStep(lift(line, step.effective, editionsIn(step)), step, updated, name);
  return [...(await seal(now, { action: "update", revision }, occasion)), ...(await updateWorking(line, now, name))];
}

function checkReleased({ name, effective, yaml }: Revision, { line, drafted, released }: Subject): void {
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
      termsFile(line.document, name),
    );
}

export async function planRevisionRelease(workspace: Workspace, name: string, enacting: Enacting = {}): Promise<FileChange[]> {
  const revision = openRevision(workspace, name);
  const subjects = await subjectsOf(workspace, revision);
  for (const subject of subjects) checkReleased(revision, subject);
  if ((enacting.replace || enacting.update) && !subjects.some(({ released }) => released))
    refuse(
      say(`${name} has not been released.`, `改定 ${name} はまだリリースされていません。`),
      say("Leave out --replace and --update.", "--replace と --update を外してください。"),
    );
  const isDone = ({ editions, released }: Subject): boolean => editions.every((edition) => released?.tariffs.has(edition));
  // After a merge in git, releasing it again is what one would try.
  const update =
    enacting.update || (!enacting.replace && subjects.every(isDone) && subjects.some(({ released }) => released?.astray));
  if (!update && !enacting.replace && subjects.every(isDone))
    refuse(
      say(`${name} has been released already.`, `改定 ${name} はリリース済みです。`),
      say(
        `To change it, run "yakkan withdraw ${name}" and edit the draft; or edit terms.md and add --replace.`,
        `改めるときは「yakkan withdraw ${name}」で草案に戻すか、terms.md を編集して --replace を付けてください。`,
      ),
    );
  const changes: FileChange[] = [];
  for (const subject of subjects) {
    const { line, drafted, released } = subject;
    if (update) changes.push(...(released ? await planCatchUp(line, released, enacting) : []));
    else if (drafted) changes.push(...(await fromDraft(subject, revision, enacting)));
    else if (enacting.replace || !isDone(subject)) changes.push(...(await fromWorking(subject, revision, enacting)));
  }
  return changes;
}
