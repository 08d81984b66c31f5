// Runs each page's examples in order, in a folder of its own.
//   sh          lines that start with yakkan or cd      console     "$ command", then starts of lines that it prints
//   file=PATH   writes the file, or applies a diff      js          prints what its // comments say
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";
import { OPTIONAL_CODES } from "../src/document/rules.ts";
import { NOTICE_SHAPE } from "../src/layout/notice/template-names.ts";
import { revisionSchema } from "../src/workspace/revision.ts";
import { settingsSchema } from "../src/workspace/settings.ts";
import { contentOf, edit, folder, put, root, yakkan } from "./support.ts";

const filesUnder = (top, pattern) =>
  readdirSync(join(root, top), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => `${top}/${name.replaceAll(sep, "/")}`);
const PAGES = ["README.md", ...filesUnder("docs", /\.md$/)];
const JAPANESE_PAGES = PAGES.filter((page) => /^docs\/(?:ja\/|guide\.ja)/.test(page));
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

/** The anchors that GitHub gives a page's headings: "## Word で編集・保存" has #word-で編集保存. */
const anchorsOf = (page) =>
  Array.from(contentOf(root, page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test.each(JAPANESE_PAGES)("the links in %s lead to headings that exist", (page) => {
  const links = Array.from(contentOf(root, page).matchAll(/\]\((?!https?:)([^)#]*)#([^)]+)/g));
  const broken = links.filter(([, file, anchor]) => !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor));
  expect(broken.map(([link]) => link)).toEqual([]);
});

// The Japanese pages put the names of buttons, tabs and tick boxes in ［］, and ○ for a part that varies.
test.each(JAPANESE_PAGES)("the buttons that %s names are in the page", (page) => {
  const source = filesUnder("src/web", /\.tsx?$/)
    .map((file) => contentOf(root, file))
    .join("\n");
  // A name must be a whole label, though its key may follow in brackets. A message that mentions a button does not count.
  const isLabel = (name) => {
    const words = name.replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replaceAll("○", "(?:○|\\$?\\{[^}]+\\})");
    return new RegExp(`(?:["\`>]|^) *${words} *(?:["\`<:（]|$)`, "m").test(source);
  };
  const names = Array.from(contentOf(root, page).matchAll(/［([^］\s][^］]*)］/g), ([, name]) => name);
  expect(names.length).toBeGreaterThan(0);
  expect(names.filter((name) => !isLabel(name))).toEqual([]);
});

test.each([
  ["docs/findings.md", OPTIONAL_CODES],
  ["docs/notices.md", [NOTICE_SHAPE, NOTICE_SHAPE.measure, revisionSchema.shape, settingsSchema.shape].flatMap(Object.keys)],
])("%s names all that there is", (page, names) => {
  expect(names.filter((name) => !contentOf(root, page).includes(`\`${name}\``))).toEqual([]);
});
