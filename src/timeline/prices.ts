// A document's prices across its editions and its releases.

import { InputError, refuse, say } from "../document/message.ts";
import { addDays } from "../japanese/calendar.ts";
import { spellVersionName, type VersionName } from "../source/names.ts";
import type { CustomerOptions } from "../tariff/batch.ts";
import { type Figure, parameterFigures } from "../tariff/changes.ts";
import { isSameValue } from "../tariff/exact.ts";
import type { EditionTariff } from "../tariff/row-edition.ts";
import { own, type Tariff } from "../tariff/tariff.ts";
import { describeTampering } from "../workspace/release.ts";
import { checkEdition, editionsOf, releasesOf, type Version, versionOf } from "../workspace/version.ts";
import { type StoredRelease, valueOrThrow, type Workspace } from "../workspace/workspace.ts";

/** The version that a name stands for. If the name has no edition, this gives one for each edition that has such a version. */
export async function versionsNamed(workspace: Workspace, name: VersionName): Promise<Version[]> {
  if (name.edition !== undefined) return [await versionOf(workspace, name)];
  const document = workspace.checkDocument(name.document);
  const isWorking = name.revision === undefined ? name.date === undefined : workspace.hasDraft(document, name.revision);
  const editions = isWorking
    ? [...workspace.params(document, name.revision).tariffs.keys()]
    : await editionsOf(workspace, document);
  const day = name.date ?? workspace.revisions().find((revision) => revision.name === name.revision)?.effective;
  const versions: Version[] = [];
  for (const edition of editions) {
    const exists = (await releasesOf(workspace, document, edition)).some(({ effective }) =>
      name.date ? effective <= name.date : effective === day,
    );
    if (isWorking || exists) versions.push(await versionOf(workspace, { ...name, edition }));
  }
  // If there is none, asking for the first edition raises the error that says why.
  return versions.length ? versions : [await versionOf(workspace, { ...name, edition: editions[0] })];
}

function tariffIn(release: StoredRelease, edition: string): Tariff | undefined {
  if (!release.intact) throw new InputError(describeTampering(release));
  return own(release.editions, edition)?.tariff;
}

/** Each released edition's tariff on the day before a revision takes effect. Without a revision or its day, it is the latest. */
export async function tariffsBefore(workspace: Workspace, document: string, revision?: string): Promise<Map<string, Tariff>> {
  const day = workspace.revisions().find(({ name }) => name === revision)?.effective;
  const releases = valueOrThrow(await workspace.releases(document)).filter(({ effective }) => !day || effective < day);
  return new Map(releases.flatMap(({ editions }) => Object.entries(editions).map(([edition, { tariff }]) => [edition, tariff])));
}

/**
 * The tariffs that the rows of a customer sheet choose from. A row's date chooses the release, unless the name gives a version
 * or nothing is released.
 */
export async function tariffsByRow(
  workspace: Workspace,
  name: VersionName,
): Promise<Pick<CustomerOptions, "editions" | "tariffOn">> {
  const current: readonly EditionTariff[] = await versionsNamed(workspace, name);
  const document = workspace.checkDocument(name.document);
  const loaded = await workspace.releases(document);
  const released = loaded.value.flatMap(({ editions }) =>
    Object.entries(editions).map(([edition, { tariff }]) => ({ edition, tariff })),
  );
  const working = Array.from(workspace.params(document).tariffs, ([edition, tariff]) => ({ edition, tariff }));
  // If an edition is named, the others are listed only so that their rows can be recognised and refused.
  const others =
    name.edition === undefined ? [] : [...working, ...released].filter(({ edition }) => edition && edition !== name.edition);
  if (name.date || name.revision || !released.length) return { editions: [...current, ...others] };
  const earlier = released.filter(({ edition }) => current.some((known) => known.edition === edition));
  return {
    editions: [...current, ...earlier.reverse(), ...others],
    tariffOn(edition, date) {
      const release = valueOrThrow(loaded).findLast(({ effective, editions }) => effective <= date && own(editions, edition));
      const versionName = spellVersionName({ document, edition });
      return (
        (release && tariffIn(release, edition)) ??
        refuse(
          say(
            `No release of ${versionName} is in force on ${date}.`,
            `${date} の時点で有効な ${versionName} のリリースがありません。`,
          ),
          say(
            "Correct the date, or name one version for all rows with @DATE.",
            "日付を直すか、全行に使う版を @日付 で指定してください。",
          ),
        )
      );
    },
  };
}

/** A value, from its first day in force to its last. `to` is null for one that has no end yet. */
export interface PricePeriod extends Omit<Figure, "meaning"> {
  readonly edition: string | null;
  readonly from: string;
  readonly to: string | null;
}

/** The periods of each value in each edition, oldest first. If a release leaves a value as it was, its period goes on. */
export async function priceHistory(workspace: Workspace, name: VersionName): Promise<PricePeriod[]> {
  const document = workspace.checkDocument(name.document);
  if (name.date || name.revision)
    refuse(
      say("--history covers every release.", "--history はすべてのリリースが対象です。"),
      say("Leave out the @ and what follows it.", "@ 以降を外してください。"),
    );
  if (!valueOrThrow(await workspace.releases(document)).length)
    refuse(
      say(`${document} has no release yet.`, `${document} はまだリリースされていません。`),
      say("Leave out --history for the working values.", "作業中の数値は --history を付けずに書き出します。"),
    );
  const known = await editionsOf(workspace, document);
  const periods = new Map<string, PricePeriod[]>();
  for (const edition of name.edition === undefined ? known : [checkEdition(document, name.edition, known)]) {
    let open = new Map<string, PricePeriod[]>();
    for (const release of await releasesOf(workspace, document, edition)) {
      const figures = new Map(
        parameterFigures(tariffIn(release, edition) as Tariff).map(({ meaning: _, ...figure }) => [
          JSON.stringify([edition, figure.name, figure.key]),
          figure,
        ]),
      );
      for (const [id, list] of open) {
        const [last, now] = [list.at(-1) as PricePeriod, figures.get(id)];
        if (!now || !isSameValue(last.value, now.value) || last.unit !== now.unit)
          list[list.length - 1] = { ...last, to: addDays(release.effective, -1) };
      }
      open = new Map();
      for (const [id, figure] of figures) {
        const list = periods.get(id) ?? [];
        if (list.at(-1)?.to !== null) list.push({ edition: edition || null, ...figure, from: release.effective, to: null });
        periods.set(id, list);
        open.set(id, list);
      }
    }
  }
  return [...periods.values()].flat();
}
