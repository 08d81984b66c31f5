// A Word file (.docx): finds its parts, and reads the body with its tracked changes accepted or rejected.

import { refuse, say } from "../../document/message.ts";
import { SAVE_AS_DOCX } from "../format.ts";
import { digestOf } from "../inline-text.ts";
import type { Reading } from "../line.ts";
import { unwrap } from "../text/unwrap.ts";
import { Archive, refuseDamaged } from "./archive.ts";
import { BodyReader } from "./body.ts";
import { Numbering, Styles } from "./numbering.ts";
import type { Surroundings } from "./runs.ts";
import { child, type Element, parsePart } from "./xml.ts";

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
      Id,
      { type: Type.replace(/.*\//, ""), target: TargetMode === "External" ? Target : pathOf(Target) },
    ]),
  );
}

const partOf = (relations: ReadonlyMap<unknown, Relation>, type: string): string | undefined =>
  [...relations.values()].find((relation) => relation.type === type)?.target;

const INSERTED = /^(?:ins|moveTo|cellIns)$/;
const DELETED = /^(?:del|moveFrom|cellDel)$/;

/** The formatting that bears on what a text says. */
const meaningOf = (properties: Element | undefined): string =>
  JSON.stringify(properties?.children.filter(({ name }) => /^(?:numPr|pStyle|d?strike|vanish|vertAlign)$/.test(name)));

export function readWord(bytes: Uint8Array, tracked: Tracked): Reading {
  const archive = new Archive(bytes);
  const main = partOf(relationsOf(archive, ""), "officeDocument") ?? "word/document.xml";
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
    ["footnote", "endnote"].flatMap((kind) =>
      part(`${kind}s`).children.map((note) => [`${kind}Reference ${note.attributes.id}`, note]),
    ),
  );
  const noteRelations = [relationsOf(archive, partOf(relations, "footnotes") ?? ""), relations];
  let [hasTracked, noted] = [false, 0];

  const around: Surroundings = {
    styles,
    shows({ name }) {
      const [inserted, deleted] = [INSERTED.test(name), DELETED.test(name)];
      hasTracked ||= inserted || deleted;
      return !(tracked === "accepted" ? deleted : inserted);
    },
    formatOf(properties) {
      const before = child(child(properties, `${properties?.name}Change`), properties?.name ?? "");
      hasTracked ||= !!before && meaningOf(before) !== meaningOf(properties);
      return tracked === "rejected" && before ? before : properties;
    },
    addressOf: (id) =>
      noteRelations.map((known) => known.get(id)).findLast((relation) => relation?.type === "hyperlink")?.target ?? "",
    digestOf: (id) => archive.digestOf(relations.get(id)?.target ?? "") ?? digestOf(relations.get(id)?.target ?? ""),
    noteOf({ name, attributes }) {
      const content = notes.get(`${name} ${attributes.id}`);
      // Each note is set once, even if it refers to itself.
      notes.delete(`${name} ${attributes.id}`);
      return content && { mark: `（注${++noted}）`, content };
    },
  };
  const reader = new BodyReader(around, new Numbering(part("numbering"), styles));
  const root = parsePart(archive, main, (element, ancestors) => {
    if (
      !/^(?:p|tc|body)$/.test(element.name) ||
      ancestors.some((above) => above.name === "p" || above.name === "Fallback" || !around.shows(above))
    )
      return false;
    if (element.name === "p") reader.paragraph(element);
    else reader.close(element);
    return element.name === "p";
  });
  const lines = unwrap(reader.linesIn(root));
  const margins = [...relations.values()]
    .filter(({ type }) => type === "header" || type === "footer")
    .flatMap(({ target }) => reader.linesIn(parsePart(archive, target)).map((line) => line.text));
  return {
    lines,
    leftOut: margins.filter((words) => /\p{L}/u.test(words)).map((words) => ({ kind: "margin", words })),
    hasTracked,
  };
}
