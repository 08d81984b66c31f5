// All that can be done at a row or to selected words. The tools, the keys and the list of keys are made from this one table.

import { SIDES } from "../../compare/comparison.ts";
import type { IconName } from "../kit/icon.tsx";
import { tell } from "../kit/status.tsx";
import type { Change } from "../worker/desk/changes.ts";
import type { DeskView } from "./view.ts";

export interface Command {
  readonly name: string;
  /** A letter counts by its position on the keyboard, so that it works while Japanese input is on. */
  readonly key: string;
  readonly icon: IconName;
  /** Where its tool appears: at selected words, at one row, at several rows too, or in the margin of the row. */
  readonly place: "words" | "row" | "rows" | "margin";
  applies(view: DeskView): boolean;
  run(view: DeskView): unknown;
}

const changeAt = ({ preview, line }: DeskView): Change | undefined => preview.changes[line?.row?.change ?? -1];

export const pairedEntries = ({ entries, preview }: DeskView): number[] =>
  entries.filter((entry) => SIDES.every((which) => preview.clauses[entry]?.[which]));

function underline(kind: "widen" | "narrow", name: string, key: string, icon: IconName): Command {
  function run(view: DeskView): void {
    const ranges = view.ranges.value;
    getSelection()?.removeAllRanges();
    if (ranges.length) view.act({ type: kind, ranges });
    else view.question.value = { type: "range", kind };
  }
  return { name, key, icon, place: "words", applies: (view) => view.ranges.value.length + pairedEntries(view).length > 0, run };
}

/** Begins a pairing at the current clause, or ends one there. */
export function pairHere(view: DeskView): void {
  const [first, { line, side }] = [view.pairing.value, view];
  const entry = view.entryOn(line, first ? (first.side === "old" ? "new" : "old") : side);
  if (!line || entry === undefined) tell("この行には、向かい合わせる条文がありません。別の行を選んでください。");
  else if (!first) view.pairing.value = { side, entry, key: line.key };
  else {
    view.pairing.value = undefined;
    if (entry !== first.entry)
      view.act(
        first.side === "old" ? { type: "pair", old: first.entry, new: entry } : { type: "pair", old: entry, new: first.entry },
      );
  }
}

const ask = (type: "remark" | "exclude") => (view: DeskView) => {
  view.question.value = { type };
};
const act = (type: "align" | "show" | "omit" | "reset") => (view: DeskView) =>
  view.act({ type, entries: type === "reset" ? view.allEntries : view.entries });
const isLeftOut = ({ selected }: DeskView): boolean =>
  selected.some(({ row, covers }) => !row || row.folded.includes(covers[0] ?? -1));
const isUnchangedText = ({ selected }: DeskView): boolean =>
  selected.some(({ row }) => row && row.change === undefined && !row.folded.includes(row.covers[0] ?? -1));

const hasRemovedAndAdded = ({ selected, entries, preview }: DeskView): boolean =>
  selected.length > 1 && SIDES.every((which) => entries.some((entry) => !preview.clauses[entry]?.[which]));

export const COMMANDS = {
  tick: {
    name: "確認済みにする",
    key: "C",
    icon: "check",
    place: "margin",
    applies: (view) => !!changeAt(view),
    run: (view) => view.act({ type: changeAt(view)?.checked ? "untick" : "tick", entries: changeAt(view)?.entries ?? [] }),
  },
  widen: underline("widen", "下線を引く", "U", "underline"),
  narrow: underline("narrow", "下線を外す", "D", "close"),
  look: {
    name: "中身を見る",
    key: "V",
    icon: "eye",
    place: "row",
    applies: ({ line }) => !!line?.row?.folded.length,
    run: (view) => view.toggleFold(view.line?.key ?? ""),
  },
  show: { name: "表に載せる", key: "A", icon: "plus", place: "rows", applies: isLeftOut, run: act("show") },
  remark: { name: "備考", key: "Enter", icon: "note", place: "row", applies: ({ line }) => !!line?.row, run: ask("remark") },
  align: { name: "上から順に並べる", key: "M", icon: "pair", place: "rows", applies: hasRemovedAndAdded, run: act("align") },
  pair: { name: "別の条文と並べる", key: "M", icon: "pair", place: "row", applies: () => true, run: pairHere },
  part: {
    name: "削除と新設に分ける",
    key: "S",
    icon: "part",
    place: "rows",
    applies: (view) => !!changeAt(view) && pairedEntries(view).length > 0,
    run: (view) => view.act({ type: "part", entries: pairedEntries(view) }),
  },
  omit: { name: "（略）にする", key: "O", icon: "up", place: "rows", applies: isUnchangedText, run: act("omit") },
  correct: {
    name: "読み取りを直す",
    key: "E",
    icon: "edit",
    place: "row",
    applies: ({ source }) => !!source.value.reading,
    run: ({ isCorrecting }) => {
      isCorrecting.value = true;
    },
  },
  exclude: {
    name: "対象外",
    key: "X",
    icon: "omit",
    place: "rows",
    applies: ({ source }) => !!source.value.reading,
    run: ask("exclude"),
  },
  pictures: {
    name: "画像をすべて対象外",
    key: "G",
    icon: "omit",
    place: "row",
    applies: ({ source, entries, preview }) =>
      !!source.value.reading && entries.some((at) => SIDES.some((which) => preview.clauses[at]?.[which]?.extra === "picture")),
    run: (view) => view.act({ type: "exclude-pictures" }),
  },
  reset: {
    name: "自動に戻す",
    key: "R",
    icon: "undo",
    place: "row",
    applies: ({ line }) => !!line?.row?.retouched,
    run: act("reset"),
  },
} as const satisfies Readonly<Record<string, Command>>;
