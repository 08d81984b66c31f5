// Whether the documents that are given now are drafts of those that the job began with.

import { haveSameTitle, seemRelated } from "../../../check/rules/unrelated-documents.ts";
import { pair } from "../../../compare/pair/pair.ts";
import { treeOf } from "../../../compare/pair/tree.ts";
import type { Document } from "../../../document/document.ts";

/** How many of the two sides are still the document that the job is about, in any draft. */
export type Belonging = "both" | "one" | "neither";

/** The job's documents, as they last were when both sides belonged to it. */
let known: { readonly job: string; readonly documents: readonly Document[] } | undefined;

/** A company's documents share much of their wording, so the title must agree too. Even the shortest text is judged. */
const isDraftOf = (earlier: Document, now: Document): boolean =>
  haveSameTitle(earlier, now) && seemRelated(earlier, now, pair(treeOf(earlier), treeOf(now)), 1);

export function belongingOf(job: string, documents: readonly Document[]): Belonging {
  const earlier = known?.job === job ? known.documents : documents;
  const own = documents.filter((now) => earlier.includes(now) || earlier.some((one) => isDraftOf(one, now)));
  if (own.length < documents.length) return own.length ? "one" : "neither";
  known = { job, documents };
  return "both";
}
