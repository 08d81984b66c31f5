// What the bar above a revision's tabs shows.

import { termsIfReadable } from "../../../workspace/workspace.ts";
import { workspace } from "./session.ts";

export interface RevisionHeading {
  readonly name: string;
  readonly title: string;
  /** The title of each of its documents, by the document's name. */
  readonly documents: Readonly<Record<string, string>>;
}

/** Null if there is no such revision any more. */
export async function headingOf(name: string): Promise<RevisionHeading | null> {
  const files = workspace();
  if (!files.revisionNames().includes(name)) return null;
  const revision = files.revision(name).value;
  const named = revision?.documents.map((target) => target.split("/")[0]) ?? [];
  const documents: Record<string, string> = {};
  for (const document of files.documents().filter((one) => named.includes(one) || files.hasDraft(one, name))) {
    const terms = await termsIfReadable(files, document, files.hasDraft(document, name) ? name : undefined);
    const title = terms?.clauses.find(({ kind }) => kind === "title");
    documents[document] = title?.parts.filter((part) => typeof part === "string").join("") || document;
  }
  return { name, title: revision?.title ?? name, documents };
}
