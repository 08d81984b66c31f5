// Which open clause a new line belongs under. A label's shape does not fix its depth, so the order of
// families is learnt as the document goes: a label continues the series it follows, or opens one below.

import { follows, isKana, kanaNumber, type Label, letterOf, RANKED, rankOf } from "../../document/label.ts";
import { AIUEO, IROHA } from "../../document/numerals.ts";

/** A clause that can still take children. */
export interface Open {
  readonly index: number;
  readonly label?: Label;
  readonly heading?: number;
  readonly indent?: number;
  /** Its text, or its latest unnumbered paragraph, announces a list. */
  leadsIn: boolean;
  /** It has an unnumbered paragraph, which counts as its first 項. */
  hasText?: boolean;
}

export interface Arrival extends Omit<Open, "index" | "leadsIn"> {
  /** The label of the next line that has one. */
  readonly next?: Label;
}

export interface Placement {
  /** How many of the open clauses stay open; the last of them is the parent. */
  readonly depth: number;
  /** The label as its series reads it. */
  readonly label?: Label;
}

const ARTICLE = RANKED.indexOf("条");
const annexName = (label: Label | undefined): string =>
  /別\s*[表紙]|則|添|様式|記|録/.exec(label?.text ?? "")?.[0].replace(/\s/g, "") ?? "";
const isFixed = (open: Open): boolean => rankOf(open.label) >= 0 || open.heading !== undefined;

function placeAnnex(stack: readonly Open[], { label, heading }: Arrival): number {
  const outer = stack[0];
  const inside = annexName(label) === "別表" && annexName(outer?.label) === "別紙";
  return inside && !(heading && outer?.heading && heading <= outer.heading) ? 1 : 0;
}

function placeRanked(stack: readonly Open[], { label, heading }: Arrival): number {
  const rank = rankOf(label);
  let depth = 0;
  for (const open of stack) {
    const above = rankOf(open.label);
    const groups =
      above >= 0 ? above < rank : open.label?.family === "Ⅰ" || (!open.label && (open.heading ?? Infinity) < (heading ?? 7));
    // An annex set as a lesser heading, or as none, stands within a chapter and ends with it.
    const outranked = above === 0 && heading !== undefined && heading <= (open.heading ?? 0) && rank < ARTICLE;
    if (!groups || outranked) break;
    depth++;
  }
  return depth;
}

function placeHeading(stack: readonly Open[], { label, heading = 0 }: Arrival): number {
  const peer = stack.findIndex((open) => open.heading !== undefined && open.heading >= heading);
  const within = stack.findLastIndex((open) => open.heading !== undefined || (label !== undefined && rankOf(open.label) >= 0));
  // 項 and 号 set as headings belong to their article whatever their level.
  const article = stack.findIndex((open) => open.label?.family === "条");
  if (article >= 0 && (label?.family === "項" || label?.family === "号"))
    return article + 1 + Number(label.family === "号" && stack[article + 1]?.label?.family === "項");
  return peer >= 0 ? peer : within + 1;
}

