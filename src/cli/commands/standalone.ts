// The commands that can run without a workspace, and so do not load the code that reads one.

import { spawn } from "node:child_process";
import { join } from "node:path";
import { refuse, say } from "../../document/message.ts";
import { wrote } from "../../tasks/output.ts";
import type { ShowRequest } from "../../tasks/show.ts";
import { carryOut, type Flags } from "../carry-out.ts";
import { tell } from "../console.ts";
import { diskFiles, readBytes, writeFiles } from "../files.ts";
import { inputNamed } from "../input.ts";
import { packaged, packagedFiles } from "../root.ts";

export async function show(name: string, clause: string | undefined, flags: Flags<ShowRequest>): Promise<void> {
  const { show } = await import("../../tasks/show.ts");
  return carryOut({ ...flags, inputs: [name] }, async () => show(await inputNamed(name), { ...flags, clause }));
}

export async function init(folder: string = "."): Promise<void> {
  const { init } = await import("../../tasks/init.ts");
  return carryOut({ folder }, () =>
    init({ ...diskFiles(folder), name: folder, pathOf: (file) => join(folder, file) }, packagedFiles()),
  );
}

/** The program that opens a file as a double click does. */
const OPENERS: Readonly<Record<string, string>> = { win32: "explorer.exe", darwin: "open" };

export function web({ output }: { readonly output?: string }): void {
  const page = packaged("dist/web.html");
  if (output === undefined) {
    tell(say(`Opening ${page}`, `${page} を開きます`));
    spawn(OPENERS[process.platform] ?? "xdg-open", [page], { stdio: "ignore", detached: true })
      .on("error", () =>
        tell(
          say(
            "No browser could be started: open that file in one.",
            "ブラウザーを起動できませんでした。上のファイルをブラウザーで開いてください。",
          ),
        ),
      )
      .unref();
    return;
  }
  if (!/\.html?$/i.test(output))
    refuse(
      say("The page is an HTML file.", "このページは HTML ファイルです。"),
      say("End the name with .html.", "名前の末尾を .html にしてください。"),
      output,
    );
  writeFiles([[output, readBytes(page)]]);
  tell(wrote(output));
}
