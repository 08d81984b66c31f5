// Lays out the full terms for the site. Every clause gets an anchor, and every citation with a certain target becomes a link.

import { referencesOf } from "../../citation/references.ts";
import { type Block, isNumbered, lineage, placeOf } from "../../document/document.ts";
import { overlaps } from "../../japanese/range.ts";
import { rememberedFor } from "../../japanese/remembered.ts";
import { type Link, layOutBlocks } from "../document-page.ts";
import { type ContentsEntry, labelled, textOf } from "../page.ts";
import type { Part } from "./site-page.ts";

/** Anything but letters, digits, - and _: the brackets of 別表2(1) */
const PUNCTUATION = /[^\p{L}\p{N}_-]+/gu;
/** The contents list chapters and their articles. Deeper headings would make the contents as long as the text. */
const DEEPEST_LISTED = 4;

interface Anchors {
  /** The anchor stays with the clause from version to version, whatever its number: c12, or the author's own {#id}. */
  readonly anchor: string;
  /** A second anchor, which is the clause's number in this version: 第8条第2項. */
  readonly alias?: string;
}

/** The rows of a table get no anchors. A link reaches them through the clause that holds them. */
function anchorsIn(blocks: readonly Block[]): (Anchors | undefined)[] {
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

const anchorsOf = rememberedFor(anchorsIn);

/** Returns the fragment, such as #c12, of a block or of the nearest clause that holds it. It is empty if there is none. */
export function fragmentOf(blocks: readonly Block[], index: number): string {
  const allAnchors = anchorsOf(blocks);
  const anchor = allAnchors[lineage(blocks, index).findLast((at) => allAnchors[at]) ?? -1]?.anchor;
  return anchor ? `#${anchor}` : "";
}

export const hasFragment = (blocks: readonly Block[], fragment: string): boolean =>
  anchorsOf(blocks).some((anchors) => anchors && `#${anchors.anchor}` === fragment);

/** Links a block's citations of its own document. Doubtful ones get no link, because a wrong link is worse than none. */
function ownLinks(blocks: readonly Block[], index: number): Link[] {
  return referencesOf(blocks)
    .in(index)
    .flatMap(({ start, end, targets, missing, unsure }) => {
      const target = missing || unsure ? undefined : targets.at(-1)?.[0];
      const href = target === undefined ? "" : fragmentOf(blocks, target);
      return href ? { start, end, href } : [];
    });
}

/** `foreignLinks` gives a block's links to other documents. The first title is left out: the page prints it as its heading. */
export function layOutClauses(blocks: readonly Block[], foreignLinks: (index: number) => readonly Link[]): Part[] {
  const allAnchors = anchorsOf(blocks);
  const title = blocks.findIndex(({ kind }) => kind === "title");
  // A run-in article is given an ordinary heading here, so that a screen reader can find it.
  const withoutRunIns = blocks.map((block) => ({ ...block, runIn: undefined }));
  const indices = [...blocks.keys()].filter((index) => index !== title);
  const contents = layOutBlocks(withoutRunIns, indices, 2, (index) => {
    const foreign = foreignLinks(index);
    const own = ownLinks(blocks, index).filter((link) => !foreign.some((other) => overlaps(link, other)));
    return { anchor: allAnchors[index]?.anchor, links: [...foreign, ...own] };
  });
  const entries = contents.flatMap((content): ContentsEntry[] =>
    content.type === "paragraph" && content.anchor && content.level && content.level <= DEEPEST_LISTED
      ? [{ text: textOf(labelled(content)), depth: Math.max(1, content.level - 1), anchor: content.anchor }]
      : [],
  );
  const aliases = new Map(allAnchors.map((anchors) => [anchors?.anchor, anchors?.alias]));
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
  anchorsOf(blocks)[blocks.findIndex(({ kind }) => kind === "title")]?.anchor;
