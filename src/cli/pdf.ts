// PDF through an installed browser, so that screen and paper share one layout.

import { homedir } from "node:os";
import { posix, win32 } from "node:path";
import { type Message, refuse, say } from "../document/message.ts";
import type { Page } from "../layout/page.ts";
import { writeHtml } from "../write/html/html.ts";
import { printWith } from "./browser.ts";
import { kindOf } from "./files.ts";
import { settingsHere } from "./root.ts";

export const HOW_TO_GET_PDF: Message = say(
  'Install Chrome, Edge or Chromium, or name yours in YAKKAN_BROWSER or as "browser" in yakkan.yaml; or write HTML or Word and save that as PDF.',
  "Chrome、Edge、Chromium のいずれかをインストールするか、環境変数 YAKKAN_BROWSER または yakkan.yaml の browser で場所を指定してください。HTML か Word で出力して PDF に保存することもできます。",
);

/** Where a browser may be. `named` is a path, or a command to look for on the PATH. */
export function browserPaths(platform: string, env: Readonly<Record<string, string | undefined>>, named?: string): string[] {
  const path = platform === "win32" ? win32 : posix;
  const onPath = (names: readonly string[]): string[] =>
    names.flatMap((name) =>
      (env.PATH ?? "")
        .split(path.delimiter)
        .filter(Boolean)
        .map((folder) => path.join(folder, name)),
    );
  if (named) return [named, ...onPath([named])];
  if (platform === "win32") {
    const roots = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].filter((root) => root !== undefined);
    return [
      "Google/Chrome/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
      "Chromium/Application/chrome.exe",
    ].flatMap((program) => roots.map((root) => path.join(root, program)));
  }
  const applications = platform === "darwin" ? ["/Applications", path.join(homedir(), "Applications")] : [];
  return [
    ...["Google Chrome", "Microsoft Edge", "Chromium"].flatMap((name) =>
      applications.map((folder) => `${folder}/${name}.app/Contents/MacOS/${name}`),
    ),
    ...onPath(["google-chrome", "google-chrome-stable", "microsoft-edge", "chromium", "chromium-browser"]),
  ];
}

export async function findBrowser(): Promise<string | undefined> {
  const named = process.env.YAKKAN_BROWSER || (await settingsHere()).browser;
  const found = browserPaths(process.platform, process.env, named).find((path) => kindOf(path) === "file");
  if (named && !found)
    refuse(say(`The browser "${named}" does not exist.`, `ブラウザー「${named}」が見つかりません。`), HOW_TO_GET_PDF);
  return found;
}

export async function printPdf(page: Page): Promise<Uint8Array> {
  const browser =
    (await findBrowser()) ??
    refuse(
      say("PDF needs a browser, and none was found.", "PDF の作成にはブラウザーが必要ですが、見つかりませんでした。"),
      HOW_TO_GET_PDF,
    );
  return (
    (await printWith(browser, writeHtml(page))) ??
    refuse(say(`${browser} did not produce a PDF.`, `${browser} で PDF を作成できませんでした。`), HOW_TO_GET_PDF)
  );
}
