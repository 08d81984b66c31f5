// What a pair pays for each thing that it leaves to be explained, and what each piece of evidence is worth, in characters
// underlined. A wrong pairing is mended here first. cost.ts adds them up.

/** A price is a fixed part, and a share of what the blocks concerned keep. */
interface Price {
  readonly fixed: number;
  readonly share: number;
}

export const PRICES = {
  /** What is saved by pairing a removal with the addition in its place. It lets an item be rewritten where it stands. */
  replacement: 4,
  /** The number changes. This costs more than a replacement saves, so position alone pairs only blocks that keep their number. */
  renumbering: 5,
  /** A renumbered pair also pays this share of both texts, so that a few stock phrases cannot pair two paragraphs. */
  renumberedShare: 0.04,
  /** Two long paragraphs have more such phrases in common, and pay this share instead. */
  renumberedLong: { from: 60, share: 0.07 },
  /** The number of an article, a chapter or an annex changes. This costs more, because other clauses cite those numbers. */
  renumberingHeading: 8,
  /**
   * A heading that becomes a paragraph, a formula that becomes prose. A sentence that faces a heading also pays for its extra
   * length.
   */
  otherKind: 5,
  /** A row of values that becomes the row which names the columns, or the reverse. They share their units at most. */
  otherRow: 16,
  /** One figure for another, underlined on both sides. */
  figure: 6,
  /** The caption changes. An article with a different caption and different text is a different article. */
  caption: { fixed: 8, share: 0.07 },
  /** The parent changes within the same article, or the chapter changes. */
  depth: 5,
  /**
   * A block moves to another article. This is so costly that a paragraph is read as amended in place if it can be. Blocks that
   * move together pay the fixed part once.
   */
  leaving: { fixed: 12, share: 0.65 },
  /**
   * A block that moves and is reworded also pays this share of both texts, so that stock sentences in different articles do
   * not pair.
   */
  leavingShare: 0.1,
  /** That share is paid this many times for a move from a removed article to an added one, since those are better shown whole. */
  sharesBetweenUnpaired: 3,
  /** An article changes its order. The price grows with its size, because a similar article elsewhere is more likely a different one. */
  reordering: { fixed: 32, share: 0.33 },
  /** A block changes its order within one article, where there are fewer blocks to confuse it with. */
  amongSiblings: { fixed: 4, share: 0.1 },
} as const;

export const WORTH = {
  /** A caption or a row's heading that each text has once. It outweighs whatever the clause absorbs or loses. */
  identity: { fixed: 40, share: 0.3 },
  /** A caption that keeps its number too. Not even a closer copy of the clause elsewhere outweighs that. */
  numberAndName: { fixed: 40, share: 0.7 },
  /** The blocks under two headings are paired, which is evidence that the headings are the same clause. */
  contents: { fixed: 24, share: 0.3 },
  /** Two alike paragraphs that each open the same article. */
  opening: 20,
  /** A name that recurs, as 「定義」 may. */
  commonName: 24,
  /** The same words to the letter, however few. */
  sameWords: 6,
  /** A clause turned into 「削除」 under its own number; a title; an annex of the same name. */
  samePlace: 20,
} as const;

export const priceOf = ({ fixed, share }: Price, kept: number): number => fixed + share * kept;
