import { spawn } from "node:child_process";
import { refuse, say } from "../../document/message.ts";
import { tell, tellWritten } from "../console.ts";
import { readBytes, writeFiles } from "../files.ts";
import { packaged } from "../root.ts";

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
  tellWritten(output);
}
