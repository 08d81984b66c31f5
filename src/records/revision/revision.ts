// A revision file: the few lines that people write about an amendment. The rest of its notice is derived.

import * as z from "zod";
import { readDate } from "../../document/dates.ts";
import { readDecimal } from "../../tariff/exact.ts";
import { letterFields } from "../settings.ts";
import { date, month, readable, scalar, type YamlFile } from "../yaml.ts";

const text = scalar.optional();
const decimal = readable(readDecimal, "300");
const worked = {
  formula: z.string(),
  inputs: z.record(z.string(), scalar).describe("Values of inputs, or of formulas in their place."),
  basis: text.describe("Where the inputs come from, such as 2022年3月分."),
};

export const USAGE = /^usage(?:_\w+)?$/;
const chart = z.strictObject({ input: z.string(), from: decimal.optional(), to: decimal.optional() });

const impactSchema = z
  .object({ ...worked, chart: chart.optional().describe("Draws the result against one input, before and after.") })
  .catchall(decimal)
  .superRefine((impact, context) => {
    const keys = Object.keys(impact).filter((key) => !(key in worked) && key !== "chart" && !USAGE.test(key));
    if (keys.length) context.addIssue({ code: "unrecognized_keys", keys });
  })
  .describe("A formula before and after. With usage, or usage_ and a unit, the difference is multiplied by that quantity.");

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
    .array(z.strictObject({ heading: scalar, text: scalar }))
    .optional()
    .describe("Further numbered sections of the letter."),
  remarks: z.record(z.string(), scalar).optional().describe("変更理由 for the 備考 column, by clause: 第5条第2項, 26(2) or #id."),
  benefits_only: z
    .boolean()
    .optional()
    .describe("The change only benefits customers, so it may be announced after it takes effect."),
  prices_unchanged: z.boolean().optional().describe("Say that prices do not change."),
  no_action_needed: z.boolean().optional().describe("Say that customers need do nothing."),
  example: z.strictObject(worked).optional().describe("A calculation to show step by step."),
  impact: impactSchema.optional(),
  measure: measureSchema.optional().describe("A temporary measure, told from the parameters instead of by a 新旧対照表."),
  template: z.string().optional().describe("The template's name; notice, unless given."),
  ...letterFields,
});

export type RevisionFields = z.infer<typeof revisionSchema>;

export interface Revision extends RevisionFields {
  readonly name: string;
  readonly yaml: Pick<YamlFile, "file" | "lineOf">;
}

export function names(revision: RevisionFields, document: string, edition: string): boolean {
  return revision.documents.some((name) => name === document || name === `${document}/${edition}`);
}
