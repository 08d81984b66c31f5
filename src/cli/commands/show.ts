import { layOutClause } from "../../layout/clause-page.ts";
import { layOutDocument } from "../../layout/document-page.ts";
import { coverLines, withFrontMatter } from "../../layout/front-matter.ts";
import type { Version } from "../../workspace/version.ts";
import { deliver, type OutputOptions, PAGE_FORMATS, planOutput, renderPage } from "../output.ts";
import { openSource, type Source } from "../source.ts";

export interface ShowOptions extends OutputOptions {
  readonly cover?: boolean;
  readonly toc?: boolean;
}

const isVersion = (source: Source): source is Version => "edition" in source;

export async function show(name: string, clause: string | undefined, options: ShowOptions): Promise<void> {
  const plan = planOutput(options, PAGE_FORMATS, [name]);
  const source = await openSource(name);
  if (clause !== undefined) {
    // It has no stamp for `merge`, which would take the rest of the terms for deleted.
    const { calendar } = isVersion(source) ? (await import("../workspace.ts")).openWorkspace().workspace.settings().value : {};
    const excerpt = layOutClause(source.text, clause, isVersion(source) ? coverLines(source, { calendar }) : []);
    const page = withFrontMatter(excerpt, { cover: options.cover ? [] : undefined, toc: options.toc });
    return deliver(plan, (format) => renderPage(page, format, options));
  }
  if (isVersion(source)) {
    const [{ openWorkspace }, { renderTerms }] = await Promise.all([import("../workspace.ts"), import("../terms.ts")]);
    const { workspace } = openWorkspace();
    return deliver(plan, (format) => renderTerms(workspace, source, format, options));
  }
  // A loose file may be anyone's terms, so its cover names no company.
  const page = withFrontMatter(layOutDocument(source.text), { cover: options.cover ? [] : undefined, toc: options.toc });
  await deliver(plan, (format) => renderPage(page, format, options));
}
