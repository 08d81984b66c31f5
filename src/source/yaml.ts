// Reads a YAML file and checks it against its schema, giving every mistake its line. Numbers are kept as the typed text.

import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";
import * as z from "zod";
import type { Finding } from "../document/finding.ts";
import { inFile, type Message, say } from "../document/message.ts";
import { suggest } from "../document/suggest.ts";
import { isDate } from "../japanese/calendar.ts";
import { readDate, readDay } from "../japanese/dates.ts";
import { decode } from "../read/decode.ts";
import { lookAlikeIn, type Slip, slipsIn } from "./mistyped.ts";

export type YamlPath = readonly PropertyKey[];

export interface YamlFile {
  readonly file: string;
  /** Undefined when the syntax is broken. */
  readonly data: unknown;
  readonly findings: readonly Finding[];
  /** Warnings about what is valid YAML, but may not be what was meant. */
  readonly doubts?: readonly Finding[];
  lineOf(path: YamlPath): number;
}

/** A number is read as text here, but the published schema must allow numbers, because a text editor sees them as such. */
export const scalar = z.union([z.string(), z.number()]).transform(String);

/** A scalar that `read` accepts, in the form that it returns. */
export function readable(read: (text: string) => string | undefined, example: string) {
  return scalar.transform((text, context) => read(text) ?? (context.addIssue({ code: "custom", message: example }) as never));
}

export const date = readable(readDay, "2024-09-01");
export const month = readable((text) => [readDate(text)].find((iso) => iso && !isDate(iso)), "2024-09");

export function errorAt(
  yaml: Pick<YamlFile, "file" | "lineOf">,
  path: YamlPath,
  code: string,
  cause: Message,
  remedy: Message,
): Finding {
  return { code, severity: "error", path: [], file: yaml.file, line: yaml.lineOf(path), cause, remedy };
}

export function textOfFile(content: Uint8Array | string, file: string): string {
  try {
    return typeof content === "string" ? content : decode(content).text;
  } catch (error) {
    throw inFile(file, error);
  }
}

/** If `text` has a character that is the likely cause, names that character before the remedy. */
function withLikelyCause(text: unknown, remedy: Message): Message {
  const slip = typeof text === "string" ? lookAlikeIn(text) : undefined;
  return slip ? say(`${slip.cause.en} ${slip.remedy.en} ${remedy.en}`, slip.cause.ja + slip.remedy.ja + remedy.ja) : remedy;
}

function syntaxError(message: string, line: string, isRepeated: boolean): Omit<Slip, "offset"> {
  const cause = say(
    `YAML syntax: ${message}.`,
    isRepeated ? "同じ名前の項目が 2 つあります。" : "YAML の書式が正しくありません。",
  );
  if (isRepeated) return { cause, remedy: say("Keep one of the two.", "重複している項目を 1 つにしてください。") };
  const remedy = say(
    'Indent with spaces, put a space after ":", close every bracket, and quote text that contains ": " or starts with a symbol.',
    "字下げは半角スペースにし、「:」の後に半角スペースを入れ、括弧を閉じ、「: 」を含む文や記号で始まる文は引用符で囲んでください。",
  );
  return { cause, remedy: withLikelyCause(line, remedy) };
}

export function parseYaml(content: Uint8Array | string, file: string): YamlFile {
  const lineCounter = new LineCounter();
  const source = textOfFile(content, file).replace(/\r\n?/g, "\n").replaceAll("\u001a", "").normalize("NFC");
  const document = parseDocument(source, { lineCounter, prettyErrors: false, logLevel: "silent" });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const at = (line: number, { cause, remedy }: Omit<Slip, "offset">): Finding =>
    errorAt({ file, lineOf: () => line }, [], "bad-yaml", cause, remedy);
  const syntax = (line: number, message: string, isRepeated: boolean = false): Finding =>
    at(line, syntaxError(message, source.split("\n")[line - 1] ?? "", isRepeated));
  const errors = document.errors.filter((error, k, all) => lineAt(all[k - 1]?.pos[0] ?? -1) !== lineAt(error.pos[0]) || k === 0);
  const slips = slipsIn(source, document);
  const certain = slips.filter(({ doubtful }) => !doubtful).sort((a, b) => a.offset - b.offset);
  // If there is a certain slip, YAML's own errors are left out, since they only follow from it.
  const findings = certain.length
    ? certain.map((slip) => at(lineAt(slip.offset), slip))
    : errors.map((error) => syntax(lineAt(error.pos[0]), error.message, error.code === "DUPLICATE_KEY"));
  const doubts = slips
    .filter(({ doubtful }) => doubtful)
    .map((slip): Finding => ({ ...at(lineAt(slip.offset), slip), code: "doubtful-yaml", severity: "warning" }));
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === "number") node.value = node.source;
    },
  });
  let data: unknown;
  try {
    if (!certain.length && errors.every((error) => error.code === "DUPLICATE_KEY")) data = document.toJS() ?? {};
  } catch (error) {
    findings.push(syntax(1, (error as Error).message));
  }

  function lineOf(path: YamlPath): number {
    let node: unknown = document.contents;
    let offset = 0;
    for (const step of path) {
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === String(step)) : undefined;
      node = pair ? pair.value : isSeq(node) ? node.items[Number(step)] : undefined;
      const placed = pair?.key ?? node;
      if (isNode(placed)) offset = placed.range?.[0] ?? offset;
    }
    return lineAt(offset);
  }
  return { file, data, findings, doubts, lineOf };
}

