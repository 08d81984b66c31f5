// The public site, as a zip.

import { strToU8, zipSync } from "fflate";
import { showDate } from "../../../japanese/dates.ts";
import { withQualifier } from "../../../japanese/qualifiers.ts";
import type { Folder } from "../../../tasks/output.ts";
import { buildSite } from "../../../tasks/site.ts";
import type { Download } from "../download.ts";
import { report } from "../progress.ts";
import { plainMessages } from "./plain.ts";
import { packaged, pageWriter, workspace } from "./session.ts";
import { titlesOf } from "./titles.ts";

export interface BuiltSite {
  readonly zip: Download;
  /** What it has, as the versions and notices that are on it. */
  readonly listed: readonly string[];
  /** What it leaves out, and why. */
  readonly leftOut: readonly string[];
  /** The day on which it must be built again. */
  readonly next?: string;
}

const EMPTY_FOLDER: Folder = { name: "", read: () => undefined, list: () => [], pathOf: (file) => file };

export async function build(today: string): Promise<BuiltSite> {
  report("公開サイトを作成しています…");
  const files = workspace();
  const built = await buildSite(files, packaged, { pdf: false, today, folder: EMPTY_FOLDER, writePage: pageWriter(files) });
  const titles = await titlesOf(files);
  const { editions, posts } = built.site;
  const entries = (built.files ?? []).map(({ path, content = "" }) => [
    path,
    typeof content === "string" ? strToU8(content) : content,
  ]);
  return {
    zip: { name: `公開サイト_${today}.zip`, content: zipSync(Object.fromEntries(entries), { mtime: `${today}T00:00` }) },
    listed: [
      ...editions.map(
        ({ document, edition, versions }) =>
          `${withQualifier(titles.get(document) ?? document, titles.get(`${document}/${edition}`) ?? edition)}：${versions.map(({ effective }) => showDate(effective)).join("、")}実施の版${versions.some(({ corrections }) => corrections.length) ? "、正誤表" : ""}`,
      ),
      ...posts.map(({ date, page }) => `${page.title}（${showDate(date)}）`),
    ],
    leftOut: plainMessages(built.leftOut),
    next: built.next,
  };
}
