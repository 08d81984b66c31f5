// Turns a formula as terms write it into an expression over names. This is done once, as params.yaml is read, so releases,
// comparisons and merges see only the expression.
//
//   月額料金＝基本料金＋（使用量－120kg）×単価   →   basic + (usage - 120) * rate

import { refuse, say, unlessRefused } from "../document/message.ts";
import { suggest } from "../document/suggest.ts";
import { checkLength, isComparison, namesIn, type Operator, parseExpression } from "./expression.ts";
import { SIGNS } from "./print.ts";
import { readValue, TERM_NAME, typeOf } from "./tariff.ts";
import { plainFigure } from "./written-figures.ts";
import { type Scope, type Token, tokensOf } from "./written-tokens.ts";

/** What stands between two brackets, or the whole expression. */
interface Group {
  readonly pieces: string[];
  readonly separators: string[];
  /** The figures with a comma and no unit, such as 120,300. */
  readonly grouped: string[];
  call?: string;
  /** Where the right side of a comparison starts, among the pieces. */
  compared?: number;
}

/** 120,300 or １，０００ */
const BARE_WITH_COMMA = /^[\d.]+,[\d,.]+$/;
const NOT_ASCII = /[^ -~]/;

const newGroup = (call?: string): Group => ({ pieces: [], separators: [], grouped: [], call });
const compares = (token: Token | undefined): boolean => token?.kind === "operator" && isComparison(token.value as Operator);
const scales = (token: Token | undefined): boolean => token?.kind === "operator" && ["*", "/"].includes(token.value);

/** Whether the text is already an expression over these names. It is then taken exactly as it is. */
export const isExpression = (source: string, { terms }: Scope): boolean =>
  !!unlessRefused(() => namesIn(parseExpression(source)).every((name) => terms.has(name)));

/** In min(a－120,300) the comma may part two arguments. It is a figure's only if the arguments are parted by another sign. */
function textOf({ pieces, separators, grouped, call }: Group): string {
  const doubtful = grouped.find((figure) => !separators.length || separators.some((sign) => figure.includes(sign)));
  if (call && doubtful)
    refuse(
      say(
        `A number has a comma in it, ${doubtful}, which could also part two arguments of ${call}.`,
        `数値のカンマ（${doubtful}）が、桁区切りか ${call} の区切りか分かりません。`,
      ),
      say(
        'Write the number without commas, or part the arguments with "、".',
        "数値のカンマを外すか、区切りを「、」にしてください。",
      ),
    );
  return pieces.join("");
}

function unknownWord(written: string, { terms }: Scope): string {
  // The parser and the check of names say what is wrong with these.
  if (TERM_NAME.test(written) || !NOT_ASCII.test(written)) return written;
  return refuse(
    say(`"${written}" is not defined.`, `「${written}」は定義されていません。`),
    suggest(
      written,
      [...new Set([...terms].flatMap(([name, term]) => [name, term?.label ?? name]))],
      say("Define it under parameters, inputs or formulas.", "parameters、inputs、formulas のいずれかに定義してください。"),
    ),
  );
}

function operandOf(source: string, tokens: readonly Token[], at: number, scope: Scope, isCondition: boolean): string {
  const { kind, value, start, end } = tokens[at] as Token;
  if (kind === "term") return value;
  const written = kind === "text" ? source.slice(start + 1, end - 1) : source.slice(start, end);
  const termAt = (index: number) => (tokens[index]?.kind === "term" ? scope.terms.get(tokens[index].value) : undefined);
  // A choice or a date that is compared with its input needs no quotes.
  const side = [-1, 1].find((one) => compares(tokens[at + one]) && termAt(at + 2 * one));
  const other = side === undefined ? undefined : termAt(at + 2 * side);
  // Choices are text, and as text 100 is less than 40.
  if (other?.one_of && !other.type && !["==", "!="].includes(tokens[at + (side ?? 0)]?.value ?? ""))
    refuse(
      say(`${other.label} is a choice, so it has no order.`, `${other.label}は選択肢のため、大小を比べられません。`),
      say(
        'Compare it with ＝ or ≠, or give the input "type: number".',
        "＝ か ≠ で比べるか、inputs に type: number を加えてください。",
      ),
    );
  const isListed = other && typeOf(other) !== "number" && (kind === "text" || other.one_of || typeOf(other) !== "text");
  const text = (isListed ? readValue(other, written) : undefined) ?? (kind === "text" ? written : undefined);
  if (text !== undefined) return JSON.stringify(text);
  const context = {
    units: tokens.flatMap((_, index) => termAt(index)?.unit ?? []),
    result: isCondition ? undefined : scope.terms.get(scope.formula)?.unit,
    isCondition,
    isFactor: scales(tokens[at - 1]) || scales(tokens[at + 1]),
  };
  return (kind === "figure" ? plainFigure(value, context) : undefined) ?? unknownWord(written, scope);
}

