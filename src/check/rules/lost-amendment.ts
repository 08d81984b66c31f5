// Reports a release that undoes an earlier one by accident.
// Two branches each add a release, and git merges them without a word, since they are different files.
// February says 40日前; April, written without it, says 15日前 again.

import { compareDocuments } from "../../compare/compare.ts";
import { type Entry, isChanged } from "../../compare/comparison.ts";
import { type Document, placeOf } from "../../document/document.ts";
import { type Finding, isError } from "../../document/finding.ts";
import { type Message, say } from "../../document/message.ts";
import { spellVersionName } from "../../source/names.ts";
import { blocksWithBindings } from "../../source/terms.ts";
import { changesBetween, formulaFigures, parameterFigures } from "../../tariff/changes.ts";
import { NO_TARIFF } from "../../tariff/tariff.ts";
import { carry, describeConflict } from "../../timeline/carry.ts";
import { editionsIn, isSameWording, onlyEditions, type Wording } from "../../timeline/editions.ts";
import { firstOutOfStep } from "../../timeline/shared-values.ts";
import { textOf } from "../../timeline/texts.ts";
import {
  adviceToWithdraw,
  builtOn,
  inForceBefore,
  nameOf,
  openTimeline,
  type PlannedRelease,
  type Timeline,
} from "../../timeline/timeline.ts";
import { findingsOf, readable, type Workspace } from "../../workspace/workspace.ts";
import { atLine } from "../rule.ts";

const CODE = "lost-amendment";
/** A finding names this many places, which is enough to recognise the amendment. */
const PLACES_NAMED = 3;

/** The clauses and values in which two wordings differ: 第1条, 月額料金. */
function differences(old: Wording, now: Wording): string[] {
  const documentOf = ({ clauses }: Wording): Document => ({ name: "", blocks: blocksWithBindings(clauses), findings: [] });
  const [a, b] = [documentOf(old), documentOf(now)];
  const changed = compareDocuments(a, b).entries.filter(isChanged);
  const isOwn = ({ kinds }: Entry): boolean => kinds.some((kind) => kind !== "renumbered" && kind !== "reference");
  const places = (changed.some(isOwn) ? changed.filter(isOwn) : changed).map((entry) =>
    entry.new ? placeOf(b.blocks, entry.new.index) : placeOf(a.blocks, entry.old?.index ?? 0),
  );
  const values = [...now.tariffs].flatMap(([edition, tariff]) =>
    [parameterFigures, formulaFigures].flatMap((figures) =>
      changesBetween(figures(old.tariffs.get(edition) ?? NO_TARIFF), figures(tariff)).map(({ label }) => label),
    ),
  );
  return [...new Set([...places, ...values])].filter(Boolean);
}

function listed(places: readonly string[]): Message {
  const [named, more] = [places.slice(0, PLACES_NAMED), places.length > PLACES_NAMED];
  return named.length
    ? say(` (${named.join(", ")}${more ? ", …" : ""})`, `（${named.join("、")}${more ? " ほか" : ""}）`)
    : say("", "");
}

const commandFor = ({ document }: Timeline, release: PlannedRelease, flag: string): string =>
  `yakkan release ${editionsIn(release)
    .map((edition) => spellVersionName({ document, edition }))
    .join(" ")} --effective ${release.effective} ${flag}`;

/** A release names the one that it followed. If another now stands before it, it was certainly written without that one. */
async function writtenWithoutEarlier(timeline: Timeline, release: PlannedRelease): Promise<Finding[]> {
  const [from, preceding] = [await builtOn(timeline, release), inForceBefore(timeline, release, release.effective)];
  const name = spellVersionName({ document: timeline.document, date: preceding.effective });
  const { wording, conflicts, names } = carry({ name, from, to: preceding }, release, nameOf(timeline, release));
  if (!conflicts.length && isSameWording(wording, release)) return [];
  const places = listed(differences(release, wording));
  const conflict = conflicts[0] ? describeConflict(conflicts[0], names) : say("", "");
  const command = commandFor(timeline, release, "--update");
  return atLine(release.stored?.file, 1, {
    code: CODE,
    severity: "error",
    cause: say(
      `The release of ${release.effective} was written without changes now in force before it, in ${name}, and undoes them${places.en}. ${conflict.en}`.trim(),
      `${release.effective} のリリースは、その前の ${name} の変更を含まずに作られたため、その変更を元に戻してしまいます${places.ja}。${conflict.ja}`,
    ),
    remedy: conflicts.length
      ? adviceToWithdraw(timeline, release, false)
      : say(
          `Run "${command}" to bring them in; with --reason TEXT if its day has come.`,
          `「${command}」で取り込んでください。実施日を迎えている場合は --reason で理由も指定します。`,
        ),
  });
}

