// What each line may be, judged from the line itself and from the lines that are set like it. The search decides what it is.

import { item } from "../../document/document.ts";
import { BULLET, type Label, type Labelled, rankOf, splitLabel } from "../../document/label.ts";
import { namesDocument } from "../../document/title.ts";
import { PRICE } from "../../japanese/amounts.ts";
import { CLOSE, INSIDE, isBracketed, OPEN } from "../../japanese/brackets.ts";
import { CONJUNCTION } from "../../japanese/conjunctions.ts";
import { DIGIT_CHARS, NUMBER } from "../../japanese/numerals.ts";
import { endsSentence, hasSentence, IN_SENTENCE } from "../../japanese/sentences.ts";
import { BOLD, type Line } from "../line.ts";
import { type Closing, closingLines } from "./closing.ts";
import { AGAINST, type Evidence } from "./costs.ts";

export interface Candidate {
  readonly line: Line;
  readonly label?: Label;
  /** The line without its label. */
  readonly rest: string;
  /** The evidence against reading its label as words of the text. Undefined if the label is sure. */
  readonly asText?: Evidence;
  /** It may head what follows, though the format does not say so. Lines that are set alike have the same style. */
  readonly style?: string;
  /** The line above an article that gives its caption. */
  readonly caption?: Line;
  readonly title?: boolean;
  /** It opens the matter that follows the last clause, and belongs to none. */
  readonly closes?: Closing;
}

/** （目的）第三条, or （目的）第3条　本会は… */
const CAPTION_FIRST = new RegExp(`^(${OPEN}${INSIDE}{1,60}${CLOSE})\\s*(第.*)$`, "s");
/** A comma that ends a line which goes on: 次に掲げる者は、 */
const ENDS_IN_COMMA = /[、，]$/;
const LONGEST_CAPTION = 60;

export function isCaption(text: string): boolean {
  return text.length <= LONGEST_CAPTION && !hasSentence(text) && !ENDS_IN_COMMA.test(text);
}

function labelOf(line: Line): Labelled | undefined {
  if (line.cells || line.contents || line.literal) return line.bullet && { label: BULLET, rest: line.text };
  const captionFirst = CAPTION_FIRST.exec(line.text);
  const captioned = !captionFirst || splitLabel(item(captionFirst, 1)) ? undefined : splitLabel(item(captionFirst, 2));
  if (captioned?.label.family === "条") return { label: captioned.label, rest: captionFirst?.[1] + captioned.rest };
  const found = splitLabel(line.text);
  // A list item that starts with 第3条 or 別表 cites it.
  if (line.bullet && (!found || rankOf(found.label) >= 0)) return { label: BULLET, rest: line.text };
  return found;
}

/** In an old-fashioned list every item opens with 一、, which counts nothing. */
const ONE = "一、";

function labelsOf(lines: readonly Line[]): (Labelled | undefined)[] {
  const labels = lines.map(labelOf);
  const isOne = (at: number): boolean => labels[at]?.label.text === ONE;
  return labels.map((found, at) =>
    found && isOne(at) && (isOne(at - 1) || isOne(at + 1)) ? { ...found, label: { ...BULLET, text: ONE } } : found,
  );
}

/** The headings of a first section, which a file without a title may begin with. */
const OPENING_SECTION = /^(?:はじめに|始めに|前\s*文|序\s*文?|概\s*要|目\s*的)$/;

function isTitle(line: Line, lines: readonly Line[]): boolean {
  if (OPENING_SECTION.test(line.text)) return false;
  if (line.cells || line.bullet || line.digest || lines.length === 1) return line.heading === 1;
  return (
    line.heading === 1 ||
    (isCaption(line.text) &&
      !isBracketed(line.text) &&
      !line.contents &&
      (line.heading === undefined || lines.every((other) => other === line || (other.heading ?? 7) > (line.heading ?? 0))))
  );
}

/** How many lines from the top a title may stand, below a document number or a date. */
const TITLE_WITHIN = 4;

function titleLine(lines: readonly Line[], labels: readonly (Labelled | undefined)[]): number {
  const firstLabel = labels.findIndex((found) => found && found.label.family !== "bullet");
  const front = lines.slice(0, firstLabel < 0 ? undefined : firstLabel);
  const sharesRole = (line: Line): boolean => !!line.role && lines.some((other) => other !== line && other.role === line.role);
  const near = [...front.slice(0, TITLE_WITHIN).keys()].filter(
    (at) => !labels[at] && isTitle(item(lines, at), lines) && !sharesRole(item(lines, at)),
  );
  const names = (at: number): boolean => namesDocument(item(lines, at).text);
  return (
    // A foreword, or a site's name and menu, may stand above it.
    [...front.keys()].find((at) => item(lines, at).heading === 1 && names(at) && !labels[at]) ??
    near.find((at) => item(lines, at).heading === 1) ??
    near.find(names) ??
    near.find((at) => item(lines, at).role) ??
    (near[0] === 0 ? 0 : -1)
  );
}

