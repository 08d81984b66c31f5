// What holds of every table that a drafter would send, as far as a program can tell. A broken law is a place to look.
// A table that keeps them all may still be wrong, so tables must also be read.
import { selectAll, selectOne } from "css-select";
import { DomUtils, parseDocument } from "htmlparser2";

const SIDES = ["old", "new"];
/** A shorter line may stand in several places by chance. */
const DISTINCTIVE_LINE = 16;
const DISTINCTIVE_SENTENCE = 20;
/** A pair of longer texts that keeps less than this share has only chance in common. */
const STRANGERS = { length: 30, kept: 0.15 };
/** This many islands of one or two kana between underlines make a passage hard to read. */
const MOST_ISLANDS = 3;
const MOST_UNMARKED_ROWS = 8;
/** （新設）, （削除）, （第8条へ移動） */
const MARKER = /^（(?:新設|削除|削る|.+(?:へ|から)移動)）$/;
/** **, <span>, {: .note}, ## , ](address), &amp;, | --- |, or a bullet with nothing after it */
const MARKUP = /\*\*|<\/?[a-z][a-z\d]*(?:\s[^<>]*)?>|\{[:#%{]|^\s*#{2,6}\s|\]\([^()\s]*[./#:]|&[a-z]+;|\|\s*:?---|^\s*[*-]\s*$/;

const lettersOf = (text) => text.normalize("NFKC").replace(/[^\p{L}\p{N}]/gu, "");
const joined = (runs) => runs.map(({ text }) => text).join("");
const opening = (text) => text.replace(/\s+/g, " ").slice(0, 30);
const sidesOf = (entries, which) => entries.flatMap((entry) => entry[which] ?? []).sort((a, b) => a.index - b.index);
const pairsOf = (entries) => entries.filter((entry) => entry.old && entry.new);

function rowsOf(html) {
  return selectAll("table.table > tbody > tr", parseDocument(html)).map((row) => ({
    ...Object.fromEntries(SIDES.map((which) => [which, selectAll(`td.${which} :is(p, tr)`, row).map(DomUtils.textContent)])),
    isMarked: selectOne("ins, del", row) !== null,
    isRuled: row.attribs.class.split(" ").includes("opens"),
  }));
}

/** Each sentence of one side, whether it is underlined, and how many unmarked sentences come before it. */
function sentencesOf(entries, which) {
  let unmarked = 0;
  return sidesOf(entries, which).flatMap(({ runs }) => {
    const flags = runs.flatMap(({ text, changed }) => Array(text.length).fill(changed));
    return Array.from(joined(runs).matchAll(/[^。]+。?/g), ({ 0: text, index }) => {
      const marked = flags.slice(index, index + text.length).filter(Boolean).length;
      const key = lettersOf(index ? text : text.replace(/^\S{1,8}\s/, ""));
      unmarked += Number(marked === 0 && key.length >= DISTINCTIVE_SENTENCE / 2);
      return { text, key, isUnderlined: marked >= 0.9 * text.length, unmarked };
    });
  });
}

const LAWS = {
  /** Each column, read downward, follows its own document. */
  excerpt: ({ entries, rows }) =>
    SIDES.flatMap((which) => {
      const whole = lettersOf(
        sidesOf(entries, which)
          .map(({ runs }) => joined(runs))
          .join(""),
      );
      let reached = -1;
      return rows
        .flatMap((row) => row[which])
        .filter((line) => {
          const [key, at] = [lettersOf(line), whole.indexOf(lettersOf(line))];
          if (key.length < DISTINCTIVE_LINE || at < 0 || whole.includes(key, at + 1)) return false;
          const goesBack = at < reached;
          reached = at;
          return goesBack;
        });
    }),

  /** A sentence that stays where it was, word for word, is not underlined on both sides. */
  survivor: ({ entries }) => {
    const [olds, news] = SIDES.map((which) => sentencesOf(entries, which));
    const only = (sentences, key) => [sentences.filter((other) => other.key === key)].find(({ length }) => length === 1)?.[0];
    return olds
      .filter(({ key, isUnderlined }) => isUnderlined && key.length >= DISTINCTIVE_SENTENCE && only(olds, key))
      .filter(({ key, unmarked }) => only(news, key)?.isUnderlined && Math.abs(only(news, key).unmarked - unmarked) <= 1)
      .map(({ text }) => text);
  },

  /** Nothing is said to move that passes no other text. */
  stayer: ({ entries, rows }) => {
    const pairs = pairsOf(entries);
    const passes = (a) => pairs.some((b) => a.old.index < b.old.index !== a.new.index < b.new.index);
    const markers = rows.flatMap((row) => row.new).filter((line) => line.endsWith("へ移動）"));
    return markers.length > pairs.filter((entry) => entry.kinds.includes("moved") && passes(entry)).length ? markers : [];
  },

  /** Texts that face each other under another number, or in another place, share more than chance and addresses. */
  stranger: ({ entries }) => {
    const size = (runs) => lettersOf(joined(runs).replace(/https?:[!-~]+/g, "")).length;
    return pairsOf(entries)
      .filter(({ kinds }) => kinds.includes("moved") || kinds.includes("renumbered"))
      .filter(({ old, new: now }) => {
        const shorter = Math.min(size(old.runs), size(now.runs));
        return shorter >= STRANGERS.length && size(old.runs.filter(({ changed }) => !changed)) < STRANGERS.kept * shorter;
      })
      .map((entry) => joined(entry.new.runs));
  },

  /** A rewritten passage is underlined whole, and not in shreds around its particles. */
  shreds: ({ entries }) =>
    pairsOf(entries)
      .flatMap((entry) => SIDES.map((which) => entry[which].runs))
      .filter(
        (runs) =>
          runs.slice(1, -1).filter(({ text, changed }) => !changed && /^[ぁ-ん、，]{1,2}$/.test(text)).length > MOST_ISLANDS,
      )
      .map(joined),

  /** No markup reaches the reader. */
  residue: ({ rows }) => rows.flatMap((row) => [...row.old, ...row.new]).filter((line) => MARKUP.test(line)),

  /** What did not change is folded. */
  padding: ({ rows }) =>
    rows
      .filter(
        (_, at) => at >= MOST_UNMARKED_ROWS && rows.slice(at - MOST_UNMARKED_ROWS, at + 1).every(({ isMarked }) => !isMarked),
      )
      .map((row) => row.new.join("")),

  /** A cell holds text or a marker, never both, and no ruled row faces an empty cell. */
  marker: ({ rows }) =>
    rows
      .filter((row) =>
        SIDES.some((which) => (row[which].length ? row[which].length > 1 && MARKER.test(row[which][0]) : row.isRuled)),
      )
      .map((row) => [...row.old, ...row.new].join("")),
};

export const LAW_NAMES = Object.keys(LAWS);

/** Compares two `{ name, content }` files with the library, and gives `{ law, text }` for each place that breaks a law. */
export async function brokenLaws({ compare, table }, old, now) {
  const { entries, verdict } = await compare(old, now, { all: true });
  return verdict === "changed" ? brokenIn(entries, await table(old, now, "html")) : [];
}

export function brokenIn(entries, html) {
  const subject = { entries, rows: rowsOf(html) };
  return Object.entries(LAWS).flatMap(([law, faultsIn]) => faultsIn(subject).map((text) => ({ law, text: opening(text) })));
}
