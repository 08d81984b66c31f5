// Markup typed with full-width braces is plain text, and would reach customers as it stands.

import { say } from "../../document/message.ts";
import { EFFECTIVE } from "../../source/bindings.ts";
import type { RecordRule } from "../rule.ts";

/** ｛｛effective｝｝, {｛table rates}｝, ｛editions=east｝ or ｛#fee｝ */
const WIDE =
  /(?:｛[{｛]|\{｛)\s*(?:(?:formula|table)\s+)?([\p{L}\p{N}_]+)[^{}｛｝]*[}｝]{2}|｛(?:editions?[=＝]|[#＃][a-z])[^{}｛｝]*[}｝]/gu;

export const wideBraces: RecordRule = ({ terms, params }) =>
  terms.clauses.flatMap(({ parts, line }) =>
    parts
      .flatMap((part) => (typeof part === "string" ? [...part.matchAll(WIDE)] : []))
      .map(([typed, name]) => ({
        code: "wide-braces",
        // Braces around any other word may be a blank in a form.
        severity: name === undefined || [EFFECTIVE, ...params.declared].includes(name.normalize("NFKC")) ? "error" : "warning",
        path: [],
        file: terms.file,
        line,
        cause: say(
          `${typed} has full-width braces, so it is printed as it stands.`,
          `${typed} の括弧が全角のため、このまま本文に表示されます。`,
        ),
        remedy: say(`Write ${typed.normalize("NFKC")}.`, `半角で ${typed.normalize("NFKC")} と書いてください。`),
      })),
  );
