import { expect, test } from "vitest";
import { fileError } from "../../src/cli/files.ts";
import { root, yakkan } from "../support.ts";

test.each("diff init import release log show params calc check notice build review web".split(" "))(
  "%s --help has an example",
  (name) => {
    expect(yakkan(root, `${name} --help`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Examples:\n  yakkan ${name}`),
    });
  },
);

test.each([
  ["dfif a b", "Did you mean diff?"],
  ["dfif a b --lang ja", "「diff」の誤りではありませんか。"],
  ["release menu --lang ja", "「--effective <date>」を指定してください。"],
  ["show standrad/kanto", 'Did you mean "standard"?'],
  ["show standard/kantou", 'Did you mean "kanto"?'],
  ["notice 2022-11-remove", 'Did you mean "2022-11-remove-cap"?'],
])("%s is answered with %s", (command, advice) => {
  expect(yakkan(root, command)).toMatchObject({ status: 2, stderr: expect.stringContaining(advice) });
});

test("a file that Excel holds open on Windows is named, with what to do", () => {
  expect(fileError("表.xlsx", { code: "EBUSY" }).message).toMatch(/^表.xlsx: .*open in another program.*Close it in Excel/);
});
