// Whatever the user does outside the tab waits for the save, so that it sees the text as it is on the screen.

import { useLayoutEffect } from "preact/hooks";
import { confirmed } from "../../kit/dialog.tsx";
import { busyWith } from "../../kit/status.tsx";
import type { Saver } from "./saver.ts";

async function mayLeave(saver: Saver): Promise<boolean> {
  if (await busyWith(() => saver.finish())) return true;
  const text = "この画面を離れると、保存できていない編集は失われます。";
  if (!(await confirmed("保存できていない編集があります", text, "編集を捨てて続ける"))) return false;
  await saver.refresh(true).catch(() => (saver.isUnsaved.value = false));
  return true;
}

export function useSavingFirst(saver: Saver): void {
  useLayoutEffect(() => {
    async function hold(event: Event): Promise<void> {
      const control = (event.target as Element).closest(event.type === "click" ? "button" : "select");
      if (!saver.isUnsaved.peek() || !control || control.closest(".clauses-tab,dialog,.status")) return;
      event.stopPropagation();
      event.preventDefault();
      if (!(await mayLeave(saver))) return;
      if (event.type === "click") control.click();
      else control.dispatchEvent(new Event(event.type, { bubbles: true }));
    }
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    for (const type of ["click", "change"]) document.addEventListener(type, hold, options);
    addEventListener("beforeunload", (event) => saver.isUnsaved.peek() && event.preventDefault(), options);
    return () => {
      listening.abort();
      saver.finish();
    };
  }, [saver]);
}
