// A web page, read as it streams past: the main content, with the list numbers that a browser would show.

import { Parser } from "htmlparser2";
import { rankOf, splitLabel } from "../../document/label.ts";
import { imageText, joinStruck, linkText, scriptText, struckText } from "../inline-text.ts";
import { checkBlocks, checkCharacters, DEEPEST_NESTING, refuseNesting } from "../limits.ts";
import { type FlowCell, type Line, type Reading, tableOrFlow } from "../line.ts";
import { listNumber } from "../list-numbers.ts";
import { joinWrapped } from "../text/unwrap.ts";
import { type Attributes, addressOf, isHidden, isStruck, sitePartOf, statesTerms } from "./site.ts";

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));
const BLOCKS = words(
  "address article aside blockquote body br caption center dd details div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main nav ol p pre section summary table tbody td tfoot th thead tr ul",
);
const UNSEEN = words("script style title template noscript rp select annotation");
const EMBEDDED = words("img iframe object embed video audio canvas");
/** Old pages leave inline tags unclosed, so those may pile up further than blocks. */
const DEEPEST_INLINE = 50 * DEEPEST_NESTING;

const SECTIONS = words("main article section");
/** In MathML, what stands before the second part of each. */
const MATH_SIGNS: Readonly<Record<string, string>> = { mfrac: "／", msup: "^", msub: "_" };

interface List {
  readonly style?: string;
  readonly step: number;
  next: number;
}

const listStyleOf = ({ style = "", type }: Attributes): string | undefined =>
  /list-style(?:-type)?\s*:\s*([\w-]+)/.exec(style)?.[1] ?? type;
const countOf = (text: string | undefined, otherwise: number): number =>
  /^\s*\d{1,6}\s*$/.test(text ?? "") ? Number(text) : otherwise;

