// Lines to blocks: the one outliner that builds the clause tree for every format.

import { type Block, type BlockKind, isBracketed, item } from "../../document/document.ts";
import { BULLET, follows, isDivision, type Label, type Labelled, rankOf, splitLabel } from "../../document/label.ts";
import { DEEPEST_NESTING, refuseNesting } from "../limits.ts";
import type { Line } from "../line.ts";
import { ENDS_SENTENCE, FORMULA } from "../text/unwrap.ts";
import { type Open, place } from "./nesting.ts";

/** （目的）第三条, or （目的）第3条　本会は… */
const CAPTION_FIRST = /^([(（][^()（）]{1,60}[)）])\s*(第.*)$/s;
/** （目的）　本会は…, after the number. */
const CAPTION_THEN_TEXT = /^([(（【][^()（）。]{1,60}[)）】])\s*(\S.*。.*)$/s;
/** 次の各号, 以下のとおり, 下記 */
const LEADS_IN = /次[のに]|以下の|下記|各号|[:：]$/;
/** The words that close a contract, which belong to no clause. */
const CLOSING = /^(?:以\s*上(?:$|[、，]|の(?:とおり|通り|合意))|(?:本|この|上記)(?:契約|覚書|合意)の?(?:成立|締結)[をの]証)/;
const LONGEST_CAPTION = 60;

function isCaption(text: string): boolean {
  return text.length <= LONGEST_CAPTION && !text.includes("。") && !/[、，]$/.test(text);
}

function labelOf(line: Line): Labelled | undefined {
  if (line.cells || line.contents || line.literal) return line.bullet && { label: BULLET, rest: line.text };
  const [, caption, article] = CAPTION_FIRST.exec(line.text) ?? [];
  const captioned = article === undefined || splitLabel(caption ?? "") ? undefined : splitLabel(article);
  if (captioned?.label.family === "条") return { label: captioned.label, rest: caption + captioned.rest };
  const found = splitLabel(line.text);
  // A list item that starts with 第3条 or 別表 cites it.
  if (line.bullet && (!found || rankOf(found.label) >= 0)) return { label: BULLET, rest: line.text };
  return found;
}

function isTitle(line: Line, lines: readonly Line[]): boolean {
  if (line.cells || line.bullet || line.digest || lines.length === 1) return line.heading === 1;
  return (
    line.heading === 1 ||
    (isCaption(line.text) &&
      !isBracketed(line.text) &&
      !line.contents &&
      (line.heading === undefined || lines.every((other) => other === line || (other.heading ?? 7) > (line.heading ?? 0))))
  );
}

