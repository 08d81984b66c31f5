// The worker: from the user's choices to a preview or a file, by the same steps as the command.

import { checkText } from "../check/text.ts";
import { compareDocuments } from "../compare/compare.ts";
import { type Comparison, KINDS, SIDES, type Which } from "../compare/comparison.ts";
import { summarize } from "../compare/json.ts";
import { isToCheck } from "../compare/left-out.ts";
import type { Document } from "../document/document.ts";
import type { Finding } from "../document/finding.ts";
import { describeProblem, InputError } from "../document/message.ts";
import { layOutComparison } from "../layout/comparison-page.ts";
import type { Page } from "../layout/page.ts";
import { KIND_NAMES } from "../layout/summary.ts";
import { styleOf } from "../layout/table/style.ts";
import { layOutTracked } from "../layout/tracked-page.ts";
import { checkFileSize } from "../read/limits.ts";
import { readDocument, readTracked } from "../read/read.ts";
import { rowHtml, writeHtmlBody } from "../write/html/html.ts";
import { type PageFormat, writePage } from "../write/write.ts";
import type { Choices, Given, Note, PreviewRow, Reply, Request } from "./messages.ts";
import { noticeOf } from "./notice.ts";

const reply = (message: Reply): void => self.postMessage(message);
const SIDE_NAMES = { old: "変更前", new: "変更後" } as const;

function inWords(error: unknown): string {
  if (error instanceof InputError)
    return error.problems.map((problem) => describeProblem({ ...problem, file: undefined }, "ja")).join("");
  return error instanceof DOMException
    ? "ファイルを開けませんでした。もう一度選び直してください。"
    : `予期しないエラーが発生しました（${String(error)}）。`;
}

/** Each thing is kept until its key changes. */
const kept = new Map<string, readonly [key: string, value: unknown]>();
function latest<T>(slot: string, key: unknown, derive: () => T): T {
  if (kept.get(slot)?.[0] !== String(key)) kept.set(slot, [String(key), derive()]);
  return kept.get(slot)?.[1] as T;
}

async function contentOf({ content }: Given): Promise<Uint8Array | string> {
  if (typeof content === "string") return content;
  checkFileSize(content.size);
  return new Uint8Array(await content.arrayBuffer());
}

async function documentsOf(
  { sources }: Choices,
  errors: Partial<Record<Which, string>>,
): Promise<readonly [Document, Document] | undefined> {
  const documents: Document[] = [];
  for (const which of SIDES) {
    const given = sources[which];
    if (!given) continue;
    await latest(which, given.serial, async () => {
      reply({ type: "progress", text: `${SIDE_NAMES[which]}の文書を読み込んでいます…` });
      return readDocument(await contentOf(given), given.name);
    }).then(
      (document) => documents.push(document),
      (error) => Object.assign(errors, { [which]: inWords(error) }),
    );
  }
  const [old, now] = documents;
  if (old && now) return [old, now];
  const only = sources.old && sources.new ? undefined : (sources.old ?? sources.new);
  if (!only || !old?.findings.some(({ code }) => code === "tracked-changes")) return undefined;
  return latest("tracked", only.serial, async () => readTracked((await contentOf(only)) as Uint8Array, only.name));
}

function notesOf(comparison: Comparison, [old, now]: readonly [Document, Document]): Note[] {
  const noteOf = (finding: Finding, which: Which, document: Document): Note => {
    const { text } = document.blocks[finding.block ?? -1] ?? {};
    // The comparison may have joined some blocks, so that a block stands at its own index or a little before.
    const entry = comparison.entries.findLastIndex(
      (one) =>
        text !== undefined && (one[which]?.index ?? Infinity) <= (finding.block ?? 0) && one[which]?.block.text.includes(text),
    );
    return {
      severity: finding.severity,
      text: finding.cause.ja + finding.remedy.ja,
      place: [SIDE_NAMES[which], ...finding.path].join(" "),
      entry: entry < 0 ? undefined : entry,
    };
  };
  return [
    ...checkText({ ...comparison.new, findings: [], views: [{ before: comparison.old }] }).map((finding) =>
      noteOf(finding, "new", comparison.new),
    ),
    ...comparison.findings
      .filter(isToCheck)
      .map((finding) =>
        finding.file === now.name ? noteOf(finding, "new", comparison.new) : noteOf(finding, "old", comparison.old),
      ),
    ...now.findings.map((finding) => noteOf(finding, "new", now)),
    ...old.findings.map((finding) => noteOf(finding, "old", old)),
  ];
}