function parse(source: string, firstLine: number, keepsScripts: boolean): Reading {
  const margins: string[] = [];
  const parents: { readonly name: string; children: number }[] = [];
  const page: Line[] = [];
  const main: Line[] = [];
  const closers: (() => void)[] = [];
  const lists: List[] = [];
  const tables: { readonly rows: FlowCell[][]; readonly lines: number[] }[] = [];
  const depth = { unseen: 0, blocks: 0, sections: 0, pre: 0, struck: 0, hidden: 0 };
  const cursor = { offset: 0, line: firstLine + 1 };
  let sink = page;
  let pending = { text: "", line: 0 };
  let marker: string | undefined;
  let heading: number | undefined;
  let characters = 0;
  let leftList = false;

  /** The first line after a list says that it is outside it. */
  function emit(line: Line): void {
    sink.push(leftList && !tables.length ? { ...line, indent: line.indent ?? 0 } : line);
    leftList &&= tables.length > 0;
    checkBlocks(sink.length);
  }

  function lineHere(): number {
    for (; cursor.offset < parser.startIndex; cursor.offset++) if (source.charCodeAt(cursor.offset) === 10) cursor.line++;
    return cursor.line;
  }

  function write(text: string): void {
    if (pending.line === 0 && text.trim() !== "") pending.line = lineHere();
    if (pending.line === 0) return;
    characters += text.length;
    checkCharacters(characters);
    pending.text += depth.struck ? struckText(text) : text;
    // Hidden text may be only folded away, so it is read; but hiding it or showing it is pointed out.
    if (depth.hidden) margins.push(text.trim());
  }

  function flush(): void {
    const pieces = joinStruck(pending.text)
      .split(/[\r\n]/)
      .map((piece) => piece.replace(/^[ \t]+/, "").replace(/[ \t\f]+/g, " "));
    const text = pieces
      .reduce(
        (joined, piece) =>
          piece.trim() && joined.length < 12 && splitLabel(joined)?.rest === ""
            ? `${joined} ${piece}`
            : joinWrapped(joined, piece),
        "",
      )
      .trim();
    if (text !== "") {
      const typed = splitLabel(text)?.label;
      // A number typed into an item means that a style sheet hides the automatic one.
      const shown = marker && !(typed && typed.family !== "bullet" && (rankOf(typed) < 0 || heading)) ? marker : "";
      const line: Line = {
        text: shown && shown !== "・" ? `${shown} ${text}` : text,
        line: pending.line,
        heading,
        indent: lists.length ? lists.length * 4 : undefined,
      };
      emit(shown === "・" ? { ...line, bullet: true } : line);
      marker = undefined;
    }
    pending = { text: "", line: 0 };
  }

  /** Rewrites the text of an inline element once it has closed. */
  function rewriting(rewrite: (inner: string) => string): () => void {
    const [opened, from] = [pending, pending.text.length];
    return () => {
      if (pending === opened && pending.text.length > from)
        pending.text = pending.text.slice(0, from) + rewrite(pending.text.slice(from));
    };
  }

  function collecting(lines: Line[]): () => void {
    const outer = sink;
    sink = lines;
    return () => {
      sink = outer;
    };
  }

  function counting(what: keyof typeof depth): () => void {
    depth[what]++;
    return () => depth[what]--;
  }

  /** Acts on an opening tag, and returns what to do when it closes. */
  function enter(name: string, attributes: Attributes): (() => void) | undefined {
    const list = lists.at(-1);
    const table = tables.at(-1);
    if (name === "main" || attributes.role === "main") return collecting(main);
    switch (name) {
      case "ol":
      case "ul":
        lists.push({
          style: listStyleOf(attributes) ?? (name === "ol" ? "1" : undefined),
          step: "reversed" in attributes && attributes.start ? -1 : 1,
          next: countOf(attributes.start, 1),
        });
        return () => {
          lists.pop();
          leftList ||= !tables.length;
        };
      case "li": {
        const value = countOf(attributes.value, list?.next ?? 1);
        const style = listStyleOf(attributes) ?? list?.style ?? "disc";
        if (list) list.next = value + list.step;
        marker = /disc|circle|square/.test(style) ? "・" : listNumber(value, style).replace(/.$/, "$&.");
        return () => (marker = undefined);
      }
      case "table": {
        const opened = { rows: [] as FlowCell[][], lines: [] as number[] };
        tables.push(opened);
        return () => {
          tables.pop();
          for (const line of tableOrFlow(opened.rows, (row) => opened.lines[row] ?? 0)) emit(line);
        };
      }
      case "tr":
        table?.rows.push([]);
        table?.lines.push(lineHere());
        return undefined;
      case "td":
      case "th": {
        if (!table) return undefined;
        if (!table.rows.length) enter("tr", {});
        const lines: Line[] = [];
        checkCharacters(++characters);
        table.rows.at(-1)?.push({
          lines,
          header: name === "th",
          colspan: countOf(attributes.colspan, 1) || 1,
          rowspan: countOf(attributes.rowspan, 1) || Infinity,
        });
        return collecting(lines);
      }
      case "pre":
        return counting("pre");
      case "a":
        return rewriting((inner) => linkText(inner, addressOf(attributes, inner)));
      case "sup":
      case "sub":
        return rewriting((inner) => scriptText(inner, name));
      case "rt":
        return rewriting((inner) => `（${inner}）`);
      case "input":
        if (/^(?:checkbox|radio)$/.test(attributes.type ?? "")) write("checked" in attributes ? "☑" : "□");
        return undefined;
      default:
        if (!/^h[1-6]$/.test(name)) return undefined;
        heading = Number(name.charAt(1));
        return () => (heading = undefined);
    }
  }

  /** Holds a part's lines until it closes, and it is known whether they are the site's or the terms'. */
  function onTrial(part: Parameters<typeof statesTerms>[0]): () => void {
    const lines: Line[] = [];
    const leave = collecting(lines);
    return () => {
      leave();
      if (statesTerms(part, lines)) for (const line of lines) emit(line);
      else if (part !== "navigation") for (const { text } of lines) margins.push(text);
    };
  }

  function open(name: string, attributes: Attributes): () => void {
    if (depth.unseen) return counting("unseen");
    if (keepsScripts && name === "script") {
      write("<script>");
      return () => write("</script>");
    }
    if (UNSEEN.has(name)) return counting("unseen");
    if (name === "svg") {
      const [start, leave] = [parser.startIndex, counting("unseen")];
      return () => {
        leave();
        write(imageText(attributes["aria-label"] ?? "", `data:${source.slice(start, parser.endIndex)}`));
      };
    }
    if (EMBEDDED.has(name)) {
      write(imageText(attributes.alt ?? attributes["aria-label"] ?? "", attributes.src ?? attributes.data));
      return counting("unseen");
    }
    const part = sitePartOf(name, attributes, depth.sections > 0);
    const isBlock = BLOCKS.has(name) || part !== undefined;
    if (isBlock) flush();
    const settle = part && onTrial(part);
    const steps = [
      enter(name, attributes),
      settle,
      isStruck(name, attributes) ? counting("struck") : undefined,
      isHidden(attributes) ? counting("hidden") : undefined,
      SECTIONS.has(name) ? counting("sections") : undefined,
      isBlock ? counting("blocks") : undefined,
    ];
    return () => {
      if (isBlock) flush();
      for (const step of steps) step?.();
    };
  }

  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      const parent = parents.at(-1);
      if (parent && ++parent.children === 2 && !depth.unseen) write(MATH_SIGNS[parent.name] ?? "");
      parents.push({ name, children: 0 });
      if (closers.push(open(name, attributes)) > DEEPEST_INLINE || depth.blocks > DEEPEST_NESTING) refuseNesting();
    },
    onclosetag() {
      parents.pop();
      closers.pop()?.();
    },
    ontext(text) {
      if (depth.unseen) return;
      (depth.pre ? text.split("\n") : [text]).forEach((piece, k) => {
        if (k > 0) flush();
        write(piece);
      });
    },
  });
  parser.end(source);
  flush();
  return {
    lines: main.length ? main : page,
    leftOut: margins.filter((words) => /\p{L}/u.test(words)).map((words) => ({ kind: "margin", words })),
  };
}

export function readHtml(source: string): Reading {
  return parse(source, 0, false);
}

/** A <table> within Markdown, where a <script> is the author's text. `before` lines precede it in the file. */
export function readHtmlFragment(source: string, before: number): readonly Line[] {
  return parse(source, before, true).lines;
}
