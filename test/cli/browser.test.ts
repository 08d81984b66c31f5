import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { printWith } from "../../src/cli/browser.ts";
import { contentOf, filesIn, folder, put, root, starter, yakkan } from "../support.ts";

const WHOLE = "%PDF-1.4\n%%EOF\n";
const WRITE = `printf '%s\\n' %PDF-1.4 > "$pdf"; sleep 0.1; printf '%s\\n' %%EOF >> "$pdf"`;
/** Longer than a test may take, so that a test fails if it comes to waiting. */
const PATIENT = { printing: 600_000, relaunch: 600_000, exit: 50 };
/** A process that goes on until it is ended, and shows that it does. */
const LINGER = `while :; do echo >> "$home/pulse"; sleep 0.02; done`;

/** A stand-in browser, and an empty temporary folder for it. */
function standIn(script) {
  const [home, temporary] = [folder(), folder()];
  put(home, {
    browser: `#!/bin/sh
home='${home}'
echo "$*" > "$home/flags"
for flag; do case "$flag" in --print-to-pdf=*) pdf="\${flag#*=}";; --user-data-dir=*) profile="\${flag#*=}";; esac; done
${script}\n`,
  });
  const browser = join(home, "browser");
  chmodSync(browser, 0o755);
  vi.stubEnv("TMPDIR", temporary);
  const print = async (patience) => (await printWith(browser, "<p>規約</p>", { ...PATIENT, ...patience }))?.toString();
  return { home, temporary, browser, print };
}

async function expectEnded(home) {
  const pause = () => new Promise((done) => setTimeout(done, 100));
  await pause();
  const pulse = contentOf(home, "pulse");
  await pause();
  expect(contentOf(home, "pulse")).toBe(pulse);
}

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(process.platform === "win32")("a stand-in browser", () => {
  test("that writes the file and never exits is ended with its helpers, and nothing else is", async () => {
    const { home, temporary, print } = standIn(`trap '' TERM; (${LINGER}) & ${WRITE}; wait`);
    const bystander = spawn("sleep", ["60"]);
    onTestFinished(() => void bystander.kill());
    expect(await print()).toBe(WHOLE);
    await expectEnded(home);
    expect([bystander.exitCode, bystander.signalCode]).toEqual([null, null]);
    expect(readdirSync(temporary)).toEqual([]);
  });

  test("that relaunches itself and exits at once is waited for, until the file is whole", async () => {
    const { home, temporary, print } = standIn(`(sleep 0.1; ${WRITE}) &`);
    expect(await print()).toBe(WHOLE);
    expect(contentOf(home, "flags")).toMatch(/--edge-skip-compat-layer-relaunch .*--use-mock-keychain/);
    expect(readdirSync(temporary)).toEqual([]);
  });

  test("whose successor holds the profile may take its time", async () => {
    const { print } = standIn(`mkdir "$profile"; : > "$profile/lockfile"; (sleep 0.2; ${WRITE}) &`);
    expect(await print({ relaunch: 50 })).toBe(WHOLE);
  });

  test.each([
    ["fails", "exit 1", {}],
    ["dies in mid-file", `echo %PDF-1.4 > "$pdf"; exit 1`, {}],
    ["exits with nothing", "exit 0", { relaunch: 50 }],
    ["hangs", "sleep 60", { printing: 50 }],
  ])("that %s gives no PDF and leaves nothing", async (_, script, patience) => {
    const { temporary, print } = standIn(script);
    expect(await print(patience)).toBeUndefined();
    expect(readdirSync(temporary)).toEqual([]);
  });

  test("that cannot be started gives no PDF", async () => {
    const { browser, print } = standIn("");
    chmodSync(browser, 0o644);
    expect(await print()).toBeUndefined();
  });

  test("has the folder that a killed print left removed, but not one in use or another's", async () => {
    const { temporary, print } = standIn(WRITE);
    put(temporary, { "yakkan-pdf-killed/page.html": "", "yakkan-pdf-in1use/page.html": "", "yakkan-pdf-archive/a": "" });
    for (const name of ["yakkan-pdf-killed", "yakkan-pdf-archive"]) utimesSync(join(temporary, name), 0, 0);
    await print();
    expect(readdirSync(temporary).sort()).toEqual(["yakkan-pdf-archive", "yakkan-pdf-in1use"]);
  });

  test.each(["build", "build --public --out out"])("that fails costs %s only the PDF, and no page links to it", (command) => {
    const path = starter(command === "build" ? { "out/2025-04-fees.pdf": "an earlier one" } : {});
    const { status, stderr } = yakkan(path, command, { YAKKAN_BROWSER: standIn("exit 1").browser });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^out\/\S+\.pdf: .* did not produce a PDF/m)]);
    const files = Object.entries(filesIn(join(path, "out")));
    expect(files.map(([name]) => name)).toEqual(expect.arrayContaining(["index.html", expect.stringMatching(/\.docx$/)]));
    expect(files.filter(([name, text]) => name.endsWith(".pdf") || /href="[^"]*\.pdf"/.test(text)).map(([name]) => name)).toEqual(
      [],
    );
  });

  test("is ended by Ctrl+C too", async () => {
    const cwd = folder({ "a.txt": "第1条　会費は無料とする。" });
    const { home, temporary, browser } = standIn(LINGER);
    const env = { ...process.env, YAKKAN_BROWSER: browser };
    const command = spawn(process.execPath, [join(root, "dist/cli.js"), "show", "a.txt", "-o", "a.pdf"], { cwd, env });
    await vi.waitUntil(() => existsSync(join(home, "pulse")), { timeout: 60_000 });
    command.kill("SIGINT");
    expect(await once(command, "exit")).toEqual([null, "SIGINT"]);
    await expectEnded(home);
    expect(readdirSync(temporary)).toEqual([]);
  });
});
