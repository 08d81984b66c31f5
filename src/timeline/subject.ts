// What a revision stands for on the time line: its documents, and in each its editions, its draft or its release.

import { inFile, refuse, say } from "../document/message.ts";
import { checkName, parseVersionName } from "../source/names.ts";
import type { Revision } from "../workspace/revision.ts";
import { checkEdition, editionsOf } from "../workspace/version.ts";
import { sound, termsFile, textFolder, type Workspace } from "../workspace/workspace.ts";
import { only, unite } from "./editions.ts";
import { type Line, openLine, revisionOf, type Step, touches } from "./line.ts";

export interface Subject {
  readonly line: Line;
  readonly editions: readonly string[];
  /** The revision names the document, and so whatever editions it has. */
  readonly whole: boolean;
  readonly drafted: boolean;
  /** What has been released for the revision, on whatever day. */
  readonly released?: Step;
}

function refuseOrphan(document: string, draft: string, heir = "NAME"): never {
  const folder = textFolder(document, draft);
  return refuse(
    say(
      `This draft's revision, clauses/revisions/${draft}.yaml, has been renamed or deleted.`,
      `この草案の改定ファイル clauses/revisions/${draft}.yaml が、改名または削除されています。`,
    ),
    say(
      `Restore that file, or rename the folder to ${textFolder(document, heir)}, or delete the folder if the draft is given up.`,
      `改定ファイルを元に戻すか、フォルダー名を ${textFolder(document, heir)} に改めてください。不要な草案であればフォルダーを削除します。`,
    ),
    folder,
  );
}

export function openRevision(workspace: Workspace, name: string): Revision {
  const orphaned = workspace.documents().find((document) => workspace.drafts(document).includes(checkName(name)));
  if (orphaned && !workspace.revisionNames().includes(name)) refuseOrphan(orphaned, name);
  return sound(workspace.revision(name)) as Revision;
}

/** Some editions of the releases of one day, as one. */
export function joinSteps(steps: readonly Step[], editions: readonly string[]): Step | undefined {
  const [first] = steps;
  if (!first) return undefined;
  const wording = unite(steps.map((step) => only(step, editions)));
  const astray = steps.flatMap((step) => Object.entries(step.astray ?? {}));
  const corrections = steps.length === 1 ? first.corrections : steps.flatMap((step) => step.corrections ?? []);
  return {
    ...first,
    ...wording,
    effective: first.effective,
    corrections,
    astray: astray.length ? Object.fromEntries(astray) : undefined,
  };
}

/** One entry of a revision's `documents`. */
export async function editionsNamed(
  workspace: Workspace,
  revision: Revision,
  spelt: string,
): Promise<{ readonly document: string; readonly editions: readonly string[] }> {
  const name = parseVersionName(spelt);
  if (name.date || name.revision)
    refuse(
      say(`"${spelt}" has a date.`, `「${spelt}」に日付が付いています。`),
      say('Leave it out: "effective" decides the versions.', "比較する版は effective で決まるため、日付は外してください。"),
    );
  const document = workspace.checkDocument(name.document);
  const known = await editionsOf(workspace, document);
  const drafted = workspace.drafts(document).includes(revision.name)
    ? workspace.params(document, revision.name).tariffs.keys()
    : [];
  return { document, editions: name.edition ? [checkEdition(document, name.edition, [...known, ...drafted])] : known };
}

export async function subjectsOf(workspace: Workspace, revision: Revision): Promise<Subject[]> {
  const named = new Map<string, (string | undefined)[]>();
  for (const [at, spelt] of revision.documents.entries()) {
    try {
      const { document, editions } = await editionsNamed(workspace, revision, spelt);
      named.set(document, [...(named.get(document) ?? []), ...(spelt.includes("/") ? editions : [undefined])]);
    } catch (error) {
      throw inFile(revision.yaml.file, error, revision.yaml.lineOf(["documents", at]));
    }
  }
  const subjects: Subject[] = [];
  for (const [document, given] of named) {
    const line = await openLine(workspace, document);
    const whole = given.includes(undefined);
    const drafted = workspace.drafts(document).includes(revision.name);
    const known = await editionsOf(workspace, document);
    const wanted = whole ? known : [...new Set(given as string[])];
    const own = line.steps.filter((step) => touches(step, wanted) && revisionOf(line, step) === revision.name);
    // One release may be announced by several revisions, each for its own editions.
    const shared = line.steps.filter(
      (step) => !drafted && step.revision === undefined && step.effective === revision.effective && touches(step, wanted),
    );
    const steps = [...new Set([...own, ...shared])];
    const released = joinSteps(
      steps.filter(({ effective }) => effective === steps[0]?.effective),
      wanted,
    );
    const orphan = workspace.drafts(document).find((draft) => !workspace.revisionNames().includes(draft));
    if (orphan && !drafted && !released) refuseOrphan(document, orphan, revision.name);
    const current = workspace.files.read(termsFile(document)) ? [...workspace.params(document).tariffs.keys()] : known;
    subjects.push({ line, editions: whole ? current : wanted, whole, drafted, released });
  }
  return subjects;
}
