// The commands and their flags. A command's code is loaded only when it runs.

import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { say } from "../document/message.ts";
import { diff } from "./commands/diff.ts";
import { language } from "./console.ts";
import { inJapanese } from "./usage.ts";

const t = (en: string, ja: string): string => say(en, ja)[language];

const PAGES = "terminal, html, docx, pdf, xlsx, markdown, text";

export const program: Command = new Command("yakkan")
  .description(
    t(
      "Old-versus-new tables (新旧対照表) and customer notices for Japanese contracts.",
      "約款・規程の新旧対照表と、お客さま向けのお知らせを作成します。",
    ),
  )
  .version(manifest.version)
  .addOption(new Option("--lang <language>", t("the language of messages", "メッセージの言語")).choices(["en", "ja"]))
  .configureOutput({ outputError: (text, write) => write(t(text, inJapanese(text))) })
  .showHelpAfterError(t("Add --help for the usage, with examples.", "--help を付けると、使い方と例を表示します。"))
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
    "diff <old> [new]",
    t("make the old-versus-new table", "新旧対照表を作成します"),
    "diff old.docx new.docx -o table.html -o table.xlsx",
    "diff tracked-changes.docx -o table.docx",
    "diff terms@2024-04-01 terms",
  ),
  `${PAGES}, json`,
)
  .option("--style <style>", "standard, utility, ministry, articles")
  .option("--title <title>", t("the table's title", "表題"))
  .option("--all", t("show unchanged text too", "変更のない条文も表示"))
  .option("--strict", t("mark cosmetic differences too", "全角・半角など表記だけの違いにも下線"))
  .option("--exit-code", t("exit 1 if there is a difference", "変更があれば終了コード 1"))
  .action(async (oldName, newName, options) => exit(await diff(oldName, newName, options)));

command("init [dir]", t("make a small working workspace", "ワークスペースのひな形を作成します"), "init my-terms").action(
  async (folder) => (await import("./commands/init.ts")).init(folder),
);

command(
  "import <file>",
  t("turn an existing document into clauses/DOC/terms.md", "既存の文書を clauses/文書名/terms.md に取り込みます"),
  "import 利用規約.docx --as terms",
)
  .requiredOption("--as <doc>", t("the document's name", "文書名"))
  .option("--force", t("overwrite unreleased work and bindings", "未リリースの内容や差し込みがあっても上書き"))
  .action(async (file, options) => (await import("./commands/import.ts")).importFile(file, options));

command(
  "release <doc...>",
  t("freeze the working text of DOC or DOC/EDITION", "作業中の本文を版として確定します"),
  "release terms --effective 2025-04-01",
  "release terms/east terms/west --effective 2025-04-01",
)
  .requiredOption("--effective <date>", t("the day it takes effect", "実施日"))
  .option("--replace", t("replace the newest release", "最新のリリースを置き換え"))
  .action(async (targets, options) => (await import("./commands/release.ts")).release(targets, options));

withOutput(
  command(
    "log [doc] [clause]",
    t("list releases, or follow one clause through them", "リリースの一覧、または条項の履歴を表示します"),
    "log",
    "log terms 第8条",
  ),
  "text, json",
).action(async (target, clause, options) => (await import("./commands/log.ts")).log(target, clause, options));

withOutput(
  command("show <version>", t("write the full terms", "全文を出力します"), "show terms@2025-04-01 -o terms.docx"),
  PAGES,
).action(async (name, options) => (await import("./commands/show.ts")).show(name, options));

withOutput(
  command(
    "params <version>",
    t("export parameters and formulas", "数値と算式を書き出します"),
    "params terms@2025-04-01 -o prices.xlsx",
  ),
  "json, csv, xlsx",
).action(async (name, options) => (await import("./commands/params.ts")).params(name, options));

withOutput(
  command(
    "calc <version> <formula> [name=value...]",
    t("compute a formula, showing each step", "算式を計算し、途中の式を表示します"),
    "calc terms monthly_fee hours=30",
    "calc terms monthly_fee --inputs usage.csv -o fees.xlsx",
  ),
  "text, json; --inputs: csv, json, xlsx",
)
  .option("--inputs <file>", t("compute a row for each row of a CSV or Excel file", "CSV または Excel の各行について計算"))
  .action(async (name, formula, words, options) => (await import("./commands/calc.ts")).calc(name, formula, words, options));

withOutput(
  command(
    "check [file...]",
    t("report findings in the workspace, or in loose files", "ワークスペースまたはファイルの誤りを調べます"),
    "check",
    "check --fix",
    "check new.docx --against old.docx",
  ),
  "text, json, github",
)
  .option(
    "--fix",
    t("renumber labels and rewrite citations, against the last release", "直近のリリースと比べて、番号と引用を改める"),
  )
  .option("--against <old>", t("for a loose file: the text before the amendment", "ファイルを調べるときの、変更前の本文"))
  .action(async (files, options) => exit(await (await import("./commands/check.ts")).check(files, options)));

withOutput(
  command(
    "notice <revision>",
    t("write the customer notice for a revision", "改定のお知らせを作成します"),
    "notice 2025-04-fees -o notice.docx -o notice.pdf",
  ),
  PAGES,
)
  .option("--fold", t("one table for editions that change in the same way", "同じ変更のエディションを 1 つの表にまとめる"))
  .option("--style <style>", "standard, utility, ministry, articles")
  .action(async (name, options) => (await import("./commands/notice.ts")).notice(name, options));

command(
  "build",
  t(
    "write every notice, table, full text and parameter file into out/",
    "お知らせ・新旧対照表・全文・数値をすべて out/ に出力します",
  ),
  "build",
  "build --no-pdf",
)
  .option("--out <dir>", t("another folder than out/", "out/ 以外の出力先"))
  .option("--no-pdf", t("leave out the PDF files", "PDF を作成しない"))
  .action(async (options) => (await import("./commands/build.ts")).build(options));

withOutput(
  command(
    "review",
    t("report on the working tree, for a pull request", "プルリクエスト用に、作業中の変更をまとめます"),
    "review --base main",
    "review --base main -o review.md -o review.html -o review.xlsx",
  ),
  "markdown, html, xlsx",
)
  .requiredOption("--base <rev>", t("the branch or commit that the work will join", "取り込み先のブランチまたはコミット"))
  .action(async (options) => exit(await (await import("./commands/review.ts")).review(options)));

command(
  "web",
  t("open the page that does this in a browser, offline", "ブラウザーだけで使えるページを開きます"),
  "web",
  "web -o yakkan.html",
)
  .option("-o, --output <file>", t("save the page, to pass it on", "ページを保存（配布用）"))
  .action(async (options) => (await import("./commands/web.ts")).web(options));
