// A workspace is read through the interface `Files`, so that the same code serves a folder on disk and a commit in git.

import { inFile, problemsOf, refuse, say } from "../document/message.ts";
import { suggest } from "../document/suggest.ts";
import { rememberedByKey, rememberedFor } from "../japanese/remembered.ts";
import { decode } from "../read/decode.ts";
import { checkName, isName, parseVersionName, SOLE_EDITION, type VersionName } from "../source/names.ts";
import { NO_PARAMS, type Params, readParams } from "../source/params.ts";
import type { Rename } from "../source/rename.ts";
import { type Clause, readTerms, type Terms } from "../source/terms.ts";
import { parseYaml, textOfFile, validate } from "../source/yaml.ts";
import { namesUnder } from "./listing.ts";
import { findingsOf, type Loaded } from "./loaded.ts";
import { type ParsedRelease, parseRelease, type Release, type Supersession, supersessionSchema } from "./release.ts";
import { renamesIn, withCurrentNames } from "./renames.ts";
import { namesEdition, type Revision, revisionSchema } from "./revision.ts";
import { SETTINGS_FILE, type Settings, settingsSchema } from "./settings.ts";
import { isOutdated, type StoredTree, upgradeClauses, upgradeReleases } from "./upgrade/upgrade.ts";

export { findingsOf, type Loaded, valueOrThrow } from "./loaded.ts";

/** Paths are relative to the workspace, with forward slashes. Names are composed (NFC), however they are stored. */
export interface Files {
  read(path: string): Uint8Array | undefined;
  /** The names in a folder, sorted; none if there is no such folder. */
  list(folder: string): readonly string[];
}

export interface StoredRelease extends ParsedRelease {
  readonly file: string;
}

export interface SupersededRelease extends StoredRelease {
  /** Why it was superseded. This is undefined if the note beside it is missing or damaged. */
  readonly why?: Supersession;
}

/** A file to write: text, or bytes such as a Word file or text that is not in UTF-8. Without `content`, the file is deleted. */
export interface FileChange {
  readonly path: string;
  readonly content: string | Uint8Array | undefined;
}

/** 2025-04-01.json, but no hidden file. */
const RELEASE_FILE = /^[^.].*\.json$/;
export const REVISIONS = "revisions";
/** The folder of the working text or, if `draft` is given, of that revision's draft. */
export const textFolder = (document: string, draft?: string): string =>
  `clauses/${document}${draft === undefined ? "" : `/drafts/${draft}`}`;
export const termsFile = (document: string, draft?: string): string => `${textFolder(document, draft)}/terms.md`;
export const paramsFile = (document: string, draft?: string): string => `${textFolder(document, draft)}/params.yaml`;
export const supersededFolder = (document: string): string => `${versionsFolder(document)}/superseded`;
/** The note beside a superseded release. */
export const whyFile = (file: string): string => file.replace(/\.json$/, ".why.yaml");
export const versionsFolder = (document: string): string => `clauses/${document}/versions`;

/** Enough of a checksum to tell apart the superseded releases of one day. */
const SHORT_CHECKSUM = 8;
export const shortChecksum = ({ checksum }: ParsedRelease): string => checksum.slice(-SHORT_CHECKSUM);

export const byEffective = (a: Pick<Release, "effective">, b: Pick<Release, "effective">): number =>
  Number(a.effective > b.effective) - Number(a.effective < b.effective);

/** The page makes a new workspace at every save, in which a file that has not changed has the same bytes. */
const releaseIn = rememberedFor(async (bytes: Uint8Array) => parseRelease(decode(bytes).text));

/** clauses/revisions/値上げ.yaml, or its retouch file */
const OF_REVISION = new RegExp(`^clauses/${REVISIONS}/[^/]+$`);
/** All that the revisions' files say of which texts are compared. */
const datingOf = (workspace: Workspace): string =>
  JSON.stringify(workspace.revisions().map((one) => [one.name, one.effective, one.documents, one.existing_formulas]));

export class Workspace {
  readonly files: Files;
  /** While a plan is made, the workspace as it will be afterwards. Values that are shared between documents are read there. */
  readonly valuesFrom?: Workspace;
  readonly #known = rememberedByKey();
  #knownOfTexts = rememberedByKey();

  constructor(files: Files, valuesFrom?: Workspace) {
    this.files = files;
    this.valuesFrom = valuesFrom;
  }

  /** Remembers the result under `key`, so that each file is read and each thing is derived only once. */
  once<T>(key: string, derive: () => T): T {
    return this.#known(key, derive);
  }

