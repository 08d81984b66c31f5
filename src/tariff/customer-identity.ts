// Which columns of a customer sheet say who a row is for, and who is in the sheet more than once.

import { item } from "../document/document.ts";
import { groupsOf } from "../document/grouping.ts";
import { type Message, say } from "../document/message.ts";
import type { Customers } from "./batch.ts";
import { asWarning, headingKey, headingKeys } from "./cells.ts";
import { listed } from "./sheet-notes.ts";

const COMPANY_HEADING = /^(?:会社名|法人名|企業名|社名|団体名|商号|名称|company(?:name)?)$/;
/** The headings of what goes with a name on an envelope: 会社名, 部署名, ご担当者. */
const ENVELOPE_HEADINGS = [
  COMPANY_HEADING,
  /^(?:ご?担当)?(?:部署|部門)名?$|^department$/,
  /^(?:ご担当者?|先方担当者?)(?:氏?名|様)?$/,
];
/** Headings of a column of names, as `headingKey` folds them, likeliest first: 宛名, お客さま名, ご契約者氏名, Customer name. */
const NAME_HEADINGS = [
  /^(?:宛名|宛先|あて名|addressee)$/,
  /^(?:お?客(?:さま|様)|顧客|ご?契約者?|会員|ご?利用者|ご?使用者|需要家|取引先|得意先)(?:氏?名|名称|名義)$|^customername$/,
  /^(?:ご?氏名|お?名前|ご?名義|(?:full)?name)$/,
  COMPANY_HEADING,
  /^(?:お客(?:さま|様)|顧客|ご?契約者|会員|customer)$/,
];
/** お客さま番号, 会員No., 顧客コード, customer_id; but not 電話番号 or 郵便番号. */
const NUMBER_HEADINGS = [
  /^(?:お?客(?:さま|様)|顧客|ご?契約者?|会員|ご?利用者|需要家|取引先|得意先|customer|account|member)(?:番号|コード|id|no\.?|number|code)$/,
  /^(?:管理番号|番号|コード|id|number)$/,
];
/** 姓 and 名, where a name is in two columns. */
const NAME_HALVES = [/^(?:姓|氏|lastname)$/, /^(?:名|firstname)$/];

/** The zeros of 0012, which Excel drops from a number that is typed again. */
const LEADING_ZEROS = /^0+(?=\d)/;

/** The places where a name or a number may stand, likeliest first. Each is one column, or two for 姓 and 名. */
export function identityColumns(headings: readonly string[]): { readonly names: number[][]; readonly numbers: number[][] } {
  const keys = headings.map(headingKeys);
  const columnsOf = (patterns: readonly RegExp[]): number[] =>
    patterns
      .map((pattern) => [0, 1].map((way) => keys.findIndex((key) => pattern.test(item(key, way)))).find((c) => c >= 0))
      .filter((c) => c !== undefined);
  const halves = columnsOf(NAME_HALVES);
  return {
    names: [...columnsOf(NAME_HEADINGS).map((c) => [c]), ...(halves.length === 2 ? [halves] : [])],
    numbers: columnsOf(NUMBER_HEADINGS)
      .slice(0, 1)
      .map((c) => [c]),
  };
}

/** The columns of a company, its department and the person to write to. Each is -1 if there is none. A plain 担当者 is often the sender's own. */
export function envelopeColumns(headings: readonly string[]): number[] {
  return ENVELOPE_HEADINGS.map((pattern) => headings.findIndex((heading) => pattern.test(headingKey(heading))));
}

/** `names` are the places where a name may stand, as `identityColumns` gives them. */
export const nameIn = (cells: readonly string[], names: readonly (readonly number[])[]): string =>
  names
    .map((columns) =>
      columns
        .map((c) => cells[c] ?? "")
        .join(" ")
        .trim(),
    )
    .find(Boolean) ?? "";

/**
 * Warns of customers who are listed again. If each should have "one row", the same number is enough to tell. Where a customer may
 * have "several rows", such as one for each month, and where there is no number, all cells but the figures must be the same.
 */
export function repeatedCustomers(
  { header, rows, figures }: Customers<unknown>,
  expected: "one row" | "several rows",
): Message[] {
  const { names, numbers } = identityColumns(header);
  const numberColumn = numbers[0]?.[0] ?? -1;
  const textColumns = [...header.keys()].filter((c) => c !== numberColumn && !figures.includes(c));
  const whoIs = (cells: readonly string[]): string => cells[numberColumn] || nameIn(cells, names);
  const keyOf = ({ cells }: (typeof rows)[number]): string => {
    const number = headingKey(cells[numberColumn] ?? "").replace(LEADING_ZEROS, "");
    return number && expected === "one row" ? number : [number, ...textColumns.map((c) => headingKey(cells[c] ?? ""))].join("\n");
  };
  const repeated = groupsOf(
    rows.filter(({ cells }) => whoIs(cells)),
    keyOf,
  )
    .filter((same) => same.length > 1)
    .map((same) => ({ who: whoIs(item(same, 0).cells), lines: same.map(({ line }) => String(line)) }));
  if (!repeated.length) return [];
  const en = repeated.map(({ who, lines }) => `${who} (rows ${listed(lines, ", ")})`);
  const ja = repeated.map(({ who, lines }) => `${who}（${listed(lines, "、")} 行目）`);
  return [
    asWarning({
      cause: say(
        `${repeated.length} ${repeated.length > 1 ? "customers are" : "customer is"} in the list more than once: ${listed(en, ", ")}.`,
        `同じお客さまの行が重複しています（${repeated.length} 件）：${listed(ja, "、")}。`,
      ),
      remedy: say("Every row was used; remove any that is a slip.", "どの行も除いていません。誤りであれば削除してください。"),
    }),
  ];
}
