// The library. Whatever is exported here is kept for good, so it takes and gives only bytes, text and published JSON.
import { checkText } from "./check/text.ts";
import { compareDocuments, type CompareOptions as EngineOptions } from "./compare/compare.ts";
import type { Comparison } from "./compare/comparison.ts";
import { type ComparisonJson, comparisonToJson } from "./compare/json.ts";
import { type FindingJson, findingToJson } from "./document/finding.ts";
import type { Language } from "./document/message.ts";
import { layOutComparison } from "./layout/comparison-page.ts";
import { type StyleChoice, styleOf } from "./layout/table/style.ts";
import { layOutTracked } from "./layout/tracked-page.ts";
import { readDocument } from "./read/read.ts";
import { type Calculation, calculate as calculateTariff } from "./tariff/evaluate.ts";
import { type ParametersJson, tariffFromJson } from "./workspace/export.ts";
import { type PageFormat, writePage } from "./write/write.ts";

export { InputError } from "./document/message.ts";
export type { Calculation, ComparisonJson, FindingJson, ParametersJson };

/** A document in any format that the command reads. The name appears in messages, and tells Markdown from plain text. */
export interface Source {
  readonly name: string;
  readonly content: Uint8Array | string;
}

export interface CompareOptions {
  /** Include what is unchanged. */
  readonly all?: boolean;
  /** Mark cosmetic differences too. */
  readonly strict?: boolean;
  /** A retouch file, or the browser page's work file. `compare` lists what no longer applies among its findings. */
  readonly retouch?: Source;
  /** Of the findings; "en", unless given. */
  readonly language?: Language;
}

export interface TableOptions extends Omit<CompareOptions, "language"> {
  /** A preset's name, or fields that override one. */
  readonly style?: StyleChoice;
  readonly title?: string;
  /** A Word file whose styles, page set-up, header and footer Word output takes. */
  readonly referenceDoc?: Uint8Array;
}

export interface TrackedOptions extends Pick<TableOptions, "strict" | "retouch" | "referenceDoc"> {
  /** Of the changes; "yakkan", unless given. */
  readonly author?: string;
}

async function engineOptions({ strict, retouch }: CompareOptions): Promise<EngineOptions> {
  return {
    strict,
    retouches: retouch && (await import("./compare/retouch/file.ts")).readRetouches(retouch.content, retouch.name),
  };
}

async function comparisonOf(old: Source, now: Source, options: CompareOptions): Promise<Comparison> {
  return compareDocuments(
    await readDocument(old.content, old.name),
    await readDocument(now.content, now.name),
    await engineOptions(options),
  );
}

/** The comparison that `yakkan diff --format json` prints. */
export async function compare(old: Source, now: Source, options: CompareOptions = {}): Promise<ComparisonJson> {
  return comparisonToJson(await comparisonOf(old, now, options), !!options.all, options.language ?? "en");
}

/** The 新旧対照表 that `yakkan diff` writes. */
export function table(old: Source, now: Source, format: "html" | "markdown" | "text", options?: TableOptions): Promise<string>;
export function table(old: Source, now: Source, format: "xlsx" | "docx", options?: TableOptions): Promise<Uint8Array>;
export async function table(
  old: Source,
  now: Source,
  format: PageFormat,
  options: TableOptions = {},
): Promise<string | Uint8Array> {
  const style = styleOf(options.style);
  return writePage(
    layOutComparison(await comparisonOf(old, now, options), { all: options.all, title: options.title, style }),
    format,
    { referenceDoc: options.referenceDoc },
  );
}

/** The Word file that `yakkan diff --tracked` writes. Rejecting all its changes gives `old`, and accepting them gives `now`. */
export async function tracked(
  old: Source,
  now: Source,
  { strict, retouch, author, referenceDoc }: TrackedOptions = {},
): Promise<Uint8Array> {
  const [before, after] = [await readDocument(old.content, old.name), await readDocument(now.content, now.name)];
  const page = layOutTracked(before, after, compareDocuments(before, after, await engineOptions({ strict, retouch })), {
    author,
  });
  return (await writePage(page, "docx", { referenceDoc })) as Uint8Array;
}

/** The findings of `yakkan check` on a loose file. With `against`, the text before an amendment, stale citations too. */
export async function check(
  source: Source,
  options: { readonly against?: Source; readonly language?: Language } = {},
): Promise<FindingJson[]> {
  const before = options.against && (await readDocument(options.against.content, options.against.name));
  const findings = checkText({ ...(await readDocument(source.content, source.name)), views: [{ before }] });
  return findings.map((finding) => findingToJson(finding, options.language ?? "en"));
}

/** Computes a formula of the JSON that `yakkan params` exports, as `yakkan calc` does. Values are decimal strings. */
export function calculate(parameters: ParametersJson, formula: string, inputs: Readonly<Record<string, string>>): Calculation {
  return calculateTariff(tariffFromJson(parameters), formula, inputs);
}
