// How a notice names some of its documents and editions, in as few words as tell them from the rest.

import { type Amendment, nameOfVersion } from "../../records/revision/amendment.ts";

/** 利用規約［法人向け］ */
const QUALIFIED = /^(.+?)\s*[［（([]([^［（([]+)[］）)\]]$/;

const partsOf = ({ new: version }: Amendment): readonly [stem: string, qualifier?: string] => {
  const [, stem = nameOfVersion(version), qualifier] = QUALIFIED.exec(nameOfVersion(version)) ?? [];
  return [stem, qualifier];
};

/** Empty for all of them; 法人向け among editions of one title; the title alone for all its editions. */
export function nameOfSome(some: readonly Amendment[], all: readonly Amendment[]): string {
  if (some.length === all.length) return "";
  const nameOfOne = (one: Amendment): string => {
    const [stem, qualifier] = partsOf(one);
    const title = nameOfVersion(one.new);
    const siblings = all.filter((other) => partsOf(other)[0] === stem);
    if (siblings.length > 1 && siblings.every((other) => some.includes(other))) return stem;
    if (all.some((other) => other !== one && nameOfVersion(other.new) === title))
      return `${title}（${one.new.edition || one.new.document}）`;
    return (siblings.length === all.length && qualifier) || title;
  };
  return [...new Set(some.map(nameOfOne))].join("、");
}
