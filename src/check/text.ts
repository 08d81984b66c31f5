// Runs the rules about a document's words, over a loose file or over each edition of a working text.

import { type Block, type Document, keepBlocks } from "../document/document.ts";
import type { Finding } from "../document/finding.ts";
import { SourceMap } from "../source/source-map.ts";
import { checkAmendment, checkWords, inTextOrder } from "./amendment.ts";
import type { Across } from "./other-documents.ts";
import { citationAcross, citesOtherDocument } from "./rules/citation-across.ts";
import { pairOf } from "./rules/stale-reference.ts";
import { unusedTerm } from "./rules/unused-term.ts";

/** The part of a text that is checked at one time: an edition, or the whole of a loose file. */
export interface View {
  /** For each block, whether this view has it. Undefined if it has all. */
  readonly present?: readonly boolean[];
  /** The same view as it was before the amendment. */
  readonly before?: Document;
  /** The other documents that it names. */
  readonly across?: Across;
}

export interface Text extends Document {
  /** The characters of the file, for a format that is text. */
  readonly source?: string;
  readonly views: readonly View[];
  /** Words outside it that may use its terms: its parameters' labels, and the documents that name it. */
  readonly elsewhere?: readonly string[];
  /** Its last release, with the clauses of all editions. */
  readonly released?: readonly Block[];
}

/** A view's own document, and for each of its blocks the index in the whole text. */
export function viewOf(text: Text, { present }: View): readonly [Document, number[]] {
  const has = (_: Block | number, index: number): boolean => present?.[index] ?? true;
  return [{ ...text, blocks: present ? keepBlocks(text.blocks, has) : text.blocks }, [...text.blocks.keys()].filter(has)];
}

interface Scope {
  /** Report only the citations and terms that an amendment has made stale, in each view that has an earlier version. */
  readonly staleOnly?: boolean;
  /** See `citationAcross`. */
  readonly lenient?: boolean;
}

/** Gives each finding its line and column, if the text has a source. */
function placed(text: Omit<Text, "views">, findings: readonly Finding[]): Finding[] {
  const sourceMap = text.source === undefined ? undefined : new SourceMap(text.source, text);
  return [...text.findings, ...findings.map((finding) => sourceMap?.place(finding) ?? finding)];
}

export function checkText(text: Text, { staleOnly = false, lenient = false }: Scope = {}): Finding[] {
  const findings = text.views.flatMap((view): Finding[] => {
    const [document, indices] = viewOf(text, view);
    const before = view.before && { document: view.before, pairing: pairOf(view.before, document) };
    const own = checkWords(document, before, staleOnly).filter((finding) => !citesOtherDocument(document, view.across, finding));
    const across = view.across ? citationAcross(document, view.across, lenient) : [];
    return [...own, ...across.filter(({ code }) => !staleOnly || code === "stale-reference")].map((finding) => ({
      ...finding,
      block: indices[finding.block ?? -1],
    }));
  });
  // This rule sees the whole text, because a term that any edition uses is not unused.
  if (!staleOnly) findings.push(...unusedTerm(text, text.elsewhere, text.released));
  return placed(text, inTextOrder(findings));
}

/** Checks a loose file. Against the text before an amendment, what that text had already is marked as `existing`. */
export function checkFile(text: Omit<Text, "views">, old?: Document): Finding[] {
  if (old) return placed(text, checkAmendment(text, { document: old, pairing: pairOf(old, text) }));
  // A term that an amendment leaves unused shows an edit half done. In a text by itself, it is nearly always a spare definition.
  return checkText({ ...text, views: [{}] }).map((one) => (one.code === "unused-term" ? { ...one, harmless: true } : one));
}
