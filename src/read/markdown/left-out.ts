// What a Markdown file holds besides its text: front matter, Liquid tags, links' titles, and the effects of its HTML.

import type { ReadResult, UnplacedPart } from "../line.ts";

/** aliases: [配送約款], or with the lines of a list under it. */
export const ALIASES_FIELD = /^aliases:.*(?:\r?\n[ \t-].*)*/m;
/** Fields that are read elsewhere, or only choose a site's template. */
const PLAIN_FIELD = /^(?:title|layout):/;
/** [words](address "title") */
const LINK_TITLE = /\]\([^\s()]*\s+(?:"([^"]+)"|'([^']+)'|\(([^()]+)\))\s*\)/g;
/** An opening tag with attributes, or one that strikes. */
const OPENING_TAG = /<(?:[a-z][a-z\d]*\s[^<>]*|s|del|strike)>/gi;
/** Any tag. Only a file with one loads the HTML reader. */
export const HAS_TAG = /<[a-z][a-z\d]*[\s>]/i;

export type FragmentReader = (html: string, before: number) => ReadResult;

export const frontMatterLeftOut = (raws: readonly string[]): UnplacedPart[] =>
  raws
    .join("\n")
    .replace(ALIASES_FIELD, "")
    .split("\n")
    .filter((raw) => raw.trim() && !PLAIN_FIELD.test(raw))
    .map((words) => ({ kind: "hidden", words }));

/** {% include article.html title='清掃' %} is left out and not dropped, because a site's generator may print its words. */
export const liquidLeftOut = (tag: string, line: number): UnplacedPart => ({
  kind: "unknown",
  words: tag.slice(2, -2).replace(/^-|-$/g, "").replaceAll('"', "'").trim(),
  line,
});

/** The left-out parts of one line of prose or of a pipe table. */
export function lineLeftOut(raw: string, line: number, readFragment: FragmentReader | undefined): UnplacedPart[] {
  if (!raw.includes("](") && !raw.includes("<")) return [];
  const titles = raw.includes("](") ? Array.from(raw.matchAll(LINK_TITLE), (match) => match.slice(1).join("")) : [];
  const parts = titles.map((words): UnplacedPart => ({ kind: "comment", words, line }));
  if (!readFragment || !HAS_TAG.test(raw)) return parts;
  // A tag that stays open changes the paragraphs that follow, but they are read without it. So the tag is left out.
  const wrappers = (raw.match(OPENING_TAG) ?? []).filter(
    (tag) =>
      !raw.includes(`</${/\w+/.exec(tag)?.[0]}`) &&
      !/^<(?:img|input)/i.test(tag) &&
      readFragment(`${tag}1`, 0).lines.some(({ text }) => text !== "1"),
  );
  const within = readFragment(raw.includes("</") ? raw : `${raw}…`, line - 1).leftOut;
  return [
    ...parts,
    ...[...wrappers.map((words): UnplacedPart => ({ kind: "unknown", words })), ...within].map((part) => ({ ...part, line })),
  ];
}
