// What must be learnt from a PDF's raw streams, because PDF.js would not tell: their size, and the pictures that it skips.

import { Inflate } from "fflate";
import { digestOf } from "../inline-text.ts";
import { checkUnzippedSize, INFLATE_STEP } from "../limits.ts";

/** About A4 at 400 dpi. A larger picture is not decoded, for the memory that it would take. */
export const LARGEST_PICTURE = 16_000_000;
/** /Subtype /Image */
const IMAGE = /\/Subtype\s*\/Image\b/g;
/** /Width 4200, but not /Width 12 0 R, which stands for a number kept elsewhere. */
const SIDE = /\/(?:Width|Height)\s+(\d+)\b(?!\s+\d+\s+R)/g;
/** A picture's dictionary is no longer than this, in bytes, on either side of its subtype. */
const LONGEST_DICTIONARY = 4000;

/** The digests of the pictures that are, or may be, too large to decode. A stream's dictionary is never compressed. */
export function largePicturesIn(bytes: Uint8Array): string[] {
  const file = new TextDecoder("latin1").decode(bytes);
  let end = 0;
  return Array.from(file.matchAll(IMAGE)).flatMap(({ index }) => {
    if (index < end) return [];
    const [before, after] = [
      file.slice(Math.max(0, index - LONGEST_DICTIONARY), index),
      file.slice(index, index + LONGEST_DICTIONARY),
    ];
    const opening = after.indexOf("stream");
    const dictionary = before.slice(before.lastIndexOf("obj") + 1) + after.slice(0, opening);
    const [width = Infinity, height = Infinity] = Array.from(dictionary.matchAll(SIDE), (side) => Number(side[1]));
    if (width * height <= LARGEST_PICTURE) return [];
    const closing = file.indexOf("endstream", index);
    end = closing < 0 ? file.length : closing;
    return digestOf(file.slice(index + opening + "stream".length, end).trim());
  });
}

/** PDF.js would inflate a stream whole, however large, so the streams are measured first. */
export function checkInflatedSize(bytes: Uint8Array): void {
  let total = 0;
  const opensStream = (at: number): boolean =>
    bytes[at - 1] === 0x0a &&
    String.fromCharCode(...bytes.subarray(Math.max(0, at - 8), at))
      .trimEnd()
      .endsWith("stream");
  const starts: number[] = [];
  for (let at = bytes.indexOf(0x78); at >= 0; at = bytes.indexOf(0x78, at + 1)) if (opensStream(at)) starts.push(at + 2);
  starts.forEach((start, k) => {
    const inflate = new Inflate((piece) => {
      total += piece.length;
    });
    const end = starts[k + 1] ?? bytes.length;
    for (let at = start, before = -1; at < end && total > before; at += INFLATE_STEP) {
      before = total;
      try {
        inflate.push(bytes.subarray(at, Math.min(end, at + INFLATE_STEP)));
      } catch {
        // A broken stream is for PDF.js to judge.
        return;
      }
      checkUnzippedSize(total);
    }
  });
}
