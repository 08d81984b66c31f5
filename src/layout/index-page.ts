// The page that lists what `build` wrote.

import { type GridCell, type Node, type Page, paragraph } from "./page.ts";

export interface Listed {
  readonly section: string;
  readonly name: string;
  readonly date: string;
  /** Not released. */
  readonly draft?: boolean;
  /** Paths from the index page. */
  readonly files: readonly string[];
}

const FORMAT_NAMES: Readonly<Record<string, string>> = {
  html: "HTML",
  docx: "Word",
  pdf: "PDF",
  xlsx: "Excel",
  md: "Markdown",
  txt: "テキスト",
  json: "JSON",
  csv: "CSV",
};

const DRAFT = "【未確定】";
const DRAFTS_NOTE = `${DRAFT}は、まだリリースしていない案です。このフォルダーは社内用です。公開用のサイトは yakkan build --public で作成します。`;

export function layOutIndex(title: string, listed: readonly Listed[]): Page {
  const cell = (text: string): GridCell => ({ spans: [{ text }] });
  const links = (files: readonly string[]): GridCell => ({
    spans: files.flatMap((file, at) => [
      ...(at ? [{ text: "　" }] : []),
      { text: FORMAT_NAMES[file.replace(/.*\./, "")] ?? file, href: file.split("/").map(encodeURIComponent).join("/") },
    ]),
  });
  const sections = [...new Set(listed.map((entry) => entry.section))].flatMap((section): Node[] => [
    paragraph(section, "heading", { level: 2 }),
    {
      type: "grid",
      rows: [
        ["名称", "実施日", "ファイル"].map((text) => ({ ...cell(text), header: true })),
        ...listed
          .filter((entry) => entry.section === section)
          .map(({ name, date, draft, files }) => [
            { spans: [...(draft ? [{ text: DRAFT, strong: true }] : []), { text: name }] },
            cell(draft ? `${date}（案）` : date),
            links(files),
          ]),
      ],
    },
  ]);
  const note = listed.some(({ draft }) => draft) ? [paragraph(DRAFTS_NOTE)] : [];
  return { title, nodes: [paragraph(title, "title", { level: 1 }), ...note, ...sections] };
}
