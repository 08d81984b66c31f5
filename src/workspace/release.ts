// A release is one JSON file with all that is needed to show the terms of a day and to compute their prices. It stays valid
// whatever later happens to terms.md, params.yaml or the parser.
//
// Any new field must be optional, because an older yakkan passes over it and a later one must open every file. The frozen
// samples in test/fixtures prove the latter.

import * as z from "zod";
import type { Finding } from "../document/finding.ts";
import { FAMILIES } from "../document/label-shapes.ts";
import { refuse, say } from "../document/message.ts";
import { rememberedLately } from "../japanese/remembered.ts";
import type { Edition } from "../source/edition.ts";
import type { Clause } from "../source/terms.ts";
import { ROUNDINGS } from "../tariff/exact.ts";
import { type Tariff, VALUE_TYPES } from "../tariff/tariff.ts";

const RELEASE_FORMAT = "yakkan.release/1";

/** An erratum (正誤), as it is recorded in each release that it corrected. */
export type Correction = z.infer<typeof correctionSchema>;
/** Why a release was superseded. This is kept in a file beside the release, so that the release's own bytes do not change. */
export type Supersession = z.infer<typeof supersessionSchema>;

export interface Release {
  readonly document: string;
  readonly effective: string;
  readonly clauses: readonly Clause[];
  /** A document without editions has one, named "". */
  readonly editions: Readonly<Record<string, Edition>>;
  /** The name of the revision, if it was released with `--revision`. */
  readonly revision?: string;
  /** For each edition, the release that came before this one when it was written, or null for the first. Old releases lack it. */
  readonly follows?: Readonly<Record<string, { readonly effective: string; readonly checksum: string } | null>>;
  /** The checksum of the release, now in superseded/, that it took the place of. */
  readonly replaces?: string;
  readonly corrections?: readonly Correction[];
  /** The version of the outliner that made the tree in its file. */
  readonly outliner: number;
  /** How many entries of clauses/renamed.yaml the names in its file have taken. */
  readonly renames?: number;
}

/** A release as it was read from a file. Its names and its outline are brought up to date as it is loaded. */
export interface ParsedRelease extends Release {
  readonly checksum: string;
  /** It matches its checksum, so it was not edited by hand. */
  readonly intact: boolean;
  /** The tree exactly as the file has it. Ids and digests are taken from this one, since it never changes. */
  readonly storedClauses: readonly Clause[];
  /** The editions exactly as the file has them, with the names that were published. */
  readonly storedEditions: Release["editions"];
}

const text = z.string();
const optional = text.optional();
const yes = z.literal(true).optional();
const range = { start: z.int(), end: z.int() };
const term = {
  label: text,
  type: z.enum(VALUE_TYPES).optional(),
  unit: optional,
  symbol: optional,
  show: optional,
  full_width: z.boolean().optional(),
};

export const tariffSchema = z.object({
  parameters: z.record(
    text,
    z.object({
      ...term,
      value: optional,
      values: z.array(z.object({ key: z.record(text, z.array(text)), value: text })).optional(),
      otherwise: optional,
      illustrative: z.boolean().optional(),
    }),
  ),
  inputs: z.record(text, z.object({ ...term, one_of: z.array(text).optional(), min: optional, max: optional })),
  formulas: z.record(
    text,
    z.object({
      ...term,
      cases: z.array(z.object({ name: text, when: optional, is: text, deduct: z.boolean().optional() })),
      otherwise: optional,
      round: optional,
      rounding: z.enum(ROUNDINGS).optional(),
    }),
  ),
});

export const tariffKey = (tariff: Tariff | undefined): string => JSON.stringify(tariff && tariffSchema.parse(tariff));

const clauseSchema = z.object({
  id: text.describe('"@" and a number, inherited from release to release, or the {#id} that the author gave.'),
  kind: z.enum(["title", "heading", "paragraph", "formula", "row", "contents"]),
  parent: z.int().min(-1).describe("The position of an earlier clause, or -1."),
  label: z
    .object({ text, family: z.enum(FAMILIES), number: z.array(z.number()), through: z.array(z.number()).optional() })
    .optional(),
  parts: z.array(z.union([text, z.object({ binding: text })])).describe("The text. A row's cells are joined by tabs."),
  editions: z.array(text).optional(),
  runIn: yes,
  soft: yes.describe("The line break before it is only layout."),
  typedNumber: z.int().optional().describe("The number typed for a Markdown list item, where it displays another."),
  cells: z.array(z.object({ header: yes, merged: z.enum(["above", "left"]).optional() })).optional(),
  opensTable: yes,
  digest: optional.describe("Stands for a picture: equal digests, equal pictures."),
  ignore: z.array(text).optional().describe("The codes of findings that are silenced here."),
});

const shownSchema = z.union([
  text,
  z.object({
    text,
    bindings: z.array(z.object({ name: text, ...range })),
    fractions: z.array(z.object({ ...range, bar: z.int() })),
  }),
  z.object({ rows: z.array(z.array(text)) }),
]);

const correctionSchema = z.object({
  place: text,
  wrong: text,
  right: text,
  reason: text,
  editions: z.array(text),
  since: z.iso.date().describe("The date of the release that was named; later ones inherited the slip."),
  on: z.iso.date().optional().describe("The day on which customers were told. Without it, the correction counts on every day."),
});

