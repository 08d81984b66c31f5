// Lays out one clause under the title and date of its document, so that a printout says where it came from.

import { findClause } from "../citation/address.ts";
import { type Document, item, lineage } from "../document/document.ts";
import { refuse, say } from "../document/message.ts";
import { titleOf } from "../document/title.ts";
import { clauseName, HOW_TO_NAME } from "../timeline/history.ts";
import { layOutBlocks } from "./document-page.ts";
import { heading, type Page, paragraph } from "./page.ts";

/** `versionLines` are printed under the title, to say which version the clause is from. */
export function layOutClause(document: Document, clause: string, versionLines: readonly string[]): Page {
  const { blocks, name } = document;
  const top =
    findClause(blocks, clause) ??
    refuse(say(`${name} has no clause "${clause}".`, `${name} に条項「${clause}」はありません。`), HOW_TO_NAME);
  const indices = [...blocks.keys()].filter((index) => lineage(blocks, index).includes(top));
  const [title, place] = [titleOf(document) ?? name, clauseName(blocks, top)];
  return {
    title: `${title}　${place}`,
    nodes: [
      heading(`${title}（抜粋）`, 1),
      ...versionLines.map((line) => paragraph(line, "text", { align: "right" })),
      ...(item(blocks, top).kind === "heading" ? [] : [paragraph(place, "subheading")]),
      ...layOutBlocks(blocks, indices, 2),
    ],
  };
}
