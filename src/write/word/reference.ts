// Takes the styles, theme, page set-up, headers and footers, with their pictures, from a company's own Word file. Its text,
// comments and properties are not taken.

import { refuse, say } from "../../document/message.ts";
import { Archive, refuseDamaged } from "../../read/word/archive.ts";
import { pointsOf } from "../../read/word/styles.ts";
import { parsePart } from "../../read/word/xml.ts";
import { joinBytes } from "../bytes.ts";
import { addPart, CONTENT_TYPES, type Parts, relationshipsPath, removePart } from "../office/package.ts";
import { attributeOf, elementsOf, replaceOnce, withoutElements } from "../office/xml.ts";
import { bodySizeOf, mergeStyles, type Restyle } from "./house-styles.ts";
import { BODY, editSection, putSettings, relatePart, WORD_NAMESPACE } from "./parts.ts";
import { DEFAULT_METRICS, type PageMetrics } from "./style.ts";

interface SourceRelationship {
  readonly id: string;
  readonly kind: string;
  /** The path of the target. It is undefined for an address outside the file. */
  readonly path?: string;
  readonly xml: string;
}

export interface Reference extends PageMetrics {
  readonly archive: Archive;
  readonly relations: readonly SourceRelationship[];
  readonly styles: string;
  readonly settings: string;
  /** The properties of its last section. */
  readonly section: string;
  /** That section's w:headerReference and w:footerReference, with those it inherits. */
  readonly headersAndFooters: readonly string[];
}

/** About 35 mm, in twentieths of a point. A narrower page is a label or an envelope, and no table fits on it. */
const NARROWEST_TEXT = 2000;
const COPIED_SETTINGS =
  "mirrorMargins gutterAtTop defaultTabStop evenAndOddHeaders characterSpacingControl themeFontLang clrSchemeMapping".split(" ");

function refuseReference(): never {
  return refuse(
    say(
      "The reference file is not a Word document (.docx) that can lend its styles.",
      "書式の元にするファイルが Word 文書（.docx）ではありません。",
    ),
    say(
      "Open it in Word, save it as a Word Document (.docx) without a password, and name that file in --reference-doc or reference_doc.",
      "Word で開き、パスワードを付けずに「Word 文書（.docx）」として保存して、そのファイルを --reference-doc または reference_doc に指定してください。",
    ),
  );
}

function bytesOf(archive: Archive, path: string): Uint8Array {
  const pieces: Uint8Array[] = [];
  archive.stream(path, (piece) => pieces.push(piece));
  return joinBytes(pieces);
}

/** The XML of a part, or "" if there is no such part. It is parsed only to refuse XML that is not well-formed. */
function xmlOf(archive: Archive, path = ""): string {
  parsePart(archive, path, () => true);
  return new TextDecoder().decode(bytesOf(archive, path));
}

/** word/media/image1.png is copied as word/media/house-image1.png, so that its name cannot clash with one of ours. */
const renamed = (path: string): string => path.replace(/[^/]*$/, (name) => `house-${name}`);

function relationsOf(archive: Archive, part: string): SourceRelationship[] {
  return elementsOf(xmlOf(archive, relationshipsPath(part)), "Relationship").map((xml) => ({
    id: attributeOf(xml, "Id") ?? "",
    kind: attributeOf(xml, "Type")?.split("/").at(-1) ?? "",
    path: attributeOf(xml, "TargetMode") === "External" ? undefined : resolved(part, attributeOf(xml, "Target") ?? ""),
    xml,
  }));
}

