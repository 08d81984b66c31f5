// Say what is in force, which revisions are open, and what the next step of each is.

import { item } from "../document/document.ts";
import { isError } from "../document/finding.ts";
import { groupsOf } from "../document/grouping.ts";
import { type Language, type Message, say } from "../document/message.ts";
import { commandLine } from "../source/command-line.ts";
import { type OpenRevision, openRevisions, type Stage } from "../timeline/stages.ts";
import { editionsOf, releasesOf, workingVersion } from "../workspace/version.ts";
import { type Files, readable, termsFile, type Workspace } from "../workspace/workspace.ts";
import { printable } from "../write/escape.ts";
import { findingsIn } from "./check.ts";
import { destinationsOf, type OutputRequest, present } from "./output.ts";
import type { Result } from "./result.ts";

export interface StatusRequest extends OutputRequest {
  readonly today: string;
  readonly language: Language;
}

export const STAGE_NAMES: Readonly<Record<Stage, Message>> = {
  broken: say("has errors", "エラーあり"),
  "not-drafted": say("no draft yet", "草案は未作成"),
  unedited: say("draft not yet edited", "草案は未編集"),
  behind: say("draft lacks an earlier release", "先に確定した改定が草案に未反映"),
  drafted: say("being drafted", "作成中"),
  released: say("released, not yet announced", "確定済み・告知前"),
  announced: say("announced, not yet in force", "告知済み・実施前"),
};

interface Step {
  readonly words: Message;
  readonly command?: string;
}

function nextStep({ name, revision, stage, drafted }: OpenRevision): Step {
  const step = (en: string, ja: string, ...words: string[]): Step => ({
    words: say(en, ja),
    command: words.length ? commandLine(...words) : undefined,
  });
  const drafts = drafted.map((document) => termsFile(document, name));
  switch (stage) {
    case "broken":
      return step("Mend the errors", "エラーを直す", "check");
    case "not-drafted":
      return step("Start its draft", "草案を作る", "draft", name);
    case "unedited":
      return step(`Edit ${drafts.join(", ")}`, `${drafts.join("、")} を編集する`);
    case "behind":
      return step("Bring the draft up to date", "草案に取り込む", "draft", name, "--update");
    case "drafted":
      return step("See what it will change", "確定する内容を確かめる", "release", "--revision", name, "--dry-run");
    case "released":
      return step(
        `Send the notice on ${revision?.announced}`,
        `${revision?.announced} にお知らせを出す`,
        "notice",
        name,
        "-o",
        `${name}.docx`,
      );
    case "announced":
      return step(
        `Build the site again on ${revision?.effective}`,
        `${revision?.effective} に公開サイトを作り直す`,
        "build",
        "--public",
      );
  }
}

/** Editions of a document that stand alike. */
interface InForce {
  readonly document: string;
  readonly editions: readonly string[];
  readonly in_force: string | null;
  readonly later: readonly string[];
  /** The working text differs from the latest release. */
  readonly edited: boolean;
}

async function inForceOf(workspace: Workspace, document: string, today: string): Promise<InForce[]> {
  const each: InForce[] = [];
  for (const edition of await editionsOf(workspace, document)) {
    const days = (await releasesOf(workspace, document, edition)).map(({ effective }) => effective);
    const working =
      workspace.editions(document).includes(edition) && (await readable(() => workingVersion(workspace, document, edition)));
    each.push({
      document,
      editions: edition ? [edition] : [],
      in_force: days.findLast((day) => day <= today) ?? null,
      later: days.filter((day) => day > today),
      edited: !!working && working.value.draft,
    });
  }
  const alike = groupsOf(each, (one) => JSON.stringify({ ...one, editions: undefined }));
  return alike.map((group) => ({ ...item(group, 0), editions: group.flatMap(({ editions }) => editions) }));
}

function describeInForce({ document, editions, in_force: day, later, edited }: InForce, today: string): Message {
  const first = commandLine("release", document, "--effective", today);
  const parts = [
    day ? say(`in force since ${day}`, `${day} から実施中`) : say("not yet in force", "実施前"),
    ...later.map((date) => say(`released for ${date}`, `${date} 実施の版を確定済み`)),
    ...(edited && (day || later.length) ? [say("the working text has unreleased edits", "作業中の本文に未確定の変更あり")] : []),
    ...(day || later.length
      ? []
      : [say(`record its first version, with its own date: ${first}`, `実施日を指定して最初の版を確定する：${first}`)]),
  ];
  const name = [document, editions.join(", ")].filter(Boolean).join("  ");
  return say(`  ${name}  ${parts.map(({ en }) => en).join("; ")}`, `  ${name}  ${parts.map(({ ja }) => ja).join("、")}`);
}

function describeOpen(open: OpenRevision): Message[] {
  const { name, revision, stage } = open;
  const [{ words, command }, { en, ja }] = [nextStep(open), STAGE_NAMES[stage]];
  const head = [name, revision?.effective].filter(Boolean).join("  ");
  return [
    say(`  ${head}  ${en}`, `  ${head}  ${ja}`),
    say(`      Next: ${words.en}${command ? `: ${command}` : "."}`, `      次は、${words.ja}${command ? `：${command}` : "。"}`),
  ];
}

const NO_REVISION = say(
  "  None. To amend the terms, write a file in clauses/revisions/, and ask for the status again.",
  "  ありません。改定するときは clauses/revisions/ に改定ファイルを作り、もう一度 status を実行してください。",
);

export async function status(workspace: Workspace, packaged: Files, request: StatusRequest): Promise<Result> {
  const { today, language } = request;
  const destinations = destinationsOf(request, ["text", "json"]);
  const findings = await findingsIn(workspace, packaged);
  const documents = (await Promise.all(workspace.documents().map((document) => inForceOf(workspace, document, today)))).flat();
  const open = await openRevisions(workspace, today, findings);
  const errors = findings.filter(isError).length;
  const warnings = findings.length - errors;
  const lines = [
    say(`Documents, on ${today}:`, `文書（${today} 時点）`),
    ...documents.map((one) => describeInForce(one, today)),
    say("Open revisions:", "進行中の改定"),
    ...(open.length ? open.flatMap(describeOpen) : [NO_REVISION]),
    ...(findings.length
      ? [
          say(
            `Errors: ${errors}. Warnings: ${warnings}. "yakkan check" lists them.`,
            `エラー ${errors} 件、警告 ${warnings} 件。「yakkan check」で確認できます。`,
          ),
        ]
      : []),
  ];
  const revisions = open.map((one) => {
    const { words, command = null } = nextStep(one);
    const { announced = null, effective = null } = one.revision ?? {};
    return { name: one.name, announced, effective, stage: one.stage, next: { step: words[language], command } };
  });
  const json = { format: "yakkan.status/1", today, documents, revisions, errors, warnings };
  const text = printable(lines.map((line) => `${line[language]}\n`).join(""));
  return present(destinations, (format) => (format === "json" ? { json } : { text }));
}