interface JsonSchema {
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly additionalProperties?: JsonSchema;
  readonly items?: JsonSchema;
  readonly anyOf?: readonly JsonSchema[];
}

function fieldsAt(schema: z.ZodType, path: YamlPath): string[] {
  const shaped = (node: JsonSchema | undefined): JsonSchema | undefined =>
    node?.anyOf?.find((choice) => choice.properties) ?? node;
  const root = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }) as JsonSchema;
  const found = path.reduce(
    (node, step) => shaped(node?.properties?.[String(step)] ?? node?.items ?? node?.additionalProperties),
    shaped(root),
  );
  return Object.keys(found?.properties ?? {});
}

/** In { a: 44,200 } the comma ends the value, and 200 is taken for a name. */
export const NO_COMMAS: Message = say(
  "Write numbers without commas inside { }.",
  "{ } の中では数値にカンマを入れないでください。",
);

const SHAPES: Readonly<Record<string, Message>> = {
  array: say("a list, such as [a, b]", "[a, b] のようなリスト"),
  boolean: say("true or false", "true または false"),
  object: say('"name: value" pairs', "「名前: 値」の組"),
  record: say('"name: value" pairs', "「名前: 値」の組"),
};

/** What to do about a value that is there, but does not fit. */
function remedyFor(issue: z.core.$ZodIssue): Message {
  if (issue.code === "invalid_value") return suggest(String(issue.input), issue.values.map(String));
  if (issue.code === "invalid_key")
    return say("Use letters, digits and _, starting with a letter.", "名前は文字で始め、文字・数字・_ だけを使ってください。");
  if (issue.code === "custom")
    return withLikelyCause(
      issue.input,
      say(`Write it like this: ${issue.message}`, `次のように書いてください：${issue.message}`),
    );
  const shape =
    (issue.code === "invalid_type" ? SHAPES[issue.expected] : undefined) ??
    (issue.code === "too_small" ? say("at least one", "1 つ以上") : say("one text or number", "文字列または数値"));
  return withLikelyCause(issue.input, say(`Give ${shape.en}.`, `${shape.ja}を指定してください。`));
}

function explain(
  issue: z.core.$ZodIssue,
  path: YamlPath,
  fields: (path: YamlPath) => string[],
  where: string,
): (readonly [YamlPath, Message, Message])[] {
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => [
      [...path, key],
      say(`"${key}" is not a known field.`, `「${key}」という項目はありません。`),
      /^\d/.test(key) ? NO_COMMAS : withLikelyCause(key, suggest(key, fields(path))),
    ]);
  }
  if (issue.code === "invalid_union") {
    const near =
      issue.errors.find((issues) => issues.some((inner) => inner.path.length > 0 || inner.code === "unrecognized_keys")) ??
      issue.errors.find((issues) => issues.some((inner) => inner.code === "invalid_value"));
    if (near) return near.flatMap((inner) => explain(inner, [...path, ...inner.path], fields, [where, ...inner.path].join(".")));
  }
  if (issue.input === undefined || issue.input === null)
    return [
      [path, say(`${where} is missing.`, `${where} がありません。`), say("Add it, with a value.", "値を記入してください。")],
    ];
  const cause =
    typeof issue.input === "string"
      ? say(`${where} cannot be "${issue.input}".`, `${where} に「${issue.input}」は使えません。`)
      : say(`${where} has the wrong form.`, `${where} の書き方が正しくありません。`);
  return [[path, cause, remedyFor(issue)]];
}

/** The part of the file at `at`, if it fits `schema`; otherwise every way in which it does not is added to `findings`. */
export function validate<T>(yaml: YamlFile, schema: z.ZodType<T>, findings: Finding[], at: YamlPath = []): T | undefined {
  if (yaml.data === undefined) return undefined;
  const value = at.reduce<unknown>((node, step) => (node as Record<PropertyKey, unknown> | undefined)?.[step], yaml.data);
  const result = schema.safeParse(value, { reportInput: true });
  for (const issue of result.error?.issues ?? []) {
    const explained = explain(issue, issue.path, (path) => fieldsAt(schema, path), [...at, ...issue.path].join(".") || yaml.file);
    findings.push(...explained.map(([path, cause, remedy]) => errorAt(yaml, [...at, ...path], "bad-field", cause, remedy)));
  }
  return result.data;
}
