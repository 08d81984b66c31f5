// Reads a sheet of customers, and finds for each row the bill before and after a revision and the addressee of its letter.

import { InputError, type Message, type Problem, refuse, say } from "../../document/message.ts";
import type { Sheet } from "../../read/sheet/spreadsheet.ts";
import { type CustomerOptions, type Customers, customerRows, rememberedByInputs } from "../../tariff/batch.ts";
import { collectProblems, findTable, headingKey, headingKeys } from "../../tariff/cells.ts";
import { identityColumns, nameIn, repeatedCustomers } from "../../tariff/customer-identity.ts";
import { type EditionTariff, editionColumnFor, editionColumnsOf } from "../../tariff/row-edition.ts";
import { listed } from "../../tariff/sheet-notes.ts";
import { own, termOf } from "../../tariff/tariff.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import { type Impact, impactsOf, type Revision } from "../../workspace/revision.ts";
import { type Addressee, addresseeReader, isIdentityHeading, refuseNameless } from "./addressees.ts";
import { type Bill, billOf, type Inputs, withOldInputs } from "./bills.ts";

export interface Recipient {
  /** This is set only when letters are to be written. */
  readonly addressed?: Addressee & { readonly inputs: Inputs };
}

export interface Billed extends Recipient {
  readonly bill: Bill;
}

export interface BillingOptions extends Pick<CustomerOptions, "named" | "progress"> {
  /** The amendments must all be of one document. */
  readonly amendments: readonly Amendment[];
  /** All the editions of the document, so that a customer of an unchanged edition is not billed under a changed one. */
  readonly editions: readonly EditionTariff[];
  readonly forLetters: boolean;
}

export function firstImpact(revision: Revision): Impact {
  return (
    impactsOf(revision)[0] ??
    refuse(
      say(
        "--customers needs an impact, which names the formula of a bill.",
        "--customers には、料金の算式を示す impact が必要です。",
      ),
      say("Add impact: { formula: NAME, inputs: { … } }.", "impact: { formula: 算式の名前, inputs: { … } } を追加してください。"),
      revision.yaml.file,
    )
  );
}

export interface Recipients<T> extends Customers<T> {
  /** The editions of the rows that were left out. */
  readonly leftOut: readonly string[];
}

/** Drops the rows that have no result, with a note that counts and names them. */
function withResults<T>(customers: Customers<T | undefined>, reason: Message): Recipients<T> {
  const rows = customers.rows.filter((row): row is typeof row & { result: T } => !!row.result);
  const others = [...new Set(customers.rows.flatMap(({ edition, result }) => (result ? [] : edition)))];
  const count = customers.rows.length - rows.length;
  const { names, numbers } = identityColumns(customers.header);
  const who = customers.rows.flatMap(({ cells, result }) => (!result && nameIn(cells, [...names, ...numbers])) || []);
  const named = who.length
    ? say(
        ` They are: ${listed(who, ", ")}.`,
        `除いたお客さま：${listed(
          who.map((name) => `「${name}」`),
          "",
        )}。`,
      )
    : say("", "");
  const leftOut = say(
    `Left out ${count} of the rows: ${reason.en} (${others.join(", ")}).${named.en}`,
    `${reason.ja}（${others.join("、")}）の ${count} 行を除きました。${named.ja}`,
  );
  if (!rows.length) refuse(leftOut, say("Check the sheet and the revision's name.", "一覧と改定の名前を確認してください。"));
  const notes = [...customers.notes, ...(count ? [leftOut] : []), ...repeatedCustomers({ ...customers, rows }, "one row")];
  return { ...customers, rows, notes, leftOut: others };
}

/** Reads the customers of a revision that has no bills. Those for whose edition nothing changes are left out. */
export function unbilledCustomers(
  sheets: readonly Sheet[],
  { editions, named }: Pick<BillingOptions, "editions" | "named">,
  changesFor: (edition: string) => boolean,
): Recipients<Recipient> {
  const telltales = editionColumnsOf(editions);
  const table =
    findTable(sheets, (heading) => !!editionColumnFor(telltales, heading)) ??
    findTable(sheets, isIdentityHeading) ??
    refuseNameless();
  const reader = addresseeReader(table);
  const options = { editions, formula: "", named, isHeading: isIdentityHeading, alsoUsed: reader.columns, withoutTotals: true };
  const customers = customerRows(sheets, options, ({ line, cells, edition }) =>
    changesFor(edition) ? { addressed: { ...reader.read(line, cells), inputs: {} } } : undefined,
  );
  return withResults(customers, say("the revision does not change their editions", "この改定の対象でないエディション"));
}

