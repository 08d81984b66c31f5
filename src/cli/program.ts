// The commands and their flags. A command's code is loaded only when it runs.

import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { say } from "../document/message.ts";
import { language } from "./console.ts";
import { diff } from "./diff.ts";
import { groupCommands, withHelp } from "./help.ts";

const t = (en: string, ja: string): string => say(en, ja)[language];
const flag = (usage: string, en: string, ja: string): Option => new Option(usage, t(en, ja));

const PAGES = "terminal, html, docx, pdf, xlsx, markdown, text";

export const program: Command = withHelp(new Command("yakkan"), language)
  .description(
    t(
      "Old-versus-new tables (新旧対照表) and customer notices for Japanese contracts.",
      "約款・規程の新旧対照表と、お客さま向けのお知らせを作成します。",
    ),
  )
  .version(manifest.version, "-V, --version", t("print the version", "バージョンを表示"))
  .addOption(flag("--lang <language>", "the language of messages", "メッセージの言語").choices(["en", "ja"]))
  .exitOverride();

/** Declares a command. It runs the function of the same name in commands.ts, with its arguments and then its flags. */
function command(usage: string, description: string, examples: readonly string[], ...flags: Option[]): Command {
  const declared = program.command(usage).description(description);
  for (const one of flags) declared.addOption(one);
  return declared
    .addHelpText("after", `\n${t("Examples:", "例：")}\n${examples.map((example) => `  yakkan ${example}`).join("\n")}`)
    .action(async (...words) => Reflect.get(await import("./commands.ts"), declared.name())(...words));
}

const STYLE = new Option("--style <style>", "standard, utility, ministry, articles");
const REFERENCE_DOC = flag(
  "--reference-doc <file>",
  "a Word file whose styles and page set-up Word output takes",
  "Word 出力の書式・ページ設定の元にする Word 文書",
);
const OUTPUT = flag(
  "-o, --output <file>",
  "write a file, in the format of its extension (repeatable)",
  "ファイルに保存（形式は拡張子で決まります。複数指定可）",
).argParser((file, files: string[] = []) => [...files, file]);

const outputFlags = (formats: string): Option[] => [
  ...(formats.includes("docx") ? [REFERENCE_DOC] : []),
  OUTPUT,
  flag("--format <format>", `print to standard output: ${formats}`, `標準出力に表示：${formats}`),
];

command(
  "diff <old> [new]",
  t("make the old-versus-new table", "新旧対照表を作成します"),
  [
    "diff old.docx new.docx -o table.html -o table.xlsx",
    "diff tracked-changes.docx -o table.docx",
    "diff terms@2024-04-01 terms",
    "diff old.docx new.docx --explain 第8条第2項",
    "diff terms@2024-04-01 terms --tracked -o redline.docx",
  ],
  ...outputFlags(`${PAGES}, json`),
  STYLE,
  flag("--title <title>", "the table's title", "表題"),
  flag("--all", "show unchanged text too", "変更のない条文も表示"),
  flag("--strict", "mark cosmetic differences too", "全角・半角など表記だけの違いにも下線"),
  flag("--retouch <file>", "apply a retouch file, or the page's work file", "手直しファイルか、画面で保存した作業ファイルを適用"),
  flag("--tracked", "write the full text to Word, with tracked changes", "変更履歴付きの全文を Word に出力"),
  flag("--author <name>", "the author of the tracked changes", "変更履歴の作成者名"),
  flag(
    "--explain [clause]",
    "say what decided a clause's outline, partner and marks",
    "条項の階層・対応・下線を決めた根拠を表示",
  ),
  flag("--exit-code", "exit 1 if there is a difference", "変更があれば終了コード 1"),
).action(diff);

command("init [dir]", t("make a small working workspace", "ワークスペースのひな形を作成します"), ["init my-terms"]);

command(
  "import <file...>",
  t(
    "turn a document, or several editions of one, into clauses/DOC/",
    "既存の文書（複数ならエディション）を clauses/文書名/ に取り込みます",
  ),
  ["import 利用規約.docx --as terms", "import east.docx west.docx --as terms --bind-prices"],
  flag(
    "--bind-prices",
    "keep every price as a value, and not only those that differ",
    "エディションで異なる金額だけでなく、すべての金額を数値として管理",
  ),
  flag("--as <doc>", "the document's name", "文書名").makeOptionMandatory(),
  flag("--force", "overwrite unreleased work and bindings", "未リリースの内容や差し込みがあっても上書き"),
);

