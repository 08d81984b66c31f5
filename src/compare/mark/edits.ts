// The stretches in which two token lists differ. Whatever lies between them is equal on both sides.

import { item } from "../../document/document.ts";
import { isFigure, isGrammar } from "../../japanese/words.ts";
import { commonItems, heaviestIncreasing, sameOnBothSides } from "../sequence.ts";

/** Tokens [oldFrom, oldTo) become tokens [newFrom, newTo). */
export interface Edit {
  oldFrom: number;
  oldTo: number;
  newFrom: number;
  newTo: number;
}

export interface Texts {
  readonly old: readonly string[];
  readonly new: readonly string[];
}

type Match = readonly [oldAt: number, newAt: number];
type Matcher = (texts: Texts, span: Edit) => Match[] | undefined;

/** The diff is quadratic in the number of edits. Past this many it gives up, and the text is cut at landmarks instead. */
const MOST_EDITS = 300;
/** A landmark is this many tokens in a row that occur once on each side. */
const LANDMARK = 4;

const indices = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, k) => from + k);

function common(keep: (token: string) => boolean): Matcher {
  return (texts, span) => {
    const olds = indices(span.oldFrom, span.oldTo).filter((at) => keep(item(texts.old, at)));
    const news = indices(span.newFrom, span.newTo).filter((at) => keep(item(texts.new, at)));
    const matches = commonItems(
      olds.map((at) => item(texts.old, at)),
      news.map((at) => item(texts.new, at)),
      MOST_EDITS,
    );
    return matches?.map(([i, k]) => [item(olds, i), item(news, k)]);
  };
}

const landmarks: Matcher = (texts, span) => {
  const runs = (tokens: readonly string[], from: number, to: number): string[] =>
    indices(from, to - LANDMARK + 1).map((at) => tokens.slice(at, at + LANDMARK).join("\n"));
  const found = sameOnBothSides(runs(texts.old, span.oldFrom, span.oldTo), runs(texts.new, span.newFrom, span.newTo)).map(
    ([i, k]): Match => [span.oldFrom + i, span.newFrom + k],
  );
  const chain = heaviestIncreasing(found.map(([, at]) => at)).map((at) => item(found, at));
  return chain.filter(([at]) => texts.old.slice(at, at + LANDMARK).some((token) => !isGrammar(token)));
};

/** Text too repetitive to have landmarks is matched in step, a window at a time. */
const inWindows: Matcher = (texts, span) => {
  const WINDOW = MOST_EDITS / 2;
  const matches: Match[] = [];
  let [oldFrom, newFrom] = [span.oldFrom, span.newFrom];
  while (oldFrom < span.oldTo && newFrom < span.newTo) {
    const found =
      common(() => true)(texts, {
        oldFrom,
        oldTo: Math.min(span.oldTo, oldFrom + WINDOW),
        newFrom,
        newTo: Math.min(span.newTo, newFrom + WINDOW),
      }) ?? [];
    if (found.length < Math.min(WINDOW, span.oldTo - oldFrom, span.newTo - newFrom) * 0.6) break;
    const trusted = found.slice(0, Math.ceil(found.length / 2));
    matches.push(...trusted);
    [oldFrom, newFrom] = item(trusted, trusted.length - 1).map((at) => at + 1) as [number, number];
  }
  return matches;
};

const words = common((token) => !isGrammar(token) && !isFigure(token));
/** Long stretches are matched before words, and words before figures and particles, so that a chance match never wins over a real one. */
const STAGES: readonly Matcher[] = [landmarks, (texts, span) => words(texts, span) ?? inWindows(texts, span), common(() => true)];

/** `edit` without the tokens that its two sides share at either end. */
export function trimmed(texts: Texts, edit: Edit): Edit {
  const span = { ...edit };
  const isOpen = (): boolean => span.oldFrom < span.oldTo && span.newFrom < span.newTo;
  for (; isOpen() && texts.old[span.oldFrom] === texts.new[span.newFrom]; span.oldFrom++) span.newFrom++;
  for (; isOpen() && texts.old[span.oldTo - 1] === texts.new[span.newTo - 1]; span.oldTo--) span.newTo--;
  return span;
}

