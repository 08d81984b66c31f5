import { expect, test } from "vitest";
import { splitQualifier, withQualifier } from "../../src/japanese/qualifiers.ts";

test.each([
  ["利用規約［法人向け］", "利用規約", "法人向け"],
  ["利用規約 (東日本)", "利用規約", "東日本"],
  ["約款（2024年版）（東日本）", "約款（2024年版）", "東日本"],
  ["利用規約", "利用規約", undefined],
  ["（案）", "（案）", undefined],
])("%s is split at its last brackets", (name, stem, qualifier) => {
  expect(splitQualifier(name)).toEqual({ stem, qualifier });
});

test("a name without a qualifier gets no brackets", () => {
  expect(["平日", "", undefined].map((one) => withQualifier("料金", one))).toEqual(["料金（平日）", "料金", "料金"]);
});
