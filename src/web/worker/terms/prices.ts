// The tab 料金: a revision's prices, its formulas, and sheets of prices.

import type { OldCopy } from "../../../check/rules/old-price.ts";
import { withQualifier } from "../../../japanese/qualifiers.ts";
import { priceList } from "../../../layout/tariff-page.ts";
import { onlyPrices, priceRows } from "../../../tariff/price-sheet.ts";
import type { InputFile } from "../../../tasks/input.ts";
import { planImport } from "../../../tasks/params.ts";
import { type PriceConflict, priceConflicts, settlePrice } from "../../../tasks/prices/conflicts.ts";
import { followPrices, oldCopies } from "../../../tasks/prices/copies.ts";
import * as formulas from "../../../tasks/prices/formulas.ts";
import * as grid from "../../../tasks/prices/grid.ts";
import { type Proposal, proposalOf } from "../../../tasks/prices/proposal.ts";
import * as saving from "../../../tasks/prices/save-formula.ts";
import { editableTariffs, type RevisedPlace, revisedTariffs } from "../../../tasks/prices/tariffs.ts";
import * as terms from "../../../tasks/prices/terms.ts";
import * as trials from "../../../tasks/prices/trial.ts";
import type { Workspace } from "../../../workspace/workspace.ts";
import type { Download } from "../download.ts";
import { plainMessages } from "./plain.ts";
import { type RowProblem, rowProblems } from "./rows.ts";
import { carryOut, workspace } from "./session.ts";
import { type FileEdit, undoable } from "./undo.ts";

export type Prices = Omit<grid.PriceGrid, "warnings"> &
  Awaited<ReturnType<typeof formulas.formulasOf>> & { readonly warnings: readonly string[]; readonly copies: readonly OldCopy[] };

/** While there are conflicts, the values cannot all be read, and so only the conflicts are given. */
export async function view(
  place: RevisedPlace,
): Promise<{ readonly prices?: Prices; readonly conflicts?: readonly PriceConflict[] }> {
  const files = workspace();
  const conflicts = await priceConflicts(files, place);
  if (conflicts.length) return { conflicts };
  const prices = await grid.priceGrid(files, place);
  return {
    prices: {
      ...prices,
      ...(await formulas.formulasOf(files, place)),
      warnings: plainMessages(prices.warnings),
      copies: await oldCopies(files, place),
    },
  };
}

type Saved = Promise<FileEdit[]>;

export const set = (what: string, place: RevisedPlace, edits: readonly grid.PriceEdit[]): Saved =>
  undoable(what, (files) => grid.setPrices(files, place, edits));

export const add = (what: string, place: RevisedPlace, price: terms.NewPrice): Saved =>
  undoable(what, (files) => terms.addPrice(files, place, price));

export const relabel = (what: string, place: RevisedPlace, name: string, label: string): Saved =>
  undoable(what, (files) => terms.relabel(files, place, name, label));

export const remove = (what: string, place: RevisedPlace, name: string): Saved =>
  undoable(what, (files) => terms.removeTerm(files, place, name));

export const proposal = (place: RevisedPlace): Promise<Proposal> => proposalOf(workspace(), place);

export const saveFormula = (what: string, place: RevisedPlace, form: formulas.FormulaForm): Saved =>
  undoable(what, (files) => saving.saveFormula(files, place, form));

export const settle = (what: string, place: RevisedPlace, conflict: PriceConflict, side: number): Saved =>
  undoable(what, (files) => settlePrice(files, place, conflict, side));

export const follow = (what: string, { revision }: RevisedPlace, copies: readonly OldCopy[]): Saved =>
  undoable(what, (files) => followPrices(files, revision, copies));

export async function trial(place: RevisedPlace, request: trials.TrialRequest): Promise<trials.Trial> {
  return trials.trial(workspace(), place, request);
}

async function imported(files: Workspace, place: RevisedPlace, sheet: InputFile): ReturnType<typeof planImport> {
  const { draft: name, before } = await editableTariffs(files, place);
  return planImport(files, place.document, name, sheet, { inForce: before });
}

export interface SheetPrice extends grid.PriceCell {
  /** Where the sheet has it, and what it calls it. */
  readonly source: string;
  readonly edition: string;
  readonly label: string;
  readonly unit?: string;
}

/** What a sheet would change. With any problem, it changes nothing. */
export interface SheetPreview {
  readonly prices: readonly SheetPrice[];
  readonly notes: readonly string[];
  readonly leftOut: readonly string[];
  readonly problems: readonly RowProblem[];
}

export async function previewSheet(place: RevisedPlace, sheet: InputFile): Promise<SheetPreview> {
  try {
    const { matches, notes, leftOut } = await imported(workspace(), place, sheet);
    const prices = matches.map(({ cell, words, edition, label, scope, unit, old, new: now }) => ({
      ...grid.priceCell(now, old),
      source: `${cell}　${words}`,
      edition,
      label: withQualifier(label, scope),
      unit,
    }));
    return { prices, notes: plainMessages(notes), leftOut: plainMessages(leftOut), problems: [] };
  } catch (error) {
    return { prices: [], notes: [], leftOut: [], problems: rowProblems(error) };
  }
}

export const takeSheet = (what: string, place: RevisedPlace, sheet: InputFile): Saved =>
  undoable(what, async (files) => ({ changes: (await imported(files, place, sheet)).changes }));

/** The prices as a sheet that can be edited and dropped in again. */
export async function asSheet(place: RevisedPlace): Promise<readonly Download[]> {
  const { now } = await revisedTariffs(workspace(), place);
  const list = priceList(place.document, [...now.keys()], onlyPrices(now, priceRows(now)));
  const path = `${place.document}_料金表_${place.revision}.xlsx`;
  return (await carryOut("料金表の保存", () => ({ outputs: [{ path, format: "xlsx", list }] }))).downloads;
}
