import { layOutDocument } from "../../layout/document-page.ts";
import { deliver, type OutputOptions, PAGE_FORMATS, planOutput, renderPage } from "../output.ts";
import { openSource } from "../source.ts";

export async function show(name: string, options: OutputOptions): Promise<void> {
  const plan = planOutput(options, PAGE_FORMATS, [name]);
  const page = layOutDocument((await openSource(name)).text);
  await deliver(plan, (format) => renderPage(page, format, options));
}
