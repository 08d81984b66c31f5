// What the desk needs from whoever puts a table on it: two files, or a revision of the terms that are kept.

import type { Which } from "../../compare/comparison.ts";
import type { Retouch } from "../../compare/retouch/retouch.ts";
import type { DeskAction, DeskStep } from "../worker/desk/actions.ts";
import type { DeskPreview } from "../worker/desk/preview.ts";
import type { Reading } from "../worker/desk/reading.ts";
import type { PagePicture, PageRequest } from "../worker/pair/pdf-pictures.ts";

export type Retouching = Exclude<DeskStep, { readonly refusal: string }>;

export interface DeskSource {
  readonly preview: DeskPreview;
  /** Works out what an action does to the retouches. */
  step(action: DeskAction): Promise<DeskStep>;
  /** Keeps the result, as one step that can be undone. */
  take(step: Retouching): unknown;
  /** Only a text that was read from a file has a reading to correct. */
  reading?(which: Which, entries: readonly number[]): Promise<Reading>;
  sourcePage?(which: Which, request: PageRequest): Promise<PagePicture>;
}

/** The same retouch is never kept twice, unless it is a join, which may well be made twice at one block. */
export function retouchesAfter(retouches: readonly Retouch[], { add, remove }: Retouching): Retouch[] {
  const gone = new Set([...remove, ...add.filter(({ kind }) => kind !== "join")].map((retouch) => JSON.stringify(retouch)));
  return [...retouches.filter((retouch) => !gone.has(JSON.stringify(retouch))), ...add];
}
