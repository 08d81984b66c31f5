// Make the site for customers, from nothing but what is released and announced.

import { editedRelease } from "../check/rules/edited-release.ts";
import { lostAmendment } from "../check/rules/lost-amendment.ts";
import { type Message, type Problem, refuse, say } from "../document/message.ts";
import { configured } from "../document/rules.ts";
import type { Page } from "../layout/page.ts";
import { frameOf, layOutSite } from "../layout/site/pages.ts";
import type { Site } from "../layout/site/site.ts";
import { HOME, noticePath, SITE_FOLDERS, versionPath } from "../layout/site/site-page.ts";
import { spellVersionName, typedDate } from "../source/names.ts";
import { amendmentsOf } from "../timeline/amendment/amendment.ts";
import { isAnnounced } from "../timeline/public/withheld.ts";
import { inForceOn, type Publication, publicationOf } from "../timeline/published.ts";
import { aliasesOf } from "../workspace/aliases.ts";
import type { Settings } from "../workspace/settings.ts";
import { type FileChange, type Files, valueOrThrow, type Workspace } from "../workspace/workspace.ts";
import { writeSitePage } from "../write/html/site.ts";
import { type BuildRequest, holdsSite, pdfChoice, renderUnlessPdfFails } from "./building.ts";
import type { Folder } from "./output.ts";
import type { Result } from "./result.ts";
import { termsPage } from "./show.ts";
import { postsOf } from "./told.ts";

type Download = readonly [path: string, page: Page, format: "docx" | "pdf"];

/** The folder is uploaded whole, so it must hold nothing else. Names that begin with a dot, such as .git, are the web team's. */
function checkFolder(folder: Folder): void {
  const [other] = folder.list("").filter((name) => !name.startsWith("."));
  if (other !== undefined && !holdsSite(folder))
    refuse(
      say(
        `This folder holds other files, such as ${other}, which would be uploaded with the site.`,
        `このフォルダーには ${other} などのファイルがあり、サイトと一緒に公開されてしまいます。`,
      ),
      say("Name a new or empty folder with --out.", "--out で、新しいフォルダーか空のフォルダーを指定してください。"),
      folder.name,
    );
}

/** Only an error in the releases stops the site, because the site could then show the wrong terms as in force. */
async function checkReleases(workspace: Workspace, { editions }: Publication, { rules }: Settings): Promise<void> {
  const files = new Set(editions.flatMap(({ versions }) => versions.map(({ file }) => file)));
  for (const document of workspace.documents()) {
    const lost = configured(await lostAmendment(workspace, document), rules).filter(({ file = "" }) => files.has(file));
    valueOrThrow({ value: undefined, findings: [...(await editedRelease(workspace, document)), ...lost] });
  }
}

/** A Word file here has no stamp, since it never comes back to be merged. PDF is slow, so past versions have none. */
function downloadsOf(
  workspace: Workspace,
  { editions, posts, settings, day }: Omit<Site, "downloads">,
  pdf: boolean,
): Download[] {
  const formats = (printed: boolean): Download[2][] => (pdf && printed ? ["docx", "pdf"] : ["docx"]);
  const terms = editions.flatMap((edition) =>
    edition.versions.flatMap(({ version, effective }) => {
      const page = termsPage(workspace, version, settings);
      const isPast = effective < (inForceOn(edition, day)?.effective ?? "");
      return formats(!isPast).map((format): Download => [versionPath(version, format), page, format]);
    }),
  );
  const letters = posts.flatMap((post) => formats(true).map((format): Download => [noticePath(post, format), post.page, format]));
  return [...terms, ...letters];
}

function describeLeftOut(workspace: Workspace, { withheld }: Publication, { posts, day }: Site): Message[] {
  const messages = withheld.map(({ document, edition, effective, dependent }) => {
    const name = spellVersionName({ document, edition, date: effective });
    return dependent
      ? say(
          `Left out ${name}, though it is announced: it builds on the words of a release that is not public on ${day}.`,
          `${name} は告知済みですが、${day} の時点で未公表の版の文言を前提にしているため、掲載していません。`,
        )
      : say(`Left out ${name}: it is not announced by ${day}.`, `${name} は掲載していません（${day} の時点で未告知です）。`);
  });
  for (const name of workspace.revisionNames()) {
    const { value: revision } = workspace.revision(name);
    if (!revision)
      messages.push(
        say(
          `Left out the notice ${name}: its file has mistakes. Run "yakkan check".`,
          `お知らせ ${name} は掲載していません（改定ファイルに誤りがあります）。「yakkan check」で確認してください。`,
        ),
      );
    else if (isAnnounced(workspace, revision, day) && !posts.some((post) => post.name === name))
      messages.push(
        say(
          `Left out the notice ${name}: not all that it announces is released and public.`,
          `お知らせ ${name} は掲載していません（対象に、未リリースまたは未掲載の版があります）。`,
        ),
      );
  }
  return messages;
}

/** With the result come the parts of its summary, for a front end that shows them in its own way. */
export interface SiteResult extends Result {
  readonly site: Site;
  readonly leftOut: readonly Message[];
  /** The next day on which other terms come into force. */
  readonly next?: string;
}

export async function buildSite(workspace: Workspace, packaged: Files, request: BuildRequest): Promise<SiteResult> {
  const day = request.on === undefined ? request.today : typedDate(request.on);
  checkFolder(request.folder);
  const settings = valueOrThrow(workspace.settings());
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
  const { pdf, messages } = pdfChoice(request);
  const aliases = new Map(publication.editions.map(({ document }) => [document, aliasesOf(workspace, document)]));
  const posts = await postsOf(workspace, packaged, publication, day);
  const revisions = await Promise.all(
    publication.revisions.map(async (revision) => ({
      revision,
      amendments: await amendmentsOf(publication.workspace, revision),
    })),
  );
  const content = { day, settings, aliases, editions: publication.editions, revisions, posts };
  const downloads = downloadsOf(workspace, content, pdf);
  const rendered: FileChange[] = [];
  const problems: Problem[] = [];
  for (const [at, [path, page, format]] of downloads.entries()) {
    request.progress?.(`[${at + 1}/${downloads.length}] ${path}`, false);
    const file = await renderUnlessPdfFails({ path, format, page }, request, problems);
    if (file !== undefined) rendered.push({ path, content: file });
  }
  const site: Site = { ...content, downloads: new Set(rendered.map(({ path }) => path)) };
  const files = [
    ...layOutSite(site).map((page) => ({ path: page.path, content: writeSitePage(page, frameOf(site)) })),
    ...rendered,
  ];
  const [folder, home] = [request.folder.pathOf("") || ".", request.folder.pathOf(HOME)];
  const leftOut = describeLeftOut(workspace, publication, site);
  const summary = [...leftOut];
  summary.push(
    say(
      `Wrote the site as of ${day}: ${files.length} files. Open ${home}, and upload all of ${folder}`,
      `${day} 時点の公開サイト（${files.length} ファイル）を作成しました。${home} で確認し、${folder} の中身をそのままアップロードしてください`,
    ),
  );
  const next = publication.editions
    .flatMap(({ versions }) => versions.map(({ effective }) => effective))
    .filter((date) => date > day)
    .sort()[0];
  if (next)
    summary.push(
      say(
        `Build it again on ${next}, when other terms come into force.`,
        `${next} に適用中の版が変わります。その日に作成し直してください。`,
      ),
    );
  return { files, replacedFolders: SITE_FOLDERS, messages, summary, problems, site, leftOut, next };
}
