// Make a letter, or a row of bills, for each customer in a sheet.

import { item } from "../document/document.ts";
import { type Message, refuse, say } from "../document/message.ts";
import {
  billCustomers,
  firstImpact,
  type Recipient,
  type Recipients,
  unbilledCustomers,
} from "../layout/notice/customer-bills.ts";
import { LETTER_TEMPLATE } from "../layout/notice/letter.ts";
import { layOutLetters, listOfBills } from "../layout/notice/letters.ts";
import { withoutRepeats } from "../layout/notice/repeats.ts";
import type { Templates } from "../layout/notice/template.ts";
import { parseVersionName } from "../source/names.ts";
import { formulaOf } from "../tariff/evaluate.ts";
import { own } from "../tariff/tariff.ts";
import { type Amendment, nameOfAmendment } from "../timeline/amendment/amendment.ts";
import { type Impact, impactsOf, type Revision } from "../workspace/revision.ts";
import { editionsOf } from "../workspace/version.ts";
import type { Files, Workspace } from "../workspace/workspace.ts";
import { type InputFile, withSheets } from "./input.ts";
import { type Choices, type NoticeRequest, prepare } from "./notice.ts";
import { destinationsOf, present } from "./output.ts";
import type { Result } from "./result.ts";

const LIST_FORMATS = ["csv", "xlsx"] as const;
const LETTER_FORMATS = ["html", "docx", "pdf"] as const;
/** The greeting of {{> greeting}} */
const PARTIAL = /\{\{~?>\s*([^\s}~]+)/g;

const documentOf = (amendment: Amendment): string => amendment.new.document;

/** The amendments that have the formula of the bills. A customer's row names no document, so they must all belong to one. */
function billedAmong(revision: Revision, amendments: readonly Amendment[]): Amendment[] {
  const { formula } = firstImpact(revision);
  const billed = amendments.filter((amendment) => own(amendment.new.tariff.formulas, formula));
  if (!billed.length) formulaOf(item(amendments, 0).new.tariff, formula);
  const documents = [...new Set(billed.map(documentOf))];
  if (documents.length > 1)
    refuse(
      say(
        `Several documents have the formula ${formula}: ${documents.join(", ")}.`,
        `算式 ${formula} のある文書が複数あります（${documents.join("、")}）。`,
      ),
      say(
        `Say whose customers these are, as in --only ${documents[0]}.`,
        `どの文書のお客さまかを、--only ${documents[0]} のように指定してください。`,
      ),
    );
  return billed;
}

/**
 * Returns a function that gives the amendments for the customers of an edition: their own, and those of the `companions`. If a
 * companion has an edition of the same name, only that one concerns them. Otherwise any of its editions may.
 */
async function amendmentsByEdition(workspace: Workspace, main: readonly Amendment[], companions: readonly Amendment[]) {
  const editions = new Map<string, string[]>();
  for (const document of new Set(companions.map(documentOf))) editions.set(document, await editionsOf(workspace, document));
  return (edition: string): Amendment[] => [
    ...main.filter((one) => one.new.edition === edition),
    ...companions.filter((one) => one.new.edition === edition || !editions.get(documentOf(one))?.includes(edition)),
  ];
}

/** A workspace that has reworded its notice keeps that wording in its letters, until it has a letter template too. */
function letterTemplate(workspace: Workspace, revision: Revision, templates: Templates): { template: string; own?: string } {
  if (revision.template !== undefined) return { template: revision.template };
  const isOwn = (name: string): boolean => !!workspace.files.read(`templates/${name}.hbs`);
  const used = new Set(["notice"]);
  for (const name of used) for (const [, partial = ""] of templates(name)?.[0].matchAll(PARTIAL) ?? []) used.add(partial);
  const reworded = isOwn(LETTER_TEMPLATE) ? undefined : [...used].find(isOwn);
  return reworded ? { template: "notice", own: `templates/${reworded}.hbs` } : { template: LETTER_TEMPLATE };
}

const fromOwnTemplate = (file: string): Message =>
  say(
    `The letters are whole notices, because of ${file}. For one sheet with the address, add templates/letter.hbs with the line {{> letter-sheet}}.`,
    `${file} があるため、お知らせの全文で作成しました。住所入りの 1 枚にするには、{{> letter-sheet}} と 1 行書いた templates/letter.hbs を追加してください。`,
  );
const NOT_PUBLISHED = say(
  'The 新旧対照表 is enclosed, because nothing says where it is published. For one sheet, give "published" in yakkan.yaml.',
  "掲載先の指定がないため、新旧対照表を同封します。1 枚にするには、yakkan.yaml の published を記入してください。",
);
const HOUSE_STYLE = say(
  "The letters were fitted to one sheet without the house style, whose margins or type may be larger. Check the page count in Word.",
  "1 枚に収まるかどうかは、自社の書式を使わない場合で判定しています。余白や文字が大きいと 2 ページになりますので、Word でページ数を確認してください。",
);
const untold = (titles: readonly string[]): Message =>
  say(
    `The customers who were left out get no letter about ${titles.join(", ")}, which changes too.`,
    `除いたお客さまには、あわせて変更する「${titles.join("」「")}」についてもお知らせを作成していません。`,
  );

/** What is wanted of a sheet of customers. A list needs bills, and letters need names. */
interface Wanted {
  readonly list: boolean;
  readonly letters: boolean;
  /** The formula of the bills, for a revision that has no model bill to name one. */
  readonly formula?: string;
}

/** The customers of a sheet, and the list of their bills or their letters. */
export async function customersOf(
  workspace: Workspace,
  packaged: Files,
  name: string,
  sheet: InputFile,
  choices: Choices,
  wanted: Wanted,
) {
  const { revision, amendments, options, findings } = await prepare(workspace, packaged, name, choices);
  const chosen = options.only ?? amendments;
  const standIn = wanted.formula && !impactsOf(revision).length ? ({ formula: wanted.formula, inputs: {} } as Impact) : undefined;
  const billing = standIn ? { ...revision, impact: standIn } : revision;
  const model = wanted.list || impactsOf(billing).length ? firstImpact(billing) : undefined;
  const formula = model?.formula;
  const billed = formula === undefined ? undefined : billedAmong(billing, chosen);
  const leading = chosen.filter((one) => withoutRepeats(one, chosen) === one);
  const document = documentOf(billed?.[0] ?? leading.find((one) => one.new.edition) ?? item(leading, 0));
  const main = billed ?? chosen.filter((one) => documentOf(one) === document);
  // Another document with the formula of the bills has other customers. Without bills, only --only can say so.
  const companions = (billed ? amendments : chosen)
    .filter((one) => documentOf(one) !== document && !own(one.new.tariff.formulas, formula ?? ""))
    .map((one) => withoutRepeats(one, amendments));
  const amendmentsFor = await amendmentsByEdition(workspace, main, companions);
  const editions = Array.from(workspace.params(document).tariffs, ([edition, tariff]) => ({ edition, tariff }));
  const named = choices.only === undefined ? undefined : parseVersionName(choices.only).edition;
  const progress = choices.progress?.(say("Bills:", "料金を計算しています"));
  const bills =
    billed &&
    (await withSheets(sheet, (sheets) =>
      billCustomers(billing, sheets, { amendments: billed, editions, named, forLetters: wanted.letters, progress }),
    ));
  const customers: Recipients<Recipient> =
    bills ??
    (await withSheets(sheet, (sheets) =>
      unbilledCustomers(
        sheets,
        { editions: [...main.map((one) => one.new), ...editions], named },
        (edition) => amendmentsFor(edition).length > 0,
      ),
    ));
  const result = { bills, findings, notes: customers.notes, letters: undefined };
  if (!wanted.letters) return result;

  const { template, own: reworded } = letterTemplate(workspace, revision, options.templates);
  const isUnpublished = template === LETTER_TEMPLATE && !choices.withTable && !(revision.published ?? options.settings.published);
  const { batch, notes } = layOutLetters(revision, amendments, customers, {
    ...options,
    template,
    enclosed: !!choices.withTable || isUnpublished,
    amendmentsFor,
    model,
    progress: choices.progress?.(say("Letters:", "お知らせを作成しています")),
  });
  const missed = new Set(customers.leftOut.flatMap(amendmentsFor).map((one) => nameOfAmendment(one, amendments)));
  return {
    ...result,
    letters: batch,
    notes: [
      ...customers.notes,
      ...(missed.size ? [untold([...missed])] : []),
      ...(reworded ? [fromOwnTemplate(reworded)] : []),
      ...(isUnpublished ? [NOT_PUBLISHED] : []),
      ...notes,
    ],
  };
}

export async function forCustomers(
  workspace: Workspace,
  packaged: Files,
  name: string,
  sheet: InputFile,
  request: NoticeRequest,
): Promise<Result> {
  const destinations = destinationsOf(request, [...LIST_FORMATS, ...LETTER_FORMATS]);
  const isList = ({ format }: { format: string }): boolean => LIST_FORMATS.some((one) => one === format);
  const wanted = { list: destinations.some(isList), letters: !destinations.every(isList) };
  const { bills, letters, notes, findings } = await customersOf(workspace, packaged, name, sheet, request, wanted);
  const contentIn = (format: string) =>
    letters && !isList({ format }) ? { page: letters } : { list: listOfBills(bills as NonNullable<typeof bills>) };
  const houseStyle = request.referenceDoc ?? workspace.settings().value?.reference_doc;
  const mayOverflow = houseStyle && letters?.addressTop !== undefined && destinations.some(({ format }) => format === "docx");
  return present(destinations, contentIn, { messages: [...notes, ...(mayOverflow ? [HOUSE_STYLE] : [])], findings });
}
