// Whether the changes are still those for which the user wrote their own summary.

import { CLOSE_QUOTE, OPEN_QUOTE, QUOTE_CHARS } from "../../japanese/brackets.ts";
import { NUMBER } from "../../japanese/numerals.ts";

const QUOTED = new RegExp(`${OPEN_QUOTE}[^${QUOTE_CHARS}]*${CLOSE_QUOTE}`, "g");
const NUMBERS = new RegExp(NUMBER, "g");

const numbersIn = (text: string): string => [...new Set(text.match(NUMBERS))].sort().join();

/**
 * `basis` is the derived summary as it was then. Work saved by an earlier yakkan has it in other words, with no arrows and no
 * quoted phrases, so only the numbers of its clauses and its figures can be compared.
 */
export const isCurrentBasis = (basis: string, derived: string): boolean =>
  basis === derived ||
  (!basis.includes("→") && !!numbersIn(basis) && numbersIn(basis) === numbersIn(derived.replace(QUOTED, "")));
