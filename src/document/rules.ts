// "rules" in yakkan.yaml: a finding's code turned off, or given another severity.

import type { Finding, Severity } from "./finding.ts";

export type Rules = Readonly<Record<string, Severity | "off" | undefined>>;

/** The findings that can be turned off. Every other code says that a file cannot be read or trusted. */
export const OPTIONAL_CODES = [
  "stale-reference",
  "ambiguous-reference",
  "unknown-reference",
  "caption-mismatch",
  "shifted-statute",
  "undefined-term",
  "unused-term",
  "diverging-clause",
  "diverging-edition",
  "edit-beside-draft",
  "old-figure",
  "old-day",
  "old-price",
  "duplicate-number",
  "skipped-number",
  "look-alike-label",
  "damaged-text",
  "unrelated-documents",
  "unused-parameter",
  "overlapping-cases",
  "case-gap",
  "overlapping-periods",
  "row-gap",
  "unstated-value",
  "wide-braces",
  "doubtful-yaml",
  "typed-price",
  "tenfold-price",
  "late-notice",
  "short-notice",
  "prices-change",
  "unannounced-change",
  "changed-release",
  "lost-amendment",
  "draft-behind",
  "uncompared-content",
  "changed-margin",
  "changed-left-out",
  "tracked-changes",
  "page-without-text",
] as const;

export const isOptional = (code: string): boolean => OPTIONAL_CODES.some((known) => known === code);

/** The codes that open a yakkan-ignore note, and the colon before its reason. */
const CODES = /^((?:[\s,、]*[a-z]+(?:-[a-z]+)*(?![\w-]))*)[\s,、]*(?:[:：]|--)?/;

/** Reads what follows "yakkan-ignore". A note without a code silences all that can be silenced. */
export function readSilence(words: string): { readonly codes: string[]; readonly reason: string } {
  const [opening = "", codes = ""] = CODES.exec(words) ?? [];
  return { codes: codes.match(/[a-z-]+/g) ?? ["all"], reason: words.slice(opening.length).trim() };
}

export const silences = (codes: readonly string[], code: string): boolean =>
  isOptional(code) && (codes.includes(code) || codes.includes("all"));

export function configured(findings: readonly Finding[], rules: Rules = {}): Finding[] {
  return findings.flatMap((finding) => {
    const setting = isOptional(finding.code) ? rules[finding.code] : undefined;
    return setting === "off" ? [] : { ...finding, severity: setting ?? finding.severity };
  });
}
