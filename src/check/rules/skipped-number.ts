// A gap in a series is most often a clause that was deleted without renumbering the rest.

import { referencesOf } from "../../citation/references.ts";
import { atBlock } from "../../document/at-block.ts";
import { item, labelName } from "../../document/document.ts";
import { follows } from "../../document/label.ts";
import { say } from "../../document/message.ts";
import { runsOf } from "../numbering.ts";
import type { TextRule } from "../rule.ts";

export const skippedNumber: TextRule = (document) => {
  const clauses = referencesOf(document.blocks);
  return runsOf(document.blocks).flatMap(({ series, resumes }) => {
    const opening = item(series, 0);
    // An extract leaves numbers out on purpose.
    if (clauses.isExtract(clauses.scopeOf(opening.index))) return [];
    const seen = new Set<string>();
    return series.flatMap(({ index, label }, at) => {
      const previous = series[at - 1]?.label;
      const repeated = seen.has(label.number.join());
      seen.add(label.number.join());
      // The first 項 may have no number, and 附則 that have lapsed are dropped.
      const opens =
        resumes ||
        (label.number.at(-1) ?? 1) <= 1 ||
        label.family === "annex" ||
        (label.number[0] === 2 && clauses.partsOf(item(document.blocks, index).parent).paragraphs.indexOf(index) > 0);
      if (repeated || item(document.blocks, index).unsure || (previous ? follows(previous, label) : opens)) return [];
      const name = labelName(label);
      return atBlock(document, index, {
        code: "skipped-number",
        severity: "warning",
        cause: previous
          ? say(`${name} does not follow ${labelName(previous)}.`, `${labelName(previous)}の次が${name}になっています。`)
          : say(`The numbers start at ${name}.`, `番号が${name}から始まっています。`),
        remedy: say(
          "Renumber the clauses, or keep the missing number as a clause that says 削除.",
          "番号を振り直すか、欠けた番号を「削除」として残してください。",
        ),
      });
    });
  });
};
