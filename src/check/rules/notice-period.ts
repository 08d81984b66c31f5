// 民法第548条の4 lets standard terms be changed against a customer only if the change is made known before it takes effect.

import { say } from "../../document/message.ts";
import { addDays, addMonths, daysBetween, isMonth } from "../../japanese/calendar.ts";
import { inYaml, type RevisionRule } from "../rule.ts";

export const noticePeriod: RevisionRule = (revision, _, settings) => {
  const { announced, effective } = revision;
  if (revision.benefits_only) return [];
  // 吉日 may be any day of its month.
  const [earliest, latest] = isMonth(announced)
    ? [`${announced}-01`, addDays(`${addMonths(announced, 1)}-01`, -1)]
    : [announced, announced];
  const days = daysBetween(earliest, effective);
  const needed = Number(settings.notice_days ?? 0);
  if (days <= 0) {
    return inYaml(revision, ["announced"], {
      code: "late-notice",
      severity: "error",
      cause: say(
        `The notice is dated ${announced}, not before the change takes effect on ${effective}.`,
        `お知らせの日（${announced}）が実施日（${effective}）より前ではありません。`,
      ),
      remedy: say(
        "Move one of the dates, or set benefits_only: true if the change only benefits customers.",
        "日付を見直してください。お客さまの利益になるだけの変更であれば、その旨（benefits_only）を指定してください。",
      ),
    });
  }
  if (days >= needed && latest < effective) return [];
  const cause =
    days < needed
      ? say(
          `The notice gives ${days} days, fewer than the ${needed} of notice_days.`,
          `周知期間が ${days} 日で、設定の ${needed} 日より短くなっています。`,
        )
      : say(
          `A notice dated only ${announced} might be sent after ${effective}.`,
          `${announced} の吉日では、実施日（${effective}）より後になるおそれがあります。`,
        );
  return inYaml(revision, ["announced"], {
    code: "short-notice",
    severity: "warning",
    cause,
    remedy: say("Announce it earlier, or let it take effect later.", "お知らせを早めるか、実施日を遅らせてください。"),
  });
};
