import { type Block, childrenOf, contentKey, type Document, item } from "../../document/document.ts";
import { isDivision, labelKey } from "../../document/label.ts";
import { BARE_FIGURE } from "../../japanese/amounts.ts";
import { remembered } from "../../japanese/remembered.ts";
import { WEB_ADDRESS } from "../../japanese/words.ts";
import { type Bigrams, bigramsOf } from "./similarity.ts";

export const UNPAIRED = -1;

/** What an amendment changes without making it another clause: figures, and addresses, which all look alike. */
const FIGURES = new RegExp(`${WEB_ADDRESS}|${BARE_FIGURE}`, "g");

/** A key with its figures masked. */
export const wordingOf: (key: string) => string = remembered((key) => key.replace(FIGURES, "0"));

/**
 * Whether a block is an article, or a heading that serves as one. A chapter only groups articles, and a 項 set as a heading is
 * part of one.
 */
export const isArticleLike = ({ kind, label }: Block): boolean =>
  kind === "heading" && !isDivision(label) && label?.family !== "項" && label?.family !== "号";

/** One side of a comparison: its blocks, what has been worked out about them, and their partners on the other side. */
export class Tree {
  readonly blocks: readonly Block[];
  readonly keys: readonly string[];
  #children: readonly (readonly number[])[] | undefined;
  readonly root: number;
  /** The characters in each block and all under it. */
  readonly weights: Int32Array;
  /** For each block, the index after all that is under it. */
  readonly ends: Int32Array;
  /** For each block, the nearest article above it, or -1. */
  readonly articles: Int32Array;
  readonly partners: Int32Array;
  /** 1 for each block that is out of the order which both sides share. */
  readonly displaced: Uint8Array;
  readonly #isArticle: Uint8Array;
  readonly #wordings: (string | undefined)[];
  readonly #figures: (readonly string[] | undefined)[];
  readonly #distinct = new Map<number, ReadonlySet<string>>();
  readonly #bigrams: (Bigrams | undefined)[];
  readonly #numbers: (string | undefined)[];

  constructor(blocks: readonly Block[], keys: readonly string[] = keysOf(blocks)) {
    this.blocks = blocks;
    this.keys = keys;
    this.root = blocks.length;
    this.partners = new Int32Array(blocks.length).fill(UNPAIRED);
    this.displaced = new Uint8Array(blocks.length);
    this.#isArticle = new Uint8Array(blocks.length);
    this.weights = new Int32Array(blocks.length);
    this.ends = new Int32Array(blocks.length);
    this.articles = new Int32Array(blocks.length);
    this.#wordings = new Array(blocks.length);
    this.#figures = new Array(blocks.length);
    this.#bigrams = new Array(blocks.length);
    this.#numbers = new Array(blocks.length);
    for (let at = blocks.length - 1; at >= 0; at--) {
      this.weights[at] = item(this.weights, at) + item(keys, at).length + 1;
      this.ends[at] ||= at + 1;
      const { parent } = item(blocks, at);
      if (parent < 0) continue;
      this.weights[parent] = item(this.weights, parent) + item(this.weights, at);
      this.ends[parent] ||= item(this.ends, at);
    }
    const groups = new Set<number>();
    for (const block of blocks) if (isArticleLike(block)) groups.add(block.parent);
    blocks.forEach((block, at) => {
      this.articles[at] = block.parent < 0 || this.isArticle(block.parent) ? block.parent : item(this.articles, block.parent);
      // A chapter that groups no articles serves as one itself.
      this.#isArticle[at] = Number(isDivision(block.label) ? !groups.has(at) : isArticleLike(block));
    });
  }

  isArticle(index: number): boolean {
    return this.#isArticle[index] === 1;
  }

  /** The root's children are at `root`. */
  get children(): readonly (readonly number[])[] {
    this.#children ??= childrenOf(this.blocks);
    return this.#children;
  }

  block(index: number): Block {
    return this.blocks[index] ?? item(this.blocks, index);
  }

  key(index: number): string {
    return this.keys[index] ?? item(this.keys, index);
  }

  /** The key with its figures masked. A figure is what an amendment changes, so it does not say which clause this is. */
  wording(index: number): string {
    this.#wordings[index] ??= wordingOf(this.key(index));
    return this.#wordings[index];
  }

  figures(index: number): readonly string[] {
    this.#figures[index] ??= this.key(index).match(FIGURES) ?? [];
    return this.#figures[index];
  }

  distinctFigures(index: number): ReadonlySet<string> {
    const figures = this.#distinct.get(index) ?? new Set(this.figures(index));
    this.#distinct.set(index, figures);
    return figures;
  }

  /** The key of its label. */
  number(index: number): string {
    this.#numbers[index] ??= labelKey(this.block(index).label);
    return this.#numbers[index];
  }

  end(index: number): number {
    return this.ends[index] ?? index;
  }

  /** The bigrams of its wording. */
  bigrams(index: number): Bigrams {
    this.#bigrams[index] ??= bigramsOf(this.wording(index));
    return this.#bigrams[index];
  }

  partner(index: number): number {
    return index < 0 ? UNPAIRED : (this.partners[index] ?? UNPAIRED);
  }

  isFree(index: number): boolean {
    return this.partners[index] === UNPAIRED;
  }

  /** A block and all under it. */
  clause(index: number): number[] {
    const all: number[] = [];
    for (let at = index; at < this.end(index); at++) all.push(at);
    return all;
  }
}

const keys = new WeakMap<readonly Block[], readonly string[]>();

/** A document's keys are worked out once, however often it is paired. */
export function keysOf(blocks: readonly Block[]): readonly string[] {
  if (!keys.has(blocks)) keys.set(blocks, blocks.map(contentKey));
  return keys.get(blocks) ?? [];
}

export const treeOf = ({ blocks }: Pick<Document, "blocks">): Tree => new Tree(blocks);

export interface Pairing {
  readonly old: Tree;
  readonly new: Tree;
}

export type IndexPair = readonly [oldIndex: number, newIndex: number];

/** Makes two blocks partners, and frees those that they had. Either may be UNPAIRED, to free the other. */
export function link({ old, new: now }: Pairing, a: number, b: number): void {
  const formerOfA = old.partner(a);
  const formerOfB = now.partner(b);
  if (formerOfA >= 0) now.partners[formerOfA] = UNPAIRED;
  if (formerOfB >= 0) old.partners[formerOfB] = UNPAIRED;
  if (a >= 0) old.partners[a] = b;
  if (b >= 0) now.partners[b] = a;
}
