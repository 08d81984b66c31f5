// Turns the shortest edits into the ones that a drafter would underline. Every rule only moves the
// ends of a mark over text that is equal on both sides, so none can hide a change.

import { item } from "../../document/document.ts";
import { bracketDirection } from "../../japanese/brackets.ts";
import { isConjunction } from "../../japanese/conjunctions.ts";
import { isFigure, isGrammar } from "../../japanese/words.ts";
import { withWholeBrackets } from "./brackets.ts";
import { type Edit, type Texts, trimmed } from "./edits.ts";

/** Two marks are joined if only this many characters of particles lie between them: の, には. */
const PARTICLES = 2;
/** Two rewrites are joined if at most this many characters lie between them, and both rewrites are longer than that. */
const PHRASE = 10;
/** A sentence that keeps less than this share of its characters, on both sides, was rewritten. */
const REWRITTEN = 0.35;
/** A sentence with this many marks that keeps less than this share was rewritten too: the reader would have to piece it together. */
const FRAGMENTED = { marks: 5, kept: 0.55 };
/** The last member of a list is a name or a short phrase, of at most this many characters. */
const LIST_MEMBER = 40;

function lengthOf(tokens: readonly string[], from: number, to: number): number {
  let length = 0;
  for (let at = from; at < to; at++) length += item(tokens, at).length;
  return length;
}

const sizeOf = (texts: Texts, edit: Edit): number =>
  Math.max(lengthOf(texts.old, edit.oldFrom, edit.oldTo), lengthOf(texts.new, edit.newFrom, edit.newTo));
const replaces = (edit: Edit): boolean => edit.oldTo > edit.oldFrom && edit.newTo > edit.newFrom;
const wordsOf = (texts: Texts, edit: Edit): readonly [old: string[], now: string[]] => [
  texts.old.slice(edit.oldFrom, edit.oldTo),
  texts.new.slice(edit.newFrom, edit.newTo),
];
/** Whether an edit replaces one figure by another. The words around a figure are never underlined with it. */
const changesFigure = (texts: Texts, edit: Edit): boolean =>
  edit.oldTo - edit.oldFrom === 1 && edit.newTo - edit.newFrom === 1 && wordsOf(texts, edit).flat().every(isFigure);
const span = (first: Edit, last: Edit): Edit => ({
  oldFrom: first.oldFrom,
  oldTo: last.oldTo,
  newFrom: first.newFrom,
  newTo: last.newTo,
});
const shifted = (edit: Edit, by: number): Edit => ({
  oldFrom: edit.oldFrom + by,
  oldTo: edit.oldTo + by,
  newFrom: edit.newFrom + by,
  newTo: edit.newTo + by,
});

/** How far a pure insertion or deletion can slide left (negative) and right, within its neighbours, and still be the same change. */
function slidingRange(texts: Texts, edit: Edit, floor: number, ceiling: number): readonly [number, number] {
  if (replaces(edit)) return [0, 0];
  const [tokens, from, to] =
    edit.oldTo > edit.oldFrom ? [texts.old, edit.oldFrom, edit.oldTo] : [texts.new, edit.newFrom, edit.newTo];
  let [left, right] = [0, 0];
  while (edit.oldFrom + left > floor && tokens[from + left - 1] === tokens[to + left - 1]) left--;
  while (edit.oldTo + right < ceiling && tokens[from + right] === tokens[to + right]) right++;
  return [left, right];
}

/** The brackets of a phrase that are still open at its end, and those that close without having opened in it. */
function bracketsOf(tokens: readonly string[], from: number, to: number): { readonly open: number; readonly stray: number } {
  let open = 0;
  let stray = 0;
  for (let at = from; at < to; at++) {
    const token = item(tokens, at);
    if (bracketDirection(token) > 0) open++;
    else if (bracketDirection(token) < 0) open > 0 ? open-- : stray++;
  }
  return { open, stray };
}

