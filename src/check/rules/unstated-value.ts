// Reports a printed formula that calls a price by name, in an edition whose text never says what that price is.

import { say } from "../../document/message.ts";
import { parseBinding } from "../../source/bindings.ts";
import { bindEdition } from "../../source/edition.ts";
import { namesIn, parseExpression } from "../../tariff/expression.ts";
import { isNumber, own } from "../../tariff/tariff.ts";
import { inYaml, type RecordRule } from "../rule.ts";

export const unstatedValue: RecordRule = ({ terms, params }) =>
  [...params.tariffs].flatMap(([edition, tariff]) => {
    const bound = Object.entries(bindEdition(terms, params, edition, tariff, undefined, []).shown);
    const stated = bound.flatMap(([binding, shown]) =>
      typeof shown === "object" && "bindings" in shown ? shown.bindings.map(({ name }) => name) : parseBinding(binding).name,
    );
    const named = bound
      .map(([binding]) => parseBinding(binding))
      .filter(({ kind }) => kind === "formula")
      .flatMap(
        ({ name, part }) => own(tariff.formulas, name)?.cases.filter((one) => part === undefined || one.name === part) ?? [],
      )
      .flatMap(({ is }) => namesIn(parseExpression(is)));
    return [...new Set(named)].flatMap((name) => {
      const parameter = own(tariff.parameters, name);
      if (!parameter || !isNumber(tariff, name) || stated.includes(name)) return [];
      const binding = `{{${parameter.values ? "table " : ""}${name}}}`;
      return inYaml(params, ["parameters", name], {
        code: "unstated-value",
        severity: "warning",
        cause: say(
          `A formula names ${parameter.label} (${name}), but the text${edition && ` of ${edition}`} never states it.`,
          `算式に${parameter.label}（${name}）がありますが、${edition && `${edition} の`}本文にその値が書かれていません。`,
        ),
        remedy: say(`State it with ${binding}.`, `本文に ${binding} を書いてください。`),
      });
    });
  });
