// Finds the runs of clauses whose numbering can be judged. A number that seems missing or repeated may only have been
// misread: the number before it is there, but in a table's cell or under another parent.

import type { Member } from "../citation/series.ts";
import type { Block } from "../document/document.ts";
import { item } from "../document/document.ts";
import { splitBefore } from "../document/grouping.ts";
import { follows, type Label, rankOf, splitLabel } from "../document/label.ts";
import type { Family } from "../document/label-shapes.ts";
import { OPEN_BRACKET } from "../japanese/brackets.ts";
import { DIGIT } from "../japanese/numerals.ts";
import { seriesOutsideForms } from "../merge/renumber.ts";

/** Model rules offer one article in several wordings: ［例2］. */
const ALTERNATIVE = new RegExp(String.raw`^${OPEN_BRACKET}\s?[例案]\s?${DIGIT}`);
/** How many blocks before its article such a mark may stand. A remark or a picture can come between them. */
const ALTERNATIVE_REACH = 3;

/** An article's or a chapter's number that opens a block's text, and so was not read as its label. */
export function unreadLabel({ label, kind, text }: Block): Label | undefined {
  const opening = label || kind === "contents" ? undefined : splitLabel(text.replace(/^[#\s]+/, ""))?.label;
  return rankOf(opening) > 0 ? opening : undefined;
}

/** For each block whose number follows the nearest earlier one of its family, gives the block that has that earlier number. */
function predecessors(blocks: readonly Block[]): Map<number, number> {
  const latest = new Map<Family, Member>();
  const found = new Map<number, number>();
  blocks.forEach((block, index) => {
    const label = block.label ?? unreadLabel(block);
    if (!label) return;
    const before = latest.get(label.family);
    if (before && follows(before.label, label)) found.set(index, before.index);
    latest.set(label.family, { index, label });
  });
  return found;
}

export interface Run {
  readonly series: readonly Member[];
  /** The run continues an earlier one or offers another wording, so its first number is no mistake. */
  readonly resumes: boolean;
}

/** The series, cut wherever a break in the numbers is more likely the outliner's mistake than the author's. */
export function runsOf(blocks: readonly Block[]): Run[] {
  const before = predecessors(blocks);
  const resumes = ({ index, label }: Member, previous?: Member): boolean =>
    !(previous && follows(previous.label, label)) &&
    ((before.has(index) && before.get(index) !== previous?.index) ||
      blocks.slice(Math.max(0, index - ALTERNATIVE_REACH), index).some(({ text }) => ALTERNATIVE.test(text)));
  return seriesOutsideForms(blocks).flatMap((members) =>
    splitBefore(members, resumes).map((series, at) => ({ series, resumes: at > 0 || resumes(item(series, 0)) })),
  );
}
