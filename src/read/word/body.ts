// Word's paragraphs and tables to lines, on one side of the tracked changes.

import { EMBEDDED_OBJECT, holdsPicture, joinStruck } from "../inline-text.ts";
import { checkBlocks } from "../limits.ts";
import { type FlowCell, type Line, tableOrFlow } from "../line.ts";
import { type PhysicalLine, unwrap, widthOf } from "../text/unwrap.ts";
import type { Numbering } from "./numbering.ts";
import { RunReader, type Surroundings, type Words } from "./runs.ts";
import { child, descendants, type Element, isOn, valueIn } from "./xml.ts";

const noWords = (): Words => ({ text: "", digest: "", asides: [] });
/** A style says heading, but a sentence is a provision. */
const LONGEST_HEADING = 80;

export class BodyReader {
  readonly #around: Surroundings;
  readonly #numbering: Numbering;

  readonly #runs: RunReader;
  readonly #read = new WeakMap<Element, PhysicalLine[]>();
  /** The words of paragraphs whose ends were deleted, which run on into the next. */
  #carried = noWords();
  #count = 0;

  constructor(around: Surroundings, numbering: Numbering) {
    this.#around = around;
    this.#numbering = numbering;

    this.#runs = new RunReader(around);
  }

  #isGone(properties: Element | undefined): boolean {
    return !!properties?.children.map((mark) => this.#around.shows(mark)).includes(false);
  }

  /** 1 for the title, 2 for 見出し 1. */
  #headingOf(properties: Element | undefined): number | undefined {
    const styles = this.#around.styles.of(properties);
    const name = valueIn(styles[0], "name") ?? "";
    if (/^title$/i.test(name)) return 1;
    const outline = [properties, ...styles.map((style) => child(style, "pPr"))]
      .map((one) => valueIn(one, "outlineLvl"))
      .find(Boolean);
    const level = Number(outline ?? Number(/^heading (\d)$/i.exec(name)?.[1]) - 1);
    return level >= 0 && level < 9 ? Math.min(6, level + 2) : undefined;
  }

  #lines({ text, digest, asides }: Words, properties: Element | undefined): PhysicalLine[] {
    const listed = this.#numbering.next(properties);
    const contents = /^toc \d/i.test(valueIn(this.#around.styles.of(properties)[0], "name") ?? "") || undefined;
    const shown = joinStruck(contents ? text.replace(/\t\d+$/, "") : text)
      .replace(/\n\s*(?=＝)/g, "")
      .replaceAll("\t", "\u3000");
    const pieces = shown
      .split("\n")
      .map((piece) => piece.trim())
      .filter(Boolean);
    if (listed?.number) pieces[0] = pieces[0] ? `${listed.number}\u3000${pieces[0]}` : listed.number;
    const isHeading = (piece: string): boolean => piece.length < LONGEST_HEADING && !piece.includes("。");
    const lines = pieces.map(
      (piece, at): PhysicalLine => ({
        text: piece,
        line: 0,
        width: widthOf(piece),
        digest: holdsPicture(piece) ? digest : undefined,
        contents,
        ...(at === 0 && {
          afterBlank: true,
          heading: isHeading(piece) ? this.#headingOf(properties) : undefined,
        }),
        ...(at === 0 && listed && { indent: listed.level * 4, bullet: listed.number === undefined || undefined }),
      }),
    );
    this.#count += lines.length;
    checkBlocks(this.#count);
    return [
      ...lines,
      ...asides.flatMap(({ mark, content }) =>
        this.linesIn(content).map((line, at) => (at || !mark ? line : { ...line, text: mark + line.text })),
      ),
    ];
  }

  /** Called as each paragraph closes, so that its elements can be let go. */
  paragraph(element: Element): PhysicalLine[] {
    const words = this.#carried;
    this.#carried = noWords();
    for (const part of element.children) this.#runs.add(words, part);
    const now = child(element, "pPr");

    const runsOn = this.#isGone(child(now, "rPr")) || (isOn(child(now, "rPr"), "vanish") && !words.text);
    if (runsOn) this.#carried = words;
    const lines = runsOn ? [] : this.#lines(words, this.#around.formatOf(now));
    this.#read.set(element, lines);
    return lines;
  }

  /** Called as a cell or the body closes: words cannot run on out of it. */
  close(container: Element): void {
    const words = this.#carried;
    this.#carried = noWords();
    const last = descendants(container, /^p$/).at(-1);
    if (last && words.text.trim()) this.#read.set(last, this.#lines(words, undefined));
  }

  #table(table: Element): Line[] {
    const above: (FlowCell & { rowspan: number })[] = [];
    const rows = descendants(table, /^tr$/)
      .filter((row) => !this.#isGone(child(row, "trPr")))
      .map((row) => {
        const skipped = Math.min(63, Number(valueIn(child(row, "trPr"), "gridBefore")) || 0);
        const cells: (FlowCell & { colspan: number })[] = skipped > 0 ? [{ lines: [], colspan: skipped }] : [];
        let column = Math.max(0, skipped);
        for (const cell of descendants(row, /^tc$/).filter((one) => !this.#isGone(child(one, "tcPr")))) {
          const properties = child(cell, "tcPr");
          const colspan = Math.max(1, Math.min(63, Math.floor(Number(valueIn(properties, "gridSpan")) || 1)));
          const own = {
            lines: unwrap(this.linesIn(cell), Infinity),
            header: isOn(child(row, "trPr"), "tblHeader"),
            colspan,
            rowspan: 1,
          };
          const continues = (name: string): boolean =>
            !!child(properties, name) && valueIn(properties, name) !== "restart" && !own.lines.length;
          const [over, beside] = [above[column], cells.at(-1)];
          if (over && continues("vMerge")) over.rowspan++;
          else if (beside && continues("hMerge")) beside.colspan += colspan;
          else {
            above[column] = own;
            cells.push(own);
          }
          column += colspan;
        }
        return cells;
      });
    return tableOrFlow(rows, () => 0);
  }

  linesIn(container: Element): PhysicalLine[] {
    return container.children
      .filter((element) => this.#around.shows(element))
      .flatMap((element): PhysicalLine[] => {
        if (element.name === "p") return this.#read.get(element) ?? this.paragraph(element);
        if (element.name === "tbl") return this.#table(element).map((line) => ({ ...line, width: 0, afterBlank: true }));
        if (element.name === "altChunk")
          return [{ text: EMBEDDED_OBJECT, line: 0, width: 0, digest: this.#around.digestOf(element.attributes.relation) }];
        return element.name === "Fallback" ? [] : this.linesIn(element);
      });
  }
}
