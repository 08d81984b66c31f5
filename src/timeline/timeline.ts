// A document's time line holds its releases, oldest first, while a command rearranges them. write-releases.ts then writes the
// files.

import { InputError, type Message, refuse, say } from "../document/message.ts";
import { addDays } from "../japanese/calendar.ts";
import { spellVersionName } from "../source/names.ts";
import type { Correction } from "../workspace/release.ts";
import { describeTampering } from "../workspace/release.ts";
import { byEffective, type StoredRelease, valueOrThrow, type Workspace } from "../workspace/workspace.ts";
import { type Carried, type Change, carry, describeBlend, refuseConflicts } from "./carry.ts";
import { editionsIn, onlyEditions, unite, type Wording, without } from "./editions.ts";

/** A release as it will be once the command has finished. */
export interface PlannedRelease extends Wording {
  readonly effective: string;
  readonly revision?: string;
  readonly corrections?: readonly Correction[];
  /** The stored release that this one was read from, or that it replaces. */
  readonly stored?: StoredRelease;
  /** For each edition, the release that this one was built on, if a merge in git has since put another release before it. */
  readonly builtOnOther?: StoredRelease["follows"];
}

export interface Timeline {
  readonly workspace: Workspace;
  readonly document: string;
  readonly releases: readonly PlannedRelease[];
  /** Is told of each sentence that two amendments have both changed, which someone should read. */
  readonly onBlend?: (blend: Message) => void;
}

/** A day that is later than any release. */
export const LAST_DAY = "9999-12-31";

/** A release's content, without the ids such as @12. Those are given out on releasing, and are not part of what anyone wrote. */
export function wordingOf({ clauses, editions, effective }: StoredRelease): Wording & { readonly effective: string } {
  return {
    clauses: clauses.map(({ id, ...clause }) => (id?.startsWith("@") ? clause : { ...clause, id })),
    tariffs: new Map(Object.entries(editions).map(([edition, { tariff }]) => [edition, tariff])),
    effective,
  };
}

export function lastBefore(releases: readonly StoredRelease[], edition: string, day: string): StoredRelease | undefined {
  return releases.findLast(({ effective, editions }) => effective < day && Object.hasOwn(editions, edition));
}

export async function openTimeline(workspace: Workspace, document: string): Promise<Timeline> {
  const releases = valueOrThrow(await workspace.releases(document));
  const edited = releases.filter(({ intact }) => !intact);
  if (edited.length) throw new InputError(edited.map(describeTampering));
  const plannedReleases = releases.map((stored): PlannedRelease => {
    const otherBases = Object.entries(stored.follows ?? {}).filter(
      ([edition, followed]) => followed?.checksum !== lastBefore(releases, edition, stored.effective)?.checksum,
    );
    const { revision, corrections } = stored;
    return {
      ...wordingOf(stored),
      revision,
      corrections,
      stored,
      builtOnOther: otherBases.length ? Object.fromEntries(otherBases) : undefined,
    };
  });
  return { workspace, document, releases: plannedReleases };
}

export const hasAnyEdition = (planned: Wording, editions: readonly string[]): boolean =>
  editions.some((edition) => planned.tariffs.has(edition));

/** The editions as they are in force on a day. One that is not released by then is taken from `otherwise`, or left out. */
export function inForce({ releases }: Timeline, day: string, editions: readonly string[], otherwise?: Wording): Wording {
  const sources = editions.map(
    (edition) => releases.findLast((planned) => planned.effective <= day && planned.tariffs.has(edition)) ?? otherwise,
  );
  const served = (source: Wording): string[] => editions.filter((_, at) => sources[at] === source);
  const { clauses, tariffs, effective } = unite(
    [...new Set(sources)].flatMap((source) => (source ? onlyEditions(source, served(source)) : [])),
  );
  return { clauses, tariffs, effective };
}

/** What is in force the day before `wording` takes effect. */
export function inForceBefore(timeline: Timeline, wording: Wording, effective: string): Wording {
  return inForce(timeline, addDays(effective, -1), editionsIn(wording), { ...wording, effective: undefined });
}

/** The text that a release amended. That is the release before it, unless a merge in git has put another in between. */
export async function builtOn(timeline: Timeline, planned: PlannedRelease): Promise<Wording> {
  const { workspace, document } = timeline;
  const known = [...(await workspace.releases(document)).value, ...(await workspace.superseded(document)).value];
  const otherBases = Object.entries(planned.builtOnOther ?? {}).filter(([edition]) => planned.tariffs.has(edition));
  const followed = otherBases.map(([edition, link]) => {
    if (!link) return onlyEditions(planned, [edition]);
    const release =
      known.find(({ checksum }) => checksum === link.checksum) ??
      refuse(
        say(
          `It follows a release of ${link.effective} that is neither in versions/ nor in versions/superseded/.`,
          `元になった ${link.effective} のリリースが、versions/ にも versions/superseded/ にもありません。`,
        ),
        say(
          "Restore that file from git into versions/superseded/.",
          "そのファイルを git から versions/superseded/ に戻してください。",
        ),
        planned.stored?.file,
      );
    return onlyEditions(wordingOf(release), [edition]);
  });
  return unite([
    without(inForceBefore(timeline, planned, planned.effective), Object.keys(planned.builtOnOther ?? {})),
    ...followed,
  ]);
}

