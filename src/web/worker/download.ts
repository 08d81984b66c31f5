// A laid-out page as a file to save, or as HTML to show or print.

import type { Page } from "../../layout/page.ts";
import { writeHtmlBody } from "../../write/html/html.ts";
import { type PageFormat, type WriteOptions, writePage } from "../../write/write.ts";

export interface Download {
  readonly name: string;
  readonly content: string | Uint8Array;
}

/** The writer has escaped every word of the user's in `html`. */
export interface Sheets {
  readonly title: string;
  readonly html: string;
}

/** What a file's name cannot hold: a/b, a:b */
const NOT_IN_NAMES = /[\\/:*?"<>|\s]+/g;
const LONGEST_NAME = 80;

export const fileNameOf = ({ title }: Pick<Page, "title">, format: PageFormat, suffix: string = ""): string =>
  `${title.replace(NOT_IN_NAMES, "_").slice(0, LONGEST_NAME)}${suffix}.${format}`;

export async function downloadOf(page: Page, format: PageFormat, options?: WriteOptions, suffix: string = ""): Promise<Download> {
  return { name: fileNameOf(page, format, suffix), content: await writePage(page, format, options) };
}

export const sheetsOf = (page: Page): Sheets => ({ title: page.title, html: writeHtmlBody(page) });
