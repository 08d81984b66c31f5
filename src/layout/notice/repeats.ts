// A companion document, such as a summary of the terms, may keep its own copies of their prices. A notice tells of each price once,
// and says of the companion only that it follows.

import { isCalledBy } from "../../check/rules/old-price.ts";
import type { ValueChange } from "../../tariff/changes.ts";
import { isSameValue } from "../../tariff/exact.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import { isPrice } from "../price-differences.ts";
import { total } from "../table/printed-lines.ts";
import { blocksShowing } from "./charges.ts";

/** A companion's text is at most this share of the text that it goes with. Longer ones are terms with customers of their own. */
const LONGEST_COMPANION = 0.5;

const lengthOf = ({ new: now }: Amendment): number => total(now.text.blocks.map(({ text }) => text.length));
const isSameAmount = (a: string | null, b: string | null): boolean => a !== null && b !== null && isSameValue(a, b);

const isCopyOf = (copy: ValueChange, source: ValueChange): boolean =>
  isSameAmount(copy.old, source.old) &&
  isSameAmount(copy.new, source.new) &&
  isCalledBy({ old: source.old ?? "", about: source.label }, `${copy.label} ${copy.scope}`);

/** The amendment without the prices that it only repeats from others of `all`. If it repeats none, it is given back itself. */
export function withoutRepeats(amendment: Amendment, all: readonly Amendment[]): Amendment {
  const { comparison, new: now } = amendment;
  // A document that works out bills charges its prices itself.
  if (Object.keys(now.tariff.formulas).length) return amendment;
  const sources = all
    .filter((one) => one.new.document !== now.document && lengthOf(amendment) <= LONGEST_COMPANION * lengthOf(one))
    .flatMap((one) => one.comparison.parameters.filter(isPrice));
  const isRepeated = (change: ValueChange): boolean =>
    isPrice(change) && sources.some((source) => isCopyOf(change, source)) && blocksShowing(amendment, change).length > 0;
  const parameters = comparison.parameters.filter((change) => !isRepeated(change));
  return parameters.length < comparison.parameters.length
    ? { ...amendment, comparison: { ...comparison, parameters } }
    : amendment;
}

export const toldOnce = (amendments: readonly Amendment[]): Amendment[] =>
  amendments.map((one) => withoutRepeats(one, amendments));
