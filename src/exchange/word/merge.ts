// A Word file that has come back, merged into the working text or a draft: the files to write, and the report.

import type { Document } from "../../document/document.ts";
import { inFile, type Message, refuse, say } from "../../document/message.ts";
import { suggest } from "../../document/suggest.ts";
import { SHARED_BY_CHANCE } from "../../merge/identity.ts";
import { binaryFormatOf } from "../../read/format.ts";
import { digestOf } from "../../read/inline-text.ts";
import { readDocument } from "../../read/read.ts";
import { Archive } from "../../read/word/archive.ts";
import { parsePart } from "../../read/word/xml.ts";
import { parseVersionName, spellVersionName, type VersionName } from "../../source/names.ts";
import { textOfFile } from "../../source/yaml.ts";
import { own, type Tariff } from "../../tariff/tariff.ts";
import { rewritten, sourcesOf, textOf, writeSources } from "../../timeline/texts.ts";
import { bindWorking, checkEdition, versionOf } from "../../workspace/version.ts";
import { type FileChange, textFolder, type Workspace } from "../../workspace/workspace.ts";
import { rebind } from "./rebind.ts";
import { type Left, type MergeReport, whereIs } from "./report.ts";
import { likenessOf, paired, sheetOf, withoutFrontMatter } from "./sheet.ts";
import { type Sent, type Stamp, sentBy, sentOf, stampedAs } from "./stamp.ts";
import { mergeValues } from "./values.ts";
import { describeWording, mergeWording } from "./wording.ts";

export interface Merging {
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly into: string;
  /** The version that was sent, if the file does not say. */
  readonly base?: string;
}

export interface MergePlan {
  readonly changes: readonly FileChange[];
  readonly report: MergeReport;
}

type Target = VersionName & { readonly edition: string };

/** What the returned file is called in a conflict mark. Its own name might read as Markdown there. */
const THEIRS = "Word";

function stampIn({ bytes }: Merging): Stamp {
  if (binaryFormatOf(bytes) !== "docx")
    refuse(
      say("This is not a Word file.", "Word 文書ではありません。"),
      say("Give the .docx file that came back.", "返送された .docx ファイルを指定してください。"),
    );
  const { children } = parsePart(new Archive(bytes), "docProps/custom.xml");
  return Object.fromEntries(children.map(({ attributes, children: [value] }) => [attributes.name, value?.text ?? ""]));
}

function targetOf(workspace: Workspace, into: string, from: VersionName | undefined): Target {
  const name = parseVersionName(into);
  const [document, { revision }] = [workspace.checkDocument(name.document), name];
  if (name.date)
    refuse(
      say(`${into} is a release, which is never edited.`, `${into} はリリースのため、編集できません。`),
      say(
        "Leave out @DATE for the working text, or name a draft with @REVISION.",
        "作業中の本文は @日付 を付けずに、草案は @改定名 で指定してください。",
      ),
    );
  if (revision !== undefined && !workspace.drafts(document).includes(revision))
    refuse(
      say(`${document} has no draft for ${revision}.`, `${document} には、改定 ${revision} の草案がありません。`),
      suggest(
        revision,
        workspace.drafts(document),
        say(`Start one with "yakkan draft ${revision}".`, `「yakkan draft ${revision}」で作成してください。`),
      ),
    );
  const editions = [...workspace.params(document, revision).tariffs.keys()];
  const implied = from?.document === document ? from.edition : undefined;
  return { document, revision, edition: checkEdition(document, name.edition ?? implied, editions) };
}

function byNamingBase({ document, edition }: Target): Message {
  const version = spellVersionName({ document, edition });
  return say(
    `Name the version that was sent: --base ${version}@DATE for a release, or --base ${version} if the working text has not changed since.`,
    `送付した版を指定してください。リリースなら --base ${version}@日付、送付後に変更していない作業中の本文なら --base ${version} です。`,
  );
}

async function sentFor(workspace: Workspace, target: Target, { base }: Merging, stamp: Stamp): Promise<Sent> {
  const { document, edition } = target;
  const wanted = spellVersionName({ document, edition });
  if (base !== undefined) {
    const name = parseVersionName(base);
    const version = await versionOf(workspace, { ...name, edition: name.edition ?? (edition || undefined) });
    if (version.document !== document || version.edition !== edition)
      refuse(say(`${base} is not a version of ${wanted}.`, `${base} は ${wanted} の版ではありません。`), byNamingBase(target));
    return sentOf(workspace, version);
  }
  const from = stampedAs(stamp);
  if (from !== undefined && from.normalize("NFC") !== wanted.normalize("NFC"))
    refuse(
      say(
        `This file was written from ${from}, not from ${wanted}.`,
        `このファイルは ${wanted} ではなく、${from} から出力されたものです。`,
      ),
      say(
        `Merge it with --into ${from}. If that has been renamed, name the version that was sent with --base.`,
        `--into ${from} を指定してください。名前を変更した場合は、送付した版を --base で指定します。`,
      ),
    );
  const cause = from
    ? say(
        "What was sent cannot be told: the file's record of it is damaged, or is of a release that this workspace lacks.",
        "送付時の本文を特定できません。ファイル内の記録が壊れているか、該当するリリースがこのワークスペースにありません。",
      )
    : say(
        "What was sent cannot be told: yakkan did not write this file, or its properties have been removed.",
        "送付時の本文を特定できません。yakkan が出力したファイルではないか、プロパティが削除されています。",
      );
  return (await sentBy(workspace, stamp, document, edition)) ?? refuse(cause, byNamingBase(target));
}

