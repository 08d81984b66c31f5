// A document of the workspace as a file to save, in the company's house style, or as sheets to print.

import type { Page } from "../../../layout/page.ts";
import type { Workspace } from "../../../workspace/workspace.ts";
import { type Download, fileNameOf, type Sheets, sheetsOf } from "../download.ts";
import { pageWriter } from "./session.ts";

export type Saving = Download | Sheets;

export async function savingOf(workspace: Workspace, page: Page, format: "docx" | "xlsx" | "html" | "print"): Promise<Saving> {
  return format === "print"
    ? sheetsOf(page)
    : { name: fileNameOf(page, format), content: await pageWriter(workspace)(page, format) };
}
