// The company's details and its style, which the browser keeps from one job to the next.

import * as z from "zod";
import { type Choices, STYLE_NAMES } from "./choices.ts";
import { BLANK_NOTICE, type NoticeForm } from "./notice-form-fields.ts";

const KEY = "yakkan.company/1";

/** Only what is listed here is ever stored or taken back. */
const detailsSchema = z
  .object({
    company: z.string(),
    addressee: z.string(),
    contact: z.string(),
    published: z.string(),
    notice_days: z.string(),
    auspicious: z.boolean(),
    era: z.boolean(),
    style: z.enum(Object.keys(STYLE_NAMES) as Choices["style"][]),
  })
  .partial();
type Details = z.infer<typeof detailsSchema>;

export const isRemembered = (field: string): boolean => Object.hasOwn(detailsSchema.shape, field);

const detailsOf = ({ notice = BLANK_NOTICE, style }: Choices): Details => detailsSchema.parse({ ...notice, style });

function stored(): Details {
  try {
    return detailsSchema.parse(JSON.parse(localStorage.getItem(KEY) ?? "{}"));
  } catch {
    // Storage is forbidden, or holds something else: the form starts blank.
    return {};
  }
}

export function recall(): { readonly style: Choices["style"]; readonly notice: NoticeForm } {
  const { style = "standard", ...fields } = stored();
  return { style, notice: { ...BLANK_NOTICE, ...fields } };
}

/** Stores only what changed, so that the details in a colleague's work do not replace one's own. */
export function remember(now: Choices, before: Choices): void {
  const earlier = detailsOf(before);
  const changed = Object.entries(detailsOf(now)).filter(([name, value]) => earlier[name as keyof Details] !== value);
  if (!changed.length) return;
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...stored(), ...Object.fromEntries(changed) }));
  } catch {
    // Storage is forbidden or full. Nothing but the convenience is lost.
  }
}
