// Lays out customers and their bills, either as a list for a spreadsheet or as one letter for each customer.
//
// A letter tells of the customer's edition, and of the revision's other documents except any that has the bill's formula too.
// Of another document it takes the edition of the same name, or else all.

import { item } from "../../document/document.ts";
import { groupsOf } from "../../document/grouping.ts";
import { type Message, say } from "../../document/message.ts";
import { withQualifier } from "../../japanese/qualifiers.ts";
import { displayWidth } from "../../japanese/width.ts";
import type { Customers } from "../../tariff/batch.ts";
import { asWarning } from "../../tariff/cells.ts";
import { looksLikeAddress, type PostalAddress, readPostalCode } from "../../tariff/customer-address.ts";
import { own } from "../../tariff/tariff.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import type { Revision } from "../../workspace/revision.ts";
import { isAddress } from "../beside-address.ts";
import { customerList, type List } from "../list.ts";
import type { Node } from "../page.ts";
import type { Inputs } from "./bills.ts";
import type { Billed, Recipient } from "./customer-bills.ts";
import { fitsWindow } from "./envelope.ts";
import { type Customer, LETTER_TEMPLATE, type LetterOptions, type Letters, lettersOf } from "./letter.ts";
import type { LetterBatch } from "./letter-batch.ts";

export function listOfBills(customers: Customers<Billed>): List {
  const [unit, ...others] = new Set(customers.rows.map(({ result }) => result.bill.unit));
  const added = ["現行", "改定後", "差額"].map((name) => withQualifier(name, others.length ? undefined : unit));
  return customerList("料金への影響", customers, added, ({ bill }) => [bill.before, bill.after, bill.difference]);
}

type Row = Customers<Recipient>["rows"][number];

/** Leaves out the rows of a table of prices that are for another choice than the customer's, such as another plan. */
function pricedFor(amendment: Amendment, inputs: Inputs): Amendment {
  const { comparison, new: now } = amendment;
  const isOther = ([name, keys]: readonly [string, string]): boolean => {
    const [chosen, choices] = [own(inputs, name), own(now.tariff.inputs, name)?.one_of ?? []];
    // A key is a list of choices with commas between them, so a choice with a comma of its own cannot be looked up in it.
    return !!chosen && choices.includes(chosen) && !chosen.includes(",") && !keys.split(",").includes(chosen);
  };
  const parameters = comparison.parameters.filter(({ key = {} }) => !Object.entries(key).some(isOther));
  return { ...amendment, comparison: { ...comparison, parameters } };
}

/** No more rows than this are named in one warning. */
const MOST_NAMED = 10;

function addressWarnings(header: readonly string[], rows: readonly Row[]): Message[] {
  const unread = item(rows, 0).result.addressed?.address ? "" : header.filter(looksLikeAddress).join("、");
  if (unread)
    return [
      say(
        `The letters have no address. If ${unread} is where they go, head the columns 郵便番号 and 住所.`,
        `住所は記載していません。「${unread}」が送り先であれば、見出しを「郵便番号」「住所」にしてください。`,
      ),
    ];
  const warning = (isWrong: (address: PostalAddress, row: Row) => boolean, en: string, ja: string): Message[] => {
    const lines = rows.flatMap((row) => {
      const address = row.result.addressed?.address;
      return address && isWrong(address, row) ? row.line : [];
    });
    const named = lines.slice(0, MOST_NAMED).join(", ") + (lines.length > MOST_NAMED ? ` … (${lines.length})` : "");
    return lines.length ? [asWarning({ cause: say(`Row ${named}: ${en}`, `${named} 行目：${ja}`) })] : [];
  };
  return [
    ...warning(
      ({ lines }) => !lines.length,
      "the address is empty, so the letter has only the name.",
      "住所が空欄のため、宛名だけを記載しました。",
    ),
    ...warning(
      ({ code }) => !!code && !readPostalCode(code),
      "the postal code does not have seven digits, and is printed as it is.",
      "郵便番号が 7 桁の数字ではありません。そのまま記載しました。",
    ),
    ...warning(
      (_, { result }) => !!result.addressed && !fitsWindow(result.addressed),
      "the address is printed whole, but is too long for the envelope's window. Shorten it, or use a label.",
      "住所と宛名が封筒の窓に収まりません。省略せずに記載しましたので、短くするか、宛名ラベルをお使いください。",
    ),
  ];
}

