// Names several documents and editions at once. An edition is called by the qualifier at the end of its title.

import { item } from "../document/document.ts";
import { groupsOf } from "../document/grouping.ts";
import { splitQualifier } from "../japanese/qualifiers.ts";
import { type Amendment, nameOfAmendment, nameOfVersion } from "../timeline/amendment/amendment.ts";
import type { Version } from "../workspace/version.ts";

/** For a notice: "" for all the amendments, 法人向け for one edition of the only document, or 利用規約 for all its editions. */
export function nameOfEditions(some: readonly Amendment[], all: readonly Amendment[]): string {
  if (some.length === all.length) return "";
  const nameOfOne = (one: Amendment): string => {
    const title = nameOfAmendment(one, all);
    const { stem, qualifier } = splitQualifier(title);
    const siblings = all.filter((other) => splitQualifier(nameOfAmendment(other, all)).stem === stem);
    if (siblings.length > 1 && siblings.every((other) => some.includes(other))) return stem;
    return (siblings.length === all.length && qualifier) || title;
  };
  return [...new Set(some.map(nameOfOne))].join("、");
}

/** The title of a version's document, without the qualifier that names the edition. */
export const titleStem = (version: Version): string =>
  version.edition ? splitQualifier(nameOfVersion(version)).stem : nameOfVersion(version);

/** For a review: 個人向け、法人向け. If two qualifiers are the same, the editions' own names are used. */
export function editionNames(versions: readonly Version[]): string {
  const labels = versions.map((one) => one.edition && (splitQualifier(nameOfVersion(one)).qualifier ?? one.edition));
  return (new Set(labels).size === labels.length ? labels : versions.map(({ edition }) => edition)).join("、");
}

/** For a review: 利用規約［個人向け、法人向け］、会則 */
export function titlesOf(versions: readonly Version[]): string {
  return groupsOf(versions, (version) => `${version.document} ${titleStem(version)}`)
    .map((some) => titleStem(item(some, 0)) + (editionNames(some) && `［${editionNames(some)}］`))
    .join("、");
}

export const newSides = (amendments: readonly Amendment[]): Version[] => amendments.map((amendment) => amendment.new);
