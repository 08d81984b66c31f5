// A document's terms.md, or a draft's, as the text rules see it: bindings unfilled, each edition beside its earlier self.

import { type Document, keepBlocks } from "../document/document.ts";
import { presentIn, type Terms, unfilled } from "../records/text/terms.ts";
import { baseOf, readSources } from "../records/timeline/texts.ts";
import { releasesOf } from "../records/timeline/version.ts";
import type { Workspace } from "../records/workspace.ts";
import type { Text, View } from "./text.ts";

/** Its name is the same for two editions of a file that have the same clauses. */
export function editionOf({ file, clauses }: Pick<Terms, "file" | "clauses">, edition: string): Document {
  const present = presentIn(clauses, edition);
  return {
    name: `${file} ${present.map(Number).join("")}`,
    blocks: keepBlocks(unfilled(clauses), (_, at) => !!present[at]),
    findings: [],
  };
}

/** The earlier self is the last release, or what a draft started from, unless `earlier` gives another. */
export async function workingText(
  workspace: Workspace,
  document: string,
  draft?: string,
  earlier?: (edition: string) => Document | undefined,
): Promise<Text & { readonly source: string }> {
  const { file, source, clauses } = await workspace.terms(document, draft);
  const sources = draft === undefined ? undefined : baseOf(workspace, document, draft);
  const base = sources && (await readSources(sources));
  const day = workspace.revisions().find(({ name }) => name === draft)?.effective;
  // Editions mostly share their clauses, and are then read once.
  const views = new Map<string, View>();
  for (const edition of workspace.params(document, draft).tariffs.keys()) {
    const present = presentIn(clauses, edition);
    const last = base?.tariffs.has(edition)
      ? { file: "base", clauses: base.clauses }
      : (await releasesOf(workspace, document, edition)).findLast(({ effective }) => day === undefined || effective < day);
    const before = earlier ? earlier(edition) : last && editionOf(last, edition);
    views.set(`${before?.name} ${present}`, { present, before });
  }
  return { name: file, source, blocks: unfilled(clauses), findings: [], views: [...views.values()] };
}
