// An expression as the contract prints it. It is the same tree that `calc` evaluates, so the two cannot disagree.
//
//   (average - base) * rate / 1000   →   （平均価格－44,200円）×基準単価／1,000

import type { Binding, Fraction } from "../document/document.ts";
import { grouped } from "../japanese/decimals.ts";
import { type Expression, type Operator, parseExpression } from "./expression.ts";
import { showValue } from "./show.ts";
import { type Case, type Formula, own, type Tariff, termOf } from "./tariff.ts";

export interface Printed {
  readonly text: string;
  readonly bindings: readonly Binding[];
  readonly fractions: readonly Fraction[];
}

/** How a name is written, and whether that is its value. */
export type Naming = (name: string) => { readonly text: string; readonly bound?: boolean };

export const SIGNS: Readonly<Record<Operator, string>> = {
  "+": "＋",
  "-": "－",
  "*": "×",
  "/": "／",
  "<": "＜",
  "<=": "≦",
  ">": "＞",
  ">=": "≧",
  "==": "＝",
  "!=": "≠",
  and: " かつ ",
  or: " または ",
};

/** How tightly each operator binds. A comparison has 2, a minus sign 3, and what needs no brackets 5. */
const PRECEDENCE: Partial<Record<Operator, number>> = { or: 0, and: 1, "+": 3, "-": 3, "*": 4, "/": 4 };

const precedence = (expression: Expression): number =>
  expression.type === "binary" ? (PRECEDENCE[expression.operator] ?? 2) : expression.type === "negative" ? 3 : 5;

/** Writes a name as its symbol. Without a symbol, a parameter is written as its value, and anything else as its label. */
export function contractNaming(tariff: Tariff): Naming {
  return (name) => {
    const term = termOf(tariff, name);
    const value = own(tariff.parameters, name)?.value;
    return term && !term.symbol && value !== undefined
      ? { text: showValue(term, value), bound: true }
      : { text: term?.symbol ?? term?.label ?? name };
  };
}

export const labelNaming =
  (tariff: Tariff): Naming =>
  (name) => ({ text: termOf(tariff, name)?.label ?? name });

/** `tierTexts` gives the text to print in the place of a `tiered` call: its bands, with their figures. */
export function printExpression(
  source: string,
  naming: Naming,
  lead: string = "",
  tierTexts?: ReadonlyMap<Expression, string>,
): Printed {
  let text = lead;
  const bindings: Binding[] = [];
  const fractions: Fraction[] = [];

  function operand(expression: Expression, least: number, inFraction: boolean): void {
    const bracketed =
      precedence(expression) < least ||
      (/[＋－×／]$/.test(text) && expression.type === "name" && /^[-－]/.test(naming(expression.name).text));
    if (bracketed) text += "（";
    print(expression, inFraction);
    if (bracketed) text += "）";
  }

  /** a * b / c is printed a × b／c, with only b over the bar, as terms do. */
  function quotient(left: Expression, right: Expression, inFraction: boolean): void {
    const product = left.type === "binary" && left.operator === "*" ? left : undefined;
    if (product) {
      operand(product.left, 4, inFraction);
      text += SIGNS["*"];
    }
    const start = text.length;
    operand(product?.right ?? left, 5, true);
    const bar = text.length;
    text += SIGNS["/"];
    operand(right, 5, true);
    if (!inFraction) fractions.push({ start, bar, end: text.length });
  }

  function print(expression: Expression, inFraction: boolean): void {
    switch (expression.type) {
      case "number":
        text += grouped(expression.value);
        break;
      case "text":
        text += `「${expression.value}」`;
        break;
      case "name": {
        const named = naming(expression.name);
        if (named.bound) bindings.push({ name: expression.name, start: text.length, end: text.length + named.text.length });
        text += named.text;
        break;
      }
      case "negative":
        text += "－";
        operand(expression.operand, 4, inFraction);
        break;
      case "tiered":
        if (tierTexts?.has(expression)) text += tierTexts.get(expression);
        else {
          text += "｛";
          operand(expression.quantity, 5, inFraction);
          text += "の各段階に";
          print({ type: "name", name: expression.rates }, inFraction);
          text += "を乗じた額の合計｝";
        }
        break;
      case "call":
        expression.operands.forEach((one, at) => {
          text += at ? "、" : "｛";
          print(one, inFraction);
        });
        text += `のうち${expression.operands.length > 2 ? "最も" : ""}${expression.name === "min" ? "小さい" : "大きい"}値｝`;
        break;
      case "binary": {
        const { operator, left, right } = expression;
        if (operator === "/") return void quotient(left, right, inFraction);
        operand(left, precedence(expression), inFraction);
        text += SIGNS[operator];
        const bindsTighter = operator === "-" || (right.type === "negative" && operator === "+");
        operand(right, precedence(expression) + Number(bindsTighter), inFraction);
      }
    }
  }

  print(parseExpression(source), false);
  return { text, bindings, fractions };
}

export function printCase(formula: Formula, one: Case, naming: Naming): Printed {
  return printExpression(one.is, naming, `${formula.label}＝`);
}

/** 0.01円未満を四捨五入 */
export function printRounding({ round, rounding = "四捨五入", unit = "" }: Formula): string | undefined {
  return round && `${grouped(round)}${unit.split("/")[0]}未満を${rounding}`;
}
