import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { replacedInFile } from "../../src/source/file-bytes.ts";

const TEXT = "第１条（目的）\r\nｱ　①の料金は、第２条によります。\r\n";
const at = (words, text) => ({ start: TEXT.indexOf(words), end: TEXT.indexOf(words) + words.length, text });

test.each(["utf-8", "utf-16le", "utf-16be", "cp932", "euc-jp"])("a %s file keeps its encoding and line endings", (encoding) => {
  const bytes = (text) => Uint8Array.from(iconv.encode(text, encoding, { addBOM: true }));
  expect(replacedInFile(bytes(TEXT), [at("目的", "趣旨"), at("、第２", "\n第十二")], "a.txt")).toEqual(
    bytes("第１条（趣旨）\r\nｱ　①の料金は\r\n第十二条によります。\r\n"),
  );
});

test("the rarer of two spellings in Shift_JIS stays", () => {
  const bytes = (text) => Uint8Array.from([0x87, 0x90, ...iconv.encode(text, "cp932")]);
  expect(replacedInFile(bytes(TEXT), [{ start: 2, end: 3, text: "３" }], "a.txt")).toEqual(bytes(TEXT.replace("１", "３")));
});

test("a character that the encoding lacks is refused", () => {
  expect(() => replacedInFile(iconv.encode(TEXT, "cp932"), [at("①", "㉑")], "a.txt")).toThrow(/cannot be written in shift_jis/);
});
