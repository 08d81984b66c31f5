// The files that a rename changes: the texts that people edit, the drafts' bases, and the revisions. No release is among them.

import { refuse, say } from "../document/message.ts";
import { type Replacement, replaced } from "../japanese/range.ts";
import { isFields } from "../merge/tariff.ts";
import { replacedInFile } from "../source/file-bytes.ts";
import { isOutdatedBy, type Rename, renameInParams, renameInTerms } from "../source/rename.ts";
import { spellInline } from "../source/rewrite/yaml-edit.ts";
import { replacementsInYaml } from "../source/rewrite/yaml-scalars.ts";
import { textOfFile } from "../source/yaml.ts";
import { allTerms, formulaNamed, givenNamed, nameAmong } from "../tariff/labels.ts";
import { own, type Tariff, termOf } from "../tariff/tariff.ts";
import { keptNames, keptRevisions } from "../workspace/kept-revision.ts";
import { RENAMES_FILE } from "../workspace/renames.ts";
import { documentsOf, impactsOf, type Revision, USAGE } from "../workspace/revision.ts";
import { type FileChange, paramsFile, termsFile, valueOrThrow, type Workspace } from "../workspace/workspace.ts";
import { baseOf, writeBase } from "./texts.ts";

const RENAMES_HEAD =
  "# yakkan rename で名前を変えた記録です。過去のリリースを読むために使うので、編集しないでください。\nrenames:\n";

/** The tariffs of a document's working text, its drafts and its releases, in that order. */
export async function tariffsOf(workspace: Workspace, document: string): Promise<Tariff[]> {
  const texts = [undefined, ...workspace.drafts(document)].flatMap((draft) => [
    ...workspace.params(document, draft).tariffs.values(),
  ]);
  const releases = [...(await workspace.releases(document)).value, ...(await workspace.superseded(document)).value];
  return [...texts, ...releases.flatMap(({ editions }) => Object.values(editions).map(({ tariff }) => tariff))];
}

function edited({ files }: Workspace, path: string, edit: (source: string) => Replacement[]): FileChange[] {
  const bytes = files.read(path);
  const replacements = bytes ? edit(textOfFile(bytes, path)) : [];
  return bytes && replacements.length ? [{ path, content: replacedInFile(bytes, replacements, path) }] : [];
}

function textChanges(workspace: Workspace, document: string, draft: string | undefined, rename: Rename): FileChange[] {
  const isOwn = document === rename.document;
  const inTerms = (source: string): Replacement[] => renameInTerms(source, rename, isOwn);
  const inParams = (source: string): Replacement[] => (isOwn ? renameInParams(source, rename) : []);
  const changes = [
    ...edited(workspace, termsFile(document, draft), inTerms),
    ...edited(workspace, paramsFile(document, draft), inParams),
  ];
  const base = draft === undefined ? undefined : baseOf(workspace, document, draft);
  if (draft === undefined || !base) return changes;
  const terms = base.terms && replaced(base.terms, inTerms(base.terms));
  const params = base.params && replaced(base.params, inParams(base.params));
  return terms === base.terms && params === base.params ? changes : [...changes, writeBase(document, draft, { terms, params })];
}

/** `ours` are the terms of the renamed term's document, and `others` those of the revision's other documents. */
function inRevision(source: string, revision: Revision, rename: Rename, ours: Tariff, others: Tariff): Replacement[] {
  const { example, measure } = revision;
  /** Whether the calculation or measure at `path` is about a tariff. */
  function isAbout(tariff: Tariff, [field, index]: readonly string[]): boolean {
    if (field === "measure") return !!measure && !!own(tariff.parameters, nameAmong([tariff.parameters], measure.parameter));
    const calculation = field === "impact" ? impactsOf(revision)[isFields(revision.impact) ? 0 : Number(index)] : example;
    return (
      (field === "impact" || field === "example") &&
      !!calculation &&
      !!own(tariff.formulas, formulaNamed(tariff, calculation.formula))
    );
  }
  function renamed(
    path: readonly string[],
    written: string,
    find: (tariff: Tariff, written: string) => string,
  ): string | undefined {
    if (!isOutdatedBy(written, rename) || !isAbout(ours, path) || find(ours, written) !== rename.from) return undefined;
    if (isAbout(others, path) && termOf(others, find(others, written)))
      refuse(
        say(
          `Here ${written} also stands for a term of another document, which keeps its name.`,
          `ここでは、${written} がほかの文書の項目も指しています。そちらの名前は変わりません。`,
        ),
        say(
          "Write a label that both terms have, and run this again.",
          "両方の項目に共通の表示名で書いてから、もう一度実行してください。",
        ),
        revision.yaml.file,
        revision.yaml.lineOf(path),
      );
    return rename.to;
  }
  return replacementsInYaml(source, {
    key(path) {
      const key = path.at(-1) ?? "";
      if (path.at(-2) === "inputs") return renamed(path, key, givenNamed);
      const isUsage = USAGE.exec(key)?.[1] === rename.from && own(ours.inputs, rename.from)?.unit;
      return isUsage && path[0] === "impact" && isAbout(ours, path) ? `usage_${rename.to}` : undefined;
    },
    value(path, text) {
      const [parent, field] = path.slice(-2);
      if (parent === "existing_formulas") return text === rename.from && own(ours.formulas, text) ? rename.to : undefined;
      if (field === "formula") return renamed(path, text, formulaNamed);
      if (parent === "chart" && field === "input") return renamed(path, text, givenNamed);
      const isParameter = field === "parameter" || parent === "coverage";
      return isParameter ? renamed(path, text, ({ parameters }, written) => nameAmong([parameters], written)) : undefined;
    },
  });
}

async function revisionChanges(workspace: Workspace, revision: Revision, rename: Rename): Promise<FileChange[]> {
  const documents = workspace.documents().filter((name) => documentsOf(revision).includes(name));
  if (!documents.includes(rename.document)) return [];
  const termsOf = async (some: readonly string[]): Promise<Tariff> =>
    allTerms((await Promise.all(some.map((document) => tariffsOf(workspace, document)))).flat());
  const [ours, others] = [await termsOf([rename.document]), await termsOf(documents.filter((name) => name !== rename.document))];
  return edited(workspace, revision.yaml.file, (source) => inRevision(source, revision, rename, ours, others));
}

export async function planRename(workspace: Workspace, rename: Rename): Promise<FileChange[]> {
  const texts = workspace
    .documents()
    .flatMap((document) =>
      [undefined, ...workspace.drafts(document)].flatMap((draft) => textChanges(workspace, document, draft, rename)),
    );
  const revisions = [
    ...workspace.revisionNames().flatMap((name) => valueOrThrow(workspace.revision(name)) ?? []),
    ...keptNames(workspace).flatMap((name) => keptRevisions(workspace, name).map(({ revision }) => revision)),
  ];
  const entries = [...valueOrThrow(workspace.renames()), rename].map((one) => `  - ${spellInline(one, true)}\n`);
  return [
    ...texts,
    ...(await Promise.all(revisions.map((revision) => revisionChanges(workspace, revision, rename)))).flat(),
    { path: RENAMES_FILE, content: RENAMES_HEAD + entries.join("") },
  ];
}
