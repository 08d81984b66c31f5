// `diff --explain` in words: for each block, the evidence that decided its outline, its partner and its marks.

import { findClause } from "../citation/address.ts";
import { type Comparison, type Entry, isChanged, runsOf, SIDES, type Which } from "../compare/comparison.ts";
import { type Explanation, explain, type Weighed } from "../compare/explain.ts";
import type { MarkRule } from "../compare/mark/drafting.ts";
import type { PairEvidence } from "../compare/pair/cost.ts";
import { type Block, item, lineage, placeOf } from "../document/document.ts";
import { type Language, type Message, refuse, say } from "../document/message.ts";
import type { Range } from "../japanese/range.ts";
import { COST, type EvidenceName } from "../read/outline/costs.ts";

const OUTLINE: Readonly<Record<EvidenceName, Message>> = {
  skip: say("its number skips ahead", "番号が飛ぶ"),
  repeat: say("its number repeats or goes back", "番号が重なるか戻る"),
  openLate: say("its series would not start at 1", "番号が1から始まらない"),
  restart: say("its series starts again", "番号が1に戻る"),
  secondParagraph: say("it follows an unnumbered first paragraph", "番号のない第1項に続く"),
  afterItems: say("the items before it are numbered like it", "直前の号と番号の形が同じ"),
  familyIsOpen: say("a series of its kind is already open", "同じ形の番号が続いている途中"),
  leavesFamily: say("it leaves a series of its kind", "同じ形の番号の並びから外れる"),
  looseBullets: say("the item above does not announce a list", "直前の項目が箇条書きを予告していない"),
  againstSource: say("the source nests its lists otherwise", "ファイルの箇条書きの階層と異なる"),
  beside: say("it stands beside a series of another kind", "別の形の番号と同じ階層に並ぶ"),
  underItself: say("it is directly under a number of its own kind", "同じ形の番号の直下に入る"),
  announced: say("it is under a number of its own kind, which announces a list", "列挙を予告する同じ形の番号の直下に入る"),
  againstOrder: say("the two kinds of number were nested the other way before", "番号の上下関係がほかの箇所と逆"),
  againstIndent: say("its indent says otherwise", "字下げと合わない"),
  otherLetter: say("its letter is read as a look-alike", "似た別の文字として読む"),
  annexWithin: say("an annex interrupts a clause", "条の途中に別表が入る"),
  outsideChapters: say("it is outside the chapters", "どの章にも属さない"),
  paragraphElsewhere: say("its indent suggests another parent", "字下げからは別の位置に見える"),
  inferredHeading: say("only its style makes it a heading", "体裁だけから見出しと見る"),
  caption: say("it is taken for the caption of the next line", "次の行の見出しと見る"),
  headingAsText: say("it is set like a heading, but read as text", "見出しの体裁だが本文と見る"),
  unlikePrevious: say("a line that is set alike was read otherwise", "同じ体裁の行と扱いが異なる"),
  looksLikeText: say("its label is read as words", "番号を文の一部と見る"),
  setUnlikeItsFamily: say("its label, which is set unlike the others, is read as words", "体裁の異なる番号を文の一部と見る"),
};

const PAIR: Readonly<Record<keyof PairEvidence, Message>> = {
  words: say("shared words", "共通の文言"),
  name: say("caption", "見出し"),
  role: say("same role", "同じ役割"),
  children: say("what is under it", "配下の条文"),
  number: say("another number", "番号の違い"),
  kind: say("another kind of block", "種類の違い"),
  place: say("place", "位置"),
};

const RULES: Readonly<Record<MarkRule | "final", Message>> = {
  shortest: say("the shortest edits", "最小の差分"),
  slide: say("slid to where it reads whole", "読みやすい位置へ移動"),
  join: say("joined over a few shared characters", "近い下線を連結"),
  slideAgain: say("slid to where it reads whole", "読みやすい位置へ移動"),
  wholeSentences: say("a rewritten sentence is marked whole", "書き直された文は全体に下線"),
  list: say("a list is marked from conjunction to conjunction", "列挙は接続詞から接続詞まで"),
  brackets: say("widened to whole brackets", "括弧の全体に拡大"),
  final: say("as elsewhere in the document, at a break, or as retouched", "ほかの箇所・改行・手直しに合わせて調整"),
};

const WORDS = {
  old: say("old", "変更前"),
  new: say("new", "変更後"),
  outline: say("Outline", "階層"),
  partner: say("Partner", "対応"),
  marks: say("Marks", "下線"),
  under: say("under", "上位"),
  top: say("the document", "文書の直下"),
  against: say("against it", "不利な点"),
  nothing: say("nothing", "なし"),
  nextBest: say("against the next best place", "次点の位置の不利な点"),
  rival: say("next best", "次点"),
  none: say("none: no block saves more than its price", "なし（対応させる利点のある条文がありません）"),
  cut: say(
    "cut from the paragraph before, at a sentence that faces a paragraph of its own",
    "前の段落から文の切れ目で分けた部分",
  ),
  order: say(
    "moved: the pair is worth more than the price of leaving its order",
    "移動（順序が変わる不利より、対応させる利点が大きい）",
  ),
  article: say("moved: it is now in another article", "移動（属する条が変わる）"),
  depth: say("moved: only its indent has changed", "移動（字下げだけが変わる）"),
} as const;

