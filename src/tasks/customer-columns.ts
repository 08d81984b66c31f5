// Say what each column of a sheet of customers is taken for, even if its rows cannot all be read.

import { isIdentityHeading } from "../layout/notice/addressees.ts";
import { findTable, headingKey, headingKeys } from "../tariff/cells.ts";
import { addressReader } from "../tariff/customer-address.ts";
import { envelopeColumns, identityColumns } from "../tariff/customer-identity.ts";
import { type EditionTariff, editionColumnFor, editionColumnsOf } from "../tariff/row-edition.ts";
import type { Input } from "../tariff/tariff.ts";
import { type InputFile, withSheets } from "./input.ts";

export interface CustomerColumn {
  readonly heading: string;
  /** It is undefined for a column that no letter uses. */
  readonly use?: "name" | "number" | "address" | "edition" | "input";
}

/** `inputs` are those of the bill's formula. There are no columns if no row of the sheet can be its header. */
export function customerColumns(
  sheet: InputFile,
  editions: readonly EditionTariff[],
  inputs: readonly (Input & { readonly name: string })[],
): Promise<CustomerColumn[]> {
  const telltales = editionColumnsOf(editions);
  const isEdition = (heading: string): boolean => !!editionColumnFor(telltales, heading);
  const isInput = (heading: string): boolean =>
    inputs.some(({ name, label }) => [name, label].some((known) => headingKeys(heading).includes(headingKey(known))));
  return withSheets(sheet, (sheets) => {
    const table = findTable(sheets, (heading) => isEdition(heading) || isInput(heading)) ?? findTable(sheets, isIdentityHeading);
    const headings = table?.headings ?? [];
    const { names, numbers } = identityColumns(headings);
    const places = [
      ["number", numbers.flat()],
      ["name", [...names.flat(), ...envelopeColumns(headings)]],
      ["address", addressReader(headings)?.columns ?? []],
    ] as const;
    return headings.flatMap((heading, column): CustomerColumn[] => {
      const use = isEdition(heading)
        ? "edition"
        : isInput(heading)
          ? "input"
          : places.find(([, columns]) => columns.includes(column))?.[0];
      return heading ? [{ heading, use }] : [];
    });
  });
}
