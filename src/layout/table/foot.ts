// What a table says at its foot: the stretches that a person has excluded from it.

import type { Comparison } from "../../compare/comparison.ts";
import { correctionsIn } from "../../compare/retouch/apply.ts";
import { type Paragraph, paragraph } from "../page.ts";

export function footOf(comparison: Comparison): Paragraph[] {
  const names = new Set(correctionsIn(comparison).flatMap((one) => (one.kind === "exclude" ? one.name : [])));
  return names.size ? [paragraph(`※　${[...names].join("、")}は、この表の対象に含めていません。`, "note")] : [];
}
