// What a company's own Word file lends to ours: styles, theme, page set-up, headers and footers with their pictures.
// Its text, comments and properties stay behind.

import { refuse, say } from "../../document/message.ts";
import { Archive, refuseDamaged } from "../../read/word/archive.ts";
import { pointsOf } from "../../read/word/styles.ts";
import { parsePart } from "../../read/word/xml.ts";
import { joinBytes } from "../bytes.ts";
import { addPart, CONTENT_TYPES, type Parts, relationshipsPath, removePart } from "../office/package.ts";
import { attributeOf, elementsOf, swap, without } from "../office/xml.ts";
import { bodySizeOf, type Restyle, takeStyles } from "./house-styles.ts";
import { BODY, editSection, putSettings, relatePart, WORD_NAMESPACE } from "./parts.ts";
import { type Measure, OUR_MEASURE } from "./style.ts";

interface Relation {
  readonly id: string;
  readonly kind: string;
  /** Undefined for an address outside the file. */
  readonly path?: string;
  readonly xml: string;
}

export interface Reference extends Measure {
  readonly archive: Archive;
  readonly relations: readonly Relation[];
  readonly styles: string;
  readonly settings: string;
  /** The properties of its last section. */
  readonly section: string;
  /** That section's w:headerReference and w:footerReference, with those it inherits. */
  readonly margins: readonly string[];
}

/** In twentieths of a point, about 35 mm: a label or an envelope, on which no table can be set. */
const NARROWEST_TEXT = 2000;
const LENT_SETTINGS =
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

/** Empty if there is no such part. Parsing it refuses one that is not well-formed. */
function xmlOf(archive: Archive, path = ""): string {
  parsePart(archive, path, () => true);
  return new TextDecoder().decode(bytesOf(archive, path));
}

/** word/media/image1.png is carried over as word/media/house-image1.png, so that no name meets one of ours. */
const renamed = (path: string): string => path.replace(/[^/]*$/, (name) => `house-${name}`);

function relationsOf(archive: Archive, part: string): Relation[] {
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

const pathOf = (relations: readonly Relation[], kind: string): string | undefined =>
  relations.find((relation) => relation.kind === kind)?.path;

/** The width of a column of text; of the narrowest, if they differ. */
function textWidthOf(section: string, gutterAtTop: boolean): number {
  const twips = (element: string | undefined, name: string): number => 20 * pointsOf(attributeOf(element, `w:${name}`), 20);
  const [[paper], [margins], [columns]] = [
    elementsOf(section, "w:pgSz"),
    elementsOf(section, "w:pgMar"),
    elementsOf(section, "w:cols"),
  ];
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
  const [body, styles, settings] = [
    xmlOf(archive, main),
    xmlOf(archive, pathOf(relations, "styles")),
    xmlOf(archive, pathOf(relations, "settings")),
  ];
  if (attributeOf(body, "xmlns:w") !== WORD_NAMESPACE || (styles && attributeOf(styles, "xmlns:w") !== WORD_NAMESPACE))
    refuseReference();
  const sections = elementsOf(body, "w:sectPr").map((section) => without(section, "w:sectPrChange"));
  const margins = new Map(
    ["w:headerReference", "w:footerReference"].flatMap((name) =>
      elementsOf(sections.join(""), name).map((margin) => [name + attributeOf(margin, "w:type"), margin]),
    ),
  );
  const last = without(without(sections.at(-1) ?? "", "w:headerReference"), "w:footerReference");
  // Pictures along the page's border would point to parts that stay behind.
  const section = last.replace(/\sr:\w+="[^"]*"/g, "");
  const hasPage = ["w:pgSz", "w:pgMar"].every((name) => elementsOf(section, name).length);
  const textWidth = hasPage ? textWidthOf(section, settings.includes("<w:gutterAtTop/>")) : OUR_MEASURE.textWidth;
  if (textWidth < NARROWEST_TEXT)
    refuse(
      say("The reference file's page leaves no room for text.", "書式の元にする文書のページ設定では、本文の幅が足りません。"),
      say("Give it a larger page, narrower margins or fewer columns.", "用紙を大きくするか、余白または段数を減らしてください。"),
    );
  const bodySize = styles ? bodySizeOf(styles) : OUR_MEASURE.bodySize;
  return {
    archive,
    relations,
    styles,
    settings,
    section: hasPage ? section : "",
    margins: [...margins.values()],
    textWidth,
    bodySize,
  };
}

/** Copies a part and all that it points to. */
function carry(parts: Parts, archive: Archive, path: string): void {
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
    list = swap(list, xml, swap(xml, /\sTarget=(["']).*?\1/, ` Target="${renamed(attributeOf(xml, "Target") ?? "")}"`));
    carry(parts, archive, next);
  }
  if (list) parts.set(relationshipsPath(renamed(path)), list);
}

/** Restyles our file, and returns what does so to its body. The parts that it takes byte for byte go into `carried`. */
export function applyReference(parts: Parts, reference: Reference): Restyle | undefined {
  const { archive, relations, styles, settings, section, margins } = reference;
  const take = (path: string, kind: string, id: string): void => {
    carry(parts, archive, path);
    relatePart(parts, renamed(path), kind, id);
  };
  for (const kind of ["theme", "fontTable", "numbering"]) {
    const path = pathOf(relations, kind);
    if (!path) continue;
    removePart(parts, BODY, `${kind}.xml`);
    take(path, kind, `rIdHouse-${kind}`);
  }
  const lists = pathOf(relations, "numbering");
  const { numbering, restyle } = styles ? takeStyles(parts, styles, xmlOf(archive, lists)) : {};
  if (lists && numbering) parts.set(renamed(lists), numbering);

  removePart(parts, BODY, "footer1.xml");
  const shown = margins.map((margin, at) => {
    const relation = relations.find(({ id }) => id === attributeOf(margin, "r:id"));
    take(relation?.path ?? refuseDamaged(), relation?.kind ?? "", `rIdHouse${at}`);
    return swap(margin, /\sr:id=(["']).*?\1/, ` r:id="rIdHouse${at}"`);
  });
  editSection(parts, (ours) => shown.join("") + (section || without(ours, "w:footerReference")));
  putSettings(
    parts,
    LENT_SETTINGS.flatMap((name) => elementsOf(settings, `w:${name}`)),
  );
  return restyle;
}