/** `label` as the next of `previous`'s series, where its letter is ambiguous: イ after ア, (i) after (h), 二 after ハ. */
function asNextOf(previous: Label, label: Label): Label | undefined {
  if (isKana(previous.family) && (label.family === previous.family || letterOf(label.text) === "ニ")) {
    const sameShape = /^[(（]/.test(previous.text) === /^[(（]/.test(label.text);
    const order = IROHA.indexOf(letterOf(previous.text)) + 1 === previous.number[0] ? IROHA : AIUEO;
    const next = { ...label, family: previous.family, number: [kanaNumber(label.text, order)] };
    return sameShape &&
      (follows(previous, next) ||
        (label.family === previous.family && order === AIUEO && next.number[0] !== 2 && letterOf(label.text) !== "ロ"))
      ? next
      : undefined;
  }
  const roman = previous.family === "(i)" ? ({ v: 5, x: 10 } as const)[letterOf(label.text) as "v" | "x"] : undefined;
  if (roman) return { ...label, family: "(i)", number: [roman] };
  return label.family === previous.family && follows(previous, label) ? label : undefined;
}

function placeByIndent(stack: readonly Open[], floor: number, { label, indent }: Arrival): number {
  let depth = stack.length;
  for (; depth > floor; depth--) {
    const open = stack[depth - 1];
    const bullet = open?.label?.family === "bullet";
    const deeper = (open?.indent ?? 0) - (indent ?? 0);
    // A bullet list level with a numbered item hangs from it; level with a bullet, it is the same list.
    const closes = bullet
      ? deeper >= 0 && (label !== undefined || deeper > 0 || open?.indent !== undefined || indent === undefined)
      : deeper > 0 && indent !== undefined;
    if (!closes) break;
  }
  return depth;
}

function placeInSeries(
  stack: readonly Open[],
  floor: number,
  arrival: Arrival,
  label: Label,
  outerOf: ReadonlySet<string>,
): Placement {
  const { indent } = arrival;
  const indented = (open: Open): number => (indent === undefined || open.indent === undefined ? 0 : indent - open.indent);
  const series = stack
    .map((open, depth) => ({ open, depth }))
    .slice(floor)
    .reverse();
  const kin = series.filter(({ open }) => open.label?.family === label.family);
  const level =
    kin.length > 1 || (kin[0] && indented(kin[0].open) !== 0)
      ? kin.find(({ open }) => indent !== undefined && open.indent === indent)
      : undefined;
  const levelWithin = level && kin.some(({ open }) => indented(open) !== 0) ? [level] : series;
  // After 一 イ ロ ハ, the kanji 二 is the second 号, and a mistyped ニ only if ホ or another 二 comes next.
  const isItem =
    kin.some(({ open }) => open.label && label.family === "一" && follows(open.label, label)) &&
    !/^[ホ二]/.test(arrival.next?.text ?? "");
  for (const { open, depth } of isItem ? kin : levelWithin) {
    const next = open.label && asNextOf(open.label, label);
    if (next) return { depth, label: next };
  }
  const roman =
    letterOf(label.text) === "i"
      ? ({ ...label, family: label.family === "(a)" || label.family === "a" ? "(i)" : label.family, number: [1] } as const)
      : label;
  const below = placeByIndent(stack, floor, arrival);
  const first = roman.number.at(-1) === 1;
  const nearest = level ?? kin[0];
  if (nearest && roman === label) {
    const top = stack[below - 1];
    const opensBelow =
      indented(nearest.open) > (first ? 0 : 1) ||
      (first && top?.leadsIn && (nearest.open.indent === undefined || top !== nearest.open || indented(top) === 0));
    return { depth: opensBelow ? below : nearest.depth, label };
  }
  // The first numbered 項 is the second: the 号 of the unnumbered first one end here.
  const secondParagraph =
    label.number[0] === 2 && (label.family === "1" || label.family === "項" || label.family === "①") && stack[floor - 1]?.hasText;
  if (secondParagraph || label.family === "項" || label.family === "Ⅰ") return { depth: floor, label };
  const outer =
    first && stack[below - 1]?.leadsIn
      ? undefined
      : series.findLast(({ open }) => outerOf.has(`${label.family}>${open.label?.family}`));
  return { depth: Math.min(outer?.depth ?? below, below), label: roman };
}

/** `outerOf` holds "A>B" for each family A seen so far directly above a family B. */
export function place(stack: readonly Open[], arrival: Arrival, outerOf: ReadonlySet<string>): Placement {
  const { label, heading } = arrival;
  const rank = rankOf(label);
  if (rank === 0) return { depth: placeAnnex(stack, arrival), label };
  if (rank > 0) return { depth: placeRanked(stack, arrival), label };
  if (heading !== undefined) {
    const depth = placeHeading(stack, arrival);
    const previous = stack[depth]?.label;
    return { depth, label: (label && previous && asNextOf(previous, label)) ?? label };
  }
  const floor = stack.findLastIndex(isFixed) + 1;
  if (!label || label.family === "bullet") return { depth: placeByIndent(stack, floor, arrival), label };
  return placeInSeries(stack, floor, arrival, label, outerOf);
}
