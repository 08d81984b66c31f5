// Joins lines that were broken only because they reached the margin.
//
//   (1) 当社は、この約款を変更するこ        (1) 当社は、この約款を変更することがあります。
//   とがあります。                     →

import { item } from "../../document/document.ts";
import { isInSeries, type Label, rankOf, splitLabel } from "../../document/label.ts";
import { isBracketed } from "../../japanese/brackets.ts";
import { endsSentence } from "../../japanese/sentences.ts";
import { displayWidth } from "../../japanese/width.ts";
import type { Line } from "../line.ts";
import { spanOver } from "../source-lines.ts";

export interface PhysicalLine extends Line {
  /** Columns up to the line's end, indentation included. */
  readonly width: number;
  readonly afterBlank?: boolean;
  /** The author asked for the break after this line. */
  readonly hardBreak?: boolean;
}

/** No provision ends with a comma, an opening bracket, a particle or a conjunction. */
const ENDS_MID_SENTENCE = /(?:[、，,(（「『]|[一-鿿ァ-ヶー)）」](?:[をにはがのと]|及び|又は|または|および))$/;
/** No provision starts with closing punctuation, a small kana, を or the tail of a verb. */
const STARTS_MID_SENTENCE = /^(?:[、，。)）」』ーっゃゅょッャュョァィゥェォをん]|[ぁ-ん]{1,3}。)/;
/** た場合, て選出: the end of a verb, which carries on the line above even past the blank line that a page break left. */
const VERB_ENDING = /^[たてる][一-鿿、，]/;
/** …が受理され */
const STOPS_IN_WORD = /[ぁ-ん一-鿿]$/;
const STARTS_NOTE = /^(?:※|[(（]注|注[0-9０-９)）：:]|以\s*上$|記$)/;
export const FORMULA = /^[^。]*[＝=][^。]*[×÷／/＋+－−*-][^。]*$/;
/** A margin narrower than this, in columns, is more likely a run of short items. */
const NARROWEST_MARGIN = 30;
/** Justified and proportional text falls this far short of the margin. */
const FULL = 0.82;

const isProse = (line: Line): boolean => !line.cells && !line.heading && !line.contents && !line.digest;

/** The column at which the text was wrapped, or Infinity if it was not. */
function marginOf(lines: readonly PhysicalLine[]): number {
  const prose = lines.filter(isProse);
  const widths = new Float64Array(prose.map((line) => line.width)).sort();
  const margin = widths.at(-1 - Math.floor(widths.length / 20)) ?? 0;
  if (margin < NARROWEST_MARGIN) return Infinity;
  let [open, closed] = [0, 0];
  prose.forEach((line, at) => {
    if (line.width < margin * FULL || FORMULA.test(line.text)) return;
    const next = prose[at + 1];
    if (endsSentence(line.text)) closed++;
    else if (next && !next.bullet && !splitLabel(next.text) && !isBracketed(next.text) && !FORMULA.test(next.text)) {
      const completeItem = /(?:場合|とき|こと|もの)$/.test(line.text);
      if (!completeItem) open++;
    }
  });
  return open > closed || (open === closed && open > 0) ? margin : Infinity;
}

function hasOpenBracket(text: string): boolean {
  return (
    Math.max(text.lastIndexOf("（"), text.lastIndexOf("("), text.lastIndexOf("「")) >
    Math.max(text.lastIndexOf("）"), text.lastIndexOf(")"), text.lastIndexOf("」"))
  );
}

/** How an item ends without a full stop: …した場合, …する行為. */
const ENDS_ITEM = /(?:場合|とき|こと|もの|者|行為|事項|事由|など|等|[^ぁ-ヺ一-鿿ー])$/;
/** Words that open a sentence of their own: ただし、 なお、 この場合 */
const OPENS_SENTENCE = /^(?:ただし|但し|なお|尚|また|この|その|前[条項号]|当社|会社|[甲乙本])/;

