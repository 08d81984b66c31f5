// The desk's words for the two sides and for the kinds of change.

import type { ChangeKind } from "../worker/desk/changes.ts";

export const SIDE_NAMES = { old: "変更前", new: "変更後" } as const;

export const CHANGE_NAMES: Readonly<Record<ChangeKind, string>> = {
  edited: "変更",
  added: "新設",
  removed: "削除",
  moved: "移動",
  renumbered: "番号のみ",
};
