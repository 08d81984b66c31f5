// A Word file (.docx): finds its parts, and reads the body with its tracked changes accepted or rejected.
//
// Text that is hidden only by a table style's last row or column is read all the same, with a warning.

import { refuse, say } from "../../document/message.ts";
import { remembered } from "../../japanese/remembered.ts";
import { SAVE_AS_DOCX } from "../format.ts";
import { digestOf, noteMark } from "../inline-text.ts";
import type { ReadResult, UnplacedPart } from "../line.ts";
import { AROUND_PAGE_NUMBER } from "../page-numbers.ts";
import { unwrap } from "../paragraphs/unwrap.ts";
import { partsOn } from "../parts.ts";
import { Archive, refuseDamaged } from "./archive.ts";
import { BodyReader } from "./body.ts";
import { figureColumns, withOwners } from "./layout.ts";
import { Numbering } from "./numbering.ts";
import type { FileContext } from "./runs.ts";
import { Styles } from "./styles.ts";
import { child, type Element, isOn, parsePart, relationIn } from "./xml.ts";

export type Tracked = "accepted" | "rejected";

interface Relation {
  readonly type: string;
  /** A part's path, or an address outside the file. */
  readonly target: string;
}

function relationsOf(archive: Archive, part: string): Map<string | undefined, Relation> {
  const folder = part.replace(/[^/]*$/, "");
  const list = parsePart(archive, `${folder}_rels/${part.slice(folder.length)}.rels`).children;
  const pathOf = (target: string): string =>
    (target.startsWith("/") ? target.slice(1) : folder + target).replace(/[^/]+\/\.\.\/|(?<!\.)\.\//g, "");
  return new Map(
    list.map(({ attributes: { Id, Type = "", Target = "", TargetMode } }) => [
      relationIn(part, Id),
      { type: Type.replace(/.*\//, ""), target: TargetMode === "External" ? Target : pathOf(Target) },
    ]),
  );
}

const partOf = (relations: ReadonlyMap<unknown, Relation>, type: string): string | undefined =>
  [...relations.values()].find((relation) => relation.type === type)?.target;

const INSERTED = /^(?:ins|moveTo|cellIns)$/;
const DELETED = /^(?:del|moveFrom|cellDel)$/;

const AFFECTS_MEANING = /^(?:numPr|[pr]Style|d?strike|vanish|vertAlign|position|ind|bdr|gridSpan|vMerge)$/;

/** The formatting that affects what a text means, as a string to compare. */
const meaningOf = (properties: Element | undefined): string =>
  JSON.stringify(properties?.children.filter(({ name }) => AFFECTS_MEANING.test(name)));

/** The headers and footers that are never shown: those for a first or an even page, where Word's option for them is off. */
function unusedMargins(sections: readonly Element[], settings: Element): Set<string | undefined> {
  const shown: Readonly<Record<string, boolean>> = {
    first: sections.some((section) => isOn(section, "titlePg")),
    even: !!isOn(settings, "evenAndOddHeaders"),
  };
  const references = sections.flatMap(({ children }) => children.map(({ attributes }) => attributes));
  const unused = new Set(references.map(({ relation }) => relation));
  for (const { type = "", relation } of references) if (shown[type] ?? true) unused.delete(relation);
  return unused;
}

/** <w:rPrChange>, <w:sectPrChange>, <w:tblGridChange> */
const FORMAT_REVISION = /<\w+:\w+(?:Pr|PrEx|Grid)Change[\s>/]/;
/** In characters. A tag may be cut between two pieces of the file, so this much of each piece is searched again with the next. */
const OVERLAP = 40;

const mainPartOf = (archive: Archive): string => partOf(relationsOf(archive, ""), "officeDocument") ?? "word/document.xml";

export function hasFormatRevisions(bytes: Uint8Array): boolean {
  const [archive, decoder] = [new Archive(bytes), new TextDecoder()];
  let [text, found] = ["", false];
  archive.stream(mainPartOf(archive), (piece) => {
    text = text.slice(-OVERLAP) + decoder.decode(piece);
    found ||= FORMAT_REVISION.test(text);
  });
  return found;
}

export function readWord(bytes: Uint8Array, tracked: Tracked): ReadResult {
  const archive = new Archive(bytes);
  const main = mainPartOf(archive);
  if (!archive.digestOf(main) && archive.digestOf("word/styles.xml")) refuseDamaged();
  if (!archive.digestOf(main) || /^(?:xl|ppt)\//.test(main))
    refuse(
      say(
        "This zip is not a Word document: it may be an Excel, OpenDocument or other file.",
        "Word 文書ではありません（Excel、OpenDocument、圧縮フォルダーなどのファイルです）。",
      ),
      SAVE_AS_DOCX,
    );
  const relations = relationsOf(archive, main);
  const part = (type: string): Element => parsePart(archive, partOf(relations, type) ?? `word/${type}.xml`);
  const styles = new Styles(part("styles"));
  const notes = new Map(
    ["footnote", "endnote", "comment"].flatMap((kind) =>
      part(`${kind}s`).children.map((note) => [`${kind}Reference ${note.attributes.id}`, note]),
    ),
  );
  const withText = [...relations.values()].filter(({ type }) => /^(?:footnotes|endnotes|header|footer)$/.test(type));
  const paths = new Set([...withText.map(({ target }) => target), "word/footnotes.xml", "word/endnotes.xml"]);
  const everyRelation = new Map([...relations, ...[...paths].flatMap((path) => [...relationsOf(archive, path)])]);
  const targetOf = (id: string | undefined): string => everyRelation.get(id)?.target ?? "";
  const opened = remembered((path) => parsePart(archive, path));
  let [hasTracked, noted] = [false, 0];

  const context: FileContext = {
    styles,
    shows({ name }) {
      const [inserted, deleted] = [INSERTED.test(name), DELETED.test(name)];
      hasTracked ||= inserted || deleted;
      return !(tracked === "accepted" ? deleted : inserted);
    },
    formatOf(properties) {
      const before = child(child(properties, `${properties?.name}Change`), properties?.name ?? "");
      hasTracked ||= !!before && meaningOf(before) !== meaningOf(properties);
      const list = child(properties, "numPr");
      const isNewInList = !!child(list, "ins");
      hasTracked ||= isNewInList || !!child(list, "numberingChange");
      if (tracked === "accepted" || !properties) return properties;
      return (
        before ?? (isNewInList ? { ...properties, children: properties.children.filter((one) => one !== list) } : properties)
      );
    },
    addressOf: targetOf,
    digestOf: (id) => archive.digestOf(targetOf(id)) ?? digestOf(targetOf(id)),
    partOf: (id) => opened(targetOf(id)),
    commentOf: ({ name, attributes }) => notes.get(`${name} ${attributes.id}`),
    noteOf({ name, attributes }) {
      const content = notes.get(`${name} ${attributes.id}`);
      // Each note is read only once, even if it refers to itself.
      notes.delete(`${name} ${attributes.id}`);
      return content && { mark: noteMark(++noted), content };
    },
  };
  const reader = new BodyReader(context, new Numbering(part("numbering"), styles));
  const sections: Element[] = [];
  const root = parsePart(archive, main, (element, ancestors) => {
    if (element.name === "sectPr") sections.push(element);
    if (
      !/^(?:p|tc|body)$/.test(element.name) ||
      ancestors.some((above) => above.name === "p" || above.name === "Choice" || !context.shows(above))
    )
      return false;
    if (element.name === "p") reader.paragraph(element, ancestors);
    else reader.close(element);
    return element.name === "p";
  });
  const paragraphs = reader.linesIn(root);
  const { lines, leftOut: positions } = withOwners(unwrap(paragraphs));
  const inBody = reader.takeLeftOut();
  const unused = unusedMargins(sections, part("settings"));
  const margins = [...relations]
    .filter(([id, { type }]) => (type === "header" || type === "footer") && !unused.has(id))
    .flatMap(([id]) => reader.linesIn(context.partOf(id)))
    .filter(({ text }) => !AROUND_PAGE_NUMBER.test(text))
    .map(({ text, digest }) => ({ words: text, digest }));
  // A rule or a frame in a header or footer covers none of the text, so it is presentation.
  const inMargins = [...margins, ...reader.takeLeftOut().filter(({ kind, words }) => kind !== "drawing" || words)];
  return {
    lines,
    leftOut: [
      ...inBody,
      ...partsOn(paragraphs),
      ...positions,
      ...figureColumns(paragraphs),
      ...inMargins.map(({ words, digest }): UnplacedPart => ({ kind: "margin", words, digest })),
    ],
    hasTracked,
  };
}
