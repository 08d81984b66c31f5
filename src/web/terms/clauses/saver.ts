// Saves the text a moment after each edit, one save at a time, and notices when the file has changed under it.

import { signal } from "@preact/signals";
import type { Clauses } from "../../../merge/editing/clause.ts";
import type { OpenedText, TextPlace } from "../../../tasks/edit/text.ts";
import { worker } from "../../connection.ts";
import { messageOf } from "../../kit/status.tsx";
import { changing } from "../state.ts";

/** In milliseconds: longer than the pause between two keys, and short enough for the table to follow within a second. */
const PAUSE = 250;

export interface Failure {
  readonly text: string;
  /** The key of the clause that cannot be written. */
  readonly key?: number;
}

interface Edited {
  /** It is undefined while a word is being composed. */
  clauses(): Clauses | undefined;
  /** `text` has content if it replaces what is on the screen. */
  show(text: OpenedText): void;
}

export class Saver {
  readonly isUnsaved = signal(false);
  readonly failure = signal<Failure | undefined>(undefined);
  readonly #place: TextPlace;
  readonly #edited: Edited;
  #sources: { readonly opened: string; readonly last: string };
  #edits = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(place: TextPlace, source: string, edited: Edited) {
    [this.#place, this.#edited, this.#sources] = [place, edited, { opened: source, last: source }];
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => {});
    return done;
  }

  noteEdit(): void {
    this.#edits++;
    this.isUnsaved.value = true;
    this.saveSoon();
  }

  saveSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.finish(), PAUSE);
  }

  async #save(): Promise<void> {
    const [edits, clauses] = [this.#edits, this.#edited.clauses()];
    if (!this.isUnsaved.peek() || !clauses) return;
    try {
      const { source, unwritable } = await changing(() => worker.clauses.save({ ...this.#place, ...this.#sources, clauses }));
      this.#sources = { ...this.#sources, last: source };
      this.failure.value = unwritable === undefined ? undefined : { text: "", key: unwritable };
      if (unwritable === undefined && edits === this.#edits) this.isUnsaved.value = false;
    } catch (error) {
      this.failure.value = { text: messageOf(error) };
    }
  }

  /** Saves now. It says whether all is saved. */
  async finish(): Promise<boolean> {
    clearTimeout(this.#timer);
    await this.#inTurn(() => this.#save());
    return !this.isUnsaved.peek();
  }

  /** Shows the files as they are now. Edits that are not saved stay on the screen, unless they are to be `discarded`. */
  refresh(discarded: boolean = false): Promise<void> {
    return this.#inTurn(async () => {
      if (this.isUnsaved.peek() && !discarded) return;
      const text = await worker.clauses.open(this.#place, discarded ? undefined : this.#sources.last);
      const replaces = discarded || (text.source !== this.#sources.last && !this.isUnsaved.peek());
      if (replaces)
        [this.#sources, this.isUnsaved.value, this.failure.value] = [
          { opened: text.source, last: text.source },
          false,
          undefined,
        ];
      this.#edited.show(replaces ? text : { ...text, content: undefined });
    });
  }
}
