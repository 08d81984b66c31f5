// In the worker: from what the user wants done to the retouches that do it, or to the reason why it cannot be.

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
import type { Reply, Wish } from "./messages.ts";

const REFUSALS: Readonly<Partial<Record<Wish["to"], string>>> = {
  pair: "この 2 つは左右に並べられません。表の行は、表の行とだけ並べられます。",
  widen: "下線は変わりませんでした。文言が変わった条文の、まだ下線のない文字を選択してください。",
  narrow: "この下線は外せません。外せるのは、変更前と変更後で同じ文字に付いた下線だけです。",
};

/** It decides how the table looks, and is not a note on it. */
export const shapesTable = ({ kind }: Retouch): boolean => kind !== "remark" && kind !== "checked";

function madeFor(comparison: Comparison, wish: Wish): (Retouch | undefined)[] {
  const changes = (entries: readonly number[]): number[] => entries.filter((at) => isChanged(item(comparison.entries, at)));
  switch (wish.to) {
    case "pair":
      return [pairRetouch(comparison, wish.old, wish.new)];
    case "widen":
    case "narrow":
      return wish.stretches.map(({ entry, which, start, end }) =>
        underlineRetouch(comparison, wish.to, entry, which, { start, end }),
      );
    case "part":
      return wish.entries.map((at) => partRetouch(comparison, at));
    case "show":
      return wish.entries.map((at) => contextRetouch(comparison, at));
    case "tick":
      return changes(wish.entries).map((at) => checkedRetouch(comparison, at));
    case "remark": {
      const at = changes(wish.entries)[0] ?? item(wish.entries, 0);
      return [wish.remark, wish.memo].map((text, internal) =>
        text ? remarkRetouch(comparison, at, text, !!internal) : undefined,
      );
    }
    case "untick":
    case "reset":
      return [];
  }
}

function replacedBy(comparison: Comparison, wish: Wish, added: readonly Retouch[]): Retouch[] {
  const outcomes = comparison.retouched?.outcomes ?? [];
  const where = (accepts: (retouch: Retouch, entries: readonly number[]) => boolean): Retouch[] =>
    outcomes.flatMap(({ retouch, entries }) => (accepts(retouch, entries) ? retouch : []));
  const isHere = (entries: readonly number[]): boolean => "entries" in wish && entries.some((at) => wish.entries.includes(at));
  switch (wish.to) {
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
      // A new tick answers the one that lapsed when the row changed.
      return where(
        (retouch, entries) =>
          retouch.kind === "checked" &&
          !entries.length &&
          wish.entries.some((at) =>
            SIDES.some((which) => retouch[which] && retouch[which].text === comparison.entries[at]?.[which]?.block.text),
          ),
      );
    default:
      return [];
  }
}

export function granted(comparison: Comparison, wish: Wish): Reply {
  const add = madeFor(comparison, wish).filter((retouch) => retouch !== undefined);
  const remove = replacedBy(comparison, wish, add);
  if (add.length || remove.length) return { type: "retouches", add, remove };
  return { type: "refusal", text: REFUSALS[wish.to] ?? "この行には、その操作はできません。" };
}