/** Removes these editions from the releases of that day. A release that also has other editions stays, with only those. */
export function withoutRelease(timeline: Timeline, day: string, editions: readonly string[]): Timeline {
  const releases = timeline.releases.flatMap((planned) => {
    if (planned.effective !== day || !hasAnyEdition(planned, editions)) return planned;
    const rest = without(planned, editions);
    return rest.tariffs.size ? { ...planned, ...rest, effective: day } : [];
  });
  return { ...timeline, releases };
}

export function withRelease(timeline: Timeline, planned: PlannedRelease): Timeline {
  return { ...timeline, releases: [...timeline.releases, planned].sort(byEffective) };
}

/** The name of the revision that announces a release, if one does. */
export function revisionOf({ workspace, document }: Timeline, planned: PlannedRelease): string | undefined {
  if (planned.revision !== undefined && workspace.revisionNames().includes(planned.revision)) return planned.revision;
  return workspace
    .revisionsOf(document, editionsIn(planned), planned.effective)
    .find(({ name }) => !workspace.hasDraft(document, name))?.name;
}

/** The name by which a message refers to a release: that of its revision, or else DOC@DATE. */
export function nameOf(timeline: Timeline, planned: PlannedRelease): string {
  return revisionOf(timeline, planned) ?? spellVersionName({ document: timeline.document, date: planned.effective });
}

/** The advice for a conflict with a release: withdraw it, run the command again if `again` is set, and release it anew. */
export function adviceToWithdraw(timeline: Timeline, planned: PlannedRelease, again = true): Message {
  const known = revisionOf(timeline, planned);
  const name = known ?? "NAME";
  const documents = editionsIn(planned).map((edition) => spellVersionName({ document: timeline.document, edition }));
  const fields = `effective: ${planned.effective}, documents: [${documents.join(", ")}]`;
  return say(
    `${known ? "Run" : `Give that release a revision, clauses/revisions/NAME.yaml (${fields}), and run`} "yakkan withdraw ${name}"${again ? ", and this command again" : ""}. Then "yakkan draft ${name} --update" marks the conflict: settle it, and run "yakkan release --revision ${name}".`,
    `${known ? "" : `そのリリースの改定ファイル clauses/revisions/NAME.yaml（${fields}）を作り、`}「yakkan withdraw ${name}」で草案に戻して${again ? "から、もう一度実行して" : ""}ください。その後「yakkan draft ${name} --update」で示される競合を解消し、「yakkan release --revision ${name}」で確定します。`,
  );
}

/** Brings a change into the releases that are later than `after`, up to and including the day `until`. */
export function carryForward(timeline: Timeline, change: Change, after: string, until: string = LAST_DAY): Timeline {
  const releases = timeline.releases.map((planned) => {
    if (planned.effective <= after || planned.effective > until) return planned;
    const carried = carry(change, planned, nameOf(timeline, planned));
    for (const blend of carried.blended) timeline.onBlend?.(describeBlend(blend, carried.names));
    return mergedRelease(planned, carried, adviceToWithdraw(timeline, planned));
  });
  return { ...timeline, releases };
}

/** The release with the text of a merge. If the merge has conflicts, it refuses and gives `remedy` as the advice. */
export function mergedRelease(planned: PlannedRelease, carried: Carried, remedy: Message): PlannedRelease {
  return { ...planned, ...refuseConflicts(carried, remedy, planned.stored?.file), effective: planned.effective };
}

/** Refuses a day on which one of the editions already has a release, since an edition can have only one a day. */
export function checkDayIsFree(timeline: Timeline, day: string, editions: readonly string[], otherDay: Message): void {
  const taken = timeline.releases.find((planned) => planned.effective === day && hasAnyEdition(planned, editions));
  if (!taken) return;
  const name = nameOf(timeline, taken);
  refuse(
    say(`There is already a release of ${day}: ${name}.`, `${day} のリリースはすでにあります（${name}）。`),
    say(
      `${otherDay.en} Or move that one: "yakkan postpone ${name} --to DATE".`,
      `${otherDay.ja}既存のリリースを動かす場合は「yakkan postpone ${name} --to 日付」を実行します。`,
    ),
    taken.stored?.file,
  );
}
