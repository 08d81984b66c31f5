// The flags of `build`, which mean the same with and without --public.

import { relative } from "node:path";
import { InputError, inFile, type Problem, problemsOf, say } from "../../document/message.ts";
import { tell } from "../console.ts";
import { findBrowser, HOW_TO_GET_PDF } from "../pdf.ts";

export interface BuildOptions {
  readonly out?: string;
  readonly pdf: boolean;
  readonly referenceDoc?: string;
  readonly public?: boolean;
  readonly on?: string;
}

/** Says so if PDF files are wanted and cannot be made. */
export async function printsPdf({ pdf }: BuildOptions): Promise<boolean> {
  if (!pdf) return false;
  if ((await findBrowser()) !== undefined) return true;
  tell(
    say(
      `No browser was found, so there are no PDF files. ${HOW_TO_GET_PDF.en}`,
      `ブラウザーが見つからないため、PDF は作成していません。${HOW_TO_GET_PDF.ja}`,
    ),
  );
  return false;
}

/** A PDF depends on another program, so its failure costs no other file: it is noted in `failures`, and nothing is returned. */
export async function unlessPdfFails<T>(path: string, failures: Problem[], render: () => Promise<T> | T): Promise<T | undefined> {
  try {
    return await render();
  } catch (error) {
    if (!path.endsWith(".pdf")) throw error;
    failures.push(...problemsOf(inFile(relative("", path), error)));
    return undefined;
  }
}

/** For when all else is written. */
export function refuseFailures(failures: readonly Problem[]): void {
  if (failures.length) throw new InputError(failures);
}
