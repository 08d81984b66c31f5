// Separates the terms on a web page from the site around them.

import { STEP } from "../../citation/spelling.ts";
import { rankOf, splitLabel } from "../../document/label.ts";
import { namesDocument } from "../../document/title.ts";
import { isBracketed } from "../../japanese/brackets.ts";
import { fold } from "../../japanese/fold.ts";
import { NUMBER } from "../../japanese/numerals.ts";
import { hasSentence } from "../../japanese/sentences.ts";
import type { Line, ReadResult, UnplacedPart } from "../line.ts";
import { isDated } from "../outline/closing.ts";
import type { Attributes } from "./presentation.ts";

/** The ids and classes by which older pages mark their navigation, instead of using <nav>. */
const SITE_NAME =
  /(?:^|\s)(?:(?:site|global|g)[-_]?(?:header|footer|navi?|menu)|navi?|navbar|navigation|breadcrumbs?|pankuzu|sidebar|lang(?:uage)?[-_]?(?:switch|toggle|select)\w*)(?:\s|$)/i;

/** Which part of the site an element is, if any. The site's own header, footer and side bar are those outside any section. */
export function sitePartOf(
  name: string,
  { role = "", id = "", class: classes = "" }: Attributes,
  inSection: boolean,
): "navigation" | "frame" | "aside" | undefined {
  if (name === "nav" || role === "navigation" || role === "search") return "navigation";
  if (name === "body" || name === "html" || name === "main") return undefined;
  if (role === "complementary" || (name === "aside" && !inSection)) return "aside";
  if (SITE_NAME.test(`${id} ${classes}`)) return inSection ? "aside" : "frame";
  return role === "banner" ||
    role === "contentinfo" ||
    (!inSection && ([name, id].some((word) => word === "header" || word === "footer") || classes === "footer"))
    ? "frame"
    : undefined;
}

/** The classes of a link that is drawn as a button, or leads back: btn, back-link, to-top. */
const CONTROL_NAME = /(?:^|[\s_-])(?:btn|button|back|(?:page|to)[-_]?top|skip)(?:$|[\s_-])/i;
/** An address that leads out of the text and says nothing: a script, the top of the page, or the site's home page. */
const LEADS_BACK = /^(?:javascript:|#(?:top|page-?top)?$|[./]+$|[./]*index\.html?$)/i;

/** Whether an element is a button, or a link that serves as one. A paragraph that holds nothing else is no part of the terms. */
export function isControl(name: string, { role, href, class: classes = "" }: Attributes): boolean {
  return name === "button" || role === "button" || (name === "a" && (CONTROL_NAME.test(classes) || LEADS_BACK.test(href ?? "-")));
}

/** A picture that is no wider than this many pixels is an icon. */
const WIDEST_ICON = 48;

/** Whether an element is a picture that only decorates the page. An empty `alt` is how HTML says so. */
export const isOrnament = (name: string, { alt, width }: Attributes): boolean =>
  name === "img" && (alt === "" || Number(width || Infinity) <= WIDEST_ICON);

/** Whatever it is tagged as, a part that states provisions belongs to the terms. */
export function statesTerms(part: "navigation" | "frame" | "aside", lines: readonly Line[]): boolean {
  const states = lines.some(({ text }) => hasSentence(text) || text.startsWith("※") || isDated(text));
  return states && (part === "aside" || lines.some(({ text }) => rankOf(splitLabel(text)?.label) >= 0));
}

/** The terms' own name and dates, which a page often sets in its header or footer. */
export const identifiesTerms = ({ text, heading }: Line): boolean => (heading === 1 && namesDocument(text)) || isDated(text);

/** Text that ends with a citation, or with the name of a statute: 第三条の二, 前項, 別表第一, 民法, 施行規則. */
const CITES = new RegExp(`(?:(?=[第前次同本別])${STEP}(?:の${NUMBER})*|[法令]|法律|施行規則|別表|各号)\\s*$`);

/** A site's cross-reference from a citation, such as a statute database makes. Its address is left out of the text. */
export const isMachineLink = (href: string, text: string): boolean => /^[^:]*[?#]/.test(href) && CITES.test(text);

/**
 * The lines outside <main> that belong to the terms: their name, their dates, and provisions.
 * A provision runs from its label to its last sentence or row before the next heading.
 */
function provisionsIn(lines: readonly Line[]): Line[] {
  const runs: Line[][] = [];
  let run: Line[] | undefined;
  for (const line of lines) {
    const label = splitLabel(line.text)?.label;
    if (rankOf(label) >= 0 && !run) {
      run = [];
      runs.push(run);
    } else if (line.heading && !label && !isBracketed(line.text)) run = undefined;
    run?.push(line);
  }
  const stated = new Set(
    runs.flatMap((one) => one.slice(0, one.findLastIndex(({ text, cells }) => cells || hasSentence(text)) + 1)),
  );
  return lines.filter((line) => stated.has(line) || identifiesTerms(line));
}

/** Where there is a <main>, the text is that and any provisions outside it. `main.at` lines of the page come before it. */
export function termsOfPage(
  page: readonly Line[],
  main: { readonly lines: readonly Line[]; readonly at: number },
  navigation: readonly Line[],
  parts: readonly UnplacedPart[],
): ReadResult {
  const lines = main.lines.length
    ? [...provisionsIn(page.slice(0, main.at)), ...main.lines, ...provisionsIn(page.slice(main.at))]
    : page;
  const kept = new Set(lines);
  // Navigation that repeats the headings is a list of contents.
  const headings = new Set(lines.filter(({ heading }) => heading).map(({ text }) => fold(text)));
  const outside = [...page.filter((line) => !kept.has(line)), ...navigation.filter(({ text }) => !headings.has(fold(text)))];
  const sharing = new Map<number | undefined, number>();
  for (const { line } of lines) sharing.set(line, (sharing.get(line) ?? 0) + 1);
  const leftOut = [...parts, ...outside.map(({ text }): UnplacedPart => ({ kind: "margin", words: text }))]
    .filter(({ kind, words }) => kind !== "margin" || /[\p{L}\p{N}]/u.test(words))
    // A source line that holds several paragraphs does not identify a place, so the part is placed by its words.
    .map((part) => (part.near && (sharing.get(part.line) ?? 0) > 1 ? { ...part, line: undefined } : part));
  return { lines, leftOut };
}
