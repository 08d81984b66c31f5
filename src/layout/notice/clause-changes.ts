// The points of a summary that tell of clauses. Each article is described by the most that can be said of it in a few words.

import { referencesOf } from "../../citation/references.ts";
import type { Entry, Kind, Side } from "../../compare/comparison.ts";
import { isNumbered, item, lineage } from "../../document/document.ts";
import { groupBy, groupsOf } from "../../document/grouping.ts";
import { readDay } from "../../japanese/dates.ts";
import { fold } from "../../japanese/fold.ts";
import { overlaps, type Range } from "../../japanese/range.ts";
import { withoutStop } from "../../japanese/sentences.ts";
import { type Amendment, isSubstantive } from "../../timeline/amendment/amendment.ts";
import { articleOf, citing } from "./cited.ts";
import { boundChanges, type FigureChange, figureChanges } from "./figure-changes.ts";
import { fromTo, type Point, quoted } from "./point.ts";
import { type Quote, quoteOfBlock, quotesOf, UNQUOTED, withItemsJoined } from "./quotes.ts";
import { type Edit, editsOf, type Renaming, renamed, renamingsIn, wordsAt } from "./wording-changes.ts";

/** A longer remark is an explanation, which stays in the table. */
const LONGEST_REMARK = 60;
/** An article with more changed figures than this, such as a table of fees, is only named. */
const MOST_IN_ARTICLE = 6;
/** 附則, or 付則第2条 */
const SUPPLEMENTARY = /^[附付]則/;

const WORDING: readonly Kind[] = ["added", "removed", "edited", "moved"];

export interface ClauseOptions {
  /** The remarks that customers may read, by entry. */
  readonly remarks: ReadonlyMap<number, string>;
  /** Whether a changed figure only repeats one that the notice gives elsewhere. */
  readonly isRepeated: (change: FigureChange) => boolean;
  /** How many sentences of one article may be quoted. */
  readonly mostQuotes: number;
  /** The names of the changed values that are told by quoting their sentences. */
  readonly thresholds: readonly string[];
}

type Remarks = ReadonlyMap<Entry, string>;

/** What the points of every article are made with. */
interface Context extends ClauseOptions {
  readonly amendment: Amendment;
  readonly renamings: readonly Renaming[];
}

function numberingPoints(entries: readonly Entry[]): Point[] {
  const has = (kind: Kind): boolean => entries.some(({ kinds }) => kinds.includes(kind));
  const subject = [has("renumbered") && "条項の番号", has("reference") && "条項を引用する箇所"].filter(Boolean).join("と、");
  const numbered = entries.filter(({ old, new: now = old }) => now && isNumbered(now.block));
  const causes = Object.entries({ added: "追加", removed: "削除", moved: "移動" }).flatMap(([kind, word]) =>
    numbered.some(({ kinds }) => kinds.includes(kind as Kind)) ? word : [],
  );
  const brief = causes.length ? `条項の${causes.join("・")}に伴う変更` : "番号の整理";
  return subject ? [{ rank: "numbering", subject, ending: "を改めます。", brief }] : [];
}

/** A new date in 附則, or any other that goes from the old effective date to the new one, only repeats the effective date. */
const isEffectiveDate = ({ old, new: now }: Amendment, subject: string, { before, after }: FigureChange): boolean =>
  !!readDay(after) && (SUPPLEMENTARY.test(subject) || (readDay(before) === old.effective && readDay(after) === now.effective));

/** Whether some old words go because a value that they name is abolished. That value has a point of its own. */
function goesWithValue({ old, new: now }: Amendment, side: Side, range: Range): boolean {
  return Object.entries(old.tariff.parameters).some(
    ([name, { label, symbol = label }]) =>
      !Object.hasOwn(now.tariff.parameters, name) &&
      ([label, symbol].some((word) => wordsAt(side, range).includes(word)) ||
        side.block.bindings?.some((one) => one.name === name && overlaps(one, range))),
  );
}

