// Finds citations in ordinary text, as chains of steps. references.ts decides what they point to.
//
//   別表2（調整額）(1)ニ  →  annex 2 with a caption, label (1), label ニ
//   前条第2項                →  the article before, 項 2

import { type Label, splitLabel } from "../document/label.ts";
import { CLOSE, CLOSE_QUOTE, OPEN, OPEN_QUOTE, PARENTHESIS_CHARS, QUOTE_CHARS } from "../japanese/brackets.ts";
import { CONJUNCTION } from "../japanese/conjunctions.ts";
import { DIGIT, DIGIT_CHARS, KANJI_NUMBER_CHARS, readNumber } from "../japanese/numerals.ts";
import type { Range } from "../japanese/range.ts";
import { remembered } from "../japanese/remembered.ts";
import { FULL_STOP } from "../japanese/sentences.ts";
import {
  ANNEX_STEP,
  BRACKETED_STEP,
  DIGITS,
  ENDS_WORD,
  GAP,
  KANA_STEP,
  NAMED_STEP,
  RELATIVE_STEP,
  SHORT_NUMBER,
} from "./spelling.ts";

/** The units that have a name, outermost first. */
const UNITS = ["annex", "編", "章", "節", "款", "目", "条", "項", "号"] as const;

/** A heading is cited by its bare number and caption, as in 20（料金の算定期間）; a label as it is typed, as in (2) or イ. */
export type Unit = (typeof UNITS)[number] | "heading" | "label";

/** One step of a citation. Its range does not include the caption. */
export interface Step extends Range {
  readonly unit: Unit;
  readonly number: readonly number[];
  readonly relative?: "前" | "次" | "同" | "本";
  /** 2 for 前二項; Infinity for 前各号. */
  readonly count?: number;
  readonly label?: Label;
  readonly caption?: Range;
}

export interface Citation extends Range {
  readonly steps: readonly Step[];
}

const NUMBERS = new RegExp(SHORT_NUMBER, "g");
const NAMED = new RegExp(`(?:第${GAP})?${NAMED_STEP}`, "y");
const RELATIVE = new RegExp(RELATIVE_STEP, "y");
const ANNEX = new RegExp(`${ANNEX_STEP}|別[表紙添記](?:[A-ZＡ-Ｚ](?![A-Za-z]))?|[附付]則(?:${DIGITS}(?![条項年]))?`, "y");
const HEADING = new RegExp(`${DIGITS}(?=${GAP}${OPEN})`, "y");
/** 第3.10項; or 3.10 before words that a quantity would not take. */
const DOTTED = new RegExp(
  `第?(\\d\\d?(?:\\.\\d\\d?){1,2})(?:[条項]|(?=(?:\\s?(?:[、～]|から|${CONJUNCTION})\\s?\\d[\\d.]+)*(?:まで)?\\s?(?:${OPEN}[^\\d]|に(?:定め|規定|掲げ|よ[るりっ]|基づ|もとづ|従|かかわらず|違反|該当)|の(?:規定|定め)|を[準適]用)))`,
  "y",
);
/** The 第2 and the 3 of 第2、3、4条. */
const ABBREVIATED = new RegExp(
  `(?:第|(?<=第(?:${DIGIT}{1,4}[、・～〜]){1,9}))${DIGIT}+(?=(?:[、・～〜]${DIGIT}+)+([条項号]))`,
  "y",
);
/** The kanji typed for the label ロ. */
const MISTYPED = /口(?=[のにをはと、及又]|から|まで)/y;
const LABEL = new RegExp(`${BRACKETED_STEP}|[①-⑳⑴-⒇]|${KANA_STEP}`, "y");
const CAPTION = new RegExp(
  `(${GAP}(?:${OPEN}|【|${OPEN_QUOTE}))([^${PARENTHESIS_CHARS}【】${QUOTE_CHARS}${FULL_STOP}]{1,40})(?:${CLOSE}|】|${CLOSE_QUOTE})`,
  "y",
);
/** A parenthesis that qualifies a citation and is no caption: （第2項を除く）. */
const QUALIFIES = new RegExp(
  `第${SHORT_NUMBER}[条項号]|^ただし|^(?:注|※)${DIGIT}*$|(?:除く|含む|限る|同じ|いう|ます|する|参照|のみ|関係)$`,
);

/** Where a citation may start. */
const OPENING = new RegExp(
  `第${GAP}[${DIGIT_CHARS}${KANJI_NUMBER_CHARS}]|[前次同本]${GAP}[${DIGIT_CHARS}${KANJI_NUMBER_CHARS}ニ各章節条項号]|別[表紙添記]|[附付]則|(?<![${DIGIT_CHARS},.，．])${DIGIT}+(?:${GAP}(?:[条項号]|${OPEN})|[.、・]${DIGIT})|${OPEN}${GAP}[^ ]{1,4}${GAP}${CLOSE}|[①-⑳⑴-⒇]|(?<![ァ-ヿｦ-ﾟ])${KANA_STEP}`,
  "g",
);
/** A number or a label is a citation only where the sentence goes on from it: (2)にかかわらず, but not (2)住所. */
const GOES_ON = new RegExp(`${GAP}(?:[のにをはがもとでや、，,・～〜]|から|まで|${CONJUNCTION}|以外|本文|ただし|但)`, "y");
/** What stands before the 号 of an address: 36-|805号, 2番|3号. */
const ADDRESS = new RegExp(`[${DIGIT_CHARS}${KANJI_NUMBER_CHARS}](?:[-－‐−―ー]|番地?|丁目)$`);
/** The に of 第3条|に定める. */
const STARTS_NO_STEP = new RegExp(`[ぁ-ゖ、${FULL_STOP}規又及]`, "y");
const WORD_END = new RegExp(ENDS_WORD, "y");

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Like `matchAt`, but it makes no match object. */
function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

