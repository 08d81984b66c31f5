import { type Entry, isChanged, runsOf, type Side } from "../../compare/comparison.ts";
import { comparisonToJson } from "../../compare/json.ts";
import { InputError, refuse, say } from "../../document/message.ts";
import { KIND_NAMES } from "../../layout/summary.ts";
import { parseVersionName, spellVersionName, type VersionName } from "../../records/names.ts";
import { type Event, historyOf, versionsOf } from "../../records/timeline/history.ts";
import { checkEdition, editionsOf, type Version } from "../../records/timeline/version.ts";
import { sound, type Workspace } from "../../records/workspace.ts";
import { bracketed } from "../../write/text.ts";
import { language, toJson } from "../console.ts";
import { deliver, type OutputOptions, planOutput } from "../output.ts";
import { openWorkspace } from "../workspace.ts";

/** Each edition's versions, for the documents and editions that `name` covers. */
async function timelines(workspace: Workspace, name: VersionName | undefined): Promise<Version[][]> {
  const all: Version[][] = [];
  for (const document of name ? [workspace.checkDocument(name.document)] : workspace.documents()) {
    sound(await workspace.releases(document));
    const known = await editionsOf(workspace, document);
    for (const edition of name?.edition ? [checkEdition(document, name.edition, known)] : known)
      all.push(await versionsOf(workspace, document, edition));
  }
  return all;
}

const dateOf = (version: Version): string =>
  version.draft ? say("unreleased", "未リリース")[language] : (version.effective ?? "");
const identify = ({ document, edition, effective, draft }: Version) => ({
  document,
  edition: edition || null,
  effective: effective ?? null,
  released: !draft,
});

function releaseLines(versions: readonly Version[]): string[] {
  const rows = new Map<string, string[]>();
  for (const version of versions) {
    const key = `${version.document}\t${version.draft ? "~" : ""}${dateOf(version)}`;
    rows.set(key, [...(rows.get(key) ?? []), version.edition]);
  }
  return [...rows]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, editions]) => `${key.replace(/\t~?/, "  ")}  ${editions.join(", ")}`.trimEnd());
}

function eventLines({ version, place, comparison }: Event): string[] {
  const shown = (sign: string, side: Side | undefined): string[] =>
    side
      ? [
          `    ${sign} ${bracketed([...(side.block.label ? [{ text: side.block.label.text, changed: side.labelChanged }, { text: "　" }] : []), ...runsOf(side)])}`,
        ]
      : [];
  const changes: readonly Entry[] = comparison?.entries.filter(isChanged) ?? [];
  const kinds = [...new Set(changes.flatMap((entry) => entry.kinds))].map((kind) => say(kind, KIND_NAMES[kind]));
  const words = kinds.length ? kinds : [comparison ? say("renumbered", KIND_NAMES.renumbered) : say("first version", "最初の版")];
  return [
    `  ${dateOf(version)}  ${place ?? "―"}  ${words.map((word) => word[language]).join(", ")}`,
    ...changes.flatMap((entry) => [...shown("-", entry.old), ...shown("+", entry.new)]),
  ];
}

function histories(all: readonly Version[][], clause: string, date: string | undefined): Event[][] {
  let failure: unknown;
  const found = all.flatMap((versions) => {
    try {
      return [
        historyOf(
          versions,
          clause,
          date === undefined
            ? undefined
            : versions.findLastIndex((version) => !version.draft && (version.effective ?? "") <= date),
        ),
      ];
    } catch (error) {
      // Another edition may have the clause.
      if (!(error instanceof InputError)) throw error;
      failure = error;
      return [];
    }
  });
  if (!found.length) throw failure;
  return found;
}

export async function log(target: string | undefined, clause: string | undefined, options: OutputOptions): Promise<void> {
  const plan = planOutput(options, ["text", "json"]);
  const name = target === undefined ? undefined : parseVersionName(target);
  const all = await timelines(openWorkspace().workspace, name);
  if (!all.length)
    refuse(
      say("The workspace has no documents.", "ワークスペースに文書がありません。"),
      say("Add one with yakkan import.", "yakkan import で取り込んでください。"),
    );
  if (clause === undefined)
    return deliver(plan, (format) =>
      format === "json" ? toJson({ versions: all.flat().map(identify) }) : `${releaseLines(all.flat()).join("\n")}\n`,
    );
  const found = histories(all, clause, name?.date);
  return deliver(plan, (format) => {
    if (format === "text")
      return `${found.flatMap((events) => [spellVersionName(events[0]?.version ?? { document: "" }), ...events.flatMap(eventLines)]).join("\n")}\n`;
    return toJson({
      history: found.flat().map(({ version, place, comparison }) => ({
        ...identify(version),
        place: place ?? null,
        entries: comparison ? comparisonToJson(comparison, false, language).entries : [],
      })),
    });
  });
}
