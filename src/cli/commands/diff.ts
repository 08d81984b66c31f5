// The one command that is loaded at the start, because its speed matters most.

import { type CompareRequest, compare, type Inputs } from "../../tasks/compare.ts";
import { carryOut, type Flags } from "../carry-out.ts";
import { language } from "../console.ts";
import { inputNamed, readFile, readOptionalFile } from "../input.ts";
import { settingsHere } from "../root.ts";

export function diff(old: string, now: string | undefined, flags: Flags<CompareRequest, "retouch">): Promise<void> {
  return carryOut({ ...flags, inputs: [old, now, flags.retouch] }, async () => {
    const inputs: Inputs = now === undefined ? [readFile(old)] : [await inputNamed(old), await inputNamed(now)];
    return compare(inputs, { ...flags, retouch: readOptionalFile(flags.retouch), language }, await settingsHere());
  });
}
