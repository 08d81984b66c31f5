import { type Entry, isChanged, runsOf, type Side } from "../../compare/comparison.ts";
import { comparisonToJson } from "../../compare/json.ts";
import { InputError, refuse, say } from "../../document/message.ts";
import { KIND_NAMES } from "../../layout/summary.ts";
import { RELEASED, type Station, stationsOf, timeLineText } from "../../layout/time-line.ts";
import { parseVersionName, spellVersionName, type VersionName } from "../../records/names.ts";
import { internalRemarks, internalRemarksOn, type Remark } from "../../records/revision/remarks.ts";
import { type Event, historyOf, versionsOf } from "../../records/timeline/history.ts";
import { checkEdition, editionsOf, type Version } from "../../records/timeline/version.ts";
import { sound, type Workspace } from "../../records/workspace.ts";
import { bracketed } from "../../write/text.ts";
import { language, toJson } from "../console.ts";
import { deliver, type OutputOptions, planOutput } from "../output.ts";
import { today } from "../today.ts";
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

function timeLineJson(versions: readonly Version[], stations: readonly Station[]): object {
  const listed = (wanted: Station["status"]) =>
    stations
      .filter(({ status }) => status === wanted)
      .map(({ document, editions, effective, revision, why }) => ({
        document,
        editions: editions.filter(Boolean),
        effective: effective ?? null,
        revision: revision ?? null,
        ...(wanted === "superseded" && { why: why ?? null }),
      }));
  const described = (version: Version) => {
    const station = stations.find(
      ({ document, editions, effective, status }) =>
        document === version.document &&
        editions.includes(version.edition) &&
        (version.draft ? status === "unreleased" : effective === version.effective && RELEASED.includes(status)),
    );
    const corrections = station?.corrections?.filter(({ editions }) => editions.includes(version.edition)) ?? [];
    return { ...identify(version), status: station?.status, revision: station?.revision ?? null, corrections };
  };
  return { versions: versions.map(described), drafts: listed("draft"), superseded: listed("superseded") };
}

const remarkLine = ({ revision, key, text }: Remark): string =>
  `    ${say("internal remark", "社内向けの備考")[language]}  ${revision}  ${key}: ${text.trim().replaceAll("\n", " ")}`;
const remarksJson = (remarks: readonly Remark[]): object =>
  remarks.length ? { internal_remarks: remarks.map(({ revision, key, text }) => ({ revision, clause: key, text })) } : {};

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
  const { workspace } = openWorkspace();
  const all = await timelines(workspace, name);
  if (!all.length)
    refuse(
      say("The workspace has no documents.", "ワークスペースに文書がありません。"),
      say("Add one with yakkan import.", "yakkan import で取り込んでください。"),
    );
  if (clause === undefined) {
    const stations = await stationsOf(workspace, name, today());
    const remarks = workspace
      .revisions()
      .filter((one) => stations.some(({ revision }) => revision === one.name))
      .flatMap(internalRemarks);
    return deliver(plan, (format) =>
      format === "json"
        ? toJson({ ...timeLineJson(all.flat(), stations), ...remarksJson(remarks) })
        : timeLineText(stations, language) + remarks.map((remark) => `${remarkLine(remark).trimStart()}\n`).join(""),
    );
  }
  const found = histories(all, clause, name?.date);
  const remarksOn = ({ version, comparison }: Event): Remark[] =>
    comparison ? workspace.revisions().flatMap((revision) => internalRemarksOn(revision, version, comparison)) : [];
  return deliver(plan, (format) => {
    if (format === "text")
      return `${found.flatMap((events) => [spellVersionName(events[0]?.version ?? { document: "" }), ...events.flatMap((event) => [...eventLines(event), ...remarksOn(event).map(remarkLine)])]).join("\n")}\n`;
    return toJson({
      history: found.flat().map((event) => ({
        ...identify(event.version),
        place: event.place ?? null,
        entries: event.comparison ? comparisonToJson(event.comparison, false, language).entries : [],
        ...remarksJson(remarksOn(event)),
      })),
    });
  });
}