function keysOf({ entries }: Comparison): string[] {
  const seen = new Map<string, number>();
  return entries.map((entry) => {
    const words = [entry.old?.block.text ?? "", entry.new?.block.text ?? ""].sort().join("\n");
    seen.set(words, (seen.get(words) ?? 0) + 1);
    return `${seen.get(words)} ${words}`;
  });
}

function rowsOf(page: Page, { entries }: Comparison, keys: readonly string[]): PreviewRow[] {
  return page.nodes
    .filter((node) => node.type === "table")
    .flatMap((table) =>
      table.rows.map((row, at) => {
        // An added or removed article is one change, however many rows it takes.
        const [kind, before] = [row.entries[0], table.rows[at - 1]?.entries.at(-1)].map((entry) =>
          entries[entry ?? -1]?.kinds.join(),
        );
        return {
          html: rowHtml(table, row, at),
          key: keys[row.covers[0] ?? 0] ?? "",
          covers: row.covers,
          stop: kind !== undefined && (row.opens || kind !== before || (kind !== "added" && kind !== "removed")),
        };
      }),
    );
}

/** What a file's name cannot hold: a/b, a:b */
const NOT_IN_NAMES = /[\\/:*?"<>|\s]+/g;

async function fileOf(page: Page, format: PageFormat, suffix: string = ""): Promise<Reply> {
  const name = `${page.title.replace(NOT_IN_NAMES, "_").slice(0, 80)}${suffix}.${format}`;
  return { type: "file", name, content: await writePage(page, format) };
}

async function answer({ choices, download, remarks: written }: Request): Promise<Reply> {
  const { sources, strict, all, style } = choices;
  const errors = {};
  const documents = await documentsOf(choices, errors);
  if (!documents) return { type: "preview", errors };
  const serials = [sources.old?.serial, sources.new?.serial];
  const comparison = latest("comparison", [...serials, strict], () => {
    reply({ type: "progress", text: "比較しています…" });
    return compareDocuments(...documents, { strict });
  });
  if (download === "tracked") return fileOf(layOutTracked(...documents, comparison), "docx", "（変更履歴付き）");
  const keys = latest("keys", serials, () => keysOf(comparison));
  const remarks = new Map(keys.flatMap((key, entry) => (written.has(key) ? [[entry, written.get(key) ?? ""] as const] : [])));
  const notice = choices.asNotice && choices.notice ? noticeOf(comparison, choices.notice, { style, remarks }) : undefined;
  const page = notice?.page ?? layOutComparison(comparison, { style: styleOf(style), all, remarks });
  if (download) return fileOf(page, download);
  const summary = summarize(comparison);
  const counts = [
    ...KINDS.map((kind) => [KIND_NAMES[kind], summary[kind]] as const),
    ["目で確認が必要な箇所", summary.to_check] as const,
    ["表記だけの違い", summary.cosmetic] as const,
  ];
  const preview = {
    title: page.title,
    tracked: serials.includes(undefined),
    counts: [["変更のある段落", summary.changed] as const, ...counts.filter(([, count]) => count > 0)],
    findings: latest("findings", serials, () => notesOf(comparison, documents)),
    checks: notice?.checks ?? [],
    frame: writeHtmlBody({ ...page, nodes: page.nodes.map((node) => (node.type === "table" ? { ...node, rows: [] } : node)) }),
    rows: rowsOf(page, comparison, keys),
  };
  return { type: "preview", errors, preview };
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  answer(data).then(reply, (error) => reply({ type: "failure", text: inWords(error) }));
};
