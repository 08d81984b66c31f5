// Runs each page's examples in order, in a folder of its own.
//   sh          lines that start with yakkan or cd      console     "$ command", then starts of lines that it prints
//   file=PATH   writes the file, or applies a diff      js          prints what its // comments say
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { OPTIONAL_CODES } from "../src/document/rules.ts";
import { NOTICE_SHAPE } from "../src/layout/notice/template-names.ts";
import { revisionSchema } from "../src/workspace/revision.ts";
import { settingsSchema } from "../src/workspace/settings.ts";
import { contentOf, edit, folder, put, root, yakkan } from "./support.ts";

const PAGES = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const blocksOf = (page) =>
  Array.from(contentOf(root, page).matchAll(/^```(\w*)(?: (\w+)=(.+))?\n([\s\S]*?)^```/gm), ([, kind, key, value, text]) => ({
    kind,
    text,
    [key]: value,
  }));

function runScript(cwd, text) {
  put(cwd, { "example.mjs": text });
  mkdirSync(join(cwd, "node_modules"), { recursive: true });
  if (!existsSync(join(cwd, "node_modules/yakkan"))) symlinkSync(root, join(cwd, "node_modules/yakkan"), "junction");
  const { stdout, stderr } = spawnSync(process.execPath, ["example.mjs"], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, NO_COLOR: "1" },
  });
  expect(stdout + stderr).toBe(Array.from(text.matchAll(/\/\/ (.*\n)/g), ([, printed]) => printed).join(""));
}

test.each(PAGES.filter((page) => blocksOf(page).some(({ text }) => /^(?:\$ )?yakkan /m.test(text))))(
  "the examples in %s work",
  (page) => {
    let cwd = folder();
    for (const { kind, text, file, exit = 0 } of blocksOf(page)) {
      const side = (dropped) =>
        text
          .split(/^/m)
          .flatMap((line) => (line.startsWith(dropped) ? [] : line.slice(1)))
          .join("");
      if (kind === "diff") edit(cwd, file, side("+"), side("-"));
      else if (file) put(cwd, { [file]: text });
      else if (kind === "js") runScript(cwd, text);
      const commands = kind === "sh" ? text.split("\n") : kind === "console" ? text.split(/^\$ /m) : [];
      for (const [command, ...printed] of commands.map((one) => one.trimEnd().split("\n"))) {
        const [program, ...args] = command.replace(/\s+#.*/, "").split(" ");
        if (program === "cd") cwd = join(cwd, args[0]);
        if (program !== "yakkan") continue;
        const { status, stdout, stderr } = yakkan(cwd, args);
        expect(status, `${command}\n${stdout}${stderr}`).toBe(Number(exit));
        for (const line of printed) expect(`\n${stdout}`).toContain(`\n${line}`);
      }
    }
  },
);

// A formatter that takes front matter for a rule and a heading leaves an example that still runs.
test.each(PAGES)("the front matter in the examples of %s is whole", (page) => {
  const examples = blocksOf(page).filter(
    ({ kind, file = "", text }) => kind !== "diff" && `.${kind} ${file} `.includes(".md ") && /^---|^#* ?title:/m.test(text),
  );
  for (const { text } of examples) expect(text).toMatch(/^---\n(?:[^#\n].*\n)+---\n/);
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const links = Array.from(contentOf(root, page).matchAll(/\]\((?!https?:)([^)#]+)/g), ([, link]) => link);
  expect(links.filter((link) => !existsSync(join(root, dirname(page), link)))).toEqual([]);
});

test.each([
  ["docs/findings.md", OPTIONAL_CODES],
  ["docs/notices.md", [NOTICE_SHAPE, NOTICE_SHAPE.measure, revisionSchema.shape, settingsSchema.shape].flatMap(Object.keys)],
])("%s names all that there is", (page, names) => {
  expect(names.filter((name) => !contentOf(root, page).includes(`\`${name}\``))).toEqual([]);
});
