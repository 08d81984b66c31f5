// One writer at a time, among commands, tabs and computers. The page makes a claim as the command does: see workspace/claims.ts.

import { CLAIM, isPageClaim, PAGE_CLAIM_LIFE, pageClaim } from "../../../../workspace/claims.ts";
import { OWN_FOLDER } from "../../../../workspace/journal.ts";
import type { Disk } from "./disk.ts";
import { isMissing } from "./folder.ts";
import { Blocked } from "./trouble.ts";

/** In milliseconds. Most commands are done by then, and after that the user is told and can try again. */
export const PATIENCE = 5000;
/** In milliseconds. A pause has a random length up to this, so that two writers that withdrew together do not collide again. */
const LONGEST_PAUSE = 200;
/** A writer that ends removes the folder of claims, and so may make this many of ours fail in a row. */
const MOST_MISSES = 2;

const randomNumber = (): number => crypto.getRandomValues(new Uint32Array(1))[0] as number;
const pathOf = (claim: string): string => `${OWN_FOLDER}/${claim}`;
/** Claims of ours that could not be taken back, as when permission was withdrawn during a save. */
const abandoned = new Set<string>();

async function release(disk: Disk, claim: string): Promise<void> {
  await disk.remove(pathOf(claim)).catch(() => abandoned.add(claim));
}

/** Makes the claim, and gives another writer's live claim if there is one. */
async function tryClaim(disk: Disk, claim: string, ignoresCommands: boolean): Promise<string | undefined> {
  await disk.write(pathOf(claim), new Uint8Array());
  const madeAt = async (name: string): Promise<number> => (await disk.file(pathOf(name)))?.modified ?? 0;
  const others = (await disk.list(OWN_FOLDER)).map(({ name }) => name).filter((name) => CLAIM.test(name) && name !== claim);
  for (const other of others.filter((name) => !abandoned.has(name)))
    if (isPageClaim(other) ? (await madeAt(claim)) - (await madeAt(other)) < PAGE_CLAIM_LIFE : !ignoresCommands) return other;
  for (const other of others) await disk.remove(pathOf(other));
  return undefined;
}

export interface LockOptions {
  /** A page cannot tell whether a command still runs. With this, the user has said that none does. */
  readonly ignoresCommands?: boolean;
  readonly patience?: number;
}

export async function withLock<T>(disk: Disk, options: LockOptions, work: () => Promise<T>): Promise<T> {
  if (!disk.isShared) return work();
  const { ignoresCommands = false, patience = PATIENCE } = options;
  for (let [waited, misses] = [0, 0]; ; ) {
    const claim = pageClaim(randomNumber().toString(16));
    try {
      const other = await tryClaim(disk, claim, ignoresCommands).catch((error) => {
        if (!isMissing(error) || ++misses > MOST_MISSES) throw error;
        return claim;
      });
      if (other === undefined) return await work();
      if (waited >= patience + (isPageClaim(other) ? PAGE_CLAIM_LIFE : 0)) throw new Blocked("locked");
    } finally {
      await release(disk, claim);
    }
    const pause = 1 + (randomNumber() % LONGEST_PAUSE);
    waited += pause;
    await new Promise((resume) => setTimeout(resume, pause));
  }
}
