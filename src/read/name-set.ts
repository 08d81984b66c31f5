/** The names in a list that is separated by white space. The readers keep their long lists of elements and properties that way. */
export const setOf = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));
