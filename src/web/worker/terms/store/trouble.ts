// Why the files could not be read or saved, in words that say what to do.

import { describeError } from "../../errors.ts";

/** Each of these stops a save until the user chooses to go on. */
export type Obstacle = "locked" | "overwritten";

export interface Trouble {
  readonly kind: Obstacle | "conflict" | "other";
  readonly text: string;
}

const WORDS = {
  locked: "ほかの人かプログラムが、このフォルダーに書き込んでいます。終わるのを待って、もう一度お試しください。",
  overwritten: "前回の保存が途中で止まったままになっており、その後、同じファイルがこの画面の外で書き換えられています。",
  conflict: "保存できずにいる間に、同じところがこの画面の外で変更されたため、両方を合わせることができません。",
} as const;

export class Blocked extends Error {
  readonly kind: keyof typeof WORDS;

  constructor(kind: keyof typeof WORDS) {
    super(WORDS[kind]);
    this.kind = kind;
  }
}

const NOT_ALLOWED = "ブラウザーが、フォルダーの使用を許可していません。もう一度試して、確認が出たら許可してください。";
const BY_EXCEPTION: Readonly<Record<string, string>> = {
  NotAllowedError: NOT_ALLOWED,
  SecurityError: NOT_ALLOWED,
  QuotaExceededError: "ディスクの空きがありません。空きを作ってから、もう一度お試しください。",
  NotFoundError: "フォルダーが見つかりません。移動や名前の変更をしていないか、ネットワークにつながっているかを確かめてください。",
};
const IN_USE =
  "フォルダーのファイルを使えません。ほかのアプリで開いていないか、読み取り専用になっていないか、ディスクに空きがあるかを確かめてください。";

export function troubleOf(error: unknown): Trouble {
  if (error instanceof Blocked) return { kind: error.kind, text: error.message };
  return { kind: "other", text: error instanceof DOMException ? (BY_EXCEPTION[error.name] ?? IN_USE) : describeError(error) };
}
