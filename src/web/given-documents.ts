// A document as the user gave it. A file is copied at once: a browser cannot read it again after Word has saved over it.

import { rememberedFor } from "../japanese/remembered.ts";
import { checkFileSize } from "../read/limits.ts";
import type { InputFile } from "../tasks/input.ts";
import type { GivenDocument } from "./messages.ts";

let serial = 0;

export const bytesOf: (file: Blob) => Promise<Uint8Array> = rememberedFor(async (file) => {
  checkFileSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
});

export async function readGiven({ name, content }: GivenDocument): Promise<InputFile<Uint8Array | string>> {
  return { name, content: typeof content === "string" ? content : await bytesOf(content) };
}

/** Undefined for blank text. */
export function givenOf(content: Blob | string | undefined): GivenDocument | undefined {
  if (content === undefined || (typeof content === "string" && !content.trim())) return undefined;
  // A file that cannot be read is reported beside its box, and again if it is to be saved.
  if (typeof content !== "string") bytesOf(content).catch(() => {});
  return { name: content instanceof File ? content.name : "規約", content, serial: ++serial };
}
