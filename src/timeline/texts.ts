// Reads and writes the texts that people edit: the working text, a draft, and the base that the draft started from.

import * as z from "zod";
import { refuse, say, unlessRefused } from "../document/message.ts";
import { rememberedFor } from "../japanese/remembered.ts";
import { CONFLICT_MARK } from "../merge/conflict.ts";
import { NO_PARAMS, readParams } from "../source/params.ts";
import { rewriteParams } from "../source/rewrite-params.ts";
import { rewriteTerms, spellTerms } from "../source/rewrite-terms.ts";
import { readTerms } from "../source/terms.ts";
import { parseYaml, textOfFile } from "../source/yaml.ts";
import { mistakesOf } from "../workspace/version.ts";
import { type FileChange, paramsFile, termsFile, textFolder, valueOrThrow, type Workspace } from "../workspace/workspace.ts";
import { carry, refuseConflicts } from "./carry.ts";
import { editionsIn, isSameTariffs, isSameText, isSameWording, onlyEditions, unite, type Wording, without } from "./editions.ts";
import { inForce, LAST_DAY, type Timeline } from "./timeline.ts";

const BASE_FORMAT = "yakkan.draft-base/1";

const baseSchema = z.object({
  format: z.literal(BASE_FORMAT),
  terms: z.string().describe("The terms.md that the draft's changes are counted from."),
  params: z.string().optional().describe("Its params.yaml."),
});

/** The contents of a terms.md and a params.yaml. */
export type Sources = Partial<Omit<z.infer<typeof baseSchema>, "format">>;

export const baseFile = (document: string, draft: string): string => `${textFolder(document, draft)}/base.json`;

export function sourcesOf({ files }: Workspace, document: string, draft?: string): Sources {
  const [terms, params] = [termsFile(document, draft), paramsFile(document, draft)].map((file) => {
    const bytes = files.read(file);
    return bytes && textOfFile(bytes, file);
  });
  return { terms, params };
}

/** The working text or a draft, which must have no mistakes and no unsettled conflict. */
export async function textOf(workspace: Workspace, document: string, draft?: string): Promise<Wording> {
  const { terms, params } = sourcesOf(workspace, document, draft);
  for (const [file, source = ""] of [
    [termsFile(document, draft), terms],
    [paramsFile(document, draft), params],
  ]) {
    const at = source.search(CONFLICT_MARK);
    if (at >= 0)
      refuse(
        say("A conflict is still marked here.", "競合の印が残っています。"),
        say(
          "Keep the right words, and delete the rest from <<<<<<< to >>>>>>>.",
          "<<<<<<< から >>>>>>> までを、正しい文言だけに書き直してください。",
        ),
        file,
        source.slice(0, at).split("\n").length,
      );
  }
  valueOrThrow({ value: undefined, findings: await mistakesOf(workspace, document, draft) });
  return { clauses: (await workspace.terms(document, draft)).clauses, tariffs: workspace.params(document, draft).tariffs };
}

export async function readSources({ terms = "", params }: Sources): Promise<Wording> {
  const { tariffs } = params === undefined ? NO_PARAMS : readParams(parseYaml(params, "params.yaml"));
  return { clauses: (await readTerms(terms, "terms.md")).clauses, tariffs };
}

const baseIn = rememberedFor((bytes: Uint8Array): Sources => baseSchema.parse(JSON.parse(textOfFile(bytes, "base.json"))));

/** The sources that a draft started from. A draft that was made by hand has no record of them. */
export function baseOf(workspace: Workspace, document: string, draft: string): Sources | undefined {
  const file = baseFile(document, draft);
  const bytes = workspace.files.read(file);
  try {
    return bytes && baseIn(bytes);
  } catch {
    return refuse(
      say("The record of what the draft started from is damaged.", "草案の元になった本文の記録が壊れています。"),
      say(
        "Restore it from git. Or delete it, and all that differs from the text in force counts as the draft's own change.",
        "git から元に戻してください。削除すると、現行の本文との違いがすべて、この草案による変更として扱われます。",
      ),
      file,
    );
  }
}

