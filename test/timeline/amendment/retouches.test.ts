import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkRevision } from "../../../src/check/check.ts";
import { openWorkspace } from "../../../src/cli/transaction.ts";
import { writeRetouches } from "../../../src/compare/retouch/retouch.ts";
import { noticeOf } from "../../../src/tasks/notice.ts";
import { writePage } from "../../../src/write/write.ts";
import { contentOf, lines, put, root, starter } from "../../support.ts";

test("a revision's retouches reach its notice, and what has lapsed is a warning", async () => {
  const path = starter();
  cpSync(join(root, "templates"), join(path, "templates"), { recursive: true });
  const added = { text: "会員は、駐輪場を無料で利用できます。" };
  put(path, {
    "clauses/terms/terms.md": `${contentOf(path, "clauses/terms/terms.md")}\n${added.text}\n`,
    "clauses/revisions/r.json": writeRetouches([
      { kind: "remark", new: added, text: "駐輪場の新設のため" },
      { kind: "remark", new: added, text: "部長に確認中", internal: true },
      { kind: "context", new: { text: "どこにもない条文" } },
    ]),
  });
  const retouching = (retouch) => {
    const fields = [
      "title: 改定",
      "announced: 2099-01-01",
      "effective: 2099-04-01",
      "documents: [terms]",
      "reason: 見直しのため",
    ];
    put(path, { "clauses/revisions/r.yaml": lines(...fields, `retouch: ${retouch}`) });
    return openWorkspace(path);
  };
  for (const retouch of ["r.json", "{ terms: r.json }"]) {
    const { page, findings } = await noticeOf(retouching(retouch), openWorkspace(root).files, "r");
    const html = await writePage(page, "html", {});
    expect(html).toContain("駐輪場の新設のため");
    expect(html).not.toContain("部長");
    expect(findings.filter(({ code }) => code === "lapsed-retouch")).toMatchObject([{ severity: "warning", line: 6 }]);
  }
  expect((await checkRevision(retouching("r.json"), "r")).map(({ code }) => code)).toContain("lapsed-retouch");
  for (const retouch of ["absent.json", "../revisions/r.json", "{ other: r.json }"])
    expect(await checkRevision(retouching(retouch), "r")).toMatchObject([{ code: "bad-revision", line: 6 }]);
});
