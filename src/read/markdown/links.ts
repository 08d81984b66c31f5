// Reference links and generated addresses, respelt as plain inline links so that a line can be read without the rest of its file.

import type { UnplacedPart } from "../line.ts";

/** [料金表]: fees.html "title", but not a footnote's [^1]: */
const DEFINITION = /^ {0,3}\[([^[\]^][^[\]]{0,200})\]:[ \t]*(\S+(?:[ \t]+(?:"[^"]*"|'[^']*'|\([^()]*\)))?)[ \t]*$/;
/** [words][label], [label][] or [label]; or a code span, in which it would be text. */
const REFERENCE = /`[^`]+`|(?<!\\)\[([^[\]]+)\](?:\[([^[\]]*)\])?(?![(])/g;
/** A line that opens or closes a block of code. */
export const FENCE_LINE = /^\s*(?:```|~~~)/;

const keyOf = (label: string): string => label.trim().replace(/\s+/g, " ").toLowerCase();

/**
 * Turns reference links into inline links. An unused definition may be meant as text, so it stays.
 * A browser does not show it, so it is also given as a hidden part.
 */
export function withInlineLinks(raws: readonly string[]): { readonly raws: string[]; readonly leftOut: UnplacedPart[] } {
  const targets = new Map<string, string>();
  const defined = new Map<number, string>();
  const code = new Set<number>();
  let fenced = false;
  if (!raws.some((raw) => raw.includes("]:"))) return { raws: [...raws], leftOut: [] };
  for (const [at, raw] of raws.entries()) {
    if (FENCE_LINE.test(raw)) fenced = !fenced;
    if (fenced) code.add(at);
    const [, label, target = ""] = DEFINITION.exec(raw) ?? [];
    if (fenced || label === undefined || targets.has(keyOf(label))) continue;
    targets.set(keyOf(label), target);
    defined.set(at, keyOf(label));
  }
  const used = new Set<string>();
  const inline = (whole: string, words: string = "", label: string = ""): string => {
    const key = keyOf(label || words);
    if (!targets.has(key)) return whole;
    used.add(key);
    return `[${words}](${targets.get(key)})`;
  };
  const respelt = raws.map((raw, at) =>
    !targets.size || defined.has(at) || code.has(at) ? raw : raw.replace(REFERENCE, inline),
  );
  const leftOut: UnplacedPart[] = [];
  for (const [at, key] of defined) {
    if (used.has(key)) respelt[at] = "";
    else leftOut.push({ kind: "hidden", words: raws[at]?.trim() ?? "", line: at + 1 });
  }
  return { raws: respelt, leftOut };
}

/** ]({{ "/fees.html" | relative_url }}) and ]({{ site.baseurl }}/fees.html), from which a site's generator makes an address. */
const GENERATED = /(?<=\]\()\{\{ *(?:(["'])([^"'\s]*)\1 *\| *(?:relative|absolute)_url|site\.(?:base)?url) *\}\}/g;

export const withPlainAddresses = (source: string): string =>
  source.includes("]({{") ? source.replace(GENERATED, "$2") : source;
