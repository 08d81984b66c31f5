// Reads a web page as it is parsed: its main content, with the numbers and words that a browser would add.

import { Parser } from "htmlparser2";
import type { Range } from "../../japanese/range.ts";
import { linkText, scriptText } from "../inline-text.ts";
import { DEEPEST_NESTING, refuseNesting } from "../limits.ts";
import type { Line, Origin, ReadResult } from "../line.ts";
import { setOf } from "../name-set.ts";
import { typedTableAt } from "../paragraphs/typed-tables.ts";
import { anchorNamed, linkTo, markupPart, nameIn, tooltipPart } from "../parts.ts";
import { lineSpans } from "../source-lines.ts";
import { type AtomicElement, isAtomic, readAtomic } from "./atomic.ts";
import { BLOCKS, checkBlockCount } from "./blocks.ts";
import { cascadeOf, DEEPEST_INLINE, type Styles } from "./css.ts";
import { Flow } from "./flow.ts";
import { type Counter, contentOf, count, listStyleOf, markerOf, withoutOrnament } from "./generated.ts";
import { Icons, ornamentPart } from "./icons.ts";
import { inheritedStyleOf } from "./inherited.ts";
import { Notes } from "./notes.ts";
import type { Attributes, Style } from "./presentation.ts";
import { countOf, PLAIN_ELEMENTS } from "./presentation.ts";
import { roleOf, withRolesAsLevels } from "./roles.ts";
import { isControl, isMachineLink, isOrnament, isPageField, sitePartOf, termsOfPage } from "./site.ts";
import { INDENT_STEP, indentOf, isHidden, isSetAsBlock, isStruck, scriptOf, unknownFeatures } from "./style.ts";
import { Tables } from "./tables.ts";

const INLINE = setOf("a s del strike sup sub rt q textarea");
const SECTIONS = setOf("main article section");
const OTHER_SHEET = /<link\b[^>]{0,500}stylesheet|@import/i;

/** What to do when an element closes. `isImplied` means that it has no end tag. */
type Close = ((isImplied?: boolean) => unknown) | undefined;
interface List {
  readonly style?: string;
  readonly step: number;
  next: number;
}