/** The result may still be unsound: it is parsed and checked like any expression. */
export function expressionOf(source: string, scope: Scope, isCondition: boolean): string {
  checkLength(source);
  if (isExpression(source, scope)) return source;
  const tokens = tokensOf(source, scope, isCondition).filter(({ kind }) => kind !== "result");
  const outer: Group[] = [];
  let group = newGroup();
  for (const [at, token] of tokens.entries()) {
    const [{ kind, value, start, end }, before] = [token, tokens[at - 1]];
    const typed = source.slice(start, end);
    if (kind === "open") {
      outer.push(group);
      group = newGroup(before?.kind === "function" ? before.value : undefined);
    } else if (kind === "close") {
      const parent = outer.pop();
      parent?.pieces.push(`${group.call ?? ""}(${textOf(group)}`);
      group = parent ?? group;
      group.pieces.push(")");
    } else if (kind === "choice") {
      group.pieces.splice(0, Infinity, `${value}(${textOf({ ...group, call: value })})`);
    } else if (kind === "comma") {
      group.separators.push(typed);
      group.pieces.push(", ");
    } else if (kind === "operator") {
      // 0＜a≦10 is 0 < a and a <= 10.
      if (compares(token) && group.compared !== undefined) group.pieces.push(" and ", ...group.pieces.slice(group.compared));
      const isSign = !before || ["operator", "open", "comma"].includes(before.kind);
      group.pieces.push(isSign ? value : ` ${value} `);
      if (compares(token)) group.compared = group.pieces.length;
      else if (value === "and" || value === "or") group.compared = undefined;
    } else if (kind !== "function") {
      if (kind === "figure" && BARE_WITH_COMMA.test(value)) group.grouped.push(typed);
      const follows = before && !["operator", "open", "comma"].includes(before.kind);
      group.pieces.push((follows ? " " : "") + operandOf(source, tokens, at, scope, isCondition));
    }
  }
  return [...outer, group].map(({ pieces }) => pieces.join("")).join("(");
}

/** The words for an expression's functions, and the signs of its operators. */
const WRITTEN: Readonly<Record<string, string>> = { ...SIGNS, "/": "÷", min: "最小", max: "最大", tiered: "段階" };

/** The reverse of `expressionOf`: an expression by labels, for a person to edit. One that would not be read back stays as it is. */
export function writtenOf(source: string, scope: Scope, isCondition: boolean): string {
  const spell = ({ kind, value, start, end }: Token): string => {
    if (kind === "term") return scope.terms.get(value)?.label ?? value;
    if (kind === "operator" || kind === "function") return WRITTEN[value] ?? value;
    if (kind === "text") return `「${source.slice(start + 1, end - 1)}」`;
    return kind === "open" ? "（" : kind === "close" ? "）" : kind === "comma" ? "、" : value;
  };
  const meaningOf = (expression: string): string => JSON.stringify(parseExpression(expression));
  const written = unlessRefused(() => {
    const text = tokensOf(source, scope).map(spell).join("");
    return meaningOf(expressionOf(text, scope, isCondition)) === meaningOf(source) ? text : undefined;
  });
  return written ?? source;
}
