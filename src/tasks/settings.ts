// Edit the settings that every notice has in common.

import { stemOf } from "../exchange/masters/editions.ts";
import type { Fields } from "../merge/tariff.ts";
import { nameMadeOf } from "../source/names.ts";
import { textOfFile } from "../source/yaml.ts";
import { SETTINGS_FILE, type Settings } from "../workspace/settings.ts";
import { afterChanges, type FileChange, valueOrThrow, type Workspace } from "../workspace/workspace.ts";
import type { InputFile } from "./input.ts";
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

/** A house style that is chosen is copied here, so that it travels with the workspace. */
const HOUSE_FOLDER = "templates/";

/** Like `withSettings`, and `house` becomes the house style. With null there is none, and if it is undefined it stays. */
export function withHouseStyle(workspace: Workspace, fields: Partial<Settings>, house?: InputFile | null): FileChange[] {
  if (house === undefined) return withSettings(workspace, fields);
  const taken = workspace.files.list("templates").map(stemOf);
  const path = house ? `${HOUSE_FOLDER}${nameMadeOf(stemOf(house.name), taken, "ひな形")}.docx` : undefined;
  return [
    ...withSettings(workspace, { ...fields, reference_doc: path }),
    ...(house && path ? [{ path, content: house.content }] : []),
  ];
}
