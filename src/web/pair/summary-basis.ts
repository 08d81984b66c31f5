// Whether the changes are still those for which the user wrote their own summary.

import { CLOSE_QUOTE, OPEN_QUOTE, QUOTE_CHARS } from "../../japanese/brackets.ts";
import { NUMBER } from "../../japanese/numerals.ts";

const QUOTED = new RegExp(`${OPEN_QUOTE}[^${QUOTE_CHARS}]*${CLOSE_QUOTE}`, "g");
const NUMBERS = new RegExp(NUMBER, "g");

/** 第2条：15日 → 30日. The summary of an earlier yakkan has neither sign. */
const OF_TODAY = /[→：]/;

const hasNumbersOf = (text: string, other: string): boolean =>
  (other.match(NUMBERS) ?? []).every((number) => text.match(NUMBERS)?.includes(number));

/**
 * `basis` is the derived summary as it was then. Work saved by an earlier yakkan has it in other words, and quotes no sentences,
 * so only the numbers of its clauses and its figures can be compared.
 */
export const isCurrentBasis = (basis: string, derived: string): boolean =>
  basis === derived ||
  (!OF_TODAY.test(basis) &&
    basis.search(NUMBERS) >= 0 &&
    hasNumbersOf(derived, basis) &&
    hasNumbersOf(basis, derived.replace(QUOTED, "")));
