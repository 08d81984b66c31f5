import { expect, test } from "vitest";
import { changes, lines } from "../../support.ts";

test("a replacement that recurs is marked alike", async () => {
  const terms = (name) => lines("第1条（届出）", `1 会員は、${name}に届け出る。`, `2 安全上${name}が認めたときは休む。`);
  const marks = (await changes(terms("見本商会"), terms("架空興産"))).map((change) => change.match(/\[.*?\]/g));
  expect(marks).toEqual([
    ["[見本商会]", "[架空興産]"],
    ["[見本商会]", "[架空興産]"],
  ]);
});

test("a mark holds whole brackets", async () => {
  const [change] = await changes(
    "見本商会（以下「甲」という。）が定める。",
    "見本商会（以下「甲」という。）及び架空興産（以下「乙」という。）が定める。",
  );
  expect(change.match(/\[.*?\]/g)).toEqual(["[及び架空興産（以下「乙」という。）]"]);
});
