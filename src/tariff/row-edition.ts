// Finds which edition a customer's row is for. The row gives either the edition's name, or the value of a text parameter that
// differs between editions, such as an area.

import { groupsOf } from "../document/grouping.ts";
import { InputError, type Problem, say } from "../document/message.ts";
import { suggest } from "../document/suggest.ts";
import type { SheetRow } from "../read/sheet/spreadsheet.ts";
import { headingKey, headingKeys, inColumn, type SheetTable } from "./cells.ts";
import { type Tariff, typeOf } from "./tariff.ts";

/** An edition may be listed once for each of its versions. */
export interface EditionTariff {
  readonly edition: string;
  readonly tariff: Tariff;
}

/** A kind of column that identifies a row's edition: its possible headings, and the edition that each word in it stands for. */
export interface EditionColumn {
  readonly headings: readonly string[];
  readonly words: readonly (readonly [word: string, edition: string])[];
}

export function editionColumnsOf(editions: readonly EditionTariff[]): EditionColumn[] {
  const names = editions.flatMap(({ edition }) => (edition ? [[edition, edition] as const] : []));
  if (!names.length) return [];
  const texts = editions.flatMap(({ edition, tariff }) =>
    Object.entries(tariff.parameters).flatMap(([name, parameter]) =>
      typeOf(parameter) === "text" && parameter.value ? { name, label: parameter.label, word: parameter.value, edition } : [],
    ),
  );
  const distinguishing = groupsOf(texts, ({ name }) => name).filter((sameName) =>
    sameName.some(({ word, edition }) => sameName.some((other) => other.word !== word && other.edition !== edition)),
  );
  return [
    { headings: ["edition", "版", "エディション"], words: names },
    ...distinguishing.map((sameName) => ({
      headings: [...new Set(sameName.flatMap(({ label, name }) => [label, name]))],
      words: [...sameName.map(({ word, edition }) => [word, edition] as const), ...names],
    })),
  ];
}

export function editionColumnFor(editionColumns: readonly EditionColumn[], heading: string): EditionColumn | undefined {
  const keys = headingKeys(heading);
  return editionColumns.find(({ headings }) => headings.some((known) => keys.includes(headingKey(known))));
}

/** `named` is the edition of rows that do not say, and the only one that a row may name. */
export function editionPicker(table: SheetTable, editions: readonly EditionTariff[], named?: string): (row: SheetRow) => string {
  const editionColumns = editionColumnsOf(editions);
  const all = [...new Set(editions.map(({ edition }) => edition))];
  const columns = table.headings.flatMap((heading, column) => {
    const words = editionColumnFor(editionColumns, heading)?.words;
    return words ? { column, words, keys: words.map(([word, edition]) => [headingKey(word), edition]) } : [];
  });
  const headings = editionColumns.map((column) => column.headings[0]);
  const remedy = say(
    `Say it in a column headed ${headings.join(" or ")}, or name one edition as DOC/EDITION.`,
    `「${["版", ...headings.slice(1)].join("」または「")}」の列に記入するか、文書名/エディション の形で指定してください。`,
  );
  if (!columns.length && named === undefined && all.length > 1)
    throw new InputError({
      cause: say(
        `No column says which edition a row is for (${all.join(", ")}).`,
        `各行のエディション（${all.join("、")}）を示す列がありません。`,
      ),
      remedy,
      line: table.header.line,
    });
  return ({ line, cells }) => {
    const fail = (column: number, problem: Problem): never => {
      throw new InputError(inColumn(table, line, column, problem));
    };
    let candidates = all;
    for (const { column, words, keys } of columns) {
      const cell = cells[column];
      if (!cell) continue;
      const key = headingKey(cell);
      const meant = all.filter((edition) => keys.some(([word, owner]) => word === key && owner === edition));
      if (!meant.length)
        fail(column, {
          cause: say(`There is no edition "${cell}".`, `「${cell}」に当たるエディションはありません。`),
          remedy: suggest(cell, [...new Set(words.map(([word]) => word))]),
        });
      if (named !== undefined && !meant.includes(named))
        fail(column, {
          cause: say(`The row is for ${cell}, not for ${named}.`, `この行は ${named} ではなく「${cell}」のものです。`),
          remedy: say(
            `Leave out /${named}, and each row picks its own edition.`,
            `/${named} を付けずに実行すると、行ごとのエディションで計算します。`,
          ),
        });
      candidates = candidates.filter((edition) => meant.includes(edition));
      if (!candidates.length)
        fail(column, {
          cause: say(`"${cell}" contradicts another column of the row.`, `「${cell}」は、同じ行のほかの列と食い違っています。`),
          remedy: say("Make them name the same edition.", "同じエディションを指すように直してください。"),
        });
    }
    return (
      named ??
      (candidates.length === 1 ? candidates[0] : undefined) ??
      fail(columns[0]?.column ?? 0, {
        cause: say(
          `The row could be for any of ${candidates.join(", ")}.`,
          `この行が ${candidates.join("、")} のどれに当たるか決まりません。`,
        ),
        remedy,
      })
    );
  };
}