function resolved(part: string, target: string): string {
  const steps = target.startsWith("/") ? [] : part.split("/").slice(0, -1);
  for (const step of target.split("/")) {
    if (step === "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

const pathOf = (relations: readonly SourceRelationship[], kind: string): string | undefined =>
  relations.find((relation) => relation.kind === kind)?.path;

/** The width of a column of text. If the columns differ, it is the width of the narrowest. */
function textWidthOf(section: string, gutterAtTop: boolean): number {
  const twips = (element: string | undefined, name: string): number => 20 * pointsOf(attributeOf(element, `w:${name}`), 20);
  const [paper, margins, columns] = ["w:pgSz", "w:pgMar", "w:cols"].map((name) => elementsOf(section, name)[0]);
  const whole =
    twips(paper, "w") - twips(margins, "left") - twips(margins, "right") - (gutterAtTop ? 0 : twips(margins, "gutter"));
  const count = Math.max(1, Number(attributeOf(columns, "w:num")) || 1);
  const own = count > 1 ? elementsOf(section, "w:col").map((column) => twips(column, "w")) : [];
  return Math.floor(Math.min((whole - (count - 1) * twips(columns, "space")) / count, ...own));
}

export function readReference(bytes: Uint8Array): Reference {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) refuseReference();
  const archive = new Archive(bytes);
  const main = pathOf(relationsOf(archive, ""), "officeDocument") ?? refuseReference();
  const relations = relationsOf(archive, main);
  const body = xmlOf(archive, main);
  const styles = xmlOf(archive, pathOf(relations, "styles"));
  const settings = xmlOf(archive, pathOf(relations, "settings"));
  if (attributeOf(body, "xmlns:w") !== WORD_NAMESPACE || (styles && attributeOf(styles, "xmlns:w") !== WORD_NAMESPACE))
    refuseReference();
  const sections = elementsOf(body, "w:sectPr").map((section) => withoutElements(section, "w:sectPrChange"));
  const headersAndFooters = new Map(
    ["w:headerReference", "w:footerReference"].flatMap((name) =>
      elementsOf(sections.join(""), name).map((element) => [name + attributeOf(element, "w:type"), element]),
    ),
  );
  const last = withoutElements(withoutElements(sections.at(-1) ?? "", "w:headerReference"), "w:footerReference");
  // Remove the references to pictures in the page's border, because those parts are not copied.
  const section = last.replace(/\sr:\w+="[^"]*"/g, "");
  const hasPage = ["w:pgSz", "w:pgMar"].every((name) => elementsOf(section, name).length);
  const textWidth = hasPage ? textWidthOf(section, settings.includes("<w:gutterAtTop/>")) : DEFAULT_METRICS.textWidth;
  if (textWidth < NARROWEST_TEXT)
    refuse(
      say("The reference file's page leaves no room for text.", "書式の元にする文書のページ設定では、本文の幅が足りません。"),
      say("Give it a larger page, narrower margins or fewer columns.", "用紙を大きくするか、余白または段数を減らしてください。"),
    );
  const bodySize = styles ? bodySizeOf(styles) : DEFAULT_METRICS.bodySize;
  return {
    archive,
    relations,
    styles,
    settings,
    section: hasPage ? section : "",
    headersAndFooters: [...headersAndFooters.values()],
    textWidth,
    bodySize,
  };
}

/** Copies a part and all that it points to. */
function copyPart(parts: Parts, archive: Archive, path: string): void {
  if (parts.has(renamed(path))) return;
  const types = xmlOf(archive, CONTENT_TYPES);
  const entry = (name: string, key: string, value: string): string | undefined =>
    elementsOf(types, name).find((one) => attributeOf(one, key)?.toLowerCase() === value.toLowerCase());
  const declared = entry("Override", "PartName", `/${path}`) ?? entry("Default", "Extension", path.split(".").at(-1) ?? "");
  if (!archive.digestOf(path)) refuseDamaged();
  addPart(parts, renamed(path), attributeOf(declared, "ContentType") ?? refuseDamaged(), bytesOf(archive, path));
  let list = xmlOf(archive, relationshipsPath(path));
  for (const { path: next, xml } of relationsOf(archive, path)) {
    if (next === undefined) continue;
    list = replaceOnce(
      list,
      xml,
      replaceOnce(xml, /\sTarget=(["']).*?\1/, ` Target="${renamed(attributeOf(xml, "Target") ?? "")}"`),
    );
    copyPart(parts, archive, next);
  }
  if (list) parts.set(relationshipsPath(renamed(path)), list);
}

/** Applies the reference file to our parts. Returns the function that restyles the body, which is written later. */
export function applyReference(parts: Parts, reference: Reference): Restyle | undefined {
  const { archive, relations, styles, settings, section, headersAndFooters } = reference;
  const take = (path: string, kind: string, id: string): void => {
    copyPart(parts, archive, path);
    relatePart(parts, renamed(path), kind, id);
  };
  for (const kind of ["theme", "fontTable", "numbering"]) {
    const path = pathOf(relations, kind);
    if (!path) continue;
    removePart(parts, BODY, `${kind}.xml`);
    take(path, kind, `rIdHouse-${kind}`);
  }
  const lists = pathOf(relations, "numbering");
  const { numbering, restyle } = styles ? mergeStyles(parts, styles, xmlOf(archive, lists)) : {};
  if (lists && numbering) parts.set(renamed(lists), numbering);

  removePart(parts, BODY, "footer1.xml");
  const shown = headersAndFooters.map((element, at) => {
    const relation = relations.find(({ id }) => id === attributeOf(element, "r:id"));
    take(relation?.path ?? refuseDamaged(), relation?.kind ?? "", `rIdHouse${at}`);
    return replaceOnce(element, /\sr:id=(["']).*?\1/, ` r:id="rIdHouse${at}"`);
  });
  editSection(parts, (ours) => shown.join("") + (section || withoutElements(ours, "w:footerReference")));
  putSettings(
    parts,
    COPIED_SETTINGS.flatMap((name) => elementsOf(settings, `w:${name}`)),
  );
  return restyle;
}
