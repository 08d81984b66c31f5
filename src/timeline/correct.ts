// An erratum (正誤) corrects a mistake in the release that has it, and in the later releases that inherited it.

import { refuse, say } from "../document/message.ts";
import type { Correction } from "../workspace/release.ts";
import { checkEdition, editionsOf } from "../workspace/version.ts";
import type { FileChange, Workspace } from "../workspace/workspace.ts";
import { type Change, carry, pairClauses } from "./carry.ts";
import { editionsIn, isSameWording, onlyEditions, type Wording } from "./editions.ts";
import { type Occurrence, occurrencesIn } from "./occurrences.ts";
import { editText, sourcesOf, textOf } from "./texts.ts";
import { openTimeline, type PlannedRelease, type Timeline } from "./timeline.ts";
import { writeReleases } from "./write-releases.ts";

export interface Erratum {
  /** DOC[/EDITION]@DATE */
  readonly version: string;
  readonly wrong: string;
  readonly right: string;
  readonly reason: string;
  readonly clause?: string;
  /** The day on which customers are told. */
  readonly on?: string;
}

export interface CorrectionPlan {
  /** There are no changes if the correction is already on record. */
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

/**
 * Makes the correction in a later text. If that text has reworded the place, it is corrected only if the wrong words are still
 * in the same clause. One edition may have reworded it and another not, so each is then taken alone.
 */
function correctLater(change: Change, occurrence: Occurrence, target: Wording, erratum: Erratum): Wording {
  const { wrong, right } = erratum;
  const carried = carry(change, target, "");
  if (!carried.conflicts.length) return carried.wording;
  if (change.from.tariffs.size > 1)
    return editionsIn(change.from).reduce((text, edition) => {
      const [from, to] = [onlyEditions(change.from, [edition]), onlyEditions(change.to, [edition])];
      const own = occurrencesIn(from, wrong)?.find((one) => isSameWording(one.replaceWith(right), to));
      return own ? correctLater({ ...change, from, to }, own, text, erratum) : text;
    }, target);
  const from = onlyEditions(target, editionsIn(change.from));
  const at = pairClauses(change.from.clauses, from.clauses).find(({ old }) => old?.index === occurrence.at)?.new?.index;
  const occurrencesOf = (words: string): Occurrence[] => occurrencesIn(from, words)?.filter((other) => other.at === at) ?? [];
  const [same, another] = occurrencesOf(wrong);
  const isCorrected = right.includes(wrong) && occurrencesOf(right).length > 0;
  return same && !another && !isCorrected ? carry({ name: "", from, to: same.replaceWith(right) }, target, "").wording : target;
}

function refuseAmbiguous(occurrences: readonly Occurrence[], { wrong, version }: Erratum): never {
  const places = [...new Set(occurrences.map(({ place }) => place))];
  return refuse(
    say(
      `"${wrong}" occurs ${occurrences.length} times in ${version}: ${places.join(", ")}.`,
      `「${wrong}」は ${version} に ${occurrences.length} か所あります（${places.join("、")}）。`,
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

/** Editions that are numbered differently each have a copy of a clause. A slip in every copy is one slip, and not ambiguous. */
function isInCopies(wording: Wording, { wrong, clause }: Erratum): boolean {
  const words = (occurrencesIn(wording, wrong, clause) ?? []).map(({ at }) => JSON.stringify(wording.clauses[at]?.parts));
  const isOnce = (edition: string): boolean => (occurrencesIn(onlyEditions(wording, [edition]), wrong, clause)?.length ?? 0) < 2;
  return words.length > 1 && new Set(words).size === 1 && editionsIn(wording).every(isOnce);
}

/** The releases that are in force on the version's day, each with those of its editions that are corrected together. */
async function releasesNamed(timeline: Timeline, erratum: Erratum): Promise<(readonly [PlannedRelease, string[]])[]> {
  const { version } = erratum;
  const { edition, date = "" } = timeline.workspace.versionName(version);
  const known = await editionsOf(timeline.workspace, timeline.document);
  const editions = edition === undefined ? known : [checkEdition(timeline.document, edition, known)];
  const inForce = editions.map((name) =>
    timeline.releases.findLast((planned) => planned.effective <= date && planned.tariffs.has(name)),
  );
  const found = timeline.releases.filter((planned) => inForce.includes(planned));
  if (!found.length)
    refuse(
      say(`${version} names no release.`, `${version} に当たるリリースがありません。`),
      say(
        `Write DOC@DATE, with a date that "yakkan log ${timeline.document}" lists. A draft or the working text is simply edited.`,
        `「yakkan log ${timeline.document}」に表示される日付で、文書名@日付 と指定してください。草案や作業中の本文は、直接編集します。`,
      ),
    );
  return found.flatMap((planned) => {
    const own = editions.filter((_, at) => inForce[at] === planned);
    const groups = isInCopies(onlyEditions(planned, own), erratum) ? own.map((name) => [name]) : [own];
    return groups.map((group) => [planned, group] as const);
  });
}

export async function planCorrection(workspace: Workspace, erratum: Erratum): Promise<CorrectionPlan> {
  checkWords(erratum);
  const { wrong, right, reason, clause, on } = erratum;
  const document = workspace.checkDocument(workspace.versionName(erratum.version).document);
  const timeline = await openTimeline(workspace, document);
  let { releases } = timeline;
  let working = sourcesOf(workspace, document).terms === undefined ? undefined : await textOf(workspace, document);
  const corrections: Correction[] = [];
  let hasClause = false;
  for (const [planned, editions] of await releasesNamed(timeline, erratum)) {
    const from = onlyEditions(planned, editions);
    const found = occurrencesIn(from, wrong, clause);
    hasClause ||= !!found;
    // If the same correction is given again, the command only prints its 正誤表. Otherwise it would correct the place twice
    // whenever RIGHT contains WRONG.
    const correctedPlaces = (occurrencesIn(from, right, clause) ?? []).map(({ place }) => place);
    const hasSlip = (edition: string): boolean => !!occurrencesIn(onlyEditions(from, [edition]), wrong, clause)?.length;
    const recorded = planned.corrections?.find(
      (one) =>
        one.wrong === wrong &&
        one.right === right &&
        editions.some((edition) => one.editions.includes(edition)) &&
        editions.every((edition) => one.editions.includes(edition) || !hasSlip(edition)) &&
        (!right || correctedPlaces.includes(one.place)),
    );
    const occurrences = (found ?? []).filter(({ place }) => !(right.includes(wrong) && place === recorded?.place));
    const [occurrence, another] = occurrences;
    if (recorded && !occurrence) corrections.push(recorded);
    if (another) refuseAmbiguous(occurrences, erratum);
    if (!occurrence) continue;
    const change = { name: "", from, to: occurrence.replaceWith(right) };
    const changed = editions.filter(
      (edition) => !isSameWording(onlyEditions(from, [edition]), onlyEditions(change.to, [edition])),
    );
    const correction = {
      place: occurrence.place,
      wrong,
      right,
      reason,
      editions: changed.length ? changed : editions,
      since: planned.effective,
      on,
    };
    corrections.push(correction);
    releases = releases.map((later) => {
      const wording = later.effective < planned.effective ? later : correctLater(change, occurrence, later, erratum);
      return isSameWording(wording, later)
        ? later
        : { ...later, ...wording, effective: later.effective, corrections: [...(later.corrections ?? []), correction] };
    });
    working &&= correctLater(change, occurrence, working, erratum);
  }
  if (!corrections.length) refuseAbsent(erratum, hasClause);
  const changes = [
    ...(await writeReleases({ ...timeline, releases }, { action: "correct" }, { reason, on })),
    ...(working ? await editText(timeline, working) : []),
  ];
  return { changes, document, corrections };
}
