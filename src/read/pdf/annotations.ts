// Form fields, typed boxes and links are text, in place. Every other annotation is left out, whatever its kind,
// unless presentation.ts names it. What an annotation draws has been painted with the page.

import { item } from "../../document/document.ts";
import { splitBefore } from "../../document/grouping.ts";
import { fold } from "../../japanese/fold.ts";
import { digestOf, linkText } from "../inline-text.ts";
import { type Box, centreOf, contains, heightOf, type Matrix, rectangleAt } from "./geometry.ts";
import { ASCENT, type Piece } from "./glyphs.ts";
import { type PagePart, partAt } from "./marks.ts";
import type { PaintedGlyph } from "./paint.ts";
import { PRESENTATION_ANNOTATIONS } from "./presentation.ts";

/** An annotation as PDF.js gives it. */
export interface Annotation {
  readonly id: string;
  readonly subtype: string;
  readonly rect: readonly number[];
  readonly annotationFlags: number;
  readonly contentsObj?: { readonly str: string };
  readonly quadPoints?: ArrayLike<number> | null;
  readonly unsafeUrl?: string;
  readonly file?: { readonly filename: string; readonly content?: Uint8Array };
  readonly fieldType?: string;
  readonly fieldValue?: string | readonly string[] | null;
  readonly options?: readonly { readonly exportValue: string; readonly displayValue: string }[];
  readonly checkBox?: boolean;
  readonly radioButton?: boolean;
  readonly exportValue?: string;
  readonly buttonValue?: string;
}

/** The flags Hidden and NoView (ISO 32000, 12.5.3). */
const NOT_ON_SCREEN = 0b100010;
/** The size, in points, given to a value where no text is near. */
const USUAL_SIZE = 10;
/** What any font can draw: 1,200 */
const ASCII = /^[ -~\s]*$/;
/** What a field's format may add to its value: ¥1,200 for 1200. */
const FORMATTING = /[^\p{L}\p{N}]/gu;

const bare = (text: string): string => fold(text).replace(FORMATTING, "");

function contentOf(annotation: Annotation): string {
  const { subtype, contentsObj, checkBox, radioButton, fieldValue, exportValue, buttonValue, options } = annotation;
  if (subtype !== "Widget") return contentsObj?.str ?? "";
  if (checkBox || radioButton)
    return fieldValue && fieldValue !== "Off" && fieldValue === (exportValue ?? buttonValue) ? "☑" : "☐";
  return [fieldValue ?? []]
    .flat()
    .map((value) => options?.find((option) => option.exportValue === value)?.displayValue ?? value)
    .join("、");
}

/** A value that is drawn as a sign, or that the field's font may be unable to draw, is read from the field and not from its appearance. */
export const isReadByValue = (annotation: Annotation, drawn: readonly PaintedGlyph[]): boolean =>
  annotation.subtype === "Widget" &&
  !ASCII.test(contentOf(annotation)) &&
  !bare(drawnBy(annotation, drawn)).includes(bare(contentOf(annotation)) || "\0");

const drawnBy = ({ id }: Annotation, glyphs: readonly PaintedGlyph[]): string =>
  glyphs.flatMap(({ annotation, text }) => (annotation === id ? text : [])).join("");

/** Makes a field's value a piece of the line that the field stands in. */
function pieceIn(box: Box, text: string, glyphs: readonly Piece[]): Piece {
  const beside = glyphs.find((glyph) => contains({ ...box, left: -Infinity, right: Infinity }, centreOf(glyph)));
  const size = beside?.size ?? USUAL_SIZE;
  const bottom = beside?.bottom ?? box.top + Math.min(size, heightOf(box));
  return { text: text.replace(/\s+/g, " "), size, left: box.left, right: box.right, top: bottom - size * ASCENT, bottom };
}

export interface Annotated {
  readonly pieces: readonly Piece[];
  readonly parts: readonly PagePart[];
  /** For the last character of each link, the address to add after it. */
  readonly addresses: ReadonlyMap<PaintedGlyph, string>;
}

export function annotated(
  annotations: readonly Annotation[],
  glyphs: readonly PaintedGlyph[],
  view: Matrix,
  wordsAt: (box: Box) => string,
): Annotated {
  const [pieces, parts, wordless]: [Piece[], PagePart[], PagePart[]] = [[], [], []];
  const links = new Map<PaintedGlyph, string>();
  for (const annotation of annotations.filter(({ subtype }) => !PRESENTATION_ANNOTATIONS.has(subtype))) {
    const { subtype, unsafeUrl, file, fieldType } = annotation;
    const [box, value] = [rectangleAt(view, annotation.rect), contentOf(annotation).trim()];
    if (unsafeUrl) {
      const linked = glyphs.filter((glyph) => contains(box, centreOf(glyph)));
      for (const glyph of linked) links.set(glyph, unsafeUrl);
      if (!linked.length) wordless.push(partAt(box, "comment", unsafeUrl));
    }
    if (subtype === "Link") continue;
    if (annotation.annotationFlags & NOT_ON_SCREEN) parts.push(partAt(box, "hidden", value, subtype));
    else if (subtype === "FreeText" || (subtype === "Widget" && fieldType !== "Sig")) {
      const drawn = drawnBy(annotation, glyphs);
      if (value && !drawn) pieces.push(pieceIn(box, value, glyphs));
      else if (!bare(drawn).includes(bare(value))) parts.push(partAt(box, "hidden", value));
    } else if (subtype !== "StrikeOut" || value || !annotation.quadPoints)
      parts.push(partAt(box, "comment", value || file?.filename || wordsAt(box), subtype + digestOf(file?.content ?? "")));
  }
  const addresses = new Map<PaintedGlyph, string>();
  for (const linked of splitBefore(glyphs, (glyph, before) => links.get(glyph) !== links.get(before))) {
    const last = item(linked, linked.length - 1);
    const address = links.get(last);
    const words = linked.map(({ text }) => text).join("");
    if (address) addresses.set(last, linkText(words, address).slice(words.length));
  }
  // A link is drawn in pieces, one to a line. A piece over a mere space adds nothing to the pieces that have words.
  const told = new Set(links.values());
  return { pieces, parts: [...parts, ...wordless.filter(({ words }) => !told.has(words))], addresses };
}
