// A price typed into the text will not follow when the parameter changes.

import { atBlock } from "../../document/at-block.ts";
import { say } from "../../document/message.ts";
import { cellTexts } from "../../document/row.ts";
import { FIGURE, isMoney, MONEY } from "../../japanese/amounts.ts";
import { readDecimal, readYen } from "../../japanese/decimals.ts";
import { fold } from "../../japanese/fold.ts";
import { BINDING, clauseBlocks, presentIn } from "../../source/terms.ts";
import { compareExact, exact } from "../../tariff/exact.ts";
import { type Parameter, typeOf } from "../../tariff/tariff.ts";
import type { RecordRule } from "../rule.ts";

/** 44,200円, 23銭2厘 or 0.1970, but not the 548 of 第548条. */
const TYPED_FIGURE = new RegExp(String.raw`(?<![第\d.,])(?:${MONEY}|${FIGURE})`, "g");
/** Without 円, only a figure with a comma or two decimals is unlikely to be a coincidence. */
const DISTINCTIVE = /,|\.\d\d/;

function isValueOf(parameter: Parameter, figure: string): boolean {
  const number = readYen(figure) ?? readDecimal(figure);
  const isComparable = isMoney(figure) ? isMoney(`${parameter.unit}${parameter.show}`) : DISTINCTIVE.test(figure);
  if (number === undefined || !isComparable) return false;
  const values = parameter.values?.map((row) => row.value) ?? [parameter.value ?? "0"];
  return values.some((value) => Number(value) !== 0 && compareExact(exact(number), exact(value)) === 0);
}

export const typedPrice: RecordRule = ({ terms, params }) => {
  const document = { name: terms.file, blocks: clauseBlocks(terms.clauses) };
  const figures = document.blocks.map((block) =>
    cellTexts(block)
      .flatMap((cell) => cell.split(BINDING))
      .flatMap((words) => fold(words).match(TYPED_FIGURE) ?? []),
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
            `${figure} is typed here, and is also the value of ${name}.`,
            `${figure} が直接書かれていますが、${name} の値と同じです。`,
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
