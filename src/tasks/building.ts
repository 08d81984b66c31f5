// What the internal build and the public site have in common.

import { inFile, type Message, type Problem, problemsOf, say } from "../document/message.ts";
import { HOME } from "../layout/site/site-page.ts";
import { SITE_MARK } from "../write/html/site.ts";
import { type Folder, type PageWriter, render } from "./output.ts";
import type { Content, Destination } from "./result.ts";

/** A build renders its own files, because its pages link only to those that could be made. */
export interface BuildRequest {
  readonly pdf: boolean;
  /** For the public site: the day to take as today. */
  readonly on?: string;
  readonly today: string;
  readonly folder: Folder;
  readonly writePage: PageWriter;
  /** If `writePage` cannot make PDF files, this says what the user can do about it. */
  readonly howToGetPdf?: Message;
  /** Called before each document is rendered. A front end that keeps a log should record only the milestones. */
  readonly progress?: (text: string, isMilestone: boolean) => void;
}

export const holdsSite = (folder: Folder): boolean => new TextDecoder().decode(folder.read(HOME)).includes(SITE_MARK);

/** Whether the build makes PDF files, with a message if they are wanted and cannot be made. */
export function pdfChoice({ pdf, howToGetPdf: how }: BuildRequest): { pdf: boolean; messages: Message[] } {
  if (!pdf || !how) return { pdf, messages: [] };
  const message = say(
    `No browser was found, so there are no PDF files. ${how.en}`,
    `ブラウザーが見つからないため、PDF は作成していません。${how.ja}`,
  );
  return { pdf: false, messages: [message] };
}

/** A PDF depends on another program, so its failure must not stop the build. It is added to `problems`, and gives undefined. */
export async function renderUnlessPdfFails(
  output: Required<Destination> & Content,
  { folder, writePage }: BuildRequest,
  problems: Problem[],
): Promise<string | Uint8Array | undefined> {
  try {
    return await render(output, writePage);
  } catch (error) {
    if (output.format !== "pdf") throw error;
    problems.push(...problemsOf(inFile(folder.pathOf(output.path), error)));
    return undefined;
  }
}
