// The cover and the linked table of contents in HTML, and so in PDF.

import type { ContentsEntry, Cover } from "../../layout/page.ts";
import { escapeMarkup } from "../escape.ts";

export const FRONT_STYLE = `
.yakkan .cover{text-align:center;padding:6em 0 3em;break-after:page}
.yakkan .cover .title{font-size:2em;line-height:1.5;text-align:center;letter-spacing:.05em;word-break:keep-all}
.yakkan .cover footer{margin-top:6em}
.yakkan .cover footer p{text-align:center;font-size:1.3em;margin-top:.6em}
.yakkan .contents{margin:1.5em 0;break-after:page}
.yakkan .contents .heading{font-size:1.2em;text-align:center;margin-bottom:.8em}
.yakkan .contents a{text-decoration:none}
@media screen{.yakkan :is(.cover,.contents){border-bottom:1px solid #ccc;padding-bottom:2.5em}.yakkan .contents a:hover{text-decoration:underline}}
@media print{.yakkan .cover{page:cover;padding-top:70mm}.yakkan .cover footer{margin-top:95mm}}
@page cover{@bottom-center{content:none}}`;

/** `opening` is the HTML of the nodes that stand on the cover. */
export function coverHtml({ lines }: Cover, opening: string): string {
  return `<div class="cover">${opening}<footer>${lines.map((line) => `<p>${escapeMarkup(line)}</p>`).join("")}</footer></div>`;
}

export function contentsHtml(entries: readonly ContentsEntry[]): string {
  const lines = entries.map(
    ({ text, depth, anchor }) => `<p style="padding-left:${depth - 1}em"><a href="#${anchor}">${escapeMarkup(text)}</a></p>`,
  );
  return `<nav class="contents" aria-label="目次"><p class="heading">目次</p>\n${lines.join("\n")}</nav>`;
}
