// Which formats a request asks for, and the bytes of an output in its format.

import { type Message, refuse, say } from "../document/message.ts";
import type { Page } from "../layout/page.ts";
import type { Files } from "../workspace/workspace.ts";
import type { Content, Destination, FindingList, Format, PageFormat, Result } from "./result.ts";

const EXTENSIONS: Readonly<Record<Format, readonly string[]>> = {
  html: ["html", "htm"],
  xlsx: ["xlsx"],
  docx: ["docx"],
  pdf: ["pdf"],
  markdown: ["md", "markdown"],
  text: ["txt"],
  json: ["json"],
  csv: ["csv"],
  terminal: [],
  github: [],
};
export const PAGE_FORMATS: readonly PageFormat[] = ["terminal", "html", "docx", "pdf", "xlsx", "markdown", "text"];
/** The docx of out/table.docx. A name that only begins with a dot has no extension. */
const EXTENSION = /(?<=[^/\\]\.)[^./\\]+$/;

export interface OutputRequest {
  /** Files to write, each in the format of its extension. */
  readonly output?: readonly string[];
  /** The format to show, by its name or its extension. */
  readonly format?: string;
}

/** Supplied by the front end, since only it can print a PDF, measure a terminal or read the company's Word file. */
export type PageWriter = (page: Page, format: PageFormat) => Promise<string | Uint8Array> | string;

/** Called as a long step begins. It returns the function to call as each item of that step is done. */
export type Progress = (step: Message) => (done: number, total: number) => void;

/** Called as each step begins, in work that has no items to count. */
export type OnStep = (step: Message) => void;

/** A folder that a task fills. The task can read what is already in it. */
export interface Folder extends Files {
  readonly name: string;
  /** How a message should name a file of the folder. "" is the folder itself. */
  pathOf(file: string): string;
}

export const extensionOf = (format: Format): string => EXTENSIONS[format][0] ?? "txt";
export const wrote = (path: string): Message => say(`Wrote ${path}`, `${path} を作成しました`);

/** Refuses any format that is not among `formats`. The first of them is shown when the request asks for nothing. */
export function destinationsOf<F extends Format>(
  { output = [], format }: OutputRequest,
  formats: readonly F[],
): Destination<F>[] {
  const withExtension = (extension = ""): F | undefined =>
    formats.find((name) => EXTENSIONS[name].includes(extension.toLowerCase()));
  const extensions = formats.flatMap((name) => EXTENSIONS[name].slice(0, 1).map((extension) => `.${extension}`)).join(", ");
  const files = output.map((path) => ({
    path,
    format:
      withExtension(EXTENSION.exec(path)?.[0]) ??
      refuse(
        say("The extension names no format that this command writes.", "この拡張子の形式には出力できません。"),
        say(`Use one of ${extensions}.`, `${extensions} のいずれかにしてください。`),
        path,
      ),
  }));
  if (format === undefined && files.length) return files;
  const shown = formats.find((name) => name === (format ?? name)) ?? withExtension(format);
  if (!shown)
    refuse(
      say(`There is no format "${format}" for this command.`, `形式「${format}」には出力できません。`),
      say(`Use one of ${formats.join(", ")}.`, `${formats.join(", ")} のいずれかを指定してください。`),
    );
  return [...files, { format: shown }];
}

export const shownFormat = (destinations: readonly Destination[]): Format | undefined =>
  destinations.find(({ path }) => path === undefined)?.format;

/** A task's result: an output for each destination, and whatever else is in `rest`. */
export async function present<F extends Format>(
  destinations: readonly Destination<F>[],
  contentIn: (format: F) => Content | FindingList | Promise<Content>,
  rest: Result = {},
): Promise<Result> {
  const outputs = destinations.map(async (destination) => ({ ...destination, ...(await contentIn(destination.format)) }));
  return { ...rest, outputs: await Promise.all(outputs) };
}

export async function render(output: Destination & Content, writePage: PageWriter): Promise<string | Uint8Array> {
  if ("page" in output) return writePage(output.page, output.format as PageFormat);
  if ("json" in output) return `${JSON.stringify(output.json, null, 2)}\n`;
  if ("list" in output && output.format === "xlsx") return (await import("../write/excel/list.ts")).writeList(output.list);
  const text =
    "list" in output ? (await import("../write/csv.ts")).writeCsv([output.list.header, ...output.list.rows]) : output.text;
  // Without a byte-order mark, Excel reads a CSV file as Shift_JIS.
  return output.format === "csv" && output.path !== undefined ? `\ufeff${text}` : text;
}
