import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { SCHEMAS } from "../scripts/schemas.ts";
import { root, yakkan } from "./support.ts";

function errorsIn(name, data) {
  const validate = new Ajv({ strict: false, validateFormats: false }).compile(SCHEMAS[name]);
  validate(data);
  return validate.errors ?? [];
}

test.each(Object.keys(SCHEMAS))("schemas/%s.schema.json is current", async (name) => {
  await expect(`${JSON.stringify(SCHEMAS[name], null, 2)}\n`).toMatchFileSnapshot(`../schemas/${name}.schema.json`);
});

test.each([
  ["comparison", "diff standard/kanto@2019-10-01 standard/kanto --all --format json"],
  ["parameters", "params business"],
])("the %s schema accepts what the command prints, and not a part of it", (name, command) => {
  const printed = JSON.parse(yakkan(root, command).stdout);
  expect(errorsIn(name, printed)).toEqual([]);
  expect(errorsIn(name, { ...printed, parameters: undefined })).not.toEqual([]);
});

test.each([
  ["release", /versions.*json$/],
  ["params", /params.yaml$/],
  ["revision", /revisions.*yaml$/],
  ["settings", /yakkan.yaml$/],
])("the %s schema accepts the examples", (name, pattern) => {
  const files = ["clauses", "templates"]
    .flatMap((top) => readdirSync(join(root, top), { recursive: true }).map((path) => join(root, top, path)))
    .filter((path) => pattern.test(path));
  expect(files).not.toEqual([]);
  expect(files.flatMap((file) => errorsIn(name, parse(readFileSync(file, "utf8"))))).toEqual([]);
});
