// Finds and replaces elements in XML text. It does not parse and print again, so whatever is not edited stays byte for byte.

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** A comment, or a tag: <w:p>, </w:p>, <w:name w:val="a>b"/>. */
const TAG = /<!--[\s\S]*?-->|<(\/?)([\w:.-]+)(?:"[^"]*"|'[^']*'|[^<>"'])*>/g;

/** The outermost elements with this name, each as it is written. */
export function elementsOf(xml: string, name: string): string[] {
  const found: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: tag, 1: closes, 2: named, index } of xml.matchAll(TAG)) {
    if (named !== name) continue;
    if (!depth) start = index;
    depth += closes ? -1 : tag.endsWith("/>") ? 0 : 1;
    if (!depth) found.push(xml.slice(start, index + tag.length));
  }
  return found;
}

/** The tag that opens an element, or the root of a part. */
export function openingOf(xml: string): string {
  for (const [tag, , name] of xml.matchAll(TAG)) if (name) return tag;
  return "";
}

/** Returns the attribute's value as it is written, still escaped. */
export const attributeOf = (element: string | undefined, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`).exec(openingOf(element ?? ""))?.[2];

/** The w:val attribute of the first element with this name. */
export const valueIn = (xml: string, name: string): string | undefined => attributeOf(elementsOf(xml, name)[0], "w:val");

/** Unlike `String.replace`, this gives no special meaning to a $ in `put`. */
export const replaceOnce = (xml: string, find: string | RegExp, put: string): string => xml.replace(find, () => put);

/** Removes the elements with this name, or only those of them that `isChosen` accepts. */
export function withoutElements(xml: string, name: string, isChosen: (element: string) => boolean = () => true): string {
  return elementsOf(xml, name).reduce((rest, element) => (isChosen(element) ? replaceOnce(rest, element, "") : rest), xml);
}
