import type { LeftOut } from "../document/left-out.ts";
import type { Cell } from "../document/row.ts";
import type { Range } from "../japanese/range.ts";

export interface Listed {
  /** Anything that tells this list from the others of its document. */
  readonly list: unknown;
  readonly level: number;
}

/** What a reader gives the outliner: a paragraph or a row of a table, with whatever its format says about its place. */
export interface Line {
  /** The label and the text. A row's text holds all its cells. */
  readonly text: string;
  readonly line: number;
  /** The page of a PDF where it starts. */
  readonly page?: number;
  /** The characters that it was read from, where the source is text or Markdown. */
  readonly span?: Range;
  /** 1 to 6, when the format says that this is a heading. */
  readonly heading?: number;
  /** The whole line is bold, so it may be a heading. */
  readonly standsOut?: true;
  /** The element or class by which a web page marks it as a heading, such as dt or section-title. */
  readonly role?: string;
  /** The role of the outermost section that ended just before this line. */
  readonly ends?: string;
  /** How far the line is indented, in any unit, when the format nests lists that way. */
  readonly indent?: number;
  /** Its place in a list whose nesting the source states. Only the levels of one list can be compared. */
  readonly listed?: Listed;
  /** A blank line stands before it, where the format has blank lines. */
  readonly afterBlank?: boolean;
  /** In plain text, it is the last of several lines that blank lines set apart. */
  readonly endsPassage?: boolean;
  /** A rule, or the end of a web page's section, stands before it. */
  readonly afterRule?: true;
  /** A list item whose marker is not a number. */
  readonly bullet?: true;
  /** Its start is not to be read as a label: code, or a line that the author escaped. */
  readonly literal?: true;
  /** In Markdown, its number is displayed as typed and is not counted as part of a list. */
  readonly uncounted?: true;
  readonly contents?: true;
  /** The break before it may be only layout, as when the line above was full. Any other break is the author's. */
  readonly soft?: true;
  readonly typedNumber?: number;
  readonly cells?: readonly Cell[];
  /** The lines within a row's cells, read across, where they may be lined up. */
  readonly stacked?: readonly (readonly string[])[];
  /** In a cell, the number of blank lines just above it. */
  readonly blanksAbove?: number;
  readonly opensTable?: true;
  readonly digest?: string;
  readonly ignore?: readonly string[];
  /** The left-out parts that stand in it, until its reader takes them off with `partsOn`. */
  readonly parts?: readonly UnplacedPart[];
}

/** The role given to a line that is marked as a heading only by being bold. */
export const BOLD = "bold";

/** A left-out part before it is given a block. Its place is its `line`, or else the paragraph whose words are `near`. */
export interface UnplacedPart extends Omit<LeftOut, "block"> {
  readonly near?: string;
  /** How many earlier paragraphs have exactly the words of `near`. */
  readonly occurrence?: number;
}

/** What a reader finds in a file: its text, and its left-out parts in reading order. Presentation is dropped. */
export interface ReadResult {
  readonly lines: readonly Line[];
  readonly leftOut: readonly UnplacedPart[];
  /** The Word file has tracked changes. */
  readonly hasTracked?: boolean;
  /** The numbers of the pages of a PDF that have no text. */
  readonly textlessPages?: readonly number[];
}

/** Where a line stands in its source. */
export type Origin = Pick<Line, "line" | "span" | "page">;
