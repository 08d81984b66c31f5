// Running heads and a site's own header and footer are not in the table. If they differ, the author is told.

import type { Document } from "../document/document.ts";
import type { Finding } from "../document/finding.ts";
import { fold } from "../document/fold.ts";
import { say } from "../document/message.ts";

const LONGEST_QUOTED = 60;

export function marginsChanged(old: Document, now: Document): Finding[] {
  if (!old.margins || !now.margins) return [];
  const only = (these: readonly string[], those: readonly string[]): string => {
    const known = new Set(those.map(fold));
    return these
      .filter((text) => /\p{L}/u.test(text) && !known.has(fold(text)))
      .join(" ")
      .slice(0, LONGEST_QUOTED);
  };
  const [before, after] = [only(old.margins, now.margins), only(now.margins, old.margins)];
  if (!before && !after) return [];
  return [
    {
      code: "changed-margin",
      severity: "warning",
      path: [],
      file: now.name,
      cause: say(
        `A header, a footer or hidden text differs, and is not in the table: "${before}" → "${after}".`,
        `ヘッダー、フッター、非表示の部分などに違いがあります（「${before}」→「${after}」）。新旧対照表には載せていません。`,
      ),
      remedy: say("If it is part of the terms, move it into the body.", "規定の一部であれば、本文に移してください。"),
    },
  ];
}
