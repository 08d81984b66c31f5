// The commands and their flags. A command's code is loaded only when it runs.

import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { say } from "../document/message.ts";
import { diff } from "./commands/diff.ts";
import { language } from "./console.ts";
import { groupByTask, withHelp } from "./help.ts";

const t = (en: string, ja: string): string => say(en, ja)[language];

const PAGES = "terminal, html, docx, pdf, xlsx, markdown, text";

export const program: Command = withHelp(new Command("yakkan"), language)
  .description(
    t(
      "Old-versus-new tables (新旧対照表) and customer notices for Japanese contracts.",
      "約款・規程の新旧対照表と、お客さま向けのお知らせを作成します。",
    ),
  )
  .version(manifest.version, "-V, --version", t("print the version", "バージョンを表示"))
  .addOption(new Option("--lang <language>", t("the language of messages", "メッセージの言語")).choices(["en", "ja"]))
  .exitOverride();

function command(usage: string, description: string, ...examples: string[]): Command {
  return program
    .command(usage)
    .description(description)
    .addHelpText("after", `\n${t("Examples:", "例：")}\n${examples.map((example) => `  yakkan ${example}`).join("\n")}`);
}

const withReferenceDoc = (target: Command): Command =>
  target.option(
    "--reference-doc <file>",
    t("a Word file whose styles and page set-up Word output takes", "Word 出力の書式・ページ設定の元にする Word 文書"),
  );

function withOutput(target: Command, formats: string): Command {
  return (formats.includes("docx") ? withReferenceDoc(target) : target)
    .option(
      "-o, --output <file>",
      t("write a file, in the format of its extension (repeatable)", "ファイルに保存（形式は拡張子で決まります。複数指定可）"),
      (file: string, files: string[] = []) => [...files, file],
    )
    .option("--format <format>", t(`print to standard output: ${formats}`, `標準出力に表示：${formats}`));
}

withOutput(
  command(
    "diff <old> [new]",
    t("make the old-versus-new table", "新旧対照表を作成します"),
    "diff old.docx new.docx -o table.html -o table.xlsx",
    "diff tracked-changes.docx -o table.docx",
    "diff terms@2024-04-01 terms",
    "diff terms@2024-04-01 terms --tracked -o redline.docx",
  ),
  `${PAGES}, json`,
)
  .option("--style <style>", "standard, utility, ministry, articles")
  .option("--title <title>", t("the table's title", "表題"))
  .option("--all", t("show unchanged text too", "変更のない条文も表示"))
  .option("--strict", t("mark cosmetic differences too", "全角・半角など表記だけの違いにも下線"))
  .option(
    "--retouch <file>",
    t("apply a retouch file, or the page's work file", "手直しファイルか、画面で保存した作業ファイルを適用"),
  )
  .option("--tracked", t("write the full text to Word, with tracked changes", "変更履歴付きの全文を Word に出力"))
  .option("--author <name>", t("the author of the tracked changes", "変更履歴の作成者名"))
  .option("--exit-code", t("exit 1 if there is a difference", "変更があれば終了コード 1"))
  .action(diff);

command("init [dir]", t("make a small working workspace", "ワークスペースのひな形を作成します"), "init my-terms").action(
  async (folder) => (await import("./commands/standalone.ts")).init(folder),
);

command(
  "import <file...>",
  t(
    "turn a document, or several editions of one, into clauses/DOC/",
    "既存の文書（複数ならエディション）を clauses/文書名/ に取り込みます",
  ),
  "import 利用規約.docx --as terms",
  "import east.docx west.docx --as terms",
)
  .requiredOption("--as <doc>", t("the document's name", "文書名"))
  .option("--force", t("overwrite unreleased work and bindings", "未リリースの内容や差し込みがあっても上書き"))
  .action(async (files, options) => (await import("./commands/change.ts")).importFiles(files, options));

withOutput(
  command(
    "merge <file>",
    t(
      "apply the edits made in a Word file to the working text or a draft",
      "Word での修正を、作業中の本文または草案に反映します",
    ),
    "merge returned.docx --into terms --dry-run",
    "merge returned.docx --into terms/east@2025-10-leave",
    "merge returned.docx --into terms --base terms@2024-04-01",
  ),
  "terminal, text, markdown, html",
)
  .requiredOption("--into <doc>", t("DOC[/EDITION][@REVISION]", "反映先（文書名[/エディション][@改定名]）"))
  .option(
    "--base <version>",
    t("the version that was sent, if the file does not say", "送付した版（ファイルから分からないとき）"),
  )
  .option("--dry-run", t("report, and change nothing", "反映せず、結果の報告だけを表示"))
  .action(async (file, options) => (await import("./commands/change.ts")).merge(file, options));

const REASON = t("why a release whose day has come is changed", "実施日を迎えたリリースを変更する理由");

command(
  "draft <revision>",
  t("give a revision its own copy of the text", "改定ごとの草案を作成します"),
  "draft 2025-10-leave",
  "draft 2025-10-leave --update",
)
  .option("--update", t("bring in what has been released since", "その後のリリースを草案に取り込む"))
  .action(async (name, options) => (await import("./commands/change.ts")).draft(name, options));

