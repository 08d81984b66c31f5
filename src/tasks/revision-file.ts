// Edit the fields of a revision's file. Only what differs is typed anew, and the result is read back.

import { refuse, say } from "../document/message.ts";
import type { Fields } from "../merge/tariff.ts";
import { withLineFeeds } from "../source/file-bytes.ts";
import { editYaml, sameData } from "../source/rewrite/yaml-edit.ts";
import { parseYaml, textOfFile } from "../source/yaml.ts";
import { openRevision } from "../timeline/revised-documents.ts";
import type { RevisionFields } from "../workspace/revision.ts";
import { afterChanges, type FileChange, type Workspace } from "../workspace/workspace.ts";

/** A YAML file's text, edited so that it holds what `change` makes of its data. */
export function editedYaml(source: string, file: string, change: (data: Fields) => Fields): string {
  const [text, restore] = withLineFeeds(source);
  const old = parseYaml(text, file).data as Fields;
  const now: Fields = JSON.parse(JSON.stringify(change(old)).normalize());
  // A value that cannot be changed within its quotes is typed anew with its whole field.
  const isChanged = ([field = ""]: readonly string[]): boolean => !sameData(old[field], now[field]);
  for (const respells of [() => false, isChanged]) {
    const edited = editYaml(text, old, now, respells);
    const back = parseYaml(edited, file);
    if (!back.findings.length && sameData(back.data, now)) return restore(edited);
  }
  return refuse(
    say("That cannot be written so that it is read back the same.", "この内容は、そのままの形では保存できません。"),
    say("Leave out any unusual signs, and try again.", "特殊な記号を除いて、もう一度お試しください。"),
    file,
  );
}

/** A field that is given as undefined is removed. What would not be a valid revision is refused. */
export function withRevisionFields(workspace: Workspace, name: string, fields: Partial<RevisionFields>): FileChange[] {
  const { file } = openRevision(workspace, name).yaml;
  const source = textOfFile(workspace.files.read(file) ?? "", file);
  const content = editedYaml(source, file, (data) => ({ ...data, ...fields }));
  const changes = content === source ? [] : [{ path: file, content }];
  openRevision(afterChanges(workspace, changes), name);
  return changes;
}