  /** The same, for what follows from the documents and `datingOf` alone. It outlasts an edit of a notice or of its retouches. */
  onceForTexts<T>(key: string, derive: () => T): T {
    return this.#knownOfTexts(key, derive);
  }

  /** The workspace of `files`, which differ from this one's only at the `changed` paths. */
  followedBy(files: Files, changed: readonly string[]): Workspace {
    const next = new Workspace(files);
    if (changed.every((path) => OF_REVISION.test(path)) && datingOf(this) === datingOf(next))
      next.#knownOfTexts = this.#knownOfTexts;
    return next;
  }

  documents(): readonly string[] {
    const holdsDocument = (name: string): boolean =>
      this.files.list(`clauses/${name}`).some((entry) => entry === "terms.md" || entry === "versions");
    return this.once("documents", () =>
      this.files.list("clauses").filter((name) => name !== REVISIONS && isName(name) && holdsDocument(name)),
    );
  }

  /** Returns the name in its composed form, and refuses an unknown one. */
  checkDocument(name: string): string {
    const found = this.documents().find((known) => known === checkName(name));
    return (
      found ??
      refuse(
        say(`There is no document "${name}" in clauses/.`, `clauses/ に文書「${name}」はありません。`),
        suggest(name, this.documents()),
      )
    );
  }

  settings(): Loaded<Settings> {
    return this.once(SETTINGS_FILE, () => {
      const yaml = parseYaml(this.files.read(SETTINGS_FILE) ?? "", SETTINGS_FILE);
      const findings = [...yaml.findings];
      return { value: validate(yaml, settingsSchema, findings) ?? {}, findings };
    });
  }

  /** The revisions for which the document has a draft, whether or not their files still exist. */
  drafts(document: string): readonly string[] {
    return this.files
      .list(`clauses/${document}/drafts`)
      .filter((name) => isName(name) && this.files.list(textFolder(document, name)).includes("terms.md"));
  }

  hasDraft(document: string, revision: string): boolean {
    return this.drafts(document).includes(revision);
  }

  /** The revision's name if the document has a draft for it. Undefined stands for the working text. */
  draftFor(document: string, revision: string): string | undefined {
    return this.hasDraft(document, revision) ? revision : undefined;
  }

  terms(document: string, draft?: string): Promise<Terms> {
    const file = termsFile(document, draft);
    return this.onceForTexts(file, async () => {
      const bytes =
        this.files.read(file) ??
        refuse(
          say("No such file.", "ファイルが見つかりません。"),
          say("Restore it, or name a release with @DATE.", "ファイルを元に戻すか、@日付 でリリースを指定してください。"),
          file,
        );
      return readTerms(textOfFile(bytes, file), file);
    });
  }

  params(document: string, draft?: string): Params {
    const file = paramsFile(document, draft);
    return this.onceForTexts(file, () => {
      const bytes = this.files.read(file);
      return bytes ? readParams(parseYaml(bytes, file)) : NO_PARAMS;
    });
  }

  /** The editions of the working text or of a draft. There are none if its terms.md is missing. */
  editions(document: string, draft?: string): string[] {
    return this.files.read(termsFile(document, draft)) ? [...this.params(document, draft).tariffs.keys()] : [];
  }

  renames(): Loaded<readonly Rename[]> {
    return this.once("renames", () => renamesIn(this.files));
  }

  /** The document's releases, oldest first. Their names, and the trees of an older outliner, are brought up to date. */
  releases(document: string): Promise<Loaded<readonly StoredRelease[]>> {
    return this.#releasesIn(document, versionsFolder(document));
  }

  /** The releases that were replaced or withdrawn, in the order of their effective dates. */
  async superseded(document: string): Promise<Loaded<readonly SupersededRelease[]>> {
    const { value, findings } = await this.#releasesIn(document, supersededFolder(document));
    const whyOf = (file: string): Supersession | undefined =>
      this.once(file, () => supersessionSchema.safeParse(parseYaml(this.files.read(file) ?? "", file).data).data);
    return { value: value.map((release) => ({ ...release, why: whyOf(whyFile(release.file)) })), findings };
  }

  /** A tree of one edition that was kept outside the workspace, as in a Word file, outlined as the drafts and working text are. */
  async upgraded(document: string, tree: StoredTree): Promise<readonly Clause[]> {
    if (!isOutdated(tree)) return tree.clauses;
    const texts = await Promise.all([...this.drafts(document), undefined].map((draft) => termsIfReadable(this, document, draft)));
    return upgradeClauses(
      tree,
      [SOLE_EDITION],
      texts.filter((text) => text !== undefined),
    );
  }

