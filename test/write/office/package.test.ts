import { strFromU8, unzipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { gridOf } from "../../../src/layout/page.ts";
import { writeList } from "../../../src/write/excel/list.ts";
import { addPart, pack } from "../../../src/write/office/package.ts";
import { writePage } from "../../../src/write/write.ts";

test("the content types come first, and hold a part that was added while another was streamed", () => {
  const parts = new Map([
    ["body.xml", "<old/>"],
    ["[Content_Types].xml", "<Types></Types>"],
  ]);
  const rows = Array.from({ length: 30_000 }, (_, at) => `<row>${at}行目</row>`);
  function* body() {
    yield* rows;
    addPart(parts, "picture.png", "image/png", Uint8Array.of(0x89, 0xff));
  }
  const files = unzipSync(pack(parts, new Map([["body.xml", body()]])));
  expect(Object.keys(files)).toEqual(["[Content_Types].xml", "body.xml", "picture.png"]);
  expect(strFromU8(files["[Content_Types].xml"])).toContain('PartName="/picture.png" ContentType="image/png"');
  expect(strFromU8(files["body.xml"])).toBe(rows.join(""));
  expect([...files["picture.png"]]).toEqual([0x89, 0xff]);
});

test("a Word file, a sheet and a list have the same bytes on another day", async () => {
  const page = { title: "料金", nodes: [gridOf([["会費"], ["500円"]])] };
  const list = { title: "料金", header: ["会費"], rows: [["500"]], numeric: [0] };
  const writtenOn = async (day) => {
    vi.setSystemTime(day);
    return [await writePage(page, "docx"), await writePage(page, "xlsx"), writeList(list)];
  };
  try {
    expect(await writtenOn("2031-07-09")).toEqual(await writtenOn("2025-04-01"));
  } finally {
    vi.useRealTimers();
  }
});
