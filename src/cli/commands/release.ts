import { join } from "node:path";
import { checkRecord } from "../../check/check.ts";
import { isError } from "../../document/finding.ts";
import { InputError, refuse, say } from "../../document/message.ts";
import { configured } from "../../document/rules.ts";
import { checkDate, parseVersionName, spellVersionName } from "../../records/names.ts";
import { freeze } from "../../records/timeline/freeze.ts";
import { checkEdition, workingVersion } from "../../records/timeline/version.ts";
import { sound } from "../../records/workspace.ts";
import { tell, tellFindings, tellWritten } from "../console.ts";
import { writeFiles } from "../files.ts";
import { openWorkspace } from "../workspace.ts";

/** Terms that were published with such a slip must still be recorded as they are. */
const AS_PUBLISHED = ["unknown-reference", "caption-mismatch", "duplicate-number", "skipped-number", "look-alike-label"];

export async function release(
  targets: readonly string[],
  { effective, replace }: { readonly effective: string; readonly replace?: boolean },
): Promise<void> {
  const names = targets.map(parseVersionName);
  if (names.some((name) => name.date || name.document !== names[0]?.document)) {
    refuse(
      say("A release is of one document's working text.", "リリースできるのは、1 つの文書の作業中の本文です。"),
      say(
        "Name DOC, or editions of one DOC, without @DATE.",
        "文書名、または同じ文書のエディションを、@日付 なしで指定してください。",
      ),
    );
  }
  checkDate(effective);
  const { root, workspace } = openWorkspace();
  const document = workspace.checkDocument(names[0]?.document ?? "");
  const findings = configured(await checkRecord(workspace, document), sound(workspace.settings()).rules);
  const errors = findings.filter((finding) => isError(finding) && !AS_PUBLISHED.includes(finding.code));
  if (errors.length) throw new InputError([...errors, { cause: say("Nothing was released.", "リリースは行っていません。") }]);
  const known = [...workspace.params(document).tariffs.keys()];
  const editions = [
    ...new Set(names.flatMap(({ edition }) => (edition === undefined ? known : checkEdition(document, edition, known)))),
  ];
  const [path, content] = await freeze(workspace, { document, editions, effective, replace });
  writeFiles([[join(root, path), content]]);
  tellFindings(findings);
  for (const edition of editions) {
    const name = spellVersionName({ document, edition });
    if (!(await workingVersion(workspace, document, edition)).value.draft)
      tell(
        say(
          `${name} is unchanged since its last release, but for the date.`,
          `${name} は、日付のほかは前回のリリースから変わっていません。`,
        ),
      );
  }
  tellWritten(path);
}
