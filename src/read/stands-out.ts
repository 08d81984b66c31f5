// Which bold lines may head what follows. A bold sentence is only emphasis.

/** In characters. A longer line is prose. */
const LONGEST = 40;
/** A sentence, or a piece of one: …します。, …の場合は、 */
const PROSE = /。|[、，,]$/;

export const mayHead = (text: string): boolean => text.length <= LONGEST && !PROSE.test(text);
