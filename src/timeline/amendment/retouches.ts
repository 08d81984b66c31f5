// Reads the retouch files that a revision names, and applies them to its amendments.

import { readRetouches } from "../../compare/retouch/file.ts";
import { LAPSED } from "../../compare/retouch/lapse.ts";
import type { Outcome, Retouch } from "../../compare/retouch/retouch.ts";
import { inFile, refuse, say } from "../../document/message.ts";
import { suggest } from "../../document/suggest.ts";
import { spellVersionName } from "../../source/names.ts";
import type { Revision } from "../../workspace/revision.ts";
import { compareVersions, type Version } from "../../workspace/version.ts";
import { REVISIONS, type Workspace } from "../../workspace/workspace.ts";
import type { Amendment } from "./amendment.ts";

/** A path that leaves the folder: /home/a.json, C:\a.json, ../a.json */
const ELSEWHERE = /^[\\/]|^\w:|(?:^|[\\/])\.\.(?:[\\/]|$)/;
const FOLDER = `clauses/${REVISIONS}/`;

export const retouchPath = (name: string): string =>
  FOLDER + name.replaceAll("\\", "/").replace(/^(?:\.\/)?(?:clauses\/revisions\/)?/, "");

/** The paths of the retouch files that a revision names, and that exist. */
export function retouchFilesOf({ files }: Workspace, { retouch = {} }: Revision): string[] {
  const names = (typeof retouch === "string" ? [retouch] : Object.values(retouch)).filter((name) => !ELSEWHERE.test(name));
  return [...new Set(names.map(retouchPath))].filter((path) => files.read(path));
}

export function retouchesIn(workspace: Workspace, name: string): readonly Retouch[] {
  const file = retouchPath(name);
  return workspace.once(`retouches ${file}`, () =>
    readRetouches(
      (ELSEWHERE.test(name) ? undefined : workspace.files.read(file)) ??
        refuse(
          say(`There is no retouch file "${name}" in ${FOLDER}.`, `${FOLDER} に手直しファイル「${name}」がありません。`),
          say(
            "Put it beside the revision, and give its name.",
            "改定ファイルと同じフォルダーに置き、その名前を指定してください。",
          ),
        ),
      file,
    ),
  );
}

/** The names under which a revision may give an edition a retouch file of its own. */
const namesOf = ({ document, edition }: Pick<Version, "document" | "edition">): string[] => [
  document,
  spellVersionName({ document, edition }),
];

/** The retouch files that apply to an edition, as the revision names them. */
export function retouchFilesFor({ retouch = {} }: Revision, version: Pick<Version, "document" | "edition">): string[] {
  return typeof retouch === "string"
    ? [retouch]
    : Object.entries(retouch).flatMap(([name, file]) => (namesOf(version).includes(name) ? file : []));
}

/** Each amendment as it was last retouched. The page asks again after every save, and mostly with the same retouches. */
const lastRetouched = new WeakMap<Amendment, { readonly key: string; readonly amendment: Amendment }>();

/** A retouch that lapses in one edition may be meant for another, so the comparison carries no warning: see `lapsedIn`. */
export function retouched(workspace: Workspace, revision: Revision, amendment: Amendment): Amendment {
  const retouches = [...new Set(retouchFilesFor(revision, amendment.new).flatMap((file) => retouchesIn(workspace, file)))];
  if (!retouches.length) return amendment;
  const [key, last] = [JSON.stringify(retouches), lastRetouched.get(amendment)];
  if (last?.key === key) return last.amendment;
  const comparison = compareVersions(amendment.old, amendment.new, { retouches });
  const result = {
    ...amendment,
    comparison: { ...comparison, findings: comparison.findings.filter(({ code }) => code !== LAPSED) },
  };
  lastRetouched.set(amendment, { key, amendment: result });
  return result;
}

export function withRetouches(workspace: Workspace, revision: Revision, amendments: Amendment[]): Amendment[] {
  const { retouch, yaml } = revision;
  if (retouch === undefined || !amendments.length) return amendments;
  const known = [...new Set(amendments.flatMap((amendment) => namesOf(amendment.new)))];
  try {
    for (const name of typeof retouch === "string" ? [] : Object.keys(retouch))
      if (!known.includes(name))
        refuse(say(`The revision changes no "${name}".`, `「${name}」は、この改定の対象ではありません。`), suggest(name, known));
    return amendments.map((amendment) => retouched(workspace, revision, amendment));
  } catch (error) {
    throw inFile(yaml.file, error, yaml.lineOf(["retouch"]));
  }
}

/** The retouches that apply in none of the amendments. */
export function lapsedIn(amendments: readonly Amendment[]): Outcome[] {
  const outcomes = new Map<string, Outcome>();
  for (const outcome of amendments.flatMap(({ comparison }) => comparison.retouched?.outcomes ?? [])) {
    // The amendments may have been retouched from different readings of one file.
    const key = JSON.stringify(outcome.retouch);
    if (!outcome.lapse || (outcomes.get(key) ?? { lapse: "missing" }).lapse === "missing") outcomes.set(key, outcome);
  }
  return [...outcomes.values()].filter(({ lapse }) => lapse);
}
