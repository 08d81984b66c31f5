// Turns a change of words into the smallest replacements of the source. The markup, comments and wraps among them stay.
//
//   **15日前**までに<!-- 要確認 -->通知   with 15 → 40   gives   **40日前**までに<!-- 要確認 -->通知

import { item } from "../../document/document.ts";
import { DIGIT } from "../../japanese/numerals.ts";
import { type Replacement, replaced } from "../../japanese/range.ts";
import { BINDING } from "../spelt-bindings.ts";
import { offsetBefore } from "../terms.ts";
import { matches } from "./arrange.ts";
import { type Syntax, typed } from "./escape.ts";
import { locate, type Places } from "./locate.ts";

/** Words that a source shows at `places`, and the words that it should show there. */
interface WordChange {
  readonly old: string;
  readonly now: string;
  readonly places: Places;
}

/** A binding, a number, a Latin word or a character. A number is replaced whole, so that no markup ends up within it. */
const WORD = new RegExp(`${BINDING.source}|${DIGIT}+|[A-Za-z]+|.`, "gsu");
/** Markup whose words are all gone: ****, or a link without text. */
const EMPTY_MARKUP = /(?<![*\\])\*{4}(?!\*)|(?<![`\\])``(?!`)|(?<!!)\[\]\([^()\n]*\)|<(b|u|em|strong)><\/\1>/g;
/** A line that only has its indent left, with the break before it. */
const EMPTY_LINE = /\r?\n[ \t]*(?=\r?\n|$)/g;

export const inSourceOrder = (replacements: readonly Replacement[]): Replacement[] =>
  replacements.toSorted((a, b) => a.start - b.start || a.end - b.end);

function replaceWords({ old, now, places }: WordChange, syntax: Syntax): Replacement[] | undefined {
  if (old === now) return [];
  const [before, after] = [old.match(WORD) ?? [], now.match(WORD) ?? []];
  const starts = [0];
  for (const word of before) starts.push(item(starts, starts.length - 1) + word.length);
  const replacements: Replacement[] = [];
  let [next, added] = [0, ""];
  for (const [at, kept] of [...matches(before, after, (a, b) => a === b), before.length].entries()) {
    if (kept === undefined) {
      added += after[at];
      continue;
    }
    if (kept === next && !added) {
      next++;
      continue;
    }
    const [from, to] = [item(starts, next), item(starts, kept)];
    const gone = [...new Set(places.slice(from, to))].filter((place) => place !== undefined);
    const point = places[from - 1]?.end ?? places[from]?.start;
    const text = typed(added, syntax);
    if (gone.length) replacements.push(...gone.map(({ start, end }, k) => ({ start, end, text: k ? "" : text })));
    else if (added && point === undefined) return undefined;
    else if (added && point !== undefined) replacements.push({ start: point, end: point, text });
    [next, added] = [kept + 1, ""];
  }
  return replacements;
}

/** Also deletes what the replacements leave that matches `leftover`, unless the author typed such a thing. */
function withoutLeftovers(source: string, replacements: Replacement[], leftover: RegExp): Replacement[] {
  if (source.search(leftover) >= 0) return replacements;
  const offsets = Array.from(replaced(source, replacements).matchAll(leftover)).flatMap(({ 0: text, index }) =>
    Array.from({ length: text.length }, (_, at) => offsetBefore(replacements, index + at)),
  );
  const deletions = offsets.map((start) => ({ start, end: start + 1, text: "" }));
  return inSourceOrder([...replacements, ...deletions]);
}

/** The replacements of `source` that make the changes, which are in order. Undefined if there is no place for some new words. */
export function replacementsFor(source: string, changes: readonly WordChange[], syntax: Syntax): Replacement[] | undefined {
  const each = changes.map((change) => replaceWords(change, syntax));
  if (each.includes(undefined)) return undefined;
  const all = each.flatMap((some) => some ?? []);
  return [EMPTY_MARKUP, EMPTY_LINE].reduce((some, leftover) => withoutLeftovers(source, some, leftover), all);
}

/** Makes `source`, which shows the texts `old`, show `now` instead. Undefined if there is no place for the new words. */
export function withWords(source: string, old: readonly string[], now: readonly string[], syntax: Syntax): string | undefined {
  if (old.length !== now.length) return undefined;
  if (old.every((text, at) => text === now[at])) return source;
  const changes = locate(source, old).map((places, at) => ({ old: item(old, at), now: item(now, at), places }));
  const replacements = replacementsFor(source, changes, syntax);
  return replacements && replaced(source, replacements);
}