command(
  "merge <file>",
  t("apply the edits made in a Word file to the working text or a draft", "Word での修正を、作業中の本文または草案に反映します"),
  [
    "merge returned.docx --into terms --dry-run",
    "merge returned.docx --into terms/east@2025-10-leave",
    "merge returned.docx --into terms --base terms@2024-04-01",
  ],
  ...outputFlags("terminal, text, markdown, html"),
  flag("--into <doc>", "DOC[/EDITION][@REVISION]", "反映先（文書名[/エディション][@改定名]）").makeOptionMandatory(),
  flag("--base <version>", "the version that was sent, if the file does not say", "送付した版（ファイルから分からないとき）"),
  flag("--dry-run", "report, and change nothing", "反映せず、結果の報告だけを表示"),
);

const REASON = flag("--reason <text>", "why a release whose day has come is changed", "実施日を迎えたリリースを変更する理由");

command(
  "status",
  t("say what is in force, what is open, and what to do next", "実施中の版と進行中の改定、次にすることを表示します"),
  ["status"],
  ...outputFlags("text, json"),
);

command(
  "draft <revision>",
  t("give a revision its own copy of the text", "改定ごとの草案を作成します"),
  ["draft 2025-10-leave", "draft 2025-10-leave --update"],
  flag("--update", "bring in what has been released since", "その後のリリースを草案に取り込む"),
);

command(
  "release [doc...]",
  t("freeze a revision, or the first version of a document", "改定、または文書の最初の版を確定します"),
  ["release --revision 2025-10-leave --dry-run", "release --revision 2025-10-leave", "release terms --effective 2025-04-01"],
  flag(
    "--dry-run",
    "say what would change and what would not, and write nothing",
    "確定せず、変わる内容と確認すべき点だけを表示",
  ),
  flag("--effective <date>", "the day it takes effect", "実施日"),
  flag("--revision <name>", "all the documents of a revision, from their drafts", "改定の対象文書をすべて、草案から確定"),
  flag("--replace", "replace the newest release, or the revision's", "最新のリリース、または改定のリリースを置き換え"),
  flag(
    "--update",
    "bring into a release what a merge in git has put before it",
    "git のマージで手前に入ったリリースの変更を取り込む",
  ).conflicts("replace"),
  REASON,
);

const TOLD_ON = flag("--on <date>", "the day on which customers are told, if not today", "お客さまに知らせる日（省略時は今日）");
const SECOND_NOTICE = [
  TOLD_ON,
  flag("--public-reason <text>", "why, for the second notice", "延期・中止のお知らせに載せる理由"),
  ...outputFlags(PAGES),
];
const PUBLISHED_ON = flag("--on <date>", "as it was published on that day", "その日に公表していた内容を出力");

command(
  "withdraw <revision>",
  t("turn a revision's releases back into a draft", "リリース済みの改定を取り下げ、草案に戻します"),
  ["withdraw 2025-10-leave", "withdraw 2025-10-leave -o 中止のお知らせ.docx"],
  REASON,
  ...SECOND_NOTICE,
);

command(
  "postpone <revision>",
  t("move a revision to another day, earlier or later", "改定の実施日を延期または前倒しします"),
  ["postpone 2025-04-fees --to 2025-06-01", "postpone terms@2025-04-01 --to 2025-06-01"],
  flag("--to <date>", "the new day", "新しい実施日").makeOptionMandatory(),
  REASON,
  ...SECOND_NOTICE,
);

command(
  "correct <version> <wrong> <right>",
  t("mend a slip in a release, and write the erratum (正誤表)", "リリースの誤記を訂正し、正誤表を作成します"),
  ["correct terms@2024-04-01 共用 共有 --reason 誤記のため -o 正誤表.docx"],
  ...outputFlags(PAGES),
  flag(
    "--reason <text>",
    "why; customers read it in the erratum",
    "お客さま向けの正誤表に載せる訂正の理由",
  ).makeOptionMandatory(),
  flag("--clause <clause>", "where, if the wrong words occur twice", "同じ文言が複数あるときの、訂正する条項"),
  TOLD_ON,
);

command(
  "log [doc] [clause]",
  t("list releases, or follow one clause through them", "リリースの一覧、または条項の履歴を表示します"),
  ["log", "log terms 第8条"],
  ...outputFlags("text, json"),
);

command(
  "show <version> [clause]",
  t("write the terms, or one clause", "全文または条項を出力します"),
  ["show terms 第8条", "show terms --on 2025-03-01"],
  ...outputFlags(PAGES),
  PUBLISHED_ON,
  flag("--cover", "begin with a cover", "表紙を付ける"),
  flag("--toc", "add a table of contents", "目次を付ける"),
);

