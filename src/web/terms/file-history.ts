// Undo and redo for a screen whose every step is a save.

import { useMemo } from "preact/hooks";
import { worker } from "../connection.ts";
import { History } from "../kit/undo.tsx";
import type { FileEdit } from "../worker/terms/undo.ts";
import { changing } from "./state.ts";

/** A state of the files, known by the save that led to it. */
interface Saved {
  readonly what: string;
  readonly edits: readonly FileEdit[];
  readonly earlier?: Saved;
}

export class FileHistory {
  #now: Saved = { what: "", edits: [] };

  readonly history = new History(
    () => this.#now,
    async (wanted) => {
      const isUndo = wanted === this.#now.earlier;
      const { what, edits } = isUndo ? this.#now : wanted;
      this.#now = wanted;
      await changing(() => worker.undo.replay(isUndo ? `${what}の取消し` : what, edits, isUndo));
    },
  );

  /** Runs a save of the worker as one step named `what`. It throws what the save throws. */
  async save(what: string, work: (what: string) => Promise<readonly FileEdit[]>): Promise<void> {
    const edits = await changing(() => work(what));
    if (!edits.length) return;
    this.history.record(what);
    this.#now = { what, edits, earlier: this.#now };
  }
}

export const useFileHistory = (): FileHistory => useMemo(() => new FileHistory(), []);
