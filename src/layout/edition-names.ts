// Short names for documents and editions. A title is given once in full, and after that each goes by what tells it apart.
//
//   架空ジム会員規約［東京店］（個人）、架空ジム会員規約［大阪店］（個人） → 東京店、大阪店

import { item } from "../document/document.ts";
import { groupsOf } from "../document/grouping.ts";
import { type Qualifier, qualifiersIn, withoutQualifiers } from "../japanese/qualifiers.ts";
import { type Amendment, nameAmong, nameOfVersion } from "../timeline/amendment/amendment.ts";
import type { Version } from "../workspace/version.ts";

/** A title in its parts. */
interface Title {
  readonly whole: string;
  /** The title without the qualifiers that name the edition. */
  readonly stem: string;
  /** The qualifiers that name the edition. */
  readonly own: readonly Qualifier[];
}

/** Splits a title by the others that differ from it only in brackets. With no such title, the edition's own words are looked for. */
function titleAmong({ edition, text }: Version, whole: string, others: readonly string[]): Title {
  const siblings = others.filter((other) => other !== whole && withoutQualifiers(other) === withoutQualifiers(whole));
  const block = text.blocks.find(({ kind }) => kind === "title");
  const words = edition ? [edition, ...(block?.bindings ?? []).map(({ start, end }) => block?.text.slice(start, end) ?? "")] : [];
  const own = qualifiersIn(whole).filter(({ text }) =>
    siblings.length
      ? !siblings.every((other) => qualifiersIn(other).some((one) => one.text === text))
      : words.some((word) => word && text.includes(word)),
  );
  return { whole, stem: withoutQualifiers(whole, own), own };
}

function titlesAmong(versions: readonly Version[]): Title[] {
  const wholes = versions.map((version) => nameAmong(version, versions));
  return versions.map((version, at) => titleAmong(version, item(wholes, at), wholes));
}

const editionIn = ({ own }: Title): string => own.map(({ text }) => text).join("・");

/** A brand that is shorter than this is not worth leaving out, and what remains of a title must be as long. */
const SHORTEST_NAME = 3;
/** Text that is all of one script. A word ends where the script changes. */
const ONE_SCRIPT = /^(?:\p{sc=Han}+|[\p{sc=Hiragana}ー]+|[\p{sc=Katakana}ー]+|[\p{sc=Latin}\p{N}]+)$/u;
/** A name that starts with hiragana or a bracket has lost its beginning: の利用規約. */
const STARTS_NAME = /^[\p{sc=Han}\p{sc=Katakana}\p{sc=Latin}]/u;

/** Leaves out the words with which the titles of all the documents start: the 架空ジム of 架空ジム会員規約 and 架空ジム施設規則. */
function withoutBrand(names: readonly string[]): string[] {
  const first = item(names, 0);
  let length = 0;
  while (length < first.length && names.every((name) => name[length] === first[length])) length++;
  const rests = names.map((name) => name.slice(length).trimStart());
  const endsWord = names.every((name) => !ONE_SCRIPT.test(name.slice(length - 1, length + 1)));
  const areNames = rests.every((rest) => rest.length >= SHORTEST_NAME && STARTS_NAME.test(rest));
  return length >= SHORTEST_NAME && endsWord && areNames ? rests : [...names];
}

/** Names `some` of the amendments of a notice: 東京店 for an edition, 会員規約 for all its editions, and "" for all the amendments. */
export const nameOfEditions = (some: readonly Amendment[], all: readonly Amendment[]): string =>
  some.length === all.length ? "" : nameOfVersions(newSides(some), newSides(all));

/** Names `some` of `all` the versions by what tells them from the rest. */
export function nameOfVersions(some: readonly Version[], all: readonly Version[], isHeading: boolean = false): string {
  const titles = titlesAmong(all);
  const documents = groupsOf(titles, ({ stem }) => stem);
  const stems = documents.map((editions) => item(editions, 0).stem);
  const bare = stems.map((stem) => withoutQualifiers(stem));
  const names = withoutBrand(new Set(bare).size === bare.length ? bare : stems);
  // A heading is read without the page before it, so it also says which document is meant.
  const isEditionEnough = !isHeading && documents.filter((editions) => editions.some(editionIn)).length === 1;
  const isNamed = (title: Title): boolean => some.includes(item(all, titles.indexOf(title)));
  return documents
    .flatMap((editions, at) => {
      const [name, named] = [item(names, at), editions.filter(isNamed)];
      if (named.length === editions.length) return name;
      // An edition whose title has no qualifier can only go by its title.
      const [plain, qualified] = [named.filter((one) => !editionIn(one)), named.map(editionIn).filter(Boolean)];
      const listed = qualified.length && (isEditionEnough ? qualified.join("、") : `${name}［${qualified.join("、")}］`);
      return [...plain.map(({ whole }) => whole), ...(listed ? [listed] : [])];
    })
    .join("、");
}

/** Gives each document's title once, with its editions where one would stand: 会員規約［東京店、大阪店］（個人）. */
export function documentTitles(versions: readonly Version[]): string[] {
  return groupsOf(titlesAmong(versions), (title) => (editionIn(title) ? title.stem : title)).map((editions) => {
    const { whole, own } = item(editions, 0);
    const [first, ...rest] = own;
    if (!first || editions.length === 1) return whole;
    const title = withoutQualifiers(whole, rest);
    return title.slice(0, first.start + 1) + editions.map(editionIn).join("、") + title.slice(first.end - 1);
  });
}

/** What tells each version from the other editions of its document. If two qualifiers are the same, the editions' own names are used. */
export function shortEditionNames(versions: readonly Version[]): string[] {
  const wholes = versions.map(nameOfVersion);
  const labels = versions.map((one, at) => one.edition && (editionIn(titleAmong(one, item(wholes, at), wholes)) || one.edition));
  return new Set(labels).size === labels.length ? labels : versions.map(({ edition }) => edition);
}

/** For a review: 個人向け、法人向け */
export const editionNames = (versions: readonly Version[]): string => shortEditionNames(versions).join("、");

/** For a review: 利用規約［個人向け、法人向け］、会則 */
export function titlesOf(versions: readonly Version[]): string {
  const wholes = versions.map(nameOfVersion);
  const stemOf = (version: Version): string =>
    version.edition ? titleAmong(version, nameOfVersion(version), wholes).stem : nameOfVersion(version);
  return groupsOf(versions, (version) => `${version.document} ${stemOf(version)}`)
    .map((some) => stemOf(item(some, 0)) + (editionNames(some) && `［${editionNames(some)}］`))
    .join("、");
}

export const newSides = (amendments: readonly Amendment[]): Version[] => amendments.map((amendment) => amendment.new);
