// The documents of 約款一覧 and 確定, to read, save or print: a version, two versions compared, a second notice and a 正誤表.

import { checkComparison } from "../../../check/amendment.ts";
import { item } from "../../../document/document.ts";
import { showDate } from "../../../japanese/dates.ts";
import type { Page } from "../../../layout/page.ts";
import { comparisonOf, pageOf } from "../../../tasks/compare.ts";
import { errataOf } from "../../../tasks/correct.ts";
import { open } from "../../../tasks/input.ts";
import { termsPage } from "../../../tasks/show.ts";
import { secondNoticeOf } from "../../../tasks/told.ts";
import { keptRevisions } from "../../../workspace/kept-revision.ts";
import type { Correction } from "../../../workspace/release.ts";
import { versionOf } from "../../../workspace/version.ts";
import type { Workspace } from "../../../workspace/workspace.ts";
import { type Concern, concernsOf } from "../desk/concerns.ts";
import { type Sheets, sheetsOf } from "../download.ts";
import { plainMessage } from "./plain.ts";
import { type SaveFormat, type Saving, savingOf } from "./saving.ts";
import { packaged, workspace } from "./session.ts";

/** A version is named as the command names it: 規約/東@2025-04-01. */
export type PaperName =
  | { readonly kind: "version"; readonly version: string }
  | { readonly kind: "table"; readonly old: string; readonly new: string }
  | { readonly kind: "second"; readonly revision: string; readonly number: number }
  | { readonly kind: "errata"; readonly document: string; readonly corrections: readonly Correction[] };

interface Made {
  readonly page: Page;
  /** What tells its file from others of the same title. */
  readonly suffix?: string;
  readonly concerns?: readonly Concern[];
}

async function make(files: Workspace, name: PaperName, tracked: boolean = false): Promise<Made> {
  const settings = files.settings().value;
  switch (name.kind) {
    case "version": {
      const version = await versionOf(files, files.versionName(name.version));
      const { edition, effective, draft } = version;
      const page = termsPage(files, version, settings);
      const parts = [!page.title.includes(edition) && edition, draft ? "案" : effective && `${showDate(effective)}実施`];
      return { page, suffix: `（${parts.filter(Boolean).join("・")}）` };
    }
    case "table": {
      const sides = [await open({ name: name.old, workspace: files }), await open({ name: name.new, workspace: files })] as const;
      const comparison = await comparisonOf(sides, {});
      const page = await pageOf(sides, checkComparison(comparison), { style: settings.style, tracked });
      return { page, concerns: concernsOf(comparison) };
    }
    case "second":
      return {
        page: await secondNoticeOf(
          files,
          packaged,
          item(
            keptRevisions(files, name.revision).filter(({ number }) => number === name.number),
            0,
          ),
        ),
      };
    case "errata":
      return { page: await errataOf(files, { ...name, changes: [] }) };
  }
}

export interface Shown extends Sheets {
  /** What is to be looked at before it is saved. */
  readonly concerns: readonly string[];
}

export async function show(name: PaperName): Promise<Shown> {
  const { page, concerns = [] } = await make(workspace(), name);
  const open = concerns.filter(({ severity }) => severity !== "info");
  return { ...sheetsOf(page), concerns: open.map(({ place, text }) => `${place}　${plainMessage({ ja: text })}`) };
}

export async function save(name: PaperName, format: SaveFormat): Promise<Saving> {
  const files = workspace();
  const { page, suffix } = await make(files, name, format === "tracked");
  return savingOf(files, page, format, suffix);
}
