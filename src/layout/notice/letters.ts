// Lays out customers and their bills, either as a list for a spreadsheet or as one letter for each customer.

import { item } from "../../document/document.ts";
import { withQualifier } from "../../japanese/qualifiers.ts";
import type { Customers } from "../../tariff/batch.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import type { Revision } from "../../workspace/revision.ts";
import { customerList, type List } from "../list.ts";
import type { Billed } from "./customer-bills.ts";
import type { LetterBatch } from "./letter-batch.ts";
import { lettersOf, type NoticeOptions } from "./notice.ts";

export function listOfBills(customers: Customers<Billed>): List {
  const [unit, ...others] = new Set(customers.rows.map(({ result }) => result.bill.unit));
  const added = ["現行", "改定後", "差額"].map((name) => withQualifier(name, others.length ? undefined : unit));
  return customerList("料金への影響", customers, added, ({ bill }) => [bill.before, bill.after, bill.difference]);
}

/** `amendments` are all those of the revision. Each letter gets only its own row, so it cannot leak another customer's. */
export function layOutLetters(
  revision: Revision,
  amendments: readonly Amendment[],
  { header, rows }: Customers<Billed>,
  options: NoticeOptions,
  progress?: (done: number, total: number) => void,
): LetterBatch {
  const editions = new Set(rows.map(({ result }) => result.amendment));
  const letterFor = new Map(
    Array.from(editions, (amendment) => [amendment, lettersOf(revision, amendments, amendment, options)]),
  );
  return {
    title: revision.title + (item(rows, 0).result.amendment.new.draft ? "（案）" : ""),
    nodes: [],
    *letters() {
      for (const [at, { cells, result }] of rows.entries()) {
        const columns = Object.fromEntries(header.map((heading, c) => [heading, cells[c] ?? ""]));
        yield letterFor.get(result.amendment)?.({ inputs: {}, ...result.addressed, columns }).nodes ?? [];
        progress?.(at + 1, rows.length);
      }
    },
  };
}
