// How a notice names some of its documents and editions, in as few words as tell them from the rest.

import { type Amendment, nameOfAmendment } from "../../timeline/amendment/amendment.ts";

/** 利用規約［法人向け］ */
export const QUALIFIED = /^(.+?)\s*[［（([]([^［（([]+)[］）)\]]$/;

function partsOf(name: string): readonly [stem: string, qualifier?: string] {
  const [, stem = name, qualifier] = QUALIFIED.exec(name) ?? [];
  return [stem, qualifier];
}

/** Empty for all of them; 法人向け among editions of one title; the title alone for all its editions. */
export function nameOfSome(some: readonly Amendment[], all: readonly Amendment[]): string {
  if (some.length === all.length) return "";
  const nameOfOne = (one: Amendment): string => {
    const title = nameOfAmendment(one, all);
    const [stem, qualifier] = partsOf(title);
    const siblings = all.filter((other) => partsOf(nameOfAmendment(other, all))[0] === stem);
    if (siblings.length > 1 && siblings.every((other) => some.includes(other))) return stem;
    return (siblings.length === all.length && qualifier) || title;
  };
  return [...new Set(some.map(nameOfOne))].join("、");
}
