// Decodes the bytes of a text file, which usually does not say how it was saved.

import { NAMED_STEP } from "../citation/spelling.ts";
import { refuse, say } from "../document/message.ts";
import { DIGIT } from "../japanese/numerals.ts";
import { FULL_STOP } from "../japanese/sentences.ts";

export interface Decoded {
  readonly text: string;
  readonly encoding: string;
  /** The length in bytes of the byte-order mark. */
  readonly mark: number;
}

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
/** Control characters, but for tabs, line ends, form feeds, and the backspace and escape that Japanese input on a Mac leaves. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what is being counted
const CONTROLS = /[^\b-\r\u001b\P{Cc}\u007f-\u009f](?!$)/gu;
/** The same input leaves other controls too, now and then. A file with more than this share of them is no text. */
const MOST_CONTROLS = 0.02;
/** What any Japanese contract has many of: punctuation, kana, full-width digits and citations. */
const EVERYDAY_JAPANESE = new RegExp(`[、${FULL_STOP}ぁ-ヺ第]|(?!\\d)${DIGIT}|${NAMED_STEP}`, "g");
/** What a wrong guess at the encoding yields: half-width kana, private use, rare kanji, C1 controls. */
const GARBLE = /[\u0080-\u009f\ue000-\uf8ff｡-ﾟ]/g;
/** Only this much of the start of a file is examined, so that guessing is fast. */
const SAMPLE = 20_000;

function isBinary(text: string): boolean {
  return (
    text.slice(0, -1).includes("\0") ||
    (text.slice(0, SAMPLE).match(CONTROLS)?.length ?? 0) > MOST_CONTROLS * Math.min(text.length, SAMPLE)
  );
}

function attempt(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function plausibility(text: string): number {
  const sample = text.slice(0, SAMPLE);
  return (sample.match(EVERYDAY_JAPANESE)?.length ?? 0) - (sample.match(GARBLE)?.length ?? 0) / 2;
}

function guess(bytes: Uint8Array): Omit<Decoded, "mark"> | undefined {
  const iso2022 = bytes[bytes.indexOf(0x1b) + 1] === 0x24 && bytes.includes(0x1b) && !bytes.some((byte) => byte > 0x7f);
  const first = iso2022 ? "iso-2022-jp" : "utf-8";
  const text = attempt(bytes, first);
  if (text !== undefined && !isBinary(text)) return { text, encoding: first };
  // UTF-8 with a few damaged bytes can pass as Shift_JIS, and would be read as nonsense.
  const lenient = new TextDecoder().decode(bytes.subarray(0, SAMPLE));
  if (plausibility(lenient) > lenient.split("\ufffd").length) return undefined;
  const candidates = ["shift_jis", "euc-jp", "utf-16le", "utf-16be"].flatMap((encoding) => {
    const decoded = attempt(bytes, encoding);
    if (decoded === undefined || isBinary(decoded)) return [];
    const wide = encoding.startsWith("utf-16");
    const score = plausibility(decoded) + (wide ? (decoded.slice(0, SAMPLE).match(/[\n -~]/g)?.length ?? 0) : 0);
    const believable = wide ? score * 5 >= Math.min(decoded.length, SAMPLE) : score > 0 || /[一-鿿]{2}/.test(decoded);
    return believable ? [{ text: decoded, encoding, score }] : [];
  });
  return candidates.sort((a, b) => b.score - a.score)[0];
}

/** Decodes by the byte-order mark, or else by the `declared` encoding, or else by the encoding that gives the most Japanese. */
export function decode(bytes: Uint8Array, declared?: string): Decoded {
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  const known = marked?.[0] ?? declared;
  const text = known === undefined ? undefined : attempt(bytes, known);
  if (known !== undefined && text !== undefined && !isBinary(text))
    return { text, encoding: known, mark: marked?.[1].length ?? 0 };
  const guessed = marked ? undefined : guess(bytes);
  if (guessed) return { text: guessed.text, encoding: guessed.encoding, mark: 0 };
  if (isBinary(text ?? new TextDecoder("latin1").decode(bytes.subarray(0, SAMPLE)))) {
    refuse(
      say("This is a binary file, not a document.", "文書ではなくバイナリファイルです。"),
      say(
        "Give a Word (.docx), PDF, HTML, Markdown or text file.",
        "Word（.docx）、PDF、HTML、Markdown、テキストのいずれかを指定してください。",
      ),
    );
  }
  return refuse(
    say(
      "The text cannot be decoded: its encoding is not valid UTF-8, UTF-16, Shift_JIS or EUC-JP.",
      "文字コードを判別できません（UTF-8、UTF-16、Shift_JIS、EUC-JP のいずれとしても読めません）。",
    ),
    say("Open it in an editor and save it again as UTF-8.", "エディターで開き、UTF-8 で保存し直してください。"),
  );
}
