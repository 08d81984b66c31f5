import type { SavePoint } from "../../desk/save-check.tsx";
import type { NoticeForm } from "../../worker/terms/notice.ts";

/** What is saved before the release is not yet fit to be sent. */
const unreleased = ({ isReleased }: NoticeForm): SavePoint[] =>
  isReleased
    ? []
    : [
        {
          tone: "info",
          heading: "確定前のため、「案」と表示されます。お客さまに出すものは、確定タブで確定してから保存してください。",
        },
      ];

/** What to bear in mind when a notice or its letters are saved. `derived` is the summary that the changes now give. */
export function reminders(form: NoticeForm, derived: string = ""): SavePoint[] {
  const heading = "「変更の内容」は書き直したものです。次の変更点と合っているか確かめてください";
  const rewritten: SavePoint[] = form.fields.summary && derived ? [{ tone: "info", heading, items: derived.split("\n") }] : [];
  return [...rewritten, ...unreleased(form)];
}
