// Model bills for several editions as one matrix, which is short enough for the first page of a notice.
//
//   | 月額の例 | 東京店                              | 大阪店                              |
//   | 週1回    | ＋300円（＋10.0%）⏎3,000円 → 3,300円 | ＋200円（＋7.1%）⏎2,800円 → 3,000円 |

import { item } from "../../document/document.ts";
import { type Grid, type GridCell, gridOf } from "../page.ts";
import { fromTo } from "./point.ts";

/** No more cells than this fit across an A4 page. */
const MOST_COLUMNS = 3;

export interface ModelBill {
  readonly edition: string;
  readonly model: string;
  readonly figures: Readonly<Record<"before" | "after" | "difference" | "percent", string>>;
}

function cellOf(bill: ModelBill | undefined): GridCell {
  if (!bill) return { spans: [{ text: "―" }], align: "center" };
  const { before, after, difference, percent } = bill.figures;
  const spans =
    before === after
      ? [{ text: `変更なし\n${after}` }]
      : [{ text: difference, strong: true }, { text: `${percent === "―" ? "" : `（${percent}）`}\n${fromTo(before, after)}` }];
  return { spans, align: "center" };
}

/** The editions run across the page if they fit, or else the models do. There is no matrix for one edition or one model. */
export function billMatrix(bills: readonly ModelBill[], modelHeading: string): Grid | undefined {
  const [editions, models] = [[...new Set(bills.map(({ edition }) => edition))], [...new Set(bills.map(({ model }) => model))]];
  const hasTwins = new Set(bills.map(({ edition, model }) => `${edition} ${model}`)).size < bills.length;
  const sizes = [editions.length, models.length];
  if (hasTwins || Math.min(...sizes) < 2 || Math.min(...sizes) > MOST_COLUMNS) return undefined;
  const rows = [
    [modelHeading, ...editions],
    ...models.map((model) => [
      // Beside so many columns, the conditions of a model have room only one under the other.
      editions.length === MOST_COLUMNS ? model.replace(/\n.*/, (conditions) => conditions.replaceAll("、", "\n")) : model,
      ...editions.map((edition) => cellOf(bills.find((bill) => bill.edition === edition && bill.model === model))),
    ]),
  ];
  return gridOf(editions.length <= MOST_COLUMNS ? rows : item(rows, 0).map((_, c) => rows.map((row) => item(row, c))), 1);
}
