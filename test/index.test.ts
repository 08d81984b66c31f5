import { expect, test } from "vitest";
import * as library from "../src/index.ts";
import { json, root } from "./support.ts";

const old = { name: "old.txt", content: "第1条　解約は15日前までに通知します。" };
const now = { name: "new.txt", content: Buffer.from("第1条　解約は30日前までに通知します。") };

test("the library exports only what is kept for good", () => {
  expect(Object.keys(library).sort()).toEqual(["InputError", "calculate", "check", "compare", "table", "tracked"]);
});

test("compares text with bytes, and writes the table", async () => {
  expect((await library.compare(old, now)).summary).toMatchObject({ changed: 1, edited: 1 });
  expect(await library.table(old, now, "html", { style: "articles" })).toMatch(/現行定款.*<ins>30日<\/ins>/s);
});

test("computes from exported parameters", () => {
  const parameters = json(root, "params menu/tohoku@2022-02-01");
  expect(library.calculate(parameters, "fuel_unit_price", { average_price: "39700" }).value).toBe("1.83");
});

test("bad input is an InputError", async () => {
  expect(() => library.calculate({}, "f", {})).toThrow(library.InputError);
  await expect(library.compare(old, { name: "empty.txt", content: "" })).rejects.toThrow(/^empty.txt: The file is empty/);
  await expect(library.table(old, now, "pdf")).rejects.toThrow(library.InputError);
});
