// Saves the fields of a notice as the user types them.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { NoticeFields } from "../../../tasks/notice-fields.ts";
import { worker } from "../../connection.ts";
import { attempt, busyWith, messageOf } from "../../kit/status.tsx";
import type { NoticeForm } from "../../worker/terms/notice.ts";
import { changing, useTyping } from "../state.ts";

/** In milliseconds: a pause in typing that is long enough for a save, and short enough for the preview to feel live. */
const PAUSE = 500;

export interface Edits {
  /** The fields with what the user has typed, saved or not. */
  readonly fields: NoticeFields;
  /** Why the last save failed. */
  readonly problem?: string;
  change(fields: Partial<NoticeFields>): void;
  /** Saves at once. It throws if that fails, and the edits are then tried again with the next. */
  flush(): Promise<void>;
}

export function useEdits(revision: string, form: NoticeForm): Edits {
  const [typed, setTyped] = useState<Partial<NoticeFields>>({});
  const [problem, setProblem] = useState<string>();
  const state = useRef<{ unsaved: Partial<NoticeFields>; saving: number; timer?: ReturnType<typeof setTimeout> }>({
    unsaved: {},
    saving: 0,
  }).current;
  async function flush(): Promise<void> {
    clearTimeout(state.timer);
    const edits = state.unsaved;
    if (!Object.keys(edits).length) return;
    state.unsaved = {};
    state.saving++;
    try {
      await busyWith(() => changing(() => worker.notice.edit(revision, edits)));
      setProblem(undefined);
    } catch (error) {
      state.unsaved = { ...edits, ...state.unsaved };
      setProblem(messageOf(error));
      throw error;
    } finally {
      state.saving--;
    }
  }
  // Once all is saved, the file speaks again, since it may change elsewhere too. The field in use keeps its spaces and blank lines.
  useLayoutEffect(() => {
    const inUse = (name: string): boolean =>
      Object.hasOwn(state.unsaved, name) || document.activeElement?.getAttribute("name") === name;
    if (!state.saving) setTyped((now) => Object.fromEntries(Object.entries(now).filter(([name]) => inUse(name))));
  }, [form]);
  useLayoutEffect(() => () => void attempt(flush, "お知らせの入力を保存できませんでした。"), []);
  useTyping({ isUnsaved: () => Object.keys(state.unsaved).length > 0, flush });
  function change(fields: Partial<NoticeFields>): void {
    setTyped((now) => ({ ...now, ...fields }));
    state.unsaved = { ...state.unsaved, ...fields };
    clearTimeout(state.timer);
    // A failure is shown as `problem`.
    state.timer = setTimeout(() => flush().catch(() => {}), PAUSE);
  }
  return { fields: { ...form.fields, ...typed }, problem, change, flush };
}
