// A letter for each customer of a sheet: what was understood of the sheet, one letter at a time, and the files.

import { refuse, say } from "../../../document/message.ts";
import type { LetterBatch } from "../../../layout/notice/letter-batch.ts";
import { listOfBills } from "../../../layout/notice/letters.ts";
import { type CustomerColumn, customerColumns } from "../../../tasks/customer-columns.ts";
import type { InputFile } from "../../../tasks/input.ts";
import { customersOf } from "../../../tasks/letters.ts";
import { modelsOf } from "../../../tasks/notice-fields.ts";
import { revisedTariffs } from "../../../tasks/prices/tariffs.ts";
import { openRevision } from "../../../timeline/revised-documents.ts";
import { documentsOf } from "../../../workspace/revision.ts";
import { readable, type Workspace } from "../../../workspace/workspace.ts";
import { writeList } from "../../../write/excel/list.ts";
import { writeLettersBody } from "../../../write/html/html.ts";
import { type Download, fileNameOf } from "../download.ts";
import { progress } from "../progress.ts";
import { plainMessages } from "./plain.ts";
import { type RowProblem, rowProblems } from "./rows.ts";
import { type Saving, savingOf } from "./saving.ts";
import { packaged, workspace } from "./session.ts";

export interface LettersRequest {
  readonly revision: string;
  /** The document whose customers these are. */
  readonly document: string;
  readonly sheet: InputFile;
  /** It changes whenever the sheet does. */
  readonly serial: string;
  readonly withTable: boolean;
  /** The formula of the bills. Without one, the letters state no difference. */
  readonly formula?: string;
}

type Made = Awaited<ReturnType<typeof customersOf>>;

/** The letters are laid out once for each state of the files, and then looked at one by one. */
function made(files: Workspace, { revision, document, sheet, serial, withTable, formula }: LettersRequest): Promise<Made> {
  return files.once(`letters ${revision} ${document} ${serial} ${withTable} ${formula}`, async () => {
    const { formulas } = await modelsOf(files, revision);
    // A customer's row names no document, so where several have the bill's formula, the one that is open is meant.
    const only = formulas.filter(({ name }) => name === formula).length > 1 ? document : undefined;
    return customersOf(files, packaged, revision, sheet, { withTable, only, progress }, { list: false, letters: true, formula });
  });
}

const batchOf = async (files: Workspace, request: LettersRequest): Promise<LetterBatch> =>
  (await made(files, request)).letters as LetterBatch;

export interface LettersView {
  readonly columns: readonly CustomerColumn[];
  /** With any problem, no letter is made. */
  readonly problems: readonly RowProblem[];
  readonly notes: readonly string[];
  readonly count: number;
  readonly hasBills: boolean;
}

async function columnsOf(files: Workspace, { revision, sheet, formula }: LettersRequest): Promise<CustomerColumn[]> {
  const { formulas } = await modelsOf(files, revision);
  const documents = documentsOf(openRevision(files, revision));
  const each = await Promise.all(documents.map((document) => revisedTariffs(files, { revision, document })));
  const editions = each.flatMap(({ now }) => Array.from(now, ([edition, tariff]) => ({ edition, tariff })));
  return customerColumns(sheet, editions, formulas.find(({ name }) => name === formula)?.inputs ?? []);
}

export async function view(request: LettersRequest): Promise<LettersView> {
  const files = workspace();
  const columns = (await readable(() => columnsOf(files, request))) ?? [];
  try {
    const { letters, notes, bills } = await made(files, request);
    return { columns, problems: [], notes: plainMessages(notes), count: letters?.count ?? 0, hasBills: !!bills };
  } catch (error) {
    return { columns, problems: rowProblems(error), notes: [], count: 0, hasBills: false };
  }
}

/** The HTML of one letter. `at` counts from 0. */
export async function letter(request: LettersRequest, at: number): Promise<string> {
  const batch = await batchOf(workspace(), request);
  return writeLettersBody([batch.letter(Math.min(at, batch.count - 1))]);
}

export async function save(request: LettersRequest, format: "docx" | "html" | "print"): Promise<Saving> {
  const files = workspace();
  const batch = await batchOf(files, request);
  const suffix = "（お客さま別）";
  if (format === "print") return { title: batch.title + suffix, html: writeLettersBody(batch.letters(), true) };
  return savingOf(files, batch, format, suffix);
}

/** The rows of the sheet, each with its bill before and after, and the difference. */
export async function differences(request: LettersRequest): Promise<Download> {
  const { bills } = await made(workspace(), request);
  const list = listOfBills(bills ?? refuse(say("No formula is chosen.", "算式が選ばれていないため、差額を計算できません。")));
  return { name: fileNameOf(list, "xlsx", `_${request.revision}`), content: await writeList(list) };
}
