// Lists the texts that a proposal changes, named by title and date as a reader knows them, and not by folder. The words and small
// layouts that all parts of a review share are also here.

import { isChanged, SIDES } from "../../compare/comparison.ts";
import { item } from "../../document/document.ts";
import { groupsOf } from "../../document/grouping.ts";
import { showDate } from "../../japanese/dates.ts";
import { DECIMAL } from "../../japanese/decimals.ts";
import { showWithUnit } from "../../tariff/show.ts";
import type { Term } from "../../tariff/tariff.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import type { DocumentChange, Proposal, VersionChange } from "../../timeline/proposal/proposal.ts";
import { valueRows } from "../comparison-page.ts";
import { gridOf, type Node, section } from "../page.ts";

export type Translate = (en: string, ja: string) => string;

/** The changes to one text of a document: the working text, a release or a draft. */
export interface ChangedText {
  /** Says which text this is: "version of 2025-04-01". */
  readonly state: string;
  readonly kind?: VersionChange["kind"];
  readonly unreadable?: boolean;
  readonly amendments: readonly Amendment[];
}

export const FILE_CHANGE_NAMES = { added: "追加", changed: "変更", deleted: "削除" } as const;

export const dateIn = (iso: string, t: Translate): string => t(iso, showDate(iso));
export const gridSection = (title: string, header: readonly string[], rows: readonly string[][], level?: number): Node[] =>
  section(title, rows.length ? [gridOf([header, ...rows])] : [], level);
/** 利用時間 20時間 */
export const describeInput = (term: Term, value: string): string =>
  `${term.label} ${DECIMAL.test(value) ? showWithUnit(term, value) : value}`;

export function changedTextsOf({ amendments, versions }: DocumentChange, { revisions }: Proposal, t: Translate): ChangedText[] {
  const stateOf = ({ kind, name }: VersionChange): string => {
    const title = revisions.find(({ revision }) => revision.name === name)?.revision.title ?? name;
    return kind === "draft"
      ? t(`draft for "${title}"`, `「${title}」の草案`)
      : t(`version of ${name}`, `${showDate(name)}実施の版`);
  };
  return [
    { state: t("working text", "作業中の本文"), amendments },
    ...versions.map((version) => ({ ...version, state: stateOf(version) })),
  ];
}

/** A release usually makes the same changes as the working text. Equal changes are shown once, under both names. */
export function withoutRepeats(changedTexts: readonly ChangedText[]): ChangedText[] {
  const changesOf = ({ new: { document, edition }, comparison }: Amendment): unknown[] => [
    document,
    edition,
    valueRows(comparison),
    comparison.entries
      .filter(isChanged)
      .map((entry) => SIDES.map((side) => [entry[side]?.block.label?.text, entry[side]?.block.text])),
  ];
  return groupsOf(changedTexts, ({ amendments }) => JSON.stringify(amendments.map(changesOf)))
    .map((same) => ({ ...item(same, 0), state: same.map(({ state }) => state).join("、") }))
    .filter(({ amendments }) => amendments.length);
}
