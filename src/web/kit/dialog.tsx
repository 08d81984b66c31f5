// Dialogs. One is open for as long as it is rendered.

import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "./button.tsx";
import { busyWith, messageOf } from "./status.tsx";

interface DialogProps {
  readonly heading: string;
  readonly children?: ComponentChildren;
  /** The words on the main button. Without them the dialog asks nothing. */
  readonly verb?: string;
  /** If it throws, the dialog stays open and shows the message. */
  readonly onSubmit?: () => unknown;
  readonly onClose: () => void;
  /** Further buttons, before the main one. */
  readonly buttons?: ComponentChildren;
  readonly disabled?: boolean;
  readonly wide?: boolean;
}

export function Dialog({ heading, children, verb, onSubmit, onClose, buttons, disabled, wide }: DialogProps): JSX.Element {
  const [dialog, id] = [useRef<HTMLDialogElement>(null), useId()];
  const [problem, setProblem] = useState("");
  const submitting = useRef(false);
  useLayoutEffect(() => {
    const [opener, element] = [document.activeElement as HTMLElement | null, dialog.current];
    element?.showModal();
    return () => {
      element?.close();
      opener?.focus({ preventScroll: true });
    };
  }, []);
  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (submitting.current) return;
    submitting.current = true;
    await busyWith(() => onSubmit?.()).then(onClose, (error) => setProblem(messageOf(error)));
    submitting.current = false;
  }
  return (
    <dialog ref={dialog} class={wide ? "wide" : undefined} aria-labelledby={id} onClose={onClose}>
      <form onSubmit={submit}>
        <h2 id={id}>{heading}</h2>
        <div class="body">{children}</div>
        <p class="problem" role="alert">
          {problem}
        </p>
        <footer>
          <Button look="quiet" onClick={onClose}>
            {verb ? "やめる" : "閉じる"}
          </Button>
          {buttons}
          {verb && (
            <Button look="main" type="submit" disabled={disabled}>
              {verb}
            </Button>
          )}
        </footer>
      </form>
    </dialog>
  );
}

const question = signal<JSX.Element | undefined>(undefined);

/** Asks before something that cannot be taken back. */
export function confirmed(heading: string, text: string, verb: string): Promise<boolean> {
  return new Promise((answer) => {
    const close = (): void => {
      question.value = undefined;
      answer(false);
    };
    question.value = (
      <Dialog heading={heading} verb={verb} onSubmit={() => answer(true)} onClose={close}>
        <p>{text}</p>
      </Dialog>
    );
  });
}

export const Questions = (): JSX.Element | undefined => question.value;
