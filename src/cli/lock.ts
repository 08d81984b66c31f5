// One writer at a time in a workspace. Each command puts a claim with a name of its own in a folder, and goes on only
// if it then sees no other. No name is used twice, so removing a dead process's claim can never remove a live one.

import { randomInt, randomUUID } from "node:crypto";
import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join, relative } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { refuse, say } from "../document/message.ts";
import { CLAIM, isPageClaim, PAGE_CLAIM_LIFE } from "../workspace/claims.ts";
import { tell } from "./console.ts";
import { removeFile } from "./disk.ts";
import { fileError, isRunning, namesIn, removeIfEmpty } from "./files.ts";

/** In milliseconds. Longer than a release of a large workspace takes, and short enough to sit through. */
const TIMEOUT = 30_000;
/** In milliseconds. A pause has a random length up to this, so that two commands that withdrew together do not collide again. */
const LONGEST_PAUSE = 100;

const computer = encodeURIComponent(hostname());
const held = new Set<string>();

/** A claim from another computer, as on a shared drive, counts as live, because its process cannot be checked. */
function isLive(folder: string, claim: string, ours: string): boolean {
  const madeAt = (name: string): number => statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (isPageClaim(claim)) return madeAt(ours) - madeAt(claim) < PAGE_CLAIM_LIFE;
  const [, pid, host] = CLAIM.exec(claim) ?? [];
  if (host !== computer) return true;
  return Number(pid) === process.pid ? held.has(claim) : isRunning(Number(pid));
}

/** Makes the claim. If another command has a live claim, takes ours back and returns that one. */
function tryClaim(folder: string, claim: string): string | undefined {
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, claim), "");
  } catch (error) {
    // The last holder has just removed the folder.
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return claim;
    throw fileError(folder, error);
  }
  const others = namesIn(folder).filter((name) => CLAIM.test(name) && name !== claim);
  const other = others.find((name) => isLive(folder, name, claim));
  for (const name of other ? [claim] : others) removeFile(join(folder, name));
  return other;
}

function giveUp(folder: string, other: string): never {
  const [, pid, host] = CLAIM.exec(other) ?? [];
  return refuse(
    say(
      `Another yakkan command (process ${pid} on ${host}) is changing the workspace. Nothing was written.`,
      `ほかの yakkan のコマンド（${host} のプロセス ${pid}）がワークスペースを変更しています。何も書き込んでいません。`,
    ),
    say(
      "Run again when it has finished. If no such command is running, delete this file first.",
      "終了してから、もう一度実行してください。実行中のコマンドがなければ、先にこのファイルを削除してください。",
    ),
    relative("", join(folder, other)),
  );
}

export async function withLock<T>(folder: string, work: () => Promise<T>, timeout: number = TIMEOUT): Promise<T> {
  const claim = `lock.${process.pid}.${randomUUID().slice(0, 8)}.${computer}`;
  held.add(claim);
  try {
    let waited = 0;
    for (let other = tryClaim(folder, claim); other; other = tryClaim(folder, claim)) {
      if (waited >= timeout) giveUp(folder, other);
      if (!waited) tell(say("Waiting for another yakkan command to finish…", "ほかの yakkan のコマンドの終了を待っています…"));
      const length = randomInt(1, LONGEST_PAUSE);
      waited += length;
      await pause(length);
    }
    return await work();
  } finally {
    held.delete(claim);
    removeFile(join(folder, claim));
    removeIfEmpty(folder);
  }
}
