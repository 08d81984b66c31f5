// Adds a cover and a table of contents to the full terms, as a company's own Word file usually has.

import { showDate } from "../japanese/dates.ts";
import type { Settings } from "../workspace/settings.ts";
import type { Version } from "../workspace/version.ts";
import { type ContentsEntry, labelled, type Node, type Page, type Paragraph, textOf } from "./page.ts";

export interface FrontMatter {
  /** The lines under the title, if there is to be a cover. */
  readonly cover?: readonly string[];
  readonly toc?: boolean;
}

/** Our Word files have only this many heading styles. */
const DEEPEST = 3;
/** A title may follow a few lines, such as a file number or a date. A title after this many nodes belongs to an annex. */
const TITLE_WITHIN = 6;

/** Returns the date and the company. A draft is marked, so that nobody takes it for the terms in force. */
export function coverLines(
  { effective, draft }: Partial<Pick<Version, "effective" | "draft">>,
  { company, calendar }: Pick<Settings, "company" | "calendar">,
): string[] {
  const date = `${effective ? `${showDate(effective, calendar)}実施` : ""}${draft ? "（案）" : ""}`;
  return [date, company ?? ""].filter(Boolean);
}

/** Whether this is an article's first paragraph with the article's number on the same line, below its caption. */
const isRunIn = (node: Paragraph): boolean => !node.level && !!node.label?.strong;

function withContents(page: Page): Page {
  const contents: ContentsEntry[] = [];
  let above = 0;
  const nodes = page.nodes.map((node, at): Node => {
    if (node.type !== "paragraph" || node.role === "title" || !(node.level || isRunIn(node))) return node;
    const before = page.nodes[at - 1];
    const caption = before?.type === "paragraph" && before.role === "caption" ? textOf(before.spans) : "";
    const text = node.level ? textOf(labelled(node)) : `${node.label?.text}${caption}`;
    if (node.level) above = node.level - 1;
    const anchor = `toc${contents.length + 1}`;
    contents.push({ text: text.replace(/[\t\n]/g, "　"), depth: Math.min(DEEPEST, node.level ? above : above + 1), anchor });
    return { ...node, anchor };
  });
  return contents.length ? { ...page, nodes, contents } : page;
}

export function withFrontMatter(page: Page, { cover, toc }: FrontMatter): Page {
  if (!cover && !toc) return page;
  const opening = page.nodes.slice(0, TITLE_WITHIN).findIndex((node) => node.type === "paragraph" && node.role === "title") + 1;
  return { ...(toc ? withContents(page) : page), opening, cover: cover && { lines: opening ? cover : [page.title, ...cover] } };
}
