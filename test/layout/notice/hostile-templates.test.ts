import { expect, test } from "vitest";
import { InputError } from "../../../src/document/message.ts";
import { compileTemplate } from "../../../src/layout/notice/template.ts";

const RUN = '"globalThis.ran=1"';

// The check of a template's names does not see into decorators and partial blocks.
test.each([
  `{{#with title.constructor.constructor as |f|}}{{f ${RUN}}}{{/with}}`,
  `{{#> none}}{{#with (lookup (lookup title "constructor") "constructor") as |f|}}{{f.call 0 ${RUN}}}{{/with}}{{/none}}`,
  `{{#> none}}{{constructor.constructor ${RUN}}}{{/none}}`,
  `{{#> none}}{{this.__proto__.constructor.name}}{{title.constructor}}{{/none}}`,
  `{{#*inline "part"}}{{__defineGetter__ "ran" title.constructor}}{{/inline}}{{> part}}`,
  `{{#*inline "part"}}{{> part}}{{/inline}}{{> part}}`,
  `{{* constructor ${RUN}}}`,
  `{{> (lookup . "constructor")}}`,
  `{{#> (lookup . "title")}}{{/undefined}}`,
  `{{#> [");globalThis.ran=1;("]}}{{/[");globalThis.ran=1;("]}}`,
  `{{> 1}}{{> null}}{{> @partial-block}}`,
  `{{"constructor" ${RUN}}}`,
  `{{1 2}}{{null 1}}`,
  `{{(title) 1}}`,
  `{{date}}`,
  `{{#each}}{{/each}}`,
])("%s runs nothing, and at worst is refused with its file", (source) => {
  const sources = new Map([
    ["notice", source],
    ["part", "部品"],
  ]);
  const templates = (name) => (sources.has(name) ? [sources.get(name), `templates/${name}.hbs`] : undefined);
  let nodes = [];
  try {
    nodes = compileTemplate("notice", templates)({ title: "表題" });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.problems[0].file).toBe("templates/notice.hbs");
  }
  expect(["ran" in globalThis, JSON.stringify(nodes)]).toEqual([false, expect.not.stringMatching(/native code|Object|String/)]);
});