command(
  "params <version>",
  t("export parameters and formulas, or import prices", "数値と算式の書き出しと、料金表の取り込みを行います"),
  ["params terms@2025-04-01 -o prices.xlsx", "params terms --import prices.xlsx"],
  ...outputFlags("json, csv, xlsx"),
  flag("--history", "each value, with the days it is in force", "数値ごとの適用期間を一覧"),
  flag("--import <file>", "write a sheet's values into params.yaml", "表の数値を params.yaml に書き込む"),
  flag("--sheet <name>", "the sheet to import (repeatable)", "取り込むシート（複数指定可）").argParser(
    (name, names: string[] = []) => [...names, name],
  ),
);

command(
  "calc <version> <formula> [name=value...]",
  t("compute a formula, showing each step", "算式を計算し、途中の式を表示します"),
  ["calc terms monthly_fee hours=30", "calc terms monthly_fee --inputs usage.csv -o fees.xlsx"],
  ...outputFlags("text, json; --inputs: csv, json, xlsx"),
  flag("--inputs <file>", "compute a row for each row of a CSV or Excel file", "CSV または Excel の各行について計算"),
);

command(
  "rename <doc> <old> <new>",
  t("rename a parameter, an input or a formula everywhere", "数値・入力・算式の名前を、使用箇所ごと変更します"),
  ["rename terms 料金_2 月会費", "rename terms fee monthly_fee --label 月会費"],
  flag("--label <text>", "a new label too", "表示名も変更"),
);

command(
  "check [file...]",
  t("report findings in the workspace, or in loose files", "ワークスペースまたはファイルの誤りを調べます"),
  ["check", "check --fix", "check new.docx --against old.docx"],
  ...outputFlags("text, json, github"),
  flag("--fix", "renumber labels and rewrite citations, against the last release", "直近のリリースと比べて、番号と引用を改める"),
  flag("--against <old>", "for a loose file: the text before the amendment", "ファイルを調べるときの、変更前の本文"),
);

command(
  "notice <revision>",
  t("write the customer notice for a revision", "改定のお知らせを作成します"),
  ["notice 2025-04-fees -o notice.docx -o notice.pdf", "notice 2025-04-fees --customers customers.xlsx -o letters.docx"],
  ...outputFlags(PAGES),
  flag("--only <edition>", "the letter for one DOC/EDITION", "1 つのエディション（文書名/エディション）向けのお知らせ"),
  flag(
    "--customers <file>",
    "a letter, or a row of bills, for each customer in a sheet",
    "顧客一覧の各行について、お知らせまたは料金の比較を作成",
  ),
  flag("--with-table", "with --customers: each letter encloses the 新旧対照表", "--customers のお知らせに新旧対照表を同封する"),
  PUBLISHED_ON,
  flag("--second", "the notice of its postponement or withdrawal", "延期または中止のお知らせを出力").conflicts([
    "only",
    "customers",
  ]),
  flag("--fold", "one table for editions that change in the same way", "同じ変更のエディションを 1 つの表にまとめる"),
  STYLE,
);

command(
  "build",
  t(
    "write every notice, table, full text and parameter file into out/",
    "お知らせ・新旧対照表・全文・数値をすべて out/ に出力します",
  ),
  ["build", "build --no-pdf", "build --public --out site"],
  REFERENCE_DOC,
  flag("--out <dir>", "another folder than out/", "out/ 以外の出力先"),
  flag(
    "--public",
    "write a web site for customers, with nothing unreleased or internal",
    "お客さま向けの公開サイトを出力（未確定・社内用の内容は含めません）",
  ),
  flag("--on <date>", "the day to take as today", "今日として扱う日付"),
  flag("--no-pdf", "leave out the PDF files", "PDF を作成しない"),
);

command(
  "review",
  t("report on the working tree, for a pull request", "プルリクエスト用に、作業中の変更をまとめます"),
  ["review --base main", "review --base main -o review.md -o review.html -o review.xlsx"],
  ...outputFlags("markdown, html, xlsx"),
  flag(
    "--base <rev>",
    "the branch or commit that the work will join",
    "取り込み先のブランチまたはコミット",
  ).makeOptionMandatory(),
);

command(
  "web",
  t("open the page that does this in a browser, offline", "ブラウザーだけで使えるページを開きます"),
  ["web", "web -o yakkan.html"],
  flag("-o, --output <file>", "save the page, to pass it on", "ページを保存（配布用）"),
);

groupCommands(program, language);
