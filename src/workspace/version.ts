// A version of an edition: the release in force on a day, a draft, or the working text.

import { type CompareOptions, compareDocuments } from "../compare/compare.ts";
import type { Comparison } from "../compare/comparison.ts";
import type { Block, Document } from "../document/document.ts";
import { distinct, type Finding } from "../document/finding.ts";
import { InputError, refuse, say } from "../document/message.ts";
import { suggest } from "../document/suggest.ts";
import { bindEdition, documentOf, type Edition } from "../source/edition.ts";
import { SOLE_EDITION, spellVersionName, type VersionName } from "../source/names.ts";
import { changesBetween, formulaFigures, parameterFigures } from "../tariff/changes.ts";
import { NO_TARIFF, own, type Tariff } from "../tariff/tariff.ts";
import { lendersOf } from "./lenders.ts";
import type { Loaded } from "./loaded.ts";
import { describeTampering } from "./release.ts";
import { namesEdition, type Revision } from "./revision.ts";
import { type StoredRelease, valueOrThrow, type Workspace } from "./workspace.ts";

export interface Version {
  readonly document: string;
  readonly edition: string;
  /** The day on which it takes effect. It is undefined for a working text whose date is not decided. */
  readonly effective?: string;
  /** It is a draft, or a working text that differs from the latest release. */
  readonly draft: boolean;
  readonly text: Document;
  readonly tariff: Tariff;
  /** For a release, `tariff` with the names that it was published with. Billing systems rely on those. */
  readonly published?: Tariff;
}

export async function releasesOf(workspace: Workspace, document: string, edition: string): Promise<StoredRelease[]> {
  return (await workspace.releases(document)).value.filter((release) => own(release.editions, edition));
}

/** The editions in params.yaml, followed by those that only releases still have. */
export async function editionsOf(workspace: Workspace, document: string): Promise<string[]> {
  const released = (await workspace.releases(document)).value.flatMap((release) => Object.keys(release.editions));
  return [...new Set([...workspace.editions(document), ...released])];
}

export function releasedVersion(workspace: Workspace, document: string, release: StoredRelease, edition: string): Version {
  return workspace.onceForTexts(`${release.file} ${edition}`, () => {
    const stored = release.editions[edition] as Edition;
    const { effective } = release;
    return {
      document,
      edition,
      effective,
      draft: false,
      tariff: stored.tariff,
      published: release.storedEditions[edition]?.tariff,
      text: documentOf(spellVersionName({ document, edition, date: effective }), release.clauses, edition, stored),
    };
  });
}

/** Whether a reader, or a billing system, could tell two versions apart. */
function isSameVersion(a: Pick<Version, "text" | "tariff">, b: Pick<Version, "text" | "tariff">): boolean {
  const textKey = (blocks: readonly Block[]): string =>
    JSON.stringify(
      blocks.map(({ label, text, parent, cells, digest }) => [
        label?.text,
        text,
        parent,
        digest,
        cells?.map((cell) => cell.merged),
      ]),
    );
  return (
    textKey(a.text.blocks) === textKey(b.text.blocks) &&
    [parameterFigures, formulaFigures].every((figures) => changesBetween(figures(a.tariff), figures(b.tariff)).length === 0)
  );
}

/** What the bindings of the working text, or of the draft for the revision `draft`, would show on `effective`. */
export async function workingBindings(
  workspace: Workspace,
  document: string,
  edition: string,
  effective: string | undefined,
  draft?: string,
): Promise<Loaded<Edition>> {
  const [terms, params] = [await workspace.terms(document, draft), workspace.params(document, draft)];
  const findings: Finding[] = [];
  // A draft borrows from the other drafts of its revision, and the working text from the other working texts.
  const lenders = await lendersOf(workspace, terms.clauses, draft === undefined ? undefined : effective, (other) =>
    workspace.editions(other, draft).length ? workspace.params(other, draft).tariffs : undefined,
  );
  const value = bindEdition(terms, params, edition, params.tariffs.get(edition) ?? NO_TARIFF, effective, findings, lenders);
  return { value, findings };
}

