// Comparing two files: from the user's choices to a preview or a file, by the same tasks as the command.

import { transfer } from "comlink";
import { checkComparison } from "../../../check/amendment.ts";
import { type Comparison, SIDES, type Which } from "../../../compare/comparison.ts";
import { InputError } from "../../../document/message.ts";
import type { Page } from "../../../layout/page.ts";
import { comparisonOf, openSides, pageOf, type Sides } from "../../../tasks/compare.ts";
import { type InputFile, type Opened, open } from "../../../tasks/input.ts";
import { SIDE_NAMES } from "../../desk/names.ts";
import type { Choices, GivenDocument } from "../../pair/choices.ts";
import { BLANK_NOTICE } from "../../pair/notice-form-fields.ts";
import { type DeskAction, type DeskStep, stepOf } from "../desk/actions.ts";
import { concernsOf } from "../desk/concerns.ts";
import { type DeskPreview, deskPreview } from "../desk/preview.ts";
import { type Reading, readingOf } from "../desk/reading.ts";
import { type Download, downloadOf, type Sheets, sheetsOf } from "../download.ts";
import { describeError } from "../errors.ts";
import { report } from "../progress.ts";
import { type Belonging, belongingOf } from "./belonging.ts";
import type { LooseNotice } from "./notice.ts";
import type { PagePicture, PageRequest } from "./pdf-pictures.ts";
import { writeWork } from "./work-file.ts";

export { readWork } from "./work-file.ts";

export interface Preview {
  /** Why a file cannot be read. */
  readonly errors: Readonly<Partial<Record<Which, string>>>;
  readonly desk?: DeskPreview;
  readonly notice?: Omit<LooseNotice, "page"> & { readonly html?: string };
  readonly belonging?: Belonging;
}

/** Each slot holds one value, which is derived again when its key changes. */
const cache = new Map<string, readonly [key: string, value: unknown]>();
function cached<T>(slot: string, key: unknown, derive: () => T): T {
  if (cache.get(slot)?.[0] !== String(key)) cache.set(slot, [String(key), derive()]);
  return cache.get(slot)?.[1] as T;
}

async function inputOf({ name, content }: GivenDocument): Promise<InputFile<Uint8Array | string>> {
  return { name, content: typeof content === "string" ? content : new Uint8Array(await content.arrayBuffer()) };
}

const serialsOf = ({ sources }: Choices): unknown[] => SIDES.map((which) => sources[which]?.serial);

async function sidesOf({ sources }: Choices, errors: Partial<Record<Which, string>>): Promise<Sides | undefined> {
  const sides: Opened[] = [];
  for (const which of SIDES) {
    const given = sources[which];
    if (!given) continue;
    await cached(which, given.serial, async () => {
      report(`${SIDE_NAMES[which]}の文書を読み込んでいます…`, SIDES.indexOf(which) / 3);
      return open(await inputOf(given));
    }).then(
      (side) => sides.push(side),
      (error) => Object.assign(errors, { [which]: describeError(error) }),
    );
  }
  const [old, now] = sides;
  if (old && now) return [old, now];
  const only = sources.old && sources.new ? undefined : (sources.old ?? sources.new);
  if (!only || !old?.text.findings.some(({ code }) => code === "tracked-changes")) return undefined;
  return cached("tracked", only.serial, async () => openSides([(await inputOf(only)) as InputFile]));
}

function compared(sides: Sides, choices: Choices): Promise<Comparison> {
  const { strict, retouches } = choices;
  cached("announced", [...serialsOf(choices), strict], () => report("比較しています…", 2 / 3));
  return cached("comparison", [...serialsOf(choices), strict, JSON.stringify(retouches)], () =>
    comparisonOf(sides, { strict, retouches }),
  );
}

/** For choices that have given a preview. */
async function previewed(choices: Choices): Promise<readonly [Sides, Comparison]> {
  const sides = await sidesOf(choices, {});
  if (!sides) throw new Error("there is nothing to compare");
  return [sides, await compared(sides, choices)];
}

