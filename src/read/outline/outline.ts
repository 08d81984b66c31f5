// Lines to blocks: the one outliner that builds the clause tree for every format.

import { type Block, type BlockKind, item } from "../../document/document.ts";
import { type Label, splitLabel } from "../../document/label.ts";
import { CLOSE, OPEN, PARENTHESIS_CHARS } from "../../japanese/brackets.ts";
import { FULL_STOP } from "../../japanese/sentences.ts";
import type { Line } from "../line.ts";
import { FORMULA } from "../paragraphs/wording.ts";
import { spanOver } from "../source-lines.ts";
import { type Candidate, candidatesOf, isCaption } from "./candidates.ts";
import { markContents } from "./contents.ts";
import { joinLoneLabels } from "./lone-labels.ts";
import { cheapestOutline } from "./search.ts";

/** （目的）　本会は…, after the number. */
const CAPTION_THEN_TEXT = new RegExp(
  `^((?:${OPEN}|【)[^${PARENTHESIS_CHARS}${FULL_STOP}]{1,60}(?:${CLOSE}|】))\\s*(\\S.*${FULL_STOP}.*)$`,
  "s",
);
const DELETED = /^削\s*除$/;

/** An article's line as its caption and its first sentence. The sentence may be item 1, which is then a line of its own. */
function partsOfArticle({ line, rest, caption: above }: Candidate): {
  readonly caption: string;
  readonly body: string;
  readonly runIn?: true;
} {
  const both = !above && CAPTION_THEN_TEXT.exec(rest);
  if (both) return { caption: item(both, 1), body: item(both, 2) };
  const stated = above || !(line.heading !== undefined || isCaption(rest)) || DELETED.test(rest);
  return stated ? { caption: above?.text ?? "", body: rest, runIn: rest !== "" || undefined } : { caption: rest, body: "" };
}

/** 第1条（目的）1　本会は… holds two labels, and is weighed as two lines. */
function splitAtSecondLabel(candidate: Candidate): Candidate[] {
  const parts = candidate.label?.family === "条" ? partsOfArticle(candidate) : undefined;
  const first = parts?.body && !parts.runIn ? splitLabel(parts.body) : undefined;
  if (!parts || first?.label.number[0] !== 1) return [candidate];
  return [
    { ...candidate, line: { ...candidate.line, digest: undefined }, rest: parts.caption, asText: Infinity },
    { ...first, line: { ...candidate.line, heading: undefined }, asText: Infinity },
  ];
}

const kindOfText = ({ cells }: Line, text: string): BlockKind =>
  cells ? "row" : !text.endsWith("。") && FORMULA.test(text) ? "formula" : "paragraph";

export function outline(lines: readonly Line[]): Block[] {
  // flatMap is slow on the thousands of lines of a statute.
  const candidates: Candidate[] = [];
  for (const candidate of candidatesOf(markContents(joinLoneLabels(lines)))) candidates.push(...splitAtSecondLabel(candidate));
  const blocks: Block[] = [];
  /** For each candidate that opens a clause, its block. */
  const opened: number[] = [];

  cheapestOutline(candidates).forEach(({ as, label, above, heads, unsure }, at) => {
    const candidate = item(candidates, at);
    const { line, rest } = candidate;
    const add = (
      kind: BlockKind,
      text: string,
      parent: number,
      label?: Label,
      head?: ReturnType<typeof partsOfArticle>,
    ): number =>
      // Every block has the same fields in the same order, which lets V8 optimise the code that reads them.
      blocks.push({
        kind,
        label,
        text,
        parent,
        line: ((head && candidate.caption) || line).line,
        span: head && candidate.caption ? spanOver(candidate.caption.span, line.span) : line.span,
        runIn: head?.runIn,
        cells: line.cells,
        opensTable: line.opensTable,
        digest: head?.body ? undefined : line.digest,
        ignore: line.ignore,
        typedNumber: line.typedNumber,
        soft: line.soft,
        unsure: unsure || undefined,
      }) - 1;
    const parent = above < 0 ? -1 : item(opened, above);
    if (as === "text")
      add(candidate.title ? "title" : line.contents ? "contents" : kindOfText(line, line.text), line.text, parent);
    else if (label?.family === "条") {
      const head = partsOfArticle(candidate);
      opened[at] = add("heading", head.caption, parent, label, head);
      if (head.body) add(kindOfText(line, head.body), head.body, opened[at]);
    } else opened[at] = add(heads ? "heading" : kindOfText(line, rest), rest, parent, label);
  });
  return blocks;
}
