import { expect, test } from "vitest";
import { tokenize } from "../../src/citation/spelling.ts";
import { dateLike, datesIn, eraYearOf, readDate, readDay } from "../../src/japanese/dates.ts";

const SPELLINGS = [
  ["2029年4月1日", "2029年10月15日"],
  ["２０２９年４月１日", "２０２９年１０月１５日"],
  ["2029年４月１日", "2029年10月15日"],
  ["2029 年 4 月 1 日", "2029 年 10 月 15 日"],
  ["令和11年4月1日", "令和11年10月15日"],
  ["令和十一年四月一日", "令和十一年十月十五日"],
  ["令和一一年四月一日", "令和一一年一〇月一五日"],
  ["二〇二九年四月一日", "二〇二九年十月十五日"],
  ["西暦2029年4月1日", "西暦2029年10月15日"],
  ["西暦 2029 年 4 月 1 日", "西暦 2029 年 10 月 15 日"],
  ["西暦二〇二九年四月一日", "西暦二〇二九年十月十五日"],
  ["西暦2029/4/1", "西暦2029/10/15"],
  ["令和十一年四月朔日", "令和十一年十月十五日"],
  ["2029年4月朔日", "2029年10月15日"],
  ["2029/4/1", "2029/10/15"],
  ["2029/04/01", "2029/10/15"],
  ["２０２９／４／１", "２０２９／１０／１５"],
  ["2029.4.1", "2029.10.15"],
  ["2029-04-01", "2029-10-15"],
  ["R11.4.1", "R11.10.15"],
  ["2029年4月1日（日）", "2029年10月15日（月）"],
  ["2029/4/1(日曜日)", "2029/10/15(月曜日)"],
];

test.each(SPELLINGS)("%s is read alone, found in a sentence, and printed in its own spelling", (typed, later) => {
  expect(readDate(typed)).toBe("2029-04-01");
  expect(datesIn(`料金は、${typed}から適用します。`)).toEqual([
    { start: 4, end: 4 + typed.length, text: typed, iso: "2029-04-01" },
  ]);
  expect(dateLike(typed, "2029-04-01")).toBe(typed);
  expect(dateLike(typed, "2029-10-15")).toBe(later);
});

test("a date keeps its zeros, and follows a change of era", () => {
  expect(dateLike("2029/04/01", "2030-01-02")).toBe("2030/01/02");
  expect(dateLike("2029-10-15", "2030-01-02")).toBe("2030-01-02");
  expect(dateLike("2029年12月１日", "2030-01-20")).toBe("2030年１月20日");
  expect(dateLike("平成三十一年四月一日", "2019-07-01")).toBe("令和元年七月一日");
  expect(dateLike("令和元年十月一日", "2020-04-01")).toBe("令和二年四月一日");
  expect(dateLike("H31.4.1", "2019-07-01")).toBe("R1.7.1");
});

test("朔日 stays for the first of another month, and a date after 西暦 keeps its zeros", () => {
  expect(dateLike("令和十一年四月朔日", "2029-10-01")).toBe("令和十一年十月朔日");
  expect(dateLike("西暦2029-10-15", "2030-01-02")).toBe("西暦2030-01-02");
});

test("朔日 is underlined with its date, and 西暦 is not", () => {
  expect(tokenize("四月朔日から西暦2029年5月朔日まで")).toEqual(["四月朔日", "から", "西暦", "2029年5月朔日", "まで"]);
});

test("the year of an era starts again on the era's first day", () => {
  expect(eraYearOf("2019-04-30")).toMatchObject({ name: "平成", year: 31 });
  expect(eraYearOf("2019-05-01")).toMatchObject({ name: "令和", year: 1 });
  expect(eraYearOf("1867-01-01")).toBeUndefined();
});

test.each([
  "https://example.com/2029/04/01/",
  "案内-2029-04-01.pdf",
  "terms@2029-04-01",
  "0120-2029-04-01",
  "12029年4月1日",
  "2029年2月30日",
  "Ver2029.4.1",
])("%s holds no date", (text) => {
  expect(datesIn(text)).toEqual([]);
});

test("both ends of a period are found", () => {
  expect(datesIn("2029/4/1～2030/3/31、令和12年4月分").map(({ iso }) => iso)).toEqual(["2029-04-01", "2030-03-31", "2030-04"]);
});

test.each([
  ["20290401", "2029-04-01"],
  ["2029/4/1 0:00", "2029-04-01"],
  ["2029-04-10 00:00:00", "2029-04-10"],
  ["2029ー04ー01", "2029-04-01"],
  ["2029年4月分", "2029-04"],
  ["2029-04", "2029-04"],
  ["Sep-24", "2024-09"],
  ["Sip-24", undefined],
  ["4月1日", undefined],
])("a field that holds %s is %s", (typed, iso) => {
  expect(readDate(typed)).toBe(iso);
  expect(readDay(typed)).toBe(iso?.length === 10 ? iso : undefined);
});
