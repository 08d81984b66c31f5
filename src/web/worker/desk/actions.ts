// Turns what a user does at the desk into the retouches to add and remove, or refuses it with the reason.

import { type Comparison, entryIndexOf, isChanged, SIDES, type Which } from "../../../compare/comparison.ts";
import type { FindingName } from "../../../compare/retouch/dismiss.ts";
import { opening, RETOUCH_NAMES } from "../../../compare/retouch/lapse.ts";
import {
  checkedRetouch,
  contextRetouch,
  omitRetouch,
  pairRetouch,
  pairsInOrder,
  partRetouch,
  remarkRetouch,
  retouchesWith,
  underlineRetouch,
} from "../../../compare/retouch/make.ts";
import {
  amendCorrections,
  type CorrectionRequest,
  exclusion,
  pictureExclusions,
  withFacing,
} from "../../../compare/retouch/make-correction.ts";
import { repetitions } from "../../../compare/retouch/repeat.ts";
import { mainClauseOf, type Retouch } from "../../../compare/retouch/retouch.ts";
import { item } from "../../../document/document.ts";
import { printedEntries } from "../../../layout/table/selection.ts";

/** Part of a clause's text. */
export interface TextRange {
  readonly entry: number;
  readonly which: Which;
  readonly start: number;
  readonly end: number;
}

/** The numbers are indexes of entries in the preview that the user sees. */
export type DeskAction =
  | { readonly type: "pair"; readonly old: number; readonly new: number }
  | { readonly type: "widen" | "narrow"; readonly ranges: readonly TextRange[] }
  | { readonly type: "align" | "part" | "show" | "omit" | "reset" | "tick" | "untick"; readonly entries: readonly number[] }
  | { readonly type: "remark"; readonly entries: readonly number[]; readonly remark: string; readonly memo: string }
  | { readonly type: "exclude"; readonly entries: readonly number[]; readonly sides: readonly Which[]; readonly name: string }
  | { readonly type: "exclude-pictures" }
  /** `at` is an index among the blocks as they were read. */
  | ({ readonly type: "amend" } & CorrectionRequest)
  /** Makes the latest correction in every other place that needs it. */
  | { readonly type: "repeat" }
  | { readonly type: "dismiss"; readonly finding: FindingName; readonly reason: string }
  | { readonly type: "drop"; readonly retouch: Retouch; readonly more?: readonly Retouch[] };

/** It lists what to add and remove, because the user may have made other retouches meanwhile. `what` names the step for undo. */
export type DeskStep =
  { readonly what: string; readonly add: readonly Retouch[]; readonly remove: readonly Retouch[] } | { readonly refusal: string };

const REFUSALS: Readonly<Partial<Record<DeskAction["type"], string>>> = {
  pair: "この 2 つは左右に並べられません。表の行は、表の行とだけ並べられます。",
  align: "左右に並べられる、削除と新設の組がありません。",
  widen: "下線は変わりませんでした。文言が変わった条文の、まだ下線のない文字を選択してください。",
  narrow: "この下線は外せません。外せるのは、変更前と変更後で同じ文字に付いた下線だけです。",
  omit: "この行は省略できません。変更のある行と、その見出しは、必ず表に載ります。",
  exclude: "この範囲は対象外にできません。文書の全体を外すことはできません。",
  amend: "この段落には、その修正はできません。",
};

/** Whether a retouch changes how its row looks. A remark or a tick is only a note on it. */
export const shapesTable = ({ kind }: Retouch): boolean => kind !== "remark" && kind !== "checked";

/** The entries that would be left out if that were asked. */
function omissible(comparison: Comparison, wanted: readonly number[]): number[] {
  const index = entryIndexOf(comparison);
  const entries = comparison.entries.map((entry, at) => (wanted.includes(at) ? { ...entry, shown: false } : entry));
  const [before, after] = [printedEntries(comparison, index), printedEntries({ ...comparison, entries }, index)];
  return wanted.filter((at) => before[at] && !after[at]);
}

function retouchesAddedBy(comparison: Comparison, action: DeskAction): (Retouch | undefined)[] {
  const changes = (entries: readonly number[]): number[] => entries.filter((at) => isChanged(item(comparison.entries, at)));
  switch (action.type) {
    case "pair":
      return [pairRetouch(comparison, action.old, action.new)];
    case "align":
      return pairsInOrder(comparison, action.entries);
    case "widen":
    case "narrow":
      return action.ranges.map(({ entry, which, start, end }) =>
        underlineRetouch(comparison, action.type, entry, which, { start, end }),
      );
    case "part":
      return action.entries.map((at) => partRetouch(comparison, at));
    case "show":
      return action.entries.map((at) => contextRetouch(comparison, at));
    case "omit":
      return omissible(comparison, action.entries).map((at) => omitRetouch(comparison, at));
    case "tick":
      return changes(action.entries).map((at) => checkedRetouch(comparison, at));
    case "remark": {
      const at = changes(action.entries)[0] ?? item(action.entries, 0);
      return [action.remark, action.memo].map((text, internal) =>
        text ? remarkRetouch(comparison, at, text, !!internal) : undefined,
      );
    }
    case "exclude":
      return action.sides.map((which) => exclusion(comparison, which, action.entries, action.name));
    case "exclude-pictures":
      return SIDES.flatMap((which) => pictureExclusions(comparison, which, "図・画像"));
    case "amend":
      return amendCorrections(comparison, withFacing(comparison, action));
    case "repeat":
      return amendCorrections(comparison, repetitions(comparison));
    case "dismiss":
      return [{ kind: "dismiss", ...action.finding, reason: action.reason }];
    case "untick":
    case "reset":
    case "drop":
      return [];
  }
}

function retouchesRemovedBy(comparison: Comparison, action: DeskAction, added: readonly Retouch[]): Retouch[] {
  const outcomes = comparison.retouched?.outcomes ?? [];
  const where = (accepts: (retouch: Retouch, entries: readonly number[]) => boolean): Retouch[] =>
    outcomes.flatMap(({ retouch, entries }) => (accepts(retouch, entries) ? retouch : []));
  const isHere = (entries: readonly number[]): boolean =>
    "entries" in action && entries.some((at) => action.entries.includes(at));
  switch (action.type) {
    case "pair":
    case "align":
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
    case "drop":
      return [action.retouch, ...(action.more ?? [])];
    default:
      return [];
  }
}

function describe(retouch: Retouch): string {
  const clause = mainClauseOf(retouch);
  const where = retouch.kind === "exclude" ? retouch.name : clause && (clause.place || `「${opening(clause.text)}」`);
  const name = retouch.kind === "remark" && retouch.internal ? "社内メモ" : RETOUCH_NAMES[retouch.kind].ja;
  return where ? `${name}（${where}）` : name;
}

export function stepOf(comparison: Comparison, action: DeskAction): DeskStep {
  const add = retouchesAddedBy(comparison, action).filter((retouch) => retouch !== undefined);
  const remove = retouchesRemovedBy(comparison, action, add);
  const what = add[0] ? describe(add[0]) : remove[0] && `${describe(remove[0])}の取消し`;
  return what ? { what, add, remove } : { refusal: REFUSALS[action.type] ?? "この行には、その操作はできません。" };
}
