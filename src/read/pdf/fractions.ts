// A fraction is a short rule with words over and under it, in a line that runs level with the rule. It becomes over／under.

import type { Box } from "./geometry.ts";
import type { Piece } from "./glyphs.ts";
import { rowsOf } from "./rows.ts";

/** A page with more rules than this is a drawing. */
const MOST_BARS = 500;

export function withFractions(rules: readonly Box[], pieces: readonly Piece[]): Piece[] {
  const bars = rules.filter((rule) => rule.right - rule.left > rule.bottom - rule.top + 3).slice(0, MOST_BARS);
  return bars.reduce(
    (rest, bar) => {
      const within = rest.filter((piece) => piece.left > bar.left - 1 && piece.right < bar.right + 1);
      const over = within.filter((piece) => piece.bottom <= bar.top && bar.top - piece.bottom < piece.size);
      const under = within.filter((piece) => piece.top >= bar.top - 1 && piece.top - bar.top < piece.size);
      const beside =
        over.length &&
        under.length &&
        rest.find(
          (piece) =>
            piece.top + piece.size / 5 < bar.top &&
            bar.top < piece.bottom - piece.size / 5 &&
            Math.min(Math.abs(piece.right - bar.left), Math.abs(piece.left - bar.right)) < piece.size,
        );
      if (!beside) return rest;
      const text = [over, under]
        .map((half) =>
          rowsOf(half)
            .map((row) => row.text)
            .join(""),
        )
        .join("／");
      return [
        ...rest.filter((piece) => !over.includes(piece) && !under.includes(piece)),
        { ...beside, text, left: bar.left, right: bar.right },
      ];
    },
    [...pieces],
  );
}
