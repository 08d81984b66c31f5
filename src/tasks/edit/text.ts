// Opens the text that a revision amends, for a person to edit, and reads what they paste into it.

import { checkRecord } from "../../check/check.ts";
import { acrossOf } from "../../check/other-documents.ts";
import { staleCitationsAcross } from "../../check/rules/citation-across.ts";
import { editionOf } from "../../check/working-text.ts";
import { item } from "../../document/document.ts";
import type { Finding } from "../../document/finding.ts";
import { withText } from "../../document/row.ts";
import { type Clauses, editedFrom } from "../../merge/editing/clause.ts";
import { readDocument } from "../../read/read.ts";
import { COMMENT } from "../../source/rewrite/locate.ts";
import { isOwnNote } from "../../source/rewrite/notes.ts";
import { asWords } from "../../source/spelt-bindings.ts";
import { clauseBlocks, type Terms } from "../../source/terms.ts";
import { sourcesOf } from "../../timeline/texts.ts";
import { unsilenced } from "../../workspace/silenced.ts";
import { readable, termsFile, type Workspace } from "../../workspace/workspace.ts";
import { releasedValues, type Values, valuesOf } from "./values.ts";

export interface TextPlace {
  readonly revision: string;
  readonly document: string;
}

/** The draft that holds a revision's text. A revision without one amends the working text. */
export const draftAt = (workspace: Workspace, { document, revision }: TextPlace): string | undefined =>
  workspace.hasDraft(document, revision) ? revision : undefined;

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

export interface ClauseFinding {
  readonly finding: Finding;
  /** The clause that it is about, if it is about one. */
  readonly clause?: { readonly index: number; readonly text: string };
  /** The other document that it is in, and whether the revision has a draft of that. */
  readonly elsewhere?: { readonly document: string; readonly isRevised: boolean };
}

/** The citations that other documents make of this one, and that no longer reach their clauses. */
async function staleElsewhere(workspace: Workspace, place: TextPlace): Promise<ClauseFinding[]> {
  const { document, revision } = place;
  const [own, editions] = [
    await workspace.terms(document, draftAt(workspace, place)),
    workspace.editions(document, draftAt(workspace, place)),
  ];
  const found: ClauseFinding[] = [];
  for (const other of workspace.documents().filter((one) => one !== document)) {
    const draft = draftAt(workspace, { document: other, revision });
    const [edition] = workspace.editions(other, draft);
    const across = edition === undefined ? undefined : await readable(() => acrossOf(workspace, other, edition, draft));
    if (edition === undefined || !across) continue;
    // `check` would judge a document that is not revised against the released text, and so only after the release.
    const { blocks } = editionOf(own, editions.includes(edition) ? edition : (editions[0] ?? ""));
    const others = across.others.map((one) => (one.document === document ? { ...one, blocks } : one));
    const stale = staleCitationsAcross(editionOf(await workspace.terms(other, draft), edition), { ...across, others });
    for (const { finding, reference } of stale)
      if (reference.cited.document === document)
        found.push({ finding, elsewhere: { document: other, isRevised: draft !== undefined } });
  }
  return found;
}

/** What `check` finds in the text, and in the citations of it. */
export async function findingsOfText(workspace: Workspace, place: TextPlace): Promise<ClauseFinding[]> {
  if (await isReadOnly(workspace, place)) return [];
  const draft = draftAt(workspace, place);
  const blocks = clauseBlocks((await workspace.terms(place.document, draft)).clauses);
  const found = await checkRecord(workspace, place.document, draft);
  const own = unsilenced(workspace, found)
    .filter(({ file, code }) => file === termsFile(place.document, draft) && code !== "conflict")
    .map((finding) => {
      const index =
        finding.block ?? ((finding.line ?? 1) > 1 ? blocks.findLastIndex(({ line }) => line <= (finding.line ?? 0)) : -1);
      return { finding, clause: blocks[index] && { index, text: item(blocks, index).text } };
    });
  return [...own, ...(await staleElsewhere(workspace, place))];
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
