// The cover and the table of contents in Word. When the file is read again, neither is mistaken for part of the terms: the
// cover's title is the terms' own title, its other lines are the first page's footer, and a property of the file says that we
// generated the contents.

import * as W from "docx";
import type { ContentsEntry, Cover } from "../../layout/page.ts";
import { CONTENTS_TITLE } from "../../read/word/own-contents.ts";
import { escapeMarkup, printable } from "../escape.ts";
import { addPart, type Parts } from "../office/package.ts";
import { attributeOf, withoutElements, XML_DECLARATION } from "../office/xml.ts";
import { editSection, relatePart, WORD_NAMESPACE } from "./parts.ts";

const COVER_FOOTER = "word/footerCover.xml";
const FOOTER_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.footer+xml";
/** The contents list every heading, and the TC fields that mark articles whose number opens a paragraph. */
const CONTENTS_FIELD = 'TOC \\o "1-3" \\f \\h \\z';

function element(name: string, attributes?: Record<string, string>, ...children: (W.XmlComponent | string)[]): W.XmlComponent {
  const made = new W.ImportedXmlComponent(name, attributes);
  for (const child of children) made.push(child);
  return made;
}

const fieldMark = (type: "begin" | "separate" | "end"): W.XmlComponent =>
  element("w:r", undefined, element("w:fldChar", { "w:fldCharType": type }));
const fieldOpening = (instruction: string): W.XmlComponent[] => [
  fieldMark("begin"),
  element("w:r", undefined, element("w:instrText", { "xml:space": "preserve" }, ` ${printable(instruction)} `)),
];
/** Word treats a bookmark whose name begins with _Toc as its own, and hides it. */
const bookmarkOf = ({ anchor }: ContentsEntry): string => `_Toc${anchor.replace(/\D/g, "").padStart(9, "0")}`;

/** Marks `paragraph` as the target of an entry of the contents. `at` is the entry's index. */
export function markContentsTarget(paragraph: W.Paragraph, entry: ContentsEntry, at: number, isHeading: boolean): void {
  const listing = `TC "${entry.text.replace(/["\\]/g, "\\$&")}" \\l ${entry.depth}`;
  const marks = [
    new W.BookmarkStart(bookmarkOf(entry), at),
    ...(isHeading ? [] : [...fieldOpening(listing), fieldMark("end")]),
    new W.BookmarkEnd(at),
  ];
  for (const mark of marks.reverse()) paragraph.addRunToFront(mark as W.Run);
}

/** Only the program that lays out the pages knows their numbers, so those are fields for it to fill. */
export function contentsOf(entries: readonly ContentsEntry[], textWidth: number, afterCover: boolean): W.Paragraph[] {
  const lines = entries.map((entry, at) => {
    const page = [...fieldOpening(`PAGEREF ${bookmarkOf(entry)} \\h`), fieldMark("separate"), fieldMark("end")];
    const words = [new W.TextRun(printable(entry.text)), new W.TextRun({ children: [new W.Tab()] })];
    return new W.Paragraph({
      style: `TOC${entry.depth}`,
      tabStops: [{ type: "right", leader: "dot", position: textWidth }],
      children: [
        ...(at ? [] : [...fieldOpening(CONTENTS_FIELD), fieldMark("separate")]),
        element("w:hyperlink", { "w:anchor": bookmarkOf(entry) }, ...words, ...page),
      ] as W.ParagraphChild[],
    });
  });
  return [
    new W.Paragraph({ style: "TOCHeading", text: CONTENTS_TITLE, pageBreakBefore: afterCover || undefined }),
    ...lines,
    new W.Paragraph({ style: "TableEnd", children: [fieldMark("end") as W.Run] }),
  ];
}

export function addCoverLines(parts: Parts, lines: Cover["lines"]): void {
  const paragraphs = (lines.length ? lines : [""]).map(
    (line) =>
      `<w:p><w:pPr><w:pStyle w:val="CoverLine"/></w:pPr><w:r><w:t xml:space="preserve">${escapeMarkup(line)}</w:t></w:r></w:p>`,
  );
  // An empty last paragraph raises the others from the foot of the page.
  const spacer = '<w:p><w:pPr><w:spacing w:before="2400"/></w:pPr></w:p>';
  addPart(
    parts,
    COVER_FOOTER,
    FOOTER_TYPE,
    `${XML_DECLARATION}<w:ftr xmlns:w="${WORD_NAMESPACE}">${paragraphs.join("")}${spacer}</w:ftr>`,
  );
  relatePart(parts, COVER_FOOTER, "footer", "rIdCover");
}

/** Gives the first page the cover's lines as its footer, and no running header. */
export function useCoverFooter(parts: Parts): void {
  editSection(parts, (section) => {
    const others = withoutElements(section, "w:footerReference", (footer) => attributeOf(footer, "w:type") === "first");
    return `${withoutElements(others, "w:titlePg")}<w:footerReference w:type="first" r:id="rIdCover"/><w:titlePg/>`;
  });
}
