// The summary of a notice: a few lines, or a small table, with what matters most to a customer first.
//
//   基本料金、時間料金を引き上げます。
//   第9条（退会）：30日前 → 14日前

import { remarksIn } from "../../compare/retouch/apply.ts";
import { item } from "../../document/document.ts";
import { groupsOf } from "../../document/grouping.ts";
import { OPEN } from "../../japanese/brackets.ts";
import { pricesIn } from "../../japanese/prices.ts";
import { isSameValue } from "../../tariff/exact.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import type { RevisionFields } from "../../workspace/revision.ts";
import { nameOfEditions } from "../edition-names.ts";
import { gridFromColumns } from "../grid-from-columns.ts";
import { type Node, type Paragraph, paragraph } from "../page.ts";
import { isPrice } from "../price-differences.ts";
import { hangOf } from "../provision.ts";
import { linesIn, total } from "../table/printed-lines.ts";
import { clausePoints } from "./clause-changes.ts";
import type { FigureChange } from "./figure-changes.ts";
import { type Point, RANKS } from "./point.ts";
import { toldOnce } from "./repeats.ts";
import { paragraphsOf } from "./sections.ts";
import { thresholdsOf, valuePoints } from "./value-changes.ts";

/** A summary with more lines than this is easier to take in as a table. */
const LONGEST_LIST = 4;
/** A reader looks up a long summary by article, so it follows the text. Only prices go before that, and what has no article after. */
const RANKS_IN_TABLE: Partial<Record<Point["rank"], number>> = { price: -1, term: 1, numbering: 2 };
/** A summary of more printed lines than this would run past the second page, and quotes fewer sentences of each article. */
const LONGEST_TABLE = 60;
const MOST_QUOTES = [3, 2, 1];
/** The widths of the table's last two columns, in full-width characters. */
const [SUBJECT_WIDTH, BRIEF_WIDTH] = [12, 36];

/** Between 第4条 and its caption. A bare number is not left on a line of its own. */
const CAPTION_AFTER_NAME = new RegExp(`(?<=\\p{sc=Han}.*)(?=${OPEN})`, "u");

/** A row of the table has room for the names of about four articles. */
const LONGEST_SUBJECT = 60;

export interface SummaryOptions {
  /** The figures of prices are given too, for a reader who has no table of prices. */
  readonly withPrices?: boolean;
  /** The amendments whose prices a companion document may repeat, if they are more than those that are described. */
  readonly among?: readonly Amendment[];
  /** The remarks that customers may read, besides those among the retouches. */
  readonly remarksOf?: (amendment: Amendment) => ReadonlyMap<number, string>;
}

/** A line of the summary. `editions` is empty if it holds for all. */
type Line = Point & { readonly editions: string };

interface Summary {
  readonly lines: readonly Line[];
  /** The sentences that follow the list or the table. */
  readonly closing: readonly string[];
}

function linesWith(mostQuotes: number, amendments: readonly Amendment[], options: SummaryOptions): Summary {
  const { withPrices = false, remarksOf, among = amendments } = options;
  const prices = among.flatMap(({ comparison }) => comparison.parameters.filter(isPrice));
  const states = (text: string, value: string | null): boolean =>
    value !== null && pricesIn(text).some((price) => isSameValue(price.value, value));
  const isRepeated = ({ before, after }: FigureChange): boolean =>
    prices.some((price) => states(before, price.old) && states(after, price.new));
  const told = toldOnce(amendments);
  const described = amendments.map((amendment, at) => {
    const remarks = new Map([...remarksIn(amendment.comparison), ...(remarksOf?.(amendment) ?? [])]);
    const thresholds = thresholdsOf(item(told, at), told);
    const { points, repeats } = clausePoints(amendment, { remarks, isRepeated, mostQuotes, thresholds });
    const values = valuePoints(item(told, at), told, withPrices);
    return { amendment, points: [...values, ...points], follows: repeats && !values.length };
  });
  const leading = described.filter(({ points }) => points.length).length;
  const nameOf = (some: readonly Amendment[]): string => (some.length === leading ? "" : nameOfEditions(some, amendments));
  const all = described.flatMap(({ amendment, points }) => points.map((point) => ({ amendment, point })));
  const distinct = groupsOf(all, ({ point }) => point.subject + point.ending).map((same) => ({
    ...item(same, 0).point,
    editions: nameOf([...new Set(same.map(({ amendment }) => amendment))]),
  }));
  const lines = groupsOf(distinct, ({ editions, ending }) => editions + ending).map((alike) => ({
    ...item(alike, 0),
    subject: alike.map(({ subject }) => subject).join("、"),
  }));
  const ranks = lines.length <= LONGEST_LIST ? RANKS : RANKS_IN_TABLE;
  lines.sort((a, b) => (ranks[a.rank] ?? 0) - (ranks[b.rank] ?? 0));
  const companions = described.filter(({ follows }) => follows).map(({ amendment }) => amendment);
  const name = nameOfEditions(companions, amendments);
  if (!companions.length) return { lines, closing: [] };
  return {
    lines,
    closing: [name && lines.length ? `${name}の記載も、これに合わせて改めます。` : "記載している料金や数値を改めます。"],
  };
}

