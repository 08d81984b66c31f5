// Merges a returned Word file into the working text or a draft. The result is the files to write, and a report.

import type { Document } from "../../document/document.ts";
import { inFile, refuse, say } from "../../document/message.ts";
import { SHARED_BY_CHANCE } from "../../merge/identity.ts";
import { binaryFormatOf } from "../../read/format.ts";
import { digestOf } from "../../read/inline-text.ts";
import { readDocument } from "../../read/read.ts";
import { Archive } from "../../read/word/archive.ts";
import { parsePart } from "../../read/word/xml.ts";
import { spellVersionName, type VersionName } from "../../source/names.ts";
import { textOfFile } from "../../source/yaml.ts";
import { own, type Tariff } from "../../tariff/tariff.ts";
import { rewritten, sourcesOf, textOf, writeSources } from "../../timeline/texts.ts";
import { workingBindings } from "../../workspace/version.ts";
import { type FileChange, textFolder, type Workspace } from "../../workspace/workspace.ts";
import { rebind } from "./rebind.ts";
import { type MergeReport, type UnappliedEdit, whereIs } from "./report.ts";
import { paired, sentBlocksOf, sharedFraction, withoutFrontMatter } from "./sent-blocks.ts";
import { type Stamp, stampedAs } from "./stamp.ts";
import { findSentText, type MergeRequest, targetOf } from "./target.ts";
import { mergeValues } from "./values.ts";
import { describeWording, mergeWording } from "./wording.ts";

export interface MergePlan {
  readonly changes: readonly FileChange[];
  readonly report: MergeReport;
}

/** The name of the returned file in a conflict mark. Its real name is not used, because it might be read as Markdown there. */
const THEIRS = "Word";

function stampIn({ bytes }: Pick<MergeRequest, "bytes">): Stamp {
  if (binaryFormatOf(bytes) !== "docx")
    refuse(
      say("This is not a Word file.", "Word 文書ではありません。"),
      say("Give the .docx file that came back.", "返送された .docx ファイルを指定してください。"),
    );
  const { children } = parsePart(new Archive(bytes), "docProps/custom.xml");
  return Object.fromEntries(children.map(({ attributes, children: [value] }) => [attributes.name, value?.text ?? ""]));
}

/** The text that a Word file was written from, if it says so. */
export const returnedFrom = (bytes: Uint8Array): VersionName | undefined => stampedAs(stampIn({ bytes }));

function commentsAndNonText({ blocks, leftOut = [] }: Document): Pick<MergeReport, "comments" | "left"> {
  const placed = leftOut
    // Text that merely has formatting unknown to the reader was still read. It is merged like any other, and needs no report.
    .filter(({ kind, words, block = -1 }) => kind !== "unknown" || !words || !blocks[block]?.text.includes(words))
    .map(({ kind, words, block = 0 }) => ({ kind, words, place: whereIs(blocks, Math.max(0, block)) }));
  return {
    comments: placed.filter(({ kind }) => kind === "comment"),
    left: placed
      .filter(({ kind }) => !["comment", "margin", "position", "emphasis", "link", "anchor"].includes(kind))
      .map(({ place, words }): UnappliedEdit => ({ why: "not-text", place, now: words })),
  };
}

/**
 * The file that lists the merges that marked conflicts. An applied edit can be seen in the text, but an edit that was in
 * conflict may since have been rejected. Only this record keeps a second merge from marking it again.
 */
export const recordFile = (document: string): string => `${textFolder(document)}/merged.txt`;

async function plan(workspace: Workspace, request: MergeRequest): Promise<MergePlan> {
  const { onStep } = request;
  onStep?.(say("Reading the Word file…", "Word 文書を読み込んでいます…"));
  const stamp = stampIn(request);
  const document = await readDocument(request.bytes, request.file);
  const target = await targetOf(workspace, request, stamp);
  const { document: name, edition, revision } = target;
  onStep?.(say("Comparing it with what was sent…", "送付した本文と比較しています…"));
  const sent = await findSentText(workspace, request, target, stamp);
  const params = workspace.params(name, revision);
  const tariff = params.tariffs.get(edition) as Tariff;
  const sentBlocks = sentBlocksOf(sent, tariff);
  const pairing = paired(sentBlocks, withoutFrontMatter(sentBlocks, document.blocks));
  const into = spellVersionName(target);
  if (sharedFraction(pairing) < SHARED_BY_CHANCE)
    refuse(
      say(
        `This is not ${into}: it has little in common with what was sent.`,
        `送付した本文との共通部分が少なく、${into} の文書とは認められません。`,
      ),
      say(
        "Check that it is the file you meant. A new document is not merged, but imported.",
        "指定したファイルが正しいか確認してください。新しい文書は、merge ではなく import で取り込みます。",
      ),
    );
  const returned = rebind(sent, sentBlocks, pairing, tariff);
  const names = { ours: revision ?? "terms.md", theirs: THEIRS };
  const extras = commentsAndNonText(document);
  const commonReport = {
    into,
    folder: textFolder(name, revision),
    edition,
    names,
    comments: extras.comments,
    left: [...returned.unapplied, ...extras.left],
  };

  const entry = (): string => `${digestOf(JSON.stringify([sent, returned.clauses, returned.occurrences]))} ${into}`;
  const path = recordFile(name);
  const record = textOfFile(workspace.files.read(path) ?? "", path);
  if (record !== "" && record.split(/\r?\n/).includes(entry()))
    return {
      changes: [],
      report: { ...commonReport, clauses: [], renumbered: 0, values: [], conflicts: [], blended: [], recordedIn: path },
    };

  onStep?.(say("Merging the edits…", "修正を反映しています…"));
  const present = await textOf(workspace, name, revision);
  const { clauses } = present;
  const wording = mergeWording(sent.clauses, returned.clauses, clauses, edition, names);
  const values = mergeValues(params, edition, returned.occurrences, names);
  const conflicts = [...wording.conflicts, ...values.conflicts];
  onStep?.(say("Writing the text…", "本文を書き換えています…"));
  const merged = { clauses: wording.clauses, tariffs: values.tariffs };
  const sources = await rewritten(sourcesOf(workspace, name, revision), merged, present);
  const { shown } = (await workingBindings(workspace, name, edition, undefined, revision)).value;
  const show = (binding: string): string => {
    const filling = own(sent.shown, binding) ?? own(shown, binding);
    return typeof filling === "string" ? filling : filling && "text" in filling ? filling.text : `{{${binding}}}`;
  };
  const others = [...params.tariffs.keys()].filter((other) => other !== edition);
  return {
    changes: [
      ...writeSources(workspace, name, sources, revision),
      ...(conflicts.length ? [{ path, content: `${record}${entry()}\n` }] : []),
    ],
    report: {
      ...commonReport,
      ...describeWording(clauses, wording, others, show),
      isOutOfStep: !wording.isInStep && !wording.conflicts.length,
      values: values.applied,
      left: [...values.unapplied, ...commonReport.left],
      conflicts,
    },
  };
}

export async function planMerge(workspace: Workspace, request: MergeRequest): Promise<MergePlan> {
  try {
    return await plan(workspace, request);
  } catch (error) {
    throw inFile(request.file, error);
  }
}