command(
  "release [doc...]",
  t("freeze the working text of DOC or DOC/EDITION, or a revision", "作業中の本文または改定を、版として確定します"),
  "release terms --effective 2025-04-01",
  "release terms/east terms/west --effective 2025-04-01",
  "release --revision 2025-10-leave",
)
  .option("--effective <date>", t("the day it takes effect", "実施日"))
  .option("--revision <name>", t("all the documents of a revision, from their drafts", "改定の対象文書をすべて、草案から確定"))
  .option("--replace", t("replace the newest release, or the revision's", "最新のリリース、または改定のリリースを置き換え"))
  .addOption(
    new Option(
      "--update",
      t("bring into a release what a merge in git has put before it", "git のマージで手前に入ったリリースの変更を取り込む"),
    ).conflicts("replace"),
  )
  .option("--reason <text>", REASON)
  .action(async (targets, options) => (await import("./commands/change.ts")).release(targets, options));

command(
  "withdraw <revision>",
  t("turn a revision's releases back into a draft", "リリース済みの改定を取り下げ、草案に戻します"),
  "withdraw 2025-10-leave",
)
  .option("--reason <text>", REASON)
  .action(async (name, options) => (await import("./commands/change.ts")).withdraw(name, options));

command(
  "postpone <revision>",
  t("move a revision to another day, earlier or later", "改定の実施日を延期または前倒しします"),
  "postpone 2025-04-fees --to 2025-06-01",
  "postpone terms@2025-04-01 --to 2025-06-01",
)
  .requiredOption("--to <date>", t("the new day", "新しい実施日"))
  .option("--reason <text>", REASON)
  .action(async (name, options) => (await import("./commands/change.ts")).postpone(name, options));

withOutput(
  command(
    "correct <version> <wrong> <right>",
    t("mend a slip in a release, and write the erratum (正誤表)", "リリースの誤記を訂正し、正誤表を作成します"),
    "correct terms@2024-04-01 共用 共有 --reason 誤記のため -o 正誤表.docx",
  ),
  PAGES,
)
  .requiredOption("--reason <text>", t("why, for the record and the erratum", "訂正の理由（記録と正誤表に載ります）"))
  .option("--clause <clause>", t("where, if the wrong words occur twice", "同じ文言が複数あるときの、訂正する条項"))
  .action(async (name, wrong, right, options) => (await import("./commands/change.ts")).correct(name, wrong, right, options));

withOutput(
  command(
    "log [doc] [clause]",
    t("list releases, or follow one clause through them", "リリースの一覧、または条項の履歴を表示します"),
    "log",
    "log terms 第8条",
  ),
  "text, json",
).action(async (target, clause, options) => (await import("./commands/report.ts")).log(target, clause, options));

withOutput(
  command("show <version> [clause]", t("write the terms, or one clause", "全文または条項を出力します"), "show terms 第8条"),
  PAGES,
)
  .option("--cover", t("begin with a cover", "表紙を付ける"))
  .option("--toc", t("add a table of contents", "目次を付ける"))
  .action(async (name, clause, options) => (await import("./commands/standalone.ts")).show(name, clause, options));

withOutput(
  command(
    "params <version>",
    t("export parameters and formulas, or import prices", "数値と算式の書き出しと、料金表の取り込みを行います"),
    "params terms@2025-04-01 -o prices.xlsx",
    "params terms --import prices.xlsx",
  ),
  "json, csv, xlsx",
)
  .option("--history", t("each value, with the days it is in force", "数値ごとの適用期間を一覧"))
  .option("--import <file>", t("write a sheet's values into params.yaml", "表の数値を params.yaml に書き込む"))
  .action(async (name, options) => (await import("./commands/report.ts")).params(name, options));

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
  .action(async (name, formula, words, options) => (await import("./commands/report.ts")).calc(name, formula, words, options));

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
  .action(async (files, options) => (await import("./commands/report.ts")).check(files, options));

withOutput(
  command(
    "notice <revision>",
    t("write the customer notice for a revision", "改定のお知らせを作成します"),
    "notice 2025-04-fees -o notice.docx -o notice.pdf",
    "notice 2025-04-fees --customers customers.xlsx -o letters.docx",
  ),
  PAGES,
)
  .option("--only <edition>", t("the letter for one DOC/EDITION", "1 つのエディション（文書名/エディション）向けのお知らせ"))
  .option(
    "--customers <file>",
    t("a letter, or a row of bills, for each customer in a sheet", "顧客一覧の各行について、お知らせまたは料金の比較を作成"),
  )
  .option("--fold", t("one table for editions that change in the same way", "同じ変更のエディションを 1 つの表にまとめる"))
  .option("--style <style>", "standard, utility, ministry, articles")
  .action(async (name, options) => (await import("./commands/report.ts")).notice(name, options));

withReferenceDoc(
  command(
    "build",
    t(
      "write every notice, table, full text and parameter file into out/",
      "お知らせ・新旧対照表・全文・数値をすべて out/ に出力します",
    ),
    "build",
    "build --no-pdf",
    "build --public --out site",
  ),
)
  .option("--out <dir>", t("another folder than out/", "out/ 以外の出力先"))
  .option(
    "--public",
    t(
      "write a web site for customers, with nothing unreleased or internal",
      "お客さま向けの公開サイトを出力（未確定・社内用の内容は含めません）",
    ),
  )
  .option("--on <date>", t("the day to take as today", "今日として扱う日付"))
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
  .action(async (options) => (await import("./commands/report.ts")).review(options));

command(
  "web",
  t("open the page that does this in a browser, offline", "ブラウザーだけで使えるページを開きます"),
  "web",
  "web -o yakkan.html",
)
  .option("-o, --output <file>", t("save the page, to pass it on", "ページを保存（配布用）"))
  .action(async (options) => (await import("./commands/standalone.ts")).web(options));

groupByTask(program, language);
