// Every release that changes an edition should have a revision, and so a notice.

import { item } from "../../document/document.ts";
import type { Finding } from "../../document/finding.ts";
import { say } from "../../document/message.ts";
import { spellVersionName } from "../../source/names.ts";
import { amendmentBetween, changesSomething } from "../../timeline/amendment/amendment.ts";
import { namesEdition } from "../../workspace/revision.ts";
import { editionsOf, releasedVersion, releasesOf } from "../../workspace/version.ts";
import type { RecordRule } from "../rule.ts";

export const unannouncedChange: RecordRule = async ({ workspace, document }) => {
  const findings: Finding[] = [];
  for (const edition of await editionsOf(workspace, document)) {
    const releases = await releasesOf(workspace, document, edition);
    releases.forEach((release, at) => {
      const { effective, file } = release;
      if (
        at === 0 ||
        workspace.revisions().some((revision) => revision.effective === effective && namesEdition(revision, document, edition))
      )
        return;
      const old = releasedVersion(workspace, document, item(releases, at - 1), edition);
      if (!changesSomething(amendmentBetween(workspace, old, releasedVersion(workspace, document, release, edition)))) return;
      const name = spellVersionName({ document, edition });
      const field = `documents: [${name}]`;
      findings.push({
        code: "unannounced-change",
        severity: "warning",
        path: [],
        file,
        line: 1,
        cause: say(
          `${name} changes on ${effective}, and no revision announces it.`,
          `${name} は ${effective} に変更されていますが、対応する改定ファイルがありません。`,
        ),
        remedy: say(
          `Add a file in clauses/revisions/ with "effective: ${effective}" and "${field}".`,
          `clauses/revisions/ に、effective: ${effective} と ${field} を書いたファイルを追加してください。`,
        ),
      });
    });
  }
  return findings;
};
