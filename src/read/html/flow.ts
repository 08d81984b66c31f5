// The words of a page on their way into lines: the paragraph being written, and where it will go.

import { rankOf, splitLabel } from "../../document/label.ts";
import type { Range } from "../../japanese/range.ts";
import { joinStruck, struckText } from "../inline-text.ts";
import { checkBlocks, checkCharacters } from "../limits.ts";
import { BOLD, type Line, type UnplacedPart } from "../line.ts";
import { joinWrapped } from "../paragraphs/unwrap.ts";
import { mayBeHeading } from "../paragraphs/wording.ts";
import { spanOver } from "../source-lines.ts";
import { cased, isInvisible, type Paint } from "./paint.ts";
import { Sections } from "./roles.ts";
import { INDENT_STEP } from "./style.ts";

export class Flow {
  readonly page: Line[] = [];
  readonly leftOut: UnplacedPart[] = [];
  /** How many of each are open. */
  readonly depth = { blocks: 0, sections: 0, pre: 0, struck: 0, hidden: 0, site: 0, items: 0, tables: 0, indent: 0 };
  marker: string | undefined;
  heading: number | undefined;
  role: string | undefined;
  readonly sections = new Sections();
  /** The first line after an indented part says that it is outside it. */
  leftIndent = false;
  paint: Paint = {};
  /** Some of the paragraph being written is not bold. */
  #hasPlain = false;
  #sink = this.page;
  #pending: { text: string; line: number; span?: Range } = { text: "", line: 0 };
  #hidden = "";
  #waiting: UnplacedPart[] = [];
  #characters = 0;
  readonly #lineHere: () => number;

  constructor(lineHere: () => number) {
    this.#lineHere = lineHere;
  }

  emit(line: Line): void {
    this.#sink.push(this.leftIndent && !this.depth.tables ? { ...line, indent: line.indent ?? 0 } : line);
    this.leftIndent &&= this.depth.tables > 0;
    checkBlocks(this.#sink.length);
  }

  spend(characters: number): void {
    this.#characters += characters;
    checkCharacters(this.#characters);
  }

  get characters(): number {
    return this.#characters;
  }

  write(written: string, span?: Range): void {
    const text = cased(written, this.paint);
    this.#hasPlain ||= !this.paint.bold && text.trim() !== "";
    if (this.#pending.line === 0 && text.trim() !== "") this.#pending.line = this.#lineHere();
    if (this.#pending.line === 0) return;
    this.spend(text.length);
    if (span && text.trim() !== "") this.#pending.span = spanOver(this.#pending.span, span);
    this.#pending.text += this.depth.struck ? struckText(text) : text;
    // Hidden text may be only folded away, so it is read; but hiding it or showing it is pointed out.
    if (this.depth.hidden || isInvisible(this.paint)) this.#hidden += text;
  }

  /** The part stands at the paragraph being written, or the next. */
  leave(part: UnplacedPart): void {
    if (part.kind === "margin" || this.depth.site) this.leftOut.push({ ...part, kind: "margin" });
    else this.#waiting.push(part);
  }

  settle(place: Pick<UnplacedPart, "line" | "near">): void {
    for (const part of this.#waiting.splice(0)) this.leftOut.push({ ...part, ...place });
  }

  flush(): void {
    const text = joinStruck(this.#pending.text)
      .split(/[\r\n]/)
      .map((piece) => piece.replace(/^[ \t]+/, "").replace(/[ \t\f]+/g, " "))
      .reduce(
        (joined, piece) =>
          piece.trim() && joined.length < 12 && splitLabel(joined)?.rest === ""
            ? `${joined} ${piece}`
            : joinWrapped(joined, piece),
        "",
      )
      .trim();
    if (this.#hidden.trim()) this.leave({ kind: "hidden", words: this.#hidden.trim() });
    if (text !== "") {
      const { marker, heading, depth } = this;
      const typed = splitLabel(text)?.label;
      // A number typed into an item means that a style sheet hides the automatic one.
      const shown = marker && !(typed && typed.family !== "bullet" && (rankOf(typed) < 0 || heading)) ? marker : "";
      // An item's later paragraphs stand under its words, between its marker and those of a list within it.
      const indent = depth.indent + (depth.items && marker === undefined ? INDENT_STEP / 2 : 0);
      const { line, span } = this.#pending;
      const heads = !shown && mayBeHeading(text);
      const role = heads && !heading && !depth.tables ? this.role : undefined;
      const standsOut = heads && !this.#hasPlain;
      const ends = this.sections.line(role ?? (standsOut ? BOLD : undefined), depth.blocks);
      this.emit({
        text: shown && shown !== "・" ? `${shown} ${text}` : text,
        line,
        span,
        heading,
        indent: indent || undefined,
        ...(standsOut && { standsOut: true }),
        ...(role && { role }),
        ...(ends && { ends }),
        ...(shown === "・" && { bullet: true }),
      });
      this.marker = undefined;
      this.settle({ line, near: text });
    }
    this.#pending = { text: "", line: 0 };
    this.#hidden = "";
    this.#hasPlain = false;
  }

  /** Rewrites the text of an inline element once it has closed. One that held whole paragraphs calls `otherwise`. */
  rewriting(rewrite: (inner: string) => string, otherwise?: () => void): () => void {
    const [opened, from] = [this.#pending, this.#pending.text.length];
    return () => {
      if (this.#pending !== opened) otherwise?.();
      else if (opened.text.length > from) opened.text = opened.text.slice(0, from) + rewrite(opened.text.slice(from));
    };
  }

  collecting(lines: Line[]): () => void {
    const outer = this.#sink;
    this.#sink = lines;
    return () => {
      this.#sink = outer;
    };
  }

  counting(what: keyof Flow["depth"], by: number = 1): () => void {
    this.depth[what] += by;
    return () => {
      this.depth[what] -= by;
      this.leftIndent ||= what === "indent" && !this.depth.tables;
    };
  }
}
