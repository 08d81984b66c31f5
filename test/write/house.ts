// A company's Word file as Japanese Word saves one: ids such as "a" and "1", numbered headings, and a logo in the header.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

const OPEN_XML = "http://schemas.openxmlformats.org";
const [R, A] = [`${OPEN_XML}/officeDocument/2006/relationships`, `${OPEN_XML}/drawingml/2006`];
const part = (name, content) =>
  `<w:${name} xmlns:w="${OPEN_XML}/wordprocessingml/2006/main" xmlns:r="${R}">${content}</w:${name}>`;
const relations = (...pairs) =>
  `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${pairs.map(([kind, target]) => `<Relationship Id="${kind}" Type="${R}/${kind}" Target="${target}"/>`).join("")}</Relationships>`;
const style = (id, name, more = "", attributes = 'w:type="paragraph"') =>
  `<w:style ${attributes} w:styleId="${id}"><w:name w:val="${name}"/>${more}</w:style>`;
const thrice = (xml) => xml.repeat(3);
const FILL = '<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>';
const FONTS = '<a:latin typeface="Arial"/><a:ea typeface="游ゴシック"/><a:cs typeface=""/>';
const COLOURS = "dk1 lt1 dk2 lt2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".split(" ");
const EXTENT = 'cx="360000" cy="180000"';

export const LOGO = new Uint8Array(
  Buffer.from("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPj/HwADBwIAMCbHYQAAAABJRU5ErkJggg==", "base64"),
);
/** B5, with 7,000 twentieths of a point for the text. */
const PAGE =
  '<w:pgSz w:w="10318" w:h="14570"/><w:pgMar w:top="1700" w:right="1659" w:bottom="1400" w:left="1659" w:header="800" w:footer="700" w:gutter="0"/>';

export function house(page = PAGE) {
  const types = { document: "document.main", styles: "styles", numbering: "numbering", header1: "header", footer1: "footer" };
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${OPEN_XML}/package/2006/content-types"><Default Extension="png" ContentType="image/png"/><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/word/theme/theme1.xml" ContentType="application/vnd.openxmlformats-officedocument.theme+xml"/>${Object.entries(
      types,
    )
      .map(
        ([name, type]) =>
          `<Override PartName="/word/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.${type}+xml"/>`,
      )
      .join("")}</Types>`,
    "_rels/.rels": relations(["officeDocument", "word/document.xml"]),
    "word/_rels/document.xml.rels": relations(
      ["styles", "styles.xml"],
      ["numbering", "numbering.xml"],
      ["theme", "theme/theme1.xml"],
      ["header", "header1.xml"],
      ["footer", "/word/footer1.xml"],
    ),
    "word/_rels/header1.xml.rels": relations(["image", "media/image1.png"]),
    "word/document.xml": part(
      "document",
      `<w:body><w:p><w:pPr><w:sectPr><w:headerReference w:type="default" r:id="header"/></w:sectPr></w:pPr><w:r><w:t>社外秘の本文</w:t></w:r></w:p><w:sectPr><w:footerReference w:type="default" r:id="footer"/>${page}</w:sectPr></w:body>`,
    ),
    "word/styles.xml": part(
      "styles",
      [
        style(
          "a",
          "Normal",
          '<w:pPr><w:ind w:firstLineChars="100" w:firstLine="240"/></w:pPr><w:rPr><w:sz w:val="24"/></w:rPr>',
          'w:type="paragraph" w:default="1"',
        ),
        style(
          "1",
          "heading 1",
          '<w:basedOn w:val="a"/><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr><w:outlineLvl w:val="0"/></w:pPr><w:rPr><w:b/><w:color w:val="1F4E79"/></w:rPr>',
        ),
        style(
          "a3",
          "Title",
          '<w:basedOn w:val="a"/><w:pPr><w:jc w:val="center"/></w:pPr><w:rPr><w:color w:val="1F4E79"/><w:sz w:val="36"/></w:rPr>',
        ),
        style("a4", "表の見出し", '<w:basedOn w:val="a"/><w:rPr><w:color w:val="1F4E79"/><w:sz w:val="18"/></w:rPr>'),
        style("TableText", "社内メモ"),
        style("a5", "注記", "", 'w:type="character"'),
      ].join(""),
    ),
    "word/numbering.xml": part(
      "numbering",
      '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:pStyle w:val="1"/><w:lvlText w:val="第%1章"/></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>',
    ),
    "word/header1.xml": part(
      "hdr",
      `<w:p><w:r><w:drawing><wp:inline xmlns:wp="${A}/wordprocessingDrawing"><wp:extent ${EXTENT}/><wp:docPr id="1" name="logo"/><a:graphic xmlns:a="${A}/main"><a:graphicData uri="${A}/picture"><pic:pic xmlns:pic="${A}/picture"><pic:nvPicPr><pic:cNvPr id="0" name="logo"/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="image"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext ${EXTENT}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing><w:t>架空商事</w:t></w:r></w:p>`,
    ),
    "word/footer1.xml": part(
      "ftr",
      '<w:p><w:pPr><w:jc w:val="right"/></w:pPr><w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p>',
    ),
    "word/theme/theme1.xml": `<a:theme xmlns:a="${A}/main" name="架空"><a:themeElements><a:clrScheme name="架空">${COLOURS.map((name) => `<a:${name}><a:srgbClr val="1F4E79"/></a:${name}>`).join("")}</a:clrScheme><a:fontScheme name="架空"><a:majorFont>${FONTS}</a:majorFont><a:minorFont>${FONTS}</a:minorFont></a:fontScheme><a:fmtScheme><a:fillStyleLst>${thrice(FILL)}</a:fillStyleLst><a:lnStyleLst>${thrice("<a:ln/>")}</a:lnStyleLst><a:effectStyleLst>${thrice("<a:effectStyle><a:effectLst/></a:effectStyle>")}</a:effectStyleLst><a:bgFillStyleLst>${thrice(FILL)}</a:bgFillStyleLst></a:fmtScheme></a:themeElements></a:theme>`,
  };
  return zipSync({
    ...Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])),
    "word/media/image1.png": LOGO,
  });
}

export const partsOf = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, part]) => [path, strFromU8(part)]));