/** Gives every edition all inputs, as a params.yaml does. An input that an edition does not use has no effect on it. */
function withAllInputs({ tariffs }: Wording): Wording["tariffs"] {
  const inputs = Object.fromEntries([...tariffs.values()].flatMap((tariff) => Object.entries(tariff.inputs)));
  return new Map(Array.from(tariffs, ([edition, tariff]) => [edition, { ...tariff, inputs: { ...inputs, ...tariff.inputs } }]));
}

/**
 * Whether one params.yaml can hold all the editions. Releases may define a formula differently for each edition, and one file
 * cannot.
 */
export function fitsOneFile(sources: Sources, target: Wording): boolean {
  return target.tariffs.size < 2 || unlessRefused(() => rewriteParams(sources.params, withAllInputs(target))) !== undefined;
}

/** The sources, edited as little as possible so that they say `target`. `present` is what they say now, if that is known. */
export async function rewritten(sources: Sources, target: Wording, present?: Wording): Promise<Sources> {
  present ??= await readSources(sources);
  const { clauses } = present;
  const terms = async (source: string | undefined): Promise<string> =>
    source === undefined
      ? spellTerms(target.clauses)
      : rewriteTerms({ file: "terms.md", source, clauses, findings: [], editions: editionsIn(target) }, target.clauses);
  return {
    terms: isSameText(present, target) ? sources.terms : await terms(sources.terms),
    params: isSameTariffs(present, target) ? sources.params : rewriteParams(sources.params, withAllInputs(target)),
  };
}

/** Writes the sources. A file whose text is unchanged is not written. */
export function writeSources(workspace: Workspace, document: string, { terms, params }: Sources, draft?: string): FileChange[] {
  const present = sourcesOf(workspace, document, draft);
  return [
    ...(terms === present.terms ? [] : [{ path: termsFile(document, draft), content: terms }]),
    ...(params === present.params ? [] : [{ path: paramsFile(document, draft), content: params }]),
  ];
}

export function writeBase(document: string, draft: string, base: Sources): FileChange {
  return { path: baseFile(document, draft), content: `${JSON.stringify({ format: BASE_FORMAT, ...base }, null, 2)}\n` };
}

/**
 * What terms.md should say after the time line changes from `old` to `now`; undefined if it need not change. terms.md holds the
 * latest release, and perhaps edits that are not released yet. `first` stands in for the latest release of editions that had
 * none.
 */
export async function workingTextAfter(
  old: Timeline,
  now: Timeline,
  name: string,
  first?: Wording,
): Promise<Wording | undefined> {
  const { workspace, document } = now;
  if (!workspace.files.read(termsFile(document))) return undefined;
  const editions = [...new Set(now.releases.flatMap(editionsIn))];
  const changed = editions.filter(
    (edition) => !isSameWording(inForce(old, LAST_DAY, [edition]), inForce(now, LAST_DAY, [edition])),
  );
  if (!changed.length) return undefined;
  const working = await textOf(workspace, document);
  const [from, to] = [inForce(old, LAST_DAY, changed, first), inForce(now, LAST_DAY, changed)];
  const merged = refuseConflicts(
    carry({ name, from, to }, working, "terms.md"),
    say(
      `The working text has an unreleased edit there. Undo it, or make it read as ${name} does, and run this again.`,
      `作業中の本文の同じ箇所に、未リリースの編集があります。元に戻すか ${name} と同じ文言にして、もう一度実行してください。`,
    ),
    termsFile(document),
  );
  const added = changed.filter((edition) => !old.releases.some((planned) => planned.tariffs.has(edition)));
  return unite([merged, without(onlyEditions(to, added), editionsIn(working))]);
}

/** Edits the working text or a draft, so that it says `target`. */
export async function editText({ workspace, document }: Timeline, target: Wording, draft?: string): Promise<FileChange[]> {
  return writeSources(workspace, document, await rewritten(sourcesOf(workspace, document, draft), target), draft);
}

export async function updateWorking(old: Timeline, now: Timeline, name: string): Promise<FileChange[]> {
  const target = await workingTextAfter(old, now, name);
  return target ? editText(now, target) : [];
}
