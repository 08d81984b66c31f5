import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { hostname } from "node:os";
import { setTimeout as pause } from "node:timers/promises";
import { expect, test } from "vitest";
import { withLock } from "../../src/cli/lock.ts";
import { filesIn, folder } from "../support.ts";

const claimOf = (pid, host = hostname()) => `lock.${pid}.0a1b2c3d.${encodeURIComponent(host)}`;
const deadPid = () => spawnSync(process.execPath, ["--version"]).pid;

test("holders take turns, and leave nothing behind", async () => {
  const path = folder({ [claimOf(deadPid())]: "" });
  let count = 0;
  const add = async () => {
    const seen = count;
    await pause(5);
    count = seen + 1;
  };
  await Promise.all([1, 2, 3].map(() => withLock(path, add)));
  expect(count).toBe(3);
  expect(existsSync(path)).toBe(false);
});

test.each([
  ["a live process", () => claimOf(process.ppid)],
  ["another computer", () => claimOf(deadPid(), "another-pc")],
])("waits for %s, then says which file to delete if it is not running", async (_, name) => {
  const claim = name();
  const path = folder({ [claim]: "" });
  const error = await withLock(path, async () => "ran", 20).catch((thrown) => thrown);
  expect(error.describe("en")).toContain(`${claim}: Another yakkan command`);
  expect(Object.keys(filesIn(path))).toEqual([claim]);
});

test("a refusal frees the lock", async () => {
  const path = folder();
  await expect(withLock(path, () => Promise.reject(new Error("no")))).rejects.toThrow("no");
  expect(await withLock(path, async () => "ran", 0)).toBe("ran");
});
