import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { carryOut, workspace } from "../../../src/web/worker/terms/session.ts";
import { readZip } from "../../../src/web/worker/terms/store/zip.ts";
import { openEmpty, openZip, zipped } from "../../../src/web/worker/terms/store.ts";

const zipOf = (files) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])), { level: 0 }));
const savedBytes = async (isQuick?) => new Uint8Array(await (await zipped(isQuick)).file.arrayBuffer());
const saved = async (isQuick?) =>
  Object.fromEntries(Object.entries(unzipSync(await savedBytes(isQuick))).map(([path, bytes]) => [path, strFromU8(bytes)]));

/** A zip whose names have these bytes in place of a run of Q, with nothing to say what their encoding is. */
function named(bytes, files) {
  const stand = "Q".repeat(bytes.length);
  const text = zipOf(files(stand)).toString("latin1");
  return Buffer.from(text.replaceAll(stand, Buffer.from(bytes).toString("latin1")), "latin1");
}

test.each([
  ["Explorer", "表", [0x95, 0x5c], {}],
  ["the Finder", "ガイド", strToU8("ガイド".normalize("NFD")), { "__MACOSX/a/clauses/._terms.md": "x" }],
])("a zip from %s opens, with or without a folder around it", async (_, name, bytes, extra) => {
  for (const isWrapped of [false, true]) {
    const pathOf = (word) => `${isWrapped ? `${word}/` : ""}clauses/${word}/terms.md`;
    await openZip({ name: "約款.zip", content: named(bytes, (word) => ({ ...extra, [pathOf(word)]: "本文" })) });
    expect(workspace().documents()).toEqual([name]);
    expect(await saved()).toEqual({ [pathOf(name)]: "本文" });
  }
});

test("a saved zip has every file of the opened one, and no file that was deleted", async () => {
  const others = {
    "はじめに.txt": "外側",
    "w/.git/HEAD": "ref",
    "w/.git/refs/": "",
    "w/out/a.html": "<p>".repeat(100_000),
    "w/node_modules/yakkan/templates/starter/yakkan.yaml": "",
    "w/.yakkan/lock.1.a.pc": "",
  };
  await openZip({ name: "a.zip", content: zipOf({ ...others, "w/clauses/a/terms.md": "old", "w/clauses/b/terms.md": "b" }) });
  const changes = [
    { path: "clauses/a/terms.md", content: "new" },
    { path: "clauses/b/terms.md", content: undefined },
  ];
  await carryOut("保存", () => ({ changes }));
  for (const isQuick of [false, true]) expect(await saved(isQuick)).toEqual({ ...others, "w/clauses/a/terms.md": "new" });
});

test("a program in a zip stays one", async () => {
  const program = [strToU8("#!/bin/sh"), { os: 3, attrs: 0o100755 << 16 }];
  await openZip({ name: "a.zip", content: zipSync({ "yakkan.yaml": strToU8(""), run: program }) });
  expect(readZip(await savedBytes()).attributes.get("run")).toEqual({ os: 3, attributes: (0o100755 << 16) >>> 0 });
});

test("the first document brings the files for git and for editors, and no example", async () => {
  await openEmpty();
  await carryOut("はじめる", () => ({ changes: [{ path: "clauses/a/terms.md", content: "本文" }] }));
  const files = await saved();
  expect(
    Object.keys(files)
      .filter((path) => !path.startsWith("schemas/"))
      .sort(),
  ).toEqual([".gitattributes", ".gitignore", "clauses/a/terms.md"]);
  expect(files[".gitignore"]).toContain(".yakkan/");
});

const SOUND = { "clauses/a/terms.md": "some terms" };
function patched(offset, value) {
  const zip = zipOf(SOUND);
  zip.writeUInt32LE(value, zip.indexOf("PK\x01\x02") + offset);
  return zip;
}

test.each([
  ["that is none", Buffer.from("text"), /no zip/],
  ["that is cut short", zipOf(SOUND).subarray(0, 60), /damaged/],
  ["with a wrong byte", Buffer.from(zipOf(SOUND).toString("latin1").replace("some", "same"), "latin1"), /damaged/],
  ["with a password", patched(8, 1), /password/],
  ["that is too large", patched(24, 600 * 2 ** 20), /limit of 500 MB/],
  ["that is larger than it says", patched(24, 2), /damaged/],
  ["with a path that leaves it", zipOf({ ...SOUND, "clauses/../../a": "" }), /outside itself/],
  ["with one name in two spellings", zipOf({ ...SOUND, ガ: "1", ["ガ".normalize("NFD")]: "2" }), /twice/],
  ["of Word files", zipOf({ "約款.docx": "" }), /no workspace/],
  ["of two workspaces", zipOf({ "a/yakkan.yaml": "", "b/yakkan.yaml": "" }), /more than one/],
])("a zip %s is refused, and what was open stays open", async (_, content, cause) => {
  await openZip({ name: "a.zip", content: zipOf(SOUND) });
  await expect(openZip({ name: "b.zip", content })).rejects.toThrow(cause);
  expect(await saved()).toEqual(SOUND);
});
