// Other documents may cite a document by names other than its title. Its front matter lists them: `aliases: [配送約款]`.

import { unlessRefused } from "../document/message.ts";
import { aliasesField } from "../read/markdown/markdown.ts";
import { parseYaml, textOfFile } from "../source/yaml.ts";
import { termsFile, type Workspace } from "./workspace.ts";

/** The `aliases` of a document's working text: one name, or a list. They serve for all its versions. */
export function aliasesOf({ files }: Workspace, document: string): string[] {
  const file = termsFile(document);
  const source = unlessRefused(() => textOfFile(files.read(file) ?? "", file)) ?? "";
  const field = aliasesField(source);
  const data = parseYaml(field, file).data as { readonly aliases?: unknown } | null | undefined;
  return [data?.aliases].flat().filter((alias) => typeof alias === "string");
}