  #releasesIn(document: string, folder: string): Promise<Loaded<readonly StoredRelease[]>> {
    return this.onceForTexts(folder, async () => {
      const value: StoredRelease[] = [];
      const renames = this.renames();
      const findings = [...renames.findings];
      for (const name of this.files.list(folder).filter((entry) => RELEASE_FILE.test(entry))) {
        const file = `${folder}/${name}`;
        try {
          const release = withCurrentNames(await releaseIn(this.files.read(file) ?? new Uint8Array()), renames.value, document);
          value.push({ ...release, file, intact: release.intact && name.startsWith(`${release.effective}.`) });
        } catch (error) {
          findings.push(...findingsOf(inFile(file, error), "edited-release"));
        }
      }
      value.sort(byEffective);
      if (!value.some(isOutdated)) return { value, findings };
      const timeline = folder === versionsFolder(document) ? undefined : (await this.releases(document)).value;
      return { value: upgradeReleases(value, await termsIfReadable(this, document), timeline), findings };
    });
  }

  revisionNames(): readonly string[] {
    return this.files.list(`clauses/${REVISIONS}`).flatMap((name) => /^([^.].*)\.ya?ml$/.exec(name)?.[1] ?? []);
  }

  /** Reads DOC/EDITION@DATE or DOC@REVISION. A revision may have a name that looks like a date, such as 20250401. */
  versionName(text: string): VersionName {
    return parseVersionName(text, [...this.revisionNames(), ...this.drafts(parseVersionName(text).document)]);
  }

  revision(name: string): Loaded<Revision | undefined> {
    return this.once(`revision ${name}`, () => {
      const entry = this.files.list(`clauses/${REVISIONS}`).find((known) => known === `${name}.yaml` || known === `${name}.yml`);
      if (!entry)
        refuse(
          say(`There is no revision "${name}" in clauses/revisions/.`, `clauses/revisions/ に改定「${name}」はありません。`),
          suggest(name, this.revisionNames()),
        );
      const file = `clauses/${REVISIONS}/${entry}`;
      const yaml = parseYaml(this.files.read(file) ?? "", file);
      const findings = [...yaml.findings];
      const fields = validate(yaml, revisionSchema, findings);
      return { value: fields && { ...fields, name, yaml }, findings };
    });
  }

  /** The revisions whose files can be read, in the order of their effective dates. */
  revisions(): readonly Revision[] {
    return this.once("revisions", () =>
      this.revisionNames()
        .flatMap((name) => this.revision(name).value ?? [])
        .sort(byEffective),
    );
  }

  /** Whether `release --revision` has been run for it. An edition that it names and did not change has no release of its day. */
  async isReleased(revision: string): Promise<boolean> {
    const all = await Promise.all(this.documents().map((document) => this.releases(document)));
    return all.some(({ value }) => value.some((release) => release.revision === revision));
  }

  /** The revisions that take effect on `day` and name any of these editions of the document. */
  revisionsOf(document: string, editions: readonly string[], day: string): Revision[] {
    return this.revisions().filter(
      (one) => one.effective === day && editions.some((edition) => namesEdition(one, document, edition)),
    );
  }
}

/** The workspace as it will be once a plan is carried out. Of two changes to one path, the later counts. */
export function afterChanges(workspace: Workspace, changes: readonly FileChange[]): Workspace {
  if (!changes.length) return workspace;
  const changed = new Map(changes.map(({ path, content }) => [path, content]));
  const read = (path: string): Uint8Array | undefined => {
    const content = changed.has(path) ? changed.get(path) : workspace.files.read(path);
    return typeof content === "string" ? new TextEncoder().encode(content) : content;
  };
  const list = (folder: string): string[] => {
    const prefix = folder && `${folder}/`;
    const touched = namesUnder(folder, changed.keys());
    const stays = (name: string): boolean =>
      !touched.includes(name) || changed.get(prefix + name) !== undefined || list(prefix + name).length > 0;
    return [...new Set([...workspace.files.list(folder), ...touched])].filter(stays).sort();
  };
  return new Workspace({ read, list });
}

/** Gives undefined if a mistake in the workspace stops `read`. `check` reports that mistake with the document that has it. */
export async function readable<T>(read: () => Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    problemsOf(error);
    return undefined;
  }
}

export const termsIfReadable = (workspace: Workspace, document: string, draft?: string): Promise<Terms | undefined> =>
  readable(() => workspace.terms(document, draft));