/** Throws one InputError with every problem. Customers whose edition the revision leaves as it is are left out, and counted in a note. */
export function billCustomers(revision: Revision, sheets: readonly Sheet[], options: BillingOptions): Recipients<Billed> {
  const { amendments, named, progress, forLetters } = options;
  const model = firstImpact(revision);
  const { formula } = model;
  const byEdition = new Map(
    amendments.map((amendment) => [
      amendment.new.edition,
      rememberedByInputs(({ inputs }): Billed => ({ bill: billOf(amendment, formula, inputs) })),
    ]),
  );
  const editions = [
    ...amendments.flatMap((one) => [withOldInputs(one), one.old.tariff].map((tariff) => ({ edition: one.new.edition, tariff }))),
    ...options.editions.filter(({ edition }) => !byEdition.has(edition)),
  ];
  const labelOf = (name: string): string => editions.map(({ tariff }) => termOf(tariff, name)?.label).find(Boolean) ?? name;
  const inputNames = new Set([...editions.flatMap(({ tariff }) => Object.keys(tariff.inputs)), ...Object.keys(model.inputs)]);
  const isHeadingOf = (heading: string, name: string): boolean =>
    [name, labelOf(name)].some((known) => headingKeys(heading).includes(headingKey(known)));
  const telltales = editionColumnsOf(editions);
  const table =
    findTable(
      sheets,
      (heading) => !!editionColumnFor(telltales, heading) || [...inputNames].some((name) => isHeadingOf(heading, name)),
    ) ?? findTable(sheets, isIdentityHeading);
  const inSheet = [...inputNames].filter((name) => table?.headings.some((heading) => isHeadingOf(heading, name)));
  // An input that the sheet lacks may be taken from the model bills, but only if they all agree on it. If they differ in an
  // input, it varies by customer.
  const isCommon = ([name, value]: readonly [string, string]): boolean =>
    inSheet.length > 0 &&
    !inSheet.includes(name) &&
    impactsOf(revision).every(({ inputs }) => (own(inputs, name) ?? value) === value);
  const common = Object.fromEntries(Object.entries(model.inputs).filter(isCommon));

  const problems: Problem[] = [];
  const address = forLetters && table ? collectProblems(problems, () => addresseeReader(table)) : undefined;
  const unused = new Set<string>();
  const customers = collectProblems(problems, () =>
    customerRows(
      sheets,
      {
        editions,
        formula,
        named,
        common,
        progress,
        isHeading: isIdentityHeading,
        alsoUsed: address?.columns,
        withoutTotals: true,
      },
      ({ line, cells, edition, tariff, inputs: given }): Billed | undefined => {
        const billed = byEdition.get(edition);
        if (!billed) return undefined;
        // Ignore columns that are not inputs. A column of today's prices would override the new prices too, and hide the change.
        for (const name in given) if (!inputNames.has(name)) unused.add(name);
        const inputs = unused.size ? Object.fromEntries(Object.entries(given).filter(([name]) => !unused.has(name))) : given;
        const addressee = address && collectProblems(problems, () => address.read(line, cells));
        return addressee ? { ...billed({ tariff, inputs }), addressed: { ...addressee, inputs } } : billed({ tariff, inputs });
      },
    ),
  );
  if (!customers || problems.length) throw new InputError(problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));

  const notes: Message[] = [
    ...customers.notes,
    ...Object.entries(common).map(([name, value]) =>
      say(
        `No column gives ${labelOf(name)}, so every row has the impact's ${value}.`,
        `${labelOf(name)}の列がないため、全行を impact の値（${value}）で計算しました。`,
      ),
    ),
    ...Array.from(unused, (name) =>
      say(
        `The column ${labelOf(name)} is not an input, so the bills follow the terms.`,
        `「${labelOf(name)}」の列は入力ではないため、計算には使っていません。`,
      ),
    ),
  ];
  return withResults(
    { ...customers, notes },
    say("the revision does not change the bills of their editions", "この改定の対象でないエディション"),
  );
}
