// The example to try: the starter's terms, with their release, and their amendment as an open draft.

import { addDays } from "../../../japanese/calendar.ts";
import { textOfFile } from "../../../source/yaml.ts";
import { readPackaged } from "../../../tasks/input.ts";
import { draft } from "../../../tasks/revision.ts";
import { paramsFile, termsFile, Workspace } from "../../../workspace/workspace.ts";
import { packaged } from "./packaged.ts";
import { filesOf, type Snapshot, withChanges } from "./snapshot.ts";

const DOCUMENT = "terms";
const REVISION = "clauses/revisions/2025-04-fees.yaml";
const COPIED = ["yakkan.yaml", termsFile(DOCUMENT), paramsFile(DOCUMENT), `clauses/${DOCUMENT}/versions/2024-04-01.json`];
/** The revision takes effect on the first of the month that is this many days away, which leaves time to announce it. */
const DAYS_AHEAD = 100;
const DAYS_OF_NOTICE = 40;

export async function exampleFiles(today: string): Promise<Snapshot> {
  const month = addDays(today, DAYS_AHEAD).slice(0, "2025-04".length);
  const revision = textOfFile(readPackaged(packaged, `templates/starter/${REVISION}`), REVISION)
    .replace(/^announced: .*/m, `announced: ${addDays(`${month}-01`, -DAYS_OF_NOTICE)}`)
    .replace(/^effective: .*/m, `effective: ${month}-01`);
  const copied = new Map(COPIED.map((path) => [path, readPackaged(packaged, `templates/starter/${path}`)]));
  const start = withChanges(copied, [{ path: `clauses/revisions/${month}.yaml`, content: revision }]);
  const drafted = withChanges(start, (await draft(new Workspace(filesOf(start)), { revision: month })).changes ?? []);
  // The starter has the amendment in its working text, and a new draft has the released words, so the two change places.
  const swapped = [termsFile, paramsFile].flatMap((file) => [
    { path: file(DOCUMENT), content: drafted.get(file(DOCUMENT, month)) },
    { path: file(DOCUMENT, month), content: drafted.get(file(DOCUMENT)) },
  ]);
  return withChanges(drafted, swapped);
}
