// はじめる: what is guessed of the master files, and their import. Nothing is written until `record`.

import { toRead } from "../../../document/alike.ts";
import { item, placeOf } from "../../../document/document.ts";
import { LEFT_OUT_KINDS } from "../../../document/left-out.ts";
import type { ImportedParameter } from "../../../exchange/masters/parameters.ts";
import type { Guesses } from "../../../layout/import-report.ts";
import { showKey } from "../../../tariff/keys.ts";
import { showWithUnit } from "../../../tariff/show.ts";
import { notImported } from "../../../tasks/import.ts";
import type { InputFile } from "../../../tasks/input.ts";
import { guessDocuments, importMasters, type NewDocument, type SetUpRequest, setUp } from "../../../tasks/set-up.ts";
import { withDayBound } from "../../../timeline/stated-day.ts";
import { afterChanges } from "../../../workspace/workspace.ts";
import { describeError } from "../errors.ts";
import { report } from "../progress.ts";
import { plainFinding, plainMessages } from "./plain.ts";
import { carryOut, workspace } from "./session.ts";

/** A parameter, or an input, which has no values. */
export interface GuessedTerm {
  readonly name: string;
  readonly label: string;
  readonly place: string;
  /** Each has what it applies to, and a value for each of the document's files. */
  readonly rows: readonly { readonly keys: string; readonly values: readonly string[] }[];
}

export interface GuessedDocument extends NewDocument {
  readonly terms: readonly GuessedTerm[];
  /** The day that the text states, and the places that can follow each version's own day instead. */
  readonly stated?: { readonly day: string; readonly places: readonly string[] };
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** Why it cannot be imported. */
  readonly problem?: string;
}

function termOf({ name, label, form, at, inputs, rows }: ImportedParameter, guesses: Guesses, count: number): GuessedTerm {
  const keyOf = (key: string, k: number): string => {
    const input = guesses.inputs.find((one) => one.name === inputs[k]);
    return showKey({ label, unit: input?.unit, ...(input?.kind !== "bands" && { one_of: input?.keys }) }, key);
  };
  const show = (value?: string): string => (value === undefined ? "―" : showWithUnit({ label, ...form }, value));
  return {
    name,
    label,
    place: placeOf(guesses.blocks, at) || "題名など",
    rows: rows.map(({ keys, values }) => ({
      keys: keys.map(keyOf).join("・"),
      values: Array.from({ length: count }, (_, edition) => show(values.get(edition))),
    })),
  };
}

async function tried(document: NewDocument): Promise<GuessedDocument> {
  try {
    const { guesses, originals, notes, findings = [], changes = [] } = await importMasters(workspace(), document);
    const { clauses } = await afterChanges(workspace(), changes).terms(guesses.document);
    const bound = withDayBound(clauses, document.effective);
    const places = clauses.flatMap((clause, at) =>
      clause === bound[at] ? [] : clause.parts.filter((part) => typeof part === "string").join(""),
    );
    const inputs = guesses.inputs.map(({ name, label }): GuessedTerm => {
      const users = guesses.parameters.filter((one) => one.inputs.includes(name));
      return { name, label, place: users.map((one) => one.label).join("」「"), rows: [] };
    });
    const leftOut = originals.flatMap((original, at) =>
      notImported(original).map(
        ({ kind, words }) =>
          `${item(document.masters, at).name}：${LEFT_OUT_KINDS[kind][1]}${words && `「${words}」`}は、取り込みません。`,
      ),
    );
    const typed = [...new Set(guesses.typed)];
    return {
      ...document,
      bindsDay: places.length > 0,
      stated: places.length ? { day: document.effective, places: [...new Set(places)] } : undefined,
      terms: [...guesses.parameters.map((one) => termOf(one, guesses, originals.length)), ...inputs],
      notes: [
        ...plainMessages(notes),
        ...(typed.length ? [`次の金額は、条文の文言のまま取り込みます：${typed.join("、")}`] : []),
      ],
      warnings: [
        ...new Set([
          ...leftOut,
          ...toRead(findings)
            .map(plainFinding)
            .map(({ place, text }) => `${place}　${text}`),
        ]),
      ],
    };
  } catch (error) {
    return { ...document, terms: [], notes: [], warnings: [], problem: describeError(error) };
  }
}

export async function guess(files: readonly InputFile[], apart: readonly string[]): Promise<GuessedDocument[]> {
  report("ファイルを読み込んでいます…");
  const guessed: GuessedDocument[] = [];
  for (const document of await guessDocuments(workspace(), files, apart)) guessed.push(await tried(document));
  return guessed;
}

/** Why a file cannot be read, with its name. */
export async function unreadable(file: InputFile): Promise<string | undefined> {
  try {
    return void (await guessDocuments(workspace(), [file]));
  } catch (error) {
    return `「${file.name}」は取り込めません。${describeError(error)}`;
  }
}

export async function record(request: SetUpRequest): Promise<void> {
  report("約款を登録しています…");
  await carryOut("約款の登録", (files) => setUp(files, request));
}
