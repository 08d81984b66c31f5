// What a revision announces: for each edition, the day before it takes effect against that day.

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
import { bindWording } from "../seal.ts";
import { editionsNamed, type Subject, subjectsOf } from "../subject.ts";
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

/** Two files, as if they were versions. */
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

/** Its title, and where one of `others` has that too, the name that tells them apart: 利用規約（東日本）. */
export function nameAmong(version: Version, others: readonly Version[]): string {
  const { document, edition } = version;
  const title = nameOfVersion(version);
  const namesakes = others.filter(
    (other) => (other.document !== document || other.edition !== edition) && nameOfVersion(other) === title,
  );
  if (!namesakes.length) return title;
  const editionTells = edition && namesakes.every((other) => other.edition !== edition);
  return `${title}（${editionTells ? edition : spellVersionName({ document, edition })}）`;
}

/** What to call an amendment that is told beside `all`. */
export const nameOfAmendment = (amendment: Amendment, all: readonly Amendment[]): string =>
  nameAmong(
    amendment.new,
    all.map((other) => other.new),
  );

/** A change other than the new effective date, which every release has. */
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

/** A draft as it would be released, so that what has gone in since it was made is not told as undone. */
async function draftedVersion(
  workspace: Workspace,
  revision: Revision,
  document: string,
  edition: string,
): Promise<Version | undefined> {
  const { name, effective } = revision;
  const wording = await workspace.once(`proposed ${document} ${name}`, async () => {
    const subject = (await subjectsOf(workspace, revision)).find(({ line }) => line.document === document) as Subject;
    return proposed(subject, revision);
  });
  const bound = own(bindWording(wording).editions, edition);
  if (!bound) return undefined;
  const text = documentOf(termsFile(document, name), wording.clauses, edition, bound);
  return { document, edition, effective, draft: true, text, tariff: bound.tariff };
}

/** `sole` is false when the edition is only one of all that a bare name covers, and may have no part in the revision. */
async function amendmentOf(
  workspace: Workspace,
  document: string,
  edition: string,
  revision: Revision,
  sole: boolean,
): Promise<Amendment | undefined> {
  const { effective } = revision;
  const dates = (await releasesOf(workspace, document, edition)).map((release) => release.effective);
  const dayBefore = (): Promise<Version> => versionOf(workspace, { document, edition, date: addDays(effective, -1) });
  if (workspace.drafts(document).includes(revision.name)) {
    const now = await draftedVersion(workspace, revision, document, edition);
    return now && (sole || dates.some((date) => date < effective))
      ? amendmentBetween(workspace, await dayBefore(), now)
      : undefined;
  }
  const released = dates.includes(effective);
  const overtaken = !released && dates.some((date) => date > effective);
  if (
    !sole &&
    (overtaken || !dates.some((date) => date < effective) || (!released && !workspace.params(document).tariffs.has(edition)))
  )
    return undefined;
  const name = spellVersionName({ document, edition });
  if (overtaken)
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

/** Editions in which nothing changes are left out. */
export function amendmentsOf(workspace: Workspace, revision: Revision): Promise<Amendment[]> {
  return workspace.once(`amendments ${revision.name}`, async () => {
    const found = new Set<Amendment>();
    for (const [at, spelt] of revision.documents.entries()) {
      try {
        const { document, editions } = await editionsNamed(workspace, revision, spelt);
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