/** Scores how well a phrase reads by itself. Its brackets should be closed, and it should end at a full stop, a comma or a colon. */
function readability(tokens: readonly string[], from: number, to: number): number {
  const { open, stray } = bracketsOf(tokens, from, to);
  const opensClause = from === 0 || ".,".includes(item(tokens, from - 1));
  const last = item(tokens, to - 1);
  return -4 * (open + stray) + (last === "." ? 2 : 0) + (",:".includes(last) && opensClause ? 1 : 0);
}

/** Slides each insertion to where it touches another edit, or else to the last place where it reads well by itself. */
function slide(texts: Texts, edits: readonly Edit[]): Edit[] {
  const FARTHEST = 30;
  const placed: Edit[] = [];
  edits.forEach((edit, at) => {
    const previous = placed.at(-1);
    const next = edits[at + 1];
    const [left, right] = slidingRange(texts, edit, previous?.oldTo ?? 0, next?.oldFrom ?? texts.old.length);
    let best = { edit, score: -Infinity };
    for (let by = Math.max(left, -FARTHEST); left < right && by <= Math.min(right, FARTHEST); by++) {
      const moved = shifted(edit, by);
      const touches = moved.oldFrom === previous?.oldTo || moved.oldTo === next?.oldFrom;
      const score =
        (touches ? 3 : 0) +
        (edit.oldTo > edit.oldFrom
          ? readability(texts.old, moved.oldFrom, moved.oldTo)
          : readability(texts.new, moved.newFrom, moved.newTo));
      if (score >= best.score) best = { edit: moved, score };
    }
    if (previous?.oldTo === best.edit.oldFrom) placed[placed.length - 1] = span(previous, best.edit);
    else placed.push(best.edit);
  });
  return placed;
}

/** A list that gains or loses its last member is one change, from conjunction to conjunction: A[又はB] → A[、B又はC]. */
function movesConjunction(texts: Texts, before: Edit, after: Edit): boolean {
  if (!replaces(before) || replaces(after) || lengthOf(texts.old, before.oldTo, after.oldFrom) > LIST_MEMBER) return false;
  const [old, now] = wordsOf(texts, before);
  const [shorter, longer] = after.newTo > after.newFrom ? [old, now] : [now, old];
  const conjunction = shorter.at(-1) ?? "";
  return (
    isConjunction(conjunction) &&
    longer.at(-1) === "," &&
    wordsOf(texts, after).some((words) => words.includes(conjunction)) &&
    !texts.old.slice(before.oldTo, after.oldFrom).some((token, at, all) => token === "." && all[at + 1] !== ")")
  );
}

function shouldJoin(texts: Texts, before: Edit, after: Edit): boolean {
  if (after.oldFrom - before.oldTo > PHRASE) return false;
  const between = texts.old.slice(before.oldTo, after.oldFrom);
  const length = between.join("").length;
  if (between.includes(".") && between.at(-1) === ".") return false;
  const smaller = Math.min(sizeOf(texts, before), sizeOf(texts, after));
  // Figures in a list or a range are separate changes: 第14条、第15条.
  const figures = [before, after].filter((edit) => changesFigure(texts, edit)).length;
  if (between.every(isGrammar) && length <= PARTICLES) {
    if (!between.includes(",")) return figures < 2;
    // A new sentence has commas of its own.
    const addsSentence = [before, after].every((edit) => wordsOf(texts, edit).flat().includes("."));
    return !figures && (addsSentence || (replaces(before) && replaces(after)));
  }
  if (figures) return false;
  if (replaces(before) && replaces(after)) {
    const olds = [before, after].map((edit) => lengthOf(texts.old, edit.oldFrom, edit.oldTo));
    const news = [before, after].map((edit) => lengthOf(texts.new, edit.newFrom, edit.newTo));
    const terser = item(olds, 0) + item(olds, 1) < item(news, 0) + item(news, 1) ? olds : news;
    return length <= PHRASE && length < Math.min(...terser);
  }
  // A short word between two long edits is probably one that the insertion happens to contain.
  return length <= PHRASE && length * 4 <= smaller;
}

