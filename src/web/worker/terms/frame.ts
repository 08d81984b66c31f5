// What the bar above a revision's tabs shows.

import { documentsOf } from "../../../workspace/revision.ts";
import { termsIfReadable } from "../../../workspace/workspace.ts";
import { workspace } from "./session.ts";
import { titlesOf } from "./titles.ts";

export interface RevisionHeading {
  readonly name: string;
  readonly title: string;
  /** What the page calls each of its documents, by the document's name. */
  readonly documents: Readonly<Record<string, string>>;
}

/** Null if there is no such revision any more. */
export async function headingOf(name: string): Promise<RevisionHeading | null> {
  const files = workspace();
  if (!files.revisionNames().includes(name)) return null;
  const revision = files.revision(name).value;
  const named = revision ? documentsOf(revision) : [];
  const found: { readonly document: string; readonly title: string; readonly size: number }[] = [];
  for (const document of files.documents().filter((one) => named.includes(one) || files.hasDraft(one, name))) {
    const terms = await termsIfReadable(files, document, files.draftFor(document, name));
    found.push({ document, title: (await titlesOf(files)).get(document) ?? document, size: terms?.clauses.length ?? 0 });
  }
  // The first is the one that opens, so the terms themselves go before a summary of them.
  const documents = Object.fromEntries(found.sort((a, b) => b.size - a.size).map(({ document, title }) => [document, title]));
  return { name, title: revision?.title ?? name, documents };
}
