// The one command that is loaded at the start, because its speed matters most.

import { compare, type Inputs } from "../tasks/compare.ts";
import { carryOut } from "./carry-out.ts";
import { language, showStep } from "./console.ts";
import { inputNamed, readFile, readOptionalFile } from "./input.ts";
import type { OutputFlags } from "./page-writer.ts";
import { settingsHere } from "./root.ts";

export function diff(old: string, now: string | undefined, flags: OutputFlags & { retouch?: string }): Promise<void> {
  return carryOut({ ...flags, inputs: [old, now, flags.retouch] }, async () => {
    const inputs: Inputs = now === undefined ? [readFile(old)] : [await inputNamed(old), await inputNamed(now)];
    return compare(
      inputs,
      { ...flags, retouch: readOptionalFile(flags.retouch), language, onStep: showStep },
      await settingsHere(),
    );
  });
}
