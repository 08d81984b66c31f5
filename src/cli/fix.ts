// Applies the edits of `check --fix` to a file's bytes, in the encoding that it has.

import iconv from "iconv-lite";
import { edited, type Reread, verifiedFix } from "../check/fix/verify.ts";
import type { Edit } from "../check/locate.ts";
import { conflictsOf } from "../check/rules/conflict.ts";
import { editedRelease } from "../check/rules/edited-release.ts";
import type { Text } from "../check/text.ts";
import { workingText } from "../check/working-text.ts";
import { distinct, type Finding } from "../document/finding.ts";
import { refuse, say } from "../document/message.ts";
import { decode } from "../read/decode.ts";
import { readDocument } from "../read/read.ts";
import { readTerms, unfilled } from "../source/terms.ts";
import { mistakesOf } from "../workspace/version.ts";
import { termsFile, Workspace } from "../workspace/workspace.ts";
import { tell } from "./console.ts";
import { readBytes, writeFiles } from "./files.ts";
import { changeWorkspace, type FileChange } from "./transaction.ts";
import { openWorkspace } from "./workspace.ts";

interface WorkspaceFix {
  /** By path. */
  readonly fixed: ReadonlyMap<string, { readonly content: Uint8Array; readonly edits: number }>;
  readonly left: readonly Finding[];
}

/** The bytes between the edits are copied, not encoded again: Shift_JIS has two spellings of some characters. */
function spliced(bytes: Uint8Array, edits: readonly Edit[], file: string): Uint8Array {
  const { text, encoding, mark } = decode(bytes);
  const encode = (piece: string): Uint8Array =>
    iconv.encodingExists(encoding) ? iconv.encode(piece, encoding) : new Uint8Array();
  const pieces = [bytes.subarray(0, mark)];
  let [from, offset] = [0, mark];
  for (const edit of edits) {
    const kept = encode(text.slice(from, edit.start)).length;
    pieces.push(bytes.subarray(offset, offset + kept), encode(edit.text));
    offset += kept + encode(text.slice(edit.start, edit.end)).length;
    from = edit.end;
  }
  const result = Buffer.concat([...pieces, bytes.subarray(offset)]);
  if (new TextDecoder(encoding).decode(result) === edited(text, edits)) return result;
  return refuse(
    say(`The fixes cannot be written in ${encoding}.`, `文字コード ${encoding} のままでは修正を書き込めません。`),
    say("Save the file as UTF-8, and run again.", "UTF-8 で保存し直してから、もう一度実行してください。"),
    file,
  );
}

function tellFixed(file: string, length: number): void {
  tell(say(`${file}: labels and citations corrected: ${length}.`, `${file}: 番号と引用を ${length} か所改めました。`));
}

/** A text with a conflict, or with mistakes in its bindings, editions or releases, is not touched. */
async function isFixable(workspace: Workspace, document: string, draft: string | undefined): Promise<boolean> {
  return (
    !!workspace.files.read(termsFile(document, draft)) &&
    !conflictsOf(workspace, document, draft).length &&
    !(await mistakesOf(workspace, document, draft)).length &&
    !(await editedRelease(workspace, document)).length
  );
}

/**
 * The changes that fix the working texts and drafts that `covers` accepts. Each document's own numbers are settled
 * first, and then the citations that the others make of them.
 */
export async function planWorkspaceFix(start: Workspace, covers: (file: string) => boolean): Promise<WorkspaceFix> {
  const left: Finding[] = [];
  const fixed = new Map<string, { readonly content: Uint8Array; readonly edits: number }>();
  for (const acrossDocuments of [false, true]) {
    const written = new Map(fixed);
    const workspace = written.size
      ? new Workspace({
          read: (path) => written.get(path)?.content ?? start.files.read(path),
          list: (folder) => start.files.list(folder),
        })
      : start;
    for (const document of workspace.documents()) {
      for (const draft of [undefined, ...workspace.drafts(document)]) {
        const path = termsFile(document, draft);
        if (!covers(path) || !(await isFixable(workspace, document, draft))) continue;
        const text = await workingText(workspace, document, draft);
        if (acrossDocuments && !text.views.some(({ across }) => across)) continue;
        const views = acrossDocuments
          ? text.views
          : text.views.map((view) => ({ ...view, across: view.across && { ...view.across, past: [] } }));
        const reread: Reread = async (source) => unfilled((await readTerms(source, path)).clauses);
        const { edits, findings } = await verifiedFix({ ...text, views }, reread);
        left.push(...findings);
        if (!edits.length) continue;
        const content = spliced(workspace.files.read(path) ?? new Uint8Array(), edits, path);
        fixed.set(path, { content, edits: edits.length + (fixed.get(path)?.edits ?? 0) });
      }
    }
  }
  return { fixed, left: distinct(left) };
}

/** Writes all of the fixes or none. Returns what was left to the author. */
export async function fixWorkspace(covers: (file: string) => boolean): Promise<readonly Finding[]> {
  let plan: WorkspaceFix = { fixed: new Map(), left: [] };
  await changeWorkspace(openWorkspace().root, async () => {
    const { workspace } = openWorkspace();
    for (const document of workspace.documents())
      if (
        covers(termsFile(document)) &&
        (await isFixable(workspace, document, undefined)) &&
        !(await workspace.releases(document)).value.length
      )
        tell(
          say(
            `${document} has no release to renumber against.`,
            `${document} はリリースがないため、番号の振り直しは行いません。`,
          ),
        );
    plan = await planWorkspaceFix(workspace, covers);
    return Array.from(plan.fixed, ([path, { content }]): FileChange => ({ path, content }));
  });
  for (const [file, { edits }] of plan.fixed) tellFixed(file, edits);
  return plan.left;
}

export async function fixFile(file: string, text: Text): Promise<readonly Finding[]> {
  const { source } = text;
  if (source === undefined)
    refuse(
      say("--fix rewrites only Markdown and plain text.", "--fix で書き換えられるのは Markdown とテキストだけです。"),
      say("Correct this file by hand, or import it first.", "手作業で改めるか、先に import で取り込んでください。"),
      file,
    );
  if (!text.views[0]?.before)
    refuse(
      say("--fix needs the text as it was before the amendment.", "--fix には変更前の本文が必要です。"),
      say(
        "Name it with --against OLD or --against HEAD:path.",
        "--against 変更前のファイル（または HEAD:パス）で指定してください。",
      ),
      file,
    );
  const { edits, findings } = await verifiedFix({ ...text, source }, async (fixed) => (await readDocument(fixed, file)).blocks);
  if (edits.length) {
    writeFiles([[file, spliced(readBytes(file), edits, text.name)]]);
    tellFixed(text.name, edits.length);
  }
  return findings;
}
