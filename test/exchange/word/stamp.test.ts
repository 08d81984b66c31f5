import { strFromU8, unzlibSync } from "fflate";
import { expect, test } from "vitest";
import { sentTextFromStamp, stampOf } from "../../../src/exchange/word/stamp.ts";
import { planRelease } from "../../../src/timeline/release-working.ts";
import { versionOf } from "../../../src/workspace/version.ts";
import { workspaceOf } from "../../support.ts";
import { applied, changed, GYM, TERMS } from "./support.ts";

const stamp = async (files) =>
  stampOf(workspaceOf(files), await versionOf(workspaceOf(files), { document: "gym", edition: "east" }));
const release = async (files, more) =>
  applied(
    files,
    await planRelease(workspaceOf(files), { document: "gym", editions: ["east", "west"], effective: "2025-04-01", ...more }),
  );

test("an unreleased text travels in pieces that Word keeps, with nothing that is not on the page", async () => {
  const pieces = Object.values(await stamp(GYM));
  expect(Math.max(...pieces.map(({ length }) => length))).toBe(255);
  const text = strFromU8(unzlibSync(Buffer.from(pieces.slice(3).join(""), "base64")));
  expect(text).toContain("8,000円");
  expect(text).not.toMatch(/west|西店|7,?777|温泉|社内メモ|据え置き|secret|98,?765|fees/);
});

test("a release travels as a digest, which finds it after it has been replaced", async () => {
  const first = await release(GYM);
  const properties = await stamp(first);
  expect(Object.keys(properties)).toEqual(["yakkan.document", "yakkan.digest"]);
  const later = await release(changed(first, [TERMS, "前月", "当月"]), { replace: true });
  expect(JSON.stringify(await sentTextFromStamp(workspaceOf(later), properties, "gym", "east"))).toContain("前月の末日");
});
