// Reports an id that is used twice. Two clauses may share one only if no edition has both.

import { atBlock } from "../../document/at-block.ts";
import { say } from "../../document/message.ts";
import { blocksWithBindings, presentIn } from "../../source/terms.ts";
import type { RecordRule } from "../rule.ts";

export const duplicateId: RecordRule = ({ terms, params }) =>
  [...params.tariffs.keys()].flatMap((edition) => {
    const present = presentIn(terms.clauses, edition);
    const firstLine = new Map<string, number>();
    return terms.clauses.flatMap(({ id, line }, at) => {
      if (id === undefined || !present[at]) return [];
      const first = firstLine.get(id);
      firstLine.set(id, first ?? line);
      if (first === undefined) return [];
      return atBlock({ name: terms.file, blocks: blocksWithBindings(terms.clauses) }, at, {
        code: "duplicate-id",
        severity: "error",
        cause: say(`The id #${id} is already used on line ${first}.`, `id「#${id}」は ${first} 行目でも使われています。`),
        remedy: say("Give one of the two another id, or none.", "どちらかの id を変えるか、削除してください。"),
      });
    });
  });
