// A revision moved to another day, earlier or later, with its releases or drafts and the dates typed in them.

import { isScalar, parseDocument } from "yaml";
import { type Message, refuse, say } from "../document/message.ts";
import { addMonths, monthsBetween } from "../japanese/calendar.ts";
import { checkDate, parseVersionName } from "../source/names.ts";
import { parseYaml, textOfFile } from "../source/yaml.ts";
import type { Revision } from "../workspace/revision.ts";
import type { FileChange, Workspace } from "../workspace/workspace.ts";
import { agreed, carry } from "./carry.ts";
import { draftBase, releasedName } from "./draft.ts";
import { editionsIn, type Wording } from "./editions.ts";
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
  openLine,
  place,
  revisionOf,
  type Step,
  touches,
} from "./line.ts";
import { type Occasion, seal } from "./seal.ts";
import { joinSteps, openRevision, type Subject, subjectsOf } from "./subject.ts";
import { rewritten, sourcesOf, textOf, updateWorking, writeSources } from "./texts.ts";
import { redate, redateText } from "./typed-dates.ts";

const ANOTHER_DAY: Message = say("Give another date.", "別の日付を指定してください。");

async function moveRelease(line: Line, step: Step, day: string, occasion: Occasion): Promise<FileChange[]> {
  const [editions, name, old] = [editionsIn(step), nameOf(line, step), step.effective];
  const rest = lift(line, old, editions);
  checkFree(rest, day, editions, ANOTHER_DAY);
  const base = await builtOn(line, step);
  // The releases that it passes lose its changes if it moves later, and gain them if it moves earlier.
  const undone = carryForward(rest, { name: `${line.document} - ${name}`, from: step, to: base }, old, day);
  const redated = redate(step, base, old, day);
  const ground = before(undone, redated, day);
  const carried = carry({ name: releasedName(line, ground), from: { ...base, effective: undefined }, to: ground }, redated, name);
  const moved = { ...step, ...agreed(carried, byWithdrawing(line, step), step.stored?.file), effective: day, astray: undefined };
  const placed = place(carryForward(undone, { name, from: ground, to: moved }, day, old), moved);
  // Those after both days have its changes already, and take only its new dates.
  const last = old > day ? old : day;
  const now = carryForward(placed, { name, from: inForce(line, last, editions), to: inForce(placed, last, editions) }, last);
  return [
    ...(await seal(now, { action: "postpone", revision: revisionOf(line, step) }, occasion)),
    ...(await updateWorking(line, now, name)),
  ];
}

/** In the draft; or in the working text, where that is what the revision will release. */
async function moveText({ line, editions, drafted }: Subject, revision: Revision, day: string): Promise<FileChange[]> {
  const { workspace, document } = line;
  checkFree(line, day, editions, ANOTHER_DAY);
  const draft = drafted ? revision.name : undefined;
  const text = await textOf(workspace, document, draft);
  const base: Wording = drafted ? await draftBase(line, revision, text) : inForce(line, LAST_DAY, editionsIn(text));
  const sources = await rewritten(sourcesOf(workspace, document, draft), redate(text, base, revision.effective, day));
  return writeSources(workspace, document, sources, draft);
}

/** `effective`, the first billing month, and the old day wherever the letter mentions it. `announced` stays. */
function moveRevision({ files }: Workspace, revision: Revision, from: string, day: string): FileChange {
  const { file } = revision.yaml;
  const source = textOfFile(files.read(file) ?? "", file);
  const billing = revision.first_billing_month;
  const values = {
    effective: day,
    first_billing_month: billing && addMonths(billing, monthsBetween(revision.effective, day)),
    announced: undefined,
  };
  const parsed = parseDocument(source, { logLevel: "silent" });
  const fields = Object.entries(values)
    .flatMap(([field, value]) => {
      const node = parsed.get(field, true);
      return isScalar(node) && node.range ? { start: node.range[0], end: node.range[1], value } : [];
    })
    .sort((a, b) => a.start - b.start);
  const pieces = fields.map(
    ({ start, end, value }, at) =>
      redateText(source.slice(fields[at - 1]?.end ?? 0, start), from, day) + (value ?? source.slice(start, end)),
  );
  const content = pieces.join("") + redateText(source.slice(fields.at(-1)?.end ?? 0), from, day);
  if ((parseYaml(content, file).data as { readonly effective?: unknown } | undefined)?.effective !== day)
    refuse(
      say(
        '"effective" is written in a way that cannot be changed safely.',
        "effective が、安全に書き換えられない形で書かれています。",
      ),
      say(
        `Write it as effective: ${revision.effective}, and run this again.`,
        `effective: ${revision.effective} と書いてから、もう一度実行してください。`,
      ),
      file,
    );
  return { path: file, content };
}

function refuseSameDay(name: string, day: string): never {
  return refuse(say(`${name} takes effect on ${day} already.`, `${name} の実施日はすでに ${day} です。`), ANOTHER_DAY);
}

/** A release that no revision announces is named by its version. */
async function moveVersion(workspace: Workspace, spelt: string, day: string, occasion: Occasion): Promise<FileChange[]> {
  const { document, edition, date, revision } = parseVersionName(spelt);
  if (revision !== undefined) return planPostponement(workspace, revision, day, occasion);
  const line = await openLine(workspace, workspace.checkDocument(document));
  const found = line.steps.filter((step) => step.effective === date && (edition === undefined || touches(step, [edition])));
  const step =
    joinSteps(found, edition === undefined ? found.flatMap(editionsIn) : [edition]) ??
    refuse(
      say(`No release takes effect as ${spelt}.`, `${spelt} に実施されるリリースはありません。`),
      say(`Give a date that "yakkan log ${document}" lists.`, `「yakkan log ${document}」に表示される日付を指定してください。`),
    );
  const announcing = revisionOf(line, step);
  if (announcing)
    refuse(
      say(`${spelt} belongs to the revision ${announcing}.`, `${spelt} は改定 ${announcing} のリリースです。`),
      say(
        `Run "yakkan postpone ${announcing} --to ${day}".`,
        `「yakkan postpone ${announcing} --to ${day}」を実行してください。`,
      ),
    );
  return date === day ? refuseSameDay(spelt, day) : moveRelease(line, step, day, occasion);
}

export async function planPostponement(
  workspace: Workspace,
  name: string,
  day: string,
  occasion: Occasion = {},
): Promise<FileChange[]> {
  checkDate(day);
  if (name.includes("@")) return moveVersion(workspace, name, day, occasion);
  const revision = openRevision(workspace, name);
  const subjects = await subjectsOf(workspace, revision);
  // The two differ where "effective" was edited by hand after the release.
  const from = subjects.find(({ released }) => released)?.released?.effective ?? revision.effective;
  if (from === day && revision.effective === day) refuseSameDay(name, day);
  const changes = [moveRevision(workspace, revision, from, day)];
  for (const subject of subjects) {
    const { line, released } = subject;
    if (!released) changes.push(...(await moveText(subject, revision, day)));
    else if (released.effective !== day) changes.push(...(await moveRelease(line, released, day, occasion)));
  }
  return changes;
}
