// What must be learnt from a PDF's raw streams, because PDF.js would not tell: their size, whether they
// are whole, and the pictures that it skips.

import { Inflate } from "fflate";
import { digestOf } from "../inline-text.ts";
import { checkUnzippedSize, INFLATE_STEP } from "../limits.ts";
import { decrypted, isEncrypted, type Stream } from "./encrypted.ts";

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

/** "12 0 obj", or the end of a dictionary and the "stream" after it. */
const OBJECT_OR_STREAM = /(?<!\d)(\d{1,7})\s+(\d{1,5})\s+obj|>>\s*stream[ \t]*(?:\r\n|\n|\r)/g;
/** /Length 120, but not /Length 12 0 R. */
const LENGTH = /\/Length\s+(\d+)\b(?!\s+\d+\s+R)/;
/** /Filter /FlateDecode, or /Filter [/Fl …]. */
const DEFLATED = /\/Filter\s*\[?\s*\/Fl(?:ateDecode)?\b/;
/** /Type /XRef is never encrypted, and /Type /Metadata need not be. */
const IN_THE_CLEAR = /\/Type\s*\/(?:XRef|Metadata)\b/;
/** The modulus of Adler-32, the checksum that ends a compressed stream (RFC 1950). */
const ADLER = 65521;
/** The two sums of the checksum stay small integers for this many bytes, so they are reduced only that often. */
const ADLER_RUN = 2000;
/** The checksum is within this many bytes of the end: a line break or padding may follow it. */
const TAIL = 40;

function streamsIn(bytes: Uint8Array, file: string): Stream[] {
  const streams: Stream[] = [];
  const pattern = new RegExp(OBJECT_OR_STREAM);
  let object: RegExpExecArray | undefined;
  for (let found = pattern.exec(file); found; found = pattern.exec(file)) {
    if (found[1]) object = found;
    if (found[1] || !object) continue;
    const [dictionary, start] = [file.slice(object.index, found.index), pattern.lastIndex];
    const stated = start + Number(LENGTH.exec(dictionary)?.[1] ?? 0);
    const isRight = file
      .slice(stated, stated + TAIL)
      .trimStart()
      .startsWith("endstream");
    const closing = isRight ? stated : file.indexOf("endstream", start);
    const end = closing < 0 ? file.length : closing;
    streams.push({ number: Number(object[1]), generation: Number(object[2]), dictionary, data: bytes.subarray(start, end) });
    [pattern.lastIndex, object] = [end, undefined];
  }
  return streams;
}

/** The two bytes that open zlib data name the method 8 and are a multiple of 31. */
const isZlib = ([method = 0, flags = 0]: Uint8Array): boolean => method % 16 === 8 && (method * 256 + flags) % 31 === 0;

/** The checksum of what `data` inflates to, or undefined if it does not inflate to its end. Nothing is kept. */
function checksumOf(data: Uint8Array, count: (bytes: number) => void): number | undefined {
  let [low, high, size] = [1, 0, 0];
  const inflate = new Inflate((piece) => {
    size += piece.length;
    for (let at = 0; at < piece.length; ) {
      for (const end = Math.min(piece.length, at + ADLER_RUN); at < end; at++) {
        low += piece[at] ?? 0;
        high += low;
      }
      low %= ADLER;
      high %= ADLER;
    }
  });
  for (let at = 2; at < data.length; at += INFLATE_STEP) {
    size = 0;
    try {
      inflate.push(data.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= data.length);
    } catch {
      return undefined;
    }
    count(size);
  }
  return high * 65536 + low;
}

function isWhole(data: Uint8Array, count: (bytes: number) => void): boolean {
  const checksum = checksumOf(data, count);
  if (checksum === undefined) return false;
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  for (let at = Math.max(0, data.length - TAIL); at + 4 <= data.length; at++) if (view.getUint32(at) === checksum) return true;
  // Some programs write no checksum, or zeros. Such a stream is whole if its last bytes are data, so that it fails without them.
  const end = data.findLastIndex((byte) => byte !== 0x0a && byte !== 0x0d && byte !== 0) + 1;
  return checksumOf(data.subarray(0, end - 3), () => {}) === undefined;
}

/** PDF.js would inflate a stream whole, however large, and read a corrupt one as far as it goes. So they are tried first. */
export async function areStreamsWhole(bytes: Uint8Array): Promise<boolean> {
  const file = new TextDecoder("latin1").decode(bytes);
  const streams = streamsIn(bytes, file);
  let total = 0;
  const count = (size: number): void => {
    total += size;
    checkUnzippedSize(total);
  };
  if (!isEncrypted(file))
    return streams.every(({ dictionary, data }) => {
      const isDeflated = DEFLATED.test(dictionary);
      return isZlib(data) ? isWhole(data, count) || !isDeflated : !isDeflated || data.length <= 2;
    });
  // Some streams of an encrypted file are in the clear.
  for (const { data } of streams) if (isZlib(data)) checksumOf(data, count);
  const deflated = streams.filter(({ dictionary }) => DEFLATED.test(dictionary) && !IN_THE_CLEAR.test(dictionary));
  return (await decrypted(bytes, file, deflated)).every((data) => !isZlib(data) || isWhole(data, count));
}
