// All that the user has given and chosen when comparing two files, as one plain value.

import type { Which } from "../../compare/comparison.ts";
import type { Retouch } from "../../compare/retouch/retouch.ts";
import type { Preset } from "../../layout/table/style.ts";
import type { NoticeForm } from "./notice-form-fields.ts";

export interface GivenDocument {
  readonly name: string;
  readonly content: Blob | string;
  /** Changes whenever the content does, so that a file is read once. */
  readonly serial: number;
}

export interface Choices {
  readonly sources: Readonly<Partial<Record<Which, GivenDocument>>>;
  readonly style: Preset;
  /** The title of the table, if it is not the document's own. */
  readonly title?: string;
  readonly all: boolean;
  readonly strict: boolean;
  readonly retouches: readonly Retouch[];
  /** The notice is shown, and not the table alone. */
  readonly asNotice: boolean;
  /** The form's fields, which are kept while the table is shown. */
  readonly notice?: NoticeForm;
}

export const STYLE_NAMES: Readonly<Record<Preset, string>> = {
  standard: "標準（変更前・変更後）",
  utility: "約款（現約款・新約款）",
  ministry: "官公庁（改正後・改正前・備考）",
  articles: "定款（現行定款・変更案）",
};

let serial = 0;

/** A file is held as a blob, which goes to the worker without being copied. Pasted text has no name of its own. */
export function givenOf(content: Uint8Array | string, name: string = "規約"): GivenDocument {
  return { name, content: typeof content === "string" ? content : new Blob([content as BlobPart]), serial: ++serial };
}
