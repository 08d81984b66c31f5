// What the page calls documents and editions. A name in Latin letters was chosen for the command line, so the title stands in.

import { withoutQualifiers } from "../../../japanese/qualifiers.ts";
import { shortEditionNames } from "../../../layout/edition-names.ts";
import { nameOfVersion } from "../../../timeline/amendment/amendment.ts";
import { editionsOf, releasedVersion, releasesOf, type Version } from "../../../workspace/version.ts";
import type { Workspace } from "../../../workspace/workspace.ts";

/** By DOC and by DOC/EDITION. One that is not here goes by its name. */
export type Titles = ReadonlyMap<string, string>;

const LATIN_NAME = /^[\w.-]+$/;

async function latestVersions(files: Workspace, document: string): Promise<Version[]> {
  const versions: Version[] = [];
  for (const edition of await editionsOf(files, document)) {
    const release = (await releasesOf(files, document, edition)).at(-1);
    if (release) versions.push(releasedVersion(files, document, release, edition));
  }
  return versions;
}

export function titlesOf(files: Workspace): Promise<Titles> {
  return files.once("titles of the page", async () => {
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
