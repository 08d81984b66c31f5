// The working text to a new release, at the end of the time line.

import { refuse, say } from "../document/message.ts";
import { names } from "../workspace/revision.ts";
import type { FileChange, Workspace } from "../workspace/workspace.ts";
import { clausesUsedBy, editionsIn, only } from "./editions.ts";
import { type Enacting, planCatchUp } from "./enact.ts";
import { type Line, lift, nameOf, openLine, place, type Step, touches } from "./line.ts";
import { refuseLostBindings } from "./lost-bindings.ts";
import { seal } from "./seal.ts";
import { joinSteps } from "./subject.ts";
import { textOf } from "./texts.ts";

export interface Freezing extends Enacting {
  readonly document: string;
  readonly editions: readonly string[];
  readonly effective: string;
}

function refuseNewDate(line: Line, newest: Step | undefined, effective: string): never {
  const command = newest && `yakkan postpone ${nameOf(line, newest)} --to ${effective}`;
  return refuse(
    say(`There is no release of ${effective} to replace.`, `置き換える ${effective} のリリースがありません。`),
    newest
      ? say(
          `To move the release of ${newest.effective} to that day, run "${command}", and then this again.`,
          `${newest.effective} のリリースをその日に動かすときは、「${command}」の後にもう一度実行してください。`,
        )
      : say("Leave out --replace.", "--replace を外してください。"),
  );
}

/** The release that this one takes the place of, if any. Refuses whatever would rewrite history. */
function replaced(line: Line, { document, editions, effective, replace }: Freezing): Step | undefined {
  const related = line.steps.filter((step) => touches(step, editions));
  const [same, another] = related.filter((release) => release.effective === effective);
  const newest = related.at(-1);
  if (replace && !same) refuseNewDate(line, newest, effective);
  const later = related.findLast((release) => release.effective > effective);
  if (later) {
    refuse(
      say(
        `${document} already has a later release, of ${later.effective}.`,
        `${document} には、これより後の ${later.effective} のリリースがあります。`,
      ),
      say(
        `Give a date after it. To go in before it, write a revision and run "yakkan release --revision NAME${same ? " --replace" : ""}".`,
        `それより後の日付を指定してください。前に入れるときは、改定ファイルを作って「yakkan release --revision 改定名${same ? " --replace" : ""}」を実行します。`,
      ),
      later.stored?.file,
    );
  }
  if (same && !replace) {
    refuse(
      say(`There is already a release of ${effective}.`, `${effective} のリリースはすでにあります。`),
      say(
        "Give a later date, or --replace if it has not been published.",
        "後の日付を指定するか、未公表であれば --replace を付けてください。",
      ),
      same.stored?.file,
    );
  }
  const covered = same ? editionsIn(same) : [];
  if (same && (another || covered.some((edition) => !editions.includes(edition)))) {
    const spelt = covered.map((edition) => `${document}/${edition}`).join(" ");
    refuse(
      say("A release can be replaced only as a whole.", "リリースは全体でしか置き換えられません。"),
      say(`Name exactly its editions: ${spelt}`, `対象のエディションを過不足なく指定してください：${spelt}`),
      same.stored?.file,
    );
  }
  return same;
}

/** On a drafted revision's day, the working text would go out in place of the draft. */
function checkUndrafted(workspace: Workspace, { document, editions, effective }: Freezing): void {
  const drafted = workspace
    .revisions()
    .filter((revision) => revision.effective === effective && workspace.drafts(document).includes(revision.name))
    .find((revision) => editions.some((edition) => names(revision, document, edition)))?.name;
  if (drafted)
    refuse(
      say(
        `${effective} is the day of ${drafted}, which has a draft.`,
        `${effective} は、草案のある改定 ${drafted} の実施日です。`,
      ),
      say(
        `Run "yakkan release --revision ${drafted}", or give the working text another date.`,
        `「yakkan release --revision ${drafted}」を実行するか、作業中の本文には別の日付を指定してください。`,
      ),
    );
}

function planUpdate(line: Line, freezing: Freezing): Promise<FileChange[]> {
  const { document, editions, effective } = freezing;
  const steps = line.steps.filter((step) => step.effective === effective && touches(step, editions));
  const step =
    joinSteps(steps, steps.flatMap(editionsIn)) ??
    refuse(
      say(`There is no release of ${effective} to update.`, `更新する ${effective} のリリースがありません。`),
      say(`Give a date that "yakkan log ${document}" lists.`, `「yakkan log ${document}」に表示される日付を指定してください。`),
    );
  return planCatchUp(line, step, freezing);
}

export async function planRelease(workspace: Workspace, freezing: Freezing): Promise<FileChange[]> {
  const { document, editions, effective, reason } = freezing;
  const line = await openLine(workspace, document);
  if (freezing.update) return planUpdate(line, freezing);
  const old = replaced(line, freezing);
  checkUndrafted(workspace, freezing);
  await refuseLostBindings(workspace, document);
  const working = await textOf(workspace, document);
  const step = { clauses: clausesUsedBy(working.clauses, editions), tariffs: only(working, editions).tariffs, effective };
  const now = place(lift(line, effective, editions), {
    ...step,
    stored: old?.stored,
    revision: old?.revision,
    corrections: old?.corrections,
  });
  // Scripts replace releases of any day without a reason, and must go on working: the day is not looked at.
  return seal(now, { action: "replace" }, { reason });
}
