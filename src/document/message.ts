// Everything said to an author exists in both languages; the front end picks one.

export type Language = "en" | "ja";
export type Message = Readonly<Record<Language, string>>;

export function say(en: string, ja: string): Message {
  return { en, ja };
}

/** One thing wrong with the input: where it is, what it is, and what to do about it. */
export interface Problem {
  readonly cause: Message;
  readonly remedy?: Message;
  readonly file?: string;
  readonly line?: number;
}

export function describeProblem({ cause, remedy, file, line }: Problem, language: Language): string {
  const place = file === undefined ? "" : `${file}${line ? `:${line}` : ""}: `;
  return [place + cause[language], remedy?.[language]].filter(Boolean).join(language === "en" ? " " : "");
}

/** Bad input, as opposed to a fault of the program. It carries every problem found in one run. */
export class InputError extends Error {
  readonly problems: readonly Problem[];

  constructor(problems: Problem | readonly Problem[]) {
    const all: readonly Problem[] = "cause" in problems ? [problems] : problems;
    super(all.map((problem) => describeProblem(problem, "en")).join("\n"));
    this.name = "InputError";
    this.problems = all;
  }

  describe(language: Language): string {
    return this.problems.map((problem) => describeProblem(problem, language)).join("\n");
  }
}

export function refuse(cause: Message, remedy?: Message, file?: string, line?: number): never {
  throw new InputError({ cause, remedy, file, line });
}

/** Gives a file name, and a line if there is one, to the problems of `error` that have no file. Other errors pass through. */
export function inFile(file: string, error: unknown, line?: number): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(
    error.problems.map((problem) => (problem.file === undefined ? { ...problem, file, line: line ?? problem.line } : problem)),
  );
}

/** Gives the problems of an InputError. Any other error is thrown again. */
export function problemsOf(error: unknown): readonly Problem[] {
  if (!(error instanceof InputError)) throw error;
  return error.problems;
}

/** Runs `work`, and gives undefined if it refuses its input. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
