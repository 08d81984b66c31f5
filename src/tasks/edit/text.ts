// Opens the text that a revision amends, for a person to edit, and reads what they paste into it.

import { withText } from "../../document/row.ts";
import { type Clauses, editedFrom } from "../../merge/editing/clause.ts";
import { readDocument } from "../../read/read.ts";
import { COMMENT } from "../../source/rewrite/locate.ts";
import { isOwnNote } from "../../source/rewrite/notes.ts";
import { asWords } from "../../source/spelt-bindings.ts";
import { clauseBlocks, type Terms } from "../../source/terms.ts";
import { sourcesOf } from "../../timeline/texts.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { releasedValues, type Values, valuesOf } from "./values.ts";

export interface TextPlace {
  readonly revision: string;
  readonly document: string;
}

/** The draft that holds a revision's text. A revision without one amends the working text. */
export const draftAt = (workspace: Workspace, { document, revision }: TextPlace): string | undefined =>
  workspace.draftFor(document, revision);

export const isReadOnly = async (workspace: Workspace, place: TextPlace): Promise<boolean> =>
  draftAt(workspace, place) === undefined && (await workspace.isReleased(place.revision));

/** Something in the file that the editor cannot change, and that stays. */
export interface KeptMarkup {
  /** The key of the clause that it stands at. */
  readonly key: number;
  readonly kind: "comment" | "front" | "picture" | "format" | "unknown";
  readonly words: string;
}

const KEPT_KINDS: Readonly<Record<string, KeptMarkup["kind"] | undefined>> = {
  front: "front",
  emphasis: "format",
  link: "format",
  drawing: "picture",
  hidden: "unknown",
  markup: "unknown",
  script: "unknown",
  unknown: "unknown",
};

function keptIn({ source, clauses, leftOut = [] }: Terms): KeptMarkup[] {
  const comments = Array.from(source.matchAll(COMMENT)).flatMap(({ 0: comment, index }): KeptMarkup[] => {
    const key = clauses.findLastIndex(({ span }) => (span?.start ?? 0) <= index);
    return isOwnNote(comment) ? [] : [{ key: Math.max(0, key), kind: "comment", words: comment.slice(4, -3).trim() }];
  });
  const parts = leftOut.flatMap(({ kind, words, block = 0 }) => {
    const kept = KEPT_KINDS[kind];
    // The lines of the front matter are settings, and would mean nothing to the reader.
    return kept ? { key: Math.max(0, block), kind: kept, words: kept === "front" ? "" : words } : [];
  });
  const pictures = clauses.flatMap(({ digest }, key): KeptMarkup[] => (digest ? [{ key, kind: "picture", words: "" }] : []));
  return [...new Map([...comments, ...parts, ...pictures].map((one) => [JSON.stringify(one), one])).values()];
}

export interface OpenedText extends Values {
  /** What a save must be given back. For a release it is the checksums. */
  readonly source: string;
  readonly isReadOnly: boolean;
  /** It is left out if the source is the one that the caller has already. */
  readonly content?: { readonly clauses: Clauses; readonly kept: readonly KeptMarkup[] };
}

export async function openText(workspace: Workspace, place: TextPlace, known?: string): Promise<OpenedText> {
  const { document, revision } = place;
  const all = (await isReadOnly(workspace, place)) ? (await workspace.releases(document)).value : [];
  const day = workspace.revisions().find(({ name }) => name === revision)?.effective ?? "";
  // A document that the revision did not change has no release of its own, and is shown as it then stood.
  const release = all.findLast((one) => one.revision === revision) ?? all.findLast(({ effective }) => effective <= day) ?? all[0];
  if (release) {
    const content = { clauses: editedFrom(clauseBlocks(release.clauses)), kept: [] };
    return { source: release.checksum, isReadOnly: true, ...releasedValues(release), content };
  }
  const draft = draftAt(workspace, place);
  const terms = await workspace.terms(document, draft);
  const source = sourcesOf(workspace, document, draft).terms ?? "";
  const content = source === known ? undefined : { clauses: editedFrom(clauseBlocks(terms.clauses)), kept: keptIn(terms) };
  return { source, isReadOnly: false, ...(await valuesOf(workspace, document, draft, day || undefined)), content };
}

/** Word puts both on the clipboard. Its plain text has the numbers that Word counts, and only its HTML tells cells apart. */
export async function readPasted(text: string, html: string): Promise<Clauses> {
  const { blocks } = await (/<table[\s>]/i.test(html) ? readDocument(html, "pasted.html") : readDocument(text, "pasted.txt"));
  return editedFrom(
    blocks.map((block) => ({
      ...withText(block, asWords(block.text)),
      // A few lines have no title, whatever the first of them looks like.
      kind: block.kind === "title" || block.kind === "contents" ? "paragraph" : block.kind,
      digest: undefined,
      soft: undefined,
    })),
  );
}
