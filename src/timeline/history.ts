// Follows one clause through the versions of its document, whatever number it had in each.

import { findClause } from "../citation/address.ts";
import { type Comparison, type Entry, isChanged } from "../compare/comparison.ts";
import { type Block, item, lineage, placeOf } from "../document/document.ts";
import { type Message, refuse, say } from "../document/message.ts";
import { unbracketed } from "../japanese/brackets.ts";
import { compareVersions, releasedVersion, releasesOf, type Version, workingVersion } from "../workspace/version.ts";
import type { Workspace } from "../workspace/workspace.ts";

export interface ClauseChange {
  readonly version: Version;
  /** Where the clause stands in this version; undefined once it is removed. */
  readonly place?: string;
  /** The place as people would name it. A clause under an unnumbered heading has a name too. */
  readonly name?: string;
  /** The comparison with the version before, reduced to the clause and what is under it; undefined for the first version. */
  readonly comparison?: Comparison;
  /** The comparison of the whole document with the version before. */
  readonly whole?: Comparison;
}

export const HOW_TO_NAME: Message = say(
  "Name it as a citation does (第8条第2項, 別表2(1)ロ), by its caption, or as #id.",
  "「第8条第2項」「別表2(1)ロ」のような引用の形か、見出し、または #id で指定してください。",
);

/** A block's place, after the words of an unnumbered heading that it is under: 第8条第2項, 区画, 区画(2). */
export function clauseName(blocks: readonly Block[], index: number): string {
  const nearest = lineage(blocks, index)
    .map((at) => item(blocks, at))
    .findLast(({ kind }) => kind === "heading");
  return (nearest && !nearest.label ? unbracketed(nearest.text) : "") + placeOf(blocks, index);
}

/** An edition's releases, and then its working text if that differs. */
export async function versionsOf(workspace: Workspace, document: string, edition: string): Promise<Version[]> {
  const released = (await releasesOf(workspace, document, edition)).map((release) =>
    releasedVersion(workspace, document, release, edition),
  );
  const current = workspace.editions(document).includes(edition);
  const working = current ? (await workingVersion(workspace, document, edition)).value : undefined;
  return working?.draft ? [...released, working] : released;
}

/** The versions in which a clause changed. `clause` is looked up in the version at `from`, or else in the latest that has it. */
export function historyOf(versions: readonly Version[], clause: string, from?: number): ClauseChange[] {
  const start = from ?? versions.findLastIndex(({ text }) => findClause(text.blocks, clause) !== undefined);
  const found = versions[start] && findClause(item(versions, start).text.blocks, clause);
  if (found === undefined)
    refuse(say(`No version has a clause "${clause}".`, `条項「${clause}」はどの版にもありません。`), HOW_TO_NAME);
  const comparisons = versions.map((version, at) =>
    at ? compareVersions(item(versions, at - 1), version, { keepBreaks: true }) : undefined,
  );
  const indices: (number | undefined)[] = [];
  indices[start] = found;
  for (let at = start; at > 0; at--)
    indices[at - 1] = comparisons[at]?.entries.find((entry) => entry.new && entry.new.index === indices[at])?.old?.index;
  for (let at = start + 1; at < versions.length; at++)
    indices[at] = comparisons[at]?.entries.find((entry) => entry.old && entry.old.index === indices[at - 1])?.new?.index;

  return versions.flatMap((version, at): ClauseChange[] => {
    const [before, index, whole] = [indices[at - 1], indices[at], comparisons[at]];
    const place = index === undefined ? undefined : placeOf(version.text.blocks, index);
    const name = index === undefined ? undefined : clauseName(version.text.blocks, index);
    if (!whole) return place === undefined ? [] : [{ version, place, name }];
    const under = (blocks: readonly Block[], side: Entry["old"], top: number | undefined): boolean =>
      !!side && top !== undefined && lineage(blocks, side.index).includes(top);
    const entries = whole.entries.filter(
      (entry) => under(whole.old.blocks, entry.old, before) || under(whole.new.blocks, entry.new, index),
    );
    const shifted = before !== undefined && placeOf(whole.old.blocks, before) !== place;
    return entries.some(isChanged) || shifted
      ? [{ version, place, name, whole, comparison: { ...whole, entries, parameters: [], formulas: [], findings: [] } }]
      : [];
  });
}
