// Text in the colour of its background cannot be seen.

/** Colours are six hexadecimal digits, with or without a #. */
export const WHITE = "ffffff";
/** Colours look the same if their red, green and blue each differ by less than this, out of 255. */
const LEAST_CONTRAST = 16;

const channelOf = (colour: string, at: number): number => Number.parseInt(colour.slice(-6).slice(at, at + 2), 16);

export const isSameColour = (a: string | undefined, b: string | undefined): boolean =>
  !!a && !!b && [0, 2, 4].every((at) => Math.abs(channelOf(a, at) - channelOf(b, at)) < LEAST_CONTRAST);
