// Reports two clauses of one series that have the same number.

import { atBlock } from "../../document/at-block.ts";
import { item, labelName } from "../../document/document.ts";
import { say } from "../../document/message.ts";
import { runsOf } from "../numbering.ts";
import type { TextRule } from "../rule.ts";

export const duplicateNumber: TextRule = (document) =>
  runsOf(document.blocks).flatMap(({ series }) => {
    const seen = new Map<string, number>();
    return series.flatMap(({ index, label }, at) => {
      const { typedNumber = 0, line } = item(document.blocks, index);
      const previous = series[at - 1];
      // Markdown displays 1. 2. 2. as 1, 2, 3, but whoever reads the source is misled. A list of all 1. is a convention.
      const hidden =
        typedNumber > 1 &&
        previous &&
        typedNumber === (item(document.blocks, previous.index).typedNumber ?? previous.label.number[0]);
      const first = hidden ? item(document.blocks, previous.index).line : seen.get(label.number.join());
      if (!seen.has(label.number.join())) seen.set(label.number.join(), line);
      if (first === undefined) return [];
      const unsure = series.slice(0, at + 1).some((member) => item(document.blocks, member.index).unsure);
      const name = hidden ? String(typedNumber) : labelName(label);
      return atBlock(document, index, {
        code: "duplicate-number",
        severity: hidden || unsure ? "warning" : "error",
        cause: say(
          `The number ${name} is used twice${first ? `: first on line ${first}` : ""}.`,
          `番号「${name}」が重複しています${first ? `（${first} 行目にもあります）` : ""}。`,
        ),
        remedy: say("Renumber the clauses from here on; check --fix does, except for 枝番.", "以降の番号を繰り下げてください。"),
      });
    });
  });