/** The edits that no other point tells of, as one does of a figure, a value, a renamed term and a citation that follows its clause. */
function wordingEdits(entry: Entry, old: Side, now: Side, { amendment, renamings }: Context): Edit[] {
  const { comparison } = amendment;
  const figures = figureChanges(entry, comparison.new.blocks);
  const untold = (which: keyof Edit, side: Side, edit: Edit): string => {
    const citations = entry.kinds.includes("reference") ? referencesOf(comparison[which].blocks).in(side.index) : [];
    const told = [...figures.map((figure) => figure[which]), ...(side.block.bindings ?? []), ...citations];
    const isTold = (at: number): boolean => told.some(({ start, end }) => start <= at && at < end);
    const letters = wordsAt(side, edit[which]).split("");
    return letters.filter((_, at) => !isTold(edit[which].start + at)).join("");
  };
  const becomesEffectiveDate = (edit: Edit): boolean =>
    !!readDay(wordsAt(old, edit.old)) && !!now.block.bindings?.some((one) => one.name === "effective" && overlaps(one, edit.new));
  return editsOf(old, now).filter(
    (edit) =>
      !becomesEffectiveDate(edit) &&
      fold(renamed(untold("old", old, edit), renamings)) !== fold(untold("new", now, edit)) &&
      !goesWithValue(amendment, old, edit.old),
  );
}

/** `figures` are those of the entry that need their sentence to say what they are. `changed` are all the entries of the article. */
function quotesIn(entry: Entry, figures: readonly FigureChange[], changed: readonly Entry[], context: Context): Quote[] {
  const { old, new: now, kinds } = entry;
  if (!figures.length && !kinds.some((kind) => WORDING.includes(kind))) return [];
  if (old && now) {
    const edits = kinds.includes("edited") ? wordingEdits(entry, old, now, context) : [];
    const quotes = now.block.kind === "formula" ? edits.slice(0, 1).map(() => UNQUOTED) : quotesOf(old, now, edits, figures);
    return [...quotes, ...(kinds.includes("moved") ? [UNQUOTED] : [])];
  }
  const [which, other] = now ? (["new", "old"] as const) : (["old", "new"] as const);
  const side = now ?? old;
  if (!side) return [];
  const { block, index } = side;
  const { blocks } = context.amendment.comparison[which];
  // What stands under an added or removed block comes and goes with it.
  if (changed.some((one) => !one[other] && one[which]?.index === block.parent)) return [];
  const parts = changed.flatMap((one) =>
    !one[other] && one[which] && lineage(blocks, one[which].index).includes(index) ? one[which] : [],
  );
  if (old && parts.some((part) => goesWithValue(context.amendment, part, { start: 0, end: part.block.text.length }))) return [];
  if (!block.text || block.kind === "formula") return [UNQUOTED];
  return [quoteOfBlock(blocks, side, now ? "追加" : "削除", parts.length > 1)];
}

/** A remark on a heading, or on a clause whose own words stay, is about the changes under it. */
const isOverChanges = ({ new: now, kinds }: Entry): boolean =>
  now?.block.kind === "heading" || kinds.every((kind) => kind === "renumbered");

/** A quotation, and the entry that it is taken from. */
type Sourced = Quote & { readonly entry: Entry };

/**
 * Quotes the changed sentences as far as there is room. The last quotation counts the others. A remark follows the quotation
 * that it is about. One that is about several has a point of its own, so that it is not taken for the reason of one.
 */
function wordingPoints(subject: string, quotes: readonly Sourced[], shown: readonly Sourced[], remarks: Remarks): Point[] {
  const more = quotes.length - shown.length;
  const remarksOn = (quote: Sourced | undefined): string => {
    const texts = [...remarks].flatMap(([entry, text]) => {
      const [only, ...others] = isOverChanges(entry) ? quotes : quotes.filter((one) => one.entry === entry);
      return (only && !others.length && shown.includes(only) ? only : undefined) === quote ? text.split("\n") : [];
    });
    const remark = [...new Set(texts)].join("、");
    return remark.length <= LONGEST_REMARK ? withoutStop(remark) : "";
  };
  const inBrackets = (...asides: string[]): string => (asides.some(Boolean) ? `（${asides.filter(Boolean).join("。")}）` : "");
  const general = remarksOn(undefined);
  if (!shown.length) {
    const after = inBrackets(general);
    return more ? [{ rank: "worded", subject, ending: `の内容を改めます${after}。`, brief: `内容の変更${after}` }] : [];
  }
  const points = shown.map((quote) => {
    const after = inBrackets(...(quote.asides ?? []), more && quote === shown.at(-1) ? `ほか${more}か所` : "", remarksOn(quote));
    return quoted(quote.figures[0]?.kind ?? "worded", subject, [...quote.spans, ...(after ? [{ text: after }] : [])]);
  });
  return [...points, ...(general ? [quoted("worded", subject, [{ text: `（備考）${general}` }])] : [])];
}