/**
 * A release that names none may undo an earlier one on purpose, as when a temporary measure ends. But git merges terms.md
 * too: if that has the earlier change and the latest release has not, the release was most likely made without it.
 */
async function contradictedByWorkingText(timeline: Timeline, release: PlannedRelease, working: Wording): Promise<Finding[]> {
  const editions = editionsIn(release);
  if (editions.some((edition) => !working.tariffs.has(edition))) return [];
  const text = onlyEditions(working, editions);
  if (isSameWording(text, release)) return [];
  const earlier = inForceBefore(timeline, release, release.effective);
  if (earlier.effective === undefined) return [];
  const change = { name: "", from: inForceBefore(timeline, earlier, earlier.effective), to: earlier };
  const [inRelease, inText] = [carry(change, release, ""), carry(change, text, "")];
  const hasIt = !inText.conflicts.length && isSameWording(inText.wording, text);
  if (!hasIt || inRelease.conflicts.length || isSameWording(inRelease.wording, release)) return [];
  const places = listed(differences(release, inRelease.wording));
  const command = commandFor(timeline, release, "--replace");
  return atLine(release.stored?.file, 1, {
    code: CODE,
    severity: "warning",
    cause: say(
      `The release of ${release.effective} lacks the changes of ${earlier.effective}${places.en}, which terms.md has. Were the two made on different branches?`,
      `${release.effective} のリリースには、terms.md にはある ${earlier.effective} の変更が含まれていません${places.ja}。別々のブランチでリリースした可能性があります。`,
    ),
    remedy: say(
      `If terms.md is what should be in force from ${release.effective}, run "${command}".`,
      `${release.effective} から terms.md の内容とするのが正しければ、「${command}」を実行してください。`,
    ),
  });
}

/** One branch changes a value, and another releases a document that borrows it. */
async function borrowedOutOfStep(timeline: Timeline): Promise<Finding[]> {
  const found = await firstOutOfStep(timeline);
  if (!found) return [];
  const { day, release } = found;
  const command = commandFor(timeline, release, "--update");
  return atLine(release.stored?.file, 1, {
    code: CODE,
    severity: "error",
    cause: say(
      `On ${day}, the release of ${release.effective} shows a value of another document that is not the one then in force.`,
      `${release.effective} のリリースに差し込まれたほかの文書の値が、${day} の時点で適用される値と異なります。`,
    ),
    remedy: say(`Run "${command}" to bring that in.`, `「${command}」で取り込んでください。`),
  });
}

export function lostAmendment(workspace: Workspace, document: string): Promise<Finding[]> {
  return workspace.onceForTexts(`lost ${document}`, async () => {
    const timeline = await readable(() => openTimeline(workspace, document));
    if (!timeline) return [];
    const findings: Finding[] = [];
    for (const release of timeline.releases) {
      const isLatest = !timeline.releases.some(
        (other) => other.effective > release.effective && editionsIn(release).some((edition) => other.tariffs.has(edition)),
      );
      const working = isLatest && !release.stored?.follows ? await readable(() => textOf(workspace, document)) : undefined;
      if (working) findings.push(...(await contradictedByWorkingText(timeline, release, working)));
      if (!release.builtOnOther) continue;
      // Without the release that it followed, nothing is certain.
      const asWarnings = (error: unknown): Finding[] => findingsOf(error, CODE).map((one) => ({ ...one, severity: "warning" }));
      findings.push(...(await writtenWithoutEarlier(timeline, release).catch(asWarnings)));
    }
    return findings.some(isError) ? findings : [...findings, ...(await borrowedOutOfStep(timeline))];
  });
}
