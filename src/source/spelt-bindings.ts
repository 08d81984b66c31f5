// How a binding stands within a clause's text, as `clauseBlocks` spells it. The page's editor needs this without the readers.

/** Stands for a { that is only text. */
export const LITERAL_BRACE = "\ufdd2";
/** {{cap}} */
export const BINDING = /\{\{[^{}\n]*\}\}/;
/** Splitting at this keeps the bindings, at the odd indices. */
export const AROUND_BINDINGS = new RegExp(`(${BINDING.source})`);

/** Words in which no brace can be taken for the start of a binding, whatever follows them. */
export const asWords = (text: string): string => text.replace(/\{(?=\{|$)/g, LITERAL_BRACE);