function join(texts: Texts, edits: readonly Edit[], belong: typeof shouldJoin): Edit[] {
  const joined: Edit[] = [];
  for (let edit of edits) {
    for (let last = joined.at(-1); last && edit.oldTo - last.oldFrom < 2000 && belong(texts, last, edit); last = joined.at(-1)) {
      edit = span(last, edit);
      joined.pop();
    }
    joined.push(edit);
  }
  return joined;
}

/** Replaces the edits within each rewritten sentence by one. An opening that stays (当社は、 or 住所:) is left out of it. */
function wholeSentences(texts: Texts, edits: readonly Edit[]): Edit[] {
  const result: Edit[] = [];
  const endsAt = (at: number): boolean => texts.old[at] === "." && texts.old[at + 1] !== ")";
  for (let first = 0; first < edits.length; ) {
    const opening = item(edits, first);
    let back = 0;
    while (opening.oldFrom - back > (result.at(-1)?.oldTo ?? 0) && !endsAt(opening.oldFrom - back - 1)) back++;
    let [last, end] = [first, opening.oldTo];
    for (; end < texts.old.length || last + 1 < edits.length; end++) {
      while (edits[last + 1]?.oldFrom === end) end = item(edits, ++last).oldTo;
      if (endsAt(end)) break;
    }
    const closing = item(edits, last);
    const ahead = Math.min(end + 1, texts.old.length) - closing.oldTo;
    const sentence = {
      oldFrom: opening.oldFrom - back,
      oldTo: closing.oldTo + ahead,
      newFrom: opening.newFrom - back,
      newTo: closing.newTo + ahead,
    };
    const within = edits.slice(first, last + 1);
    const before = lengthOf(texts.old, sentence.oldFrom, sentence.oldTo);
    const reworded = within.filter((edit) => !changesFigure(texts, edit));
    const kept = before - reworded.reduce((sum, edit) => sum + lengthOf(texts.old, edit.oldFrom, edit.oldTo), 0);
    const shorter = Math.min(before, lengthOf(texts.new, sentence.newFrom, sentence.newTo));
    // A lone figure or term keeps its own mark, however little stands around it.
    const single = within.length === 1 && opening.oldTo - opening.oldFrom <= 2 && opening.newTo - opening.newFrom <= 2;
    if (single || kept >= shorter * (reworded.length >= FRAGMENTED.marks ? FRAGMENTED.kept : REWRITTEN)) result.push(...within);
    // A caption, a cell or an item is not a sentence, so there is no ending to include.
    else if (texts.old[sentence.oldTo - 1] !== ".") result.push(span(opening, closing));
    else {
      const stays = texts.old.slice(sentence.oldFrom, opening.oldFrom).findLastIndex((token) => ",:".includes(token)) + 1;
      result.push(span(shifted(sentence, stays), sentence));
    }
    first = last + 1;
  }
  return result;
}

/** The rules, in the order in which they are applied. */
const RULES = {
  slide,
  join: (texts, edits) =>
    join(texts, edits, shouldJoin)
      .map((edit) => trimmed(texts, edit))
      .filter((edit) => sizeOf(texts, edit) > 0),
  slideAgain: slide,
  wholeSentences,
  list: (texts, edits) => join(texts, edits, movesConjunction),
  brackets: withWholeBrackets,
} as const satisfies Record<string, (texts: Texts, edits: readonly Edit[]) => Edit[]>;

export type MarkRule = keyof typeof RULES | "shortest";

/** `onRule` is told the edits that there are at the start, and after each rule. */
export function asDrafted(
  texts: Texts,
  shortest: readonly Edit[],
  onRule?: (rule: MarkRule, edits: readonly Edit[]) => void,
): readonly Edit[] {
  onRule?.("shortest", shortest);
  let edits = shortest;
  for (const [rule, apply] of Object.entries(RULES)) {
    edits = apply(texts, edits);
    onRule?.(rule as MarkRule, edits);
  }
  return edits;
}
