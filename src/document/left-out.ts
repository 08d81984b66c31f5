// Each part of an input is text, presentation, or left out. A left-out part is not printed in the table, but it is
// kept and compared, so that the author is told when it differs.

export const LEFT_OUT_KINDS = {
  margin: ["A header or a footer", "ヘッダー・フッター"],
  hidden: ["Hidden or covered text", "非表示の文字・覆われた文字"],
  comment: ["A comment or an annotation", "コメント・注釈"],
  drawing: ["A drawing or a mark", "図形・印"],
  position: ["The position of some text", "文字の位置"],
  unknown: ["Something that cannot be read as text", "文字として読み取れない部分"],
} as const;

export interface LeftOut {
  readonly kind: keyof typeof LEFT_OUT_KINDS;
  /** Its text, or "" if it has none. */
  readonly words: string;
  /** A hash that tells it from another part with the same words. Saving the file again must not change it. */
  readonly digest?: string;
  /** The index of the block that it stands in or after. It is compared with what stands at that block's counterpart. */
  readonly block?: number;
  /** For messages only, since pages and lines shift. */
  readonly page?: number;
  readonly line?: number;
}
