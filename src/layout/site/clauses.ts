// The full terms for the site: every clause has an address, and every citation that is sure of its clause is a link.

import { referencesOf } from "../../citation/references.ts";
import { type Block, isNumbered, lineage, placeOf } from "../../document/document.ts";
import { overlaps } from "../../japanese/range.ts";
import { type Link, layOutBlocks } from "../document-page.ts";
import { type ContentsEntry, labelled, textOf } from "../page.ts";
import type { Part } from "./site-page.ts";

/** Anything but letters, digits, - and _: the brackets of 別表2(1) */
const PUNCTUATION = /[^\p{L}\p{N}_-]+/gu;
/** Chapters and their articles; deeper headings would make the contents as long as the text. */
const DEEPEST_LISTED = 4;

interface Address {
  /** Follows the clause from version to version, whatever its number: c12, or the author's own {#id}. */
  readonly anchor: string;
  /** Its number in this version: 第8条第2項. */
  readonly alias?: string;
}

/** A table's rows have none: they are reached by the clause that holds them. */
function addressesIn(blocks: readonly Block[]): (Address | undefined)[] {
  const taken = new Set<string>();
  const claim = (wanted: string): string => {
    const name = wanted.normalize("NFKC").replace(PUNCTUATION, " ").trim().replaceAll(" ", "-") || "c";
    let free = name;
    for (let count = 2; taken.has(free); count++) free = `${name}_${count}`;
    taken.add(free);
    return free;
  };
  const anchors = blocks.map(({ id, cells }) => (id && !cells ? claim(id.replace("@", "c")) : undefined));
  return blocks.map((block, index) => {
    const anchor = anchors[index];
    return anchor ? { anchor, alias: isNumbered(block) ? claim(placeOf(blocks, index)) : undefined } : undefined;
  });
}

const known = new WeakMap<readonly Block[], readonly (Address | undefined)[]>();

function addressesOf(blocks: readonly Block[]): readonly (Address | undefined)[] {
  if (!known.has(blocks)) known.set(blocks, addressesIn(blocks));
  return known.get(blocks) ?? [];
}

/** #c12, for a block or the nearest clause that holds it; empty if there is none. */
export function fragmentOf(blocks: readonly Block[], index: number): string {
  const addresses = addressesOf(blocks);
  const anchor = addresses[lineage(blocks, index).findLast((at) => addresses[at]) ?? -1]?.anchor;
  return anchor ? `#${anchor}` : "";
}

export const hasFragment = (blocks: readonly Block[], fragment: string): boolean =>
  addressesOf(blocks).some((address) => address && `#${address.anchor}` === fragment);

/** A link to the wrong clause is worse than none. */
function ownLinks(blocks: readonly Block[], index: number): Link[] {
  return referencesOf(blocks)
    .in(index)
    .flatMap(({ start, end, targets, missing, unsure }) => {
      const target = missing || unsure ? undefined : targets.at(-1)?.[0];
      const href = target === undefined ? "" : fragmentOf(blocks, target);
      return href ? { start, end, href } : [];
    });
}

/** `elsewhere` gives a block's links to other documents. The first title is left to the page, which has it as its heading. */
export function layOutClauses(blocks: readonly Block[], elsewhere: (index: number) => readonly Link[]): Part[] {
  const addresses = addressesOf(blocks);
  const title = blocks.findIndex(({ kind }) => kind === "title");
  // An article whose number opens its first paragraph becomes a heading like any other, to be found by a screen reader.
  const headed = blocks.map((block) => ({ ...block, runIn: undefined }));
  const indices = [...blocks.keys()].filter((index) => index !== title);
  const contents = layOutBlocks(headed, indices, 2, (index) => {
    const foreign = elsewhere(index);
    const own = ownLinks(blocks, index).filter((link) => !foreign.some((other) => overlaps(link, other)));
    return { anchor: addresses[index]?.anchor, links: [...foreign, ...own] };
  });
  const entries = contents.flatMap((content): ContentsEntry[] =>
    content.type === "paragraph" && content.anchor && content.level && content.level <= DEEPEST_LISTED
      ? [{ text: textOf(labelled(content)), depth: Math.max(1, content.level - 1), anchor: content.anchor }]
      : [],
  );
  const aliases = new Map(addresses.map((address) => [address?.anchor, address?.alias]));
  return [
    ...(entries.length ? [{ type: "contents", title: "目次", entries } as const] : []),
    ...contents.flatMap((content): Part[] => {
      const anchor = content.type === "paragraph" && aliases.get(content.anchor);
      return anchor ? [{ type: "alias", anchor }, content] : [content];
    }),
  ];
}

/** The anchor that the page's heading takes over from the title. */
export const titleAnchor = (blocks: readonly Block[]): string | undefined =>
  addressesOf(blocks)[blocks.findIndex(({ kind }) => kind === "title")]?.anchor;
