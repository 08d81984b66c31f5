// Markdown displays a list typed 1. 1. 1., or 1. 2. 2., as 1, 2, 3, and that is what its readers cite.
// A number that jumps ahead stands as typed, so that a gap left on purpose is kept.

import { rankOf, splitLabel } from "../document/label.ts";
import { isBracketed } from "../japanese/brackets.ts";
import type { Line } from "./line.ts";

const LIST_NUMBER = /^(\d{1,5})(?=[.)] )/;

interface Series {
  readonly indent: number;
  readonly members: { readonly at: number; readonly typed: number }[];
}

/** Whether a line only continues the item above, however far it is indented. An article or its caption ends any list. */
const isWrapped = ({ soft, afterBlank, bullet, heading, standsOut, text }: Line): boolean =>
  (!!soft || (afterBlank === false && !bullet)) &&
  !heading &&
  !standsOut &&
  !isBracketed(text) &&
  rankOf(splitLabel(text)?.label) < 0;

export function displayListNumbers(lines: readonly Line[], isMarkdown: boolean): readonly Line[] {
  const all: Series[] = [];
  let open: Series[] = [];
  lines.forEach((line, at) => {
    const indent = line.indent ?? 0;
    const typed = line.heading || line.literal || line.uncounted || line.cells ? undefined : LIST_NUMBER.exec(line.text)?.[1];
    if (typed === undefined && (!open.length || (isMarkdown && isWrapped(line)))) return;
    // An item that is indented less than the one above, but more than their parent, was meant to stand beside it.
    const [outer, inner] = open.slice(-2);
    if (typed !== undefined && outer && inner && outer.indent + 1 < indent && indent < inner.indent) {
      inner.members.push({ at, typed: Number(typed) });
      return;
    }
    open = line.heading
      ? []
      : open.filter((series) => series.indent < indent || (series.indent === indent && typed !== undefined));
    if (typed === undefined) return;
    if (open.at(-1)?.indent !== indent) open.push(all[all.push({ indent, members: [] }) - 1] as Series);
    open.at(-1)?.members.push({ at, typed: Number(typed) });
  });
  const shown = [...lines];
  for (const { members } of all) {
    const first = members[0]?.typed ?? 0;
    let previous = first - 1;
    members.forEach(({ at, typed }, k) => {
      // 1. followed by 2. opens a new list instead.
      const lazy = k > 0 && typed === first && first <= 1 && members[k + 1]?.typed !== first + 1;
      const behind = isMarkdown && typed > 1 && typed <= previous;
      previous = lazy || behind ? previous + 1 : typed;
      const line = shown[at];
      if (previous !== typed && line)
        shown[at] = { ...line, text: line.text.replace(LIST_NUMBER, String(previous)), typedNumber: typed };
    });
  }
  return shown;
}
