// The tab 条文: its text, each save of it, its findings, and Word out and back.

import type { MergeReport } from "../../../exchange/word/report.ts";
import { earlierWording } from "../../../tasks/edit/earlier-wording.ts";
import {
  type ClauseFinding,
  clauseOnLine,
  findingsOfText,
  fixCitations,
  type StaleDocument,
  staleElsewhere,
} from "../../../tasks/edit/findings.ts";
import { type Saved, type SaveRequest, saveText } from "../../../tasks/edit/save.ts";
import { type OpenedText, openText, type TextPlace } from "../../../tasks/edit/text.ts";
import { pageForWord, type ReturnRequest, takeBack } from "../../../tasks/edit/word.ts";
import type { InputFile } from "../../../tasks/input.ts";
import { type Download, fileNameOf } from "../download.ts";
import { type PlainFinding, plainFinding } from "./plain.ts";
import { carryOut, pageWriter, workspace } from "./session.ts";
import { titlesOf } from "./titles.ts";

export { readPasted } from "../../../tasks/edit/text.ts";
export { saysItsOrigin } from "../../../tasks/edit/word.ts";

export const open = (place: TextPlace, known?: string): Promise<OpenedText> => openText(workspace(), place, known);

export async function save(request: SaveRequest): Promise<Pick<Saved, "source" | "unwritable">> {
  let saved: Saved = { source: request.last };
  await carryOut("条文の編集", async (files) => (saved = await saveText(files, request)));
  return { source: saved.source, unwritable: saved.unwritable };
}

export type ShownFinding = PlainFinding &
  Omit<ClauseFinding, "finding"> & { readonly fix?: readonly [start: number, end: number, words: string] };

export async function findings(place: TextPlace): Promise<ShownFinding[]> {
  return (await findingsOfText(workspace(), place)).map(({ finding, ...where }) => {
    const { range, expected } = finding;
    return {
      ...plainFinding(finding),
      ...where,
      fix: range && expected !== undefined ? [range.start, range.end, expected] : undefined,
    };
  });
}

export const onLine = (place: TextPlace, line: number): Promise<number> => clauseOnLine(workspace(), place, line);

export const earlier = (place: TextPlace, sides: readonly string[]): ReturnType<typeof earlierWording> =>
  earlierWording(workspace(), place, sides);

export type CitingDocument = StaleDocument & { readonly title: string };

export async function citing(place: TextPlace): Promise<CitingDocument[]> {
  const [stale, titles] = [await staleElsewhere(workspace(), place), await titlesOf(workspace())];
  return stale.map((one) => ({ ...one, title: titles.get(one.document) ?? one.document }));
}

/** It says whether anything could be corrected. */
export async function fixCiting(place: TextPlace): Promise<boolean> {
  let isChanged = false;
  await carryOut("引用の修正", async (files) => {
    const result = await fixCitations(files, place);
    isChanged = !!result.changes?.length;
    return result;
  });
  return isChanged;
}

export async function toWord(place: TextPlace, edition: string, isTracked: boolean): Promise<Download> {
  const page = await pageForWord(workspace(), place, edition, isTracked);
  const title = edition && !page.title.includes(edition) ? `${page.title}（${edition}）` : page.title;
  return { name: fileNameOf({ title }, "docx", "（編集用）"), content: await pageWriter(workspace())(page, "docx") };
}

/** What taking the file back would bring in. */
export const previewWord = async (file: InputFile, request: ReturnRequest): Promise<MergeReport> =>
  (await takeBack(workspace(), file, request)).report;

export async function fromWord(file: InputFile, request: ReturnRequest): Promise<void> {
  await carryOut("Word からの取り込み", (files) => takeBack(files, file, request));
}
