// The parts of a Word file, by their paths in its zip.

import { InputError, refuse, say } from "../../document/message.ts";
import { skimEntry, streamEntry, type ZipEntry, zipEntries } from "../zip.ts";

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
  readonly #entries: ReadonlyMap<string, ZipEntry>;

  constructor(bytes: Uint8Array) {
    const pathOf = ({ name }: ZipEntry): string => new TextDecoder().decode(name).replaceAll("\\", "/").toLowerCase();
    this.#entries = new Map(orDamaged(() => zipEntries(bytes, refuseDamaged)).map((entry) => [pathOf(entry), entry]));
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
    if (entry) skimEntry(entry, take, refuseDamaged);
  }

  stream(path: string, take: (piece: Uint8Array) => void): void {
    const entry = this.#entries.get(path.toLowerCase());
    if (entry) streamEntry(entry, take, refuseDamaged);
  }
}
