// A document's time line while a command rearranges it: its releases as wordings, oldest first. seal.ts makes files of it again.

import { InputError, type Message, refuse, say } from "../document/message.ts";
import { addDays } from "../japanese/calendar.ts";
import { spellVersionName } from "../source/names.ts";
import type { Correction } from "../workspace/release.ts";
import { names } from "../workspace/revision.ts";
import { byEffective, describeTampering, type StoredRelease, sound, type Workspace } from "../workspace/workspace.ts";
import { agreed, type Change, carry } from "./carry.ts";
import { editionsIn, only, unite, type Wording, without } from "./editions.ts";

/** A release as it is to be. */
export interface Step extends Wording {
  readonly effective: string;
  readonly revision?: string;
  readonly corrections?: readonly Correction[];
  /** The release that it is, or takes the place of. */
  readonly stored?: StoredRelease;
  /** By edition, the release that it was built on, where a merge in git has since put another before it. */
  readonly astray?: StoredRelease["follows"];
}

export interface Line {
  readonly workspace: Workspace;
  readonly document: string;
  readonly steps: readonly Step[];
}

/** Later than any release. */
export const LAST_DAY = "9999-12-31";

/** Without the ids that releases hand out, which are no part of what anyone wrote. */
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

export async function openLine(workspace: Workspace, document: string): Promise<Line> {
  const releases = sound(await workspace.releases(document));
  const edited = releases.filter(({ intact }) => !intact);
  if (edited.length) throw new InputError(edited.map(describeTampering));
  const steps = releases.map((stored): Step => {
    const astray = Object.entries(stored.follows ?? {}).filter(
      ([edition, followed]) => followed?.checksum !== lastBefore(releases, edition, stored.effective)?.checksum,
    );
    const { revision, corrections } = stored;
    return {
      ...wordingOf(stored),
      revision,
      corrections,
      stored,
      astray: astray.length ? Object.fromEntries(astray) : undefined,
    };
  });
  return { workspace, document, steps };
}

export const touches = (step: Wording, editions: readonly string[]): boolean =>
  editions.some((edition) => step.tariffs.has(edition));

/** The editions as in force on a day. Those that were not yet released are as in `otherwise`, or left out. */
export function inForce({ steps }: Line, day: string, editions: readonly string[], otherwise?: Wording): Wording {
  const sources = editions.map(
    (edition) => steps.findLast((step) => step.effective <= day && step.tariffs.has(edition)) ?? otherwise,
  );
  const served = (source: Wording): string[] => editions.filter((_, at) => sources[at] === source);
  const { clauses, tariffs, effective } = unite(
    [...new Set(sources)].flatMap((source) => (source ? only(source, served(source)) : [])),
  );
  return { clauses, tariffs, effective };
}

/** What is in force the day before `wording` takes effect. */
export function before(line: Line, wording: Wording, effective: string): Wording {
  return inForce(line, addDays(effective, -1), editionsIn(wording), { ...wording, effective: undefined });
}

/** The text that a release amended: the one before it, unless it is astray. */
export async function builtOn(line: Line, step: Step): Promise<Wording> {
  const { workspace, document } = line;
  const known = [...(await workspace.releases(document)).value, ...(await workspace.superseded(document)).value];
  const astray = Object.entries(step.astray ?? {}).filter(([edition]) => step.tariffs.has(edition));
  const followed = astray.map(([edition, link]) => {
    if (!link) return only(step, [edition]);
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
        step.stored?.file,
      );
    return only(wordingOf(release), [edition]);
  });
  return unite([without(before(line, step, step.effective), Object.keys(step.astray ?? {})), ...followed]);
}

/** Takes out what is released of these editions on that day. A release of other editions too goes on, with those. */
export function lift(line: Line, day: string, editions: readonly string[]): Line {
  const steps = line.steps.flatMap((step) => {
    if (step.effective !== day || !touches(step, editions)) return step;
    const rest = without(step, editions);
    return rest.tariffs.size ? { ...step, ...rest, effective: day } : [];
  });
  return { ...line, steps };
}

export function place(line: Line, step: Step): Line {
  return { ...line, steps: [...line.steps, step].sort(byEffective) };
}

/** The name of the revision that announces a release, if one does. */
export function revisionOf({ workspace, document }: Line, step: Step): string | undefined {
  if (step.revision !== undefined && workspace.revisionNames().includes(step.revision)) return step.revision;
  return workspace
    .revisions()
    .find(
      (revision) =>
        revision.effective === step.effective &&
        !workspace.drafts(document).includes(revision.name) &&
        editionsIn(step).some((edition) => names(revision, document, edition)),
    )?.name;
}

export function nameOf(line: Line, step: Step): string {
  return revisionOf(line, step) ?? spellVersionName({ document: line.document, date: step.effective });
}

/** How to get a release out of the way of another command, and back again. */
export function byWithdrawing(line: Line, step: Step, again = true): Message {
  const known = revisionOf(line, step);
  const name = known ?? "NAME";
  const documents = editionsIn(step).map((edition) => spellVersionName({ document: line.document, edition }));
  const fields = `effective: ${step.effective}, documents: [${documents.join(", ")}]`;
  return say(
    `${known ? "Run" : `Give that release a revision, clauses/revisions/NAME.yaml (${fields}), and run`} "yakkan withdraw ${name}"${again ? ", and this command again" : ""}. Then "yakkan draft ${name} --update" marks the conflict: settle it, and run "yakkan release --revision ${name}".`,
    `${known ? "" : `そのリリースの改定ファイル clauses/revisions/NAME.yaml（${fields}）を作り、`}「yakkan withdraw ${name}」で草案に戻して${again ? "から、もう一度実行して" : ""}ください。その後「yakkan draft ${name} --update」で示される競合を解消し、「yakkan release --revision ${name}」で確定します。`,
  );
}

/** Brings a change into the releases after one day, up to another. */
export function carryForward(line: Line, change: Change, after: string, until: string = LAST_DAY): Line {
  const steps = line.steps.map((step) =>
    step.effective > after && step.effective <= until
      ? {
          ...step,
          ...agreed(carry(change, step, nameOf(line, step)), byWithdrawing(line, step), step.stored?.file),
          effective: step.effective,
        }
      : step,
  );
  return { ...line, steps };
}

/** An edition has one release a day. */
export function checkFree(line: Line, day: string, editions: readonly string[], otherDay: Message): void {
  const taken = line.steps.find((step) => step.effective === day && touches(step, editions));
  if (!taken) return;
  const name = nameOf(line, taken);
  refuse(
    say(`There is already a release of ${day}: ${name}.`, `${day} のリリースはすでにあります（${name}）。`),
    say(
      `${otherDay.en} Or move that one: "yakkan postpone ${name} --to DATE".`,
      `${otherDay.ja}既存のリリースを動かす場合は「yakkan postpone ${name} --to 日付」を実行します。`,
    ),
    taken.stored?.file,
  );
}
