// Edit the settings that every notice has in common.

import type { Fields } from "../merge/tariff.ts";
import { textOfFile } from "../source/yaml.ts";
import { SETTINGS_FILE, type Settings } from "../workspace/settings.ts";
import { afterChanges, type FileChange, valueOrThrow, type Workspace } from "../workspace/workspace.ts";
import { editedYaml } from "./revision-file.ts";

/** A field that is given as undefined is removed. What would not be valid is refused. */
export function withSettings(workspace: Workspace, fields: Partial<Settings>): FileChange[] {
  valueOrThrow(workspace.settings());
  const source = textOfFile(workspace.files.read(SETTINGS_FILE) ?? "", SETTINGS_FILE);
  const content = editedYaml(source, SETTINGS_FILE, (data): Fields => ({ ...data, ...fields }));
  const changes = content === source ? [] : [{ path: SETTINGS_FILE, content }];
  valueOrThrow(afterChanges(workspace, changes).settings());
  return changes;
}
