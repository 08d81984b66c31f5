// Makes the notices that customers have been given: each as it was announced, and the second notices that followed it.

import { InputError, problemsOf, refuse, say } from "../document/message.ts";
import { layOutSecondNotice, outcomeOf } from "../layout/notice/second-notice.ts";
import type { Page } from "../layout/page.ts";
import type { Post } from "../layout/site/site.ts";
import { amendmentsOf } from "../timeline/amendment/amendment.ts";
import { announcementsOf, type Publication, publicationOf, publishedBefore } from "../timeline/published.ts";
import { type KeptRevision, keptRevisions, REVISIONS_FOLDER } from "../workspace/kept-revision.ts";
import { type Files, readable, valueOrThrow, type Workspace } from "../workspace/workspace.ts";
import { noticeOf, templatesOf } from "./notice.ts";

export async function secondNoticeOf(workspace: Workspace, packaged: Files, kept: KeptRevision): Promise<Page> {
  const { name } = kept.revision;
  const earlier = keptRevisions(workspace, name).filter(({ number }) => number < kept.number);
  // A revision that is still a draft has no public text, so the titles come from its draft.
  const source = (await publishedBefore(workspace, kept)) ?? workspace;
  const revision = source.revisions().find((one) => one.name === name);
  const versions = ((revision && (await readable(() => amendmentsOf(source, revision)))) ?? []).map(({ old }) => old);
  return layOutSecondNotice(
    {
      kept,
      between: earlier.slice(earlier.findLastIndex(({ action }) => action === "withdraw") + 1),
      versions,
    },
    { settings: valueOrThrow(workspace.settings()), templates: templatesOf(workspace, packaged) },
  );
}

/** The second notice of the latest postponement or withdrawal, or of the latest by `day`. */
export function latestSecondNotice(workspace: Workspace, packaged: Files, name: string, day?: string): Promise<Page> {
  const kept =
    keptRevisions(workspace, name).findLast(({ on }) => day === undefined || on <= day) ??
    refuse(
      say(
        `${name} has no second notice${day ? ` by ${day}` : ""}.`,
        `改定 ${name} には、${day ? `${day} の時点で、` : ""}延期や中止のお知らせがありません。`,
      ),
      say(
        "There is one only if a revision is postponed or withdrawn after it is announced.",
        "告知した後に延期または取り下げた改定にだけ作成されます。",
      ),
    );
  return secondNoticeOf(workspace, packaged, kept);
}

/** A mistake in a notice that was kept is reported in the copy, since that is the file to mend. */
function inCopy(error: unknown, kept: KeptRevision | undefined): unknown {
  if (!kept) return error;
  const { name, yaml } = kept.revision;
  const original = `${REVISIONS_FOLDER}/${name}.yaml`;
  return new InputError(problemsOf(error).map((one) => (one.file === original ? { ...one, file: yaml.file } : one)));
}

/** Every notice that customers have had by `day`. Those of one revision are in the order in which they were given. */
export async function postsOf(workspace: Workspace, packaged: Files, publication: Publication, day: string): Promise<Post[]> {
  const posts: Post[] = [];
  for (const { name, workspace: source, followedBy } of await announcementsOf(workspace, publication, day)) {
    const next = (): number => posts.filter((post) => post.name === name).length + 1;
    const { revision, page } = await noticeOf(source, packaged, name).catch((error) =>
      Promise.reject(inCopy(error, followedBy[0])),
    );
    const isCurrent = followedBy.at(-1)?.action !== "withdraw";
    const { announced: date, effective, title } = revision;
    posts.push({ name, number: next(), page, date, effective, isCurrent });
    for (const kept of followedBy) {
      const second = await secondNoticeOf(workspace, packaged, kept);
      const follows = { title, outcome: outcomeOf(kept) };
      posts.push({ name, number: next(), page: second, date: kept.on, effective: kept.to, follows, isCurrent });
    }
  }
  return posts;
}

/** The workspace from which a revision's notice is made as it was published on `day`. */
export async function noticeSourceOn(workspace: Workspace, name: string, day: string): Promise<Workspace> {
  const publication = await publicationOf(workspace, day);
  if (publication.revisions.some((revision) => revision.name === name)) return publication.workspace;
  const withdrawn = (await announcementsOf(workspace, publication, day)).findLast((one) => one.name === name);
  if (withdrawn) return withdrawn.workspace;
  if (!keptRevisions(workspace, name).length) valueOrThrow(workspace.revision(name));
  return refuse(
    say(`The notice of ${name} was not public on ${day}.`, `改定 ${name} のお知らせは、${day} の時点では公表されていません。`),
    say(
      "Give a day on which it was announced and released, or leave out --on.",
      "リリース済みの改定について告知日以降の日付を指定するか、--on を外してください。",
    ),
  );
}
