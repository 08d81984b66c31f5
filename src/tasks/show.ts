// Show the full text of a version or a file, or one of its clauses.

import { layOutClause } from "../layout/clause-page.ts";
import { layOutDocument } from "../layout/document-page.ts";
import { coverLines, withFrontMatter } from "../layout/front-matter.ts";
import type { Page } from "../layout/page.ts";
import type { Settings } from "../workspace/settings.ts";
import type { Version } from "../workspace/version.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { type Input, open } from "./input.ts";
import { destinationsOf, type OutputRequest, PAGE_FORMATS, present } from "./output.ts";
import type { Format, Result } from "./result.ts";

type FrontMatter = Pick<Settings, "cover" | "toc">;

export interface ShowRequest extends OutputRequest, FrontMatter {
  readonly clause?: string;
}

export function termsPage(workspace: Workspace, version: Version, { cover, toc }: FrontMatter): Page {
  const lines = cover ? coverLines(version, workspace.settings().value) : undefined;
  return withFrontMatter(layOutDocument(version.text), { cover: lines, toc });
}

/** A Word file carries a stamp, which tells `merge` what was sent out when the file comes back. */
export async function stampedTermsPage(
  workspace: Workspace,
  version: Version,
  format: Format,
  front: FrontMatter,
): Promise<Page> {
  const properties =
    format === "docx" ? await (await import("../exchange/word/stamp.ts")).stampOf(workspace, version) : undefined;
  return { ...termsPage(workspace, version, front), properties };
}

export async function show(input: Input, request: ShowRequest): Promise<Result> {
  const destinations = destinationsOf(request, PAGE_FORMATS);
  const opened = await open(input);
  const { clause, cover, toc } = request;
  const pageIn = (format: Format): Page | Promise<Page> => {
    if (opened.version && clause === undefined) return stampedTermsPage(opened.workspace, opened.version, format, request);
    // One clause gets no stamp, because `merge` would take the rest of the terms for deleted.
    const heading = opened.version ? coverLines(opened.version, { calendar: opened.workspace.settings().value.calendar }) : [];
    const page = clause === undefined ? layOutDocument(opened.text) : layOutClause(opened.text, clause, heading);
    // A loose file may be anyone's terms, so this cover names no company.
    return withFrontMatter(page, { cover: cover ? [] : undefined, toc });
  };
  return present(destinations, async (format) => ({ page: await pageIn(format) }));
}
