// What an amendment changes, in a few words for its author.

import { referencesOf } from "../../citation/references.ts";
import { type Block, isNumbered, placeOf } from "../../document/document.ts";
import { withQualifier } from "../../japanese/qualifiers.ts";
import { type Amendment, isSubstantive } from "./amendment.ts";

/** Each value or formula that changes: 基本料金 900円 → 990円. */
export function valuesChanged({ comparison }: Amendment): string[] {
  return [...comparison.parameters, ...comparison.formulas].map(
    ({ label, scope, shown }) => `${withQualifier(label, scope)} ${shown.old ?? "―"} → ${shown.new ?? "―"}`,
  );
}

/** What a line is called that belongs to no clause. */
function nameOfLooseLine(blocks: readonly Block[], index: number): string {
  if (blocks[index]?.kind === "title") return "題名";
  return blocks.slice(0, index).some(isNumbered) ? "末尾の記載" : "前文など";
}

/** The articles whose words change, with their captions. One that is only renumbered, or only shows another value, is not among them. */
export function placesChanged({ comparison }: Amendment): string[] {
  const places = comparison.entries.flatMap((entry) => {
    const isBorrowed = entry.new?.block.bindings?.some(({ name }) => name.includes("."));
    const isOwn = entry.kinds.some((kind) => kind !== "renumbered" && (kind !== "parameter" || isBorrowed));
    if (!isOwn || !isSubstantive(entry)) return [];
    const which = entry.new ? "new" : "old";
    const [clauses, index] = [referencesOf(comparison[which].blocks), entry[which]?.index ?? 0];
    const article = clauses.articleOf(index);
    if (article < 0) return placeOf(clauses.blocks, index) || nameOfLooseLine(clauses.blocks, index);
    const [place, caption] = [placeOf(clauses.blocks, article), clauses.captionOf(article)];
    return place ? withQualifier(place, caption) : caption;
  });
  return [...new Set(places)];
}
