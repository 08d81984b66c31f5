// Tells the terms on a web page from the site around them.

import { rankOf, splitLabel } from "../../document/label.ts";
import type { Line } from "../line.ts";

export type Attributes = Readonly<Record<string, string>>;

/** Older pages name their navigation instead of tagging it. */
const SITE_NAME =
  /(?:^|\s)(?:(?:site|global|g)[-_]?(?:header|footer|navi?|menu)|navi?|navbar|navigation|breadcrumbs?|pankuzu|sidebar)(?:\s|$)/i;

/** What an element seems to be, if not content. The site's own header, footer and side bar are those outside any section. */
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
    (!inSection && [name, id].some((word) => word === "header" || word === "footer"))
    ? "frame"
    : undefined;
}

/** Whatever it is tagged as, a part that states provisions belongs to the terms. */
export function statesTerms(part: "navigation" | "frame" | "aside", lines: readonly Line[]): boolean {
  const states = lines.some(({ text }) => text.includes("。") || text.startsWith("※"));
  return states && (part === "aside" || lines.some(({ text }) => rankOf(splitLabel(text)?.label) >= 0));
}

/** A site's cross-references from a citation, such as a statute database makes, are its machinery and not the terms. */
export function addressOf({ href = "" }: Attributes, text: string): string {
  return /^[^:]*[?#]/.test(href) && /(?:[法律令則条項号章節編]|別表.{0,3}|の[0-9０-９一二三四五六七八九十]+)\s*$/.test(text)
    ? ""
    : href;
}

export const isHidden = (attributes: Attributes): boolean =>
  "hidden" in attributes || /display\s*:\s*none/.test(attributes.style ?? "");
export const isStruck = (name: string, { style = "" }: Attributes): boolean =>
  /^(?:s|del|strike)$/.test(name) || style.includes("line-through");