export const supersessionSchema = z.object({
  action: z
    .enum(["replace", "release", "update", "withdraw", "postpone", "correct"])
    .describe("The command that set it aside: for release and update, one that changed what comes before it."),
  revision: optional.describe("The revision that the command named."),
  reason: optional,
  on: z.iso.date().optional().describe("The day of the command, or the day that its --on gave."),
  by: z.object({ effective: z.iso.date(), checksum: text }).optional().describe("What took its place, if anything did."),
});

export const releaseSchema = z.object({
  format: z.literal(RELEASE_FORMAT),
  document: text,
  effective: z.iso.date(),
  checksum: text.describe("SHA-256 of the file's JSON without this field, with keys sorted and no white space."),
  revision: optional,
  follows: z
    .record(text, z.object({ effective: z.iso.date(), checksum: text }).nullable())
    .optional()
    .describe("By edition, the release before it when it was written; null for the first."),
  replaces: optional.describe("The checksum of the release that it took the place of."),
  corrections: z.array(correctionSchema).optional(),
  outliner: z
    .int()
    .min(1)
    .optional()
    .describe(
      "The version of the outliner that made `clauses`. If absent: 1 with `earlierOutline` or without `follows`, else 2.",
    ),
  renames: z.int().min(1).optional().describe("How many entries of clauses/renamed.yaml its names have taken; none, if absent."),
  earlierOutline: yes.describe("No longer written. It means the same as an `outliner` of 1."),
  editions: z.record(text, z.object({ tariff: tariffSchema, shown: z.record(text, shownSchema) })),
  clauses: z.array(clauseSchema).refine((clauses) => clauses.every((clause, at) => clause.parent < at)),
});

/** The checksum is taken of the content and not of the bytes, so that it survives CRLF checkouts and reformatting. */
async function checksumOf(content: object): Promise<string> {
  const sorted = (_: string, value: unknown): unknown =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  const digest = await crypto.subtle.digest(
    "SHA-256",
    new TextEncoder().encode(JSON.stringify({ ...content, checksum: undefined }, sorted)),
  );
  return `sha256:${Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/** Prints a release as JSON, with a line for each edition and each clause, so that the file is easy to read in a pull request. */
export async function spellRelease(release: Release): Promise<string> {
  const content = releaseSchema.parse({ format: RELEASE_FORMAT, checksum: "", ...release });
  const { editions, clauses, ...head } = { ...content, checksum: await checksumOf(content) };
  const lines = (items: readonly string[]): string => items.map((line) => `    ${line}`).join(",\n");
  return `${JSON.stringify(head, null, 2).slice(0, -2)},
  "editions": {\n${lines(Object.entries(editions).map((pair) => pair.map((half) => JSON.stringify(half)).join(": ")))}\n  },
  "clauses": [\n${lines(clauses.map((clause) => JSON.stringify(clause)))}\n  ]
}
`;
}

/** The advice for a release file that is damaged or was edited by hand. */
export const RESTORE = say(
  "Restore the file from git. To change the terms, edit terms.md and release again.",
  "git からファイルを元に戻してください。約款を変えるときは terms.md を編集してリリースし直します。",
);

async function parse(source: string): Promise<ParsedRelease> {
  let json: { readonly format?: unknown; readonly checksum?: unknown } | null = null;
  try {
    json = JSON.parse(source);
  } catch {
    refuse(say("The release is not valid JSON.", "リリースのファイルが JSON として読めません。"), RESTORE);
  }
  if (typeof json?.format === "string" && json.format !== RELEASE_FORMAT) {
    refuse(
      say(
        `The release has the format ${json.format}, which this yakkan does not know.`,
        `この yakkan は形式 ${json.format} のリリースを読めません。`,
      ),
      say("Upgrade yakkan.", "yakkan を更新してください。"),
    );
  }
  const { data } = releaseSchema.safeParse(json);
  if (!json || !data)
    refuse(say("The release is damaged: parts of it are missing or malformed.", "リリースのファイルが壊れています。"), RESTORE);
  const clauses = data.clauses.map((clause) => ({ ...clause, line: 0 }));
  return {
    ...data,
    revision: data.revision?.normalize(),
    clauses,
    storedClauses: clauses,
    storedEditions: data.editions,
    outliner: data.outliner ?? (data.follows && !data.earlierOutline ? 2 : 1),
    intact: data.checksum === (await checksumOf(json)),
  };
}

/** Every save in the page opens the workspace again, and no save of a draft changes a release. This covers some years of them. */
const RELEASES_IN_USE = 32;

export const parseRelease: (source: string) => Promise<ParsedRelease> = rememberedLately(RELEASES_IN_USE, parse);

export function describeTampering({ file }: { readonly file: string }): Finding {
  return {
    code: "edited-release",
    severity: "error",
    path: [],
    file,
    line: 1,
    cause: say(
      "The release has been edited or renamed by hand: it does not match its checksum and date.",
      "リリースのファイルが手作業で編集または改名されています（チェックサムか日付が一致しません）。",
    ),
    remedy: RESTORE,
  };
}
