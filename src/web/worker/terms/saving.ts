// A document of the workspace as a file to save, in the company's house style, or as sheets to print.

import type { Page } from "../../../layout/page.ts";
import type { Workspace } from "../../../workspace/workspace.ts";
import { type Download, fileNameOf, type Sheets, sheetsOf } from "../download.ts";
import { pageWriter } from "./session.ts";

/** With "tracked", the page must have been laid out with tracked changes. */
export type SaveFormat = "docx" | "xlsx" | "html" | "print" | "tracked";
export type Saving = Download | Sheets;

/** `suffix` tells its file from others of the same title. */
export async function savingOf(workspace: Workspace, page: Page, format: SaveFormat, suffix: string = ""): Promise<Saving> {
  if (format === "print") return sheetsOf(page);
  const written = format === "tracked" ? "docx" : format;
  const name = fileNameOf(page, written, format === "tracked" ? `${suffix}（変更履歴付き）` : suffix);
  return { name, content: await pageWriter(workspace)(page, written) };
}
