// A draft belongs to a revision that names its document and is not yet released. Any other draft would never be released.

import type { Finding } from "../../document/finding.ts";
import { type Message, say } from "../../document/message.ts";
import { documentsOf } from "../../workspace/revision.ts";
import { REVISIONS, termsFile, textFolder, type Workspace } from "../../workspace/workspace.ts";
import { atLine } from "../rule.ts";

export async function strayDraft(workspace: Workspace, document: string, draft: string): Promise<Finding[]> {
  const folder = textFolder(document, draft);
  const found = (cause: Message, remedy: Message): Finding[] =>
    atLine(termsFile(document, draft), 1, { code: "stray-draft", severity: "error", cause, remedy });
  const releases = (await workspace.releases(document)).value;
  const covering = workspace.revisions().filter((one) => documentsOf(one).includes(document));
  if (!workspace.revisionNames().includes(draft)) {
    const successors = covering.filter(
      ({ name, effective }) => !workspace.drafts(document).includes(name) && !releases.some((one) => one.effective === effective),
    );
    const [file, renamed] = [
      `clauses/${REVISIONS}/${draft}.yaml`,
      textFolder(document, (successors.length === 1 && successors[0]?.name) || "NAME"),
    ];
    return found(
      say(
        `This draft's revision, ${file}, has been renamed or deleted.`,
        `この草案の改定ファイル ${file} が、改名または削除されています。`,
      ),
      say(
        `Restore that file, or rename ${folder} to ${renamed}, or delete the folder if the draft is given up.`,
        `改定ファイルを元に戻すか、${folder} の名前を ${renamed} に改めてください。不要な草案であればフォルダーを削除します。`,
      ),
    );
  }
  const revision = workspace.revision(draft).value;
  if (revision && !covering.includes(revision))
    return found(
      say(`The revision ${draft} does not name ${document}.`, `改定 ${draft} の対象に ${document} は含まれていません。`),
      say(
        `Add it to "documents" in ${revision.yaml.file}, or delete ${folder}.`,
        `${revision.yaml.file} の documents に追加するか、${folder} を削除してください。`,
      ),
    );
  if (!releases.some((release) => release.revision === draft)) return [];
  return found(
    say(`${draft} has been released, and yet has a draft.`, `改定 ${draft} はリリース済みですが、草案も残っています。`),
    say(
      `Move ${folder} out of drafts/. To change the release, then run "yakkan withdraw ${draft}".`,
      `${folder} を drafts/ の外へ移してください。リリースを改めるときは、その後「yakkan withdraw ${draft}」を実行します。`,
    ),
  );
}
