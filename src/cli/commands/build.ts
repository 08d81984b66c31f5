// `build`, with or without --public.

import { join, relative, resolve } from "node:path";
import type { BuildRequest } from "../../tasks/build-tools.ts";
import { carryOut, type Flags } from "../carry-out.ts";
import { showStatus } from "../console.ts";
import { diskFiles, removeTemporaries } from "../files.ts";
import { pageWriter } from "../page-writer.ts";
import { findBrowser, HOW_TO_GET_PDF } from "../pdf.ts";
import { packagedFiles, requiredRoot } from "../root.ts";
import { today } from "../today.ts";
import { openWorkspace } from "../workspace.ts";

export async function build(flags: Flags<BuildRequest> & { out?: string; public?: boolean }): Promise<void> {
  const task = flags.public ? (await import("../../tasks/site.ts")).buildSite : (await import("../../tasks/build.ts")).build;
  const out = resolve(flags.out ?? join(requiredRoot(), flags.public ? "out/public" : "out"));
  const result = await task(
    openWorkspace(),
    { ...flags, today: today() },
    {
      folder: { ...diskFiles(out), name: out, pathOf: (file) => relative("", join(out, file)) },
      packaged: packagedFiles(),
      writePage: pageWriter(flags),
      howToGetPdf: flags.pdf && (await findBrowser()) === undefined ? HOW_TO_GET_PDF : undefined,
      progress: showStatus,
    },
  );
  showStatus("");
  removeTemporaries(out, true);
  return carryOut({ folder: out }, () => result);
}
