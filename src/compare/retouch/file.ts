// The retouch file. Only this module needs zod, so it is loaded only when there is a file.

import * as z from "zod";
import { type Message, refuse, say } from "../../document/message.ts";
import { RETOUCH_FORMAT, type Retouch } from "./retouch.ts";

const text = z.string();
const clause = z.strictObject({
  text: text.describe("Without its number. A table row's cells are joined by tabs."),
  place: text.optional().describe("As a drafter would cite it, such as 第8条第2項."),
  under: text.optional().describe("The text of the heading above it."),
  before: text.optional().describe("The text of the block before it."),
  after: text.optional().describe("The text of the block after it."),
  repeated: z.boolean().optional().describe("Other blocks had the same text."),
  rival: z.int().min(0).max(100).optional().describe("How alike the most alike other block was, in per cent."),
  digest: text.optional().describe("Of its image."),
});
const row = { old: clause.optional(), new: clause.optional() };
const ofOneSide = { side: z.enum(["old", "new"]), clause };
const onWords = {
  ...ofOneSide,
  words: text.min(1),
  start: z.int().min(0).optional().describe("Where the words start in the clause's text, in UTF-16 units."),
};

export const retouchSchema: z.ZodType<Retouch> = z
  .discriminatedUnion("kind", [
    z.strictObject({ kind: z.enum(["pair", "part"]), old: clause, new: clause }),
    z.strictObject({ kind: z.enum(["widen", "narrow"]), ...onWords }),
    z.strictObject({ kind: z.literal("reword"), ...onWords, to: text.describe("What the file really says.") }),
    z.strictObject({ kind: z.literal("split"), ...onWords }),
    z.strictObject({ kind: z.enum(["join", "heading", "paragraph"]), ...ofOneSide }),
    z.strictObject({ kind: z.literal("nest"), ...ofOneSide, parent: clause.optional() }),
    z.strictObject({
      kind: z.literal("exclude"),
      ...ofOneSide,
      through: clause.optional().describe("The last block of the stretch."),
      name: text.min(1).describe("What the foot of the table calls it."),
      blocks: z.int().min(1).optional().describe("How many blocks it had."),
    }),
    z.strictObject({ kind: z.literal("dismiss"), code: text, place: text, message: text, reason: text.min(1) }),
    z.strictObject({ kind: z.literal("omit"), ...row }),
    z.strictObject({ kind: z.literal("context"), ...row }),
    z.strictObject({ kind: z.literal("checked"), ...row }),
    z.strictObject({
      kind: z.literal("remark"),
      ...row,
      text,
      internal: z.boolean().optional().describe("It reaches no table or notice."),
      around: z
        .strictObject({ old: z.array(text).optional(), new: z.array(text).optional() })
        .optional()
        .describe("The texts under each side, or in the rest of its table, as they were when the remark was written."),
    }),
  ])
  .refine((retouch) => "clause" in retouch || retouch.kind === "dismiss" || !!(retouch.old ?? retouch.new), { path: ["new"] });

export const retouchFileSchema = z.object({ format: z.literal(RETOUCH_FORMAT), retouches: z.array(retouchSchema) });

/** yakkan.retouch/1, or the page's yakkan.work/1 */
const FORMAT = /^yakkan\.(?:retouch|work)\/([1-9]\d*)$/;

const SAVE_AGAIN = say(
  "Give a retouch file, or a work file saved from the browser page; or restore an earlier copy.",
  "手直しファイルか、ブラウザーの画面で保存した作業ファイルを指定してください。壊れている場合は、以前のファイルに戻してください。",
);

function parsed(content: Uint8Array | string): { readonly format?: unknown; readonly retouches?: unknown } | null | undefined {
  try {
    const json = typeof content === "string" ? content : new TextDecoder("utf-8", { fatal: true }).decode(content);
    return JSON.parse(json.replace(/^\uFEFF/, ""));
  } catch {
    return undefined;
  }
}

/** The retouches of a retouch file, or of the page's work file. */
export function readRetouches(content: Uint8Array | string, file: string): Retouch[] {
  const unusable = (cause: Message): never => refuse(cause, SAVE_AGAIN, file);
  const data = parsed(content);
  if (data === undefined)
    unusable(
      say(
        "The file is damaged, or holds no retouches: it is not JSON in UTF-8.",
        "ファイルが壊れているか、手直しのファイルではありません（UTF-8 の JSON として読めません）。",
      ),
    );
  const [format, version] = (typeof data?.format === "string" && FORMAT.exec(data.format)) || [];
  if (!version)
    unusable(
      say(
        `The file holds no retouches: its "format" is not ${RETOUCH_FORMAT}.`,
        `手直しのファイルではありません（format が ${RETOUCH_FORMAT} ではありません）。`,
      ),
    );
  if (version !== "1")
    refuse(
      say(`The file was saved by a later yakkan (${format}).`, `新しい版の yakkan で保存されたファイルです（${format}）。`),
      say("Update yakkan.", "yakkan を更新してください。"),
      file,
    );
  const result = retouchFileSchema.shape.retouches.safeParse(data?.retouches);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const unknown = issue?.code === "unrecognized_keys" ? issue.keys.slice(0, 1) : [];
  const where = z.core.toDotPath(["retouches", ...(issue?.path ?? []), ...unknown]);
  return unusable(
    say(`The file is damaged: ${where} is missing or wrong.`, `ファイルが壊れています（${where} がないか、正しくありません）。`),
  );
}
