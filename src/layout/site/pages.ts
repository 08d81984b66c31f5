// Lays out all the pages of the public site. The home page and the notices are here, and the rest are in edition-pages.ts.

import { isMonth } from "../../japanese/calendar.ts";
import { inForceOn, type PublishedEdition } from "../../timeline/published.ts";
import { heading, type Span, section } from "../page.ts";
import { editionPages } from "./edition-pages.ts";
import { dateIn, downloadLinks, homeLink, linkFrom, type Notice, nameIn, noticeFor, SITE_NAME, type Site } from "./site.ts";
import {
  currentPath,
  errataPath,
  type Frame,
  HOME,
  historyPath,
  inHeadingOrder,
  type List,
  noticePath,
  type Part,
  type SitePage,
  versionPath,
} from "./site-page.ts";

const GAP: Span = { text: "　" };

const listSection = (title: string, items: List["items"]): Part[] =>
  section<Part>(title, items.length ? [{ type: "list", items }] : []);

function inForceItems(site: Site, edition: PublishedEdition): List["items"] {
  const current = inForceOn(edition, site.day);
  if (!current) return [];
  const next = edition.versions.find(({ effective }) => effective > site.day);
  const isCorrected = edition.versions.some(({ corrections }) => corrections.length);
  return [
    [
      [{ ...linkFrom(HOME, currentPath(edition), nameIn(site, edition)), strong: true }],
      [
        { text: `${dateIn(site, current.effective)}実施${next ? `（${dateIn(site, next.effective)}に改定予定）` : ""}` },
        GAP,
        linkFrom(HOME, historyPath(edition), "改定履歴"),
        ...(isCorrected ? [GAP, linkFrom(HOME, errataPath(edition), "正誤表")] : []),
      ],
    ],
  ];
}

function comingItems(site: Site, edition: PublishedEdition): List["items"] {
  return edition.versions
    .filter(({ effective }) => effective > site.day)
    .map((published) => {
      const notice = noticeFor(site, published);
      const name = `${nameIn(site, edition, published)}（${dateIn(site, published.effective)}実施予定）`;
      return [
        [linkFrom(HOME, versionPath(published.version), name)],
        ...(notice ? [[linkFrom(HOME, noticePath(notice.revision.name), notice.page.title)]] : []),
      ];
    });
}

function homePage(site: Site): SitePage {
  const title = `${SITE_NAME}の一覧`;
  const notices = site.notices
    .toSorted((a, b) => Number(a.revision.announced < b.revision.announced) - Number(a.revision.announced > b.revision.announced))
    .map(({ revision: { name, announced, effective }, page }) => {
      const dates = `${dateIn(site, announced)}${isMonth(announced) ? "の" : "付の"}お知らせ　${dateIn(site, effective)}実施${effective > site.day ? "予定" : ""}`;
      return [[linkFrom(HOME, noticePath(name), page.title)], [{ text: dates }]];
    });
  const inForce = site.editions.flatMap((edition) => inForceItems(site, edition));
  const coming = site.editions.flatMap((edition) => comingItems(site, edition));
  const parts = [
    heading(title, 1),
    ...listSection(`現在適用中の${SITE_NAME}`, inForce),
    ...listSection(`実施予定の${SITE_NAME}`, coming),
    ...listSection("改定のお知らせ", notices),
  ];
  return { path: HOME, title, breadcrumbs: [], parts };
}

function noticePage(site: Site, { revision, page }: Notice): SitePage {
  const path = noticePath(revision.name);
  const terms = site.editions.flatMap((edition) =>
    edition.versions
      .filter(({ revisions }) => revisions.some(({ name }) => name === revision.name))
      .map((published) => [[linkFrom(path, versionPath(published.version), nameIn(site, edition, published))]]),
  );
  const downloads = downloadLinks(site, path, (ending) => noticePath(revision.name, ending), "このお知らせ");
  // A custom template may have no title.
  const isTitled = page.nodes.some((node) => node.type === "paragraph" && node.level === 1);
  const parts: Part[] = [
    ...(downloads.length ? [{ type: "links", links: downloads } as const] : []),
    ...(isTitled ? [] : [heading(page.title, 1)]),
    ...page.nodes,
    ...listSection("改定後の全文", terms),
  ];
  return { path, title: `${page.title}（${dateIn(site, revision.effective)}実施）`, breadcrumbs: [homeLink(path)], parts };
}

export function frameOf(site: Site): Frame {
  const { company } = site.settings;
  return {
    name: company ?? SITE_NAME,
    skip: "本文へ移動",
    trail: "現在の位置",
    footer: [`このページは、${dateIn(site, site.day)}時点の情報です。`, ...(company ? [company] : [])],
  };
}

export function layOutSite(site: Site): SitePage[] {
  return [
    homePage(site),
    ...site.editions.flatMap((edition) => editionPages(site, edition)),
    ...site.notices.map((notice) => noticePage(site, notice)),
  ].map((page) => ({ ...page, parts: inHeadingOrder(page.parts) }));
}
