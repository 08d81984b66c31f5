// Checks that an expression makes sense: its names exist, it does arithmetic only on numbers, and it compares values of one
// type.

import { type Problem, say } from "../document/message.ts";
import { suggest } from "../document/suggest.ts";
import { type Expression, isComparison, isLogic, operandsOf } from "./expression.ts";
import { describeInvalidValue, type Input, readValue, typeOf } from "./tariff.ts";

export type ExpressionType = "number" | "text" | "condition";

export interface Mistake extends Problem {
  readonly code: string;
}

/** A name whose definition is broken maps to undefined, and is accepted as any type. */
export type Terms = ReadonlyMap<string, Input | undefined>;

const SORT_NAMES = { number: "数値", text: "文字列", condition: "条件" } as const;

export function mistakesIn(whole: Expression, wanted: ExpressionType, terms: Terms): Mistake[] {
  const mistakes: Mistake[] = [];

  function expect(expression: Expression, sort: ExpressionType | undefined): void {
    const found = sortOf(expression);
    if (!found || !sort || found === sort) return;
    mistakes.push({
      code: "bad-expression",
      cause: say(
        `A ${found} stands where a ${sort} is needed.`,
        `${SORT_NAMES[sort]}が必要な箇所に${SORT_NAMES[found]}があります。`,
      ),
      remedy: say(
        '"is" computes a number and "when" compares, as in a < b and b <= c. Months and choices go in quotes.',
        "is には計算式を、when には a < b and b <= c のような比較を書きます。月や選択肢は引用符で囲みます。",
      ),
    });
  }

  function checkLiteral(name: Expression, literal: Expression): void {
    const term = name.type === "name" ? terms.get(name.name) : undefined;
    if (term && typeOf(term) !== "number" && literal.type === "text" && readValue(term, literal.value) !== literal.value) {
      mistakes.push({ code: "bad-expression", ...describeInvalidValue(term, literal.value) });
    }
  }

  function sortOf(expression: Expression): ExpressionType | undefined {
    if (expression.type === "number" || expression.type === "text") return expression.type;
    if (expression.type === "name") {
      const { name } = expression;
      const term = terms.get(name);
      if (!terms.has(name)) {
        const remedy = suggest(
          name,
          [...terms.keys()],
          say("Define it under parameters, inputs or formulas.", "parameters、inputs、formulas のいずれかに定義してください。"),
        );
        mistakes.push({
          code: "unknown-parameter",
          cause: say(`"${name}" is not defined.`, `「${name}」は定義されていません。`),
          remedy,
        });
      }
      return term && (typeOf(term) === "number" ? "number" : "text");
    }
    if (expression.type === "binary" && isComparison(expression.operator)) {
      const left = sortOf(expression.left);
      if (left === "condition") expect(expression.left, "number");
      else expect(expression.right, left);
      checkLiteral(expression.left, expression.right);
      checkLiteral(expression.right, expression.left);
      return "condition";
    }
    const sort = expression.type === "binary" && isLogic(expression.operator) ? "condition" : "number";
    for (const operand of operandsOf(expression)) expect(operand, sort);
    return sort;
  }

  expect(whole, wanted);
  return mistakes;
}
