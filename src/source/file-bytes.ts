// Changes a text file and keeps its encoding, its byte order mark and its line endings.

import { refuse, say } from "../document/message.ts";
import { type Replacement, replaced } from "../japanese/range.ts";
import { decode } from "../read/decode.ts";

/** The line ending that a text uses throughout. A text that mixes several counts as using line feeds. */
function lineEndingOf(text: string): string {
  const [first = "\n", another] = new Set(text.match(/\r\n?|\n/g));
  return another ? "\n" : first;
}

/** Gives a file's text with plain line feeds, and a function that restores its own line endings and byte order mark. */
export function withLineFeeds(source: string): readonly [text: string, restore: (text: string) => string] {
  const mark = source.startsWith("\ufeff") ? "\ufeff" : "";
  const ending = lineEndingOf(source);
  return [source.slice(mark.length).replaceAll(ending, "\n"), (text) => mark + text.replaceAll("\n", ending)];
}

/** The bytes of each character in Shift_JIS or EUC-JP. JavaScript can only decode these, so every short sequence is tried. */
function characterTable(encoding: string): Map<string, readonly number[]> {
  const bytes = [...Array(256).keys()];
  const pairs = bytes.slice(0x80).flatMap((lead) => bytes.map((trail) => [lead, trail]));
  const triples = encoding === "euc-jp" ? pairs.map((pair) => [0x8f, ...pair]) : [];
  const decoder = new TextDecoder(encoding);
  // Of two sequences for one character, the first is the usual one, and so is entered last.
  const sequences = [...bytes.map((byte) => [byte]), ...pairs, ...triples].reverse();
  return new Map(sequences.map((sequence) => [decoder.decode(Uint8Array.from(sequence)), sequence]));
}

/** The encoder leaves out a character that the encoding lacks. */
function encoderOf(encoding: string): (text: string) => Uint8Array {
  if (encoding === "utf-8") return (text) => new TextEncoder().encode(text);
  const table = encoding.startsWith("utf-16") ? undefined : characterTable(encoding);
  const bytesOf = (unit: string): readonly number[] => {
    if (table) return table.get(unit) ?? [];
    const [high, low] = [unit.charCodeAt(0) >> 8, unit.charCodeAt(0) & 0xff];
    return encoding === "utf-16be" ? [high, low] : [low, high];
  };
  return (text) => Uint8Array.from(text.split("").flatMap(bytesOf));
}

/**
 * Applies replacements, which count characters of the decoded text, to a file's bytes. A line feed in a new text becomes
 * the file's line ending. All other bytes are copied, not encoded again: Shift_JIS has two spellings of some characters.
 */
export function replacedInFile(bytes: Uint8Array, replacements: readonly Replacement[], file: string): Uint8Array {
  const { text, encoding, mark } = decode(bytes);
  const [encode, ending] = [encoderOf(encoding), lineEndingOf(text)];
  const adapted = replacements.map((one) => ({ ...one, text: one.text.replace(/(?<!\r)\n/g, ending) }));
  const pieces = [bytes.subarray(0, mark)];
  let [character, byte] = [0, mark];
  for (const { start, end, text: added } of adapted) {
    const kept = encode(text.slice(character, start)).length;
    pieces.push(bytes.subarray(byte, byte + kept), encode(added));
    byte += kept + encode(text.slice(start, end)).length;
    character = end;
  }
  const result = Uint8Array.from([...pieces, bytes.subarray(byte)].flatMap((piece) => [...piece]));
  if (new TextDecoder(encoding).decode(result) === replaced(text, adapted)) return result;
  return refuse(
    say(`The fixes cannot be written in ${encoding}.`, `文字コード ${encoding} のままでは修正を書き込めません。`),
    say("Save the file as UTF-8, and run again.", "UTF-8 で保存し直してから、もう一度実行してください。"),
    file,
  );
}
