import { checkProposal } from "../../check/against-base.ts";
import { distinct, isError } from "../../document/finding.ts";
import { say } from "../../document/message.ts";
import { configured } from "../../document/rules.ts";
import { layOutReview } from "../../layout/review/review.ts";
import { shorten } from "../../layout/shorten.ts";
import { styleOf } from "../../layout/table/style.ts";
import { proposalOf } from "../../timeline/proposal/proposal.ts";
import { Workspace } from "../../workspace/workspace.ts";
import { nodeMarkdown, writeMarkdown } from "../../write/markdown.ts";
import { language } from "../console.ts";
import { commitOf, filesInCommit, gitText, refuseHistory } from "../git.ts";
import { deliver, type OutputOptions, planOutput, renderPage } from "../output.ts";
import { packaged } from "../root.ts";
import { today } from "../today.ts";
import { filesAt, openWorkspace } from "../workspace.ts";
import { findingsIn } from "./check.ts";

/** By this the workflow finds its own comment, to update it. */
const MARKER = "<!-- yakkan-review -->\n";
/** GitHub refuses a comment of more than 65,536 characters. */
const LONGEST_COMMENT = 65_000;

export async function review(options: OutputOptions & { readonly base: string }): Promise<number> {
  const plan = planOutput(options, ["markdown", "html", "xlsx"]);
  const { root, workspace } = openWorkspace();
  const commit =
    gitText(["merge-base", commitOf(options.base, root), commitOf("HEAD", root)], root) ??
    refuseHistory(
      say(`HEAD and ${options.base} have no history in common.`, `HEAD と ${options.base} に共通の履歴がありません。`),
      root,
    );
  const base = new Workspace(filesInCommit(commit, root));
  const proposal = await proposalOf(base, workspace, today(), new Workspace(filesAt(packaged(""))));
  const { style, rules } = workspace.settings().value;
  const sinceRelease = await findingsIn(workspace);
  const sinceBase = configured(await checkProposal(proposal, base, workspace), rules).filter(
    ({ code, file, line, column }) =>
      !sinceRelease.some((other) => other.code === code && other.file === file && other.line === line && other.column === column),
  );
  const findings = distinct([...sinceBase, ...sinceRelease]);
  const page = layOutReview({
    proposal,
    findings,
    base: `${options.base} (${commit.slice(0, 7)})`,
    style: styleOf(style),
    language,
  });
  await deliver(plan, (format) =>
    format === "markdown"
      ? MARKER + writeMarkdown(shorten(page, LONGEST_COMMENT, (node) => nodeMarkdown(node).length + 2, language))
      : renderPage(page, format),
  );
  return Number(findings.some(isError));
}