function linesOf(amendments: readonly Amendment[], options: SummaryOptions): Summary {
  for (const mostQuotes of MOST_QUOTES) {
    const summary = linesWith(mostQuotes, amendments, options);
    if (total(summary.lines.map(({ brief }) => linesIn(brief, BRIEF_WIDTH))) <= LONGEST_TABLE) return summary;
  }
  return linesWith(0, amendments, options);
}

const sentenceOf = ({ editions, subject, ending }: Line): string => (editions && `【${editions}】`) + subject + ending;

/** Gives each clause a line, and a long caption one of its own, so that the column of names stays narrow. */
const inLines = (subject: string): string =>
  subject
    .replaceAll("）、", "）\n")
    .split("\n")
    .map((name) => (linesIn(name, SUBJECT_WIDTH) > 1 ? name.replace(CAPTION_AFTER_NAME, "\n") : name))
    .join("\n");

/** The summary as lines of text. */
export function describeChanges(amendments: readonly Amendment[], options: SummaryOptions = { withPrices: true }): string[] {
  const { lines, closing } = linesOf(amendments, options);
  return [...lines.map(sentenceOf), ...closing];
}

const written = (texts: string | readonly string[] = []): string[] => [texts].flat().flatMap(paragraphsOf);

/** Returns the revision's own summary, or else the derived one, followed by what the revision adds to it. */
export function summaryOf(
  { summary, summary_add: added }: RevisionFields,
  amendments: readonly Amendment[],
  options?: SummaryOptions,
): string[] {
  return [...(summary === undefined ? describeChanges(amendments, options) : written(summary)), ...written(added)];
}

/** The same as a list, or as a table if it is long. */
export function layOutSummary(revision: RevisionFields, amendments: readonly Amendment[], options: SummaryOptions = {}): Node[] {
  const listed = (text: string): Paragraph => paragraph(text, "text", { label: { text: "・" }, indent: 1, hang: hangOf("・") });
  const listedLine = (line: Line): Paragraph =>
    line.spans
      ? { ...listed(""), spans: [{ text: sentenceOf({ ...line, ending: "：" }) }, ...line.spans] }
      : listed(sentenceOf(line));
  const { lines, closing } =
    revision.summary === undefined ? linesOf(amendments, options) : { lines: [], closing: written(revision.summary) };
  const after = [...closing, ...written(revision.summary_add)].map(listed);
  if (lines.length <= LONGEST_LIST) return [...lines.map(listedLine), ...after];
  const hasEditions = lines.some(({ editions }) => editions);
  // A long row of names would take the whole width of the table, so it follows as a sentence.
  const isLong = ({ subject }: Line): boolean => subject.length > LONGEST_SUBJECT;
  const common = (line: Line): number => Number(!line.editions);
  const sorted = lines.filter((line) => !isLong(line)).sort((a, b) => common(b) - common(a));
  const rows = groupsOf(sorted, ({ editions }) => editions).flatMap((some) => groupsOf(some, ({ subject }) => subject).flat());
  const others = lines.filter(isLong).map(listedLine);
  const table = gridFromColumns<Line>(
    rows,
    [
      { heading: "対象", kind: "group", cell: ({ editions }) => (hasEditions ? editions || "共通" : "") },
      { heading: "項目", kind: "group", cell: ({ subject }) => inLines(subject) },
      { heading: "変更の内容", kind: "text", cell: ({ brief }) => brief },
    ],
    1,
  );
  const withUnderlines = table.rows.map((cells, r) => {
    const spans = rows[r - 1]?.spans;
    return spans ? cells.with(-1, { spans }) : cells;
  });
  return [...(rows.length ? [{ ...table, rows: withUnderlines }] : []), ...others, ...after];
}