/** How a label is set: as a heading, or with what parting it from its text. */
function gapOf(line: Line, { label, rest }: Labelled): string {
  const next = line.text.charAt(label.text.length);
  return line.heading || rest === "" || "(（【".includes(rest.charAt(0)) ? "heads" : next.trim() ? "solid" : next;
}

/** For each line, whether its label is set as many of its family are. */
function usuallySet(lines: readonly Line[], labels: readonly (Labelled | undefined)[]): boolean[] {
  const families = new Map<string, { all: number; readonly gaps: Map<string, number> }>();
  const gaps = labels.map((found, at) => {
    if (!found) return "";
    const gap = gapOf(item(lines, at), found);
    const family = families.get(found.label.family) ?? { all: 0, gaps: new Map() };
    if (family.all++ === 0) families.set(found.label.family, family);
    family.gaps.set(gap, (family.gaps.get(gap) ?? 0) + 1);
    return gap;
  });
  return gaps.map((gap, at) => {
    const family = families.get(labels[at]?.label.family ?? "");
    return !!family && (family.gaps.get(gap) ?? 0) * 3 > family.all;
  });
}

/** Particles that follow a citation in a sentence, and never start a provision: 第一条| は、… */
const OPENS_WITH_PARTICLE = new RegExp(
  `^(?:[はがもとにをでへや][、，]|の(?:うち|ほか|とおり)|(?:から|まで)[、，第]|${CONJUNCTION}\\s?[第前次])`,
);

/** `above` is the line before, if it is prose that has not ended. */
function evidenceAsText(line: Line, { label, rest }: Labelled, isUsual: boolean, above: Line | undefined): Evidence | undefined {
  if (line.heading || label.family === "bullet") return undefined;
  // 3.2棄権 may as well be a decimal and its unit.
  if (label.family === "1.1" && rest !== "" && line.text === label.text + rest) return AGAINST.looksLikeText;
  if (OPENS_WITH_PARTICLE.test(rest)) return AGAINST.looksLikeText;
  const named = label.family === "項" || label.family === "号" || label.family === "annex";
  if (named && (above || (label.family !== "annex" && !isUsual))) return AGAINST.looksLikeText;
  if (isUsual) return undefined;
  return above ||
    (rankOf(label) > 0 && hasSentence(rest) && !isBracketed(rest) && !/^\s/.test(line.text.slice(label.text.length)))
    ? AGAINST.setUnlikeItsFamily
    : undefined;
}

/** A parenthesis on a line of its own that is a note or a blank, and heads nothing: （注）, （単位：円）, （令和二年改定）, （理由：　）. */
const ASIDE = new RegExp(`^.(?:注|※|単位|税[込抜別]|以下|削\\s*除|略|元号|.{0,3}(?:${NUMBER}|元)[年/.])|[\\s:：].$`);
/** <退会について> */
const ANGLED = /^[<＜〈《][^<>＜＞〈〉《》]+[>＞〉》]$/;
const HOLDS_PRICE = new RegExp(PRICE);
/** The signs that are set before headings. */
const HEADING_SIGN = /^[■◆●◇]$/;
/** The title of a form: 利用申込書, 退 会 届. */
const FORM_TITLE = new RegExp(`^[^、，:：${DIGIT_CHARS}]{1,30}[書届願票簿証]$`);
const LONGEST_HEADING = 40;
/** A form says 記, or whom it is addressed to, within this many lines of its title. */
const FORM_WITHIN = 10;
const OF_FORM = /^記$|(?:殿|御中|様)$/;

/** A sentence, an item or a row: what a heading stands above. */
const isBody = ({ text, cells, bullet }: Line): boolean => !isCaption(text) || !!cells || !!bullet || !!splitLabel(text);

