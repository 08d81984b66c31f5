// Links from a text to the other documents that it cites.

import type { Published, PublishedEdition } from "../../records/timeline/published.ts";
import type { Link } from "../document-page.ts";
import type { Site } from "./site.ts";

export function linksElsewhere(
  _site: Site,
  _edition: PublishedEdition,
  _published: Published,
  _path: string,
): (index: number) => Link[] {
  return () => [];
}
