// The buttons for the signs and words that a formula may use.

import type { JSX, RefObject } from "preact";
import type { FormulaWord } from "../../../tasks/prices/formulas.ts";
import { Button } from "../../kit/button.tsx";
import { COMPARISONS, type Key, OPERATORS, pressed } from "./pressing.ts";

type Keys = readonly (readonly [label: string, key: Key])[];

const signs = (texts: readonly string[]): Keys => texts.map((text) => [text.trim(), { kind: "sign", text }]);
const SIGNS: Keys = [
  ...signs(OPERATORS),
  ["（ ）", { kind: "brackets", text: "" }],
  ["大きいほう", { kind: "brackets", text: "最大" }],
  ["小さいほう", { kind: "brackets", text: "最小" }],
  ["「、」「）」の先へ", { kind: "next" }],
];

interface PaletteProps {
  readonly words: readonly Pick<FormulaWord, "kind" | "label" | "written" | "isBanded" | "isMoney">[];
  readonly hasCases: boolean;
  /** The field that the user was last in. */
  readonly field: RefObject<HTMLElement | null>;
}

export function Palette({ words, hasCases, field }: PaletteProps): JSX.Element {
  function type(key: Key): void {
    const isVisited = !!field.current?.isConnected;
    const input = (isVisited ? field.current : document.querySelector("dialog [name=expression]")) as HTMLInputElement;
    const { value } = input;
    const [start, end] = isVisited ? [input.selectionStart ?? 0, input.selectionEnd ?? 0] : [value.length, value.length];
    const typed = { head: value.slice(0, start), selected: value.slice(start, end), tail: value.slice(end) };
    const { head, tail } = pressed(typed, key, input.name === "when" ? "＝" : "＋");
    input.value = head + tail;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    input.focus();
    input.setSelectionRange(head.length, head.length);
  }
  const keysOf = (isWanted: (word: (typeof words)[number]) => boolean): Keys =>
    words
      .filter(isWanted)
      .map(({ label, written, isBanded }) => [isBanded ? `${label}（段階ごとの合計）` : label, { kind: "term", text: written }]);
  const rows = {
    記号: hasCases ? [...SIGNS, ...signs(COMPARISONS)] : SIGNS,
    料金: keysOf(({ kind, isMoney }) => kind === "parameters" && isMoney),
    入力項目: keysOf(({ kind }) => kind === "inputs"),
    ほかの算式: keysOf(({ kind }) => kind === "formulas"),
    そのほかの値: keysOf(({ kind, isMoney }) => kind === "parameters" && !isMoney),
  };
  return (
    <div class="formula-palette">
      {Object.entries(rows)
        .filter(([, keys]) => keys.length)
        .map(([heading, keys]) => (
          <div key={heading} class="formula-keys">
            <small>{heading}</small>
            <div>
              {keys.map(([label, key]) => (
                <Button key={label} onClick={() => type(key)}>
                  {label}
                </Button>
              ))}
            </div>
          </div>
        ))}
    </div>
  );
}
