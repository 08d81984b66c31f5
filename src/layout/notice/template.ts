// A Handlebars template yields Markdown, which is parsed once into nodes that every writer takes.
// Values never pass through either parser: each is held by a numbered stand-in until the nodes are built.

import Handlebars from "handlebars/dist/cjs/handlebars.js";
import type { ListItem, Nodes, RootContent } from "mdast";
import { InputError, refuse, say } from "../../document/message.ts";
import { isDate, weekdayOf } from "../../japanese/calendar.ts";
import { type Calendar, showDate } from "../../japanese/dates.ts";
import { markdownParser } from "../../read/markdown/inline.ts";
import { cellAlignment, heading, type Node, type Paragraph, type Span, textOf } from "../page.ts";
import { hangOf } from "../provision.ts";
import { NOTICE_SHAPE, type Shape, unknownNames } from "./names.ts";

/** The source and the file name of a template, by its name without extension. */
export type Templates = (name: string) => readonly [source: string, file: string] | undefined;

type Held = string | readonly Node[] | Partial<Paragraph>;

const STAND_IN = /\ufdd0(\d+)\ufdd1/;
const ADDRESS = /(https?:\/\/[!#-'*-;=?-~]*[\w/])/;
/** Bounds the memory that a sheet with many patterns of empty cells can take. */
const MOST_LAYOUTS = 64;
const parser = markdownParser(["codeIndented", "setextUnderline", "htmlFlow", "htmlText"]);
const isNodes = (value: unknown): value is readonly Node[] => Array.isArray(value) && typeof value[0]?.type === "string";

function compile(name: string, templates: Templates, shape: Shape): (data: object) => readonly [markdown: string, held: Held[]] {
  let held: Held[] = [];
  const hold = (value: Held): string => `\ufdd0${held.push(value) - 1}\ufdd1`;
  const masked = (value: unknown): unknown => {
    if ((typeof value === "string" && value) || isNodes(value)) return hold(value);
    if (Array.isArray(value)) return value.map(masked);
    return typeof value === "object" && value
      ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, masked(inner)]))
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
    right: () => hold({ align: "right", indent: 0 }),
    center: () => hold({ align: "center", indent: 0 }),
    small: () => hold({ role: "note" }),
    flush: () => hold({ indent: 0 }),
    page_break: () => hold([{ type: "break" }]),
    date: (standIn: unknown, options?: { hash: { calendar?: Calendar; weekday?: boolean } }) => {
      const iso = held[Number(STAND_IN.exec(String(standIn))?.[1])];
      if (typeof iso !== "string" || !/^\d{4}-/.test(iso))
        refuse(
          say("{{date}} needs one of the dates under iso.", "{{date}} には iso の下の日付を渡してください。"),
          say("Write {{date iso.effective}}.", "{{date iso.effective}} のように書いてください。"),
          file,
        );
      return hold(showDate(iso, options?.hash.calendar) + (options?.hash.weekday && isDate(iso) ? `（${weekdayOf(iso)}）` : ""));
    },
  });
  const fill = engine.compile(program, { noEscape: true });
  return (data) => {
    [held, sections] = [[], 0];
    return [fill(masked(data)), held];
  };
}

function nodesOf(contents: readonly RootContent[], held: readonly Held[]): Node[] {
  const nodes: Node[] = [];
  let inSection = false;

  function inline(node: Nodes, look: Omit<Span, "text"> = {}): (Span | Exclude<Held, string>)[] {
    if ("children" in node) {
      const href = node.type === "link" ? textOf(inline({ type: "text", value: node.url }) as Span[]) : undefined;
      const inner =
        node.type === "strong" ? { ...look, strong: true } : href && /^(?:https?|mailto):/.test(href) ? { ...look, href } : look;
      return node.children.flatMap((child) => inline(child, inner));
    }
    return ("value" in node ? node.value : "\n").split(STAND_IN).flatMap((piece, at): (Span | Exclude<Held, string>)[] => {
      const value = at % 2 ? (held[Number(piece)] ?? "") : piece;
      if (typeof value !== "string") return [value];
      return value.split(ADDRESS).flatMap((text, k) => (text ? { ...look, text, ...(k % 2 === 1 && { href: text }) } : []));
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

  function addItem(entry: ListItem, marker: string, indent: number): void {
    entry.children.forEach((child, at) => {
      if (child.type === "list") addList(child, indent + hangOf(marker));
      else
        addParagraph(child, at ? { indent: indent + hangOf(marker) } : { indent, label: { text: marker }, hang: hangOf(marker) });
    });
  }

  function addList(list: Extract<RootContent, { type: "list" }>, indent: number): void {
    for (const [at, entry] of list.children.entries()) addItem(entry, list.ordered ? `${(list.start ?? 1) + at}.` : "・", indent);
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

/** Letters differ in their values, which are stand-ins here, so most give the same Markdown and it is parsed once. */
export function compileTemplate(name: string, templates: Templates, shape: Shape = NOTICE_SHAPE): (data: object) => Node[] {
  const fill = compile(name, templates, shape);
  const parsed = new Map<string, readonly RootContent[]>();
  return (data) => {
    const [markdown, held] = fill(data);
    const contents = parsed.get(markdown) ?? parser.parse(markdown).children;
    if (parsed.size < MOST_LAYOUTS) parsed.set(markdown, contents);
    return nodesOf(contents, held);
  };
}
