// Reports cases of a formula that overlap or leave a gap.
// "above X" and "above Y" both hold for a price above Y; "below X" and "above X" both fail at X itself.

import { say } from "../../document/message.ts";
import { findCoverageFaults } from "../../tariff/coverage.ts";
import { inYaml, type RecordRule } from "../rule.ts";

export const caseCoverage: RecordRule = ({ params }) => {
  const reported = new Set<string>();
  return [...params.tariffs].flatMap(([edition, tariff]) =>
    Object.entries(tariff.formulas).flatMap(([name, formula]) => {
      const { overlap, gap } = findCoverageFaults(tariff, formula);
      const where = (at: string): string => [edition, at].filter(Boolean).join(", ");
      const remarks = [
        overlap && {
          code: "overlapping-cases",
          cause: say(
            `The cases ${overlap.cases.join(" and ")} of ${name} both apply (${where(overlap.at)}).`,
            `${name} の場合分け ${overlap.cases.join(" と ")} が重なっています（${where(overlap.at)}）。`,
          ),
          remedy: say(
            'Bound one of them, as in "a > low and a <= high", and say so in the text.',
            "a > low and a <= high のように範囲を区切り、本文も合わせてください。",
          ),
        },
        gap && {
          code: "case-gap",
          cause: say(
            `No case of ${name} applies (${where(gap.at)}).`,
            `${name} に該当する場合分けのない値があります（${where(gap.at)}）。`,
          ),
          remedy: say('Widen a case, or add "otherwise".', "条件を広げるか、otherwise を追加してください。"),
        },
      ];
      // The editions share the formula, so one example of each fault is enough.
      return remarks.flatMap((remark) => {
        if (!remark || reported.has(name + remark.code)) return [];
        reported.add(name + remark.code);
        return inYaml(params, ["formulas", name], { ...remark, severity: "error" });
      });
    }),
  );
};
