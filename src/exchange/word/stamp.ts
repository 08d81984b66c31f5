// The stamp is what a Word file carries in its custom properties, so that `merge` knows what was sent.
//
// A released text is identified by its digest, since no release is ever destroyed. An unreleased text may be gone by the time
// the file comes back, so the stamp holds it, compressed. It holds only the words on the page and the names of their bindings.

import { strFromU8, strToU8, unzlibSync, zlibSync } from "fflate";
import * as z from "zod";
import { digestOf } from "../../read/inline-text.ts";
import { OUTLINER_VERSION } from "../../read/outline/version.ts";
import type { Edition } from "../../source/edition.ts";
import { clausesOfEdition } from "../../source/edition.ts";
import { isName, parseVersionName, spellVersionName, type VersionName } from "../../source/names.ts";
import type { Clause } from "../../source/terms.ts";
import { own } from "../../tariff/tariff.ts";
import { releaseSchema } from "../../workspace/release.ts";
import { renamedClauses, renamedShown } from "../../workspace/renames.ts";
import { releasesOf, type Version, workingBindings } from "../../workspace/version.ts";
import { termsFile, type Workspace } from "../../workspace/workspace.ts";

/** One edition, as the person who received the file saw it. */
export interface SentText {
  readonly clauses: readonly Clause[];
  readonly shown: Edition["shown"];
}

export type Stamp = Readonly<Record<string, string>>;

const [DOCUMENT, DIGEST, TEXT] = ["yakkan.document", "yakkan.digest", "yakkan.text."];
/** The property for the revision whose draft was sent. */
const REVISION = "yakkan.revision";
/** The property for the version of the outliner that made the stamp's text. A file without it was written with version 2. */
const [OUTLINER, UNSTATED_OUTLINER] = ["yakkan.outliner", 2];
/** The property for the number of renames that the names in the stamp's text have taken. */
const RENAMES = "yakkan.renames";
/** Word cuts a property's text at 255 characters. */
const PIECE = /.{1,255}/g;
/** No more bytes than this are decompressed, so a damaged stamp cannot exhaust memory. The longest terms are far shorter. */
const LONGEST_TEXT = 2 ** 25;

const sentSchema = z.object({
  clauses: z.array(releaseSchema.shape.clauses.element.omit({ id: true, editions: true, ignore: true })),
  shown: releaseSchema.shape.editions.valueType.shape.shown,
});

function editionJson(all: readonly Clause[], edition: string, { shown }: Edition): string {
  const clauses = clausesOfEdition(all, edition);
  const bindings = clauses.flatMap(({ parts }) => parts.flatMap((part) => (typeof part === "string" ? [] : part.binding)));
  return JSON.stringify(sentSchema.parse({ clauses, shown: Object.fromEntries(bindings.map((name) => [name, shown[name]])) }));
}

function parsed(json: string): SentText {
  const { clauses, shown } = sentSchema.parse(JSON.parse(json));
  return { clauses: clauses.map((clause) => ({ ...clause, line: 0 })), shown };
}

const draftOf = (workspace: Workspace, { document, text }: Version): string | undefined =>
  workspace.drafts(document).find((name) => termsFile(document, name) === text.name);

/** A release is named by its `storedClauses`, which never change, and is merged by its `clauses`, which are up to date. */
async function versionJson(workspace: Workspace, version: Version, tree: "clauses" | "storedClauses"): Promise<string> {
  const { document, edition, effective, text } = version;
  const draft = draftOf(workspace, version);
  const releases = text.name === termsFile(document, draft) ? [] : await releasesOf(workspace, document, edition);
  const release = releases.findLast((one) => one.effective === effective);
  if (release)
    return editionJson(release[tree], edition, release[tree === "clauses" ? "editions" : "storedEditions"][edition] as Edition);
  const { value } = await workingBindings(workspace, document, edition, effective, draft);
  return editionJson((await workspace.terms(document, draft)).clauses, edition, value);
}

async function releaseJson(workspace: Workspace, document: string, edition: string, digest: string): Promise<string | undefined> {
  const releases = [...(await workspace.superseded(document)).value, ...(await workspace.releases(document)).value];
  for (const { clauses, storedClauses, editions, storedEditions } of releases.reverse()) {
    const [stored, current] = [own(storedEditions, edition), own(editions, edition)];
    if (stored && current && digestOf(editionJson(storedClauses, edition, stored)) === digest)
      return editionJson(clauses, edition, current);
  }
  return undefined;
}

export async function sentTextOf(workspace: Workspace, version: Version): Promise<SentText> {
  return parsed(await versionJson(workspace, version, "clauses"));
}

export async function stampOf(workspace: Workspace, version: Version): Promise<Record<string, string>> {
  const { document, edition } = version;
  const json = await versionJson(workspace, version, "storedClauses");
  const digest = digestOf(json);
  const packed = (await releaseJson(workspace, document, edition, digest)) ? "" : btoa(strFromU8(zlibSync(strToU8(json)), true));
  const [revision, renames] = [draftOf(workspace, version), workspace.renames().value.length];
  return {
    [DOCUMENT]: spellVersionName({ document, edition }),
    [DIGEST]: digest,
    ...(revision && { [REVISION]: revision }),
    ...(packed && { [OUTLINER]: String(OUTLINER_VERSION) }),
    ...(packed && renames && { [RENAMES]: String(renames) }),
    ...Object.fromEntries((packed.match(PIECE) ?? []).map((piece, at) => [TEXT + (at + 1), piece])),
  };
}

/** The document and edition that the file was written from, if it says so, with the revision if that was a draft. */
export function stampedAs(stamp: Stamp): VersionName | undefined {
  const [name, revision] = [own(stamp, DOCUMENT), own(stamp, REVISION)];
  return name === undefined
    ? undefined
    : { ...parseVersionName(name), revision: revision && isName(revision) ? revision : undefined };
}

/** Returns undefined if the stamp is gone or damaged, or names a release that this workspace lacks. */
export async function sentTextFromStamp(
  workspace: Workspace,
  stamp: Stamp,
  document: string,
  edition: string,
): Promise<SentText | undefined> {
  const digest = own(stamp, DIGEST) ?? "";
  const released = await releaseJson(workspace, document, edition, digest);
  if (released) return parsed(released);
  let packed = "";
  for (let at = 1; own(stamp, TEXT + at); at++) packed += stamp[TEXT + at];
  try {
    const json = strFromU8(unzlibSync(strToU8(atob(packed), true), { out: new Uint8Array(LONGEST_TEXT) }));
    if (digestOf(json) !== digest) return undefined;
    let { clauses, shown } = parsed(json);
    for (const rename of workspace.renames().value.slice(Number(own(stamp, RENAMES) ?? 0))) {
      const isOwn = rename.document === document;
      [clauses, shown] = [renamedClauses(clauses, rename, isOwn), renamedShown(shown, rename, isOwn)];
    }
    const outliner = Number(own(stamp, OUTLINER) ?? UNSTATED_OUTLINER);
    return { clauses: await workspace.upgraded(document, { clauses, outliner }), shown };
  } catch {
    return undefined;
  }
}