function sheetNotes(letters: readonly Letters[], { enclosed }: LetterOptions): Message[] {
  const leftOut = [...new Set(letters.flatMap((one) => one.leftOut))].join("、");
  const where = enclosed
    ? say("It is on the enclosure.", "別紙に記載しています。")
    : say(
        "The letters point to the notice, so publish it too, or give --with-table to enclose the rest.",
        "掲載先をご案内していますので、お知らせの全文も掲載してください。--with-table を付けると別紙に記載します。",
      );
  const tooLong = say(
    "What a letter must say is more than one sheet, so the letters are longer. Shorten the title or the contact.",
    "必ず記載する事項だけで 1 枚を超えるため、2 ページ以上になります。題名やお問い合わせ先を短くしてください。",
  );
  return [
    ...(leftOut
      ? [
          say(
            `One sheet has no room for: ${leftOut}. ${where.en}`,
            `1 枚に収まらないため、「${leftOut}」を省きました。${where.ja}`,
          ),
        ]
      : []),
    ...(letters.every(({ fits }) => fits) ? [] : [asWarning({ cause: tooLong })]),
  ];
}

export interface LettersRequest extends LetterOptions {
  /** The amendments that concern the customers of an edition, with that of the edition itself first. */
  amendmentsFor(edition: string): readonly Amendment[];
  readonly progress?: (done: number, total: number) => void;
}

/** `all` are the amendments of the revision. Each letter gets only its own row, so it cannot leak another customer's. */
export function layOutLetters(
  revision: Revision,
  all: readonly Amendment[],
  { header, rows }: Customers<Recipient>,
  request: LettersRequest,
): { readonly batch: LetterBatch; readonly notes: readonly Message[] } {
  const customerOf = ({ cells, result }: Row): Customer => ({
    inputs: {},
    names: [],
    ...result.addressed,
    columns: Object.fromEntries(header.map((heading, c) => [heading, cells[c] ?? ""])),
  });
  const pricedOf = ({ edition, result }: Row): Amendment[] =>
    request.amendmentsFor(edition).map((amendment) => pricedFor(amendment, result.addressed?.inputs ?? {}));
  const pricesKey = (row: Row): string =>
    JSON.stringify([
      row.edition,
      pricedOf(row).map(({ comparison }) => comparison.parameters.map(({ name, key }) => [name, key])),
    ]);
  const lengthOf = ({ cells }: Row): number => displayWidth(cells.join(""));
  const lettersFor = new Map<Row, Letters>();
  const kinds = groupsOf(rows, pricesKey).map((alike) => {
    const longest = alike.reduce((one, other) => (lengthOf(other) > lengthOf(one) ? other : one));
    const readers = {
      amendments: request.amendmentsFor(longest.edition),
      priced: pricedOf(longest),
      longest: customerOf(longest),
    };
    const letters = lettersOf(revision, all, readers, request);
    for (const row of alike) lettersFor.set(row, letters);
    return letters;
  });
  const letter = (at: number): readonly Node[] => lettersFor.get(item(rows, at))?.letterTo(customerOf(item(rows, at))) ?? [];
  const isDraft = request.amendmentsFor(item(rows, 0).edition).some((amendment) => amendment.new.draft);
  const batch: LetterBatch = {
    title: revision.title + (isDraft ? "（案）" : ""),
    nodes: [],
    addressTop: letter(0).find((node) => isAddress(node))?.window?.top,
    count: rows.length,
    letter,
    *letters() {
      for (const at of rows.keys()) {
        yield letter(at);
        request.progress?.(at + 1, rows.length);
      }
    },
  };
  return {
    batch,
    notes: request.template === LETTER_TEMPLATE ? [...addressWarnings(header, rows), ...sheetNotes(kinds, request)] : [],
  };
}