/** Enough characters to know a block by. */
const QUOTED = 24;

function nameOf(blocks: readonly Block[], index: number): string {
  const letters = [...item(blocks, index).text.replace(/\s+/g, " ")];
  return `${placeOf(blocks, index)} ${letters.slice(0, QUOTED).join("")}${letters.length > QUOTED ? "…" : ""}`.trim();
}

function linesOf(comparison: Comparison, { entry, outline, pair, rival, rules }: Explanation, language: Language): string[] {
  const word = (key: keyof typeof WORDS): string => WORDS[key][language];
  const sides = SIDES.flatMap((which) => (entry[which] ? { which, side: entry[which], blocks: comparison[which].blocks } : []));
  const weighed = (names: readonly EvidenceName[]): string =>
    names.map((name) => `${OUTLINE[name][language]} (${COST[name]})`).join(", ") || word("nothing");
  const summed = ({ evidence }: Weighed): string => {
    const terms = Object.entries(evidence).filter(([, value]) => Math.round(value));
    const named = terms.map(
      ([key, value]) => `${PAIR[key as keyof PairEvidence][language]} ${value > 0 ? "+" : ""}${Math.round(value)}`,
    );
    return `${named.join(", ") || word("nothing")} = ${Math.round(terms.reduce((sum, [, value]) => sum + value, 0))}`;
  };
  const marked = (marks: (which: Which) => readonly Range[]): string =>
    sides
      .map(({ which, side }) =>
        runsOf({ ...side, marks: marks(which) })
          .map(({ text, changed }) => (changed ? `《${text}》` : text))
          .join(""),
      )
      .join(" → ")
      .replace(/\s+/g, " ");
  const steps = rules.map(([rule, marks]) => [RULES[rule], marked((which) => marks.map((mark) => mark[which]))] as const);
  const final = marked((which) => entry[which]?.marks ?? []);
  // The cells of a row are marked one by one, so its last step shows only the last cell.
  if (steps.length && final !== steps.at(-1)?.[1] && !entry.new?.block.cells) steps.push([RULES.final, final]);
  return [
    sides.map(({ which, side, blocks }) => `［${word(which)}］${nameOf(blocks, side.index)}`).join("　"),
    ...sides.flatMap(({ which, side, blocks }) => {
      const { own = [], rival: next } = outline[which] ?? {};
      const above = side.block.parent < 0 ? word("top") : nameOf(blocks, side.block.parent);
      const reasons = [`${word("against")}: ${weighed(own)}`, ...(next ? [`${word("nextBest")}: ${weighed(next)}`] : [])];
      return `  ${word("outline")} (${word(which)}): ${side.block.continues ? word("cut") : [`${word("under")} ${above}`, ...reasons].join("; ")}`;
    }),
    `  ${word("partner")}: ${pair ? summed(pair) : word("none")}`,
    ...(entry.move ? [`    ${word(entry.move)}`] : []),
    ...(rival
      ? [
          `    ${word("rival")}: ${entry.old ? nameOf(comparison.new.blocks, rival.b) : nameOf(comparison.old.blocks, rival.a)}: ${summed(rival)}`,
        ]
      : []),
    ...steps.map(([rule, text]) => `  ${word("marks")} (${rule[language]}): ${text}`),
  ];
}

/** Without `clause`, every change is explained. With it, that clause and all under it, by its new number or else its old. */
export function explanationText(comparison: Comparison, clause: string | undefined, strict: boolean, language: Language): string {
  const which = (["new", "old"] as const).find((side) => findClause(comparison[side].blocks, clause ?? "") !== undefined);
  if (clause !== undefined && !which)
    refuse(
      say(`Neither text has a clause "${clause}".`, `条項「${clause}」は、変更前にも変更後にもありません。`),
      say("Give a number such as 第8条第2項, or a caption.", "第8条第2項のような番号か、見出しを指定してください。"),
    );
  const { blocks } = comparison[which ?? "new"];
  const top = findClause(blocks, clause ?? "") ?? -1;
  const isAsked = (entry: Entry): boolean =>
    clause === undefined ? isChanged(entry) : lineage(blocks, entry[which ?? "new"]?.index ?? -1).includes(top);
  const explained = explain(comparison, comparison.entries.filter(isAsked), strict);
  return explained.map((one) => `${linesOf(comparison, one, language).join("\n")}\n`).join("\n");
}
