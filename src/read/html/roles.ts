// Pages without <h2> still mark their headings, by <dt> or by a class such as section-title. That mark is the line's role.
// The section under such a heading ends with the innermost element that holds both the heading and something after it.

import { groupsOf } from "../../document/grouping.ts";
import type { Line } from "../line.ts";
import type { Attributes } from "./presentation.ts";

/** section-title, ttl01, plan__name, cardHeading */
const HEADING_CLASS =
  /(?:^|[-_])(?:(?:sub)?(?:title|ttl|tit|head|heading|headline)|midashi|name)\d*$|[a-z](?:Title|Ttl|Heading|Name)\d*$/;

export function roleOf(name: string, { class: classes }: Attributes): string | undefined {
  if (name === "dt" || name === "summary") return name;
  return classes && /^(?:div|p|span|b|strong)$/.test(name)
    ? classes.split(/\s+/).find((one) => HEADING_CLASS.test(one))
    : undefined;
}

/** Lines of one role are headings of the level above, if one of them stands between a text and the heading after it. */
export function withRolesAsLevels(lines: readonly Line[]): readonly Line[] {
  const levels = new Map<string | undefined, number>();
  for (const places of groupsOf([...lines.keys()], (at) => lines[at]?.role)) {
    const at = places.find((place) => (lines[place + 1]?.heading ?? 0) > 2);
    const role = lines[at ?? -1]?.role;
    const isUnderHeading = places.some((place) => (lines[place - 1]?.heading ?? 0) > 1);
    if (role && at !== undefined && places.length > 1 && !isUnderHeading) levels.set(role, (lines[at + 1]?.heading ?? 0) - 1);
  }
  return levels.size ? lines.map((line) => (levels.has(line.role) ? { ...line, heading: levels.get(line.role) } : line)) : lines;
}

export class Sections {
  /** The lines with a role whose sections are open, outermost first, each with the depth of the element that holds it. */
  readonly #open: { readonly role: string; depth: number; hasBody: boolean }[] = [];
  #ended: string | undefined;

  /** Records a line that stands within `depth` elements. Returns the role of the outermost section that ended before it. */
  line(role: string | undefined, depth: number): string | undefined {
    const ended = this.#ended;
    this.#ended = undefined;
    const sameRole = this.#open.findIndex((open) => open.role === role);
    if (sameRole >= 0) this.#open.length = sameRole;
    for (const open of this.#open) open.hasBody = true;
    if (role) this.#open.push({ role, depth, hasBody: false });
    return ended;
  }

  /** Records that an element has closed, and that `depth` elements are still open. */
  close(depth: number): void {
    const first = this.#open.findIndex((open) => open.hasBody && open.depth > depth);
    if (first >= 0) this.#ended = this.#open.splice(first)[0]?.role;
    for (const open of this.#open) open.depth = Math.min(open.depth, depth);
  }
}
