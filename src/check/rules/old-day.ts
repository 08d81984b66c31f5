// Reports an amended text that is still dated as an earlier version was: 2025年4月1日作成

import { atBlock } from "../../document/at-block.ts";
import type { Finding } from "../../document/finding.ts";
import { say } from "../../document/message.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import { staleDateLine } from "../../timeline/stated-day.ts";
import { termsFile } from "../../workspace/workspace.ts";

export function oldDay({ old, new: { document, effective, text } }: Amendment, draft: string | undefined): Finding[] {
  const at = old.effective && effective ? staleDateLine(text.blocks, old.effective, effective) : undefined;
  if (at === undefined) return [];
  const words = text.blocks[at]?.text.trim();
  return atBlock({ name: termsFile(document, draft), blocks: text.blocks }, at, {
    code: "old-day",
    severity: "warning",
    cause: say(`The text is amended, but is still dated "${words}".`, `内容は変わりますが、日付は「${words}」のままです。`),
    remedy: say("If that dates the version, change it too.", "版の日付であれば、あわせて改めてください。"),
  });
}
