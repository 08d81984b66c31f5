// An amendment is what a revision announces for one edition: the text of the day before it takes effect, compared with that of
// the day.

import { type Comparison, type Entry, isChanged } from "../../compare/comparison.ts";
import type { Block } from "../../document/document.ts";
import { inFile, refuse, say } from "../../document/message.ts";
import { titleOf } from "../../document/title.ts";
import { addDays } from "../../japanese/calendar.ts";
import { EFFECTIVE } from "../../source/bindings.ts";
import { documentOf } from "../../source/edition.ts";
import { spellVersionName } from "../../source/names.ts";
import { withExistingFormulas } from "../../tariff/existing.ts";
import { NO_TARIFF, own } from "../../tariff/tariff.ts";
import { lendersOf, type Pending } from "../../workspace/lenders.ts";
import type { Revision } from "../../workspace/revision.ts";
import { namesEdition } from "../../workspace/revision.ts";
import {
  bindWorking,
  compareTariffs,
  compareVersions,
  editionsOf,
  releasedVersion,
  releasesOf,
  type Version,
  versionOf,
} from "../../workspace/version.ts";
import { readable, termsFile, type Workspace } from "../../workspace/workspace.ts";
import { proposed } from "../draft.ts";
import type { Wording } from "../editions.ts";
import { editionsNamed, isOfAnother, revisedDocuments } from "../revised-documents.ts";
import { documentsBorrowing } from "../shared-values.ts";
import { textOf } from "../texts.ts";
import { wordingOf } from "../timeline.ts";
import { bindWording } from "../write-releases.ts";
import { withRetouches } from "./retouches.ts";

export interface Amendment {
  readonly old: Version;
  readonly new: Version;
  readonly comparison: Comparison;
}

export function amendmentBetween(workspace: Workspace, old: Version, now: Version): Amendment {
  return workspace.onceForTexts(`amendment ${old.text.name} ${now.text.name} ${now.edition} ${now.effective}`, () => ({
    old,
    new: now,
    comparison: compareVersions(old, now),
  }));
}

/** Treats a comparison of two files outside any workspace as an amendment. */
export function looseAmendment(comparison: Comparison): Amendment {
  const versionFor = (text: Version["text"]): Version => ({
    document: text.name.replace(/^.*[\\/]|\.\w+$/g, ""),
    edition: "",
    draft: false,
    text,
    tariff: NO_TARIFF,
  });
  return { old: versionFor(comparison.old), new: versionFor(comparison.new), comparison };
}

export const nameOfVersion = ({ text, document, edition }: Version): string =>
  titleOf(text) ?? spellVersionName({ document, edition });

/** The version's title. If one of `others` has the same title, the name that tells them apart is added: 利用規約（東日本）. */
export function nameAmong(version: Version, others: readonly Version[]): string {
  const { document, edition } = version;
  const title = nameOfVersion(version);
  const namesakes = others.filter(
    (other) => (other.document !== document || other.edition !== edition) && nameOfVersion(other) === title,
  );
  if (!namesakes.length) return title;
  const isEditionEnough = edition && namesakes.every((other) => other.edition !== edition);
  return `${title}（${isEditionEnough ? edition : spellVersionName({ document, edition })}）`;
}

/** The name of an amendment in a notice that tells of `all` the amendments. */
export const nameOfAmendment = (amendment: Amendment, all: readonly Amendment[]): string =>
  nameAmong(
    amendment.new,
    all.map((other) => other.new),
  );

/** Whether an entry is a change other than the new effective date, which every release has. */
export function isSubstantive(entry: Entry): boolean {
  const values = (block: Block | undefined): string =>
    JSON.stringify(
      block?.bindings?.filter(({ name }) => name !== EFFECTIVE).map(({ start, end }) => block.text.slice(start, end)),
    );
  return isChanged(entry) && (entry.kinds.join() !== "parameter" || values(entry.old?.block) !== values(entry.new?.block));
}

export function changesSomething({ comparison }: Amendment): boolean {
  return comparison.entries.some(isSubstantive) || comparison.parameters.length > 0 || comparison.formulas.length > 0;
}

/** A draft as it would be released. Otherwise it would seem to undo whatever has been released since it was made. */
function proposedFor(workspace: Workspace, revision: Revision, document: string): Promise<Wording | undefined> {
  return workspace.onceForTexts(`proposed ${document} ${revision.name}`, async () => {
    const revised = (await revisedDocuments(workspace, revision)).find(({ timeline }) => timeline.document === document);
    return revised && (revised.drafted ? proposed(revised, revision) : textOf(workspace, document));
  });
}

/** One edition of a text as it will read once the revision is released, with the values that it borrows from the other drafts. */
async function comingVersion(
  workspace: Workspace,
  revision: Revision,
  { document, edition }: Pick<Version, "document" | "edition">,
  wording: Wording,
): Promise<Version | undefined> {
  const { name, effective } = revision;
  const pending: Pending = async (other) => (await proposedFor(workspace, revision, other))?.tariffs;
  const lenders = await lendersOf(workspace, wording.clauses, effective, pending);
  const bound = own(bindWording({ ...wording, effective }, lenders).editions, edition);
  if (!bound) return undefined;
  const text = documentOf(termsFile(document, name), wording.clauses, edition, bound);
  return { document, edition, effective, draft: true, text, tariff: bound.tariff };
}

