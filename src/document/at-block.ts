import { type Document, item, pathOf } from "./document.ts";
import type { Finding, UnplacedFinding } from "./finding.ts";
import { isOptional } from "./rules.ts";

/** Places a finding on a block. The result is empty if the author has silenced that finding there. */
export function atBlock({ name, blocks }: Pick<Document, "name" | "blocks">, block: number, remark: UnplacedFinding): Finding[] {
  const { ignore = [], line, runIn } = item(blocks, block);
  const silenced = [...ignore, ...((runIn && blocks[block + 1]?.ignore) || [])];
  if (isOptional(remark.code) && (silenced.includes(remark.code) || silenced.includes("all"))) return [];
  return [{ ...remark, path: pathOf(blocks, block), file: name, line: line || undefined, block }];
}