/** In a text that is mostly not wrapped, a long line that stops in a word, before one that carries its sentence on. */
const isCutShort = (before: string, after: string): boolean =>
  !ENDS_ITEM.test(before) &&
  before.includes("は") &&
  !OPENS_SENTENCE.test(after) &&
  /[ぁ-ん]/.test(after.slice(0, 8)) &&
  !/[:：]/.test(before + after);

/** Joins two pieces of one sentence; only between two Latin words does the break stand for a space. */
export function joinWrapped(before: string, after: string): string {
  return /[A-Za-z,.;:]$/.test(before.slice(-1)) && /^[A-Za-z(]/.test(after) ? `${before} ${after}` : before + after;
}

/** `margin` is given by a format that knows it; otherwise it is found from the lines. */
export function unwrap(lines: readonly PhysicalLine[], margin: number = marginOf(lines)): Line[] {
  const joined: Line[] = [];
  const latest = new Map<string, Label>();
  const isFull = (line: PhysicalLine): boolean => line.width >= margin * FULL && line.width <= margin * 1.3;
  const broken = lines.filter(
    (line, at) => at > 0 && isFull(item(lines, at - 1)) && !endsSentence(item(lines, at - 1).text) && isProse(line),
  );
  const doubleSpaced = broken.length > 1 && broken.filter((line) => line.afterBlank).length * 2 > broken.length;

  function continues(previous: PhysicalLine, line: PhysicalLine, label: Label | undefined): boolean {
    if (!isProse(previous) || !isProse(line) || previous.hardBreak || line.bullet || line.literal) return false;
    if (VERB_ENDING.test(line.text) && STOPS_IN_WORD.test(previous.text)) return true;
    if (line.afterBlank && margin === Infinity) return false;
    const full = isFull(previous);
    const ended = endsSentence(previous.text) && !previous.text.endsWith("）");
    if (label) {
      // A wrapped line can start with what looks like a label. A real one opens a series or continues it.
      const inSeries = isInSeries(latest.get(label.family), label);
      const inSentence =
        ENDS_MID_SENTENCE.test(previous.text) || (rankOf(label) >= 0 && !/^\s|^$/.test(line.text.slice(label.text.length)));
      return full && !ended && !inSeries && inSentence;
    }
    if (STARTS_MID_SENTENCE.test(line.text)) return true;
    if (ended) return full && hasOpenBracket(previous.text);
    if (STARTS_NOTE.test(line.text) || isBracketed(line.text)) return false;
    if (FORMULA.test(line.text) && !/[×÷／＋－＝]$/.test(previous.text)) return false;
    if (full && (!line.afterBlank || doubleSpaced)) return !previous.text.endsWith("。）") || /^[ぁ-ん第]/.test(line.text);
    if (!line.afterBlank && previous.width >= 2 * NARROWEST_MARGIN && isCutShort(previous.text, line.text)) return true;
    return ENDS_MID_SENTENCE.test(previous.text) || (hasOpenBracket(previous.text) && !line.afterBlank);
  }

  lines.forEach((line, at) => {
    const previous = lines[at - 1];
    // Most lines follow a finished sentence, and need no look at their label.
    const mayJoin = margin !== Infinity || (previous !== undefined && !previous.text.endsWith("。"));
    const label = mayJoin && !line.cells ? splitLabel(line.text)?.label : undefined;
    if (mayJoin && previous && continues(previous, line, label)) {
      const last = item(joined, joined.length - 1);
      const ignore = line.ignore && [...(last.ignore ?? []), ...line.ignore];
      joined[joined.length - 1] = {
        ...last,
        text: joinWrapped(last.text, line.text),
        span: spanOver(last.span, line.span),
        ...(ignore && { ignore }),
      };
    } else {
      if (label) latest.set(label.family, label);
      joined.push(previous && isFull(previous) && (!line.afterBlank || doubleSpaced) ? { ...line, soft: true } : line);
    }
  });
  return joined;
}

export function widthOf(raw: string): number {
  return displayWidth(raw.trimEnd());
}
