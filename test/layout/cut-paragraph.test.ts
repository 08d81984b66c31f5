import { expect, test } from "vitest";
import { table } from "../../src/index.ts";

test("a paragraph into which a heading is put is printed whole, and an aside before the break is not underlined", async () => {
  const [first, second] = [
    "総会は、会長が毎年招集します。（例年は4月です。）",
    "総会には、すべての会員が出席して意見を述べることができます。",
  ];
  const [old, now] = [`## 総会\n\n${first}${second}`, `## 総会\n\n${first}\n\n### 出席者\n\n${second}`];
  const printed = await table({ name: "old.md", content: old }, { name: "new.md", content: now }, "text");
  expect(printed).toContain("《出席者》");
  expect(printed).toContain(second);
  expect(printed).not.toMatch(/（略）|《（例年/);
});
