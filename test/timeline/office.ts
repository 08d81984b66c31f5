// A workspace in memory, on which plans are carried out as the commands would.
import { expect } from "vitest";
import { parseVersionName } from "../../src/source/names.ts";
import { amendmentsOf, isSubstantive } from "../../src/timeline/amendment/amendment.ts";
import { planCorrection } from "../../src/timeline/correct.ts";
import { planDraft, planDraftUpdate } from "../../src/timeline/draft.ts";
import { planPostponement } from "../../src/timeline/postpone.ts";
import { planRevisionRelease } from "../../src/timeline/release-revision.ts";
import { planRelease } from "../../src/timeline/release-working.ts";
import { planWithdrawal } from "../../src/timeline/withdraw.ts";
import { versionOf } from "../../src/workspace/version.ts";
import { filesIn, lines, root, workspaceOf } from "../support.ts";

export const TERMS = "clauses/club/terms.md";
export const PARAMS = "clauses/club/params.yaml";
export const draftOf = (name, file = "terms.md") => `clauses/club/drafts/${name}/${file}`;
const isRelease = (path) => /\/versions\/.*\.json$/.test(path);

export const frozen = (name) =>
  Object.fromEntries(
    Object.entries(filesIn(`${root}test/fixtures/${name}`)).map(([path, bytes]) => [
      path,
      Buffer.from(bytes, "latin1").toString(),
    ]),
  );

/** It starts as the first published yakkan left it, with releases of 2023-04-01 and 2024-04-01. */
export function office(start = frozen("club")) {
  const files = { ...start };
  const open = () => workspaceOf({ ...files });
  const releases = () =>
    Object.keys(files)
      .filter(isRelease)
      .map((path) => files[path]);
  async function run(plan) {
    const before = releases();
    for (const { path, content } of await plan(open())) {
      if (content === undefined) delete files[path];
      else files[path] = content;
    }
    expect(releases(), "no release is destroyed").toEqual(expect.arrayContaining(before));
  }
  const spelt = (block) => [block.label?.text, block.text].filter(Boolean).join(" ");
  return {
    files,
    open,
    edit(path, from, to) {
      expect(files[path]).toMatch(from);
      files[path] = files[path].replace(from, to);
    },
    revision(name, effective, documents = "club", ...more) {
      files[`clauses/revisions/${name}.yaml`] = lines(
        "title: お知らせ",
        "announced: 2024-12-01",
        `effective: ${effective}`,
        `documents: [${documents}]`,
        "reason: 見直しのため。",
        ...more,
      );
    },
    draft: (name) => run((workspace) => planDraft(workspace, name)),
    update: (name) => run((workspace) => planDraftUpdate(workspace, name)),
    release: (name, options = {}) => run((workspace) => planRevisionRelease(workspace, name, options)),
    freeze: (effective, options = {}) =>
      run((workspace) => planRelease(workspace, { document: "club", editions: ["east", "west"], effective, ...options })),
    withdraw: (name, options = {}) => run((workspace) => planWithdrawal(workspace, name, options)),
    postpone: (name, day, options = {}) => run((workspace) => planPostponement(workspace, name, day, options)),
    correct: (version, wrong, right, clause = undefined) =>
      run(async (workspace) => (await planCorrection(workspace, { version, wrong, right, clause, reason: "誤記" })).changes),
    /** Drafts a revision, with one edit. */
    async amend(name, effective, from, to, documents = "club") {
      this.revision(name, effective, documents);
      await this.draft(name);
      this.edit(draftOf(name), from, to);
    },
    show: async (name) => (await versionOf(open(), parseVersionName(name))).text.blocks.map(spelt).join("\n"),
    /** The new text of what a revision's notice tells, for one edition. Renumberings and the date aside. */
    async told(name, edition = "east") {
      const workspace = open();
      const amendment = (await amendmentsOf(workspace, workspace.revision(name).value)).find(
        (one) => one.new.edition === edition,
      );
      return (amendment?.comparison.entries ?? [])
        .filter((entry) => isSubstantive(entry) && entry.kinds.join() !== "renumbered")
        .map((entry) => entry.new?.block.text ?? `- ${entry.old.block.text}`);
    },
  };
}
