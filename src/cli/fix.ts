// Applies the edits of `check --fix` to a file's bytes, in the encoding that it has.

import { join } from "node:path";
import iconv from "iconv-lite";
import { edited, type Reread, type Source, verifiedFix } from "../check/fix/verify.ts";
import type { Edit } from "../check/locate.ts";
import type { Text } from "../check/text.ts";
import { workingText } from "../check/working-text.ts";
import type { Finding } from "../document/finding.ts";
import { refuse, say } from "../document/message.ts";
import { decode } from "../read/decode.ts";
import { readDocument } from "../read/read.ts";
import { readTerms, unfilled } from "../records/text/terms.ts";
import { mistakesOf } from "../records/timeline/version.ts";
import { termsFile, type Workspace } from "../records/workspace.ts";
import { tell } from "./console.ts";
import { readBytes, writeFiles } from "./files.ts";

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

async function apply(path: string, text: Source, reread: Reread): Promise<readonly Finding[]> {
  const { edits, findings } = await verifiedFix(text, reread);
  if (!edits.length) return findings;
  writeFiles([[path, spliced(readBytes(path), edits, text.name)]]);
  tell(
    say(
      `${text.name}: labels and citations corrected: ${edits.length}.`,
      `${text.name}: 番号と引用を ${edits.length} か所改めました。`,
    ),
  );
  return findings;
}

/** Returns what was left to the author. A document with mistakes in its bindings or editions is not touched. */
export async function fixWorkspace(root: string, workspace: Workspace, documents: readonly string[]): Promise<Finding[]> {
  const left: Finding[] = [];
  for (const document of documents.filter((name) => workspace.files.read(termsFile(name)))) {
    const releases = await workspace.releases(document);
    if (
      (await mistakesOf(workspace, document)).length ||
      releases.findings.length ||
      releases.value.some((release) => !release.intact)
    )
      continue;
    if (!releases.value.length)
      tell(
        say(`${document} has no release to renumber against.`, `${document} はリリースがないため、番号の振り直しは行いません。`),
      );
    const file = termsFile(document);
    const reread: Reread = async (source) => unfilled((await readTerms(source, file)).clauses);
    left.push(...(await apply(join(root, file), await workingText(workspace, document), reread)));
  }
  return left;
}

export function fixFile(file: string, text: Text): Promise<readonly Finding[]> {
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
  return apply(file, { ...text, source }, async (fixed) => (await readDocument(fixed, file)).blocks);
}
