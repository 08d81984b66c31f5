// A page of the public site as one HTML file, with landmarks, and with no script and nothing fetched.

import type { Node, Span } from "../../layout/page.ts";
import type { Contents, Frame, Part, SitePage } from "../../layout/site/site-page.ts";
import { escapeMarkup } from "../escape.ts";
import { HEAD_OPENING, withBoldAndLink } from "./elements.ts";
import { writeHtmlBody } from "./html.ts";
import { SITE_STYLE } from "./site-style.ts";

/** This tag shows that a folder holds our site, which a later build may replace. */
export const SITE_MARK = '<meta name="generator" content="yakkan site">';
/** The id of the main content. It cannot clash with a clause's anchor, since those have no full stop. */
const MAIN = "site.main";
/** Contents with more lines than this start folded, or a phone would show several screens of them before the terms. */
const SHORT_CONTENTS = 12;

const spanHtml = (span: Span): string => withBoldAndLink(span, escapeMarkup(span.text));
const linesHtml = (lines: readonly (readonly Span[])[]): string =>
  lines.map((spans) => `<p>${spans.map(spanHtml).join("")}</p>`).join("");
const itemsHtml = (links: readonly Span[]): string => links.map((link) => `<li>${spanHtml(link)}</li>`).join("");

function contentsHtml({ title, entries }: Contents): string {
  const items = entries.map(
    ({ text, depth, anchor }) => `<li style="margin-left:${depth - 1}em">${spanHtml({ text, href: `#${anchor}` })}</li>`,
  );
  const name = escapeMarkup(title);
  return `<nav class="toc" aria-label="${name}"><details${entries.length > SHORT_CONTENTS ? "" : " open"}><summary>${name}</summary><ul>\n${items.join("\n")}</ul></details></nav>`;
}

function partsHtml(parts: readonly Part[]): string {
  const pieces: (string | Node[])[] = [];
  for (const part of parts) {
    const last = pieces.at(-1);
    if (part.type === "alias") pieces.push(`<div class="alias" id="${escapeMarkup(part.anchor)}"></div>`);
    else if (part.type === "banner") pieces.push(`<div class="banner ${part.status}">${linesHtml(part.lines)}</div>`);
    else if (part.type === "links") pieces.push(`<ul class="links">${itemsHtml(part.links)}</ul>`);
    else if (part.type === "contents") pieces.push(contentsHtml(part));
    else if (part.type === "list")
      pieces.push(`<ul class="list">\n${part.items.map((lines) => `<li>${linesHtml(lines)}</li>`).join("\n")}</ul>`);
    else if (Array.isArray(last)) last.push(part);
    else pieces.push([part]);
  }
  return pieces.map((piece) => (typeof piece === "string" ? piece : writeHtmlBody({ title: "", nodes: piece }))).join("\n");
}

export function writeSitePage({ title, breadcrumbs: trail, parts }: SitePage, frame: Frame): string {
  const isWide = parts.some(({ type }) => type === "table");
  return `${HEAD_OPENING}
${SITE_MARK}
<title>${escapeMarkup(`${title}｜${frame.name}`)}</title>
<style>${SITE_STYLE}
</style>
</head>
<body${isWide ? ' class="wide"' : ""}>
<header>
<a class="skip" href="#${MAIN}">${escapeMarkup(frame.skip)}</a>
<p><b>${escapeMarkup(frame.name)}</b></p>
${trail.length ? `<nav aria-label="${escapeMarkup(frame.trail)}"><ol>${itemsHtml(trail)}</ol></nav>\n` : ""}</header>
<main id="${MAIN}" class="yakkan">
${partsHtml(parts)}
</main>
<footer>${linesHtml(frame.footer.map((text) => [{ text }]))}</footer>
</body>
</html>
`;
}
