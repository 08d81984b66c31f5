import type { RevisedPlace } from "../../../tasks/prices/tariffs.ts";
import type { Prices } from "../../worker/terms/prices.ts";
import type { FileHistory } from "../file-history.ts";

/** What every part of the tab works on. */
export interface Editing {
  readonly place: RevisedPlace;
  readonly prices: Prices;
  readonly files: FileHistory;
  readonly isLocked: boolean;
}

export type EditingDialog = Editing & { readonly onClose: () => void };
