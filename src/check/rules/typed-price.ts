// A price typed into the text will not follow when the parameter changes.

import { atBlock } from "../../document/at-block.ts";
import { say } from "../../document/message.ts";
import { cellTexts } from "../../document/row.ts";
import { isMoney } from "../../japanese/amounts.ts";
import { fold } from "../../japanese/fold.ts";
import { type Price, pricesIn } from "../../japanese/prices.ts";
import { BINDING } from "../../source/spelt-bindings.ts";
import { clauseBlocks, presentIn } from "../../source/terms.ts";
import { isSameValue } from "../../tariff/exact.ts";
import { type Parameter, typeOf } from "../../tariff/tariff.ts";
import type { RecordRule } from "../rule.ts";

function isValueOf(parameter: Parameter, { value: typed, bare }: Price): boolean {
  // A bare 1,000 is more often a divisor than a price.
  if (bare ? /^10*$/.test(typed) : !isMoney(`${parameter.unit}${parameter.show}`)) return false;
  const values = parameter.values?.map((row) => row.value) ?? [parameter.value ?? "0"];
  return values.some((value) => Number(value) !== 0 && isSameValue(typed, value));
}

export const typedPrice: RecordRule = ({ terms, params }) => {
  const document = { name: terms.file, blocks: clauseBlocks(terms.clauses) };
  const figures = document.blocks.map((block) =>
    cellTexts(block)
      .flatMap((cell) => cell.split(BINDING))
      .flatMap((words) => pricesIn(fold(words))),
  );
  return [...params.tariffs].flatMap(([edition, { parameters }]) => {
    const present = presentIn(terms.clauses, edition);
    const numbers = Object.entries(parameters).filter(([, parameter]) => typeOf(parameter) === "number");
    return figures.flatMap((typed, at) =>
      (present[at] ? typed : []).flatMap((figure) => {
        const [name] = numbers.find(([, parameter]) => isValueOf(parameter, figure)) ?? [];
        if (name === undefined) return [];
        return atBlock(document, at, {
          code: "typed-price",
          severity: "warning",
          cause: say(
            `${figure.text} is typed here, and is also the value of ${name}.`,
            `${figure.text} が直接書かれていますが、${name} の値と同じです。`,
          ),
          remedy: say(
            `Write {{${name}}}, so that the two change together.`,
            `{{${name}}} と書けば、値の変更が本文にも反映されます。`,
          ),
        });
      }),
    );
  });
};
