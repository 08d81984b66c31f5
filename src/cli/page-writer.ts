// Writes a page with what only this machine has: the terminal, the browser for PDF, and the company's Word file.

import { resolve } from "node:path";
import { inFile } from "../document/message.ts";
import type { Page } from "../layout/page.ts";
import type { PageWriter } from "../tasks/output.ts";
import { writeTerminal } from "../write/terminal.ts";
import { writePage } from "../write/write.ts";
import { checkNotOverwritten, readBytes } from "./files.ts";
import { settingsHere, workspaceRoot } from "./root.ts";

export interface OutputFlags {
  readonly output?: readonly string[];
  readonly referenceDoc?: string;
}

/** Reads the Word file that --reference-doc or else yakkan.yaml names, and refuses it by name if its styles cannot be used. */
async function readReferenceDoc({ referenceDoc, output = [] }: OutputFlags): Promise<Uint8Array | undefined> {
  const setting = referenceDoc === undefined && (await settingsHere()).reference_doc;
  const file = setting ? resolve(workspaceRoot() ?? "", setting) : referenceDoc;
  if (file === undefined) return undefined;
  checkNotOverwritten([file], output);
  const [bytes, { readReference }] = [readBytes(file), await import("../write/word/reference.ts")];
  try {
    readReference(bytes);
  } catch (error) {
    throw inFile(file, error);
  }
  return bytes;
}

function forTerminal(page: Page): Promise<string | Uint8Array> | string {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const forced = !!FORCE_COLOR && FORCE_COLOR !== "0";
  if (!process.stdout.isTTY && !forced) return writePage(page, "text");
  return writeTerminal(page, { columns: process.stdout.columns || 100, colour: !NO_COLOR && (forced || TERM !== "dumb") });
}

export const pageWriter =
  (flags: OutputFlags): PageWriter =>
  async (page, format) => {
    if (format === "terminal") return forTerminal(page);
    if (format === "pdf") return (await import("./pdf.ts")).printPdf(page);
    return writePage(page, format, { referenceDoc: format === "docx" ? await readReferenceDoc(flags) : undefined });
  };