const tableOf = (sides: Sides, comparison: Comparison, { style, all, title }: Choices): Promise<Page> =>
  pageOf(sides, comparison, { style, all, title: title || undefined });

const noticeOf = async (comparison: Comparison, { notice, style }: Choices): Promise<LooseNotice> =>
  (await import("./notice.ts")).noticeOf(comparison, notice ?? {}, { style });

/** The first documents that come with the name of a `job` are those that the job is about. */
export async function preview(choices: Choices, job: string): Promise<Preview> {
  const errors = {};
  const sides = await sidesOf(choices, errors);
  if (!sides) return { errors };
  const comparison = await compared(sides, choices);
  // Typing in the notice's form changes nothing at the desk.
  const { strict, retouches, style, all, title } = choices;
  const desk = await cached("desk", JSON.stringify([serialsOf(choices), strict, retouches, style, all, title]), async () =>
    deskPreview(await tableOf(sides, comparison, choices), comparison, concernsOf(comparison), all),
  );
  const belonging = cached("belonging", [job, ...serialsOf(choices)], () => belongingOf(job, [sides[0].text, sides[1].text]));
  if (!choices.asNotice) return { errors, desk, belonging };
  const { page, ...notice } = await noticeOf(comparison, choices);
  return { errors, desk, belonging, notice: { ...notice, html: page && sheetsOf(page).html } };
}

export const act = async (choices: Choices, action: DeskAction): Promise<DeskStep> =>
  stepOf((await previewed(choices))[1], action);

export const reading = async (choices: Choices, which: Which, entries: readonly number[]): Promise<Reading> =>
  readingOf((await previewed(choices))[1], which, entries);

/** A page of a PDF as a picture. */
export async function sourcePage(given: GivenDocument, request: PageRequest): Promise<PagePicture> {
  const { openPictures } = await import("./pdf-pictures.ts");
  const draw = await cached("pictures", given.serial, async () => openPictures(((await inputOf(given)) as InputFile).content));
  const drawn = await draw(request);
  return transfer(drawn, [drawn.picture]);
}

async function customerPage(choices: Choices): Promise<Page> {
  const [sides, comparison] = await previewed(choices);
  const notice = choices.asNotice ? (await noticeOf(comparison, choices)).page : undefined;
  return notice ?? tableOf(sides, checkComparison(comparison), choices);
}

export async function download(choices: Choices, format: "docx" | "xlsx" | "html" | "tracked"): Promise<Download> {
  report("ファイルを作成しています…");
  if (format === "tracked")
    return downloadOf(await pageOf(...(await previewed(choices)), { tracked: true }), "docx", {}, "（変更履歴付き）");
  const referenceDoc = choices.asNotice ? choices.notice?.house?.bytes : undefined;
  return downloadOf(await customerPage(choices), format, { referenceDoc });
}

export const printable = async (choices: Choices): Promise<Sheets> => sheetsOf(await customerPage(choices));

/** The .docx of 規約.docx */
const EXTENSION = /\.\w+$/;

export async function workFile(choices: Choices): Promise<Download> {
  const { old, new: now } = choices.sources;
  const documents = { old: old && (await inputOf(old)), new: now && (await inputOf(now)) };
  const name = `${(now ?? old)?.name.replace(EXTENSION, "") || "規約"}.yakkan.json`;
  return { name, content: await writeWork({ ...choices, documents, notice: choices.notice ?? BLANK_NOTICE }) };
}

/** Why a Word file cannot lend its styles to a notice. Undefined if it can. */
export async function houseProblem(bytes: Uint8Array): Promise<string | undefined> {
  try {
    (await import("../../../write/word/reference.ts")).readReference(bytes);
    return undefined;
  } catch (error) {
    return error instanceof InputError ? error.problems.map(({ cause }) => cause.ja).join("") : "";
  }
}
