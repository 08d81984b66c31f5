// A citation of another document of the workspace is held to the same three rules as one of the document's own.

import { captionsAgainst } from "../../citation/captions.ts";
import type { OtherDocument } from "../../citation/other-documents.ts";
import { referencesOf } from "../../citation/references.ts";
import { type FollowedAcross, staleAcross } from "../../compare/citations/across.ts";
import { atBlock } from "../../document/at-block.ts";
import type { Document } from "../../document/document.ts";
import type { Finding } from "../../document/finding.ts";
import { say } from "../../document/message.ts";
import { overlaps } from "../../japanese/range.ts";
import { BINDING } from "../../source/spelt-bindings.ts";
import type { Across } from "../other-documents.ts";
import { unknownAgainst } from "./unknown-reference.ts";

/** Whether a range of a block lies in a citation of another document. The document's own numbers do not apply there. */
export function citesOtherDocument(
  { blocks }: Document,
  across: Across | undefined,
  { block, range }: Pick<Finding, "block" | "range">,
): boolean {
  if (!across || !range || block === undefined) return false;
  return referencesOf(blocks)
    .across(block, across.others)
    .some((reference) => overlaps(reference, range));
}

function withDocumentName({ names, document }: OtherDocument, finding: Finding): Finding {
  // A title that shows a value is named as it reads.
  const name = names.find((one) => !BINDING.test(one)) ?? document;
  return { ...finding, cause: say(`In ${name}, ${finding.cause.en}`, `${name}の${finding.cause.ja}`) };
}

/** Each stale citation of another document, with its finding. */
export function staleCitationsAcross(
  document: Document,
  { others, past }: Across,
): (FollowedAcross & { readonly finding: Finding })[] {
  const { blocks } = document;
  return blocks.flatMap((_, index) =>
    (referencesOf(blocks).across(index, others).length ? staleAcross(past, { blocks, others }, index) : []).flatMap((one) =>
      (one.stale ? atBlock(document, index, one.stale) : []).map((finding) => ({
        ...one,
        finding: withDocumentName(one.reference.cited, finding),
      })),
    ),
  );
}

/** If `lenient`, a finding caused by another document's undated edit is only a warning, since that edit may take effect later. */
export function citationAcross(document: Document, across: Across, lenient: boolean): Finding[] {
  const stale = staleCitationsAcross(document, across);
  return across.others.flatMap((other) => {
    const cited = referencesOf(other.blocks);
    const others = document.blocks.flatMap((_, index) => {
      const references = referencesOf(document.blocks)
        .across(index, across.others)
        .filter((one) => one.cited === other)
        .filter(({ start }) => !stale.some(({ finding, reference }) => finding.block === index && reference.start === start));
      const unknown = unknownAgainst(document, index, cited, references).map((finding) => ({
        ...finding,
        remedy: say("Correct the number.", "番号を確かめてください。"),
      }));
      return [...unknown, ...captionsAgainst(document, index, cited, references)].map((finding) =>
        withDocumentName(other, finding),
      );
    });
    const findings = [...stale.filter(({ reference }) => reference.cited === other).map(({ finding }) => finding), ...others];
    return lenient && across.undated.includes(other.document)
      ? findings.map((finding): Finding => ({ ...finding, severity: "warning" }))
      : findings;
  });
}
