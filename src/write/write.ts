// One entry to every writer. A writer's library is loaded only when its format is asked for.

import { refuse, say } from "../document/message.ts";
import { isBatch } from "../layout/notice/letter-batch.ts";
import type { Page } from "../layout/page.ts";
import { writeHtml, writeLettersHtml } from "./html/html.ts";
import { writeMarkdown } from "./markdown.ts";
import { writeText } from "./text.ts";

export type PageFormat = "html" | "markdown" | "text" | "xlsx" | "docx";

export interface WriteOptions {
  /** A Word file whose styles, page set-up, header and footer Word output takes. */
  readonly referenceDoc?: Uint8Array;
}

export async function writePage(page: Page, format: PageFormat, options: WriteOptions = {}): Promise<string | Uint8Array> {
  switch (format) {
    case "html":
      return isBatch(page) ? writeLettersHtml(page) : writeHtml(page);
    case "markdown":
      return writeMarkdown(page);
    case "text":
      return writeText(page);
    case "docx":
      return (await import("./word/docx.ts")).writeDocx(page, options.referenceDoc);
    case "xlsx":
      return (await import("./excel/xlsx.ts")).writeXlsx(page.sheets ?? [page]);
    default:
      return refuse(
        say(`There is no format "${format}".`, `形式「${format}」には出力できません。`),
        say("Use one of html, markdown, text, xlsx, docx.", "html、markdown、text、xlsx、docx のいずれかを指定してください。"),
      );
  }
}
