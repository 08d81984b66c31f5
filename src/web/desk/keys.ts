// The keys of the desk.

import { SIDES } from "../../compare/comparison.ts";
import { tell } from "../kit/status.tsx";
import { isTyping } from "../kit/undo.tsx";
import { COMMANDS, type Command, pairHere } from "./commands.ts";
import type { DeskView } from "./view.ts";

/** The keys that are no command, for the list of keys. */
export const MOVES: readonly (readonly [keys: string, name: string])[] = [
  ["N P", "次の変更、前の変更"],
  ["J", "次の未確認の変更"],
  ["↑ ↓", "行を移る（Shift で複数の行を選ぶ）"],
  ["← →", "左右の欄を移る"],
  ["Esc", "やめる"],
  ["Ctrl+Z Ctrl+Y", "元に戻す、やり直す"],
];

function cancel(view: DeskView): void {
  if (view.pairing.value) view.pairing.value = undefined;
  else if (view.isCorrecting.value) view.isCorrecting.value = false;
  else view.leave();
}

function moveOf({ key, shiftKey }: KeyboardEvent, view: DeskView): (() => unknown) | undefined {
  const by = { ArrowDown: 1, ArrowUp: -1 }[key];
  if (by) return () => view.go(view.at.value + by, "nearest", shiftKey);
  const side = view.preview.columns[["ArrowLeft", "ArrowRight"].indexOf(key)]?.side;
  const which = SIDES.find((one) => one === side);
  if (which) return () => view.settle(view.at.value, which);
  return key === "Enter" && view.pairing.value ? () => pairHere(view) : undefined;
}

function commandOf({ code, key }: KeyboardEvent, view: DeskView, isAtRow: boolean): (() => unknown) | undefined {
  const all: Command[] = Object.values(COMMANDS).filter((one) => code === `Key${one.key}` || (isAtRow && key === one.key));
  if (!all.length) return undefined;
  if (!view.line) return () => tell("先に表の行をクリックするか、N キーで行を選んでください。");
  const command = all.find((one) => one.applies(view));
  return () => (command ? command.run(view) : tell("この行には、その操作はできません。"));
}

export function handleKey(event: KeyboardEvent, view: DeskView): void {
  if (event.altKey || event.ctrlKey || event.metaKey || isTyping(event)) return;
  const isAtRow = (event.target as HTMLElement).matches("#sheet tr");
  const steps: Readonly<Record<string, () => void>> = {
    KeyN: () => view.step(1),
    KeyP: () => view.step(-1),
    KeyJ: () => view.step(1, true),
    Escape: () => cancel(view),
  };
  const action = steps[event.code] ?? (isAtRow ? moveOf(event, view) : undefined) ?? commandOf(event, view, isAtRow);
  if (!action) return;
  event.preventDefault();
  action();
}
