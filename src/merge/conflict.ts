// Where both sides changed one thing differently, nothing is guessed: both versions stay, for a person to choose.
//
//   解約は、<<<<<<< 4月改定: 15日前までに ======= 緊急改定: 40日前までに >>>>>>>申し出ます。

export interface Conflict {
  readonly place: string;
  /** Each is undefined where that text does not have the thing. */
  readonly base?: string;
  readonly ours?: string;
  readonly theirs?: string;
}

/** A sentence or a row that has changes of both sides. Neither side wrote it as it now stands, so a person should read it. */
export interface Blend {
  readonly place: string;
  readonly text: string;
}

/** What the two sides are called in a mark. */
export interface Names {
  readonly ours: string;
  readonly theirs: string;
}

export interface Three<T> {
  readonly base: T;
  readonly ours: T;
  readonly theirs: T;
}

export const each = <T, U>({ base, ours, theirs }: Three<T>, work: (one: T) => U): Three<U> => ({
  base: work(base),
  ours: work(ours),
  theirs: work(theirs),
});

export const isSame = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** The side whose value the merge takes. Undefined if both changed it differently. */
export function winningSide({ base, ours, theirs }: Three<unknown>): keyof Names | undefined {
  if (isSame(base, theirs) || isSame(ours, theirs)) return "ours";
  return isSame(base, ours) ? "theirs" : undefined;
}

/** The value that the merge takes. In a conflict it is ours. */
export const mergedValue = <T>(values: Three<T>): T => values[winningSide(values) ?? "ours"];

/** What stands before, between and after the two versions. */
export function markParts({ ours, theirs }: Names): readonly [string, string, string] {
  return [`<<<<<<< ${ours}: `, ` ======= ${theirs}: `, " >>>>>>>"];
}

export function conflictMark(names: Names, ours: string = "", theirs: string = ""): string {
  const [before, between, after] = markParts(names);
  return before + ours + between + theirs + after;
}

export interface MarkedSide {
  readonly name: string;
  readonly text: string;
}

/** A text that is one mark and nothing else. The groups are the name and the words of each side. */
const ONLY_A_MARK = /^<{7} (.*?): (.*?) ?={7} (.*?): (.*?) ?>{7}$/s;

/** The reverse of `conflictMark`. It is undefined for any other text. */
export function sidesOfMark(text: string): readonly MarkedSide[] | undefined {
  const parts = ONLY_A_MARK.exec(text);
  return parts ? [1, 3].map((at) => ({ name: parts[at] ?? "", text: parts[at + 1] ?? "" })) : undefined;
}

/** A whole mark, `<<<<<<< A: x ======= B: y >>>>>>>`, or what is left of one that was half taken out. */
export const CONFLICT_MARK = /(?<!<)<{7}(?!<)[^\n]*?>{7}|(?<!<)<{7}(?!<)|(?<!>)>{7}(?!>)|(?<!=)={7} [^\s=][^\n:]*:/;
