import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { at, pdf } from "./office.ts";
import { filesIn, folder, put, root } from "./support.ts";

function shell(cwd, command) {
  const { status, stdout, stderr } = spawnSync(command, { cwd, shell: true, encoding: "utf8" });
  expect(status, `${command}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

test("the packed package installs, builds a workspace, and imports with its types", { timeout: 600_000 }, () => {
  // A copy is packed, without its scripts: packing would otherwise rebuild dist/ under the other tests.
  const source = folder({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  for (const path of manifest.files) cpSync(join(root, path), join(source, path), { recursive: true });
  const project = folder({ "package.json": '{ "type": "module" }', "a.pdf": pdf(at(60, 120, "第１条　会費は無料とする。")) });
  shell(source, `npm pack --pack-destination "${project}"`);
  shell(project, `npm install --prefer-offline --no-audit --no-fund ./yakkan-${manifest.version}.tgz`);

  const yakkan = join("node_modules", ".bin", "yakkan");
  shell(project, `${yakkan} init && ${yakkan} build --no-pdf`);
  expect(Object.keys(filesIn(join(project, "out")))).toEqual(
    expect.arrayContaining(["2025-04-fees.docx", "2025-04-fees.xlsx", "index.html", "yakkan.html"]),
  );
  expect(shell(project, `${yakkan} show a.pdf`)).toContain("会費は無料とする。");

  put(project, {
    "use.ts": `import { type ComparisonJson, compare, table } from "yakkan";
      const source = { name: "a.md", content: "第1条　*会費*は無料とする。" };
      const { summary }: ComparisonJson = await compare(source, source);
      const word: Uint8Array = await table(source, source, "docx");
      // @ts-expect-error: there is no such format
      const wrong = () => table(source, source, "pdf");
      console.log(String([summary.changed, word[0], typeof wrong]));`,
  });
  shell(project, `node "${join(root, "node_modules/typescript/bin/tsc")}" use.ts --strict --module nodenext --target es2022`);
  expect(shell(project, "node use.js")).toBe("0,80,function\n");
});