/**
 * Where figures stand in the same places and little else differs, each faces the one in its place, even if it now stands
 * elsewhere too: 3, 4 → 4, 5, or 1名以上3名以内 → 3名以上5名以下.
 */
function byPosition(texts: Texts, span: Edit): Match[] | undefined {
  if (span.oldTo - span.oldFrom !== span.newTo - span.newFrom) return undefined;
  const matches: Match[] = [];
  let figuresOverWords = 0;
  for (let i = span.oldFrom, k = span.newFrom; i < span.oldTo; i++, k++) {
    if (texts.old[i] === texts.new[k]) matches.push([i, k]);
    else if (isFigure(item(texts.old, i)) !== isFigure(item(texts.new, k))) return undefined;
    else figuresOverWords += isFigure(item(texts.old, i)) ? 1 : -1;
  }
  return figuresOverWords > 0 ? matches : undefined;
}

function collect(texts: Texts, whole: Edit, stage: number, edits: Edit[]): void {
  const span = trimmed(texts, whole);
  const matcher = STAGES[stage];
  if (span.oldFrom === span.oldTo || span.newFrom === span.newTo || !matcher) {
    if (span.oldFrom < span.oldTo || span.newFrom < span.newTo) edits.push(span);
    return;
  }
  let [oldFrom, newFrom] = [span.oldFrom, span.newFrom];
  for (const [oldTo, newTo] of [...(byPosition(texts, span) ?? matcher(texts, span) ?? []), [span.oldTo, span.newTo] as const]) {
    if (oldTo > oldFrom || newTo > newFrom) collect(texts, { oldFrom, oldTo, newFrom, newTo }, stage + 1, edits);
    [oldFrom, newFrom] = [oldTo + 1, newTo + 1];
  }
}

function shortestEdits(texts: Texts): Edit[] {
  const edits: Edit[] = [];
  collect(texts, { oldFrom: 0, oldTo: texts.old.length, newFrom: 0, newTo: texts.new.length }, 0, edits);
  // The same letters, spaced differently, are cut into different words.
  return edits.filter(
    (edit) => texts.old.slice(edit.oldFrom, edit.oldTo).join("") !== texts.new.slice(edit.newFrom, edit.newTo).join(""),
  );
}

/** Each underline costs as much as this many characters, since the reader must stop at it. */
const UNDERLINE = 2;
/** A text with more edits than this is too slow to compare twice. */
const MOST_RETRIED = 30;

/** Where two words changed places either can be the one that stays, and the diff's choice depends on its direction. So try both. */
export function editsBetween(texts: Texts): Edit[] {
  const removed = (edit: Edit): string[] => texts.old.slice(edit.oldFrom, edit.oldTo);
  const added = (edit: Edit): string[] => texts.new.slice(edit.newFrom, edit.newTo);
  const forward = shortestEdits(texts);
  if (forward.length < 2 || forward.length > MOST_RETRIED) return forward;
  const gone = new Set(forward.flatMap(removed));
  if (!forward.flatMap(added).some((token) => gone.has(token) && !isGrammar(token))) return forward;
  const backward = shortestEdits({ old: texts.new, new: texts.old }).map(
    (edit): Edit => ({ oldFrom: edit.newFrom, oldTo: edit.newTo, newFrom: edit.oldFrom, newTo: edit.oldTo }),
  );
  const costOf = (edits: readonly Edit[]): number =>
    [...edits.map(removed), ...edits.map(added)].reduce(
      (sum, words) => sum + (words.length && UNDERLINE + words.join("").length),
      0,
    );
  return costOf(backward) < costOf(forward) ? backward : forward;
}