function styleOf(lines: readonly Line[], at: number, found: Labelled | undefined): string | undefined {
  const line = item(lines, at);
  const text = found?.rest ?? line.text;
  if (text.length > LONGEST_HEADING || line.cells || line.heading || line.contents || line.digest || line.bullet)
    return undefined;
  // The last line of a document or a section heads nothing.
  if (!isCaption(text) || at + 1 === lines.length || lines[at + 1]?.ends) return undefined;
  if (line.role && !found) return line.role;
  if (lines[at + 1]?.heading) return undefined;
  if (found)
    return HEADING_SIGN.test(found.label.text) &&
      !lines[at + 1]?.text.startsWith(found.label.text) &&
      !/^[□○]/.test(lines[at + 1]?.text ?? "") &&
      lines[at + 1]?.text.includes("。")
      ? found.label.text
      : undefined;
  if (isBracketed(text) || ANGLED.test(text)) return ASIDE.test(text) ? undefined : text.charAt(0).normalize("NFKC");
  if (FORM_TITLE.test(text) && lines.slice(at + 1, at + FORM_WITHIN).some((below) => OF_FORM.test(below.text))) return FORM;
  // A bold price heads nothing, nor does a bold line that another follows.
  return line.standsOut && !lines[at + 1]?.standsOut && isBody(item(lines, at + 1)) && !HOLDS_PRICE.test(text) ? BOLD : undefined;
}

/** The line above an article of some law that a commentary quotes: 【参考】民法, 労働基準法（抄）. */
const QUOTES_LAW = new RegExp(
  `^${IN_SENTENCE}{0,30}(?:法律?|施行[令規]則?)\\s*(?:${OPEN}${IN_SENTENCE}*${CLOSE})?[】〕＞]?$|^.?参\\s*考.?$`,
);

/** The style of a form's title. Unlike other styles, it needs no second line that is set alike. */
export const FORM = "form";

/** On the page of a PDF, bold type is all that shows a heading. */
const isSetAsHeading = ({ heading, page, standsOut }: Line): boolean => !!heading || (!!page && !!standsOut);

export function candidatesOf(lines: readonly Line[]): Candidate[] {
  const labels = labelsOf(lines);
  const title = titleLine(lines, labels);
  const usual = usuallySet(lines, labels);
  const closing = closingLines(lines, labels);
  const isArticleCaption = (at: number): boolean => {
    const line = lines[at];
    const next = labels[at + 1];
    if (!line || labels[at] || at === title || next?.label.family !== "条" || line.cells || line.contents) return false;
    // An article that is set off from the line above, with words after its number, has its caption there.
    const isSetOff = line.endsPassage || (isSetAsHeading(item(lines, at + 1)) && !isSetAsHeading(line));
    if (isSetOff && next.rest !== "" && isCaption(next.rest)) return false;
    return !isBracketed(next.rest) && isBracketed(line.text) && isCaption(line.text) && !endsSentence(line.text);
  };
  const captions = lines.map((_, at) => isArticleCaption(at));
  const styles = lines.map((_, at) => (at === title || captions[at] ? undefined : styleOf(lines, at, labels[at])));
  // Lines are compared for their style only within one article, chapter or annex.
  let section = 0;
  const groups = styles.map((style, at) => {
    section += Number(rankOf(labels[at]?.label) >= 0);
    return style && `${section} ${style}`;
  });
  const alike = new Map<string | undefined, number>();
  for (const group of groups) if (group) alike.set(group, (alike.get(group) ?? 0) + 1);

  const candidates = lines.map((line, at): Candidate | undefined => {
    if (captions[at]) return undefined;
    const found = labels[at];
    const above = lines[at - 1];
    const style = styles[at];
    const caption = captions[at - 1] ? above : undefined;
    const unfinished =
      found &&
      above &&
      at - 1 !== title &&
      !above.cells &&
      !above.heading &&
      above.text.length > LONGEST_HEADING / 2 &&
      !above.text.endsWith("。") &&
      !endsSentence(above.text);
    return {
      line,
      label: found?.label,
      rest: found?.rest ?? line.text,
      asText:
        found?.label.family === "条" &&
        !line.heading &&
        QUOTES_LAW.test(lines[at - (caption ? 2 : 1)]?.text ?? "") &&
        at - (caption ? 2 : 1) !== title
          ? AGAINST.looksLikeText
          : !found
            ? 0
            : caption
              ? undefined
              : evidenceAsText(line, found, !!usual[at], unfinished ? above : undefined),
      closes: closing.get(at),
      style: style === FORM || (style && style === line.role) || (alike.get(groups[at]) ?? 0) > 1 ? style : undefined,
      caption,
      title: at === title,
    };
  });
  return candidates.filter((candidate) => candidate !== undefined);
}
