// The commands and their flags. A command's code is loaded only when it runs.

import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { say } from "../document/message.ts";
import { language } from "./console.ts";
import { diff } from "./diff.ts";

const t = (en: string, ja: string): string => say(en, ja)[language];

export const program: Command = new Command("yakkan")
  .description(
    t(
      "Old-versus-new tables (新旧対照表) and customer notices for Japanese contracts.",
      "約款・規程の新旧対照表と、お客さま向けのお知らせを作成します。",
    ),
  )
  .version(manifest.version)
  .addOption(new Option("--lang <language>", t("the language of messages", "メッセージの言語")).choices(["en", "ja"]))
  .exitOverride();

function command(usage: string, description: string, ...examples: string[]): Command {
  return program
    .command(usage)
    .description(description)
    .addHelpText("after", `\n${t("Examples:", "例：")}\n${examples.map((example) => `  yakkan ${example}`).join("\n")}`);
}

function withOutput(target: Command, formats: string): Command {
  return target
    .option(
      "-o, --output <file>",
      t("write a file, in the format of its extension (repeatable)", "ファイルに保存（形式は拡張子で決まります。複数指定可）"),
      (file: string, files: string[] = []) => [...files, file],
    )
    .option("--format <format>", t(`print to standard output: ${formats}`, `標準出力に表示：${formats}`));
}

const exit = (code: number | undefined): void => {
  process.exitCode = code;
};

withOutput(
  command(
    "diff <old> <new>",
    t("make the old-versus-new table", "新旧対照表を作成します"),
    "diff old.md new.md -o table.html -o table.xlsx",
  ),
  "terminal, html, xlsx, markdown, text, json",
)
  .option("--style <style>", "standard, utility, ministry, articles")
  .option("--title <title>", t("the table's title", "表題"))
  .option("--all", t("show unchanged text too", "変更のない条文も表示"))
  .option("--strict", t("mark cosmetic differences too", "全角・半角など表記だけの違いにも下線"))
  .option("--exit-code", t("exit 1 if there is a difference", "変更があれば終了コード 1"))
  .action(async (oldName, newName, options) => exit(await diff(oldName, newName, options)));
