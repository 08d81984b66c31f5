// Tells a price that customers pay from other amounts of money, such as a limit on damages. Lowering that is no price cut.

import { type Block, item, lineage } from "../../document/document.ts";
import { isLimit, perBefore, persIn, taxAfter, taxesIn, taxThroughout } from "../../japanese/charges.ts";
import { pricesIn } from "../../japanese/prices.ts";
import { rememberedByKey, rememberedFor } from "../../japanese/remembered.ts";
import { hasSentence } from "../../japanese/sentences.ts";
import type { ValueChange } from "../../tariff/changes.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import { isPrice } from "../price-differences.ts";
import { locatorsIn } from "../table/context.ts";

/** The blocks that show a value, with the words before and after it in each. */
export function blocksShowing(
  { old, new: now }: Amendment,
  change: ValueChange,
): { blocks: readonly Block[]; at: number; before: string; after: string }[] {
  const { blocks } = (change.new === null ? old : now).text;
  return blocks.flatMap(({ text, bindings = [] }, at) =>
    bindings
      .filter(({ name }) => name === change.name)
      .map(({ start, end }) => ({ blocks, at, before: text.slice(0, start), after: text.slice(end) })),
  );
}

/** What a price is for, such as 1点につき, as both texts say right before it or in the lead-in of its list. Undefined if in doubt. */
export function perOf(amendment: Amendment, change: ValueChange): string | undefined {
  const sides = [change, ...(change.old === null ? [] : [{ ...change, new: null }])];
  const said = sides
    .flatMap((side) => blocksShowing(amendment, side))
    .flatMap(({ blocks, at, before }) => {
      const { text, parent } = item(blocks, at);
      const beside = perBefore(before);
      if (beside || hasSentence(text) || persIn(text).length) return [beside];
      // A lead-in with a price of its own says what that price is for.
      const leadIns = [parent, ...locatorsIn(blocks)(at)].flatMap((index) => blocks[index] ?? []);
      const above = leadIns.flatMap((block) => (block.cells || pricesIn(block.text).length ? [] : persIn(block.text)));
      return above.length ? above : [undefined];
    });
  return new Set(said).size === 1 ? said[0] : undefined;
}

export function isCharge(amendment: Amendment, change: ValueChange): boolean {
  const following = (): string[] => blocksShowing(amendment, change).map(({ after }) => after);
  return isPrice(change) && !isLimit(change.label, following());
}

/** Every row of a price asks, and the page asks again after each edit of the notice. */
const taxesKnown = rememberedFor((_: Amendment["comparison"]["entries"]) => rememberedByKey());

/** 税込, 税抜 or 税別, as the terms say beside a price, or else above it, or else of all their amounts. Undefined if in doubt. */
export const taxOf = (amendment: Amendment, change: ValueChange): string | undefined =>
  taxesKnown(amendment.comparison.entries)(`${change.name} ${change.new === null}`, () => taxStated(amendment, change));

function taxStated(amendment: Amendment, change: ValueChange): string | undefined {
  const said = blocksShowing(amendment, change).flatMap(({ blocks, at, after }) => {
    const beside = taxAfter(after);
    if (beside) return beside;
    const above = [...lineage(blocks, at), ...locatorsIn(blocks)(at)];
    return above.flatMap((index) => taxesIn(item(blocks, index).text));
  });
  const all = new Set(said.length ? said : amendment.new.text.blocks.flatMap(({ text }) => taxThroughout(text) ?? []));
  return all.size === 1 ? [...all][0] : undefined;
}
