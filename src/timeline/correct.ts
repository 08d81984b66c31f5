// An erratum (正誤): a slip mended in the release that has it, and in the later ones that inherited it.

import { compareDocuments } from "../compare/compare.ts";
import { refuse, say } from "../document/message.ts";
import { parseVersionName } from "../source/names.ts";
import { unfilled } from "../source/terms.ts";
import type { Correction } from "../workspace/release.ts";
import { checkEdition, editionsOf } from "../workspace/version.ts";
import type { FileChange, Workspace } from "../workspace/workspace.ts";
import { type Change, carry } from "./carry.ts";
import { editionsIn, isSameWording, only, type Wording } from "./editions.ts";
import { type Line, openLine, type Step } from "./line.ts";
import { seal } from "./seal.ts";
import { type Slip, slipsIn } from "./slips.ts";
import { rewritten, sourcesOf, textOf, writeSources } from "./texts.ts";

export interface Erratum {
  /** DOC[/EDITION]@DATE */
  readonly version: string;
  readonly wrong: string;
  readonly right: string;
  readonly reason: string;
  readonly clause?: string;
}

export interface CorrectionPlan {
  /** None if the correction is on record already. */
  readonly changes: readonly FileChange[];
  readonly document: string;
  readonly corrections: readonly Correction[];
}

/** A tab would start another cell, and a line break another clause. */
const BREAKS_OUT = /[\t\r\n]/;

function checkWords({ wrong, right, reason }: Erratum): void {
  if (!wrong || wrong === right || BREAKS_OUT.test(wrong + right))
    refuse(
      say(
        "WRONG must be some words of one line, and RIGHT other words.",
        "「誤」には 1 行の中の文言を、「正」にはそれと異なる文言を指定します。",
      ),
      say("To add a word, give the words beside it in both.", "語を補うときは、その前後の文言を両方に含めてください。"),
    );
  if (!reason.trim())
    refuse(
      say("A correction needs a reason.", "訂正には理由が必要です。"),
      say("Give one with --reason TEXT.", "--reason で理由を指定してください。"),
    );
}

/** A later text that has reworded the place did not inherit the slip, unless the wrong words are still in that clause. */
function inherit(change: Change, slip: Slip, target: Wording, { wrong, right }: Erratum): Wording {
  const carried = carry(change, target, "");
  if (!carried.conflicts.length) return carried.wording;
  const from = only(target, editionsIn(change.from));
  const asDocument = ({ clauses }: Wording) => ({ name: "", blocks: unfilled(clauses), findings: [] });
  const { entries } = compareDocuments(asDocument(change.from), asDocument(from), { keepBreaks: true });
  const at = entries.find(({ old }) => old?.index === slip.at)?.new?.index;
  const slipsOf = (words: string): Slip[] => slipsIn(from, words)?.filter((other) => other.at === at) ?? [];
  const [same, another] = slipsOf(wrong);
  const isMended = right.includes(wrong) && slipsOf(right).length > 0;
  return same && !another && !isMended ? carry({ name: "", from, to: same.mend(right) }, target, "").wording : target;
}

function refuseAmbiguous(slips: readonly Slip[], { wrong, version }: Erratum): never {
  const places = [...new Set(slips.map(({ place }) => place))];
  return refuse(
    say(
      `"${wrong}" occurs ${slips.length} times in ${version}: ${places.join(", ")}.`,
      `「${wrong}」は ${version} に ${slips.length} か所あります（${places.join("、")}）。`,
    ),
    places.length > 1
      ? say(`Say which, as in --clause ${places.at(-1)}`, `--clause ${places.at(-1)} のように箇所を指定してください。`)
      : say(
          "Give more of the words around it, in both WRONG and RIGHT.",
          "前後の文言も含めて、「誤」と「正」を指定してください。",
        ),
  );
}

function refuseAbsent({ version, wrong, clause }: Erratum, hasClause: boolean): never {
  const where = [version, clause].filter(Boolean).join(" ");
  return refuse(
    hasClause
      ? say(`"${wrong}" is not in ${where}.`, `「${wrong}」は ${where} にありません。`)
      : say(`${version} has no clause "${clause}".`, `${version} に条項「${clause}」はありません。`),
    say(
      `Copy it from "yakkan show ${version}". Give typed words and a parameter's value apart, and leave out a clause's number.`,
      `「yakkan show ${version}」の表示から写してください。本文の文言と差し込みの値は別々に指定し、条項の番号は含めません。`,
    ),
  );
}

/** The releases in force on the day, each with those of its editions that are meant. */
async function meant(line: Line, version: string): Promise<(readonly [Step, string[]])[]> {
  const { edition, date = "" } = parseVersionName(version);
  const known = await editionsOf(line.workspace, line.document);
  const editions = edition === undefined ? known : [checkEdition(line.document, edition, known)];
  const steps = editions.map((name) => line.steps.findLast((step) => step.effective <= date && step.tariffs.has(name)));
  const found = line.steps.filter((step) => steps.includes(step));
  if (!found.length)
    refuse(
      say(`${version} names no release.`, `${version} に当たるリリースがありません。`),
      say(
        `Write DOC@DATE, with a date that "yakkan log ${line.document}" lists. A draft or the working text is simply edited.`,
        `「yakkan log ${line.document}」に表示される日付で、文書名@日付 と指定してください。草案や作業中の本文は、直接編集します。`,
      ),
    );
  return found.map((step) => [step, editions.filter((_, at) => steps[at] === step)]);
}

export async function planCorrection(workspace: Workspace, erratum: Erratum): Promise<CorrectionPlan> {
  checkWords(erratum);
  const { wrong, right, reason, clause } = erratum;
  const document = workspace.checkDocument(parseVersionName(erratum.version).document);
  const line = await openLine(workspace, document);
  const sources = sourcesOf(workspace, document);
  let { steps } = line;
  let working = sources.terms === undefined ? undefined : await textOf(workspace, document);
  const corrections: Correction[] = [];
  let hasClause = false;
  for (const [step, editions] of await meant(line, erratum.version)) {
    const from = only(step, editions);
    const found = slipsIn(from, wrong, clause);
    hasClause ||= !!found;
    // Given again, the command only prints its 正誤表. Where RIGHT contains WRONG, it would otherwise mend twice.
    const mended = (slipsIn(from, right, clause) ?? []).map(({ place }) => place);
    const recorded = step.corrections?.find(
      (one) =>
        one.wrong === wrong &&
        one.right === right &&
        editions.every((edition) => one.editions.includes(edition)) &&
        (!right || mended.includes(one.place)),
    );
    const slips = (found ?? []).filter(({ place }) => !(right.includes(wrong) && place === recorded?.place));
    const [slip, another] = slips;
    if (recorded && !slip) corrections.push(recorded);
    if (another) refuseAmbiguous(slips, erratum);
    if (!slip) continue;
    const change = { name: "", from, to: slip.mend(right) };
    const correction = { place: slip.place, wrong, right, reason, editions, since: step.effective };
    corrections.push(correction);
    steps = steps.map((later) => {
      const wording = later.effective < step.effective ? later : inherit(change, slip, later, erratum);
      return isSameWording(wording, later)
        ? later
        : { ...later, ...wording, effective: later.effective, corrections: [...(later.corrections ?? []), correction] };
    });
    working &&= inherit(change, slip, working, erratum);
  }
  if (!corrections.length) refuseAbsent(erratum, hasClause);
  const changes = [
    ...(await seal({ ...line, steps }, { action: "correct" }, { reason })),
    ...(working ? writeSources(workspace, document, await rewritten(sources, working)) : []),
  ];
  return { changes, document, corrections };
}
