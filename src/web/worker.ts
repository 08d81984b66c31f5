// The worker: from the user's choices to a preview or a file, by the same tasks as the command.

import { SIDES, type Which } from "../compare/comparison.ts";
import { isPairing } from "../compare/retouch/retouch.ts";
import { describeProblem, InputError } from "../document/message.ts";
import type { Page } from "../layout/page.ts";
import { checkFileSize } from "../read/limits.ts";
import { comparisonOf, openSides, pageOf, type Sides } from "../tasks/compare.ts";
import { type Opened, open } from "../tasks/input.ts";
import { type PageFormat, type WriteOptions, writePage } from "../write/write.ts";
import { type Choices, type Given, type Reply, type Request, SIDE_NAMES } from "./messages.ts";
import { notesOf, previewOf } from "./preview.ts";
import { granted } from "./wishes.ts";

const reply = (message: Reply): void => self.postMessage(message);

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

async function sidesOf({ sources }: Choices, errors: Partial<Record<Which, string>>): Promise<Sides | undefined> {
  const sides: Opened[] = [];
  for (const which of SIDES) {
    const given = sources[which];
    if (!given) continue;
    await latest(which, given.serial, async () => {
      reply({ type: "progress", text: `${SIDE_NAMES[which]}の文書を読み込んでいます…` });
      return open({ name: given.name, content: await contentOf(given) });
    }).then(
      (side) => sides.push(side),
      (error) => Object.assign(errors, { [which]: inWords(error) }),
    );
  }
  const [old, now] = sides;
  if (old && now) return [old, now];
  const only = sources.old && sources.new ? undefined : (sources.old ?? sources.new);
  if (!only || !old?.text.findings.some(({ code }) => code === "tracked-changes")) return undefined;
  return latest("tracked", only.serial, async () =>
    openSides([{ name: only.name, content: (await contentOf(only)) as Uint8Array }]),
  );
}

/** What a file's name cannot hold: a/b, a:b */
const NOT_IN_NAMES = /[\\/:*?"<>|\s]+/g;

async function fileOf(page: Page, format: PageFormat, suffix: string, options?: WriteOptions): Promise<Reply> {
  const name = `${page.title.replace(NOT_IN_NAMES, "_").slice(0, 80)}${suffix}.${format}`;
  return { type: "file", name, content: await writePage(page, format, options) };
}

async function answer({ choices, download, wish }: Request): Promise<Reply> {
  const { sources, strict, all, style, retouches } = choices;
  const errors = {};
  const sides = await sidesOf(choices, errors);
  if (!sides) return { type: "preview", errors };
  const serials = [sources.old?.serial, sources.new?.serial];
  latest("announced", [...serials, strict], () => reply({ type: "progress", text: "比較しています…" }));
  const comparison = await latest("comparison", [...serials, strict, JSON.stringify(retouches)], () =>
    comparisonOf(sides, { strict, retouches }),
  );
  if (wish) return granted(comparison, wish);
  if (download === "tracked") return fileOf(await pageOf(sides, comparison, { tracked: true }), "docx", "（変更履歴付き）");
  const notice = choices.asNotice
    ? (await import("./notice.ts")).noticeOf(comparison, choices.notice ?? {}, { style })
    : undefined;
  const page = notice?.page ?? (await pageOf(sides, comparison, { style, all }));
  if (download) return fileOf(page, download, "", { referenceDoc: notice && choices.notice?.house?.bytes });
  const pairings = JSON.stringify(retouches.filter(isPairing));
  const preview = {
    ...previewOf(page, comparison, all && !notice?.page),
    ...latest("notes", [...serials, pairings], () => notesOf(comparison, sides[0].text, sides[1].text)),
    tracked: serials.includes(undefined),
    checks: notice?.checks ?? [],
    summary: notice?.summary,
  };
  return { type: "preview", errors, preview };
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  answer(data).then(reply, (error) => reply({ type: "failure", text: inWords(error) }));
};
