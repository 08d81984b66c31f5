// Finds what a proposal changes in the words of a notice that come from no clause: revisions, retouch files, templates and
// settings.

import { readRetouches } from "../../compare/retouch/file.ts";
import { isPublic, isUnderline, mainClauseOf, type Retouch } from "../../compare/retouch/retouch.ts";
import { unlessRefused } from "../../document/message.ts";
import { type ChangedFile, contentOf, fileChanges } from "../../workspace/changed-files.ts";
import { REVISIONS, type Workspace } from "../../workspace/workspace.ts";

export type Fields = Readonly<Record<string, unknown>>;

export interface WordsChange extends ChangedFile {
  readonly kind: "revision" | "retouch" | "template" | "settings";
  /** The file's name, without its folder and extension. */
  readonly name: string;
  /** A template, or a file with a mistake on either side, has the one field `text`. */
  readonly old: Fields;
  readonly new: Fields;
}

const FILE_KINDS = [
  ["revision", `clauses/${REVISIONS}`, /\.ya?ml$/],
  ["retouch", `clauses/${REVISIONS}`, /\.json$/],
  ["template", "templates", /\.hbs$/],
  ["settings", "", /^yakkan\.yaml$/],
] as const;
/** The folder and the extension of a path: clauses/revisions/ and .yaml */
const AROUND_NAME = /^.*\/|\.\w+$/g;

/** The retouches that customers can see: public remarks, and those that shape the table. */
function retouchFields(retouches: readonly Retouch[]): Fields {
  const fields: Record<string, string[]> = {};
  for (const retouch of retouches) {
    if (!isPublic(retouch)) continue;
    const clause = mainClauseOf(retouch);
    const words = retouch.kind === "remark" ? retouch.text : isUnderline(retouch) ? retouch.words : clause?.text;
    fields[retouch.kind] = [...(fields[retouch.kind] ?? []), [clause?.place, words].filter(Boolean).join("：")];
  }
  return fields;
}

function fieldsOf(workspace: Workspace, kind: WordsChange["kind"], file: string, name: string): Fields | undefined {
  const bytes = workspace.files.read(file);
  if (kind === "template") return undefined;
  if (!bytes) return {};
  return unlessRefused(() => {
    if (kind === "retouch") return retouchFields(readRetouches(bytes, file));
    const { value, findings } = kind === "settings" ? workspace.settings() : workspace.revision(name);
    return findings.length ? undefined : { ...value, name: undefined, yaml: undefined };
  });
}

/** `builtIn` has the templates that serve where a workspace has none of its own. */
export function wordsChanges(base: Workspace, head: Workspace, builtIn: Workspace): WordsChange[] {
  const whole = (workspace: Workspace, file: string, kind: WordsChange["kind"]): Fields => ({
    text: contentOf(kind === "template" && !workspace.files.read(file) ? builtIn : workspace, file),
  });
  return FILE_KINDS.flatMap(([kind, folder, pattern]) =>
    fileChanges(base, head, folder, folder, pattern).map(({ file, change }) => {
      const name = file.replace(AROUND_NAME, "");
      const [old, now] = [base, head].map((workspace) => fieldsOf(workspace, kind, file, name));
      const sides = old && now ? { old, new: now } : { old: whole(base, file, kind), new: whole(head, file, kind) };
      return { file, change, kind, name, ...sides };
    }),
  );
}
