// Links a text to the other documents that it cites. A citation refers to the version in force on the citing text's date.

import { namesOf, type OtherDocument } from "../../citation/other-documents.ts";
import { citationsAcross } from "../../citation/references.ts";
import { inForceOn, type Published, type PublishedEdition } from "../../timeline/published.ts";
import type { Link } from "../document-page.ts";
import { fragmentOf, hasFragment } from "./clauses.ts";
import { type Site, statusOf, versionOn } from "./site.ts";
import { currentPath, hrefBetween, versionPath } from "./site-page.ts";

/** From each other document, takes the edition of the same name. Failing that, takes all, and a citation must name one. */
function citable({ editions }: Site, citing: PublishedEdition): PublishedEdition[] {
  const hasNamesake = (name: string): boolean =>
    editions.some(({ document, edition }) => document === name && edition === citing.edition);
  return editions.filter(
    ({ document, edition }) => document !== citing.document && (edition === citing.edition || !hasNamesake(document)),
  );
}

/** A link from terms in force goes to the cited clause in the version now in force, even if its number has changed. */
export function linksToOtherDocuments(
  site: Site,
  citing: PublishedEdition,
  published: Published,
  path: string,
): (index: number) => Link[] {
  const cited = new Map(
    citable(site, citing).map((edition) => {
      const { version } = versionOn(edition, published.effective);
      return [version.text.name, { edition, version }];
    }),
  );
  const otherDocuments = Array.from(cited, ([document, { edition, version }]): OtherDocument => {
    const titles = edition.versions.flatMap((one) => namesOf(one.version.text.blocks));
    return { document, names: [...titles, ...(site.aliases.get(edition.document) ?? [])], blocks: version.text.blocks };
  });
  const isCurrent = statusOf(site, citing, published) === "current";
  return (index) =>
    citationsAcross(published.version.text.blocks, index, otherDocuments).flatMap(({ start, end, document, target }) => {
      const found = cited.get(document);
      if (!found) return [];
      const fragment = fragmentOf(found.version.text.blocks, target);
      const current = isCurrent && inForceOn(found.edition, site.day);
      const survives = current && hasFragment(current.version.text.blocks, fragment);
      return {
        start,
        end,
        href: hrefBetween(path, survives ? currentPath(found.edition) : versionPath(found.version)) + fragment,
      };
    });
}
