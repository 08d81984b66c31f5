// build --public: the site for customers, made only from what is released and announced.

import { join, relative, resolve } from "node:path";
import { editedRelease } from "../../check/rules/edited-release.ts";
import { lostAmendment } from "../../check/rules/lost-amendment.ts";
import { type Problem, refuse, say } from "../../document/message.ts";
import { configured } from "../../document/rules.ts";
import { layOutDocument } from "../../layout/document-page.ts";
import { coverLines, withFrontMatter } from "../../layout/front-matter.ts";
import type { Page } from "../../layout/page.ts";
import { frameOf, layOutSite } from "../../layout/site/pages.ts";
import type { Notice, Site } from "../../layout/site/site.ts";
import { HOME, noticePath, versionPath } from "../../layout/site/site-page.ts";
import { typedDate } from "../../source/names.ts";
import { amendmentsOf } from "../../timeline/amendment/amendment.ts";
import { inForceOn, isAnnounced, type Publication, publicationOf } from "../../timeline/published.ts";
import { aliasesOf } from "../../workspace/aliases.ts";
import type { Revision } from "../../workspace/revision.ts";
import type { Settings } from "../../workspace/settings.ts";
import { sound, type Workspace } from "../../workspace/workspace.ts";
import { writeSitePage } from "../../write/html/site.ts";
import { tell } from "../console.ts";
import type { Output } from "../files.ts";
import { referenceFile, renderPage } from "../output.ts";
import { checkFitForSite, writeSite } from "../site-folder.ts";
import { today } from "../today.ts";
import { openWorkspace } from "../workspace.ts";
import { type BuildOptions, printsPdf, refuseFailures, unlessPdfFails } from "./build-options.ts";
import { noticeOf } from "./notice.ts";

type Download = readonly [path: string, page: Page, format: "docx" | "pdf"];

/** Only a fault in the releases stops the site: it could then show the wrong terms as in force. */
async function checkReleases(workspace: Workspace, { editions }: Publication, { rules }: Settings): Promise<void> {
  const files = new Set(editions.flatMap(({ versions }) => versions.map(({ file }) => file)));
  for (const document of workspace.documents()) {
    const lost = configured(await lostAmendment(workspace, document), rules).filter(({ file = "" }) => files.has(file));
    sound({ value: undefined, findings: [...(await editedRelease(workspace, document)), ...lost] });
  }
}

async function noticesOf({ workspace, revisions }: Publication): Promise<Notice[]> {
  const notices: Notice[] = [];
  for (const { name } of revisions) {
    const revision = workspace.revision(name).value as Revision;
    const amendments = await amendmentsOf(workspace, revision);
    notices.push({ revision, amendments, page: (await noticeOf(workspace, name)).page });
  }
  return notices;
}

/** A Word file here has no stamp, since it never comes back to be merged. PDF is slow, so past versions have none. */
function downloadsOf({ editions, notices, settings, day }: Omit<Site, "downloads">, pdf: boolean): Download[] {
  const formats = (printed: boolean): Download[2][] => (pdf && printed ? ["docx", "pdf"] : ["docx"]);
  const terms = editions.flatMap((edition) =>
    edition.versions.flatMap(({ version, effective }) => {
      const cover = settings.cover ? coverLines(version, settings) : undefined;
      const page = withFrontMatter(layOutDocument(version.text), { cover, toc: settings.toc });
      const isPast = effective < (inForceOn(edition, day)?.effective ?? "");
      return formats(!isPast).map((format): Download => [versionPath(version, format), page, format]);
    }),
  );
  const letters = notices.flatMap(({ revision, page }) =>
    formats(true).map((format): Download => [noticePath(revision.name, format), page, format]),
  );
  return [...terms, ...letters];
}

function tellLeftOut(workspace: Workspace, { withheld, revisions }: Publication, day: string): void {
  for (const { version } of withheld)
    tell(
      say(
        `Left out ${version.text.name}: it, or a release before it, is not announced by ${day}.`,
        `${version.text.name} は掲載していません（この版か、その前の版が、${day} の時点で未告知です）。`,
      ),
    );
  for (const name of workspace.revisionNames()) {
    const { value: revision } = workspace.revision(name);
    if (!revision)
      tell(
        say(
          `Left out the notice ${name}: its file has mistakes. Run "yakkan check".`,
          `お知らせ ${name} は掲載していません（改定ファイルに誤りがあります）。「yakkan check」で確認してください。`,
        ),
      );
    else if (isAnnounced(revision, day) && !revisions.includes(revision))
      tell(
        say(
          `Left out the notice ${name}: not all that it announces is released and public.`,
          `お知らせ ${name} は掲載していません（対象に、未リリースまたは未掲載の版があります）。`,
        ),
      );
  }
}

export async function buildPublic(options: BuildOptions): Promise<void> {
  const day = options.on === undefined ? today() : typedDate(options.on);
  const { root, workspace } = openWorkspace();
  const out = options.out === undefined ? join(root, "out", "public") : resolve(options.out);
  checkFitForSite(out);
  const settings = sound(workspace.settings());
  const publication = await publicationOf(workspace, day);
  await checkReleases(workspace, publication, settings);
  if (!publication.editions.length)
    refuse(
      say(`No terms are in force or announced on ${day}.`, `${day} の時点で、適用中または告知済みの版がありません。`),
      say(
        'Run "yakkan release" first, or give a later day with --on.',
        "先に「yakkan release」で確定するか、--on で後の日付を指定してください。",
      ),
    );
  const pdf = await printsPdf(options);
  const referenceDoc = await referenceFile(options.referenceDoc);
  const aliases = new Map(publication.editions.map(({ document }) => [document, aliasesOf(workspace, document)]));
  const content = { day, settings, aliases, editions: publication.editions, notices: await noticesOf(publication) };
  const downloads = downloadsOf(content, pdf);
  const rendered: Output[] = [];
  const failures: Problem[] = [];
  for (const [at, [path, page, format]] of downloads.entries()) {
    if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K[${at + 1}/${downloads.length}] ${path}`);
    const file = await unlessPdfFails(join(out, path), failures, () => renderPage(page, format, { referenceDoc }));
    if (file !== undefined) rendered.push([path, file]);
  }
  if (process.stderr.isTTY) process.stderr.write("\r\u001b[K");
  const site: Site = { ...content, downloads: new Set(rendered.map(([path]) => path)) };
  const outputs = [...layOutSite(site).map((page): Output => [page.path, writeSitePage(page, frameOf(site))]), ...rendered];
  writeSite(out, outputs);
  tellLeftOut(workspace, publication, day);
  const [folder, home] = [relative("", out) || ".", relative("", join(out, HOME))];
  tell(
    say(
      `Wrote the site as of ${day}: ${outputs.length} files. Open ${home}, and upload all of ${folder}`,
      `${day} 時点の公開サイト（${outputs.length} ファイル）を作成しました。${home} で確認し、${folder} の中身をそのままアップロードしてください`,
    ),
  );
  const next = publication.editions
    .flatMap(({ versions }) => versions.map(({ effective }) => effective))
    .filter((date) => date > day)
    .sort()[0];
  if (next)
    tell(
      say(
        `Build it again on ${next}, when other terms come into force.`,
        `${next} に適用中の版が変わります。その日に作成し直してください。`,
      ),
    );
  refuseFailures(failures);
}
