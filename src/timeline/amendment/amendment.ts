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
import { NO_TARIFF, own } from "../../tariff/tariff.ts";
import type { Revision } from "../../workspace/revision.ts";
import { bindWorking, compareVersions, releasesOf, type Version, versionOf } from "../../workspace/version.ts";
import { termsFile, type Workspace } from "../../workspace/workspace.ts";
import { proposed } from "../draft.ts";
import { editionsNamed, type RevisedDocument, revisedDocuments } from "../revised-documents.ts";
import { bindWording } from "../write-releases.ts";
import { withRetouches } from "./retouches.ts";

export interface Amendment {
  readonly old: Version;
  readonly new: Version;
  readonly comparison: Comparison;
}

export function amendmentBetween(workspace: Workspace, old: Version, now: Version): Amendment {
  return workspace.once(`amendment ${old.text.name} ${now.text.name} ${now.edition} ${now.effective}`, () => ({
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
async function draftedVersion(
  workspace: Workspace,
  revision: Revision,
  document: string,
  edition: string,
): Promise<Version | undefined> {
  const { name, effective } = revision;
  const wording = await workspace.once(`proposed ${document} ${name}`, async () => {
    const revised = (await revisedDocuments(workspace, revision)).find(
      ({ timeline }) => timeline.document === document,
    ) as RevisedDocument;
    return proposed(revised, revision);
  });
  const bound = own(bindWording(wording).editions, edition);
  if (!bound) return undefined;
  const text = documentOf(termsFile(document, name), wording.clauses, edition, bound);
  return { document, edition, effective, draft: true, text, tariff: bound.tariff };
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
  const dates = (await releasesOf(workspace, document, edition)).map((release) => release.effective);
  const dayBefore = (): Promise<Version> => versionOf(workspace, { document, edition, date: addDays(effective, -1) });
  if (workspace.hasDraft(document, revision.name)) {
    const now = await draftedVersion(workspace, revision, document, edition);
    return now && (isOnlyEdition || dates.some((date) => date < effective))
      ? amendmentBetween(workspace, await dayBefore(), now)
      : undefined;
  }
  const released = dates.includes(effective);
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

/** The amendments that a revision announces. Editions in which nothing changes are left out. */
export function amendmentsOf(workspace: Workspace, revision: Revision): Promise<Amendment[]> {
  return workspace.once(`amendments ${revision.name}`, async () => {
    const found = new Set<Amendment>();
    for (const [at, versionName] of revision.documents.entries()) {
      try {
        const { document, editions } = await editionsNamed(workspace, revision, versionName);
        for (const edition of editions) {
          const amendment = await amendmentOf(workspace, document, edition, revision, editions.length === 1);
          if (amendment && changesSomething(amendment)) found.add(amendment);
        }
      } catch (error) {
        throw inFile(revision.yaml.file, error, revision.yaml.lineOf(["documents", at]));
      }
    }
    return withRetouches(workspace, revision, [...found]);
  });
}
