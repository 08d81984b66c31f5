// Turns one document into a terms.md, and reads that back to check that it says the same.

import { compareDocuments } from "../../compare/compare.ts";
import { isChanged, type Side } from "../../compare/comparison.ts";
import { type Document, item } from "../../document/document.ts";
import { documentOf } from "../../source/edition.ts";
import { SOLE_EDITION } from "../../source/names.ts";
import { importDocument, importMarkdown, LAYOUTS } from "../../source/print-terms.ts";
import { readTerms } from "../../source/terms.ts";
import { NO_TARIFF } from "../../tariff/tariff.ts";

export interface ImportedText {
  readonly source: string;
  readonly record: Document;
  /** The blocks of `record` that read differently from the original. */
  readonly differing: readonly Side[];
}

/** `markdown` is the original's own source, if it is Markdown. */
export async function importText(original: Document, markdown?: string): Promise<ImportedText> {
  const sources = markdown === undefined ? LAYOUTS.map((layout) => importDocument(original, layout)) : [importMarkdown(markdown)];
  const tried: ImportedText[] = [];
  for (const source of sources) {
    const { file, clauses } = await readTerms(source, "terms.md");
    const record = documentOf(file, clauses, SOLE_EDITION, { tariff: NO_TARIFF, shown: {} });
    const changed = compareDocuments(original, record).entries.filter(isChanged);
    tried.push({ source, record, differing: changed.flatMap((entry) => entry.new ?? []) });
    if (!changed.length) break;
  }
  return item(
    tried.toSorted((a, b) => a.differing.length - b.differing.length),
    0,
  );
}
