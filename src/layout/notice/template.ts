// Fills a Handlebars template, which yields Markdown, and parses that into nodes. Values pass through neither parser, so that
// they cannot be read as markup: each is replaced by a numbered placeholder until the nodes are built.

import Handlebars from "handlebars/dist/cjs/handlebars.js";
import type { List, Nodes, RootContent } from "mdast";
import { InputError, refuse, say } from "../../document/message.ts";
import { isDate, weekdayOf } from "../../japanese/calendar.ts";
import { type Calendar, showDate } from "../../japanese/dates.ts";
import { markdownParser } from "../../read/markdown/inline.ts";
import { cellAlignment, heading, type Node, type Paragraph, type Span, textOf } from "../page.ts";
import { hangOf } from "../provision.ts";
import { NOTICE_SHAPE, type Shape, unknownNames } from "./template-names.ts";

/** Returns the source and the file name of a template, given its name without the extension. */
export type Templates = (name: string) => readonly [source: string, file: string] | undefined;

/** What a placeholder stands for: a text, finished nodes, or a format for the paragraph that it is in. */
type Replaced = string | readonly Node[] | Partial<Paragraph>;

/** A number between two Unicode noncharacters, which no real text contains. */
const PLACEHOLDER = /\ufdd0(\d+)\ufdd1/;
/** https://example.com/terms, without any punctuation that follows it. */
const WEB_ADDRESS = /(https?:\/\/[!#-'*-;=?-~]*[\w/])/;
/** Only links such as https://example.com and mailto:info@example.com are kept. */
const SAFE_LINK = /^(?:https?|mailto):/;
/** 2029-04-01 or 2029-04 */
const ISO_DATE = /^\d{4}-/;
/** At most this many parsed texts are cached, or a sheet with many patterns of empty cells would use too much memory. */
const MOST_CACHED = 64;
const parser = markdownParser(["codeIndented", "setextUnderline", "htmlFlow", "htmlText"]);
const isNodes = (value: unknown): value is readonly Node[] => Array.isArray(value) && typeof value[0]?.type === "string";

function compile(
  name: string,
  templates: Templates,
  shape: Shape,
): (data: object) => readonly [markdown: string, replaced: Replaced[]] {
  let replaced: Replaced[] = [];
  const placeholderFor = (value: Replaced): string => `\ufdd0${replaced.push(value) - 1}\ufdd1`;
  const withPlaceholders = (value: unknown): unknown => {
    if ((typeof value === "string" && value) || isNodes(value)) return placeholderFor(value);
    if (Array.isArray(value)) return value.map(withPlaceholders);
    return typeof value === "object" && value
      ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withPlaceholders(inner)]))
      : value;
  };
  const engine = Handlebars.create();
  const parse = (wanted: string): readonly [hbs.AST.Program, string] | undefined => {
    const [source, file] = templates(wanted) ?? [];
    if (source === undefined || file === undefined) return undefined;
    try {
      engine.registerPartial(wanted, source);
      return [engine.parse(source), file];
    } catch (error) {
      const { message, lineNumber } = error as Error & { lineNumber?: number };
      const detail = message.split("\n")[0]?.replace(/:$/, "");
      return refuse(
        say(`The template cannot be read: ${detail}.`, `テンプレートを解釈できません（${detail}）。`),
        say("Check that every {{ and {{#…}} is closed.", "{{ と {{#…}} がすべて閉じられているか確認してください。"),
        file,
        lineNumber ?? Number(/line (\d+)/.exec(message)?.[1]),
      );
    }
  };
  const [program, file] =
    parse(name) ??
    refuse(
      say(`There is no template "${name}".`, `テンプレート「${name}」はありません。`),
      say(`Add templates/${name}.hbs.`, `templates/${name}.hbs を追加してください。`),
    );
  const problems = unknownNames(program, file, parse, shape);
  if (problems.length) throw new InputError(problems);
  let sections = 0;
  engine.registerHelper({
    number: () => ++sections,
    right: () => placeholderFor({ align: "right", indent: 0 }),
    center: () => placeholderFor({ align: "center", indent: 0 }),
    small: () => placeholderFor({ role: "note" }),
    flush: () => placeholderFor({ indent: 0 }),
    page_break: () => placeholderFor([{ type: "break" }]),
    date: (placeholder: unknown, options?: { hash: { calendar?: Calendar; weekday?: boolean } }) => {
      const iso = replaced[Number(PLACEHOLDER.exec(String(placeholder))?.[1])];
      if (typeof iso !== "string" || !ISO_DATE.test(iso))
        refuse(
          say("{{date}} needs one of the dates under iso.", "{{date}} には iso の下の日付を渡してください。"),
          say("Write {{date iso.effective}}.", "{{date iso.effective}} のように書いてください。"),
          file,
        );
      return placeholderFor(
        showDate(iso, options?.hash.calendar) + (options?.hash.weekday && isDate(iso) ? `（${weekdayOf(iso)}）` : ""),
      );
    },
  });
  const fill = engine.compile(program, { noEscape: true });
  return (data) => {
    [replaced, sections] = [[], 0];
    try {
      return [fill(withPlaceholders(data)), replaced];
    } catch (error) {
      // The check of names does not see into decorators and partial blocks, so their mistakes show only now.
      if (error instanceof InputError) throw error;
      const detail = (error as Error).message.split("\n")[0];
      return refuse(
        say(`The template cannot be filled: ${detail}.`, `テンプレートに、実行できない記述があります（${detail}）。`),
        say("Use only the names and helpers that the manual lists.", "マニュアルにある名前だけを使ってください。"),
        file,
      );
    }
  };
}

