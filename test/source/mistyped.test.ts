import { expect, test } from "vitest";
import { parseYaml } from "../../src/source/yaml.ts";

test.each([
  ["a: 1\neffective：2025-04-01\nb: 2", 2, "全角の「：」"],
  ["contact:\n  name：窓口", 2, "全角の「：」"],
  ["contact:\n　name: 窓口", 2, "全角スペース"],
  ["a: 1\ntitle:　お知らせ", 2, "全角スペース"],
  ["contact:\n\tname: 窓口", 2, "タブ"],
  ["a: { label: 料金、unit：円, value: 1 }", 1, "全角の「、」"],
  ["documents: [甲、乙]", 1, "全角の「、」"],
  ["one_of: [個人、法人]", 1, "全角の「、」"],
  ["a: 1\nb: { hours: 1,200 }", 2, "1200"],
  ["size: [500, 1,000]", 1, "1000"],
  ["reason: 会議室 #2 を改装します。", 1, "#2 を改装します。"],
])("%j is refused at line %i, naming %s", (source, line, named) => {
  const [finding] = parseYaml(source, "a.yaml").findings;
  expect(finding.line).toBe(line);
  expect(finding.cause.ja + finding.remedy.ja).toContain(named);
});

test.each(["title: 会議室 #2", "title: 春の #新生活 割引", "title: “お知らせ”"])("%j is read, with a warning", (source) => {
  expect(parseYaml(source, "a.yaml")).toMatchObject({ findings: [], doubts: [{ code: "doubtful-yaml", line: 1 }] });
});

test.each([
  "reason: 改定します。 # 確認済みです。",
  "value: 550 #税込",
  "reason: |\n  url：案内、note: 会議室 #2 です。\n  　a: 字下げ",
  'reason: "会議室 #2 です。"',
  "a: { label: 料金、手数料, size: [100,200] }",
  "hours: 平日9：00～17：00",
])("%j is sound", (source) => {
  expect(parseYaml(source, "a.yaml")).toMatchObject({ findings: [], doubts: [] });
});
