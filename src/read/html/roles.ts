// Pages made without <h2> still name their headings: <dt>, or a class such as section-title. What such a line
// heads ends with the innermost element that holds it and something after it.

import type { Attributes } from "./presentation.ts";

/** section-title, ttl01, plan__name, cardHeading */
const HEADING_CLASS =
  /(?:^|[-_])(?:(?:sub)?(?:title|ttl|tit|heading|headline)|midashi|name)\d*$|[a-z](?:Title|Ttl|Heading|Name)\d*$/;

export function roleOf(name: string, { class: classes }: Attributes): string | undefined {
  if (name === "dt" || name === "summary") return name;
  return classes && /^(?:div|p|span|b|strong)$/.test(name)
    ? classes.split(/\s+/).find((one) => HEADING_CLASS.test(one))
    : undefined;
}

export class Sections {
  /** The lines with a role whose sections are open, outermost first, each with the depth of the element that holds it. */
  readonly #open: { readonly role: string; depth: number; hasBody: boolean }[] = [];
  #ended: string | undefined;

  /** Takes a line within `depth` elements, and gives the outermost role whose section ended before it. */
  line(role: string | undefined, depth: number): string | undefined {
    const ended = this.#ended;
    this.#ended = undefined;
    const fellow = this.#open.findIndex((open) => open.role === role);
    if (fellow >= 0) this.#open.length = fellow;
    for (const open of this.#open) open.hasBody = true;
    if (role) this.#open.push({ role, depth, hasBody: false });
    return ended;
  }

  /** An element has closed, and `depth` are left. */
  close(depth: number): void {
    const first = this.#open.findIndex((open) => open.hasBody && open.depth > depth);
    if (first >= 0) this.#ended = this.#open.splice(first)[0]?.role;
    for (const open of this.#open) open.depth = Math.min(open.depth, depth);
  }
}
