// Reads a zip one part and one piece at a time, so that neither its stated nor its real size can exhaust memory.
// fflate inflates; the directory is read here because fflate neither checks nor tells the checksums.

import { Inflate } from "fflate";
import { InputError, refuse, say } from "../../document/message.ts";
import { refusePassword } from "../format.ts";
import { checkUnzippedSize, INFLATE_STEP } from "../limits.ts";

interface Entry {
  readonly stored: boolean;
  readonly crc: number;
  readonly size: number;
  readonly data: Uint8Array;
}

export function refuseDamaged(): never {
  return refuse(
    say(
      "The Word file is damaged: its zip is cut short or corrupt.",
      "Word ファイルが壊れています（途中で切れているか、内容が破損しています）。",
    ),
    say(
      "Get the file again, or repair it with Word's Open and Repair.",
      "ファイルを入手し直すか、Word の「開いて修復」を使ってください。",
    ),
  );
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

function entriesOf(bytes: Uint8Array): Map<string, Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [short, long] = [(at: number): number => view.getUint16(at, true), (at: number): number => view.getUint32(at, true)];
  let end = bytes.length - 22;
  while (long(end) !== END_OF_DIRECTORY) end--;
  const entries = new Map<string, Entry>();
  let at = long(end + 16) === ZIP64 ? long(long(end - 12) + 48) : long(end + 16);
  let total = 0;
  for (; long(at) === DIRECTORY_ENTRY; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    if (short(at + 8) & 1) refusePassword();
    let extra = at + 46 + short(at + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extra));
    const wide = (value: number): number => {
      if (value !== ZIP64) return value;
      extra += 8;
      return long(extra - 4) + long(extra) * 2 ** 32;
    };
    const [size, packed, header] = [wide(long(at + 24)), wide(long(at + 20)), wide(long(at + 42))];
    total += size;
    checkUnzippedSize(total);
    const start = header + 30 + short(header + 26) + short(header + 28);
    entries.set(name.replaceAll("\\", "/").toLowerCase(), {
      stored: short(at + 10) === 0,
      crc: long(at + 16),
      size,
      data: bytes.subarray(start, start + packed),
    });
  }
  return entries.size || short(end + 10) === 0 ? entries : refuseDamaged();
}

/** Runs `work`, and refuses the file as damaged if a library throws. */
export function orDamaged<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuseDamaged();
  }
}

export class Archive {
  readonly #entries: ReadonlyMap<string, Entry>;

  constructor(bytes: Uint8Array) {
    this.#entries = orDamaged(() => entriesOf(bytes));
  }

  /** A digest that is equal for two parts with the same content. Undefined if there is no such part. */
  digestOf(path: string): string | undefined {
    const entry = this.#entries.get(path.toLowerCase());
    return entry && `${entry.crc.toString(16)}-${entry.size}`;
  }

  /** The size of a part in bytes, once it is inflated. */
  sizeOf(path: string): number {
    return this.#entries.get(path.toLowerCase())?.size ?? 0;
  }

  /** Like `stream`, but quicker, since damage may go unnoticed. */
  skim(path: string, take: (piece: Uint8Array) => void): void {
    const entry = this.#entries.get(path.toLowerCase());
    if (!entry) return;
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

  stream(path: string, take: (piece: Uint8Array) => void): void {
    let crc = -1;
    this.skim(path, (piece) => {
      crc = crcAfter(crc, piece);
      take(piece);
    });
    if (~crc >>> 0 !== (this.#entries.get(path.toLowerCase())?.crc ?? 0)) refuseDamaged();
  }
}
