// A document's terms.md, or a draft's, as the text rules need it: bindings unfilled, each edition with its earlier version.

import type { Citing } from "../compare/citations/across.ts";
import { type Document, keepBlocks } from "../document/document.ts";
import { blocksWithBindings, presentIn, type Terms } from "../source/terms.ts";
import { baseOf, readSources } from "../timeline/texts.ts";
import { releasesOf } from "../workspace/version.ts";
import { termsIfReadable, type Workspace } from "../workspace/workspace.ts";
import { acrossOf, documentsNamedBy } from "./other-documents.ts";
import type { Text, View } from "./text.ts";

type Clauses = Pick<Terms, "file" | "clauses">;

/** One edition as a document. Two editions of a file that have the same clauses get the same name. */
export function editionOf({ file, clauses }: Clauses, edition: string): Document {
  const present = presentIn(clauses, edition);
  return {
    name: `${file} ${present.map(Number).join("")}`,
    blocks: keepBlocks(blocksWithBindings(clauses), (_, at) => !!present[at]),
    findings: [],
  };
}

async function wordsElsewhere(workspace: Workspace, document: string, draft?: string): Promise<string[]> {
  const words = [JSON.stringify([...workspace.params(document, draft).tariffs.values()])];
  for (const other of workspace.documents())
    if ((await documentsNamedBy(workspace, other)).includes(document))
      words.push((await termsIfReadable(workspace, other))?.source ?? "");
  return words;
}

/** The earlier version is the last release, or what a draft started from, unless `earlier` gives another. */
export async function workingText(
  workspace: Workspace,
  document: string,
  draft?: string,
  earlier?: (edition: string) => Promise<{ readonly before: Document; readonly past: readonly Citing[] } | undefined>,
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
    const given = await earlier?.(edition);
    const before = earlier ? given?.before : last && editionOf(last, edition);
    const found = await acrossOf(workspace, document, edition, draft);
    const across = found && earlier ? { ...found, past: given?.past ?? [] } : found;
    // What another document says may differ by edition too.
    views.set(`${before?.name} ${present} ${across ? edition : ""}`, { present, before, across });
  }
  const elsewhere = await wordsElsewhere(workspace, document, draft);
  const released = blocksWithBindings((await workspace.releases(document)).value.at(-1)?.clauses ?? []);
  return {
    name: file,
    source,
    elsewhere,
    released,
    blocks: blocksWithBindings(clauses),
    findings: [],
    views: [...views.values()],
  };
}
