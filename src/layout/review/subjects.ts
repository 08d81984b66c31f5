// The texts that a proposal changes, named as a reader knows them: by title and date, not by folder.

import { isChanged, SIDES } from "../../compare/comparison.ts";
import { item } from "../../document/document.ts";
import { showDate } from "../../japanese/dates.ts";
import { type Amendment, nameOfVersion } from "../../timeline/amendment/amendment.ts";
import type { DocumentChange, Proposal, VersionChange } from "../../timeline/proposal/proposal.ts";
import type { Version } from "../../workspace/version.ts";
import { valueRows } from "../comparison-page.ts";
import { QUALIFIED } from "../notice/subjects.ts";
import { gridOf, type Node, paragraph } from "../page.ts";

export type Translate = (en: string, ja: string) => string;

/** The changes to one text of a document: the working text, a release or a draft. */
export interface Subject {
  /** Which text it is: "version of 2025-04-01". */
  readonly state: string;
  readonly kind?: VersionChange["kind"];
  readonly unreadable?: boolean;
  readonly amendments: readonly Amendment[];
}

export const dateIn = (iso: string, t: Translate): string => t(iso, showDate(iso));
export const heading = (text: string, level: number = 2): Node =>
  paragraph(text, level > 2 ? "subheading" : "heading", { level });
export const section = (title: string, header: readonly string[], rows: readonly string[][], level?: number): Node[] =>
  rows.length ? [heading(title, level), gridOf([header, ...rows])] : [];

export function titleParts(version: Version): readonly [stem: string, edition: string] {
  const title = nameOfVersion(version);
  const [, stem = title, edition = version.edition] = (version.edition && QUALIFIED.exec(title)) || [];
  return [stem, edition];
}

/** An edition goes by the words in brackets at the end of its title, if they tell it from the others. */
export function editionNames(versions: readonly Version[]): string {
  const labels = versions.map((version) => titleParts(version)[1]);
  return (new Set(labels).size === labels.length ? labels : versions.map(({ edition }) => edition)).join("、");
}

/** 利用規約［個人向け、法人向け］、会則 */
export function titlesOf(versions: readonly Version[]): string {
  const keyOf = (version: Version): string => `${version.document} ${titleParts(version)[0]}`;
  return Array.from(new Set(versions.map(keyOf)), (key) => {
    const some = versions.filter((version) => keyOf(version) === key);
    const editions = editionNames(some);
    return titleParts(item(some, 0))[0] + (editions && `［${editions}］`);
  }).join("、");
}

export const newSides = (amendments: readonly Amendment[]): Version[] => amendments.map((amendment) => amendment.new);

export function subjectsOf({ amendments, versions }: DocumentChange, { revisions }: Proposal, t: Translate): Subject[] {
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

/** A release mostly makes the same changes as the working text beside it. They are given once, under both names. */
export function merged(subjects: readonly Subject[]): Subject[] {
  const alike = new Map<string, Subject[]>();
  for (const subject of subjects.filter(({ amendments }) => amendments.length)) {
    const key = JSON.stringify(
      subject.amendments.map(({ new: { document, edition }, comparison }) => [
        document,
        edition,
        valueRows(comparison),
        comparison.entries
          .filter(isChanged)
          .map((entry) => SIDES.map((side) => [entry[side]?.block.label?.text, entry[side]?.block.text])),
      ]),
    );
    alike.set(key, [...(alike.get(key) ?? []), subject]);
  }
  return Array.from(alike.values(), (same) => ({ ...item(same, 0), state: same.map(({ state }) => state).join("、") }));
}
