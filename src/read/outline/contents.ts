// A table of contents looks like the headings it lists. It is told apart by being repeated:
// its first entry comes again before any provision has been stated, or a 目次 heading announces it. Its page numbers are
// presentation.

import { item } from "../../document/document.ts";
import { labelKey, rankOf, splitLabel } from "../../document/label.ts";
import { CLOSE_BRACKET_CHARS, OPEN_BRACKET_CHARS, PARENTHESIS } from "../../japanese/brackets.ts";
import { fold } from "../../japanese/fold.ts";
import { DIGIT } from "../../japanese/numerals.ts";
import { hasSentence } from "../../japanese/sentences.ts";
import type { Line } from "../line.ts";

export const CONTENTS_HEADING: RegExp = new RegExp(
  `^[${OPEN_BRACKET_CHARS}<＜]?\\s*(?:目\\s*次|もくじ)\\s*[${CLOSE_BRACKET_CHARS}>＞]?$`,
);
/** 第1条 目的 ………… 3 */
const PAGE_LEADER = new RegExp(`\\s*(?:[….・･‥]\\s?){4,}\\s*${DIGIT}+$`);
/** 第1条 目的　3, or the same after a short leader. */
const PAGE = new RegExp(`[\\s….・･‥]+${DIGIT}{1,3}$`);
/** The （目的） of （目的）第1条. */
const LEADING_CAPTION = new RegExp(`^${PARENTHESIS}(?=第)`);
/** A contents list starts within this many lines of the top, unless a 目次 heading announces it. */
const FRONT_MATTER = 40;
/** Fewer entries than this, with no 目次 heading, are an empty chapter or a duplicated number. */
const FEWEST_ENTRIES = 3;

/** The lines from the first entry of the contents list to its last, as [start, end). */
function contentsRange(lines: readonly Line[], heading: number): readonly [number, number] | undefined {
  const labelAt = (at: number) => splitLabel(item(lines, at).text.replace(LEADING_CAPTION, ""));
  let first = heading + 1;
  const limit = Math.min(lines.length, first + FRONT_MATTER);
  while (first < limit && (item(lines, first).cells || !labelAt(first)?.label.number.length)) first++;
  const opening = first < limit ? labelAt(first) : undefined;
  if (!opening) return undefined;
  let [last, entries, stated] = [first, 0, false];
  for (let at = first; at < lines.length; at++) {
    const entry = labelAt(at);
    const again = at > first && entry?.label.family === opening.label.family && labelKey(entry.label) === labelKey(opening.label);
    if (again && (rankOf(entry.label) > 0 || fold(opening.rest).startsWith(fold(entry.rest)))) {
      // A list in a table of its own ends before the body's first label, and has no entries here.
      return heading >= 0 || entries >= FEWEST_ENTRIES ? [first, last + 1] : undefined;
    }
    if (hasSentence(item(lines, at).text)) {
      if (heading < 0 || (entry && !stated && entries < FEWEST_ENTRIES)) return undefined;
      if (entry) break;
      stated = true;
    } else if (entry && !stated) {
      last = at;
      entries++;
    }
  }
  // The body never repeats the list, as when its headings are made by a template. The list ends with its last label in a row.
  let end = first;
  while (heading >= 0 && end < lines.length && rankOf(labelAt(end)?.label) >= 0 && !hasSentence(item(lines, end).text)) end++;
  return end - first >= FEWEST_ENTRIES ? [first, end] : undefined;
}

export function markContents(lines: readonly Line[]): readonly Line[] {
  const heading = lines.findIndex((line) => line.text.length < 12 && CONTENTS_HEADING.test(line.text));
  const [start, end] = contentsRange(lines, heading) ?? [0, 0];
  // Elsewhere a figure after a row of dots is a price or a number of days.
  if (heading < 0 && end === 0 && !lines.some((line) => line.contents)) return lines;
  const firstSentence = lines.findIndex((line, at) => at > Math.max(heading, start) && hasSentence(line.text));
  const isInFront = (at: number): boolean =>
    (heading >= 0 || end > 0) && at > heading && (at < firstSentence || firstSentence < 0);
  return lines.map((line, at) => {
    const listed = (at >= start && at < end) || (isInFront(at) && line.text.length < 200 && PAGE_LEADER.test(line.text));
    if (line.cells || !(listed || line.contents)) return line;
    const entry = line.text.replace(PAGE_LEADER, "");
    const text = entry === line.text && splitLabel(entry.replace(PAGE, ""))?.rest ? entry.replace(PAGE, "") : entry;
    return { ...line, text: text || line.text, contents: true };
  });
}
