// Applies the edits of `check --fix` to a file's bytes, in the encoding that it has.

import iconv from "iconv-lite";
import { edited } from "../check/fix/verify.ts";
import type { Edit } from "../check/locate.ts";
import { refuse, say } from "../document/message.ts";
import { decode } from "../read/decode.ts";

/** The bytes between the edits are copied, not encoded again: Shift_JIS has two spellings of some characters. */
export function spliced(bytes: Uint8Array, edits: readonly Edit[], file: string): Uint8Array {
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
