// Undo and redo: the steps that can be taken back, each with its name, and their buttons and keys.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Button } from "./button.tsx";
import { attempt, tell } from "./status.tsx";

/** Whether a key is meant for a text field, a dialog or a menu. A text field has the browser's own undo. */
export const isTyping = ({ target }: KeyboardEvent): boolean =>
  !!document.querySelector("dialog[open],:popover-open") ||
  (target as HTMLElement).matches("textarea,select,[contenteditable=true],input:not([type=checkbox],[type=radio])");

/** Listens to the keys for as long as a component is shown. */
export function useKeys(listener: (event: KeyboardEvent) => void): void {
  useLayoutEffect(() => {
    document.addEventListener("keydown", listener);
    return () => document.removeEventListener("keydown", listener);
  });
}

interface Step<State> {
  readonly what: string;
  readonly state: State;
  readonly isTyped?: boolean;
}

export class History<State> {
  readonly past = signal<readonly Step<State>[]>([]);
  readonly future = signal<readonly Step<State>[]>([]);
  readonly #read: () => State;
  readonly #restore: (state: State) => unknown;

  constructor(read: () => State, restore: (state: State) => unknown) {
    [this.#read, this.#restore] = [read, restore];
  }

  /** Call it before a change. Typing that goes on in one field is one step. */
  record(what: string, isTyped: boolean = false): void {
    const last = this.past.peek().at(-1);
    const goesOn = isTyped && last?.isTyped && last.what === what && !this.future.peek().length;
    if (!goesOn) this.past.value = [...this.past.peek(), { what, state: this.#read(), isTyped }];
    this.future.value = [];
  }

  async move(direction: "undo" | "redo"): Promise<void> {
    const [from, to] = direction === "undo" ? [this.past, this.future] : [this.future, this.past];
    const [step, state] = [from.peek().at(-1), this.#read()];
    if (!step) return;
    [from.value, to.value] = [from.peek().slice(0, -1), [...to.peek(), { what: step.what, state }]];
    await this.#restore(step.state);
    tell(`${step.what}を${direction === "undo" ? "元に戻しました" : "やり直しました"}。`);
  }
}

export function UndoButtons<State>({ history }: { readonly history: History<State> }): JSX.Element {
  const move = (direction: "undo" | "redo"): unknown => attempt(() => history.move(direction));
  useKeys((event) => {
    const { code, ctrlKey, metaKey, shiftKey } = event;
    if (!(ctrlKey || metaKey) || (code !== "KeyZ" && code !== "KeyY") || isTyping(event)) return;
    event.preventDefault();
    move(code === "KeyZ" && !shiftKey ? "undo" : "redo");
  });
  const button = (direction: "undo" | "redo", name: string, step: Step<State> | undefined): JSX.Element => (
    <Button
      id={direction}
      look="quiet"
      icon={direction}
      label={step ? `${name}：${step.what}` : name}
      disabled={!step}
      onClick={() => move(direction)}
    />
  );
  return (
    <>
      {button("undo", "元に戻す", history.past.value.at(-1))}
      {button("redo", "やり直す", history.future.value.at(-1))}
    </>
  );
}
