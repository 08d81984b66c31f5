// The names of the claims by which one writer at a time changes a workspace. journal.ts describes the whole procedure.

/** lock.4120.3f2a9c1e.legal-pc: the process, a random id, and the computer. */
export const CLAIM = /^lock\.(\d+)\.\w+\.(.*)$/;

/** A page has no process that others could check, and no command has the process number 0. */
export const pageClaim = (id: string): string => `lock.0.${id}.page`;
export const isPageClaim = (claim: string): boolean => claim.startsWith("lock.0.");

/**
 * In milliseconds. A page holds its claim only while it writes, so an older one is from a page that was closed. The age is taken
 * against the newcomer's own claim, because the clock of a shared drive may differ from the computer's.
 */
export const PAGE_CLAIM_LIFE = 20_000;
