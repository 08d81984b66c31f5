// Reports a model bill whose unit changes. Its bare figure could mean 20 hours before the revision and 20 minutes after it.

import { say } from "../../document/message.ts";
import { readDecimal } from "../../japanese/decimals.ts";
import { termOf } from "../../tariff/tariff.ts";
import { factorBetween, unitsDiffer } from "../../tariff/units.ts";
import { inYaml, type RevisionRule } from "../rule.ts";

export const unitChange: RevisionRule = (revision, amendments) =>
  [revision.impact ?? []].flat().flatMap(({ formula, inputs }) =>
    amendments.flatMap(({ old, new: now }) =>
      [...Object.entries(inputs), [formula, undefined] as const].flatMap(([name, value]) => {
        const [before = "", after = ""] = [old, now].map(({ tariff }) => termOf(tariff, name)?.unit);
        const converts = factorBetween(before, after) !== undefined;
        const isBare = value !== undefined && readDecimal(value) !== undefined;
        if (!unitsDiffer(before, after) || (converts && !isBare)) return [];
        return inYaml(revision, ["impact"], {
          code: "unit-change",
          severity: "error",
          cause: say(
            `The unit of ${name} changes from ${before} to ${after}, so before and after cannot be compared.`,
            `${name} の単位が「${before}」から「${after}」に変わるため、変更前と変更後を比べられません。`,
          ),
          remedy: converts
            ? say(
                `Give its unit: ${value}${before} or ${value}${after}.`,
                `${value}${before}、${value}${after} のように単位を付けてください。`,
              )
            : say(
                "Give the new quantity a name of its own in params.yaml, or remove impact.",
                "params.yaml で新しい数量に別の名前を付けるか、impact を外してください。",
              ),
        });
      }),
    ),
  );