const numbersIn = remembered((text): readonly number[] => text.match(NUMBERS)?.map(readNumber) ?? []);

function bareStepAt(text: string, start: number, first: boolean): Step | undefined {
  // Every step has the same fields in the same order, which lets V8 optimise the code that reads them.
  const step = (match: RegExpExecArray, unit: Unit, label?: Label, relative?: Step["relative"], count?: number): Step => ({
    unit,
    start,
    end: start + match[0].length,
    number: relative ? [] : (label?.number ?? numbersIn(match[0])),
    label,
    relative,
    count,
  });
  const labelled = (match: RegExpExecArray, unit: Unit): Step | undefined => {
    const label = splitLabel(match[1] ?? match[0])?.label;
    return label && step(match, unit, label);
  };
  const dotted = first && matchAt(DOTTED, text, start);
  if (dotted) return labelled(dotted, "label");
  const mistyped = !first && matchAt(MISTYPED, text, start);
  if (mistyped) return step(mistyped, "label", splitLabel("ロ")?.label);
  const named = matchAt(NAMED, text, start) ?? matchAt(ABBREVIATED, text, start);
  if (named) return named[1] === "目" && !named[0].startsWith("第") ? undefined : step(named, named[1] as Unit);
  const relative = first && matchAt(RELATIVE, text, start);
  if (relative) {
    const [, direction, many = "1", unit] = relative;
    const count = many === "各" ? Infinity : readNumber(many.replace("ニ", "二"));
    return step(relative, unit as Unit, undefined, direction as Step["relative"], count);
  }
  const annex = matchAt(ANNEX, text, start);
  if (annex) return labelled(annex, "annex");
  const label = matchAt(LABEL, text, start);
  if (label) return labelled(label, "label");
  const heading = matchAt(HEADING, text, start);
  return heading ? step(heading, "heading") : undefined;
}

function stepAt(text: string, start: number, first: boolean): Step | undefined {
  // Most citations end before a particle or a comma, where no pattern need be tried.
  if (!first && matchesAt(STARTS_NO_STEP, text, start)) return undefined;
  const step = bareStepAt(text, start, first);
  if (!step || step.unit === "label" || step.unit === "項" || step.unit === "号") return step;
  const bracketed = matchAt(CAPTION, text, step.end);
  const words = bracketed?.[2] ?? "";
  const from = step.end + (bracketed?.[1]?.length ?? 0);
  const isCaption = words !== "" && !QUALIFIES.test(words) && !matchesAt(LABEL, text, from - 1);
  if (isCaption) return { ...step, caption: { start: from, end: from + words.length } };
  return step.unit === "heading" && !(first && matchesAt(LABEL, text, step.end)) ? undefined : step;
}

export const endOf = (step: Step): number => (step.caption ? step.caption.end + 1 : step.end);

/** How deep a unit lies. A deeper step continues a citation, and any other starts a new one. */
export function depthOf(unit: Unit): number {
  return unit === "label" ? UNITS.length : UNITS.indexOf(unit === "heading" ? "条" : unit);
}

function citationAt(text: string, start: number): Citation | undefined {
  const first = stepAt(text, start, true);
  if (!first) return undefined;
  const steps = [first];
  let last = first;
  for (;;) {
    const at = endOf(last);
    const next = stepAt(text, /[ \u3000の]/.test(text.charAt(at)) ? at + 1 : at, false);
    const narrows =
      next &&
      (depthOf(next.unit) > depthOf(last.unit) ||
        (next.unit === last.unit &&
          next.label &&
          next.label.text.charAt(0) !== "附" &&
          (next.unit === "annex" || next.label.family !== last.label?.family)));
    if (
      !narrows ||
      (next.start > at && next.unit === "label" && !matchesAt(GOES_ON, text, next.end) && !matchesAt(LABEL, text, next.end))
    )
      break;
    steps.push(next);
    last = next;
  }
  const end = endOf(last);
  const isBare = first.unit !== "annex" && !first.relative && text.charAt(start) !== "第";
  if (isBare && first.unit === "号" && ADDRESS.test(text.slice(Math.max(0, start - 3), start))) return undefined;
  const isCitation = isBare
    ? matchesAt(GOES_ON, text, end)
    : last.caption || (last.unit !== "号" && text.charAt(end) !== "目") || matchesAt(WORD_END, text, end);
  return isCitation ? { start, end, steps } : undefined;
}

export function citationsIn(text: string): Citation[] {
  const found: Citation[] = [];
  for (let opening = matchAt(OPENING, text, 0); opening; ) {
    const citation = citationAt(text, opening.index);
    if (citation) found.push(citation);
    opening = matchAt(OPENING, text, citation?.end ?? opening.index + 1);
  }
  return found;
}

/** A text with § for each citation, so that texts which number their clauses differently can be compared. */
export const withoutCitations = (text: string): string =>
  citationsIn(text).reduceRight((rest, { start, end }) => `${rest.slice(0, start)}§${rest.slice(end)}`, text);
