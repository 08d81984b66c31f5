import { expect, test } from "vitest";
import { checkWorkspace } from "../../src/check/check.ts";
import { isError } from "../../src/document/finding.ts";
import { draftOf, office, PARAMS, TERMS } from "./office.ts";

const FIRST = { typo: "条軒", fee: "3,000", days: 30, months: 3, ban: false };
const BAN = "反社会的勢力は、入会できません。";

/** The whole of the east edition, from what is particular to it on a day. */
function terms({ typo, fee, days, months, ban }, [year, month]) {
  const article = (number) => `第${number + Number(ban)}条`;
  return [
    "架空クラブ会則",
    "第1条 （目的）",
    `この会則は、架空クラブの利用${typo}を定めます。`,
    ...(ban ? ["第2条 （入会の制限）", BAN] : []),
    `${article(2)} （会費）`,
    `会費は、月額${fee}円とします。`,
    `${article(3)} （退会）`,
    `1. 会員は、${days}日前までに届け出て、退会できます。`,
    `2. 退会した月も、${article(2)}の会費をお支払いいただきます。`,
    `${article(4)} （休会）`,
    `会員は、${months}か月まで休会できます。${months > 3 ? `休会中は、${article(2)}の会費を免除します。` : ""}`,
    "附則",
    `この会則は、${year}年${Number(month)}月1日から実施します。`,
  ].join("\n");
}

test("a year of amendments that overlap", async () => {
  const club = office();
  /** `line` gives what each release changes. Every month is looked at, and the working text is the latest. */
  async function expectLine(line, first = FIRST) {
    let [facts, since] = [first, "2024-04"];
    for (const month of ["2024-12", ...Array.from({ length: 12 }, (_, at) => `2025-${String(at + 1).padStart(2, "0")}`)]) {
      if (line[month]) [facts, since] = [{ ...facts, ...line[month] }, month];
      for (const day of ["01", "28"])
        expect(await club.show(`club/east@${month}-${day}`), month).toBe(terms(facts, since.split("-")));
    }
    expect(await club.show("club/east")).toBe(terms(facts, since.split("-")));
    expect((await checkWorkspace(club.open())).filter(isError)).toEqual([]);
  }
  const april = ["会費は、月額3,300円とします。", "会員は、15日前までに届け出て、退会できます。"];
  const october = (article) => [`会員は、6か月まで休会できます。休会中は、第${article}条の会費を免除します。`];
  const urgent = ["（入会の制限）", BAN, "退会した月も、第3条の会費をお支払いいただきます。"];

  // Two drafts.
  await club.amend("april", "2025-04-01", "30日前", "15日前");
  club.edit(draftOf("april", "params.yaml"), "3000", "3300");
  await club.amend(
    "october",
    "2025-10-01",
    "3か月まで休会できます。",
    "6か月まで休会できます。休会中は、第2条の会費を免除します。",
  );
  expect([await club.told("april"), await club.told("october")]).toEqual([april, october(2)]);
  expect(await club.show("club/east@april")).toBe(terms({ ...FIRST, fee: "3,300", days: 15 }, [2025, 4]));
  await expectLine({});

  await club.release("april");
  const APRIL = { fee: "3,300", days: 15 };
  await expectLine({ "2025-04": APRIL });
  expect([await club.told("april"), await club.told("october")]).toEqual([april, october(2)]);

  // An urgent article, before the released April and the drafted October.
  await club.amend("urgent", "2025-02-01", /第([2-5])条/g, (_, number) => `第${Number(number) + 1}条`);
  club.edit(draftOf("urgent"), "## 第3条", `## 第2条（入会の制限）\n\n${BAN}\n\n## 第3条`);
  await club.release("urgent");
  const URGENT = { ban: true };
  await expectLine({ "2025-02": URGENT, "2025-04": APRIL });
  expect([await club.told("urgent"), await club.told("april"), await club.told("october")]).toEqual([urgent, april, october(3)]);
  await club.release("october");
  const OCTOBER = { months: 6 };
  await expectLine({ "2025-02": URGENT, "2025-04": APRIL, "2025-10": OCTOBER });

  // April slips, then past October, and comes back.
  for (const month of ["2025-06", "2025-11", "2025-07"]) {
    await club.postpone("april", `${month}-01`);
    await expectLine({ "2025-02": URGENT, [month]: APRIL, "2025-10": OCTOBER });
    expect([await club.told("april"), await club.told("october")]).toEqual([april, october(3)]);
  }

  await club.withdraw("april");
  await expectLine({ "2025-02": URGENT, "2025-10": OCTOBER });
  expect([await club.told("april"), await club.told("october")]).toEqual([april, october(3)]);

  // Meanwhile May changes the same words and the same value.
  await club.amend("may", "2025-05-01", "30日前", "40日前");
  club.edit(draftOf("may", "params.yaml"), "3000", "3100");
  await club.release("may");
  const MAY = { days: 40, fee: "3,100" };
  await expect(club.release("april")).rejects.toThrow(/第4条第1項.*15日.*40日.*yakkan draft april --update/s);
  await club.update("april");
  await expect(club.release("april")).rejects.toThrow("still marked");
  club.edit(draftOf("april"), /<{7} april: (.*?) ={7}.*>{7}/, "$1");
  club.edit(draftOf("april", "params.yaml"), /["']?<{7}.*>{7}["']?/, "3300");
  await club.release("april");
  const line = { "2025-02": URGENT, "2025-05": MAY, "2025-07": APRIL, "2025-10": OCTOBER };
  await expectLine(line);

  // A slip in a release of the first yakkan, which all since have inherited.
  await club.correct("club@2024-04-01", "条軒", "条件");
  await expectLine(line, { ...FIRST, typo: "条件" });
  expect([await club.told("urgent"), await club.told("april"), await club.told("october")]).toEqual([urgent, april, october(3)]);
  expect(await club.show("club/east@2023-04-01")).toContain("条軒");
  expect(await club.show("club/west@2025-12-01")).toMatch(/条件.*2,500円.*第6条 （駐車場）/s);
  expect(club.files[TERMS]).toContain("<!-- 総務部が管理 -->");
  expect(club.files[PARAMS]).toContain("# 税込");
  expect(Object.keys(club.files).filter((path) => path.includes("/drafts/"))).toEqual([]);
}, 30_000);