function nodesOf(contents: readonly RootContent[], replaced: readonly Replaced[]): Node[] {
  const nodes: Node[] = [];
  let inSection = false;

  function inline(node: Nodes, format: Omit<Span, "text"> = {}): (Span | Exclude<Replaced, string>)[] {
    if ("children" in node) {
      const href = node.type === "link" ? textOf(inline({ type: "text", value: node.url }) as Span[]) : undefined;
      const inner =
        node.type === "strong" ? { ...format, strong: true } : href && SAFE_LINK.test(href) ? { ...format, href } : format;
      return node.children.flatMap((child) => inline(child, inner));
    }
    return ("value" in node ? node.value : "\n").split(PLACEHOLDER).flatMap((piece, at): (Span | Exclude<Replaced, string>)[] => {
      const value = at % 2 ? (replaced[Number(piece)] ?? "") : piece;
      if (typeof value !== "string") return [value];
      return value.split(WEB_ADDRESS).flatMap((text, k) => (text ? { ...format, text, ...(k % 2 === 1 && { href: text }) } : []));
    });
  }

  function addParagraph(node: Nodes, base: Partial<Paragraph>): void {
    let current: Paragraph = { type: "paragraph", role: "text", spans: [], indent: inSection ? 1 : 0, ...base };
    const flush = (): void => {
      if (textOf(current.spans).trim()) nodes.push(current);
      current = { ...current, spans: [] };
    };
    for (const piece of inline(node)) {
      if (isNodes(piece)) {
        flush();
        nodes.push(...piece);
      } else current = "text" in piece ? { ...current, spans: [...current.spans, piece] } : { ...current, ...piece };
    }
    flush();
  }

  function addList(list: List, indent: number): void {
    for (const [number, entry] of list.children.entries()) {
      const marker = list.ordered ? `${(list.start ?? 1) + number}.` : "・";
      const hang = hangOf(marker);
      for (const [at, child] of entry.children.entries()) {
        if (child.type === "list") addList(child, indent + hang);
        else addParagraph(child, at ? { indent: indent + hang } : { indent, label: { text: marker }, hang });
      }
    }
  }

  for (const node of contents) {
    if (node.type === "heading") {
      inSection = node.depth > 1;
      addParagraph(node, { ...heading("", node.depth), spans: [], indent: 0 });
    } else if (node.type === "list") addList(node, inSection ? 1 : 0);
    else if (node.type === "thematicBreak") nodes.push({ type: "break" });
    else if (node.type === "table") {
      const rows = node.children.map((row) => row.children.map((cell) => inline(cell).filter((piece) => "text" in piece)));
      nodes.push({
        type: "grid",
        rows: rows.map((row, r) =>
          (rows[0] ?? []).map((_, c) => ({
            spans: row[c] ?? [],
            ...(r ? { align: cellAlignment(textOf(row[c] ?? [])) } : { header: true }),
          })),
        ),
        indent: 1,
      });
    } else addParagraph(node, {});
  }
  return nodes;
}

/** Letters differ only in their values, which are placeholders, so most have the same Markdown and it is parsed once. */
export function compileTemplate(name: string, templates: Templates, shape: Shape = NOTICE_SHAPE): (data: object) => Node[] {
  const fill = compile(name, templates, shape);
  const parsed = new Map<string, readonly RootContent[]>();
  return (data) => {
    const [markdown, replaced] = fill(data);
    const contents = parsed.get(markdown) ?? parser.parse(markdown).children;
    if (parsed.size < MOST_CACHED) parsed.set(markdown, contents);
    return nodesOf(contents, replaced);
  };
}
