// Compare two texts: the table, the full text with tracked changes, or the comparison as JSON.

import { checkComparison } from "../check/amendment.ts";
import { type CompareOptions, compareDocuments } from "../compare/compare.ts";
import { type Comparison, verdictOf } from "../compare/comparison.ts";
import { comparisonToJson, summarize } from "../compare/json.ts";
import { describeExisting, toRead } from "../document/alike.ts";
import { type Language, refuse, say } from "../document/message.ts";
import { configured } from "../document/rules.ts";
import { layOutComparison } from "../layout/comparison-page.ts";
import type { Page } from "../layout/page.ts";
import { describeSummary } from "../layout/summary.ts";
import { type StyleChoice, styleOf } from "../layout/table/style.ts";
import { layOutTracked } from "../layout/tracked-page.ts";
import { readTracked } from "../read/read.ts";
import { printable } from "../write/escape.ts";
import { type Input, type InputFile, type LooseSettings, type Opened, open } from "./input.ts";
import { destinationsOf, type OnStep, type OutputRequest, PAGE_FORMATS, present, shownFormat } from "./output.ts";
import type { Content, Destination, Format, Result } from "./result.ts";

export interface CompareRequest extends CompareOptions, OutputRequest {
  /** A retouch file or a work file. It takes the place of `retouches`. */
  readonly retouch?: InputFile<Uint8Array | string>;
  readonly style?: StyleChoice;
  readonly title?: string;
  readonly all?: boolean;
  readonly tracked?: boolean;
  readonly author?: string;
  /** In place of the table, say what decided this clause, or with `true` every change. */
  readonly explain?: string | true;
  /** Any difference makes the task fail. */
  readonly exitCode?: boolean;
  readonly language?: Language;
  readonly onStep?: OnStep;
}

/** Two texts, or one Word file with tracked changes. */
export type Inputs = readonly [old: Input, now: Input] | readonly [tracked: InputFile];
export type Sides = readonly [old: Opened, now: Opened];

export async function openSides(inputs: Inputs): Promise<Sides> {
  if (inputs.length === 2) return [await open(inputs[0]), await open(inputs[1])];
  const [old, now] = await readTracked(inputs[0].content, inputs[0].name);
  return [{ text: old }, { text: now }];
}

/** Values and formulas are compared too, if both sides are versions. */
export async function comparisonOf([old, now]: Sides, { strict, retouch, retouches }: CompareRequest): Promise<Comparison> {
  const options = {
    strict,
    retouches: retouch ? (await import("../compare/retouch/file.ts")).readRetouches(retouch.content, retouch.name) : retouches,
  };
  return old.version && now.version
    ? (await import("../workspace/version.ts")).compareVersions(old.version, now.version, options)
    : compareDocuments(old.text, now.text, options);
}

/** The table, or with `tracked`, the full text with tracked changes. */
export async function pageOf([old, now]: Sides, comparison: Comparison, request: CompareRequest): Promise<Page> {
  const { tracked, author, all, title, style } = request;
  if (!tracked) return layOutComparison(comparison, { all, title, style: styleOf(style) });
  const read = comparison.retouched?.read ?? { old: old.text, new: now.text };
  // The stamp tells `merge` which version was sent out. A loose file has no version to be merged into.
  const properties = now.version && (await (await import("../exchange/word/stamp.ts")).stampOf(now.workspace, now.version));
  return { ...layOutTracked(read.old, read.new, comparison, { author }), properties };
}

function checkTracking({ tracked, author }: CompareRequest, destinations: readonly Destination[]): void {
  if (author !== undefined && !tracked)
    refuse(
      say(
        "--author names the author of tracked changes, and a table has none.",
        "--author は変更履歴の作成者名です。新旧対照表には使えません。",
      ),
      say("Add --tracked, or leave out --author.", "--tracked を付けるか、--author を外してください。"),
    );
  const other = destinations.find(({ format }) => format !== "docx");
  if (tracked && other)
    refuse(
      say("Tracked changes can be written only to a Word file.", "変更履歴付きの全文は、Word 文書にだけ出力できます。"),
      say(
        "Use -o FILE.docx, or leave out --tracked for the table.",
        "-o ファイル名.docx を指定してください。新旧対照表を作る場合は --tracked を外してください。",
      ),
      other.path,
    );
}

export async function compare(inputs: Inputs, request: CompareRequest, settings: LooseSettings = {}): Promise<Result> {
  const destinations = destinationsOf<Format>(request, request.explain ? ["text"] : [...PAGE_FORMATS, "json"]);
  checkTracking(request, destinations);
  request.onStep?.(say("Reading…", "読み込んでいます…"));
  const sides = await openSides(inputs);
  request.onStep?.(say("Comparing…", "比較しています…"));
  const compared = checkComparison(await comparisonOf(sides, request));
  const comparison = { ...compared, findings: configured(compared.findings, settings.rules) };
  request.onStep?.(say("Writing…", "出力しています…"));
  if (request.explain) {
    const { explanationText } = await import("../layout/explanation.ts");
    const clause = request.explain === true ? undefined : request.explain;
    const text = explanationText(comparison, clause, !!request.strict, request.language ?? "en");
    return present(destinations, () => ({ text: printable(text) }));
  }
  const contentIn = async (format: string): Promise<Content> =>
    format === "json"
      ? { json: comparisonToJson(comparison, !!request.all, request.language ?? "en") }
      : { page: await pageOf(sides, comparison, { ...request, style: request.style ?? settings.style }) };
  return present(destinations, contentIn, {
    findings: toRead(comparison.findings),
    summary: [
      ...describeExisting(comparison.findings),
      ...((shownFormat(destinations) ?? "terminal") === "terminal" ? [describeSummary(summarize(comparison))] : []),
    ],
    failed: request.exitCode && verdictOf(comparison) !== "same",
  });
}
