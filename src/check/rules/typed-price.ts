// A price typed into the text will not follow when the parameter changes.

import { atBlock } from "../../document/at-block.ts";
import { say } from "../../document/message.ts";
import { readDecimal } from "../../japanese/decimals.ts";
import { fold } from "../../japanese/fold.ts";
import { presentIn, unfilled } from "../../source/terms.ts";
import { compareExact, exact } from "../../tariff/exact.ts";
import { showValue } from "../../tariff/show.ts";
import { type Parameter, typeOf } from "../../tariff/tariff.ts";
import type { RecordRule } from "../rule.ts";

/** 44,200円, 23銭2厘 or 0.1970, but not the 548 of 第548条. */
const FIGURE = /(?<![第\d.,])\d+(?:,\d{3})*(?:\.\d+)?(?:円(?:\d+銭(?:\d厘)?)?|銭(?:\d厘)?)?/g;
/** Without 円, only a figure with a comma or two decimals is unlikely to be a coincidence. */
const DISTINCTIVE = /,|\.\d\d/;

function isValueOf(parameter: Parameter, figure: string): boolean {
  const isPrice = /円|銭/.test(`${parameter.unit}${parameter.show}`);
  const number = readDecimal(figure, "円");
  if (!(figure.includes("円") || figure.includes("銭") ? isPrice : DISTINCTIVE.test(figure))) return false;
  const values = parameter.values?.map((row) => row.value) ?? [parameter.value ?? "0"];
  return values.some(
    (value) =>
      Number(value) !== 0 &&
      (number ? compareExact(exact(number), exact(value)) === 0 : showValue({ label: "", show: "銭厘" }, value) === figure),
  );
}

export const typedPrice: RecordRule = ({ terms, params }) => {
  const document = { name: terms.file, blocks: unfilled(terms.clauses) };
  const figures = terms.clauses.map(({ parts }) =>
    parts.flatMap((part) => (typeof part === "string" ? part.split("\t").flatMap((cell) => fold(cell).match(FIGURE) ?? []) : [])),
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
