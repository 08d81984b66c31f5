import { readFileSync } from "node:fs";
import { join } from "node:path";
import { layOutNotice } from "../../../src/layout/notice/notice.ts";
import { gridLines, textOf } from "../../../src/layout/page.ts";
import { amendmentBetween } from "../../../src/timeline/amendment/amendment.ts";
import { workingVersion } from "../../../src/workspace/version.ts";
import { valueOrThrow } from "../../../src/workspace/workspace.ts";
import { root, workspaceOf } from "../../support.ts";

const HEAD = "title: 変更のお知らせ\nannounced: 2025-02-01\neffective: 2025-04-01\ndocuments: [a]\nreason: 見直し\n";
export const terms = (...articles) =>
  articles.map(([caption, text], at) => `## 第${at + 1}条（${caption}）\n\n${text}\n`).join("\n");

/** `documents` has, by name, the old and the new [text, params]. */
export async function subject(documents, fields = "", own = {}) {
  const sideOf = (at) =>
    workspaceOf({
      "clauses/revisions/r.yaml": HEAD + fields,
      ...Object.fromEntries(
        Object.entries(documents).flatMap(([name, sides]) => [
          [`clauses/${name}/terms.md`, `# ${name}規約\n\n${sides[at][0]}`],
          ...(sides[at][1] ? [[`clauses/${name}/params.yaml`, sides[at][1]]] : []),
        ]),
      ),
    });
  const [old, now] = [sideOf(0), sideOf(1)];
  const amendments = [];
  for (const name of Object.keys(documents))
    amendments.push(
      amendmentBetween(now, valueOrThrow(await workingVersion(old, name, "")), valueOrThrow(await workingVersion(now, name, ""))),
    );
  const templates = (name) => [own[name] ?? readFileSync(join(root, `templates/${name}.hbs`), "utf8"), name];
  return [valueOrThrow(now.revision("r")), amendments, { settings: {}, templates }];
}

const linesOf = (nodes) =>
  nodes.flatMap((node) => {
    if (node.type === "table") return node.rows.flatMap((row) => linesOf(row.cells.flat()));
    return node.type === "grid" ? gridLines(node).map(textOf) : node.type === "paragraph" ? textOf(node.spans) : [];
  });
export const notice = async (...given) => linesOf(layOutNotice(...(await subject(...given))).nodes).join("\n");
