// Correct a slip in a release, and make the erratum.

import { item, placeOf } from "../document/document.ts";
import { groupsOf } from "../document/grouping.ts";
import { say } from "../document/message.ts";
import { documentTitles } from "../layout/edition-names.ts";
import { layOutErrata } from "../layout/errata-page.ts";
import type { Page } from "../layout/page.ts";
import { typedDate } from "../source/names.ts";
import { nameOfVersion } from "../timeline/amendment/amendment.ts";
import { type CorrectionPlan, type Erratum, planCorrection } from "../timeline/correct.ts";
import { withSharedValues } from "../timeline/shared-values.ts";
import type { Correction } from "../workspace/release.ts";
import { releasedVersion, releasesOf, versionOf } from "../workspace/version.ts";
import { afterChanges, valueOrThrow, type Workspace } from "../workspace/workspace.ts";
import { destinationsOf, type OutputRequest, PAGE_FORMATS, present } from "./output.ts";
import { planned } from "./plan.ts";
import type { Result } from "./result.ts";

export async function errataOf(workspace: Workspace, { changes, document, corrections }: CorrectionPlan): Promise<Page> {
  const mended = afterChanges(workspace, changes);
  const titled = corrections.map(async (correction) => {
    const versions = await Promise.all(
      correction.editions.map((edition) => versionOf(mended, { document, edition, date: correction.since })),
    );
    const titles = new Set(versions.map(nameOfVersion));
    return {
      ...correction,
      title: (titles.size > 1 ? documentTitles(versions) : [...titles]).join("」「"),
      blocks: item(versions, 0).text.blocks,
    };
  });
  return layOutErrata({ ...valueOrThrow(workspace.settings()), corrections: await Promise.all(titled) });
}

/** The corrections on record, in the groups that each have one 正誤表: those that customers are told of on one day. */
export async function correctionsOf(workspace: Workspace, document: string): Promise<Correction[][]> {
  const all = (await workspace.releases(document)).value.flatMap(({ corrections = [] }) => corrections);
  const distinct = new Map(all.map((one) => [JSON.stringify([one.wrong, one.right, one.place, one.editions, one.on]), one]));
  return groupsOf([...distinct.values()], ({ on }) => on);
}

/** A clause that has the wrong words. */
export interface Slip {
  readonly place: string;
  readonly text: string;
  readonly editions: readonly string[];
  /** The first of the releases that have had this clause with these words, without a break. A correction should name it. */
  readonly since: string;
}

/** Where these editions have some words, on a day. */
export async function slipsIn(
  workspace: Workspace,
  { document, editions, date }: { readonly document: string; readonly editions: readonly string[]; readonly date: string },
  wrong: string,
): Promise<Slip[]> {
  const found: Slip[] = [];
  for (const edition of wrong ? editions : []) {
    const releases = (await releasesOf(workspace, document, edition)).filter(({ effective }) => effective <= date);
    const texts = releases.map((release) => releasedVersion(workspace, document, release, edition).text.blocks);
    const blocks = texts.at(-1) ?? [];
    for (const [at, { text, id }] of blocks.entries()) {
      if (!text.includes(wrong)) continue;
      const last = texts.findLastIndex((others) => !others.some((other) => other.id === id && other.text.includes(wrong)));
      found.push({ place: placeOf(blocks, at), text, editions: [edition], since: item(releases, last + 1).effective });
    }
  }
  return groupsOf(found, ({ place, text, since }) => [place, text, since].join()).map((same) => ({
    ...item(same, 0),
    editions: same.flatMap((one) => one.editions),
  }));
}

export async function correct(
  workspace: Workspace,
  given: Erratum & OutputRequest & { readonly today: string },
): Promise<Result> {
  const request = { ...given, on: given.on === undefined ? given.today : typedDate(given.on) };
  const destinations = destinationsOf(request, PAGE_FORMATS);
  const plan = await planCorrection(workspace, request);
  const page = await errataOf(workspace, plan);
  const again = async (from: Workspace) => (from === workspace ? plan : await planCorrection(from, request)).changes;
  const changes = await withSharedValues(workspace, again, { action: "correct" }, { reason: request.reason, on: request.on });
  const caution = say(
    `Customers read the reason, which is printed in the erratum: ${request.reason}`,
    `訂正の理由「${request.reason}」は、お客さま向けの正誤表に載ります。`,
  );
  return present(destinations, () => ({ page }), { ...planned(workspace, changes), summary: [caution] });
}