/** What a revision that is not yet released will do to the editions that it does not name, by the values that they borrow. */
async function borrowersAmended(workspace: Workspace, revision: Revision): Promise<Amendment[]> {
  const amendments: Amendment[] = [];
  for (const document of (await workspace.isReleased(revision.name)) ? [] : await documentsBorrowing(workspace))
    for (const edition of await editionsOf(workspace, document)) {
      const release = (await releasesOf(workspace, document, edition)).findLast(
        ({ effective }) => effective <= revision.effective,
      );
      if (!release || release.effective === revision.effective || namesEdition(revision, document, edition)) continue;
      const old = releasedVersion(workspace, document, release, edition);
      const now = await comingVersion(workspace, revision, old, wordingOf(release));
      if (now) amendments.push(amendmentBetween(workspace, old, now));
    }
  return amendments;
}

/** The amendment, in which the old version has the formulas that the revision says applied already. */
export function withExisting(amendment: Amendment, { existing_formulas: names }: Revision): Amendment {
  const tariff = withExistingFormulas(amendment.old.tariff, amendment.new.tariff, names);
  if (tariff === amendment.old.tariff) return amendment;
  const old = { ...amendment.old, tariff };
  return { old, new: amendment.new, comparison: { ...amendment.comparison, ...compareTariffs(tariff, amendment.new.tariff) } };
}

/** What a revision does to one edition, before any retouch. It is undefined if nothing changes there. */
export function amendmentIn(
  workspace: Workspace,
  revision: Revision,
  { document, edition }: Pick<Version, "document" | "edition">,
  isOnlyEdition: boolean = false,
): Promise<Amendment | undefined> {
  return workspace.onceForTexts(`amended ${revision.name} ${document}/${edition} ${isOnlyEdition}`, async () => {
    const found = await amendmentOf(workspace, document, edition, revision, isOnlyEdition);
    const amendment = found && withExisting(found, revision);
    return amendment && changesSomething(amendment) ? amendment : undefined;
  });
}

/**
 * `isOnlyEdition` is false if the revision names a whole document of several editions. This edition may then have no part in it.
 */
async function amendmentOf(
  workspace: Workspace,
  document: string,
  edition: string,
  revision: Revision,
  isOnlyEdition: boolean,
): Promise<Amendment | undefined> {
  const { effective } = revision;
  const releases = await releasesOf(workspace, document, edition);
  const dates = releases.map((release) => release.effective);
  const dayBefore = (): Promise<Version> => versionOf(workspace, { document, edition, date: addDays(effective, -1) });
  if (workspace.hasDraft(document, revision.name)) {
    const wording = await proposedFor(workspace, revision, document);
    const now = wording && (await comingVersion(workspace, revision, { document, edition }, wording));
    return now && (isOnlyEdition || dates.some((date) => date < effective))
      ? amendmentBetween(workspace, await dayBefore(), now)
      : undefined;
  }
  const released = releases.find((release) => release.effective === effective);
  if (released && (await isOfAnother(workspace, released, revision))) return undefined;
  if (!released && (await workspace.isReleased(revision.name))) return undefined;
  const hasOnlyLater = !released && dates.some((date) => date > effective);
  if (
    !isOnlyEdition &&
    (hasOnlyLater || !dates.some((date) => date < effective) || (!released && !workspace.params(document).tariffs.has(edition)))
  )
    return undefined;
  const name = spellVersionName({ document, edition });
  if (hasOnlyLater)
    refuse(
      say(
        `${name} has no release of ${effective}, but has a later one.`,
        `${name} には ${effective} のリリースがなく、それより後のリリースがあります。`,
      ),
      say(
        `Set "effective" to one of ${dates.join(", ")}; or, to go in before the later one, run "yakkan draft ${revision.name}".`,
        `effective を ${dates.join("、")} のいずれかにするか、前に入れる改定であれば「yakkan draft ${revision.name}」で草案を作成してください。`,
      ),
    );
  const old = await dayBefore();
  const now = await versionOf(workspace, { document, edition, date: released ? effective : undefined });
  return amendmentBetween(workspace, old, released ? now : (await bindWorking(workspace, document, edition, effective)).value);
}

/** Whether a revision has a draft in which nothing has been changed yet. It has no notice, and that is no mistake. */
export async function isUnedited(workspace: Workspace, name: string): Promise<boolean> {
  const revision = workspace.revision(name).value;
  if (!revision || !workspace.documents().some((document) => workspace.hasDraft(document, name))) return false;
  return (await readable(() => amendmentsOf(workspace, revision)))?.length === 0;
}

/** The amendments that a revision announces. Editions in which nothing changes are left out. */
export function amendmentsOf(workspace: Workspace, revision: Revision): Promise<Amendment[]> {
  return workspace.once(`amendments ${revision.name}`, async () => {
    const found = new Map<string, Amendment>();
    for (const [at, versionName] of revision.documents.entries()) {
      try {
        const { document, editions } = await editionsNamed(workspace, revision, versionName);
        for (const edition of editions) {
          const amendment = await amendmentIn(workspace, revision, { document, edition }, editions.length === 1);
          if (amendment) found.set(spellVersionName({ document, edition }), amendment);
        }
      } catch (error) {
        throw inFile(revision.yaml.file, error, revision.yaml.lineOf(["documents", at]));
      }
    }
    const borrowers = await workspace.onceForTexts(`borrowers ${revision.name}`, () => borrowersAmended(workspace, revision));
    return withRetouches(workspace, revision, [...found.values(), ...borrowers.filter(changesSomething)]);
  });
}
