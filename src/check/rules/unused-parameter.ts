// A parameter or input that neither the text nor any formula uses is most likely a leftover, or misspelt where it is meant to be used.

import { say } from "../../document/message.ts";
import { dependenciesOf } from "../../tariff/tariff.ts";
import { inYaml, type RecordRule } from "../rule.ts";

export const unusedParameter: RecordRule = ({ terms, params }) => {
  if (params.findings.length) return [];
  const bound = terms.clauses.flatMap(({ parts }) =>
    parts.flatMap((part) => (typeof part === "string" ? [] : part.binding.split(/[ .=]/))),
  );
  const used = new Set(
    [...params.tariffs.values()].flatMap((tariff) => [...dependenciesOf(tariff, [...bound, ...Object.keys(tariff.formulas)])]),
  );
  const isInput = (name: string): boolean => [...params.tariffs.values()].some((tariff) => Object.hasOwn(tariff.inputs, name));
  return params.declared
    .filter((name) => !used.has(name))
    .flatMap((name) =>
      inYaml(params, [isInput(name) ? "inputs" : "parameters", name], {
        code: "unused-parameter",
        severity: "warning",
        cause: say(`Neither the text nor a formula uses ${name}.`, `${name} は本文でも算式でも使われていません。`),
        remedy: say(`Bind it as {{${name}}}, or remove it.`, `本文で {{${name}}} として使うか、削除してください。`),
      }),
    );
};
