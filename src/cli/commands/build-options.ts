// The flags of `build`, which mean the same with and without --public.

import { say } from "../../document/message.ts";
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
