// Sets an address for the window of a 長3 envelope, with the A4 sheet folded in three and its top third facing the window.

import type { Settings } from "../../workspace/settings.ts";
import type { Paragraph } from "../page.ts";
import { linesIn } from "../table/printed-lines.ts";
import type { Addressee } from "./addressees.ts";
import { POINTS_PER_MM } from "./sheet-height.ts";

/**
 * In millimetres. The usual window is 90 by 45, and the folded sheet can slide in the envelope, so the address takes less.
 * Makers differ in where they cut the window, so yakkan.yaml can move it.
 */
const PLACE = { top: 15, left: 23, width: 76, height: 32 };
/** The sizes of type to try, in points. The post asks for no less than 8. */
const SIZES = [10, 9, 8];
const LEADING = 1.35;

/** A line that is too long for the window is broken before the building's name, if a space shows where that starts. */
function brokenAtSpace(line: string): string[] {
  const fits = (text: string): boolean => linesIn(text, (PLACE.width * POINTS_PER_MM) / Math.max(...SIZES)) === 1;
  const halves = Array.from(line.matchAll(/\s+/g), ({ index }) => [line.slice(0, index), line.slice(index).trim()]);
  return (!fits(line) && halves.find((both) => both.every(fits))) || [line];
}

const linesOf = ({ address, names }: Addressee, everyone: string): string[] => [
  ...(address?.code ? [`〒${address.code}`] : []),
  ...(address?.lines ?? []).flatMap(brokenAtSpace),
  ...(names.length ? names : [everyone]),
];

function sizeFor(lines: readonly string[]): number | undefined {
  const text = lines.join("\n");
  return SIZES.find(
    (size) => linesIn(text, (PLACE.width * POINTS_PER_MM) / size) * size * LEADING <= PLACE.height * POINTS_PER_MM,
  );
}

export const fitsWindow = (addressee: Addressee): boolean => sizeFor(linesOf(addressee, "")) !== undefined;

/** `everyone` stands in for a name. An address that is too long for the window runs on below it, and is never cut. */
export function addressOf(addressee: Addressee, everyone: string, { address_offset: offset }: Settings): Paragraph {
  const lines = linesOf(addressee, everyone);
  const size = sizeFor(lines) ?? Math.min(...SIZES);
  const window = {
    top: PLACE.top + Number(offset?.down ?? 0),
    left: PLACE.left + Number(offset?.right ?? 0),
    width: PLACE.width,
    // The date and the sender stand beside it, so even a name alone takes their room.
    height: addressee.address ? PLACE.height : PLACE.height / 2,
    size,
    leading: size * LEADING,
  };
  return { type: "paragraph", role: "text", spans: [{ text: lines.join("\n") }], window };
}
