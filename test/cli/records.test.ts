import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { contentOf, edit, filesIn, folder, json, lines, put, root, starter, yakkan } from "../support.ts";

const TERMS = "clauses/terms/terms.md";
const PARAMS = "clauses/terms/params.yaml";
const RELEASE = "clauses/terms/versions/2024-04-01.json";

test("one value changes the text, the table and the calculation together, and no release", () => {
  const path = starter();
  const release = contentOf(path, RELEASE);
  edit(path, PARAMS, "value: 550", "value: 1200");
  expect(yakkan(path, "show terms").stdout).toContain("3,000円＋1,200円×利用時間");
  const { entries, parameters } = json(path, "diff terms@2024-04-01 terms");
  expect(entries[0]).toMatchObject({
    kinds: ["parameter"],
    new: { runs: expect.arrayContaining([{ text: "1,200円", changed: true }]) },
  });
  expect(parameters).toMatchObject([{ name: "hourly_fee", old: "500", new: "1200" }]);
  expect(json(path, "calc terms monthly_fee hours=2").value).toBe("5400");
  expect(json(path, "calc terms@2024-04-01 monthly_fee hours=2").value).toBe("4000");
  expect(contentOf(path, RELEASE)).toBe(release);
});

test("releases of format 1 open whole, without their terms.md", () => {
  const path = join(root, "test/fixtures/release-1");
  expect(yakkan(path, "show flex/kansai@2021-02-01").stdout).toMatch(/関西.*第1条.*４０，７００円/s);
  expect(yakkan(path, "show business@2024-08-01").stdout).toContain("低圧 ｜ 4.00円/kWh ｜ 2.50円/kWh");
  expect(json(path, "calc flex/kansai@2021-02-01 fuel_unit_price average_price=27300").value).toBe("0.03");
  expect(json(path, "params business@2024-08-01").parameters.relief.values).toHaveLength(4);
});

test("every example's working text is released", () => {
  expect(json(root, "log").versions.filter((version) => !version.released)).toEqual([]);
});

test("log follows a clause through a renumbering", () => {
  const path = starter();
  yakkan(path, "release terms --effective 2025-04-01");
  edit(path, TERMS, "### 第5条", "### 第6条");
  edit(path, TERMS, "### 第4条", "### 第4条（休会）\n\n会員は、3か月まで休会できます。\n\n### 第5条");
  expect(yakkan(path, "release terms --effective 2026-04-01").status).toBe(0);
  expect(json(path, "log terms 第5条").history.map((event) => `${event.effective} ${event.place}`)).toEqual([
    "2024-04-01 第4条",
    "2025-04-01 第4条",
    "2026-04-01 第5条",
  ]);
});

test.each([
  ["--effective 2024-04-01", /already a release/],
  ["--effective 2023-01-01", /later release/],
  ["--effective 2025-02-30", /not a date/],
  ["--effective 2025-04-01 --replace", /no release of 2025-04-01 to replace/],
])("release %s is refused, and leaves the workspace as it was", (flags, message) => {
  const path = starter();
  const before = filesIn(path);
  expect(yakkan(path, `release terms ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(filesIn(path)).toEqual(before);
});

test("a release survives a CRLF checkout, but not an edit", () => {
  const path = starter();
  edit(path, RELEASE, /\n/g, "\r\n");
  expect(yakkan(path, "check").status).toBe(0);
  edit(path, RELEASE, "30日前", "60日前");
  expect(yakkan(path, "check")).toMatchObject({ status: 1, stdout: expect.stringContaining("[edited-release]") });
  expect(yakkan(path, "show terms@2024-04-01").status).toBe(2);
});

test("text and YAML saved on Windows give the same results", () => {
  const path = starter();
  const expected = yakkan(path, "notice 2025-04-fees").stdout;
  const crlf = (name) => `\ufeff${contentOf(path, name).replaceAll("\n", "\r\n")}`;
  const revision = "clauses/revisions/2025-04-fees.yaml";
  put(path, {
    [TERMS]: iconv.encode(crlf(TERMS).slice(1), "cp932"),
    [PARAMS]: Buffer.from(crlf(PARAMS), "utf16le"),
    [revision]: crlf(revision),
    "yakkan.yaml": iconv.encode(crlf("yakkan.yaml").slice(1), "cp932"),
  });
  expect(expected).toContain("550円");
  expect(yakkan(path, "notice 2025-04-fees").stdout).toBe(expected);
});

const LOOSE = lines(
  "会則",
  "（目的）",
  "第1条　本会は、{{親睦}}と*交流*を目的とする。",
  "２　細目は、[別紙](x)による。",
  "一　# 会合",
  "区分\t会費",
  "正会員\t1,000円",
  "附　則",
  "- この会則は、即日施行する。",
);

test.each(["会則.txt", "会則.md"])("import keeps all the text of %s", (name) => {
  const path = folder({ [name]: LOOSE });
  expect(yakkan(path, `import ${name} --as 会則`).status).toBe(0);
  expect(json(path, `diff ${name} 会則`).entries).toEqual([]);
});

test("import overwrites neither bindings nor unreleased work without --force, and stays in the workspace", () => {
  const path = starter({ "a.txt": LOOSE });
  yakkan(path, "import a.txt --as plain");
  const before = filesIn(path);
  expect(yakkan(path, "import a.txt --as terms").stderr).toMatch(/would lose its bindings.*yakkan merge FILE --into terms/);
  expect(yakkan(path, "import a.txt --as plain").stderr).toContain("would lose unreleased work");
  expect(yakkan(path, "import a.txt --as ../x").stderr).toContain("not a valid name");
  expect(filesIn(path)).toEqual(before);
  expect(yakkan(path, "import a.txt --as terms --force")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/discarded its bindings.*yakkan merge FILE --into terms/),
  });
});

test("a correction is printed as a 正誤表, and only --replace changes a release of the past without a reason", () => {
  const path = starter();
  expect(yakkan(path, "correct terms@2024-04-01 共用 共同 --reason 誤記のため").stdout).toMatch(
    /お客さま各位.*正誤表.*「架空ワークス利用規約」（2024年4月1日実施）.*第1条.*共用.*共同.*誤記のため.*お問い合わせ先/s,
  );
  expect(yakkan(path, "postpone terms@2024-04-01 --to 2024-05-01")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--reason"),
  });
  expect(yakkan(path, "release terms --effective 2024-04-01 --replace")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("--reason"),
  });
  expect(Object.keys(filesIn(path)).filter((name) => /superseded.*json$/.test(name))).toHaveLength(2);
});
