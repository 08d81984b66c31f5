// The full terms of a version, as `show` and `build` both write them.

import { stampOf } from "../exchange/word/stamp.ts";
import { layOutDocument } from "../layout/document-page.ts";
import { coverLines, withFrontMatter } from "../layout/front-matter.ts";
import type { Settings } from "../workspace/settings.ts";
import type { Version } from "../workspace/version.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { type OutputOptions, type PAGE_FORMATS, renderPage } from "./output.ts";

export async function renderTerms(
  workspace: Workspace,
  version: Version,
  format: (typeof PAGE_FORMATS)[number],
  options: Pick<OutputOptions, "referenceDoc"> & Pick<Settings, "cover" | "toc">,
): Promise<string | Uint8Array> {
  const cover = options.cover ? coverLines(version, workspace.settings().value) : undefined;
  const page = withFrontMatter(layOutDocument(version.text), { cover, toc: options.toc });
  const properties = format === "docx" ? await stampOf(workspace, version) : undefined;
  return renderPage({ ...page, properties }, format, options);
}
