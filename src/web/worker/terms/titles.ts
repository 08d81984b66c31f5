// What the page calls documents and editions. A name in Latin letters was chosen for the command line, so the title stands in.

import { withoutQualifiers } from "../../../japanese/qualifiers.ts";
import { shortEditionNames } from "../../../layout/edition-names.ts";
import { documentOf } from "../../../source/edition.ts";
import { own } from "../../../tariff/tariff.ts";
import { nameOfVersion } from "../../../timeline/amendment/amendment.ts";
import { editionsOf, releasesOf, type Version } from "../../../workspace/version.ts";
import type { Workspace } from "../../../workspace/workspace.ts";

/** By DOC and by DOC/EDITION. One that is not here goes by its name. */
export type Titles = ReadonlyMap<string, string>;

const LATIN_NAME = /^[\w.-]+$/;

/** A title stands among the first clauses. Filling in all the rest, for each edition, would slow every save. */
const OPENING = 50;

async function latestVersions(files: Workspace, document: string): Promise<Version[]> {
  const versions: Version[] = [];
  for (const edition of await editionsOf(files, document)) {
    const release = (await releasesOf(files, document, edition)).at(-1);
    const stored = release && own(release.editions, edition);
    if (!stored) continue;
    const text = documentOf(document, release.clauses.slice(0, OPENING), edition, stored);
    versions.push({ document, edition, draft: false, tariff: stored.tariff, text });
  }
  return versions;
}

export function titlesOf(files: Workspace): Promise<Titles> {
  return files.onceForTexts("titles of the page", async () => {
    const titles = new Map<string, string>();
    const taken = new Set(files.documents());
    for (const document of files.documents()) {
      const versions = await latestVersions(files, document);
      const [whole = document, other] = new Set(versions.map(nameOfVersion));
      const title = other ? withoutQualifiers(whole) : whole;
      if (LATIN_NAME.test(document))
        titles.set(document, taken.has(title) && title !== document ? `${title}（${document}）` : title);
      taken.add(title);
      for (const [at, name] of shortEditionNames(versions).entries())
        if (LATIN_NAME.test(versions[at]?.edition ?? "")) titles.set(`${document}/${versions[at]?.edition}`, name);
    }
    return titles;
  });
}
