import type { SavePoint } from "../../desk/save-check.tsx";
import type { NoticeForm } from "../../worker/terms/notice.ts";

/** What is saved before the release is not yet fit to be sent. */
export const draftPoints = ({ isReleased }: NoticeForm): SavePoint[] =>
  isReleased
    ? []
    : [
        {
          tone: "info",
          heading: "確定前のため、「案」と表示されます。お客さまに出すものは、確定タブで確定してから保存してください。",
        },
      ];