function asidesOf({ blocks, leftOut = [] }: Document): Pick<MergeReport, "comments" | "left"> {
  const placed = leftOut
    // Words that are only set in a way that the reader does not know have been read, and are merged like any others.
    .filter(({ kind, words, block = -1 }) => kind !== "unknown" || !words || !blocks[block]?.text.includes(words))
    .map(({ kind, words, block = 0 }) => ({ kind, words, place: whereIs(blocks, Math.max(0, block)) }));
  return {
    comments: placed.filter(({ kind }) => kind === "comment"),
    left: placed
      .filter(({ kind }) => !["comment", "margin", "position"].includes(kind))
      .map(({ place, words }): Left => ({ why: "not-text", place, now: words })),
  };
}

/** Edits that were applied are seen to be there. Those that were in conflict may have been turned down, which only this tells. */
const recordFile = (document: string): string => `${textFolder(document)}/merged.txt`;

async function plan(workspace: Workspace, merging: Merging): Promise<MergePlan> {
  const stamp = stampIn(merging);
  const document = await readDocument(merging.bytes, merging.file);
  const from = merging.base ?? stampedAs(stamp);
  const target = targetOf(workspace, merging.into, from === undefined ? undefined : parseVersionName(from));
  const { document: name, edition, revision } = target;
  const sent = await sentFor(workspace, target, merging, stamp);
  const params = workspace.params(name, revision);
  const tariff = params.tariffs.get(edition) as Tariff;
  const sheet = sheetOf(sent, tariff);
  const pairing = paired(sheet, withoutFrontMatter(sheet, document.blocks));
  const into = spellVersionName(target);
  if (likenessOf(pairing) < SHARED_BY_CHANCE)
    refuse(
      say(
        `This is not ${into}: it has little in common with what was sent.`,
        `送付した本文との共通部分が少なく、${into} の文書とは認められません。`,
      ),
      say(
        "Check that it is the file you meant. A new document is brought in with yakkan import.",
        "指定したファイルが正しいか確認してください。新しい文書は yakkan import で取り込みます。",
      ),
    );
  const returned = rebind(sent, sheet, pairing, tariff);
  const names = { ours: revision ?? "terms.md", theirs: THEIRS };
  const asides = asidesOf(document);
  const told = { into, edition, names, comments: asides.comments, left: [...returned.left, ...asides.left] };

  const entry = `${digestOf(JSON.stringify([sent, returned.clauses, returned.sightings]))} ${into}`;
  const path = recordFile(name);
  const record = textOfFile(workspace.files.read(path) ?? "", path);
  if (record.split(/\r?\n/).includes(entry))
    return { changes: [], report: { ...told, clauses: [], renumbered: 0, values: [], conflicts: [], recordedIn: path } };

  const { clauses } = await textOf(workspace, name, revision);
  const wording = mergeWording(sent.clauses, returned.clauses, clauses, edition, names);
  const values = mergeValues(params, edition, returned.sightings, names);
  const conflicts = [...wording.conflicts, ...values.conflicts];
  const sources = await rewritten(sourcesOf(workspace, name, revision), { clauses: wording.clauses, tariffs: values.tariffs });
  const { shown } = (await bindWorking(workspace, name, edition, undefined, revision)).value;
  const show = (binding: string): string => {
    const filling = own(sent.shown, binding) ?? own(shown, binding);
    return typeof filling === "string" ? filling : filling && "text" in filling ? filling.text : `{{${binding}}}`;
  };
  const others = [...params.tariffs.keys()].filter((other) => other !== edition);
  return {
    changes: [
      ...writeSources(workspace, name, sources, revision),
      ...(conflicts.length ? [{ path, content: `${record}${entry}\n` }] : []),
    ],
    report: {
      ...told,
      ...describeWording(clauses, wording, others, show),
      isOutOfStep: !wording.isInStep && !wording.conflicts.length,
      values: values.applied,
      left: [...values.left, ...told.left],
      conflicts,
    },
  };
}

export async function planMerge(workspace: Workspace, merging: Merging): Promise<MergePlan> {
  try {
    return await plan(workspace, merging);
  } catch (error) {
    throw inFile(merging.file, error);
  }
}
