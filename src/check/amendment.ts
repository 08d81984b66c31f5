// What is wrong with a text, and which of it an amendment caused. `diff`, `check` and the page all ask here.

import { type Reference, referencesOf } from "../citation/references.ts";
import { type Comparison, isChanged } from "../compare/comparison.ts";
import { type Pairing, UNPAIRED } from "../compare/pair/tree.ts";
import { dismissalOf } from "../compare/retouch/dismiss.ts";
import type { Document } from "../document/document.ts";
import { distinct, type Finding } from "../document/finding.ts";
import { fold } from "../japanese/fold.ts";
import { overlaps } from "../japanese/range.ts";
import type { AmendmentRule, TextRule } from "./rule.ts";
import { captionMismatch } from "./rules/caption-mismatch.ts";
import { damagedText } from "./rules/damaged-text.ts";
import { duplicateNumber } from "./rules/duplicate-number.ts";
import { lookAlikeLabel } from "./rules/look-alike-label.ts";
import { shiftedStatute } from "./rules/shifted-statute.ts";
import { skippedNumber } from "./rules/skipped-number.ts";
import { staleReference } from "./rules/stale-reference.ts";
import { undefinedTerm } from "./rules/undefined-term.ts";
import { unknownReference } from "./rules/unknown-reference.ts";
import { unrelatedDocuments } from "./rules/unrelated-documents.ts";
import { unusedTerm } from "./rules/unused-term.ts";

/** The text before an amendment, and how its blocks pair with those of the text that is checked. */
export interface Before {
  readonly document: Document;
  readonly pairing: Pairing;
}

const TEXT_RULES: readonly TextRule[] = [
  unknownReference,
  captionMismatch,
  duplicateNumber,
  skippedNumber,
  lookAlikeLabel,
  damagedText,
];
const AMENDMENT_RULES: readonly AmendmentRule[] = [staleReference, shiftedStatute, undefinedTerm];

/** With `staleOnly`, only the rules that need an earlier text are run. */
export function checkWords(document: Document, before: Before | undefined, staleOnly: boolean = false): Finding[] {
  const caused = before ? AMENDMENT_RULES.flatMap((rule) => rule(before.document, document, before.pairing)) : [];
  const stale = caused.filter(({ code }) => code === "stale-reference");
  // A stale citation is reported as that, and not again for its number, its caption or the citations that go on from it.
  const isStale = ({ block = -1, range }: Finding): boolean => {
    const ranges = stale.flatMap((other) => (other.block === block ? (other.range ?? []) : []));
    const dependsOnStale = (reference: Reference | undefined): boolean =>
      !!reference && (ranges.some((other) => overlaps(other, reference)) || dependsOnStale(reference.antecedent));
    return (
      !!range &&
      ranges.length > 0 &&
      dependsOnStale(
        referencesOf(document.blocks)
          .in(block)
          .find((one) => overlaps(one, range)),
      )
    );
  };
  return [...caused, ...(staleOnly ? [] : TEXT_RULES).flatMap((rule) => rule(document)).filter((finding) => !isStale(finding))];
}

export const inTextOrder = (findings: readonly Finding[]): Finding[] =>
  distinct(findings).sort((a, b) => (a.block ?? -1) - (b.block ?? -1) || (a.range?.start ?? -1) - (b.range?.start ?? -1));

/** Marks the findings that the old text had too: at the same words of the same clause, or in the same words at the same number. */
function withExisting(findings: readonly Finding[], now: Document, { document: old, pairing }: Before): Finding[] {
  if (!findings.length) return [];
  const partners = findings.map(({ block = -1 }) => pairing.new.partner(block)).filter((block) => block !== UNPAIRED);
  const earlier = TEXT_RULES.flatMap((rule) => rule(old, [...new Set(partners)]));
  if (findings.some(({ code }) => code === "unused-term")) earlier.push(...unusedTerm(old));
  const keysOf = ({ blocks }: Document, { code, block = -1, range, path, cause }: Finding, partner: number): string[] => {
    const words = range ? fold(blocks[block]?.text.slice(range.start, range.end) ?? "") : "";
    // A term is the same wherever it is defined.
    return [`${code} ${code === "unused-term" ? "" : partner} ${words}`, `${path} ${cause.en}`];
  };
  const had = new Set(earlier.flatMap((finding) => keysOf(old, finding, finding.block ?? -1)));
  return findings.map((finding) =>
    keysOf(now, finding, pairing.new.partner(finding.block ?? -1)).some((key) => had.has(key))
      ? { ...finding, existing: true }
      : finding,
  );
}

/** The findings about a text that is checked against one earlier version. */
export function checkAmendment(now: Document, before: Before): Finding[] {
  const { document: old, pairing } = before;
  // The pairs of unrelated texts are accidents, and so is all that could be concluded from them.
  const unrelated = unrelatedDocuments(old, now, pairing);
  // Only a file is a whole text. An edition's terms may be used by another edition or document, which `checkText` knows of.
  const unused = now.format ? unusedTerm(now) : [];
  const findings = inTextOrder([...checkWords(now, unrelated.length ? undefined : before), ...unused]);
  return [...unrelated, ...withExisting(findings, now, before)];
}

/** The table prints the old text too, where it changes. */
export const damagedInOld = ({ old, entries }: Comparison): Finding[] =>
  damagedText(
    old,
    entries.flatMap((entry) => (isChanged(entry) ? (entry.old?.index ?? []) : [])),
  );

/** Adds those findings to a comparison. They are all warnings there, since a table is made in any case. Dismissed ones go. */
export function checkComparison(comparison: Comparison): Comparison {
  const { old, new: now, pairing } = comparison;
  const findings = [...checkAmendment(now, { document: old, pairing }), ...damagedInOld(comparison)];
  const all = [...comparison.findings, ...findings.map((finding): Finding => ({ ...finding, severity: "warning" }))];
  return { ...comparison, findings: all.filter((finding) => !dismissalOf(comparison, finding)) };
}
