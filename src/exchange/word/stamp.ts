// What a Word file carries in its custom properties, so that `merge` knows what was sent.
//
// A released text is named by its digest, since no release is ever destroyed. An unreleased one may be gone by the time
// the file comes back, so it travels itself, compressed: the words on the page and the names of their bindings, no more.

import { strFromU8, strToU8, unzlibSync, zlibSync } from "fflate";
import * as z from "zod";
import { keepBlocks } from "../../document/document.ts";
import { digestOf } from "../../read/inline-text.ts";
import { OUTLINER_VERSION } from "../../read/outline/version.ts";
import type { Edition } from "../../source/edition.ts";
import { spellVersionName } from "../../source/names.ts";
import { type Clause, presentIn } from "../../source/terms.ts";
import { own } from "../../tariff/tariff.ts";
import { releaseSchema } from "../../workspace/release.ts";
import { bindWorking, releasesOf, type Version } from "../../workspace/version.ts";
import { termsFile, type Workspace } from "../../workspace/workspace.ts";

/** One edition as its reader saw it. */
export interface Sent {
  readonly clauses: readonly Clause[];
  readonly shown: Edition["shown"];
}

export type Stamp = Readonly<Record<string, string>>;

const [OF, DIGEST, TEXT] = ["yakkan.document", "yakkan.digest", "yakkan.text."];
/** The version of the outliner that made the text that travels. Files that do not say were written with version 2. */
const [OUTLINER, UNSTATED_OUTLINER] = ["yakkan.outliner", 2];
/** Word cuts a property's text at 255 characters. */
const PIECE = /.{1,255}/g;
/** In bytes. Several times the longest terms, so that a damaged stamp cannot exhaust memory. */
const LONGEST_TEXT = 2 ** 25;

const sentSchema = z.object({
  clauses: z.array(releaseSchema.shape.clauses.element.omit({ id: true, editions: true, ignore: true })),
  shown: releaseSchema.shape.editions.valueType.shape.shown,
});

/** The clauses that an edition has, with all that is typed of them. */
export function clausesOfEdition(clauses: readonly Clause[], edition: string): Clause[] {
  const present = presentIn(clauses, edition);
  let opensTable: true | undefined;
  const opened = clauses.map((clause, at) => {
    // A table whose first row this edition lacks starts at the next.
    opensTable = clause.cells && (clause.opensTable ?? (present[at - 1] ? undefined : opensTable));
    return { ...clause, opensTable };
  });
  return keepBlocks(opened, (_, at) => !!present[at]);
}

function spelt(all: readonly Clause[], edition: string, { shown }: Edition): string {
  const clauses = clausesOfEdition(all, edition);
  const bindings = clauses.flatMap(({ parts }) => parts.flatMap((part) => (typeof part === "string" ? [] : part.binding)));
  return JSON.stringify(sentSchema.parse({ clauses, shown: Object.fromEntries(bindings.map((name) => [name, shown[name]])) }));
}

function parsed(json: string): Sent {
  const { clauses, shown } = sentSchema.parse(JSON.parse(json));
  return { clauses: clauses.map((clause) => ({ ...clause, line: 0 })), shown };
}

/** A release is named by its `storedClauses`, which never change, and is merged by its `clauses`, which are up to date. */
async function speltVersion(
  workspace: Workspace,
  { document, edition, effective, text }: Version,
  tree: "clauses" | "storedClauses",
): Promise<string> {
  const draft = workspace.drafts(document).find((name) => termsFile(document, name) === text.name);
  const releases = text.name === termsFile(document, draft) ? [] : await releasesOf(workspace, document, edition);
  const release = releases.findLast((one) => one.effective === effective);
  if (release) return spelt(release[tree], edition, release.editions[edition] as Edition);
  const { value } = await bindWorking(workspace, document, edition, effective, draft);
  return spelt((await workspace.terms(document, draft)).clauses, edition, value);
}

async function releasedAs(workspace: Workspace, document: string, edition: string, digest: string): Promise<string | undefined> {
  const releases = [...(await workspace.superseded(document)).value, ...(await workspace.releases(document)).value];
  for (const { clauses, storedClauses, editions } of releases.reverse()) {
    const stored = own(editions, edition);
    if (stored && digestOf(spelt(storedClauses, edition, stored)) === digest) return spelt(clauses, edition, stored);
  }
  return undefined;
}

export async function sentOf(workspace: Workspace, version: Version): Promise<Sent> {
  return parsed(await speltVersion(workspace, version, "clauses"));
}

export async function stampOf(workspace: Workspace, version: Version): Promise<Record<string, string>> {
  const { document, edition } = version;
  const json = await speltVersion(workspace, version, "storedClauses");
  const digest = digestOf(json);
  const packed = (await releasedAs(workspace, document, edition, digest)) ? "" : btoa(strFromU8(zlibSync(strToU8(json)), true));
  return {
    [OF]: spellVersionName({ document, edition }),
    [DIGEST]: digest,
    ...(packed && { [OUTLINER]: String(OUTLINER_VERSION) }),
    ...Object.fromEntries((packed.match(PIECE) ?? []).map((piece, at) => [TEXT + (at + 1), piece])),
  };
}

/** DOC/EDITION, if the file says what it was written from. */
export const stampedAs = (stamp: Stamp): string | undefined => own(stamp, OF);

/** Undefined if the stamp is gone or damaged, or is of a release that this workspace lacks. */
export async function sentBy(workspace: Workspace, stamp: Stamp, document: string, edition: string): Promise<Sent | undefined> {
  const digest = own(stamp, DIGEST) ?? "";
  const released = await releasedAs(workspace, document, edition, digest);
  if (released) return parsed(released);
  let packed = "";
  for (let at = 1; own(stamp, TEXT + at); at++) packed += stamp[TEXT + at];
  try {
    const json = strFromU8(unzlibSync(strToU8(atob(packed), true), { out: new Uint8Array(LONGEST_TEXT) }));
    if (digestOf(json) !== digest) return undefined;
    const { clauses, shown } = parsed(json);
    const outliner = Number(own(stamp, OUTLINER) ?? UNSTATED_OUTLINER);
    return { clauses: await workspace.upgraded(document, { clauses, outliner }), shown };
  } catch {
    return undefined;
  }
}
