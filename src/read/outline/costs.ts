// What it costs to read a line one way. The outline that is chosen costs least over the whole document: the one
// under which the numbering is most regular. A misreading is mended here, by a weight or a piece of evidence.

export const COST = {
  /** A number that skips ahead in its series. */
  skip: 4,
  /** A number that repeats or goes back. */
  repeat: 5,
  /** A series that opens past its first number. It costs more than a skip, so that a gap is not taken for a new list. */
  openLate: 6,
  /** A series that starts again from 1 under the same parent. */
  restart: 3,
  /** The second 項, after the 号 of an unnumbered first. */
  secondParagraph: 0.2,
  /** The same, where those 号 are numbered like it. */
  afterItems: 0.2,
  /** A number past the first that opens a new series, while one of its family is open. */
  familyIsOpen: 4.5,
  /** A new series that leaves an open one of its family for a place further out. */
  leavesFamily: 3,
  /** Bullets that hang from an item which neither announces them nor is followed by them directly. */
  looseBullets: 0.5,
  /** A depth that the source's own lists contradict. It is taken only if nothing else is possible. */
  againstSource: 20,
  /** A series that stands beside one of another family, and not under its last item. */
  beside: 1.5,
  /** A list directly under an item of its own family, with no indent to say so. */
  underItself: 3.5,
  /** The same, when that item announces a list. */
  announced: 1.5,
  /** Two families nested the other way round from before. */
  againstOrder: 1,
  /** A depth that the indent contradicts. Less than a skip: numbers are typed with more care than spaces. */
  againstIndent: 2.5,
  /** The kanji 二 for the kana ニ, or i for a Roman 1. */
  otherLetter: 0.1,
  /** A 別表 within a clause, after which the numbers go on. */
  annexWithin: 2,
  /** An article outside the chapters, after one within them. */
  outsideChapters: 3,
  /** A paragraph placed otherwise than its indent, or the lack of one, suggests. */
  paragraphElsewhere: 1,
  /** A line taken for a heading because others are set like it. */
  inferredHeading: 0.3,
  /** Such a line taken for the caption of the one numbered paragraph below it. */
  caption: 0.2,
  /** Such a line taken for plain text. */
  headingAsText: 1,
  /** Such a line taken otherwise than the one before it. */
  unlikePrevious: 2,
  /** A label that looks like the start of a sentence, read as one. Below a skip: it is a label only if it fits a series. */
  looksLikeText: 1.5,
  /** A label set unlike the others of its family, read as text. It stays a label unless it breaks its series twice. */
  setUnlikeItsFamily: 5.5,
} as const;

export type EvidenceName = keyof typeof COST;
const NAMES = Object.keys(COST) as EvidenceName[];

/** A set of pieces of evidence, with one bit for each. Sets are joined with |. */
export type Evidence = number;

export const AGAINST = Object.fromEntries(NAMES.map((name, bit) => [name, 1 << bit])) as Readonly<Record<EvidenceName, Evidence>>;

export const namesIn = (evidence: Evidence): EvidenceName[] => NAMES.filter((name) => evidence & AGAINST[name]);

const WEIGHTS = NAMES.map((name) => COST[name]);

export function costOf(evidence: Evidence): number {
  let cost = 0;
  for (let rest = evidence; rest; rest &= rest - 1) cost += WEIGHTS[31 - Math.clz32(rest & -rest)] ?? 0;
  return cost;
}

/** A partial outline that costs this much more than the best so far is given up. One line seldom gains back more. */
export const MARGIN = 5.9;
/** And no more than this many are kept, which keeps the search linear. */
export const MOST_OUTLINES = 8;
