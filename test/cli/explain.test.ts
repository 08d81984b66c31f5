import { expect, test } from "vitest";
import { folder, lines, yakkan } from "../support.ts";

const terms = (days) => lines("第1条（届出）", "1 会員は、住所を届け出る。", `2 届出は${days}以内に行う。`);
const files = { "old.txt": terms("7日"), "new.txt": terms("9日") };

test("it says what decided a clause's outline, partner and marks", () => {
  const { status, stdout } = yakkan(folder(files), "diff old.txt new.txt --explain 第1条第2項");
  expect(status).toBe(0);
  expect(stdout).toMatch(/Outline \(old\): under 第1条[\s\S]*Partner: shared words \+\d+[\s\S]*Marks .*《7日》.*《9日》/);
  expect(stdout).not.toContain("［old］第1条第1項");
});

test("without a clause it explains every change", () => {
  expect(yakkan(folder(files), "diff old.txt new.txt --explain").stdout).toContain("《9日》");
});

test("a clause that neither text has is refused by name", () => {
  const { status, stderr } = yakkan(folder(files), "diff old.txt new.txt --explain 第9条");
  expect([status, stderr]).toEqual([2, expect.stringContaining('"第9条"')]);
});
