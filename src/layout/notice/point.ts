// One point of a notice's summary: what changes, and how.

import { type Span, textOf } from "../page.ts";

/** The kinds of point, from those that matter most to a customer. Points of one rank stay in the order of the text. */
export const RANKS = {
  price: 0,
  money: 1,
  ratio: 1,
  time: 2,
  count: 2,
  formula: 3,
  added: 4,
  removed: 4,
  worded: 4,
  term: 5,
  moved: 6,
  numbering: 7,
} as const;

export interface Point {
  readonly rank: keyof typeof RANKS;
  /** 基本料金, or 第5条（会費） */
  readonly subject: string;
  /** The rest of the sentence, with its particle: を引き上げます。 Points that end alike share one line. */
  readonly ending: string;
  /** The same for a cell of a table, where the subject has a cell of its own: 引上げ. */
  readonly brief: string;
  /** The brief with its underlines, if the point is a quotation. */
  readonly spans?: readonly Span[];
}

/** A point whose words need no verb: 第5条（会費）：3,000円 → 3,300円 */
export const quoted = (rank: Point["rank"], subject: string, spans: readonly Span[]): Point => ({
  rank,
  subject,
  ending: `：${textOf(spans)}`,
  brief: textOf(spans),
  spans,
});

export const fromTo = (before: string, after: string): string => `${before} → ${after}`;