/** How many lines from the top a title may stand, below a document number or a date. */
const TITLE_WITHIN = 4;
const NAMES_DOCUMENT = /(?:約款|規[約程則定]|契約書?|定款|覚書|細則|要[綱領項]|条[件例]|法律?|ポリシー|方針)(?:\s*[(（［[].*)?$/;

function titleLine(lines: readonly Line[], labels: readonly (Labelled | undefined)[]): number {
  const front: number[] = [];
  for (let at = 0; at < Math.min(lines.length, TITLE_WITHIN) && !labels[at]; at++)
    if (isTitle(item(lines, at), lines)) front.push(at);
  return (
    front.find((at) => item(lines, at).heading === 1) ??
    front.find((at) => NAMES_DOCUMENT.test(item(lines, at).text)) ??
    (front[0] === 0 ? 0 : -1)
  );
}

export function outline(lines: readonly Line[]): Block[] {
  const labels = lines.map(labelOf);
  const title = titleLine(lines, labels);
  const blocks: Block[] = [];
  let current = 0;
  const stack: Open[] = [];
  const outerOf = new Set<string>();

  function add(line: Line, kind: BlockKind, text: string, label?: Label, runIn?: true): number {
    const { cells, opensTable, digest, ignore, typedNumber, soft } = line;
    const parent = stack.at(-1)?.index ?? -1;
    // One shape for every block keeps all that reads them fast.
    return (
      blocks.push({ kind, label, text, parent, line: line.line, runIn, cells, opensTable, digest, ignore, typedNumber, soft }) - 1
    );
  }

  function addText(line: Line, text: string): void {
    add(line, line.cells ? "row" : FORMULA.test(text) ? "formula" : "paragraph", text);
    const parent = stack.at(-1);
    if (!parent || line.cells) return;
    parent.hasText = true;
    parent.leadsIn = LEADS_IN.test(text);
  }

  function open(line: Line, found: Label | undefined, text: string, runIn?: true): void {
    const { heading, indent } = line;
    const next = found?.family === "一" ? labels.slice(current + 1, current + 6).find(Boolean)?.label : undefined;
    const { depth, label } = place(stack, { label: found, heading, indent, next }, outerOf);
    stack.length = depth;
    if (depth >= DEEPEST_NESTING) refuseNesting();
    const above = stack.at(-1)?.label;
    if (label && above && !outerOf.has(`${label.family}>${above.family}`)) outerOf.add(`${above.family}>${label.family}`);
    const topLevel = !above || above.family === "annex" || isDivision(above);
    const heads =
      line.heading !== undefined ||
      rankOf(label) >= 0 ||
      (topLevel && (label?.family === "1" || label?.family === "Ⅰ") && isCaption(text));
    const kind = heads ? "heading" : FORMULA.test(text) ? "formula" : "paragraph";
    stack.push({
      label,
      heading,
      indent,
      index: add(line, kind, text, label, runIn),
      leadsIn: LEADS_IN.test(text),
      hasText: false,
    });
  }

  function openArticle(line: Line, { label, rest }: Labelled, captionLine: Line | undefined): void {
    const [, caption, sentence] = captionLine ? [] : (CAPTION_THEN_TEXT.exec(rest) ?? []);
    const stated = captionLine || !(line.heading !== undefined || isCaption(rest)) || /^削\s*除$/.test(rest);
    const body = sentence ?? (stated ? rest : "");
    const runIn = body !== "" && caption === undefined;
    const head = {
      ...line,
      digest: body ? undefined : line.digest,
      heading: line.heading ?? captionLine?.heading,
      line: (captionLine ?? line).line,
    };
    open(head, label, captionLine?.text ?? caption ?? (stated ? "" : rest), runIn || undefined);
    const first = body && !runIn ? splitLabel(body) : undefined;
    if (first?.label.number[0] === 1) open({ ...line, heading: undefined }, first.label, first.rest);
    else if (body) addText(line, body);
  }

  /** An unindented paragraph after a Markdown list is outside it, unless the numbers go on afterwards. */
  function leavesList(at: number): boolean {
    const top = stack.at(-1);
    const line = item(lines, at);
    if (top?.indent === undefined || top.heading || top.label?.family !== "1" || line.indent !== 0 || line.cells) return false;
    if (top.leadsIn || item(blocks, top.index).kind === "heading" || !top.label.text.endsWith(".") || !stack.at(-2)?.hasText)
      return false;
    const next = labels.slice(at + 1, at + 20).find(Boolean)?.label;
    return !next || rankOf(next) >= 0 || !(follows(top.label, next) || next.family !== "1");
  }

  let caption: Line | undefined;
  lines.forEach((line, at) => {
    const found = labels[at];
    const next = labels[at + 1];
    current = at;
    if (at === title) add(line, "title", line.text);
    else if (line.contents) {
      stack.length = 0;
      add(line, "contents", line.text);
    } else if (found?.label.family === "条") openArticle(line, found, caption);
    else if (found) open(line, found.label, found.rest);
    else if (
      next?.label.family === "条" &&
      !line.cells &&
      !isBracketed(next.rest) &&
      isBracketed(line.text) &&
      isCaption(line.text) &&
      !ENDS_SENTENCE.test(line.text)
    ) {
      caption = line;
      return;
    } else if (line.heading !== undefined) open(line, undefined, line.text);
    else {
      const captionsNext = next?.label.family === "1" && !line.cells && isBracketed(line.text) && isCaption(line.text);
      if (CLOSING.test(line.text)) stack.length = 0;
      else if (captionsNext) stack.length = place(stack, { label: next.label, indent: lines[at + 1]?.indent }, outerOf).depth;
      else stack.length = leavesList(at) ? stack.length - 1 : place(stack, { indent: line.indent }, outerOf).depth;
      addText(line, line.text);
    }
    caption = undefined;
  });
  return blocks;
}
