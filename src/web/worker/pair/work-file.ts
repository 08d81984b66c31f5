// The work file: both documents, the retouches, the choices and the notice's fields in one JSON file that a colleague can open.

import { strFromU8, strToU8 } from "fflate";
import * as z from "zod";
import { SIDES, type Which } from "../../../compare/comparison.ts";
import { retouchSchema } from "../../../compare/retouch/file.ts";
import { type Message, refuse, say } from "../../../document/message.ts";
import type { InputFile } from "../../../tasks/input.ts";
import type { Choices } from "../../pair/choices.ts";
import type { NoticeForm } from "../../pair/notice-form-fields.ts";
import { digestOf } from "../digest.ts";

const FORMAT_PREFIX = "yakkan.work/";
const VERSION = 1;
const FORMAT = `${FORMAT_PREFIX}${VERSION}`;

export interface Work extends Pick<Choices, "retouches" | "style" | "title" | "all" | "strict" | "asNotice"> {
  readonly documents: Readonly<Partial<Record<Which, InputFile<Uint8Array | string>>>>;
  readonly notice: NoticeForm;
}

const [text, tick] = [z.string(), z.boolean()];
const fileSchema = z.strictObject({ name: text, sha256: text.optional(), base64: text });
const documentSchema = z.union([fileSchema, z.strictObject({ name: text, text })]).optional();
type StoredFile = z.infer<typeof fileSchema>;

/** The schema is strict, so that a field which a later yakkan wrote is never dropped silently. */
const workSchema = z.strictObject({
  format: z.literal(FORMAT),
  view: z.enum(["table", "notice"]),
  style: z.enum(["standard", "utility", "ministry", "articles"]),
  title: text.optional(),
  all: tick,
  strict: tick,
  retouches: z.array(retouchSchema),
  notice: z.strictObject({
    title: text,
    company: text,
    addressee: text,
    announced: text,
    auspicious: tick,
    era: tick,
    draft: tick,
    effective: text,
    first_billing_month: text,
    reason: text,
    summary: text,
    summary_basis: text,
    notes: text,
    contact: text,
    published: text,
    notice_days: text,
    benefits_only: tick,
    prices_unchanged: tick,
    not_prices: text.optional(),
    no_action_needed: tick,
    house: fileSchema.optional(),
  }),
  documents: z.strictObject({ old: documentSchema, new: documentSchema }),
});

function refuseDamaged(where?: string): never {
  const place: Message = where ? say(` at ${where}`, `（${where}）`) : say("", "");
  return refuse(
    say(`The work file is damaged${place.en}.`, `作業ファイルが壊れています${place.ja}。`),
    say("Use another copy, or have it saved again.", "別のコピーを使うか、保存し直したものを受け取ってください。"),
  );
}

function refuseAsTooNew(cause: Message): never {
  return refuse(cause, say("Open it in the newest yakkan.html.", "最新の yakkan.html で開いてください。"));
}

/** Undefined on a page served over plain HTTP, where browsers withhold the function. */
const checksumOf = async (bytes: Uint8Array): Promise<string | undefined> => (crypto.subtle ? digestOf(bytes) : undefined);

async function pack(name: string, bytes: Uint8Array): Promise<StoredFile> {
  return { name, sha256: await checksumOf(bytes), base64: btoa(strFromU8(bytes, true)) };
}

async function unpack({ name, sha256, base64 }: StoredFile): Promise<Uint8Array> {
  let bytes: Uint8Array;
  try {
    bytes = strToU8(atob(base64), true);
  } catch {
    return refuseDamaged(name);
  }
  const digest = await checksumOf(bytes);
  return sha256 && digest && sha256 !== digest ? refuseDamaged(name) : bytes;
}

export async function writeWork({ documents, notice, asNotice, style, title, all, strict, retouches }: Work): Promise<string> {
  const stored = async ({ name, content }: InputFile<Uint8Array | string>) =>
    typeof content === "string" ? { name, text: content } : pack(name, content);
  const file = {
    format: FORMAT,
    view: asNotice ? "notice" : "table",
    style,
    title: title || undefined,
    all,
    strict,
    retouches,
    notice: { ...notice, house: notice.house && (await pack(notice.house.name, notice.house.bytes)) },
    documents: { old: documents.old && (await stored(documents.old)), new: documents.new && (await stored(documents.new)) },
  };
  return `${JSON.stringify(file, undefined, 2)}\n`;
}

/** In bytes. The name of the format is looked for this far into a file that is not JSON. */
const OPENING_LENGTH = 0x4000;

function contentsOf(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    // A work file that was cut short still begins with the name of its format.
    const opening = new TextDecoder().decode(bytes.subarray(0, OPENING_LENGTH));
    return !bytes.length || opening.includes(FORMAT_PREFIX) ? refuseDamaged() : undefined;
  }
}

function fieldsOf(bytes: Uint8Array): z.infer<typeof workSchema> {
  const contents = contentsOf(bytes);
  const format = z.object({ format: text.startsWith(FORMAT_PREFIX) }).safeParse(contents).data?.format;
  if (format === undefined)
    refuse(
      say("This is not a work file.", "作業ファイルではありません。"),
      say("Choose a file that the page saved as work.", "［作業を保存］で保存したファイル（.yakkan.json）を選んでください。"),
    );
  if (Number(format.slice(FORMAT_PREFIX.length)) > VERSION)
    refuseAsTooNew(say(`A later yakkan saved this work (${format}).`, `新しい版の yakkan で保存された作業です（${format}）。`));
  const { data, error } = workSchema.safeParse(contents);
  if (data) return data;
  const [issue] = error.issues;
  if (issue?.code !== "unrecognized_keys") return refuseDamaged(issue?.path.join("."));
  const key = [...issue.path, issue.keys[0]].join(".");
  return refuseAsTooNew(say(`This yakkan does not know the field ${key}.`, `この yakkan では扱えない項目（${key}）があります。`));
}

/** Returns all of the work, or refuses the file. It never returns a part. */
export async function readWork(bytes: Uint8Array): Promise<Work> {
  const { view, style, title, all, strict, retouches, notice, documents: stored } = fieldsOf(bytes);
  const documents: Partial<Record<Which, InputFile<Uint8Array | string>>> = {};
  for (const which of SIDES) {
    const one = stored[which];
    if (one) documents[which] = { name: one.name, content: "text" in one ? one.text : await unpack(one) };
  }
  const house = notice.house && { name: notice.house.name, bytes: await unpack(notice.house) };
  return { documents, retouches, style, title, all, strict, asNotice: view === "notice", notice: { ...notice, house } };
}
