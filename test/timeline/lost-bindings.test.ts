import { expect, test } from "vitest";
import { checkRecord } from "../../src/check/check.ts";
import { planRevisionRelease } from "../../src/timeline/release-revision.ts";
import { planRelease } from "../../src/timeline/release-working.ts";
import { afterChanges } from "../../src/workspace/workspace.ts";
import { lines, workspaceOf } from "../support.ts";

const PARAMS = lines(
  "editions:",
  "  east: { area: 東地区, fee: 1200 }",
  "  west: { area: 西地区, fee: 900 }",
  "parameters:",
  "  area: { label: 地区, type: text }",
  "  fee: { label: 会費, show: 円 }",
);
const terms = (area, fee) => lines("## 第1条（会費）", "", `${area}の会費は、${fee}とします。`);
const release = (workspace, effective) => planRelease(workspace, { document: "d", editions: ["east", "west"], effective });
const fresh = (text) => workspaceOf({ "clauses/d/terms.md": text, "clauses/d/params.yaml": PARAMS });
const isLost = async (workspace) => (await checkRecord(workspace, "d")).some(({ code }) => code === "lost-bindings");

async function edited(text) {
  const first = fresh(terms("{{area}}", "{{fee}}"));
  return afterChanges(first, [
    ...(await release(first, "2025-04-01")),
    { path: "clauses/d/terms.md", content: text },
    {
      path: "clauses/revisions/r.yaml",
      content: lines("title: 改定", "reason: 見直し", "announced: 2025-08-01", "effective: 2025-10-01", "documents: [d]"),
    },
  ]);
}

test.each([
  ["東地区", "1,200円", true],
  ["本会", "1,500円", true],
  ["{{area}}", "1,200円", true],
  ["{{area}}", "別に定める額", false],
  ["{{area}}", "{{fee}}", false],
])("after a release, %s and %s: lost is %s", async (area, fee, lost) => {
  expect(await isLost(await edited(terms(area, fee)))).toBe(lost);
});

test("without a release, a typed value tells; values that only calculations use do not", async () => {
  expect(await isLost(fresh(terms("本会", "1,200円")))).toBe(true);
  expect(await isLost(fresh(terms("本会", "11,200円")))).toBe(false);
  expect(await isLost(fresh(terms("本会", "別に定める額")))).toBe(false);
});

test("no way of releasing takes such a text", async () => {
  const workspace = await edited(terms("東地区", "1,200円"));
  await expect(release(workspace, "2025-10-01")).rejects.toThrow("lost its bindings");
  await expect(planRevisionRelease(workspace, "r")).rejects.toThrow("lost its bindings");
  const drafted = afterChanges(await edited(terms("{{area}}", "{{fee}}")), [
    { path: "clauses/d/drafts/r/terms.md", content: terms("東地区", "1,200円") },
    { path: "clauses/d/drafts/r/params.yaml", content: PARAMS },
  ]);
  await expect(planRevisionRelease(drafted, "r")).rejects.toThrow("lost its bindings");
});
