import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, strToU8 } from "fflate";
import { expect, test } from "vitest";
import { readRetouches } from "../../src/compare/retouch/file.ts";
import { readWork, writeWork } from "../../src/web/worker/pair/work-file.ts";
import { compared, root } from "../support.ts";

/** Frozen: every later yakkan must open it. */
const SAMPLE = readFileSync(join(root, "test/fixtures/work-1.yakkan.json"), "utf8");

function edited(edit) {
  const work = JSON.parse(SAMPLE);
  edit(work);
  return JSON.stringify(work);
}

test("the sample of yakkan.work/1 opens whole, and all its retouches apply", async () => {
  const work = await readWork(strToU8(SAMPLE));
  expect(strFromU8(work.documents.old.content)).toContain("15日前");
  expect(work).toMatchObject({ style: "utility", asNotice: true, notice: { era: true, house: { name: "ひな形.docx" } } });
  const { retouched } = await compared(work.documents.old.content, work.documents.new.content, { retouches: work.retouches });
  expect(retouched.outcomes.map(({ lapse }) => lapse)).toEqual(Array(6).fill(undefined));
  expect(JSON.parse(await writeWork(work))).toEqual(JSON.parse(SAMPLE));
  expect(readRetouches(SAMPLE, "work.json")).toEqual(work.retouches);
});

test("any bytes, a single document and a byte order mark come through", async () => {
  const content = new Uint8Array(50_000).map((_, at) => at * 7);
  const work = { ...(await readWork(strToU8(SAMPLE))), documents: { new: { name: "案.docx", content } } };
  expect(await readWork(strToU8(`\uFEFF${await writeWork(work)}`))).toEqual(work);
});

test.each([
  ["empty", "", "is damaged"],
  ["cut short", SAMPLE.slice(0, 900), "is damaged"],
  ["a document", "第1条　会費は無料です。", "not a work file"],
  ["other JSON", "null", "not a work file"],
  ["a retouch file", '{"format":"yakkan.retouch/1","retouches":[]}', "not a work file"],
  ["later", '{"format":"yakkan.work/2"}', "A later yakkan saved this work (yakkan.work/2)"],
  ["with an unknown field", edited((work) => Object.assign(work.notice, { seal: "印" })), "does not know the field notice.seal"],
  ["with a wrong field", edited((work) => Object.assign(work, { style: "plain" })), "damaged at style"],
  ["with a broken retouch", edited((work) => delete work.retouches[0].text), "damaged at retouches.0.text"],
  ["with a document not in base64", edited((work) => Object.assign(work.documents.old, { base64: "※" })), "damaged at 現行.txt"],
  ["with other bytes", edited((work) => Object.assign(work.notice.house, { base64: "AAAA" })), "damaged at ひな形.docx"],
])("a file that is %s is refused", async (_, content, message) => {
  await expect(readWork(strToU8(content))).rejects.toThrow(message);
});