/** `sheets` is given only for HTML within Markdown, and holds the <style> elements of the whole file. */
function parse(source: string, firstLine: number, sheets?: string): ReadResult {
  checkBlockCount(source);
  const cascade = cascadeOf(source, sheets ?? source);
  const hasOtherSheet = sheets !== undefined || OTHER_SHEET.test(source);
  const flow = new Flow(lineHere);
  const main = { lines: [] as Line[], at: 0 };
  const closers: Close[] = [];
  const atomics: AtomicElement[] = [];
  const lists: List[] = [];
  const counters: Counter[] = [];
  const icons = new Icons(flow, hasOtherSheet);
  const notes = new Notes();
  const tables = new Tables(flow);
  const cursor = { offset: 0, line: firstLine + 1, element: 0 };

  function lineHere(): number {
    for (; cursor.offset < parser.startIndex; cursor.offset++) if (source.charCodeAt(cursor.offset) === 10) cursor.line++;
    return cursor.line;
  }

  /** From `start` to the end of what the parser has just read. Only HTML within Markdown has spans. */
  const spanFrom = (start: number): Range | undefined => (sheets === undefined ? undefined : { start, end: parser.endIndex + 1 });
  const endOfTag = (): number => source.indexOf(">", parser.startIndex) + 1;

  const allOf =
    (...steps: Close[]): Close =>
    (isImplied) => {
      for (const step of steps) step?.(isImplied);
    };

  function generated(style: Style | undefined, attributes: Attributes): string {
    if (!style?.content || style.display === "none") return "";
    count(counters, style, closers.length + 1);
    const listItem = { name: "list-item", depth: 0, value: (lists.at(-1)?.next ?? 1) - 1 };
    return withoutOrnament(contentOf(style.content, attributes, [listItem, ...counters]));
  }

  /** Acts on an opening tag, and returns what to do when it closes. */
  function enter(name: string, attributes: Attributes, styles: Styles): Close {
    const list = lists.at(-1);
    if (name === "main" || attributes.role === "main") {
      main.at = flow.page.length;
      return flow.collecting(main.lines);
    }
    switch (name) {
      case "ol":
      case "ul":
      case "menu":
        if ("reversed" in attributes && !attributes.start) flow.leaveOut(markupPart("<ol reversed>"));
        lists.push({
          style: listStyleOf(styles.own, attributes) ?? (name === "ol" ? "1" : undefined),
          step: "reversed" in attributes && attributes.start ? -1 : 1,
          next: countOf(attributes.start, 1),
        });
        return allOf(() => lists.pop(), flow.counting("indent", INDENT_STEP));
      case "li": {
        const value = countOf(attributes.value, list?.next ?? 1);
        if (list) list.next = value + list.step;
        flow.listed = list && { list: lists[0], level: lists.length - 1 };
        flow.marker =
          generated(styles.marker, attributes).trim() ||
          markerOf(value, listStyleOf(styles.own, attributes) ?? list?.style ?? "disc");
        return allOf(() => (flow.marker = undefined), flow.counting("items"));
      }
      case "table":
        return tables.openTable();
      case "col":
        return void tables.addColumn(attributes);
      case "tr": {
        const origin = { line: lineHere(), span: spanFrom(parser.startIndex) };
        tables.openRow(origin);
        return (isImplied) => {
          if (origin.span) origin.span = { ...origin.span, end: isImplied ? parser.startIndex : endOfTag() };
        };
      }
      case "td":
      case "th":
        return tables.openCell(name, attributes, { line: lineHere(), span: spanFrom(parser.startIndex) });
      case "pre":
        return flow.counting("pre");
      case "a": {
        const { href = "" } = attributes;
        const mark = notes.markOf(attributes.name);
        if (mark) return flow.rewriting(() => mark);
        const isWithin = href.startsWith("#") && !isControl(name, attributes);
        const leaveLink = (words: string): void => flow.leaveOut(linkTo(isWithin ? nameIn(href) : href, words));
        return flow.rewriting(
          (inner) => {
            if (!isWithin && !isMachineLink(href, inner)) return linkText(inner, href);
            leaveLink(inner);
            return inner;
          },
          () => (isWithin || linkText("", href)) && leaveLink(""),
        );
      }
      case "rt":
        return flow.rewriting((inner) => `（${inner}）`);
      case "q":
        return flow.rewriting((inner) => `「${inner}」`);
      case "textarea":
        if (attributes.placeholder) flow.leaveOut({ kind: "hidden", words: attributes.placeholder });
        return undefined;
      default:
        if (!/^h[1-6]$/.test(name)) return undefined;
        flow.heading = Number(name.charAt(1));
        return () => (flow.heading = undefined);
    }
  }

  function openAtomic(name: string, attributes: Attributes): Close {
    const [atomic, start] = [{ name, attributes, children: [] }, parser.startIndex];
    atomics.at(-1)?.children.push(atomic);
    if (atomics.push(atomic) > DEEPEST_NESTING) refuseNesting();
    return () => {
      atomics.pop();
      if (atomics.length) return;
      const [text, rest] = readAtomic(atomic, source.slice(start, parser.endIndex));
      if (sheets === undefined && !flow.depth.tables && isOrnament(name, attributes)) flow.leaveOut(ornamentPart(attributes));
      else flow.write(text, spanFrom(start));
      if (rest) flow.leaveOut(rest);
    };
  }

  function open(name: string, attributes: Attributes, element: number): Close {
    if (atomics.length) return openAtomic(name, attributes);
    if (sheets !== undefined && name === "script") {
      flow.write("<script>");
      return () => flow.write("</script>");
    }
    // A heading is one line, however it is broken.
    if (name === "br" && flow.heading) return void flow.write(" ");
    // A break in mid-sentence only fits the text to the screen.
    if (name === "br" && sheets === undefined && flow.isMidSentence) return undefined;
    const styles = cascade.stylesOf(element, attributes.style);
    const { own } = styles;
    const part = sitePartOf(name, attributes, flow.depth.sections > 0);
    const isBlock = BLOCKS.has(name) || part !== undefined || (isSetAsBlock(own) && !isAtomic(name) && !INLINE.has(name));
    flow.takesLine ||= name === "br";
    if (isBlock) flow.flush();
    const outerRole = flow.role;
    if (isBlock) flow.role = roleOf(name, attributes) ?? (name === "br" ? outerRole : undefined);
    const closeSitePart = part && flow.holding(part);
    const outer = flow.inherited;
    flow.inherited = inheritedStyleOf(name, attributes, own, outer, hasOtherSheet);
    for (const anchor of [attributes.id, name === "a" && attributes.name]) if (anchor) flow.leaveOut(anchorNamed(anchor));
    if (attributes.title && part !== "margin" && !/^(?:link|style)$/.test(name))
      flow.leaveOut(tooltipPart(attributes.title, name === "a" || isAtomic(name)));
    if (!isBlock && !isAtomic(name) && !INLINE.has(name) && !PLAIN_ELEMENTS.has(name)) flow.leaveOut(markupPart(`<${name}>`));
    if (!/^(?:svg|script|link|meta|sdfield)$/.test(name))
      for (const feature of unknownFeatures(attributes, own, styles.conditional, hasOtherSheet))
        flow.leaveOut(markupPart(feature));
    count(counters, own, closers.length);
    const script = isBlock || isAtomic(name) ? undefined : scriptOf(name, own);
    const indent = indentOf(name, own);
    const steps = allOf(
      isAtomic(name) ? openAtomic(name, attributes) : enter(name, attributes, styles),
      closeSitePart,
      isPageField(name, attributes) ? flow.rewriting(() => "") : undefined,
      script && flow.rewriting((inner) => scriptText(inner, script)),
      isStruck(name, own) ? flow.counting("struck") : undefined,
      isHidden(name, attributes, own) ? flow.counting("hidden") : undefined,
      indent ? flow.counting("indent", indent) : undefined,
      SECTIONS.has(name) ? flow.counting("sections") : undefined,
      isBlock ? flow.counting("blocks") : undefined,
      isControl(name, attributes) ? flow.counting("controls") : undefined,
    );
    const written = flow.characters;
    const before = generated(styles.before, attributes);
    // CSS separates a counter from the words by a margin, so a space is added here.
    if (before) flow.write(isBlock && styles.before?.content?.includes("counter") ? `${before} ` : before);
    return (isImplied) => {
      if (styles.after) flow.write(generated(styles.after, attributes));
      icons.close(name, attributes, own, flow.characters > written);
      if (isBlock) flow.flush();
      steps?.(isImplied);
      if (isBlock) flow.sections.close(flow.depth.blocks);
      flow.afterRule ||= name === "hr" || SECTIONS.has(name);
      flow.role = outerRole;
      flow.inherited = outer;
      while ((counters.at(-1)?.depth ?? 0) > closers.length) counters.pop();
    };
  }

  function writePreformatted(text: string): void {
    const raws = text.split(/\r?\n/);
    const spans = sheets === undefined ? [] : lineSpans(text, raws, parser.startIndex);
    const originOf = (at: number): Origin => ({ line: lineHere() + at, span: spans[at] });
    for (let at = 0; at < raws.length; at++) {
      if (at > 0) flow.flush();
      const table = flow.depth.struck || flow.depth.hidden ? undefined : typedTableAt(raws, at, originOf);
      if (table) {
        flow.flush();
        for (const row of table[0]) flow.emit(row);
        at = table[1] - 1;
      } else flow.write(raws[at] ?? "", spans[at]);
    }
  }

  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      if (closers.push(open(name, attributes, cursor.element++)) > DEEPEST_INLINE || flow.depth.blocks > DEEPEST_NESTING)
        refuseNesting();
    },
    onclosetag(_, isImplied) {
      closers.pop()?.(isImplied);
    },
    ontext(text) {
      if (atomics.length) atomics.at(-1)?.children.push(text);
      else if (flow.depth.pre) writePreformatted(text);
      else flow.write(text, spanFrom(parser.startIndex));
    },
  });
  parser.end(source);
  flow.flush();
  const unplaced = [
    ...flow.leftOut,
    ...flow.takeWaiting().map((part) => ({ ...part, line: cursor.line })),
    ...cascade.unread.map(markupPart),
  ];
  const { lines, leftOut } = termsOfPage(
    withRolesAsLevels(notes.inPlace(flow.page)),
    { ...main, lines: withRolesAsLevels(main.lines) },
    flow.around,
    unplaced,
  );
  return { lines, leftOut: icons.withoutBlanks(leftOut) };
}

export function readHtml(source: string): ReadResult {
  return parse(source, 0);
}

/** Reads HTML within Markdown, where a <script> is the author's text. `before` is the number of lines above it. */
export function readHtmlFragment(source: string, before: number, sheets: string): ReadResult {
  return parse(source, before, sheets);
}
