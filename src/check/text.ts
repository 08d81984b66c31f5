// Runs the rules about a document's words, over a loose file or over each edition of a working text.

import { type Block, type Document, keepBlocks } from "../document/document.ts";
import { distinct, type Finding } from "../document/finding.ts";
import { SourceMap } from "../source/source-map.ts";
import type { Across } from "./other-documents.ts";
import type { TextRule } from "./rule.ts";
import { captionMismatch } from "./rules/caption-mismatch.ts";
import { citationAcross, citesOtherDocument } from "./rules/citation-across.ts";
import { duplicateNumber } from "./rules/duplicate-number.ts";
import { lookAlikeLabel } from "./rules/look-alike-label.ts";
import { skippedNumber } from "./rules/skipped-number.ts";
import { staleReference } from "./rules/stale-reference.ts";
import { undefinedTerm } from "./rules/undefined-term.ts";
import { unknownReference } from "./rules/unknown-reference.ts";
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

const RULES: readonly TextRule[] = [unknownReference, captionMismatch, duplicateNumber, skippedNumber, lookAlikeLabel];

interface Scope {
  /** Report only the citations and terms that an amendment has made stale, in each view that has an earlier version. */
  readonly staleOnly?: boolean;
  /** See `citationAcross`. */
  readonly lenient?: boolean;
}

export function checkText(text: Text, { staleOnly = false, lenient = false }: Scope = {}): Finding[] {
  const sourceMap = text.source === undefined ? undefined : new SourceMap(text.source, text);
  const findings = text.views.flatMap((view): Finding[] => {
    const [document, indices] = viewOf(text, view);
    const stale = view.before ? staleReference(view.before, document) : [];
    // A stale citation is reported as that, and not again for its number or its caption.
    const isStale = ({ block, range }: Finding): boolean =>
      !!range &&
      stale.some(
        (other) => other.block === block && other.range && other.range.start <= range.start && range.end <= other.range.end,
      );
    const others = (staleOnly ? [] : RULES).flatMap((rule) => rule(document)).filter((finding) => !isStale(finding));
    const own = [...stale, ...others].filter((finding) => !citesOtherDocument(document, view.across, finding));
    const across = view.across ? citationAcross(document, view.across, lenient) : [];
    const terms = view.before ? undefinedTerm(view.before, document) : [];
    return [...own, ...across.filter(({ code }) => !staleOnly || code === "stale-reference"), ...terms].map((finding) => ({
      ...finding,
      block: indices[finding.block ?? -1],
    }));
  });
  // This rule sees the whole text, because a term that any edition uses is not unused.
  if (!staleOnly) findings.push(...unusedTerm(text, text.elsewhere, text.released));
  const ordered = distinct(findings).sort(
    (a, b) => (a.block ?? 0) - (b.block ?? 0) || (a.range?.start ?? -1) - (b.range?.start ?? -1),
  );
  return [...text.findings, ...ordered.map((finding) => sourceMap?.place(finding) ?? finding)];
}
