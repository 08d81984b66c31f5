// In the worker: turns a user's action into the retouches to add and remove, or into the reason why it is refused.

import { type Comparison, isChanged, SIDES } from "../compare/comparison.ts";
import {
  checkedRetouch,
  contextRetouch,
  pairRetouch,
  partRetouch,
  remarkRetouch,
  retouchesWith,
  underlineRetouch,
} from "../compare/retouch/make.ts";
import type { Retouch } from "../compare/retouch/retouch.ts";
import { item } from "../document/document.ts";
import type { Reply, RetouchAction } from "./messages.ts";

const REFUSALS: Readonly<Partial<Record<RetouchAction["type"], string>>> = {
  pair: "この 2 つは左右に並べられません。表の行は、表の行とだけ並べられます。",
  widen: "下線は変わりませんでした。文言が変わった条文の、まだ下線のない文字を選択してください。",
  narrow: "この下線は外せません。外せるのは、変更前と変更後で同じ文字に付いた下線だけです。",
};

/** Whether a retouch changes how the table looks. A remark or a tick is only a note on it. */
export const shapesTable = ({ kind }: Retouch): boolean => kind !== "remark" && kind !== "checked";

function retouchesAddedBy(comparison: Comparison, action: RetouchAction): (Retouch | undefined)[] {
  const changes = (entries: readonly number[]): number[] => entries.filter((at) => isChanged(item(comparison.entries, at)));
  switch (action.type) {
    case "pair":
      return [pairRetouch(comparison, action.old, action.new)];
    case "widen":
    case "narrow":
      return action.ranges.map(({ entry, which, start, end }) =>
        underlineRetouch(comparison, action.type, entry, which, { start, end }),
      );
    case "part":
      return action.entries.map((at) => partRetouch(comparison, at));
    case "show":
      return action.entries.map((at) => contextRetouch(comparison, at));
    case "tick":
      return changes(action.entries).map((at) => checkedRetouch(comparison, at));
    case "remark": {
      const at = changes(action.entries)[0] ?? item(action.entries, 0);
      return [action.remark, action.memo].map((text, internal) =>
        text ? remarkRetouch(comparison, at, text, !!internal) : undefined,
      );
    }
    case "untick":
    case "reset":
      return [];
  }
}

function retouchesRemovedBy(comparison: Comparison, action: RetouchAction, added: readonly Retouch[]): Retouch[] {
  const outcomes = comparison.retouched?.outcomes ?? [];
  const where = (accepts: (retouch: Retouch, entries: readonly number[]) => boolean): Retouch[] =>
    outcomes.flatMap(({ retouch, entries }) => (accepts(retouch, entries) ? retouch : []));
  const isHere = (entries: readonly number[]): boolean =>
    "entries" in action && entries.some((at) => action.entries.includes(at));
  switch (action.type) {
    case "pair":
    case "part":
      return added.flatMap((one) => {
        const kept = new Set(retouchesWith(comparison, one));
        return where((retouch) => !kept.has(retouch));
      });
    case "reset":
      return where((retouch, entries) => shapesTable(retouch) && isHere(entries));
    case "remark":
      return where(({ kind }, entries) => kind === "remark" && isHere(entries));
    case "untick":
      return where(({ kind }, entries) => kind === "checked" && isHere(entries));
    case "tick":
      // A new tick replaces the one that lapsed when the row changed.
      return where(
        (retouch, entries) =>
          retouch.kind === "checked" &&
          !entries.length &&
          action.entries.some((at) =>
            SIDES.some((which) => retouch[which] && retouch[which].text === comparison.entries[at]?.[which]?.block.text),
          ),
      );
    default:
      return [];
  }
}

export function replyToAction(comparison: Comparison, action: RetouchAction): Reply {
  const add = retouchesAddedBy(comparison, action).filter((retouch) => retouch !== undefined);
  const remove = retouchesRemovedBy(comparison, action, add);
  if (add.length || remove.length) return { type: "retouches", add, remove };
  return { type: "refusal", text: REFUSALS[action.type] ?? "この行には、その操作はできません。" };
}
