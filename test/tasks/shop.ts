// A fictional carrier with two editions, released once, and an untouched draft of the revision 値上げ.
import { draft } from "../../src/tasks/revision.ts";
import { planRevisionRelease } from "../../src/timeline/release-revision.ts";
import { runAll } from "../cli/in-process.ts";
import { filesIn, folder, lines, workspaceOf } from "../support.ts";

export const PLACE = { revision: "値上げ", document: "配送" };
export const [PARAMS, REVISION] = ["clauses/配送/drafts/値上げ/params.yaml", "clauses/revisions/値上げ.yaml"];
export const TERMS = "clauses/配送/drafts/値上げ/terms.md";

const START = {
  "yakkan.yaml": lines("company: 架空運輸株式会社", "published: https://kakuu.example/"),
  "clauses/配送/terms.md": lines(
    "# 配送規約（{{area}}）",
    "",
    "## 第1条（料金）",
    "",
    "料金は、箱代と運賃の合計とします。ただし、{{least}}を下回りません。",
    "",
    "{{table box}}",
    "",
    "運賃は、10kgまで{{rate weight=1}}、これを超える分は{{rate weight=11}}です。",
    "",
    "## 第2条（支払）",
    "",
    "料金は、翌月の末日までにお支払いいただきます。",
  ),
  "clauses/配送/params.yaml": lines(
    "editions:",
    "  東: { area: 東日本, least: 500 } # 東の値",
    "  西: { area: 西日本, least: 450 }",
    "parameters:",
    "  area: { label: 地域, type: text }",
    "  least: { label: 最低料金, unit: 円, show: 円 }",
    "  box:",
    "    label: 箱代",
    "    unit: 円",
    "    show: 円",
    "    values:",
    "      - { size: 小型, value: 100 }",
    "      - { size: 大型, value: 300 }",
    "  rate:",
    "    label: 運賃",
    "    unit: 円/kg",
    "    show: 円銭",
    "    values:",
    "      - { weight: 0..10, value: 40.00 }",
    "      - { weight: 10<.., value: 30.50 }",
    "inputs:",
    "  size: { label: 大きさ, one_of: [小型, 大型] }",
    "  weight: { label: 重さ, unit: kg }",
  ),
  "clauses/案内/terms.md": lines("# ご案内", "", "## 第1条（料金）", "", "東日本の最低料金は{{least}}、年会費は{{dues}}です。"),
  "clauses/案内/params.yaml": lines(
    "parameters:",
    "  least: { label: 東日本の最低料金, unit: 円, show: 円, value: 500 }",
    "  dues: { label: 年会費, unit: 円, show: 円, value: 500 }",
  ),
  [REVISION]: lines(
    "title: 料金改定のお知らせ # 仮の題",
    "announced: 2099-02-01",
    "effective: 2099-04-01",
    "documents: [配送]",
    "reason: 2099年4月1日から運賃を見直します。",
  ),
};

let drafted: Promise<Record<string, string>> | undefined;
async function start() {
  const path = folder(START);
  await runAll(path, "release 配送 --effective 2020-04-01", "release 案内 --effective 2020-04-01", "draft 値上げ");
  return Object.fromEntries(
    Object.entries(filesIn(path)).map(([name, bytes]) => [name, Buffer.from(bytes, "latin1").toString()]),
  );
}

export async function shop() {
  drafted ??= start();
  const files = { ...(await drafted) };
  const open = () => workspaceOf({ ...files });
  async function run(task) {
    for (const { path, content } of (await task(open())).changes ?? []) {
      if (content === undefined) delete files[path];
      else files[path] = Buffer.from(content).toString();
    }
  }
  const release = (name) => run(async (workspace) => ({ changes: await planRevisionRelease(workspace, name) }));
  return { files, open, run, release, draft: (revision, update = false) => run((one) => draft(one, { revision, update })) };
}

export const BILL = {
  label: "配送料",
  unit: "円",
  cases: [{ name: "", is: "最大（箱代＋段階（重さ、運賃）、最低料金）" }],
  otherwise: "",
  round: "1",
  rounding: "切り捨て",
  editions: ["東", "西"],
  isExisting: true,
  newInputs: [],
};
