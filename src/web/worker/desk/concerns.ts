// What the desk tells the author beside the table: the findings, and what became of each retouch.

import { checkAmendment, damagedInOld } from "../../../check/amendment.ts";
import { type Comparison, entryIndexOf, type Which } from "../../../compare/comparison.ts";
import { isToCheck } from "../../../compare/left-out.ts";
import type { Pairing } from "../../../compare/pair/tree.ts";
import { correctionsIn } from "../../../compare/retouch/apply.ts";
import { dismissalOf, type FindingName, nameOfFinding } from "../../../compare/retouch/dismiss.ts";
import { lapseFinding, opening, RETOUCH_NAMES } from "../../../compare/retouch/lapse.ts";
import { readSide } from "../../../compare/retouch/make-correction.ts";
import { type Correction, type Dismissal, mainClauseOf, type Retouch } from "../../../compare/retouch/retouch.ts";
import { describeExisting, toRead } from "../../../document/alike.ts";
import { type Document, item } from "../../../document/document.ts";
import type { Finding, Severity } from "../../../document/finding.ts";
import { groupBy } from "../../../document/grouping.ts";
import { CELL_BREAK } from "../../../document/row.ts";
import { rememberedFor } from "../../../japanese/remembered.ts";
import { SIDE_NAMES } from "../../desk/names.ts";

export interface Concern {
  /** "info" is what the text had before this amendment. It is not counted as open. */
  readonly severity: Severity | "info";
  readonly text: string;
  readonly place: string;
  /** The entry that it is about. */
  readonly entry?: number;
  /** It is a difference that the table does not show. */
  readonly byEye?: boolean;
  /** What a dismissal calls it, if it can be dismissed. */
  readonly name?: FindingName;
  readonly dismissed?: Dismissal;
}

/** Underlines, remarks and other retouches leave the pairing as it is, and so its findings. */
const findingsBy = new WeakMap<Pairing, readonly Finding[]>();
const entriesOf = rememberedFor(entryIndexOf);

/** `document` is the one whose blocks the finding counts. The comparison may have joined or cut some of those. */
function entryOf(comparison: Comparison, which: Which, document: Document, { block = -1 }: Finding): number | undefined {
  if (document === comparison[which]) return entriesOf(comparison)[which][block];
  const text = document.blocks[block]?.text;
  const at = comparison.entries.findLastIndex(
    (entry) => text !== undefined && (entry[which]?.index ?? Infinity) <= block && entry[which]?.block.text.includes(text),
  );
  return at < 0 ? undefined : at;
}

export function concernsOf(comparison: Comparison): Concern[] {
  const { old, new: now, pairing } = comparison;
  const concernIn =
    (which: Which, document: Document = comparison[which]) =>
    (finding: Finding): Concern => {
      return {
        severity: finding.severity,
        text: finding.cause.ja + finding.remedy.ja,
        place: [SIDE_NAMES[which], ...finding.path, ...(finding.page ? [`（${finding.page} ページ）`] : [])].join(" "),
        entry: entryOf(comparison, which, document, finding),
        byEye: isToCheck(finding),
        name: nameOfFinding(finding),
        dismissed: dismissalOf(comparison, finding),
      };
    };
  const found = findingsBy.get(pairing) ?? checkAmendment(now, { document: old, pairing });
  findingsBy.set(pairing, found);
  const [readOld, readNew] = [readSide(comparison, "old"), readSide(comparison, "new")];
  return [
    ...comparison.findings.filter(isToCheck).map((finding) => concernIn(finding.file === now.name ? "new" : "old")(finding)),
    ...toRead(found).map(concernIn("new")),
    ...toRead(damagedInOld(comparison)).map(concernIn("old")),
    ...readNew.findings.map(concernIn("new", readNew)),
    ...readOld.findings.map(concernIn("old", readOld)),
    ...describeExisting(found).map(({ ja }): Concern => ({ severity: "info", text: ja, place: "" })),
  ];
}

/** A retouch that the author must know of: one that no longer applies, or a correction of the reading. */
export interface ListedRetouch {
  readonly retouch: Retouch;
  /** The same correction in other places. */
  readonly more?: readonly Retouch[];
  readonly lapsed: boolean;
  readonly text: string;
}

function describeWords(words: string, to: string): string {
  const [was, now] = [words, to].map((text) => text.replaceAll(CELL_BREAK, " ").trim());
  if (was && now) return `「${was}」を「${now}」と読みます。`;
  return was ? `「${was}」を除いて読みます。` : now ? `「${now}」を補って読みます。` : "空白を直して読みます。";
}

/** Every place where words are corrected is named. Other corrections lose no word, and the first stands for the rest. */
function describeCorrections(all: readonly Correction[]): string {
  const correction = item(all, 0);
  const { side, clause } = correction;
  const count = all.length > 1 ? `（${all.length} か所）` : "";
  if (correction.kind === "reword") {
    const places = new Set(all.map((one) => one.clause.place ?? `「${opening(one.clause.text)}」`));
    return `${SIDE_NAMES[side]} ${[...places].join("、")}${count}：${describeWords(correction.words, correction.to)}`;
  }
  const where = `${SIDE_NAMES[side]}${clause.place ? ` ${clause.place}` : ""}`;
  if (correction.kind !== "exclude")
    return `${where}「${opening(clause.text)}」${count && `など${count}`}：${RETOUCH_NAMES[correction.kind].ja}`;
  const end = correction.through ? `から「${opening(correction.through.text)}」まで` : "";
  return `${SIDE_NAMES[side]}の${correction.name}（「${opening(clause.text)}」${end}）を比べていません。`;
}

/** Corrections with the same key are listed as one, so that a hundred headings do not bury an exclusion. */
function listingKey(correction: Correction): unknown {
  if (correction.kind === "reword") return JSON.stringify([correction.side, correction.words, correction.to]);
  return correction.kind === "heading" ? correction.side : correction;
}

/** A lapsed remark is given whole, so that it can be copied to where it now belongs. */
export function retouchesIn(comparison: Comparison): ListedRetouch[] {
  const lapsed = (comparison.retouched?.outcomes ?? []).flatMap((outcome): ListedRetouch[] => {
    const [{ retouch }, finding] = [outcome, lapseFinding(outcome)];
    if (!finding) return [];
    const words = retouch.kind === "remark" ? `内容：${retouch.text}` : "";
    return [{ retouch, lapsed: true, text: [mainClauseOf(retouch)?.place, finding.cause.ja + words].filter(Boolean).join("　") }];
  });
  const corrections = Array.from(
    groupBy(correctionsIn(comparison), listingKey).values(),
    (all): ListedRetouch => ({ retouch: item(all, 0), more: all.slice(1), lapsed: false, text: describeCorrections(all) }),
  );
  return [...lapsed, ...corrections];
}