/** The working text, or the draft for the revision `draft`, as it would read if it took effect on `effective`. */
export async function bindWorking(
  workspace: Workspace,
  document: string,
  edition: string,
  effective: string | undefined,
  draft?: string,
): Promise<Loaded<Version & Edition>> {
  const { value: bound, findings } = await workingBindings(workspace, document, edition, effective, draft);
  const terms = await workspace.terms(document, draft);
  return {
    value: { document, edition, effective, draft: true, ...bound, text: documentOf(terms.file, terms.clauses, edition, bound) },
    findings,
  };
}

/** A draft or the working text, dated by the revision that will release it. An unchanged text has the date of its release. */
export function workingVersion(
  workspace: Workspace,
  document: string,
  edition: string,
  draft?: string,
): Promise<Loaded<Version>> {
  return workspace.onceForTexts(`working ${document}/${edition}@${draft ?? ""}`, async () => {
    if (draft !== undefined)
      return bindWorking(
        workspace,
        document,
        edition,
        workspace.revisions().find(({ name }) => name === draft)?.effective,
        draft,
      );
    const last = (await releasesOf(workspace, document, edition)).at(-1);
    const undated = await bindWorking(workspace, document, edition, last?.effective);
    if (last && isSameVersion(undated.value, releasedVersion(workspace, document, last, edition)))
      return { ...undated, value: { ...undated.value, draft: false } };
    for (const revision of workspace.revisions()) {
      const fits = namesEdition(revision, document, edition) && revision.effective > (last?.effective ?? "");
      if (fits && !workspace.hasDraft(document, revision.name) && !(await workspace.isReleased(revision.name)))
        return bindWorking(workspace, document, edition, revision.effective);
    }
    return bindWorking(workspace, document, edition, undefined);
  });
}

/** Every mistake in a document's terms.md and params.yaml, or in a draft's, across all its editions. */
export function mistakesOf(workspace: Workspace, document: string, draft?: string): Promise<Finding[]> {
  return workspace.onceForTexts(`mistakes ${document}@${draft ?? ""}`, async () => {
    const [terms, params] = [await workspace.terms(document, draft), workspace.params(document, draft)];
    const editions = [...params.tariffs.keys()];
    const unknown = terms.clauses.flatMap(({ editions: limited = [], line }) =>
      limited
        .filter((name) => !editions.includes(name) && !params.isBroken(""))
        .map(
          (name): Finding => ({
            code: "unknown-edition",
            severity: "error",
            path: [],
            file: terms.file,
            line,
            cause: say(`There is no edition "${name}".`, `エディション「${name}」はありません。`),
            remedy: suggest(name, editions.filter(Boolean)),
          }),
        ),
    );
    // A draft's day is known without its text, so no edition's text need be filled in.
    const day = workspace.revisions().find(({ name }) => name === draft)?.effective;
    const bind = (edition: string): Promise<Loaded<unknown>> =>
      draft === undefined
        ? workingVersion(workspace, document, edition)
        : workingBindings(workspace, document, edition, day, draft);
    const bound = await Promise.all(editions.map(bind));
    return distinct([...params.findings, ...terms.findings, ...unknown, ...bound.flatMap(({ findings }) => findings)]);
  });
}

/** Returns the edition that is meant, and refuses one that is not among `known`. The advice keeps `when`, the date or revision that was given. */
export function checkEdition(document: string, edition: string | undefined, known: readonly string[], when?: string): string {
  const wanted = edition ?? SOLE_EDITION;
  if (known.includes(wanted)) return wanted;
  const named = known.filter(Boolean);
  if (edition === undefined)
    refuse(
      say(`${document} has editions: name one.`, `${document} にはエディションがあります。`),
      suggest(
        "",
        named.map((name) => spellVersionName({ document, edition: name, revision: when })),
      ),
    );
  return refuse(
    say(`${document} has no edition "${edition}".`, `${document} にエディション「${edition}」はありません。`),
    named.length ? suggest(edition, named) : say(`Write just ${document}.`, `${document} とだけ書いてください。`),
  );
}

