// A revision file: the few lines that people write about an amendment. The rest of its notice is derived.

import * as z from "zod";
import { readDate } from "../japanese/dates.ts";
import { readDecimal } from "../japanese/decimals.ts";
import { date, month, readable, scalar, type YamlFile } from "../source/yaml.ts";
import { letterFields } from "./settings.ts";

const text = scalar.optional();
const decimal = readable(readDecimal, "300");
const calculationFields = {
  formula: z.string(),
  inputs: z.record(z.string(), scalar).default({}).describe("Values of inputs, or of formulas in their place."),
  basis: text.describe("Where the inputs come from, such as 2022年3月分."),
};

/** The key of an impact's quantity, with an optional unit: usage, usage_kg, usage_時間 */
export const USAGE = /^usage(?:_(.+))?$/;
const chart = z.strictObject({ input: z.string(), from: decimal.optional(), to: decimal.optional() });

const impactFields = {
  ...calculationFields,
  label: text.describe("Whose bill it is, such as 2人世帯. Required in a list."),
  chart: chart.optional().describe("Draws the result against one input, before and after."),
};

const impactWith = <Label extends z.ZodType<string | undefined>>(label: Label) =>
  z
    .object({ ...impactFields, label })
    .catchall(decimal)
    .superRefine((impact, context) => {
      const others = Object.keys(impact).filter((key) => !Object.hasOwn(impactFields, key));
      const keys = others.filter((key) => key !== others.find((one) => USAGE.test(one)));
      if (keys.length) context.addIssue({ code: "unrecognized_keys", keys });
    })
    .describe("A formula before and after. With usage, or usage_ and a unit, the difference is multiplied by that quantity.");

const sentences = z.union([scalar, z.array(scalar)]).optional();
const remark = z.union([
  scalar,
  z.strictObject({ text: scalar, internal: z.boolean().optional().describe("For review and log only: no customer sees it.") }),
]);

/** A whole number of months, such as -1. */
const count = readable((digits) => (/^-?\d{1,2}$/.test(digits) ? digits : undefined), "-1");

const measureSchema = z.strictObject({
  parameter: z.string().describe("The parameter whose rows are the measure's rates, keyed by a month and by who is covered."),
  formula: z.string().optional().describe("The formula that the rates enter."),
  covered: text.describe("How those covered are named; {} stands for their keys, as in {}でご契約のお客さま."),
  coverage: z.array(z.string()).optional().describe("Parameters of the formula whose rows say to whom each applies."),
  calendar: z
    .array(
      z.strictObject({
        label: scalar,
        inputs: z.record(z.string(), scalar),
        offset: count.describe("Months from a billing month to the month in which its use begins."),
        period: scalar.describe("The period of use, with {month} and {next} for that month and the one after."),
      }),
    )
    .optional(),
  calendar_heading: text.describe("The heading of the calendar's first column."),
});

export const revisionSchema = z.strictObject({
  title: scalar,
  announced: readable(readDate, "2024-08-01 / 2024-08").describe("A date; or a month, which prints as 吉日."),
  effective: date,
  first_billing_month: month.optional(),
  documents: z.array(z.string()).min(1).describe("DOC/EDITION, or DOC for all its editions."),
  reason: scalar,
  notes: z.array(scalar).optional(),
  sections: z
    .array(
      z.strictObject({
        heading: scalar,
        text: text.describe("Paragraphs, and tables written with |."),
        table: z.array(z.array(scalar)).min(1).optional().describe("Rows of cells after the text. The first row is the header."),
      }),
    )
    .optional()
    .describe("Further numbered sections of the letter."),
  summary: sentences.describe("The summary of the changes, in place of the derived one."),
  summary_add: sentences.describe("Sentences to add to the summary."),
  remarks: z
    .record(z.string(), z.union([remark, z.array(remark)]))
    .optional()
    .describe(
      "変更理由 for the 備考 column, by clause: 第5条第2項, 26(2) or #id, after DOC or DOC/EDITION if it is for only one.",
    ),
  retouch: z
    .union([z.string(), z.record(z.string(), z.string())])
    .optional()
    .describe("A retouch file or the page's work file, in clauses/revisions/; or one for each DOC or DOC/EDITION."),
  benefits_only: z
    .boolean()
    .optional()
    .describe("The change only benefits customers, so it may be announced after it takes effect."),
  prices_unchanged: z.boolean().optional().describe("Say that prices do not change."),
  no_action_needed: z.boolean().optional().describe("Say that customers need do nothing."),
  action: z.string().optional().describe("What customers must do, and by when."),
  example: z.strictObject(calculationFields).optional().describe("A calculation to show step by step."),
  impact: z
    .union([impactWith(impactFields.label), z.array(impactWith(scalar)).min(1)])
    .optional()
    .describe("One calculation, or a list of model bills."),
  existing_formulas: z
    .array(z.string())
    .optional()
    .describe("Names of formulas that the old release lacks, though bills were computed so already. They are no change."),
  measure: measureSchema.optional().describe("A temporary measure, told from the parameters instead of by a 新旧対照表."),
  template: z.string().optional().describe("The template's name; notice, unless given."),
  ...letterFields,
});

export type RevisionFields = z.infer<typeof revisionSchema>;

export interface Revision extends RevisionFields {
  readonly name: string;
  readonly yaml: Pick<YamlFile, "file" | "lineOf">;
}

export type Impact = Exclude<RevisionFields["impact"], undefined | readonly unknown[]>;

export function impactsOf({ impact }: RevisionFields): readonly Impact[] {
  return impact === undefined ? [] : Array.isArray(impact) ? impact : [impact];
}

/** Whether the revision lists this edition, or its whole document, under `documents`. */
export function namesEdition(revision: Pick<RevisionFields, "documents">, document: string, edition: string): boolean {
  return revision.documents.some((name) => name === document || name === `${document}/${edition}`);
}

/** The documents that a revision names, whole or by their editions. */
export const documentsOf = ({ documents }: RevisionFields): string[] => [
  ...new Set(documents.map((target) => target.split("/")[0] ?? "")),
];
