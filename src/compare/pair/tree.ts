import { type Block, childrenOf, contentKey, type Document, item } from "../../document/document.ts";
import { type Bigrams, bigramsOf } from "./similarity.ts";

export const UNPAIRED = -1;

/** One side of a comparison: its blocks, what has been worked out about them, and their partners on the other side. */
export class Tree {
  readonly blocks: readonly Block[];
  readonly keys: readonly string[];
  /** The root's children are at `root`. */
  readonly children: readonly (readonly number[])[];
  readonly root: number;
  /** The characters in each block and all under it. */
  readonly weights: Float64Array;
  readonly partners: Int32Array;
  readonly #bigrams: (Bigrams | undefined)[] = [];

  constructor(blocks: readonly Block[], keys: readonly string[] = keysOf(blocks)) {
    this.blocks = blocks;
    this.keys = keys;
    this.children = childrenOf(blocks);
    this.root = blocks.length;
    this.partners = new Int32Array(blocks.length).fill(UNPAIRED);
    this.weights = new Float64Array(blocks.length);
    for (let at = blocks.length - 1; at >= 0; at--) {
      this.weights[at] = item(this.weights, at) + item(keys, at).length + 1;
      const { parent } = item(blocks, at);
      if (parent >= 0) this.weights[parent] = item(this.weights, parent) + item(this.weights, at);
    }
  }

  block(index: number): Block {
    return item(this.blocks, index);
  }

  key(index: number): string {
    return item(this.keys, index);
  }

  partner(index: number): number {
    return this.partners[index] ?? UNPAIRED;
  }

  isFree(index: number): boolean {
    return this.partners[index] === UNPAIRED;
  }

  free(): number[] {
    const free: number[] = [];
    for (let index = 0; index < this.blocks.length; index++) if (this.isFree(index)) free.push(index);
    return free;
  }

  bigrams(index: number): Bigrams {
    this.#bigrams[index] ??= bigramsOf(this.key(index));
    return this.#bigrams[index];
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

export function link(pairing: Pairing, oldIndex: number, newIndex: number): void {
  pairing.old.partners[oldIndex] = newIndex;
  pairing.new.partners[newIndex] = oldIndex;
}