/** The version that DOC@REVISION names when the revision has no draft: the release that was made for it. */
async function undraftedVersion(workspace: Workspace, { document, edition }: VersionName, name: string): Promise<Version> {
  if (!workspace.revisionNames().includes(name))
    refuse(
      say(`"${name}" is not a date, nor a revision.`, `「${name}」は日付でも改定の名前でもありません。`),
      suggest(name, workspace.revisionNames(), say("Write a date as 2024-09-01.", "日付は 2024-09-01 の形式で書いてください。")),
    );
  const revision = valueOrThrow(workspace.revision(name)) as Revision;
  const known = checkEdition(document, edition, await editionsOf(workspace, document), name);
  const versionName = spellVersionName({ document, edition });
  if (!namesEdition(revision, document, known))
    refuse(
      say(`The revision ${name} does not change ${versionName}.`, `改定 ${name} の対象に ${versionName} は含まれていません。`),
      say(
        `Name one of its documents: ${revision.documents.join(", ")}`,
        `対象の文書を指定してください：${revision.documents.join("、")}`,
      ),
    );
  const hasRelease = (await releasesOf(workspace, document, known)).some(({ effective }) => effective === revision.effective);
  if (!hasRelease && !(await workspace.isReleased(name)))
    refuse(
      say(
        `${versionName} has neither a draft nor a release for ${name}.`,
        `${versionName} には、改定 ${name} の草案もリリースもありません。`,
      ),
      say(
        `Leave out @${name} for the working text, or start a draft: yakkan draft ${name}`,
        `作業中の本文は @${name} を付けずに指定します。草案は次のコマンドで作成できます：yakkan draft ${name}`,
      ),
    );
  return versionOf(workspace, { document, edition, date: revision.effective });
}

/** The version that a name such as DOC/EDITION@DATE stands for. */
export async function versionOf(workspace: Workspace, name: VersionName): Promise<Version> {
  const document = workspace.checkDocument(name.document);
  const { date, revision } = name;
  if (revision !== undefined && !workspace.hasDraft(document, revision))
    return undraftedVersion(workspace, { ...name, document }, revision);
  if (date === undefined) {
    valueOrThrow({ value: undefined, findings: await mistakesOf(workspace, document, revision) });
    const edition = checkEdition(document, name.edition, [...workspace.params(document, revision).tariffs.keys()], revision);
    return (await workingVersion(workspace, document, edition, revision)).value;
  }
  valueOrThrow(await workspace.releases(document));
  const edition = checkEdition(document, name.edition, await editionsOf(workspace, document), date);
  const releases = await releasesOf(workspace, document, edition);
  const release = releases.findLast(({ effective }) => effective <= date);
  const [versionName, first] = [spellVersionName({ document, edition }), releases[0]?.effective];
  if (!first)
    refuse(
      say(`${versionName} has no release yet.`, `${versionName} はまだリリースされていません。`),
      say("Leave out @DATE for the working text, or release it first.", "作業中の本文は @日付 を付けずに指定します。"),
    );
  if (!release)
    refuse(
      say(
        `${date} is before the first release of ${versionName}, ${first}.`,
        `${date} は ${versionName} の最初のリリース（${first}）より前です。`,
      ),
      say(`Give ${first} or a later date.`, `${first} 以降の日付を指定してください。`),
    );
  if (!release.intact) throw new InputError(describeTampering(release));
  return releasedVersion(workspace, document, release, edition);
}

export const compareTariffs = (old: Tariff, now: Tariff): Pick<Comparison, "parameters" | "formulas"> => ({
  parameters: changesBetween(parameterFigures(old), parameterFigures(now)),
  formulas: changesBetween(formulaFigures(old), formulaFigures(now)),
});

export function compareVersions(
  old: Pick<Version, "text" | "tariff">,
  now: Pick<Version, "text" | "tariff">,
  options?: CompareOptions,
): Comparison {
  return { ...compareDocuments(old.text, now.text, options), ...compareTariffs(old.tariff, now.tariff) };
}
