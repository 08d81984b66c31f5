import { join } from "node:path";
import { expect, test } from "vitest";
import { filesIn, root } from "./support.ts";

const ORDER = ["document", "read", "tariff", "compare", "records", "check", "layout", "write", "cli", "web"];
const sources = Object.entries(filesIn(join(root, "src"))).filter(([path]) => /\/.*\.ts$/.test(path));
const layerOf = (path) => ORDER.indexOf(path.split("/")[0]);
const offenders = (offends) => sources.filter(([path, text]) => offends(path, text)).map(([path]) => path);

test("imports point only up the pipeline", () => {
  const imported = (text) => Array.from(text.matchAll(/"(?:\.\.\/)+(\w+)\//g), ([, name]) => ORDER.indexOf(name));
  expect(offenders((path, text) => imported(text).some((layer) => layer > layerOf(path)))).toEqual([]);
});

test("only the front ends touch the system, and nothing reads the clock or chance", () => {
  expect(offenders((path, text) => !path.startsWith("cli/") && /"node:|\bprocess\./.test(text))).toEqual([]);
  expect(offenders((_, text) => /Date\.now|new Date\(\)|Math\.random|\bfetch\((?!\{)/.test(text))).toEqual([]);
});

test("nothing in the source is about electricity", () => {
  expect(
    offenders((_, text) => /電気|電力|燃料|電圧|低圧|kWh|voltage|fuel/i.test(Buffer.from(text, "latin1").toString())),
  ).toEqual([]);
});
