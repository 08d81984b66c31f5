// Reads a zip one entry and one piece at a time, so that neither its stated nor its real size can exhaust memory.
// fflate inflates; the directory is read here because fflate neither checks nor tells the checksums.

import { Inflate } from "fflate";
import { refusePassword } from "./format.ts";
import { checkUnzippedSize, INFLATE_STEP } from "./limits.ts";

export interface ZipEntry {
  /** In whatever encoding the zip's maker chose. */
  readonly name: Uint8Array;
  /** The zip states that the name is in UTF-8. */
  readonly isUtf8: boolean;
  /** The system that made it, and the file's attributes there. */
  readonly os: number;
  readonly attributes: number;
  readonly stored: boolean;
  readonly crc: number;
  readonly size: number;
  readonly data: Uint8Array;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) =>
  Array.from({ length: 8 }).reduce<number>((crc) => (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0), byte),
);

function crcAfter(before: number, piece: Uint8Array): number {
  let crc = before;
  for (let at = 0; at < piece.length; at++) crc = (CRC_TABLE[(crc ^ (piece[at] as number)) & 0xff] as number) ^ (crc >>> 8);
  return crc;
}

const [END_OF_DIRECTORY, DIRECTORY_ENTRY, ZIP64] = [0x06054b50, 0x02014b50, 0xffffffff];
const [ENCRYPTED, UTF8_NAME] = [1, 0x800];

/** A damaged zip is passed to `refuseDamaged`, or throws a RangeError. */
export function zipEntries(bytes: Uint8Array, refuseDamaged: () => never): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [short, long] = [(at: number): number => view.getUint16(at, true), (at: number): number => view.getUint32(at, true)];
  let end = bytes.length - 22;
  while (long(end) !== END_OF_DIRECTORY) end--;
  const entries: ZipEntry[] = [];
  let at = long(end + 16) === ZIP64 ? long(long(end - 12) + 48) : long(end + 16);
  let total = 0;
  for (; long(at) === DIRECTORY_ENTRY; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    if (short(at + 8) & ENCRYPTED) refusePassword();
    let extra = at + 46 + short(at + 28);
    const name = bytes.subarray(at + 46, extra);
    const wide = (value: number): number => {
      if (value !== ZIP64) return value;
      extra += 8;
      return long(extra - 4) + long(extra) * 2 ** 32;
    };
    const [size, packed, header] = [wide(long(at + 24)), wide(long(at + 20)), wide(long(at + 42))];
    total += size;
    checkUnzippedSize(total);
    const start = header + 30 + short(header + 26) + short(header + 28);
    entries.push({
      name,
      isUtf8: !!(short(at + 8) & UTF8_NAME),
      os: view.getUint8(at + 5),
      attributes: long(at + 38),
      stored: short(at + 10) === 0,
      crc: long(at + 16),
      size,
      data: bytes.subarray(start, start + packed),
    });
  }
  // The stated count has 16 bits, and is at its greatest in a zip whose real count is kept elsewhere.
  const stated = short(end + 10) === 0xffff ? 1 : short(end + 10);
  return entries.length >= stated ? entries : refuseDamaged();
}

/** Inflates an entry without checking its checksum. */
export function skimEntry(entry: ZipEntry, take: (piece: Uint8Array) => void, refuseDamaged: () => never): void {
  let size = 0;
  const check = (piece: Uint8Array): void => {
    size += piece.length;
    if (size > entry.size) refuseDamaged();
    take(piece);
  };
  const inflate = new Inflate(check);
  for (let at = 0; at < entry.data.length; at += INFLATE_STEP) {
    const piece = entry.data.subarray(at, at + INFLATE_STEP);
    if (entry.stored) check(piece);
    else inflate.push(piece, at + INFLATE_STEP >= entry.data.length);
  }
}

export function streamEntry(entry: ZipEntry, take: (piece: Uint8Array) => void, refuseDamaged: () => never): void {
  let crc = -1;
  const sum = (piece: Uint8Array): void => {
    crc = crcAfter(crc, piece);
    take(piece);
  };
  skimEntry(entry, sum, refuseDamaged);
  if (~crc >>> 0 !== entry.crc) refuseDamaged();
}
