// Tells a price that customers pay from other amounts of money, such as a limit on damages. Lowering that is no price cut.

import { type Block, item, lineage } from "../../document/document.ts";
import { isLimit, taxAfter, taxesIn, taxThroughout } from "../../japanese/charges.ts";
import { rememberedFor } from "../../japanese/remembered.ts";
import type { ValueChange } from "../../tariff/changes.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import { isPrice } from "../price-differences.ts";
import { locatorsIn } from "../table/context.ts";

/** The blocks that show a value, with the words that follow it in each. */
export function blocksShowing(
  { old, new: now }: Amendment,
  change: ValueChange,
): { blocks: readonly Block[]; at: number; after: string }[] {
  const { blocks } = (change.new === null ? old : now).text;
  return blocks.flatMap(({ text, bindings = [] }, at) =>
    bindings.filter(({ name }) => name === change.name).map(({ end }) => ({ blocks, at, after: text.slice(end) })),
  );
}

export function isCharge(amendment: Amendment, change: ValueChange): boolean {
  const following = (): string[] => blocksShowing(amendment, change).map(({ after }) => after);
  return isPrice(change) && !isLimit(change.label, following());
}

const taxesThroughout = rememberedFor((blocks: readonly Block[]) => blocks.flatMap(({ text }) => taxThroughout(text) ?? []));

/** 税込, 税抜 or 税別, as the terms say beside a price, or else above it, or else of all their amounts. Undefined if in doubt. */
export function taxOf(amendment: Amendment, change: ValueChange): string | undefined {
  const said = blocksShowing(amendment, change).flatMap(({ blocks, at, after }) => {
    const beside = taxAfter(after);
    if (beside) return beside;
    const above = [...lineage(blocks, at), ...locatorsIn(blocks)(at)];
    return above.flatMap((index) => taxesIn(item(blocks, index).text));
  });
  const all = new Set(said.length ? said : taxesThroughout(amendment.new.text.blocks));
  return all.size === 1 ? [...all][0] : undefined;
}
