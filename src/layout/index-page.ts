// The page that lists what `build` wrote.

import { groupBy } from "../document/grouping.ts";
import { type GridCell, gridOf, heading, type Page, paragraph } from "./page.ts";

export interface Listed {
  readonly section: string;
  readonly name: string;
  readonly date: string;
  /** True if the version is not released yet. */
  readonly draft?: boolean;
  /** The paths are relative to the index page. */
  readonly files: readonly string[];
}

export const FORMAT_NAMES: Readonly<Record<string, string>> = {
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
  const links = (files: readonly string[]): GridCell => ({
    spans: files.flatMap((file, at) => [
      ...(at ? [{ text: "　" }] : []),
      { text: FORMAT_NAMES[file.replace(/.*\./, "")] ?? file, href: file.split("/").map(encodeURIComponent).join("/") },
    ]),
  });
  const rowOf = ({ name, date, draft, files }: Listed): GridCell[] => [
    { spans: [...(draft ? [{ text: DRAFT, strong: true }] : []), { text: name }] },
    { spans: [{ text: draft ? `${date}（案）` : date }] },
    links(files),
  ];
  const sections = [...groupBy(listed, (entry) => entry.section)].flatMap(([name, entries]) => [
    heading(name),
    gridOf([["名称", "実施日", "ファイル"], ...entries.map(rowOf)]),
  ]);
  const note = listed.some(({ draft }) => draft) ? [paragraph(DRAFTS_NOTE)] : [];
  return { title, nodes: [heading(title, 1), ...note, ...sections] };
}
