// A paragraph that is about to be published in a table should not cite 第8条（解約） when 第8条 is about something else.

import { captionMismatches } from "../../citation/captions.ts";
import type { Document } from "../../document/document.ts";
import type { Finding } from "../../document/finding.ts";
import type { Entry } from "../comparison.ts";

/** Finds such citations in new or reworded blocks, except those that `known` already reports. */
export function captionsInChanges(document: Document, entries: readonly Entry[], known: readonly Finding[]): Finding[] {
  const isKnown = ({ block, range }: Finding): boolean =>
    known.some(
      (other) =>
        other.block === block && range && other.range && other.range.start <= range.start && range.start < other.range.end,
    );
  return entries
    .flatMap(({ old, new: now }) =>
      now && (now.marks.length || old?.marks.length) ? captionMismatches(document, now.index) : [],
    )
    .filter((finding) => !isKnown(finding))
    .map((finding) => ({ ...finding, severity: "warning" }));
}