/** The figures that no quotation gives, each with what it is. Too many of them are only named. */
function figurePoints(subject: string, figures: readonly FigureChange[]): Point[] {
  const distinct = groupsOf(figures, ({ about, before, after }) => [about, before, after].join()).map((same) => item(same, 0));
  if (distinct.length <= MOST_IN_ARTICLE)
    return distinct.map(({ kind, about, before, after }) =>
      quoted(kind, subject, [{ text: (about && !subject.includes(`（${about}）`) ? `${about}　` : "") + fromTo(before, after) }]),
    );
  const [rank, noun] = figures.every(({ kind }) => kind === "money") ? (["money", "金額"] as const) : (["time", "数値"] as const);
  return [{ rank, subject, ending: `の${noun}を改めます。`, brief: `${noun}の変更` }];
}

function articlePoints(subject: string, changed: readonly Entry[], remarks: Remarks, context: Context): Point[] {
  const { amendment, isRepeated, mostQuotes, thresholds } = context;
  const { comparison } = amendment;
  const head = changed.find((entry) => {
    const [side, { blocks }] = [entry.new ?? entry.old, entry.new ? comparison.new : comparison.old];
    return side && articleOf(blocks, side.index) === side.index && (isNumbered(side.block) || side.block.kind === "heading");
  });
  if (head && !head.old) return [{ rank: "added", subject, ending: "を新設します。", brief: "新設" }];
  if (head && !head.new) return [{ rank: "removed", subject, ending: "を削除します。", brief: "削除" }];

  const isOwn = (figure: FigureChange): boolean => !isEffectiveDate(amendment, subject, figure) && !isRepeated(figure);
  const figures = changed.map((entry) =>
    [...figureChanges(entry, comparison.new.blocks).filter(isOwn), ...boundChanges(entry, thresholds)].sort(
      (a, b) => a.new.start - b.new.start,
    ),
  );
  const isOnlyMoved = (entry: Entry): boolean =>
    entry === head && entry.kinds.includes("moved") && !entry.kinds.includes("edited");
  const quotes = withItemsJoined(
    changed.flatMap((entry, at) =>
      isOnlyMoved(entry)
        ? []
        : quotesIn(
            entry,
            item(figures, at).filter(({ about }) => !about),
            changed,
            context,
          ).map((quote) => ({ ...quote, entry })),
    ),
  );
  const shown = quotes.filter(({ spans }) => spans.length).slice(0, mostQuotes);
  const unquoted = figures.flat().filter((figure) => !shown.some((quote) => quote.figures.includes(figure)));
  // A sentence in which only figures change is told by those, if it is not quoted.
  const worded = quotes.filter((quote) => shown.includes(quote) || !quote.onlyFigures);
  return [
    ...figurePoints(subject, unquoted),
    ...wordingPoints(subject, worded, shown, remarks),
    ...(changed.some(isOnlyMoved)
      ? [{ rank: "moved", subject, ending: "の位置を移します。", brief: "位置の移動" } as const]
      : []),
  ];
}

/** `repeats` says whether the text repeats prices that the notice gives elsewhere. Those get no points. */
export function clausePoints(
  amendment: Amendment,
  options: ClauseOptions,
): { readonly points: readonly Point[]; readonly repeats: boolean } {
  const { entries, new: now } = amendment.comparison;
  const cite = citing(amendment.comparison);
  const remarks = Array.from(options.remarks, ([at, text]) => [item(entries, at), text] as const);
  const renamings = renamingsIn(amendment.comparison);
  const changed = entries.filter(isSubstantive);
  const context: Context = { ...options, amendment, renamings };
  const points = [...groupBy(changed, cite)].flatMap(([subject, own]) =>
    articlePoints(subject, own, new Map(remarks.filter(([entry]) => cite(entry) === subject)), context),
  );
  const terms = renamings.map(([before, after]) => quoted("term", "用語", [{ text: fromTo(`「${before}」`, `「${after}」`) }]));
  return {
    points: [...points, ...terms, ...numberingPoints(entries)],
    repeats: changed.some(
      (entry) =>
        (entry.kinds.includes("parameter") && !boundChanges(entry, options.thresholds).length) ||
        figureChanges(entry, now.blocks).some(options.isRepeated),
    ),
  };
}
